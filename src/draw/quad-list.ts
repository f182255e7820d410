import { grown } from '../math/buffers.ts';
import type { Frame } from './frame.ts';
import { SPRITE_PAINT, type Paint } from './paint.ts';
import { QUAD_WORDS, REPEAT, ROTATED_IN_TEXTURE, ROW_WORDS, Word, type Quad } from './quad.ts';
import type { Surface } from './texture.ts';

/** A range of texels to repeat a picture over, from its top left. */
export interface RepeatRange {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

const QUAD_PAIRS = QUAD_WORDS / 2;

/** Written out, and as pairs of words, since an inner loop over each record is slower. */
function copyInOrder(source: Int32Array, target: Int32Array, order: Int32Array, count: number): void {
  const [from, to] = [new BigInt64Array(source.buffer), new BigInt64Array(target.buffer)];
  for (let i = 0, at = 0; i < count; i++, at += QUAD_PAIRS) {
    const start = order[i] * QUAD_PAIRS;
    to[at] = from[start];
    to[at + 1] = from[start + 1];
    to[at + 2] = from[start + 2];
    to[at + 3] = from[start + 3];
    to[at + 4] = from[start + 4];
    to[at + 5] = from[start + 5];
  }
}

/** Quads packed as the GPU reads them. The buffers are kept from frame to frame. */
export class QuadList {
  count = 0;
  /** Two views of the same records. Their length is a whole number of rows of the record texture. */
  ints = new Int32Array(0);
  floats = new Float32Array(0);
  /** The second records, if `hasExtras`. They are zero for a quad that has none. */
  extras = new Float32Array(0);
  hasExtras = false;
  /** Per quad, its index in `surfaces` and `paints`. */
  surfaceIndices = new Int32Array(0);
  readonly surfaces: Surface[] = [];
  readonly paints: Paint[] = [];
  /** Changes with every refill, so that the stage uploads a cached list only once. */
  version = 0;
  /** Whether the quads differ in flags, paint or z. If not, there may be nothing to sort. */
  varied = false;
  /** How many quads the buffers have room for. */
  capacity = 0;
  /** For each surface, its index with each paint. */
  private readonly indices = new Map<Surface, Map<Paint, number>>();
  private currentPaint = SPRITE_PAINT;
  private lastFrame: Frame | undefined = undefined;
  private frameFlags = 0;
  private lastSurfaceIndex = 0;
  private lastFlags = 0;

  /** How the quads that are added next are drawn. */
  get paint(): Paint {
    return this.currentPaint;
  }

  set paint(paint: Paint) {
    if (paint !== this.currentPaint) this.lastFrame = undefined;
    this.currentPaint = paint;
  }

  clear(): void {
    if (this.hasExtras) this.extras.fill(0, 0, this.count * QUAD_WORDS);
    if (this.count > 0) this.indices.clear();
    this.count = this.surfaces.length = this.paints.length = 0;
    this.hasExtras = false;
    this.currentPaint = SPRITE_PAINT;
    this.lastFrame = undefined;
    this.varied = false;
    this.version++;
  }

  /** Adds a picture stretched over the quad. */
  add(quad: Quad, frame: Frame): void {
    const at = this.begin(quad, frame);
    const { floats } = this;
    floats[at + 4] = quad.left;
    floats[at + 5] = quad.bottom;
    floats[at + 6] = quad.right;
    floats[at + 7] = quad.top;
    if (frame.trimmed) this.trim(at, frame);
  }

  /** Draws a record's edges in from those of the whole picture to those of its kept pixels. */
  private trim(at: number, frame: Frame): void {
    const { floats } = this;
    const width = floats[at + 6] - floats[at + 4];
    const height = floats[at + 7] - floats[at + 5];
    floats[at + 4] += width * frame.marginLeft;
    floats[at + 5] += height * frame.marginBottom;
    floats[at + 6] -= width * frame.marginRight;
    floats[at + 7] -= height * frame.marginTop;
  }

  /** Adds a picture repeated over the quad. */
  addRepeating(quad: Quad, frame: Frame, range: RepeatRange): void {
    const { trimX, trimY, fullWidth, fullHeight } = frame.layout;
    // Whole periods are taken off here, in double precision.
    const shiftX = Math.floor(range.left / fullWidth) * fullWidth + trimX;
    const shiftY = Math.floor(range.top / fullHeight) * fullHeight + trimY;
    const { flags } = quad;
    quad.flags |= REPEAT;
    const at = this.begin(quad, frame);
    const extra = this.begin(quad, frame);
    quad.flags = flags;
    this.floats.set([quad.left, quad.bottom, quad.right, quad.top], at + 4);
    this.floats.set([range.left - shiftX, range.bottom - shiftY, range.right - shiftX, range.top - shiftY], extra + 4);
    this.ints[extra + 9] = fullWidth | (fullHeight << 16);
    this.ints[extra + 10] = 0;
  }

