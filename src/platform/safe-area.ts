import type { Sides } from '../math/geometry.ts';

const SIDES = ['top', 'right', 'bottom', 'left'];

/** Gives a function that measures how far notches and system bars reach into a canvas, if any does. */
export function safeAreaMeter(canvas: HTMLCanvasElement): () => Sides | undefined {
  // Only CSS knows the insets. On a canvas, this property holds them and does nothing else.
  canvas.style.scrollPadding = SIDES.map((side) => `env(safe-area-inset-${side}, 0px)`).join(' ');
  const style = getComputedStyle(canvas);
  return () => {
    if (style.scrollPadding === '0px') return undefined;
    const [top, right, bottom, left] = SIDES.map((side) =>
      parseFloat(style.getPropertyValue(`scroll-padding-${side}`)),
    );
    const { innerWidth, innerHeight } = canvas.ownerDocument.defaultView as Window;
    const box = canvas.getBoundingClientRect();
    const [scaleX, scaleY] = [box.width / canvas.offsetWidth, box.height / canvas.offsetHeight];
    // A canvas that is scrolled out of the window is no more covered than one at its edge.
    const reach = (inset: number, gap: number, scale: number): number =>
      Math.max(0, inset - Math.max(0, gap)) / scale || 0;
    const sides: Sides = [
      reach(left, box.left, scaleX),
      reach(top, box.top, scaleY),
      reach(right, innerWidth - box.right, scaleX),
      reach(bottom, innerHeight - box.bottom, scaleY),
    ];
    return sides.some(Boolean) ? sides : undefined;
  };
}
