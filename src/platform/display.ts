/** The whole display that a page is on, in CSS pixels. */
export interface Display {
  readonly width: number;
  readonly height: number;
  /** Whether it is mainly worked by fingers. */
  readonly isHandheld: boolean;
}

export function readDisplay(canvas: HTMLCanvasElement): Display {
  const view = canvas.ownerDocument.defaultView as Window;
  const { width, height } = view.screen;
  return { width, height, isHandheld: view.matchMedia('(pointer: coarse)').matches };
}
