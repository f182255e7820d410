import type { AnyComponent } from '../../src/ecs/component.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Pose } from '../../src/math/pose.ts';
import type { Encoded } from '../../src/snapshot/graph.ts';
import { type CaptureOptions } from '../snapshot/capture.ts';
import { readEntities } from '../snapshot/entities.ts';
import { allOrNothing } from '../snapshot/replace-world.ts';
import { readResources, writeResources } from '../snapshot/resources.ts';
import { checkCanLoad } from '../snapshot/restore.ts';
import type { Vocabulary } from '../snapshot/vocabulary.ts';
import type { ChosenCapture } from './capture-chosen.ts';
import { readGraph } from './graphs.ts';
import { Merge, type SavedMembers } from './merge.ts';

/** Its assets must be loaded. It gives the entity that each saved one has become. If it throws, nothing has changed. */
export function restoreChosen(world: World, saved: ChosenCapture, options: CaptureOptions): Map<Entity, Entity> {
  checkCanLoad(world);
  let loaded = new Map<Entity, Entity>();
  allOrNothing(world, (old) => {
    const { entities, resources, vocabulary } = readChosen(world, saved, options);
    // Hooks may read the resources, so those go first. Hooks may also change them, so a fresh copy goes last.
    const fresh = readGraph(world, saved, options, (...tools) => readResources(saved.resources, ...tools, world));
    old.include(vocabulary.shared);
    const merge = new Merge(world, entities);
    merge.despawnOthers();
    for (const change of vocabulary.deferred) change();
    writeResources(world, resources);
    merge.place();
    merge.despawnOthers();
    writeResources(world, fresh);
    loaded = merge.entities;
  });
  return loaded;
}

interface Chosen {
  readonly entities: SavedMembers;
  readonly resources: ReturnType<typeof readResources>;
  readonly vocabulary: Vocabulary;
}

function readChosen(world: World, saved: ChosenCapture, options: CaptureOptions): Chosen {
  return readGraph(world, saved, options, (read, vocabulary, migrator) => {
    const resources = readResources(saved.resources, read, vocabulary, migrator, world);
    const savedNameOf = (value: Encoded): string => read.contentsOf(value)[0] as string;
    const ended: Entity[] = [];
    const parts = readEntities(saved, read, vocabulary, migrator, savedNameOf, ended);
    const poses = new Map(read(saved.poses) as Map<Entity, Pose>);
    const present = (names: string[]): AnyComponent[] => names.flatMap((name) => vocabulary.component(name) ?? []);
    const entities: SavedMembers = {
      markers: present(saved.markers),
      components: saved.components && present(saved.components),
      members: saved.members
        .filter(([entity]) => !ended.includes(entity))
        .map(([entity, name]) => ({ entity, name, parts: parts.get(rowOf(entity)) ?? [], pose: poses.get(entity) })),
      outsiders: new Map(saved.outsiders),
    };
    return { entities, resources, vocabulary };
  });
}
