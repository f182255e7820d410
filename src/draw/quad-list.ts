import type { Frame } from '../image/frame.ts';
import { SPRITE_PAINT, type Paint } from '../material/paint.ts';
import { grown } from '../math/buffers.ts';
import { LookTable, type RepeatRange } from '../sprite/look-table.ts';
import * as Link from './fields/link.ts';
import * as Pivot from './fields/pivot.ts';
import { LINK_WORDS, LOOK_MASK, PIVOT_WORDS } from './quad.ts';
import { wholeRows, type Quad } from './quad.ts';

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
  /**
   * For each quad, the bits to flip in its look's colour, so that sprites of any tint and alpha can share a white look.
   * Unless `isRecolored`, they are all 0 and are not uploaded.
   */
  recolors = new Int32Array(0);
  isRecolored = false;
  readonly looks = new LookTable();
  /** How the quads that are added next are drawn. */
  paint: Paint = SPRITE_PAINT;
  /** Changes with every refill, so that the stage uploads a cached list only once. */
  version = 0;

  clear(): void {
    this.looks.clear();
    if (this.isRecolored) this.recolors.fill(0, 0, this.count);
    this.count = 0;
    this.paint = SPRITE_PAINT;
    this.isReordered = this.isRecolored = false;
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
    this.place(quad, this.looks.addPicture(quad, frame, this.paint));
  }

  /** Adds a picture repeated over the quad. */
  addRepeating(quad: Quad, frame: Frame, range: RepeatRange): void {
    this.place(quad, this.looks.addRepeating(quad, frame, this.paint, range));
  }

  /** Adds a quad that is like the last, but has the next look. There must be room for it. */
  repeatLast(): void {
    const { pivots, links, recolors } = this;
    const index = this.count++;
    for (let at = index * PIVOT_WORDS, i = 0; i < PIVOT_WORDS; i++) pivots[at + i] = pivots[at + i - PIVOT_WORDS];
    for (let at = index * LINK_WORDS, i = 0; i < LINK_WORDS; i++) links[at + i] = links[at + i - LINK_WORDS];
    links[index * LINK_WORDS + Link.look]++;
    recolors[index] = recolors[index - 1];
  }

  /** Makes room for more quads. A caller may then write their pivots and links itself, and must raise `count`. */
  makeRoom(more: number): void {
    const words = (this.count + more) * PIVOT_WORDS;
    if (words <= this.pivots.length) return;
    this.pivots = grown(this.pivots, wholeRows(words));
    this.links = grown(this.links, (this.pivots.length / PIVOT_WORDS) * LINK_WORDS);
    this.linkFloats = new Float32Array(this.links.buffer);
    this.recolors = grown(this.recolors, this.pivots.length / PIVOT_WORDS);
  }

  reorder(order: Int32Array): void {
    this.order = grown(this.order, this.pivots.length / PIVOT_WORDS);
    this.order.set(order.subarray(0, this.count));
    this.isReordered = true;
  }

  private place(quad: Quad, look: number): void {
    this.makeRoom(1);
    const { pivots, links, linkFloats } = this;
    const index = this.count++;
    const at = index * PIVOT_WORDS;
    pivots[at + Pivot.x] = quad.x;
    pivots[at + Pivot.y] = quad.y;
    pivots[at + Pivot.z] = quad.z;
    pivots[at + Pivot.rotation] = quad.rotation;
    links[index * LINK_WORDS + Link.look] = look;
    linkFloats[index * LINK_WORDS + Link.scale] = 1;
  }
}
