import { MAX_TEXTURE_SIDE } from './texture.ts';

export type Canvas2d = OffscreenCanvasRenderingContext2D | CanvasRenderingContext2D;

/** The longest side of an image that the device's GPU takes, once any game has been mounted. */
export const imageLimit = { side: MAX_TEXTURE_SIDE };

/** Whether there is a page that can draw. An imitation such as jsdom has a document, but cannot. */
export const hasPageCanvas = (): boolean => typeof CanvasRenderingContext2D === 'function';

/** A canvas to draw on, if the browser gives one of either kind. */
export function createCanvas2d(width: number, height: number): Canvas2d | undefined {
  // In main memory, the canvas survives the loss of the GL context.
  const options = { willReadFrequently: true };
  for (const create of [
    () => new OffscreenCanvas(width, height).getContext('2d', options),
    () =>
      hasPageCanvas() &&
      Object.assign(globalThis.document.createElement('canvas'), { width, height }).getContext('2d', options),
  ]) {
    try {
      const context = create();
      if (context) return context as Canvas2d;
    } catch {
      // The other kind may work.
    }
  }
  return undefined;
}
