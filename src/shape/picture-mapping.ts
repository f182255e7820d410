// A mapping takes a place on a shape, from [0, 0] at the bottom left of its box to [1, 1], to a texel of its picture. It is
// two columns of a matrix, and then x of a shift, the size of one copy of the picture in two halves, and y of the shift.
import { REPEAT } from '../draw/quad.ts';
import { createImage, type Frame } from '../image/frame.ts';
import { cos, sin } from '../math/trigonometry.ts';
import * as Patch from './fields/patch.ts';
import { MAPPING_WORDS } from './patches.ts';

export const PLAIN_WHITE = /* @__PURE__ */ createImage(1, 1, undefined, 'white');

/** A picture, and how it lies on a shape. */
export class PictureMapping {
  frame = PLAIN_WHITE;
  /** What it adds to a patch's bits, and to its look's flags. With no `IS_MAPPED`, the picture is stretched over the box. */
  bits = 0;
  flags = 0;
  readonly floats = new Float32Array(MAPPING_WORDS);
  readonly ints = new Int32Array(this.floats.buffer);

  stretch(frame: Frame): this {
    if (isTrimmed(frame)) return this.repeat(frame, 1, 1, 0, 0);
    this.frame = frame;
    this.bits = this.flags = 0;
    return this;
  }

  /** Fits some copies across the box and down it, from its top left, and moves them right and up by shares of one. */
  repeat(frame: Frame, across: number, down: number, shiftX: number, shiftY: number): this {
    const { fullWidth, fullHeight, trimX, trimY } = frame.layout;
    const left = -(shiftX % 1) * fullWidth - trimX;
    const bottom = (down + (shiftY % 1)) * fullHeight - trimY;
    this.set(frame, across * fullWidth, 0, -down * fullHeight, left, bottom);
    this.ints[5] = fullWidth | (fullHeight << 16);
    this.flags = REPEAT;
    return this;
  }

  /** Runs a gradient at an angle, from the first corner of the box that it meets to the last. */
  linear(frame: Frame, angle: number, width: number, height: number): this {
    const across = cos(angle) * width;
    const up = sin(angle) * height;
    const scale = frame.width / (Math.abs(across) + Math.abs(up) || 1);
    this.set(frame, across * scale, up * scale, 0, (frame.width - (across + up) * scale) / 2, 0.5);
    return this;
  }

  /** Runs a gradient from the middle of the box to its sides. The shader takes the length of the texel. */
  radial(frame: Frame): this {
    this.set(frame, 2 * frame.width, 0, 2 * frame.width, -frame.width, -frame.width);
    this.bits |= Patch.IS_RADIAL;
    return this;
  }

  private set(frame: Frame, xAcross: number, xUp: number, yUp: number, x: number, y: number): void {
    const { floats } = this;
    floats[0] = xAcross;
    floats[2] = xUp;
    floats[3] = yUp;
    floats[4] = x;
    floats[6] = y;
    this.frame = frame;
    this.bits = Patch.IS_MAPPED;
    this.flags = 0;
  }
}

/** The shader's way of repeating is also what leaves a trimmed margin empty. */
export function isTrimmed({ marginLeft, marginRight, marginTop, marginBottom }: Frame): boolean {
  return marginLeft + marginRight + marginTop + marginBottom > 0;
}
