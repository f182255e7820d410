import type { RawInput } from '../input/raw-input.ts';

/** One notch of a wheel, by `deltaMode`: in pixels, lines and pages. */
const NOTCHES = [100, 3, 1];
const SCROLLING_KEYS = ['Space', 'ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'];

/** Feeds a canvas's pointer events and its page's key events to `send`, until `signal` aborts. */
export function listenForInput(canvas: HTMLCanvasElement, send: (input: RawInput) => void, signal: AbortSignal): void {
  const page = canvas.ownerDocument;
  const options = { signal };
  const heldKeys = new Set<string>();

  page.addEventListener(
    'keydown',
    (event) => {
      // While something else has the focus, such as a text field or another game, the keys belong to that.
      if (event.target !== canvas && event.target !== page.body && event.target !== page.documentElement) return;
      if (SCROLLING_KEYS.includes(event.code) && !event.altKey && !event.metaKey) event.preventDefault();
      const isNew = !heldKeys.has(event.code);
      heldKeys.add(event.code);
      if (isNew) send({ kind: 'control', control: event.code, value: 1 });
    },
    options,
  );
  page.addEventListener(
    'keyup',
    (event) => {
      // macOS sends no keyup for keys that are let go while Command is down.
      for (const code of event.key === 'Meta' ? heldKeys : [event.code]) {
        heldKeys.delete(code);
        send({ kind: 'control', control: code, value: 0 });
      }
    },
    options,
  );
  const onBlur = (): void => {
    heldKeys.clear();
    send({ kind: 'blur' });
  };
  page.defaultView?.addEventListener('blur', onBlur, options);

  const pointers = new Map<number, Extract<RawInput, { kind: 'pointer' }>>();
  const onPointer = (event: PointerEvent): void => {
    // Capture keeps a drag alive outside the canvas, so its release is never missed.
    if (event.type === 'pointerdown' && event.isTrusted) canvas.setPointerCapture(event.pointerId);
    const id = event.pointerType === 'touch' ? event.pointerId + 1 : 0;
    const last = pointers.get(id);
    // A second button pressed during a drag comes as a move. One that went down elsewhere does not count.
    const buttons = event.button >= 0 ? event.buttons : event.buttons & (last?.buttons ?? 0);
    const { x = 0, y = 0 } = event.type === 'pointercancel' ? { ...last } : { x: event.offsetX, y: event.offsetY };
    const pointer = { kind: 'pointer', id, x, y, buttons } as const;
    if (buttons === 0) pointers.delete(id);
    else pointers.set(id, pointer);
    send(pointer);
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    send({ kind: 'wheel', amount: event.deltaY / NOTCHES[event.deltaMode] });
  };
  canvas.addEventListener('wheel', onWheel, { signal, passive: false });
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, onPointer, options);
  }
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), options);
}
