import type { View } from '../camera/view.ts';
import { wholeRows } from '../draw/quad.ts';
import type { Surface } from '../image/texture.ts';
import type { SamplerOptions } from '../material/constants.ts';
import type { Paint } from '../material/paint.ts';
import { grown } from '../math/buffers.ts';
import type { Color } from '../math/color.ts';
import type { Vec3 } from '../math/geometry.ts';
import type { Triangles } from './triangles.ts';

/** How a glTF material reads its textures, beyond what `sampler` says. */
export interface MapSettings {
  readonly emissiveSampler: SamplerOptions;
  readonly normalSampler: SamplerOptions;
  /** Multiplies the slopes of the normal map. */
  readonly normalScale: number;
  /** Whether the colour texture is not premultiplied, and its alpha means nothing. */
  readonly ignoresAlpha: boolean;
}

/** What copies must share in order to be drawn together. */
export interface ModelLook {
  readonly triangles: Triangles;
  readonly surface?: Surface;
  /** How `surface` is read. The default is linear and repeating. */
  readonly sampler?: SamplerOptions;
  readonly maps?: MapSettings;
  readonly paint: Paint;
  readonly layer: number;
  readonly unlit?: boolean;
  readonly doubleSided?: boolean;
  /** For a cut-out: the least alpha that is drawn. The default is 0.5, and 0 makes it opaque. */
  readonly alphaCutoff?: number;
  /** Light that it gives off. It multiplies the surface's emissive map, if there is one. */
  readonly emissive?: Color;
}

/** One copy of some triangles. */
export interface ModelCopy extends ModelLook {
  readonly tint: Color;
  /** Sixteen numbers for each of the triangles' matrices, to the draw list's coordinates. They are copied. */
  readonly matrices: ArrayLike<number>;
  /** The weight of each of the triangles' morph targets. */
  readonly weights: readonly number[];
}

/** Copies that one draw call covers. */
export interface ModelBatch extends ModelLook {
  readonly kind: 'model';
  readonly mirrored: boolean;
  /** The middle of its first copy. */
  readonly place: Vec3;
  /** Where each copy's record starts in the list's unsorted words. */
  readonly sources: number[];
  /** The texel at which its records start, once the list is packed. */
  start: number;
}

const SHARED = ['surface', 'maps', 'paint', 'layer', 'unlit', 'doubleSided', 'alphaCutoff'] as const;

const MATRIX_SIZE = 16;
// Where each column of a matrix starts. The first three are what its axes become, and the last is its translation.
const X_AXIS = 0;
const Y_AXIS = 4;
const Z_AXIS = 8;
const TRANSLATION = 12;
const TEXEL_WORDS = 4;

/** One coordinate of a point, once the matrix that starts at `at` has moved it. */
function transformed(m: ArrayLike<number>, at: number, axis: number, x: number, y: number, z: number): number {
  const row = at + axis;
  return m[row + X_AXIS] * x + m[row + Y_AXIS] * y + m[row + Z_AXIS] * z + m[row + TRANSLATION];
}

/** Whether a matrix mirrors what it moves, which is so when the determinant of its axes is negative. */
function isMirroring(m: ArrayLike<number>): boolean {
  const determinant =
    m[0] * (m[5] * m[10] - m[6] * m[9]) - m[4] * (m[1] * m[10] - m[2] * m[9]) + m[8] * (m[1] * m[6] - m[2] * m[5]);
  return determinant < 0;
}

/** The texels of a copy: its tint, then the three rows of each matrix, then its morphs' weights in fours. */
export function recordTexels(triangles: Triangles): number {
  return firstWeightTexel(triangles) + Math.ceil(triangles.morphs.length / TEXEL_WORDS);
}

export function firstWeightTexel({ matrixCount }: Triangles): number {
  return 1 + 3 * matrixCount;
}

/** The triangles of one view, culled and grouped. */
export class ModelList {
  readonly batches: ModelBatch[] = [];
  /** The records, batch by batch. */
  data = new Float32Array(0);
  used = 0;
  version = 0;
  private unsorted = new Float32Array(0);
  private readonly byTriangles = new Map<Triangles, ModelBatch[]>();
  private readonly view: View;

