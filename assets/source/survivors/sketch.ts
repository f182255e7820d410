import { Picture, rgb, type Texel } from '../picture.ts';

/** Colours by letter. One in a list of its own glows. */
export type Palette = Record<string, number | readonly [glow: number]>;

const INK = rgb(0x14101e);
const AROUND = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => [dx, dy]));

/** A sprite that is put together from letters. It gets an outline, a rounded surface and a shadow by itself. */
export class Sketch {
  private readonly texels = new Map<string, Texel>();
  private readonly palette: Palette;

  constructor(palette: Palette) {
    this.palette = palette;
  }

  dot(x: number, y: number, letter: string): this {
    const paint = this.palette[letter];
    if (paint === undefined) return this;
    const texel = typeof paint === 'number' ? { color: rgb(paint) } : { color: rgb(0), glow: rgb(paint[0]) };
    this.texels.set(`${Math.round(x)},${Math.round(y)}`, texel);
    return this;
  }

  /** Rows of letters, parted by white space. */
  stamp(left: number, top: number, rows: string): this {
    for (const [y, row] of rows.trim().split(/\s+/).entries())
      for (const [x, letter] of [...row].entries()) this.dot(left + x, top + y, letter);
    return this;
  }

  line(x: number, y: number, toX: number, toY: number, letter: string): this {
    const steps = Math.max(1, Math.round(Math.max(Math.abs(toX - x), Math.abs(toY - y))));
    for (let i = 0; i <= steps; i++) this.dot(x + ((toX - x) * i) / steps, y + ((toY - y) * i) / steps, letter);
    return this;
  }

  /** `shadow` is half the width of the dark patch at its feet. */
  finish(width: number, height: number, shadow = 0): Picture {
    const has = (x: number, y: number): boolean => this.texels.has(`${x},${y}`);
    return Picture.paint(width, height, (x, y) => {
      const texel = this.texels.get(`${x},${y}`);
      if (texel) return { ...texel, height: AROUND.filter(([dx, dy]) => has(x + dx, y + dy)).length / 7 };
      if (has(x - 1, y) || has(x + 1, y) || has(x, y - 1) || has(x, y + 1)) return { color: INK, height: 0.3 };
      const isShaded = ((x + 0.5 - width / 2) / shadow) ** 2 + ((y + 2.5 - height) / 2.4) ** 2 < 1;
      return isShaded ? { color: INK, alpha: 0.4 } : undefined;
    });
  }
}

/** `draw` gets the frame's number, and an angle that goes round once. */
export const frames = (count: number, draw: (frame: number, angle: number) => Picture): Picture[] =>
  Array.from({ length: count }, (_, frame) => draw(frame, (2 * Math.PI * frame) / count));
