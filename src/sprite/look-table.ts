import * as Look from '../draw/fields/look.ts';
import {
  EXTRA_WORDS,
  HAS_EFFECTS,
  HAS_EXTRAS,
  LOOK_WORDS,
  REPEAT,
  ROTATED_IN_TEXTURE,
  wholeRows,
  type Quad,
} from '../draw/quad.ts';
import type { Frame } from '../image/frame.ts';
import type { Paint } from '../material/paint.ts';
import { grown } from '../math/buffers.ts';
import { SurfaceTable } from './surface-table.ts';

const LEAST_ROOM = 256;

/** A range of texels to repeat a picture over, from its top left. */
export interface RepeatRange {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/**
 * The looks that a list's quads refer to. There are two kinds. Kept looks have indices below `room`: they last from
 * frame to frame, so they are uploaded once. Passing looks follow them, and last for one frame.
 */
export class LookTable {
  /** Two views of the same looks. */
  ints = new Int32Array(0);
  floats = new Float32Array(0);
  /** How many kept looks there is room for, which is also the index of the first passing look. */
  room = LEAST_ROOM;
  /** What `room` becomes when the next frame begins. */
  wantedRoom = LEAST_ROOM;
  /** One more than the last look in use. */
  end = LEAST_ROOM;
  /** Counts the looks that have ever been kept. */
  keptVersion = 0;
  /** Raised when frames have been changed in place, so that no kept look is right any more. */
  epoch = 0;
  /** By look, for those whose flags have `HAS_EXTRAS`. */
  extras = new Float32Array(0);
  /** One more than the last look that was given extras on this frame. */
  extrasEnd = 0;
  /** Per look, its index in `surfaces` and `paints`. */
  surfaceIndices = new Int32Array(0);
  readonly pairs = new SurfaceTable();
  readonly surfaces = this.pairs.surfaces;
  readonly paints = this.pairs.paints;
  /** For each kept look, the `keptVersion` that wrote it. */
  private keptAt = new Float64Array(0);
  /** The flags that any passing look has, and those that all have. The next two are the same for kept looks. */
  private someFlags = 0;
  private allFlags = -1;
  private someKeptFlags = 0;
  private allKeptFlags = -1;

  /** The flags in which looks may differ. */
  get differingFlags(): number {
    return (this.someFlags | this.someKeptFlags) & ~(this.allFlags & this.allKeptFlags);
  }

  get hasExtras(): boolean {
    return ((this.someFlags | this.someKeptFlags) & HAS_EXTRAS) !== 0;
  }

  get hasEffects(): boolean {
    return ((this.someFlags | this.someKeptFlags) & HAS_EFFECTS) !== 0;
  }

  flagsOf(look: number): number {
    return this.ints[look * LOOK_WORDS + Look.flags];
  }

  /** Begins a frame. */
  clear(): void {
    const { surfaceIndices, keptAt } = this;
    const moves = this.pairs.dropPassing();
    for (let look = 0; moves && look < keptAt.length; look++)
      if (keptAt[look] > 0) surfaceIndices[look] = moves[surfaceIndices[look]];
    this.end = this.room = this.wantedRoom;
    this.someFlags = this.extrasEnd = 0;
    this.allFlags = -1;
    if (keptAt.length > 0) this.reserve(this.room);
  }

  /** Adds a look for this frame. The caller writes its edges. */
  add(frame: Frame, paint: Paint, rgba: number, flags: number): number {
    const look = this.next(flags);
    this.write(look, frame, paint, rgba, flags);
    return look;
  }

  /** Adds a look for this frame: a picture stretched over a quad. */
  addPicture(quad: Quad, frame: Frame, paint: Paint): number {
    const look = this.add(frame, paint, quad.rgb | (quad.alpha << 24), quad.flags);
    this.stretch(look, quad, frame);
    if (quad.extras) this.setExtras(look, quad.extras);
    return look;
  }

  /** Adds two looks for this frame, which repeat a picture over a quad, and gives the first. */
  addRepeating(quad: Quad, frame: Frame, paint: Paint, range: RepeatRange): number {
    const { trimX, trimY, fullWidth, fullHeight } = frame.layout;
    // Whole periods are taken off here, in double precision.
    const shiftX = Math.floor(range.left / fullWidth) * fullWidth + trimX;
    const shiftY = Math.floor(range.top / fullHeight) * fullHeight + trimY;
    const look = this.add(frame, paint, quad.rgb | (quad.alpha << 24), quad.flags | REPEAT);
    const next = this.add(frame, paint, 0, quad.flags | REPEAT) * LOOK_WORDS;
    this.floats.set([quad.left, quad.bottom, quad.right, quad.top], look * LOOK_WORDS);
    this.floats.set([range.left - shiftX, range.bottom - shiftY, range.right - shiftX, range.top - shiftY], next);
    this.ints[next + Look.size] = fullWidth | (fullHeight << 16);
    if (quad.extras) this.setExtras(look, quad.extras);
    return look;
  }

