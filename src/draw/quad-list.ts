import type { Frame } from '../image/frame.ts';
import { SPRITE_PAINT, type Paint } from '../material/paint.ts';
import { grown } from '../math/buffers.ts';
import { LookTable } from '../sprite/look-table.ts';
import * as Link from './fields/link.ts';
import * as Look from './fields/look.ts';
import * as Pivot from './fields/pivot.ts';
import { LINK_WORDS, LOOK_MASK, LOOK_WORDS, PIVOT_WORDS } from './quad.ts';
import { REPEAT, wholeRows, type Quad } from './quad.ts';

/** A range of texels to repeat a picture over, from its top left. */
export interface RepeatRange {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Quads packed as the GPU reads them. The buffers are kept from frame to frame. */
export class QuadList {
  count = 0;
  pivots = new Float32Array(0);
  /** These two arrays share one buffer, since a link is an integer and a float. */
  links = new Int32Array(0);
  linkFloats = new Float32Array(0);
  /** If `isReordered`, the quads' indices in drawing order. The GPU follows it, which is cheaper than moving them. */
  order = new Int32Array(0);
  isReordered = false;
  readonly looks = new LookTable();
  /** How the quads that are added next are drawn. */
  paint: Paint = SPRITE_PAINT;
  /** Changes with every refill, so that the stage uploads a cached list only once. */
  version = 0;

  clear(): void {
    this.looks.clear(this.count);
    this.count = 0;
    this.paint = SPRITE_PAINT;
    this.isReordered = false;
    this.version++;
  }

  /** The index of the quad at a place in the drawing order. */
  indexAt(place: number): number {
    return this.isReordered ? this.order[place] : place;
  }

  lookOf(index: number): number {
    return this.links[index * LINK_WORDS + Link.look] & LOOK_MASK;
  }

  /** Adds a picture stretched over the quad. */
  add(quad: Quad, frame: Frame): void {
    const { left, bottom, right, top } = quad;
    const at = this.begin(quad, frame, quad.flags) * LOOK_WORDS;
    const { floats } = this.looks;
    // The edges are drawn in from those of the whole picture to those of its kept pixels.
    floats[at + Look.left] = left + (right - left) * frame.marginLeft;
    floats[at + Look.bottom] = bottom + (top - bottom) * frame.marginBottom;
    floats[at + Look.right] = right - (right - left) * frame.marginRight;
    floats[at + Look.top] = top - (top - bottom) * frame.marginTop;
  }

  /** Adds a picture repeated over the quad. */
  addRepeating(quad: Quad, frame: Frame, range: RepeatRange): void {
    const { looks } = this;
    const { trimX, trimY, fullWidth, fullHeight } = frame.layout;
    // Whole periods are taken off here, in double precision.
    const shiftX = Math.floor(range.left / fullWidth) * fullWidth + trimX;
    const shiftY = Math.floor(range.top / fullHeight) * fullHeight + trimY;
    const at = this.begin(quad, frame, quad.flags | REPEAT) * LOOK_WORDS;
    const next = looks.add(frame, this.paint, 0, quad.flags | REPEAT) * LOOK_WORDS;
    looks.floats.set([quad.left, quad.bottom, quad.right, quad.top], at);
    looks.floats.set([range.left - shiftX, range.bottom - shiftY, range.right - shiftX, range.top - shiftY], next);
    looks.ints[next + Look.size] = fullWidth | (fullHeight << 16);
  }

  /** Makes room for more quads. A caller may then write their pivots and links itself, and must raise `count`. */
  makeRoom(more: number): void {
    const words = (this.count + more) * PIVOT_WORDS;
    if (words <= this.pivots.length) return;
    this.pivots = grown(this.pivots, wholeRows(words));
    this.links = grown(this.links, (this.pivots.length / PIVOT_WORDS) * LINK_WORDS);
    this.linkFloats = new Float32Array(this.links.buffer);
  }

  reorder(order: Int32Array): void {
    this.order = grown(this.order, this.pivots.length / PIVOT_WORDS);
    this.order.set(order.subarray(0, this.count));
    this.isReordered = true;
  }

  /** Writes all of a quad but its edges, and gives its look. */
  private begin(quad: Quad, frame: Frame, flags: number): number {
    this.makeRoom(1);
    const { pivots, links, linkFloats } = this;
    const index = this.count++;
    const look = this.looks.add(frame, this.paint, quad.rgb | (quad.alpha << 24), flags);
    const at = index * PIVOT_WORDS;
    pivots[at + Pivot.x] = quad.x;
    pivots[at + Pivot.y] = quad.y;
    pivots[at + Pivot.z] = quad.z;
    pivots[at + Pivot.rotation] = quad.rotation;
    links[index * LINK_WORDS + Link.look] = look;
    linkFloats[index * LINK_WORDS + Link.scale] = 1;
    if (quad.extras) this.looks.setExtras(look, quad.extras);
    return look;
  }
}
