import type { RawInput } from '../input/raw-input.ts';
import type { Guard } from './guard.ts';

/** One notch of a wheel, by `deltaMode`: in pixels, lines and pages. */
const NOTCHES = [100, 3, 1];

/** WebKit has no `currentCSSZoom`. */
function zoomOf(element: Element | null): number {
  return element
    ? (element.currentCSSZoom ?? (Number(getComputedStyle(element).zoom) || 1) * zoomOf(element.parentElement))
    : 1;
}

/** Feeds a canvas's pointer and wheel events to `send`, until `signal` aborts. */
export function listenForPointers(
  canvas: HTMLCanvasElement,
  send: (input: RawInput) => void,
  guard: Guard,
  signal: AbortSignal,
): void {
  const page = canvas.ownerDocument;
  const options = { signal };
  const style = getComputedStyle(canvas);
  /** The buttons that each pointer has down. */
  const held = new Map<number, number>();
  let lastType = '';

  const onPointer = (event: PointerEvent): void => {
    const id = event.pointerType === 'touch' ? event.pointerId + 1 : 0;
    // As a capture ends, WebKit says that the mouse has left for nowhere, although it is still over the canvas.
    const endsCapture = lastType === 'pointerup' && event.type === 'pointerleave' && !event.relatedTarget;
    lastType = event.type;
    const root = canvas.getRootNode() as Document;
    if (endsCapture && event.pointerType === 'mouse' && root.elementFromPoint(event.x, event.y) === canvas) return;
    const last = held.get(id) ?? 0;
    held.delete(id);
    if (event.type === 'pointercancel' || event.type === 'pointerleave') {
      if (last || !id) send({ kind: 'cancel', id });
      return;
    }
    // Capture keeps a drag alive outside the canvas. A locked pointer cannot leave, and cannot be captured.
    if (event.type === 'pointerdown' && event.isTrusted && !page.pointerLockElement)
      guard('Pointer capture', () => canvas.setPointerCapture(event.pointerId));
    // A second button pressed during a drag comes as a move. One that went down elsewhere does not count.
    const buttons = event.button >= 0 && (last || event.type === 'pointerdown') ? event.buttons : event.buttons & last;
    if (buttons) held.set(id, buttons);
    // An offset allows for transforms, but not for padding or CSS zoom. In WebKit, it does not for the border either.
    const zoom = zoomOf(canvas);
    const borders = Number('webkitForce' in event);
    const x = event.offsetX / zoom - (parseFloat(style.paddingLeft) || 0) - borders * canvas.clientLeft;
    const y = event.offsetY / zoom - (parseFloat(style.paddingTop) || 0) - borders * canvas.clientTop;
    send({ kind: 'pointer', id, x, y, buttons });
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    send({ kind: 'wheel', amount: event.deltaY / NOTCHES[event.deltaMode] });
  };
  canvas.addEventListener('wheel', onWheel, { signal, passive: false });
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'pointerleave'] as const)
    canvas.addEventListener(type, onPointer, options);
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  page.defaultView?.addEventListener('blur', () => held.clear(), options);
}
