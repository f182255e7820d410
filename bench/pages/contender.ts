export const WIDTH = 640;
export const HEIGHT = 360;
export const DT = 1 / 60;

/** One engine showing one scene. */
export interface Contender {
  readonly canvas: HTMLCanvasElement;
  /** Updates and draws once. */
  frame(): void;
  /** Changes one tile that is in view. */
  edit?(): void;
  /** Measures how well the scene is going. */
  judge?(): Record<string, number>;
}

/** Starts the engine, and gives a function that builds the scene, so that building can be timed alone. */
export type Setup = (scene: string) => Promise<() => Contender | Promise<Contender>>;

export function canvasOf(width: number, height: number, pixels: Uint8ClampedArray<ArrayBuffer>): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return canvas;
}
