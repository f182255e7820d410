import type { Paint } from './paint.ts';
import type { QuadList } from './quad-list.ts';
import { BATCH_FLAGS, LAYER_SHIFT, MAX_BATCH_TEXTURES, QUAD_WORDS, SLOT_BITS, UNLIT, Word } from './quad.ts';
import type { Surface, Texture } from './texture.ts';

/** A run of quads that one draw call covers. */
export interface Batch {
  readonly start: number;
  count: number;
  /** The flags of its first quad. The others have the same `BATCH_FLAGS`. */
  readonly flags: number;
  /** The layer of its first quad. */
  readonly layer: number;
  readonly paint: Paint;
  readonly textures: Texture[];
  hasLit: boolean;
  hasNormal: boolean;
  hasEmissive: boolean;
}

const SLOT_MASK = (1 << (3 * SLOT_BITS)) - 1;

/** Splits a range of quads into as few batches as their order allows, and writes each quad's texture slots. */
export function buildBatches(quads: QuadList, start = 0, end = quads.count, splitsLayers = false): Batch[] {
  if (start === end) return [];
  const { ints, surfaces, paints, surfaceIndices } = quads;
  let batch = emptyBatch(start, ints[start * QUAD_WORDS + Word.flags], paints[surfaceIndices[start]]);
  const batches = [batch];
  // A lone colour texture is slot 0, which the records say already.
  if (!quads.varied && surfaces.length === 1 && admit(batch, surfaces[0]) === 0) {
    batch.count = end - start;
    return batches;
  }

  const shared = splitsLayers ? BATCH_FLAGS | (-1 << LAYER_SHIFT) : BATCH_FLAGS;
  const slotsBySurface = new Int32Array(surfaces.length);
  // Which batch each surface's slots are for, counting from 1.
  const admittedTo = new Int32Array(surfaces.length);
  for (let i = start; i < end; i++) {
    const at = i * QUAD_WORDS + Word.flags;
    const surface = surfaceIndices[i];
    let slots = -1;
    if (((ints[at] ^ batch.flags) & shared) === 0) {
      if (admittedTo[surface] === batches.length) slots = slotsBySurface[surface];
      else if (paints[surface] === batch.paint) slots = admit(batch, surfaces[surface]);
    }
    if (slots < 0) {
      batches.push((batch = emptyBatch(i, ints[at], paints[surface])));
      slots = admit(batch, surfaces[surface]);
    }
    slotsBySurface[surface] = slots;
    admittedTo[surface] = batches.length;
    ints[at] = (ints[at] & ~SLOT_MASK) | slots;
    batch.hasLit ||= (ints[at] & UNLIT) === 0;
    batch.count++;
  }
  return batches;
}

function emptyBatch(start: number, flags: number, paint: Paint): Batch {
  return {
    start,
    count: 0,
    flags,
    layer: flags >> LAYER_SHIFT,
    paint,
    textures: [],
    hasLit: (flags & UNLIT) === 0,
    hasNormal: false,
    hasEmissive: false,
  };
}

/** Gives a surface's textures slots in the batch. Returns the slot bits, or -1 if they do not fit. */
function admit(batch: Batch, { color, normal, emissive }: Surface): number {
  const { textures } = batch;
  const before = textures.length;
  const colorSlot = slotOf(textures, color);
  const normalSlot = normal ? slotOf(textures, normal) + 1 : 0;
  const emissiveSlot = emissive ? slotOf(textures, emissive) + 1 : 0;
  if (textures.length > before && textures.length > MAX_BATCH_TEXTURES - batch.paint.material.definition.samplerCount) {
    textures.length = before;
    return -1;
  }
  batch.hasNormal ||= normalSlot > 0;
  batch.hasEmissive ||= emissiveSlot > 0;
  return colorSlot | (normalSlot << SLOT_BITS) | (emissiveSlot << (2 * SLOT_BITS));
}

function slotOf(textures: Texture[], texture: Texture): number {
  const slot = textures.indexOf(texture);
  return slot >= 0 ? slot : textures.push(texture) - 1;
}