  constructor(view: View) {
    this.view = view;
  }

  clear(): void {
    if (this.used === 0) return;
    this.batches.length = this.used = 0;
    this.byTriangles.clear();
  }

  /** Adds a copy, unless it is out of view. */
  add(copy: ModelCopy): void {
    const { triangles, tint, matrices, weights } = copy;
    const place = this.placeIfSeen(copy);
    if (!place || tint.a <= 0) return;
    let at = this.used;
    this.batchFor(copy, place).sources.push(at);
    const words = (this.unsorted = grown(this.unsorted, (this.used += recordTexels(triangles) * TEXEL_WORDS)));
    words[at++] = tint.r * tint.a;
    words[at++] = tint.g * tint.a;
    words[at++] = tint.b * tint.a;
    words[at++] = tint.a;
    for (let first = 0; first < triangles.matrixCount * MATRIX_SIZE; first += MATRIX_SIZE) {
      for (let row = 0; row < 3; row++)
        for (let i = 0; i < MATRIX_SIZE; i += 4) words[at++] = matrices[first + i + row];
    }
    for (let i = 0; i < triangles.morphs.length; i++) words[at++] = weights[i];
  }

  /** Lays each batch's records side by side. */
  pack(): void {
    const { unsorted } = this;
    const data = (this.data = grown(this.data, wholeRows(this.used)));
    let at = 0;
    for (const batch of this.batches) {
      const size = recordTexels(batch.triangles) * TEXEL_WORDS;
      batch.start = at / TEXEL_WORDS;
      for (const source of batch.sources) for (let i = 0; i < size; i++) data[at++] = unsorted[source + i];
    }
    this.version++;
  }

  /** A skinned vertex is a blend of its places under single joints, so it lies within the hull of their spheres. */
  private placeIfSeen({ triangles, matrices: m, weights }: ModelCopy): Vec3 | undefined {
    const radius = triangles.morphs.reduce((sum, { reach }, i) => sum + reach * Math.abs(weights[i]), triangles.radius);
    const [x, y, z] = triangles.centre;
    let [firstX, firstY, firstZ, reach] = [0, 0, 0, 0];
    for (let at = 0; at < triangles.matrixCount * MATRIX_SIZE; at += MATRIX_SIZE) {
      const cx = transformed(m, at, 0, x, y, z);
      const cy = transformed(m, at, 1, x, y, z);
      const cz = transformed(m, at, 2, x, y, z);
      if (at === 0) [firstX, firstY, firstZ] = [cx, cy, cz];
      let stretch = 0;
      for (let i = at; i < at + TRANSLATION; i += 4)
        stretch = Math.max(stretch, m[i] ** 2 + m[i + 1] ** 2 + m[i + 2] ** 2);
      const apart = Math.sqrt((cx - firstX) ** 2 + (cy - firstY) ** 2 + (cz - firstZ) ** 2);
      reach = Math.max(reach, apart + radius * Math.sqrt(stretch));
    }
    return this.view.touches(firstX, firstY, firstZ, reach) ? [firstX, firstY, firstZ] : undefined;
  }

  private batchFor(copy: ModelCopy, place: Vec3): ModelBatch {
    const { triangles, surface, sampler, paint, layer, unlit, doubleSided, alphaCutoff, emissive, matrices: m } = copy;
    const mirrored = isMirroring(m);
    let candidates = this.byTriangles.get(triangles);
    if (!candidates) this.byTriangles.set(triangles, (candidates = []));
    // What blends must be sorted copy by copy.
    const canShare = paint.depth === 'cutout';
    for (const batch of canShare ? candidates : []) {
      const isAlike = batch.mirrored === mirrored && batch.sampler === sampler && batch.emissive === emissive;
      if (isAlike && SHARED.every((key) => batch[key] === copy[key])) return batch;
    }
    const look = {
      triangles,
      surface,
      sampler,
      maps: copy.maps,
      paint,
      layer,
      unlit,
      doubleSided,
      alphaCutoff,
      emissive,
    };
    const batch: ModelBatch = { ...look, kind: 'model', mirrored, place, sources: [], start: 0 };
    if (canShare) candidates.push(batch);
    this.batches.push(batch);
    return batch;
  }
}
