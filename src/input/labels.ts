/** The keys whose labels on a US keyboard cannot be read from their codes. */
const US_LABELS: Readonly<Record<string, string>> = {
  Backquote: '`',
  Backslash: '\\',
  BracketLeft: '[',
  BracketRight: ']',
  Comma: ',',
  Equal: '=',
  Minus: '-',
  Period: '.',
  Quote: "'",
  Semicolon: ';',
  Slash: '/',
};

/** A control's name for a player: `W` for `KeyW`, `Left Shift` for `ShiftLeft` and `Left Bumper` for its button. */
export function defaultLabel(control: string): string {
  return (
    US_LABELS[control] ??
    control
      .replace(/^(Key|Digit|Arrow|Gamepad\d*|Touch)(?=.)/, '')
      .replace(/^(Shift|Control|Alt|Meta|Mouse)(Left|Right|Middle)$/, '$2$1')
      .replace(/([a-z])([A-Z\d])/g, '$1 $2')
  );
}

/** What is printed on the key that types a character. The capital of `ß` is two letters, and is on no key. */
export function labelOfCharacter(character: string): string {
  const capital = character.toUpperCase();
  return capital.length === character.length ? capital : character;
}

/** Whether a layout decides what a key is labelled. */
export function dependsOnLayout(code: string): boolean {
  return /^(Key|Digit|Intl)/.test(code) || code in US_LABELS;
}
