import type { Surface, Texture } from '../image/texture.ts';
import type { Paint } from '../material/paint.ts';
import type { LookTable } from '../sprite/look-table.ts';
import * as Look from './fields/look.ts';
import type { QuadList } from './quad-list.ts';
import { BATCH_FLAGS, LAYER_SHIFT, LINK_WORDS, LOOK_BITS, LOOK_MASK, LOOK_WORDS } from './quad.ts';
import { MAX_BATCH_SURFACES, MAX_BATCH_TEXTURES, SLOT_BITS, UNLIT } from './quad.ts';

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
  /**
   * For each of its surfaces, three indices of `textures`, packed with `SLOT_BITS` each: the colour's, the normal map's
   * plus one, and the emissive map's plus one. A 0 means that there is no such map.
   */
  readonly slots: number[];
  hasLit: boolean;
  hasNormal: boolean;
  hasEmissive: boolean;
}

/** Splits a range of quads into as few batches as their order allows, and writes each quad's surface into its link. */
export function buildBatches(quads: QuadList, start = 0, end = quads.count, splitsLayers = false): Batch[] {
  if (start === end) return [];
  const { looks, links, order, isReordered } = quads;
  const { ints, surfaces, surfaceIndices, paints } = looks;
  const shared = splitsLayers ? BATCH_FLAGS | (-1 << LAYER_SHIFT) : BATCH_FLAGS;
  const isAlike = (looks.differingFlags & (shared | UNLIT)) === 0;
  let batch = emptyBatch(start, looks, quads.lookOf(quads.indexAt(start)));
  const batches = [batch];
  // With only one surface, its number is 0. The links hold 0 already, so they need not be visited.
  if (isAlike && surfaces.length === 1 && admit(batch, surfaces[0]) === 0) {
    batch.count = end - start;
    return batches;
  }

  const numbers = new Int32Array(surfaces.length);
  // A surface's number holds only within one batch. This notes which batch that is, counting from 1.
  const admittedTo = new Int32Array(surfaces.length);
  for (let i = start; i < end; i++) {
    const at = (isReordered ? order[i] : i) * LINK_WORDS;
    const look = links[at] & LOOK_MASK;
    const flags = isAlike ? batch.flags : ints[look * LOOK_WORDS + Look.flags];
    const surface = surfaceIndices[look];
    let number = -1;
    if (((flags ^ batch.flags) & shared) === 0) {
      if (admittedTo[surface] === batches.length) number = numbers[surface];
      else if (paints[surface] === batch.paint) number = admit(batch, surfaces[surface]);
    }
    if (number < 0) {
      batches.push((batch = emptyBatch(i, looks, look)));
      number = admit(batch, surfaces[surface]);
    }
    numbers[surface] = number;
    admittedTo[surface] = batches.length;
    links[at] = look | (number << LOOK_BITS);
    batch.hasLit ||= (flags & UNLIT) === 0;
    batch.count++;
  }
  return batches;
}

function emptyBatch(start: number, looks: LookTable, look: number): Batch {
  const flags = looks.flagsOf(look);
  return {
    start,
    count: 0,
    flags,
    layer: flags >> LAYER_SHIFT,
    paint: looks.paints[looks.surfaceIndices[look]],
    textures: [],
    slots: [],
    hasLit: (flags & UNLIT) === 0,
    hasNormal: false,
    hasEmissive: false,
  };
}

/** Gives a surface's textures slots in the batch. Returns its number there, or -1 if it does not fit. */
function admit(batch: Batch, { color, normal, emissive }: Surface): number {
  const { textures } = batch;
  const before = textures.length;
  const colorSlot = placeOf(textures, color);
  const normalSlot = normal ? placeOf(textures, normal) + 1 : 0;
  const emissiveSlot = emissive ? placeOf(textures, emissive) + 1 : 0;
  const slots = colorSlot | (normalSlot << SLOT_BITS) | (emissiveSlot << (2 * SLOT_BITS));
  const { samplerCount, followers } = batch.paint.material.definition;
  const limit = MAX_BATCH_TEXTURES - samplerCount;
  // A sampler that follows the picture's frames is laid out like one surface.
  const isFull = batch.slots.length === (followers.length > 0 ? 1 : MAX_BATCH_SURFACES) && !batch.slots.includes(slots);
  if (isFull || (textures.length > before && textures.length > limit)) {
    textures.length = before;
    return -1;
  }
  batch.hasNormal ||= normalSlot > 0;
  batch.hasEmissive ||= emissiveSlot > 0;
  return placeOf(batch.slots, slots);
}

function placeOf<T>(list: T[], item: T): number {
  const place = list.indexOf(item);
  return place >= 0 ? place : list.push(item) - 1;
}
