import * as Look from '../draw/fields/look.ts';
import { EXTRA_WORDS, LOOK_WORDS, ROTATED_IN_TEXTURE, wholeRows } from '../draw/quad.ts';
import type { Frame } from '../image/frame.ts';
import type { Surface } from '../image/texture.ts';
import { SPRITE_PAINT, type Paint } from '../material/paint.ts';
import { grown } from '../math/buffers.ts';

/** Frames after which all kept looks are forgotten, which lets go of the textures of those no longer drawn. */
const LIFETIME = 1800;
const LEAST_ROOM = 256;

/**
 * The looks that a list's quads refer to. There are two kinds. Kept looks have indices below `room`: they last from
 * frame to frame and never change, so they are uploaded once. Passing looks follow them, and last for one frame.
 */
export class LookTable {
  /** Two views of the same looks. */
  ints = new Int32Array(0);
  floats = new Float32Array(0);
  /** One more than the last look in use. */
  end = 0;
  /** How many kept looks there is room for, which is also the index of the first passing look. */
  room = 0;
  keptCount = 0;
  /** Changes when the kept looks are forgotten. */
  epoch = 0;
  /** If `hasExtras`, the extras of each passing look. They are all zero for a look that has none. */
  extras = new Float32Array(0);
  hasExtras = false;
  /** Per look, its index in `surfaces` and `paints`. */
  surfaceIndices = new Int32Array(0);
  readonly surfaces: Surface[] = [];
  readonly paints: Paint[] = [];
  /** For each surface, its index with each paint. */
  private readonly indices = new Map<Surface, Map<Paint, number>>();
  private readonly keptSurfaces = new Set<Surface>();
  private lastSurface: Surface | undefined = undefined;
  private lastPaint = SPRITE_PAINT;
  private lastIndex = 0;
  /** Whether a look could not be kept for want of room. The next frame then starts again with more room. */
  private isCrowded = false;
  private age = 0;
  /** The flags that any passing look has, and those that all have. The next two are the same for kept looks. */
  private someFlags = 0;
  private allFlags = -1;
  private someKeptFlags = 0;
  private allKeptFlags = -1;

  /** The flags in which looks may differ. */
  get differingFlags(): number {
    return (this.someFlags | this.someKeptFlags) & ~(this.allFlags & this.allKeptFlags);
  }

  flagsOf(look: number): number {
    return this.ints[look * LOOK_WORDS + Look.flags];
  }

  /** Begins a frame. `quadCount` is how many quads the last one had. */
  clear(quadCount: number): void {
    if (this.hasExtras) this.extras.fill(0, 0, (this.end - this.room) * EXTRA_WORDS);
    // Room for more than twice the quads would only hold looks that are no longer drawn.
    if (this.isCrowded) this.room = Math.max(LEAST_ROOM, Math.min(this.room * 4, quadCount * 2));
    if (this.isCrowded || (this.keptCount > 0 && ++this.age > LIFETIME)) this.forgetKept();
    if (this.surfaces.length > this.keptSurfaces.size) this.dropPassingSurfaces();
    this.end = this.room;
    this.someFlags = 0;
    this.allFlags = -1;
    this.hasExtras = false;
  }

  /** Has the kept looks forgotten when the next frame begins. */
  expire(): void {
    this.age = LIFETIME;
  }

  /** Adds a look for this frame. The caller writes its edges. */
  add(frame: Frame, paint: Paint, rgba: number, flags: number): number {
    const look = this.end++;
    if (look >= this.surfaceIndices.length) this.reserve(look * 2 + 1);
    this.someFlags |= flags;
    this.allFlags &= flags;
    this.write(look, frame, paint, rgba, flags);
    return look;
  }

  /**
   * Adds a kept look, with the plain paint. The caller writes its edges. It gives -1 if there is no room on this frame.
   */
  keep(frame: Frame, rgba: number, flags: number): number {
    this.isCrowded = this.keptCount === this.room;
    if (this.isCrowded) return -1;
    this.keptSurfaces.add(frame.surface);
    this.someKeptFlags |= flags;
    this.allKeptFlags &= flags;
    this.write(this.keptCount, frame, SPRITE_PAINT, rgba, flags);
    return this.keptCount++;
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
    this.hasExtras = true;
    this.paddedExtras().set(extras, (look - this.room) * EXTRA_WORDS);
  }

  /** The extras, with a place for every look of this frame. */
  paddedExtras(): Float32Array {
    return (this.extras = grown(this.extras, wholeRows((this.end - this.room) * EXTRA_WORDS)));
  }

  private write(look: number, frame: Frame, paint: Paint, rgba: number, flags: number): void {
    const { ints } = this;
    const at = look * LOOK_WORDS;
    ints[at + Look.origin] = frame.packedOrigin;
    ints[at + Look.size] = frame.packedSize;
    ints[at + Look.rgba] = rgba;
    ints[at + Look.flags] = frame.rotated ? flags | ROTATED_IN_TEXTURE : flags;
    if (frame.surface !== this.lastSurface || paint !== this.lastPaint) this.useSurface(frame.surface, paint);
    this.surfaceIndices[look] = this.lastIndex;
  }

  private useSurface(surface: Surface, paint: Paint): number {
    let byPaint = this.indices.get(surface);
    if (!byPaint) this.indices.set(surface, (byPaint = new Map()));
    let index = byPaint.get(paint);
    if (index === undefined) {
      byPaint.set(paint, (index = this.surfaces.push(surface) - 1));
      this.paints.push(paint);
    }
    this.lastSurface = surface;
    this.lastPaint = paint;
    return (this.lastIndex = index);
  }

  private forgetKept(): void {
    this.reserve(this.room);
    this.keptSurfaces.clear();
    this.keptCount = this.age = this.someKeptFlags = 0;
    this.allKeptFlags = -1;
    this.isCrowded = false;
    this.epoch++;
  }

  /** Forgets the surfaces that no kept look uses. If that changes the others' indices, the kept looks are updated. */
  private dropPassingSurfaces(): void {
    const { surfaces, paints, surfaceIndices, keptSurfaces } = this;
    const before = this.keptCount > 0 ? surfaces.slice() : undefined;
    let hasMoved = false;
    for (const surface of keptSurfaces) hasMoved ||= this.useSurface(surface, SPRITE_PAINT) >= keptSurfaces.size;
    const staying = hasMoved ? [...keptSurfaces] : surfaces.slice(0, keptSurfaces.size);
    surfaces.length = paints.length = 0;
    this.indices.clear();
    this.lastSurface = undefined;
    for (let i = 0; i < staying.length; i++) this.useSurface(staying[i], SPRITE_PAINT);
    if (!hasMoved || !before) return;
    const moves = before.map((surface) => surfaces.indexOf(surface));
    for (let look = 0; look < this.keptCount; look++) surfaceIndices[look] = moves[surfaceIndices[look]];
  }

  private reserve(count: number): void {
    if (count <= this.surfaceIndices.length) return;
    this.ints = grown(this.ints, wholeRows(count * LOOK_WORDS));
    this.floats = new Float32Array(this.ints.buffer);
    this.surfaceIndices = grown(this.surfaceIndices, this.ints.length / LOOK_WORDS);
  }
}