  /** Adds a look for this frame that is a copy of one in another table. */
  addCopy(other: LookTable, source: number, paint: Paint): number {
    const flags = other.flagsOf(source);
    const look = this.next(flags);
    for (let i = 0; i < LOOK_WORDS; i++) this.ints[look * LOOK_WORDS + i] = other.ints[source * LOOK_WORDS + i];
    this.surfaceIndices[look] = this.pairs.indexOf(other.surfaces[other.surfaceIndices[source]], paint);
    if (flags & HAS_EXTRAS)
      this.setExtras(look, other.extras.subarray(source * EXTRA_WORDS, (source + 1) * EXTRA_WORDS));
    return look;
  }

  /** Adds looks for this frame that are packed already, and gives the first. The caller writes their surfaces. */
  addPacked(words: Int32Array, someFlags: number, allFlags: number): number {
    const first = this.end;
    this.reserve((this.end += words.length / LOOK_WORDS));
    this.ints.set(words, first * LOOK_WORDS);
    this.someFlags |= someFlags;
    this.allFlags &= allFlags;
    return first;
  }

  /** Writes a picture that is stretched over a quad as a kept look. The caller chooses a free index below `room`. */
  keepPicture(look: number, quad: Quad, frame: Frame, paint: Paint): void {
    this.reserve(this.room);
    this.write(look, frame, paint, quad.rgb | (quad.alpha << 24), quad.flags);
    this.stretch(look, quad, frame);
    if (quad.extras) this.writeExtras(look, quad.extras);
    (this.keptAt = grown(this.keptAt, look + 1))[look] = ++this.keptVersion;
    this.noteKept(look);
  }

  /** Forgets the kept looks that are not marked. Their surfaces go when the next frame begins. */
  keepOnly(isUsed: Uint8Array): void {
    const { keptAt } = this;
    this.pairs.isKept.fill(false);
    this.someKeptFlags = 0;
    this.allKeptFlags = -1;
    for (let look = 0; look < keptAt.length; look++) {
      if (isUsed[look]) this.noteKept(look);
      else keptAt[look] = 0;
    }
  }

  /** The first of the looks that were kept after some `keptVersion`, and the one after the last. */
  keptSince(version: number): [first: number, after: number] {
    const isNewer = (keptAt: number): boolean => keptAt > version;
    return [Math.max(this.keptAt.findIndex(isNewer), 0), this.keptAt.findLastIndex(isNewer) + 1];
  }

  /**
   * Writes a look's edges. The width and height are those of the untrimmed picture, and are negative to flip it. The
   * pivot is given as shares of them.
   */
  setEdges(look: number, frame: Frame, width: number, height: number, pivotX: number, pivotY: number): void {
    const { floats } = this;
    const at = look * LOOK_WORDS;
    floats[at + Look.left] = width * (frame.marginLeft - pivotX);
    floats[at + Look.bottom] = height * (frame.marginBottom - pivotY);
    floats[at + Look.right] = width * (1 - frame.marginRight - pivotX);
    floats[at + Look.top] = height * (1 - frame.marginTop - pivotY);
  }

  /** Gives a look of this frame its extras, laid out as in `draw/fields/extra.ts`. */
  setExtras(look: number, extras: Float32Array): void {
    this.someFlags |= HAS_EXTRAS;
    this.extrasEnd = Math.max(this.extrasEnd, look + 1);
    this.writeExtras(look, extras);
  }

  private next(flags: number): number {
    if (this.end >= this.surfaceIndices.length) this.reserve(this.end + 1);
    this.someFlags |= flags;
    this.allFlags &= flags;
    return this.end++;
  }

  private writeExtras(look: number, extras: Float32Array): void {
    const at = look * EXTRA_WORDS;
    if (at + EXTRA_WORDS > this.extras.length) this.extras = grown(this.extras, wholeRows(at + EXTRA_WORDS));
    this.extras.set(extras, at);
    this.ints[look * LOOK_WORDS + Look.flags] |= HAS_EXTRAS;
  }

  private write(look: number, frame: Frame, paint: Paint, rgba: number, flags: number): void {
    const { ints } = this;
    const at = look * LOOK_WORDS;
    ints[at + Look.origin] = frame.packedOrigin;
    ints[at + Look.size] = frame.packedSize;
    ints[at + Look.rgba] = rgba;
    ints[at + Look.flags] = frame.rotated ? flags | ROTATED_IN_TEXTURE : flags;
    this.surfaceIndices[look] = this.pairs.indexOf(frame.surface, paint);
  }

  /** The edges are drawn in from those of the whole picture to those of its kept pixels. */
  private stretch(look: number, { left, bottom, right, top }: Quad, frame: Frame): void {
    const { floats } = this;
    const at = look * LOOK_WORDS;
    floats[at + Look.left] = left + (right - left) * frame.marginLeft;
    floats[at + Look.bottom] = bottom + (top - bottom) * frame.marginBottom;
    floats[at + Look.right] = right - (right - left) * frame.marginRight;
    floats[at + Look.top] = top - (top - bottom) * frame.marginTop;
  }

  private noteKept(look: number): void {
    this.pairs.isKept[this.surfaceIndices[look]] = true;
    this.someKeptFlags |= this.flagsOf(look);
    this.allKeptFlags &= this.flagsOf(look);
  }

  private reserve(count: number): void {
    if (count <= this.surfaceIndices.length) return;
    this.ints = grown(this.ints, wholeRows(count * LOOK_WORDS));
    this.floats = new Float32Array(this.ints.buffer);
    this.surfaceIndices = grown(this.surfaceIndices, this.ints.length / LOOK_WORDS);
  }
}
