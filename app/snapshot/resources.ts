import { Mailbox } from '../../components/message/messages.ts';
import type { Resource } from '../../src/ecs/resource.ts';
import { World } from '../../src/ecs/world.ts';
import { copyFields } from '../../src/snapshot/data.ts';
import { define, isPlain, type Encoded, type Encoder, type Reader } from '../../src/snapshot/graph.ts';
import type { Migrator } from '../../src/snapshot/migrations.ts';
import type { Vocabulary } from './vocabulary.ts';

/** `deleted` tells a first field that the game has deleted from one that has been added to its code since. */
export type SavedResource = [name: string, value: Encoded, deleted: string[]];

/** `home` is the object that takes a plain value's fields. */
type ReadResources = Map<Resource<unknown>, { value: unknown; deleted: string[]; home?: object }>;

export function saveResources(
  world: World,
  encoder: Encoder,
  refuse: (problem: string) => void,
  values: Iterable<readonly [Resource<unknown>, unknown]> = world.resources,
): SavedResource[] {
  const saved = new Map<string, SavedResource>();
  for (const [resource, value] of [...values].sort(([a], [b]) => (a.name < b.name ? -1 : 1))) {
    const { name } = resource;
    if (!resource.saved) continue;
    if (saved.has(name)) refuse(`Two resources that are both named ${name}`);
    const encoded = encoder.encode(value, () => `Resource ${name}`);
    const deleted = isPlain(value) ? firstKeysOf(world, resource).filter((key) => !Object.hasOwn(value, key)) : [];
    if (encoded !== null || value === undefined) saved.set(name, [name, encoded, deleted]);
  }
  return [...saved.values()];
}

/** A resource that was only ever set has not been created. That may spawn or roll dice, so it is done in another world. */
function firstKeysOf(world: World, resource: Resource<unknown>): string[] {
  try {
    return Object.keys(world.firstValues.get(resource) ?? new World(world.seed).defaultsOf(resource));
  } catch {
    // It cannot be created there, so none of its fields counts as deleted.
    return [];
  }
}

/**
 * With `world`, its resources are created now, and whatever referred to a saved one refers to the object that will take
 * its fields. That must come before anything else is read.
 */
export function readResources(
  saved: readonly SavedResource[],
  read: Reader,
  vocabulary: Vocabulary,
  migrator: Migrator,
  world?: World,
): ReadResources {
  const kept = saved.flatMap(([name, value, deleted]) => {
    const resource = vocabulary.resource(name);
    if (!resource) return [];
    const fields = read.fieldsOf(value);
    const home = world && fields && read.standIn(value, homeOf(world, resource));
    return { name, value, deleted, resource, fields, home };
  });
  const resources: ReadResources = new Map();
  for (const { name, value, deleted, resource, fields, home } of kept) {
    if (resource === Mailbox && fields) dropMessagesOfNoType(read, fields.waiting);
    const migrated = fields && migrator.trace(name, Object.keys(fields), (key) => read(fields[key]));
    resources.set(resource, {
      value: migrated ? Object.fromEntries(Array.from(migrated, ([key, field]) => [key, field.read()])) : read(value),
      deleted: [...migrator.trace(name, deleted, () => undefined, false).keys()],
      home,
    });
  }
  return resources;
}

/** Their type was left out of the save, or a migration has removed it. */
function dropMessagesOfNoType(read: Reader, waiting: Encoded): void {
  const kept = read.contentsOf(waiting).filter((message) => read(read.fieldsOf(message)?.type ?? null));
  read.setContents(waiting, kept);
}

/** A plain object is changed in place, since a game's listeners may hold on to it. */
function homeOf(world: World, resource: Resource<unknown>): object {
  const present = world.resource(resource);
  world.defaultsOf(resource);
  return isPlain(present) && Object.isExtensible(present) ? present : {};
}

export function restoreResources(
  world: World,
  resources: ReadResources,
  kept: readonly Resource<unknown>[] = [],
): void {
  for (const resource of world.resources.keys())
    if (resource.saved && !resources.has(resource) && !kept.includes(resource)) world.resources.delete(resource);
  writeResources(world, resources);
}

/** Leaves all other resources as they are. */
export function writeResources(world: World, resources: ReadResources): void {
  for (const [resource, { value, deleted, home: known }] of resources) {
    const isLoose = !known && isPlain(value) && value !== world.resources.get(resource);
    const home = isLoose ? homeOf(world, resource) : known;
    if (!home) {
      world.setResource(resource, value);
      continue;
    }
    const added = Object.entries(copyFields(world.defaultsOf(resource))).filter(
      ([key]) => !Object.hasOwn(value as object, key) && !deleted.includes(key),
    );
    for (const key of Object.keys(home)) Reflect.deleteProperty(home, key);
    for (const [key, field] of [...Object.entries(value as object), ...added]) define(home, key, field);
    world.setResource(resource, home);
  }
}
