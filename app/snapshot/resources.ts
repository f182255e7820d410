import type { Resource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { define, isPlain, type Encoded, type Encoder } from '../../src/snapshot/graph.ts';
import type { Migrator } from '../../src/snapshot/migrations.ts';
import type { Vocabulary } from './vocabulary.ts';

/** `deleted` tells a first field that the game has deleted from one that has been added to its code since. */
export type SavedResource = [name: string, value: Encoded, deleted: string[]];

type ReadResources = Map<Resource<unknown>, { value: unknown; deleted: string[] }>;

export function saveResources(world: World, encoder: Encoder, refuse: (problem: string) => void): SavedResource[] {
  const saved = new Map<string, SavedResource>();
  for (const [resource, value] of [...world.resources]) {
    const { name } = resource;
    if (!resource.saved) continue;
    if (saved.has(name)) refuse(`Two resources that are both named ${name}`);
    const encoded = encoder.encode(value, () => `Resource ${name}`);
    const deleted = isPlain(value) ? Object.keys(world.defaultsOf(resource)).filter((key) => !(key in value)) : [];
    if (encoded !== null || value === undefined) saved.set(name, [name, encoded, deleted]);
  }
  return [...saved.values()];
}

export function readResources(
  saved: readonly SavedResource[],
  read: (value: Encoded) => unknown,
  vocabulary: Vocabulary,
  migrator: Migrator,
): ReadResources {
  const resources: ReadResources = new Map();
  for (const [name, value, deleted] of saved) {
    const resource = vocabulary.resource(name);
    if (resource) resources.set(resource, { value: migrator.fields(name, read(value)), deleted });
  }
  return resources;
}

/** A plain object is changed in place, since a game's listeners may hold on to it. */
export function restoreResources(world: World, resources: ReadResources): void {
  for (const resource of world.resources.keys())
    if (resource.saved && !resources.has(resource)) world.resources.delete(resource);
  for (const [resource, { value, deleted }] of resources) {
    const present = world.resource(resource);
    if (!isPlain(value) || !isPlain(present) || value === present) {
      world.setResource(resource, value);
      continue;
    }
    const added = Object.entries(world.defaultsOf(resource)).filter(
      ([key]) => !(key in value) && !deleted.includes(key),
    );
    const target = Object.isExtensible(present) ? present : {};
    for (const key of Object.keys(target)) Reflect.deleteProperty(target, key);
    for (const [key, field] of [...Object.entries(value), ...added]) define(target, key, field);
    world.setResource(resource, target);
  }
}
