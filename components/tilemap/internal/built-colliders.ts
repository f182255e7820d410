import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { LiveCells } from '../../../src/tilemap/live-map.ts';

/** The entities of one band of rows, by a description of each collider. A shape that was refused has no entity. */
export type BandColliders = Map<string, Entity | undefined>;

/** The collider entities that have been made for one layer. */
export interface LayerColliders {
  /** Everything besides the cells that they were made from. */
  inputs: readonly unknown[];
  /** The key is the first row of each band. */
  readonly bands: Map<number, BandColliders>;
  /** It is set on every tick that finds the layer. If a tick does not, the colliders are despawned. */
  isInUse: boolean;
}

export const BuiltColliders = defineLocal('BuiltColliders', () => new Map<LiveCells, LayerColliders>());
