import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { LiveCells } from '../../../src/tilemap/live-map.ts';

/** The entities made for one layer, by band and then by a description of each collider. */
export interface Built {
  /** Everything besides the cells that they were made from. */
  inputs: readonly unknown[];
  readonly bands: Map<number, Map<string, Entity | undefined>>;
  isInUse: boolean;
}

export const BuiltColliders = defineLocal('BuiltColliders', () => new Map<LiveCells, Built>());
