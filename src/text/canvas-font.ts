import { checkObject, checkString, GloamError, show } from '../errors.ts';
import { createCanvas2d, imageLimit, type Canvas2d } from '../image/canvas-2d.ts';
import { Frame } from '../image/frame.ts';
import { Texture, type TextureContent } from '../image/texture.ts';
import { toHex, type Color } from '../math/color.ts';
import { RIGHT_TO_LEFT } from './direction.ts';
import { Font, type Mark } from './font.ts';
import { fontEdition, RecentCache } from './recent-cache.ts';

const MAX_SIDE = 4096;
const WIDE = /[\u2e80-\ud7ff\uff00-\uff60\p{Extended_Pictographic}]/u;
/** What the layout adds to tell of joins and directions. */
const WITHOUT_WIDTH = /\u200d|\u200f|\u202e/g;
const GENERIC = /^(serif|sans-serif|monospace|cursive|fantasy|system-ui|ui-\w+)$/;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;

/** Steps of a quarter of an octave keep a zoom from drawing every line anew on every frame. */
export function steppedDensity(density: number): number {
  return 2 ** (Math.ceil(Math.log2(density) * 4 - 1e-6) / 4);
}

/** Has the browser draw whole lines, so every script is shaped as it should be. With no browser, widths are estimates. */
export class CanvasFont extends Font {
  readonly name: string;
  readonly size = 16;
  readonly lineHeight = 1.25;
  readonly ascent = 0.95;
  /** What it was made from. */
  readonly madeFrom: readonly [families: readonly string[], style: string];
  /** Its file, which is kept only where no browser has taken it. */
  file: Uint8Array | undefined;
  private readonly style: (size: number) => string;
  private readonly lines = new RecentCache<Mark>();
  private ruler: Canvas2d | undefined;
  private rulerEdition = -1;

  constructor(families: readonly string[], style = '') {
    super();
    this.name = families[0];
    this.madeFrom = [families, style];
    const list = families.map((family) => (GENERIC.test(family) ? family : JSON.stringify(family))).join();
    this.style = (size) => `${style} ${size}px ${list}, sans-serif`;
  }

  measure(text: string, size: number): number {
    const context = this.rulerFor(checkString('A text', text), size);
    return context
      ? context.measureText(text).width
      : [...text.replace(WITHOUT_WIDTH, '')].reduce((sum, letter) => sum + (WIDE.test(letter) ? 1 : 0.5), 0) * size;
  }

  marks(text: string, size: number, outline: number, density: number, ink?: Color): Mark[] {
    const scale = steppedDensity(density);
    // Lines are white, to be tinted. An outline that is see-through must not show through its letters.
    const color = ink && outline === 0 && EMOJI.test(text) ? toHex({ ...ink, a: 1 }) : undefined;
    const isHollow = outline > 0 && (ink?.a ?? 1) < 1;
    const key = `${size} ${outline} ${scale} ${color} ${isHollow} ${text}`;
    return [this.lines.get(key, () => this.draw(text, size, outline, scale, color, isHollow))];
  }

  private draw(
    text: string,
    size: number,
    outline: number,
    wanted: number,
    color: string | undefined,
    isHollow: boolean,
  ): Mark {
    const metrics = this.rulerFor(text, size)?.measureText(text);
    const {
      actualBoundingBoxLeft: left = 0,
      actualBoundingBoxAscent: up = size,
      actualBoundingBoxDescent: down = 0,
    } = metrics ?? {};
    const right = metrics?.actualBoundingBoxRight ?? this.measure(text, size);
    const scale = Math.min(
      wanted,
      (Math.min(MAX_SIDE, imageLimit.side) - 8) / (Math.max(left + right, up + down) + 2 * outline),
    );
    const [x, y] = [Math.ceil((left + outline) * scale) + 1, Math.ceil((up + outline) * scale) + 1];
    const [width, height] = [
      x + Math.ceil((right + outline) * scale) + 1,
      y + Math.ceil((down + outline) * scale) + 1,
    ].map((side) => Math.max(1, side));
    // Each line keeps its canvas, since a page may be forbidden to read the pixels out.
    const context = this.setFont(createCanvas2d(width, height), text, size);
    if (context) {
      Object.assign(context, {
        fillStyle: color ?? '#fff',
        strokeStyle: '#fff',
        lineWidth: 2 * outline,
        lineJoin: 'round',
      });
      context.setTransform(scale, 0, 0, scale, x, y);
      if (outline > 0) context.strokeText(text, 0, 0);
      if (isHollow) context.globalCompositeOperation = 'destination-out';
      if (outline === 0 || isHollow) context.fillText(text, 0, 0);
    }
    const content: TextureContent = context
      ? { kind: 'canvas', canvas: context.canvas }
      : { kind: 'blank', file: this.file, line: { font: this.style(size * scale), outline: outline * scale } };
    const frame = new Frame(text, { color: new Texture(text, width, height, content) });
    return {
      frame,
      x: -x / scale,
      y: -y / scale,
      width: width / scale,
      height: height / scale,
      isCrisp: false,
      isInked: context && color !== undefined,
    };
  }

  private rulerFor(text: string, size: number): Canvas2d | undefined {
    // A canvas may hold on to the face that it found for a name.
    if (this.rulerEdition !== fontEdition()) this.ruler = undefined;
    this.rulerEdition = fontEdition();
    return this.setFont((this.ruler ??= createCanvas2d(1, 1)), text, size);
  }

  private setFont(context: Canvas2d | undefined, text: string, size: number): Canvas2d | undefined {
    const direction = RIGHT_TO_LEFT.test(text) ? 'rtl' : 'ltr';
    return context && Object.assign(context, { font: this.style(size), textAlign: 'left', direction });
  }
}

/** A font that the device or the page has, by its family or a list to choose from, such as `['Georgia', 'serif']`. */
export function systemFont(
  family: string | readonly string[],
  options: { readonly bold?: boolean; readonly italic?: boolean } = {},
): Font {
  checkObject("A font's options", options);
  const families = [family].flat();
  if (families.length === 0 || !families.every((name) => typeof name === 'string' && name !== ''))
    throw new GloamError(
      'invalid-argument',
      `A font's family must be a name or a list of names, but is ${show(family)}.`,
    );
  return new CanvasFont(families, `${options.italic ? 'italic' : ''} ${options.bold ? 'bold' : ''}`);
}
