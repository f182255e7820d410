import { grown } from '../math/buffers.ts';
import * as Patch from './fields/patch.ts';

/** The words of a record, for each kind of patch. */
export const PATCH_WORDS = [16, 32, 40, 48] as const;
export const MAPPING_WORDS = 8;

/** The patches of one fill, stroke or ribbon, in its own space. They are laid out as in a draw list, with no look yet. */
export class Patches {
  ints = new Int32Array(0);
  floats = new Float32Array(0);
  /** How many words are in use. */
  end = 0;

  /** Gives where the new record starts. */
  add(bits: number): number {
    const at = this.end;
    this.end += PATCH_WORDS[bits & Patch.KIND];
    if (this.end > this.ints.length) {
      this.ints = grown(this.ints, this.end);
      this.floats = new Float32Array(this.ints.buffer);
    }
    this.ints[at + Patch.bits] = bits;
    return at;
  }

  setFour(at: number, a: number, b: number, c: number, d: number): void {
    const { floats } = this;
    floats[at] = a;
    floats[at + 1] = b;
    floats[at + 2] = c;
    floats[at + 3] = d;
  }

  /** Becomes one box. With a `halfStroke` of 0, it is filled. */
  setBox(halfWidth: number, halfHeight: number, radius: number, halfStroke: number, join: number): this {
    this.end = 0;
    const at = this.add(Patch.BOX | (join << Patch.START_SHIFT));
    this.setFour(at + Patch.sizes, halfWidth, halfHeight, Math.min(radius, halfWidth, halfHeight), halfStroke);
    return this;
  }
}