  /** Puts the quads in the given order. `spare` lends its buffers and gets the old ones. */
  reorder(order: Int32Array, spare: QuadList): void {
    // With buffers of two sizes taking turns, the stage would make its texture anew on every frame.
    spare.reserve(this.capacity);
    const { ints: from, surfaceIndices: fromSurfaces } = this;
    const { ints: to, surfaceIndices: toSurfaces } = spare;
    copyInOrder(from, to, order, this.count);
    if (this.surfaces.length === 1) toSurfaces.fill(0, 0, this.count);
    else for (let i = 0; i < this.count; i++) toSurfaces[i] = fromSurfaces[order[i]];
    if (this.hasExtras) this.reorderExtras(order, spare);
    [this.ints, spare.ints] = [to, from];
    [this.floats, spare.floats] = [spare.floats, this.floats];
    [this.surfaceIndices, spare.surfaceIndices] = [toSurfaces, fromSurfaces];
    [this.capacity, spare.capacity] = [spare.capacity, this.capacity];
  }

  /**
   * Starts a record and writes its integers. The caller writes the floats from the word that this returns, and must
   * have called `useDepth` with the z that it writes.
   */
  append(frame: Frame, rgb: number, alpha: number, flags: number): number {
    const index = this.count++;
    if (index === this.capacity || frame !== this.lastFrame || flags !== this.lastFlags)
      this.prepare(index, frame, flags);
    const { ints } = this;
    const at = index * QUAD_WORDS;
    ints[at + 8] = frame.packedOrigin;
    ints[at + 9] = frame.packedSize;
    ints[at + 10] = rgb | (alpha << 24);
    ints[at + 11] = this.frameFlags;
    this.surfaceIndices[index] = this.lastSurfaceIndex;
    return at;
  }

  /**
   * For a caller that writes whole records itself, and keeps `count` and `varied`: makes room for some more, and gives
   * the index of a surface with the present paint.
   */
  makeRoom(surface: Surface, more = 1): number {
    if (this.count + more > this.capacity) this.reserve(Math.max(this.count + more, this.capacity * 2));
    this.lastFrame = undefined;
    this.useSurface(surface);
    return this.lastSurfaceIndex;
  }

  /** The second records, to write to. There is room for as many as there is for the first. */
  useExtras(): Float32Array {
    this.hasExtras = true;
    return (this.extras = grown(this.extras, this.ints.length));
  }

  useDepth(z: number): void {
    this.varied ||= this.count > 0 && Math.fround(z) !== this.floats[Word.z];
  }

  /** Writes all of a record but its edges, and gives its first word. */
  private begin(quad: Quad, frame: Frame): number {
    this.useDepth(quad.z);
    const at = this.append(frame, quad.rgb, quad.alpha, quad.flags);
    const { floats } = this;
    floats[at] = quad.x;
    floats[at + 1] = quad.y;
    floats[at + 2] = quad.z;
    floats[at + 3] = quad.rotation;
    if (quad.extras) this.useExtras().set(quad.extras, at);
    return at;
  }

  private reorderExtras(order: Int32Array, spare: QuadList): void {
    const { count } = this;
    const [extras, copy] = [this.useExtras(), (spare.extras = grown(spare.extras, count * QUAD_WORDS))];
    copy.set(extras.subarray(0, count * QUAD_WORDS));
    for (let i = 0; i < count; i++) {
      for (let word = 0; word < QUAD_WORDS; word++) extras[i * QUAD_WORDS + word] = copy[order[i] * QUAD_WORDS + word];
    }
  }

  private prepare(index: number, frame: Frame, flags: number): void {
    if (index === this.capacity) this.reserve(Math.max(1, index * 2));
    if (frame.surface !== this.lastFrame?.surface) this.useSurface(frame.surface);
    this.varied ||= index > 0 && flags !== (this.ints[Word.flags] & ~ROTATED_IN_TEXTURE);
    this.lastFrame = frame;
    this.lastFlags = flags;
    this.frameFlags = frame.rotated ? flags | ROTATED_IN_TEXTURE : flags;
  }

  private useSurface(surface: Surface): void {
    const paint = this.currentPaint;
    let byPaint = this.indices.get(surface);
    if (!byPaint) this.indices.set(surface, (byPaint = new Map()));
    let index = byPaint.get(paint);
    if (index === undefined) {
      byPaint.set(paint, (index = this.surfaces.push(surface) - 1));
      this.paints.push(paint);
      this.varied ||= paint !== this.paints[0];
    }
    this.lastSurfaceIndex = index;
  }

  private reserve(count: number): void {
    if (count <= this.capacity) return;
    const ints = new Int32Array(Math.ceil((count * QUAD_WORDS) / ROW_WORDS) * ROW_WORDS);
    ints.set(this.ints);
    this.ints = ints;
    this.floats = new Float32Array(ints.buffer);
    this.capacity = Math.floor(ints.length / QUAD_WORDS);
    this.surfaceIndices = grown(this.surfaceIndices, this.capacity);
  }
}
