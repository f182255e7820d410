import { rowOf, type Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Kind } from '../../../src/snapshot/graph.ts';
import { section } from '../../../src/snapshot/section.ts';
import type { SavedTrack } from '../../../src/spine/saved-tracks.ts';
import { LoadedTracks, rigContainers, Rigs, Spine } from '../spine.ts';

const tracksOf = (world: World): Map<Entity, readonly SavedTrack[]> =>
  new Map(Array.from(world.resource(Rigs), ([entity, { rig }]) => [entity, rig.saveTracks()]));

export const spineTracks = section({
  save: tracksOf,
  restore: (world, saved) => world.setResource(LoadedTracks, new Map(saved)),
  // Only what is on the tick clock belongs to the simulation.
  hash(world) {
    const { clock } = world.columns(Spine);
    const ticking = [...tracksOf(world)]
      .filter(([entity]) => clock[rowOf(entity)] === 'tick')
      .sort(([a], [b]) => a - b);
    const summary = ticking.map(([entity, tracks]) => [
      entity,
      tracks.flatMap(({ playing }) => playing.flatMap(({ animation, values }) => [animation, values.trackTime])),
    ]);
    return summary.length > 0 ? summary : undefined;
  },
});

export const rigContainerKind: Kind = {
  name: 'spine-container',
  save: (value) => (rigContainers.has(value) ? [] : undefined),
  load: () => undefined,
};
