import type { Guard } from './guard.ts';

/** Makes a canvas that fills its parent. In a parent with no height of its own, it takes the design's shape. */
export function createCanvas(page: Document, width: number, height: number): HTMLCanvasElement {
  const canvas = page.createElement('canvas');
  canvas.tabIndex = 0;
  Object.assign(canvas.style, {
    display: 'block',
    width: '100%',
    height: '100%',
    aspectRatio: `${width} / ${height}`,
    // Layout must not depend on the drawing buffer's size, which itself follows layout.
    contain: 'size',
    containIntrinsicSize: `${width}px ${height}px`,
    touchAction: 'none',
    outline: 'none',
    // On iOS, a long press would select the canvas or offer to save it. Every browser knows the first of these.
    webkitUserSelect: 'none',
    webkitTouchCallout: 'none',
  });
  return canvas;
}

/** Reports the canvas's size in CSS pixels now and whenever it changes, until `signal` aborts. A size of zero is skipped. */
export function watchSize(
  canvas: HTMLCanvasElement,
  onSize: (width: number, height: number) => void,
  guard: Guard,
  signal: AbortSignal,
): void {
  const report = (width: number, height: number): void => {
    if (width > 0 && height > 0) onSize(width, height);
  };
  const measure = (): void => report(canvas.clientWidth, canvas.clientHeight);
  const observer = guard(
    'ResizeObserver',
    () => new ResizeObserver(([{ contentRect }]) => report(contentRect.width, contentRect.height)),
  );
  observer?.observe(canvas);
  signal.addEventListener('abort', () => observer?.disconnect());
  if (!observer) canvas.ownerDocument.defaultView?.addEventListener('resize', measure, { signal });
  measure();
}
