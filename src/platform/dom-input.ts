/** Where DOM input goes. */
export interface InputSink {
  press(button: string): void;
  release(button: string): void;
  releaseAll(): void;
  movePointer(x: number, y: number): void;
}

/** In the order of the bits of `PointerEvent.buttons`. */
const POINTER_BUTTONS = ['MouseLeft', 'MouseRight', 'MouseMiddle'];
const SCROLLING_KEYS = ['Space', 'ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'];

/** Feeds a canvas's pointer events and its page's key events to `sink`, until `signal` aborts. */
export function listenForInput(canvas: HTMLCanvasElement, sink: InputSink, signal: AbortSignal): void {
  const page = canvas.ownerDocument;
  const options = { signal };
  const heldKeys = new Set<string>();

  page.addEventListener(
    'keydown',
    (event) => {
      // While something else has the focus, such as a text field or another game, the keys belong to that.
      if (event.target !== canvas && event.target !== page.body && event.target !== page.documentElement) return;
      if (SCROLLING_KEYS.includes(event.code) && !event.altKey && !event.metaKey) event.preventDefault();
      heldKeys.add(event.code);
      sink.press(event.code);
    },
    options,
  );
  page.addEventListener(
    'keyup',
    (event) => {
      // macOS sends no keyup for keys that are let go while Command is down.
      for (const code of event.key === 'Meta' ? heldKeys : [event.code]) {
        heldKeys.delete(code);
        sink.release(code);
      }
    },
    options,
  );
  page.defaultView?.addEventListener('blur', () => sink.releaseAll(), options);

  const onPointer = (event: PointerEvent): void => {
    if (!event.isPrimary) return;
    // Capture keeps a drag alive outside the canvas, so its release is never missed.
    if (event.type === 'pointerdown' && event.isTrusted) canvas.setPointerCapture(event.pointerId);
    if (event.type !== 'pointercancel') sink.movePointer(event.offsetX, event.offsetY);
    // A second button pressed during a drag comes as a move, so every event is read for the whole state.
    POINTER_BUTTONS.forEach((button, bit) => {
      if (!(event.buttons & (1 << bit))) sink.release(button);
      else if (event.button >= 0) sink.press(button);
    });
  };
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, onPointer, options);
  }
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), options);
}
