import type { DeviceInput } from '../input/device-input.ts';
import type { Rectangle } from '../math/geometry.ts';
import { element } from './elements.ts';

type Edit = Extract<DeviceInput, { kind: 'edit' }>;

/** What the input element is to be like. */
export interface LineEditorLook {
  /** Where its text is drawn, in CSS pixels from the canvas's top left. An input method shows its choices there. */
  readonly area: Rectangle;
  readonly name: string;
  readonly keyboard: string;
  readonly isSecret: boolean;
}

/** The keys that are still the game's. All others edit. */
const GAME_KEYS = /^(Enter|Escape|Tab|Shift|ArrowUp|ArrowDown|F\d+)$/;

/**
 * An unseen input element that edits a line of text for the game. The browser then does the selecting, the clipboard,
 * undoing, input methods and a phone's keyboard, each as its player is used to.
 */
export class LineEditor {
  private readonly canvas: HTMLCanvasElement;
  // iOS zooms in on a field whose letters are under 16 pixels.
  private readonly input = element(
    'input',
    'position:fixed;opacity:0;pointer-events:none;font-size:16px;border:0;padding:0',
  );
  /** What an input method is composing, if it is. */
  private composed: string | undefined;
  /** What the game knows the element to hold. */
  private known = '';

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
    const { input } = this;
    const attributes = { autocomplete: 'off', autocapitalize: 'off', autocorrect: 'off', spellcheck: 'false' };
    for (const [name, value] of Object.entries({ ...attributes, enterkeyhint: 'done', tabindex: '-1' }))
      input.setAttribute(name, value);
    input.addEventListener('compositionupdate', ({ data }) => (this.composed = data));
    input.addEventListener('compositionend', () => (this.composed = undefined));
    input.addEventListener('keydown', (event) => this.onKeyDown(event));
    canvas.after(input);
    this.known = JSON.stringify(this.read());
  }

  /** Takes the page's focus, unless the player is typing in something other than the editor that this one follows. */
  focus(follows: LineEditor = this): void {
    const active = this.activeElement();
    if (active === follows.input || !active?.matches(':read-write')) this.input.focus({ preventScroll: true });
  }

  /** Takes the focus back from the canvas, which a click gives it to. */
  keepFocus(): void {
    if (this.canvas.contains(this.activeElement())) this.focus();
  }

  /** What it holds, if the game has yet to hear of that. */
  news(): Edit | undefined {
    const edit = this.read();
    const now = JSON.stringify(edit);
    if (now === this.known) return undefined;
    this.known = now;
    return edit;
  }

  /** Makes it hold what the game has. Only what differs is written, since a write ends composing and forgets undoing. */
  show(text: string, anchor: number, caret: number): void {
    const { input } = this;
    if (input.value !== text) {
      input.value = text;
      this.composed = undefined;
    }
    const now = this.read();
    if (this.composed === undefined && (now.anchor !== anchor || now.caret !== caret))
      input.setSelectionRange(
        Math.min(anchor, caret),
        Math.max(anchor, caret),
        caret < anchor ? 'backward' : 'forward',
      );
    this.known = JSON.stringify(this.read());
  }

  dress({ area, name, keyboard, isSecret }: LineEditorLook): void {
    const { input, canvas } = this;
    const attributes = { type: isSecret ? 'password' : 'text', inputmode: keyboard, 'aria-label': name };
    for (const [key, value] of Object.entries(attributes))
      if (input.getAttribute(key) !== value) input.setAttribute(key, value);
    const { left, top } = canvas.getBoundingClientRect();
    const place = { left: left + area.x, top: top + area.y, width: area.width, height: area.height };
    for (const [key, value] of Object.entries(place)) input.style.setProperty(key, `${Math.round(value)}px`);
  }

  close(): void {
    if (this.activeElement() === this.input) this.canvas.focus({ preventScroll: true });
    this.input.remove();
  }

  private activeElement(): Element | null {
    return (this.canvas.getRootNode() as Document).activeElement;
  }

  private read(): Edit {
    const { value: text, selectionStart, selectionEnd, selectionDirection } = this.input;
    const [start, end] = [selectionStart ?? text.length, selectionEnd ?? text.length];
    const [anchor, caret] = selectionDirection === 'backward' ? [end, start] : [start, end];
    const edit = { kind: 'edit', text, anchor, caret } as const;
    const { composed = '' } = this;
    // The caret lies within what is being composed.
    const from = composed ? text.indexOf(composed, end - composed.length) : -1;
    return from < 0 ? edit : { ...edit, composing: [from, from + composed.length] };
  }

  private onKeyDown(event: KeyboardEvent): void {
    // The page must hear none of these keys twice, and none that edit at all.
    event.stopPropagation();
    // Safari ends a composition before the Enter that ends it, which only this old code tells.
    if (event.isComposing || event.keyCode === 229) return;
    // WebKitGTK has no name for the key of Shift+Tab.
    if (!GAME_KEYS.test(event.key) && event.code !== 'Tab') return;
    // A phone's keyboard gives its Enter no code.
    const { key, code, shiftKey, ctrlKey, altKey, metaKey, repeat } = event;
    const copy = {
      key,
      code: code || key,
      shiftKey,
      ctrlKey,
      altKey,
      metaKey,
      repeat,
      bubbles: true,
      cancelable: true,
      composed: true,
    };
    const isKept = !this.canvas.dispatchEvent(new KeyboardEvent('keydown', copy));
    if (!code) this.canvas.dispatchEvent(new KeyboardEvent('keyup', copy));
    if (isKept || key === 'Enter') event.preventDefault();
  }
}
