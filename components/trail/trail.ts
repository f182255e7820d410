import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal, defineResource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Track } from '../../src/trail/track.ts';
import { optionalColor } from '../shape/patch-fields.ts';
import { JumpListeners, Transform } from '../transform/transform.ts';
import { ribbonFields } from './ribbon-fields.ts';

const ownFields = {
  /** The seconds for which each part of it lasts. */
  duration: field.number(0.5, { above: 0, max: 60 }),
  /** The width that it narrows to in that time. */
  endWidth: field.number(0, { min: 0 }),
  /** The colour that it turns into in that time. By default, it fades to nothing. */
  endColor: optionalColor,
  /** Whether more of it is being laid. What is there already fades in any case. */
  emitting: true,
  /** An entity to trail behind, in place of its own. Once that is gone and the trail has faded, its own is despawned. */
  follows: field.entity(),
};

export const trailFields: typeof ownFields & typeof ribbonFields = { ...ownFields, ...ribbonFields };

/** Where each trail has been. */
export const TrailTracks = defineResource('TrailTracks', () => new Map<Entity, Track>());

/** A ribbon that is left behind an entity as it moves, and narrows and fades with age. */
export const Trail: Component<typeof trailFields> = defineComponent('Trail', trailFields, {
  requires: [Transform],
  rare: Object.keys(trailFields).filter((name) => name !== 'duration'),
  automatic: { endColor: ({ color }) => ({ ...color, a: 0 }) },
  owner: (world, entity) => world.ownColumns(Trail).follows[rowOf(entity)],
  endsByItself: (world, entity) => world.ownColumns(Trail).follows[rowOf(entity)] !== undefined,
  onAdd: (world) => world.resource(CutsAtJumps),
  onRestore: (world) => world.resource(CutsAtJumps),
  onRemove: (world, entity) => world.resource(TrailTracks).delete(entity),
});

/** The row that a trail is laid behind, unless that is gone. */
export function leaderOf(world: World, row: Row, follows: Entity | undefined): Row | undefined {
  return follows === undefined ? row : world.has(follows, Transform) ? rowOf(follows) : undefined;
}

const CutsAtJumps = defineLocal('TrailCuts', (world) =>
  world.resource(JumpListeners).push((jumper, isTeleport) => {
    if (!isTeleport || world.query(Trail).rows.length === 0) return;
    const { follows } = world.ownColumns(Trail);
    for (const [entity, track] of world.resource(TrailTracks)) {
      const leader = leaderOf(world, rowOf(entity), follows[rowOf(entity)]);
      if (leader !== undefined && world.hierarchy.isWithin(leader, jumper)) track.isLaying = false;
    }
  }),
);
