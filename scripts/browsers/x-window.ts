import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { poll, type Desktop } from './desktop.ts';
import { internalsOf, type Session } from './driver.ts';

/** X's names for keys, where they are not a key's `code` without "Key" or "Digit". */
const KEY_NAMES: Record<string, string> = {
  ...{ ArrowLeft: 'Left', ArrowRight: 'Right', ArrowUp: 'Up', ArrowDown: 'Down', PageUp: 'Prior', PageDown: 'Next' },
  ...{ Enter: 'Return', NumpadEnter: 'KP_Enter', Backspace: 'BackSpace', Space: 'space', CapsLock: 'Caps_Lock' },
  ...{ ShiftLeft: 'Shift_L', ControlLeft: 'Control_L', AltLeft: 'Alt_L', MetaLeft: 'Super_L' },
  ...{ ShiftRight: 'Shift_R', ControlRight: 'Control_R', AltRight: 'Alt_R', MetaRight: 'Super_R' },
  ...{ Slash: 'slash', Backslash: 'backslash', Period: 'period', Comma: 'comma', Minus: 'minus', Equal: 'equal' },
  ...{ Semicolon: 'semicolon', Quote: 'apostrophe', Backquote: 'grave' },
  ...{ BracketLeft: 'bracketleft', BracketRight: 'bracketright' },
};
const BUTTONS = { left: 1, middle: 2, right: 3 };
const MASKS = { left: 1, right: 2, middle: 4 };
const NARROWEST_WITH_TOOLBAR = 450;
const PIXELS_IN_A_NOTCH = 100;

/** Keeps what input the page has had, so that a call can return once its own has arrived. */
const WATCH_INPUT = `{
  const seen = { keydown: 0, keyup: 0, wheel: 0, pointermove: 0, buttons: 0 };
  Object.defineProperty(window, 'inputSeen', { value: seen, configurable: true });
  for (const type of ['keydown', 'keyup', 'wheel', 'pointermove', 'pointerdown', 'pointerup'])
    addEventListener(type, (event) => {
      if (!event.isTrusted) return;
      seen[type]++;
      if (type.startsWith('pointer')) Object.assign(seen, { x: event.clientX, y: event.clientY, buttons: event.buttons });
    }, { capture: true, passive: true });
}`;

type Seen = Record<'keydown' | 'keyup' | 'wheel' | 'pointermove' | 'buttons' | 'x' | 'y', number> & {
  isLocked: boolean;
};
type Button = keyof typeof BUTTONS;
interface Key {
  key: string;
  code: string;
}

function keyName({ key, code }: Key, modifiers: Set<string>): string {
  // Given a capital or a sign, xdotool adds Shift itself.
  if (key.length === 1 && !modifiers.has('Shift')) return `0x${key.charCodeAt(0).toString(16)}`;
  return KEY_NAMES[code] ?? code.replace(/^(?:Key|Digit)(.)$/, (_, sign: string) => sign.toLowerCase());
}

/**
 * Makes a WebKit page's keyboard, mouse and viewport those of its X window. Playwright would only dispatch events from
 * a script, which move no focus and start no sound. The function that this gives lets go of whatever is still held.
 */
