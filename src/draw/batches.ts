import type { QuadList } from './quad-list.ts';
import { BATCH_FLAGS, MAX_BATCH_TEXTURES, QUAD_WORDS, SLOT_BITS, UNLIT, Word } from './quad.ts';
import type { Surface, Texture } from './texture.ts';

/** A run of quads that one draw call covers. */
export interface Batch {
  readonly start: number;
  count: number;
  /** The `BATCH_FLAGS` of every quad in it. */
  readonly flags: number;
  readonly textures: Texture[];
  hasLit: boolean;
  hasNormal: boolean;
  hasEmissive: boolean;
}

const SLOT_MASK = (1 << (3 * SLOT_BITS)) - 1;

/** Splits a range of quads into as few batches as their order allows, and writes each quad's texture slots. */
export function buildBatches(quads: QuadList, start = 0, end = quads.count): Batch[] {
  if (start === end) return [];
  const { ints, surfaces, surfaceIndices } = quads;
  let batch = emptyBatch(start, ints[start * QUAD_WORDS + Word.flags]);
  const batches = [batch];
  // A lone colour texture is slot 0, which the records say already.
  if (!quads.varied && surfaces.length === 1 && admit(batch, surfaces[0]) === 0) {
    batch.count = end - start;
    return batches;
  }

  const slotsBySurface = new Int32Array(surfaces.length).fill(-1);
  for (let i = start; i < end; i++) {
    const at = i * QUAD_WORDS + Word.flags;
    const surface = surfaceIndices[i];
    let slots = -1;
    if ((ints[at] & BATCH_FLAGS) === batch.flags) {
      slots = slotsBySurface[surface];
      if (slots < 0) slots = admit(batch, surfaces[surface]);
    }
    if (slots < 0) {
      batches.push((batch = emptyBatch(i, ints[at])));
      slotsBySurface.fill(-1);
      slots = admit(batch, surfaces[surface]);
    }
    slotsBySurface[surface] = slots;
    ints[at] = (ints[at] & ~SLOT_MASK) | slots;
    batch.hasLit ||= (ints[at] & UNLIT) === 0;
    batch.count++;
  }
  return batches;
}

function emptyBatch(start: number, flags: number): Batch {
  return {
    start,
    count: 0,
    flags: flags & BATCH_FLAGS,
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
  if (textures.length > MAX_BATCH_TEXTURES) {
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
