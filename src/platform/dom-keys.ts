import type { RawInput } from '../input/raw-input.ts';

/** What takes a page's keys. */
export interface KeyTaker {
  send(input: RawInput): void;
  /** Whether the game does something with a key. */
  uses(code: string): boolean;
  /** Whether its GUI does just now. */
  guiUses?(code: string, isBackward: boolean): boolean;
}

/** These need few keys or none, unlike a text field, a dialog, another game or a widget that cannot be looked into. */
const SHARES_KEYS = ':is(html,body,a,button,summary,input,[tabindex]):not(:read-write,select,canvas,dialog *)';
const SHORTCUT_KEYS = ['Control', 'Alt', 'Meta'];
const isModifier = (key: string): boolean => key === 'Shift' || SHORTCUT_KEYS.includes(key);

/** Feeds a game the keys that are meant for it, and keeps those that it uses from the page, until `signal` aborts. */
export function listenForKeys(canvas: HTMLCanvasElement, game: KeyTaker, signal: AbortSignal): void {
  const page = canvas.ownerDocument;
  const options = { signal };
  // The page may stop an event on its way, and a release must never be missed.
  const early = { signal, capture: true };
  /** Each `code` that is down, with its `key`. */
  const held = new Map<string, string>();
  /** Of several games in a page, the one that had the focus last keeps the keys. */
  let latest: Element = canvas;
  /** What was clicked last, until Tab shows that the page is being worked by keyboard. */
  let clicked: EventTarget[] = [];
  let followsEscape = false;

  const release = (code: string): unknown =>
    held.delete(code) && game.send({ kind: 'control', control: code, value: 0 });
  const releaseAll = (): void => {
    held.clear();
    game.send({ kind: 'blur' });
  };
  /** A shortcut of the system swallows the release of its modifiers, but every later event tells of them. */
  const checkModifiers = (event: KeyboardEvent | PointerEvent): void => {
    for (const [code, key] of held) if (isModifier(key) && !event.getModifierState(key)) release(code);
  };
  /** In a closed shadow root, an event does not show its target. */
  const targetOf = (event: Event): Element =>
    (canvas.getRootNode() as Document).activeElement === canvas ? canvas : (event.composedPath()[0] as Element);

  /** Shift+Tab leaves the canvas, and so does Escape and then Tab. If the game uses both, it takes both together. */
  const leaves = ({ code, shiftKey }: KeyboardEvent): boolean =>
    code === 'Tab' && (shiftKey ? followsEscape || !game.uses('ShiftLeft') : followsEscape && !game.uses('Escape'));
  const isUsed = (event: KeyboardEvent): boolean =>
    SHORTCUT_KEYS.every((key) => !event.getModifierState(key) || game.uses(`${key}Left`)) &&
    (game.guiUses?.(event.code, event.shiftKey) || (game.uses(event.code) && !leaves(event)));

  const onKeyDown = (event: KeyboardEvent): void => {
    const { code, key } = event;
    const target = targetOf(event);
    if (code === 'Tab') clicked = [];
    if (!code || (target !== canvas && !((latest === canvas || !latest.isConnected) && target.matches?.(SHARES_KEYS))))
      return;
    const isOnPage = target !== canvas && !target.matches('html,body');
    // A button that was reached by keyboard is pressed by keyboard. One that was clicked only happens to have the focus.
    const isChosen = isOnPage && !clicked.includes(target);
    if (isChosen && /Tab|Space|Enter/.test(code)) return;
    if (isOnPage && (event.defaultPrevented || (/Arrow/.test(code) && target.matches('[type=range],[type=radio]'))))
      return;
    const scrolls = !isOnPage && /Space|Arrow/.test(code) && !event.altKey && !event.metaKey;
    if (scrolls || (!isChosen && isUsed(event))) event.preventDefault();
    if (key !== 'Shift') followsEscape = key === 'Escape';
    checkModifiers(event);
    // macOS sends no keyup for keys that are let go while Command is down.
    if (!event.repeat) release(code);
    if (!held.has(code)) game.send({ kind: 'control', control: code, value: 1 });
    held.set(code, key);
  };
  const onKeyUp = (event: KeyboardEvent): void => {
    for (const [code, key] of held)
      if (code === event.code || (event.key === 'Meta' && !isModifier(key))) release(code);
    checkModifiers(event);
  };
  const onFocus = (event: Event): void => {
    if (targetOf(event).matches?.('canvas')) latest = targetOf(event);
  };
  const onPointerDown = (event: PointerEvent): void => {
    clicked = event.composedPath();
    checkModifiers(event);
  };

  page.addEventListener('keydown', onKeyDown, options);
  page.addEventListener('keyup', onKeyUp, early);
  page.addEventListener('focusin', onFocus, early);
  page.addEventListener('pointerdown', onPointerDown, early);
  // A finger that drags does not give the focus by itself.
  canvas.addEventListener('pointerdown', () => canvas.focus({ preventScroll: true }), options);
  // The browser's own menu takes the keyboard, and sends no blur.
  page.addEventListener('contextmenu', (event) => event.defaultPrevented || releaseAll(), options);
  page.addEventListener('visibilitychange', releaseAll, options);
  page.defaultView?.addEventListener('blur', releaseAll, options);
  signal.addEventListener('abort', releaseAll);
}
