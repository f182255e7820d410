import { checkString, GloamError, show, suggest } from '../errors.ts';

const each = (prefix: string, endings: string): string[] => endings.split(' ').map((ending) => prefix + ending);

const WAYS = 'Left Right Up Down';
const STICKS = ['LeftStick', 'RightStick'].flatMap((stick) => each(stick, WAYS));

/** In the order of the standard mapping. */
export const GAMEPAD_BUTTONS =
  'A B X Y LeftBumper RightBumper LeftTrigger RightTrigger Select Start LeftStick RightStick Up Down Left Right'.split(
    ' ',
  );

const COMMON = new Set([
  ...each('Arrow', WAYS),
  ...[...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `Key${letter}`),
  ...[...'0123456789'].map((digit) => `Digit${digit}`),
  ...each(
    '',
    'Space Enter Escape Tab Backspace Delete Insert Home End PageUp PageDown CapsLock NumLock ScrollLock Pause',
  ),
  ...each('', 'Backquote Backslash Comma Equal Minus Period Quote Semicolon Slash ContextMenu PrintScreen'),
  ...['Shift', 'Control', 'Alt', 'Meta', 'Bracket'].flatMap((key) => each(key, 'Left Right')),
  ...each('Mouse', 'Left Middle Right'),
  ...each('Wheel', 'Up Down'),
  ...[...GAMEPAD_BUTTONS, ...STICKS].map((name) => `Gamepad${name}`),
]);

/** On-screen controls have names of the game's own, and these families of keys are too many or too rare to list. */
const OTHERS =
  /^(Touch|F\d+$|Numpad|Intl|Lang\d|Audio|Browser|Launch|Media|(Non)?Convert$|KanaMode$|Fn|Help$|Eject$|Power$|Sleep$|WakeUp$|Unidentified$)/;

/** Controls start with a capital letter and actions do not, so a misspelt action is never taken for a key. */
export function isSpeltAsControl(name: string): boolean {
  return /^[A-Z]/.test(name);
}

/** It throws for a name that is spelt as a control, but is none. */
export function isControl(name: string): boolean {
  if (COMMON.has(name)) return true;
  if (!isSpeltAsControl(checkString('The name of an action or control', name))) return false;
  if (OTHERS.test(name) || COMMON.has(name.replace(/^Gamepad\d+/, 'Gamepad'))) return true;
  const hint = suggestControl(name) || ' The names of on-screen controls start with "Touch".';
  throw new GloamError('unknown-name', `There is no control ${show(name)}.${hint}`);
}

export function suggestControl(name: string): string {
  const wanted = String(name).toLowerCase();
  const meant = [...COMMON].find((one) =>
    ['', 'key', 'digit', 'arrow'].some((prefix) => one.toLowerCase() === prefix + wanted),
  );
  return meant ? ` Did you mean ${show(meant)}?` : suggest(String(name).replace(/bar$/, ''), COMMON);
}
