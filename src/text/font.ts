import { GloamError } from '../errors.ts';
import type { Frame } from '../image/frame.ts';
import type { Material } from '../material/material.ts';
import type { Color } from '../math/color.ts';
import type { Rectangle } from '../math/geometry.ts';

/** A picture of some text, placed from the start of its baseline with y down. */
export interface Mark extends Rectangle {
  readonly frame: Frame;
  /** Whether it is pixel art, which is not to be smoothed. */
  readonly isCrisp: boolean;
  readonly material?: Material;
  /** Whether it is in the ink's colour already, since it holds emoji that must keep their own. */
  readonly isInked?: boolean;
}

/** A typeface: a loaded BMFont or web font, one from `systemFont`, or the default. */
export abstract class Font {
  /** Its face or family. */
  abstract readonly name: string;
  /** The size that it is drawn at unless another is given, in pixels. */
  abstract readonly size: number;
  /** @internal The height of a line, and how far down it the baseline is, at size 1. */
  abstract readonly lineHeight: number;
  /** @internal */
  abstract readonly ascent: number;

  /** @internal What stands for text that is cut off. */
  readonly ellipsis: string = '…';

  /** The width of one line of text. */
  abstract measure(text: string, size: number): number;

  /** @internal The pictures of one line, or of its outline. `density` is device pixels per pixel, and `ink` the colour that they will have. */
  abstract marks(text: string, size: number, outline: number, density: number, ink?: Color): Mark[];

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}
