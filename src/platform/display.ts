import type { Display } from '../gui/display.ts';

export function readDisplay(canvas: HTMLCanvasElement): Display {
  const view = canvas.ownerDocument.defaultView as Window;
  const { width, height } = view.screen;
  return { width, height, isHandheld: view.matchMedia('(pointer: coarse)').matches };
}