export async function attachWindow(
  page: Page,
  { env }: Desktop,
  pid: number,
  scale: number,
): Promise<() => Promise<void>> {
  const xdotool = async (...words: (string | number)[]): Promise<string> =>
    (await promisify(execFile)('xdotool', words.map(String), { env })).stdout.trim();
  const window = await poll("WebKit's window", () => xdotool('search', '--onlyvisible', '--pid', pid).catch(() => ''));
  const { delegate } = internalsOf<{ delegate: { _session: Session; rawKeyboard: object; rawMouse: object } }>(page);
  /** Unlike `page.evaluate`, this is never a gesture. */
  async function read<T>(expression: string): Promise<T> {
    const reply = await delegate._session.send('Runtime.evaluate', { expression, returnByValue: true });
    return (reply as { result: { value: T } }).result.value;
  }
  const seen = (): Promise<Seen> => read('({ ...window.inputSeen, isLocked: !!document.pointerLockElement })');
  async function send(words: (string | number)[], hasArrived: (now: Seen, before: Seen) => boolean): Promise<void> {
    const before = await seen();
    await xdotool('windowraise', window, 'windowfocus', window, ...words);
    // Input that goes to a frame, or to the browser itself, is never seen.
    for (const end = Date.now() + 3000; Date.now() < end && !hasArrived(await seen(), before);) await sleep(2);
  }

  await page.addInitScript(WATCH_INPUT);
  // The pointer waits in the far corner of the screen, so that the page sees none until a test moves it.
  await xdotool('mousemove', 9999, 9999, 'windowfocus', window);
  let toolbar = await poll("WebKit's toolbar", () => read<number>('innerHeight && outerHeight - innerHeight'));
  page.setViewportSize = async ({ width, height }) => {
    if (width < NARROWEST_WITH_TOOLBAR && toolbar > 0) {
      await xdotool('windowfocus', window, 'key', 'F11');
      toolbar = 0;
    }
    await poll(`a viewport of ${width} by ${height}`, async () => {
      await xdotool('windowsize', window, width * scale, (height + toolbar) * scale);
      return read<boolean>(`innerWidth === ${width} && innerHeight === ${height}`);
    });
  };

  const releases = new Map<string, (string | number)[]>();
  async function key(type: 'keydown' | 'keyup', modifiers: Set<string>, pressed: Key): Promise<void> {
    const name = keyName(pressed, modifiers);
    if (type === 'keydown' ? releases.has(pressed.code) : !releases.delete(pressed.code)) return;
    if (type === 'keydown') releases.set(pressed.code, ['keyup', name]);
    await send([type, '--delay', 0, name], (now, before) => now[type] > before[type]);
  }
  async function button(type: 'mousedown' | 'mouseup', name: Button): Promise<void> {
    if (type === 'mousedown') releases.set(name, ['mouseup', BUTTONS[name]]);
    else releases.delete(name);
    await send([type, BUTTONS[name]], ({ buttons }) => Boolean(buttons & MASKS[name]) === (type === 'mousedown'));
  }
  let [lastX, lastY] = [0, 0];
  async function move(x: number, y: number): Promise<void> {
    const step = [Math.round((x - lastX) * scale), Math.round((y - lastY) * scale)];
    [lastX, lastY] = [x, y];
    if ((await seen()).isLocked)
      return send(['mousemove_relative', '--', ...step], (now, before) => now.pointermove > before.pointermove);
    const place = [Math.floor(x * scale), Math.floor((y + toolbar) * scale)];
    return send(['mousemove', ...place], (now) => Math.abs(now.x - x) < 1 && Math.abs(now.y - y) < 1);
  }
  async function wheel(pixels: number, [back, forward]: [number, number]): Promise<void> {
    for (let turned = 0; turned < Math.abs(pixels); turned += PIXELS_IN_A_NOTCH)
      await send(['click', '--delay', 0, pixels < 0 ? back : forward], (now, before) => now.wheel > before.wheel);
  }

  // Playwright starts the parts of a click together, and counts on them to stay in order.
  let last = Promise.resolve();
  const inTurn = (act: () => Promise<void>): Promise<void> => (last = last.then(act, act));
  Object.assign(delegate.rawKeyboard, {
    keydown: (_: unknown, modifiers: Set<string>, _name: string, pressed: Key) => key('keydown', modifiers, pressed),
    keyup: (_: unknown, modifiers: Set<string>, _name: string, pressed: Key) => key('keyup', modifiers, pressed),
  });
  Object.assign(delegate.rawMouse, {
    move: (_: unknown, x: number, y: number) => inTurn(() => move(x, y)),
    down: (_: unknown, _x: number, _y: number, name: Button) => inTurn(() => button('mousedown', name)),
    up: (_: unknown, _x: number, _y: number, name: Button) => inTurn(() => button('mouseup', name)),
    async wheel(
      _: unknown,
      _x: number,
      _y: number,
      _buttons: unknown,
      _modifiers: unknown,
      right: number,
      down: number,
    ) {
      await wheel(right, [6, 7]);
      await wheel(down, [4, 5]);
    },
  });
  return async () => {
    for (const words of releases.values()) await xdotool(...words);
  };
}
