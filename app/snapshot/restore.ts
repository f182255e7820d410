import { expectNewShaders } from '../../components/material/shader-forecast.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, messageOf, show } from '../../src/errors.ts';
import { refuseFile } from '../../src/snapshot/file.ts';
import { decode, type Encoded } from '../../src/snapshot/graph.ts';
import { Migrator } from '../../src/snapshot/migrations.ts';
import { readFile } from '../../src/snapshot/read-file.ts';
import { filesIn, type WantedFiles } from './assets.ts';
import { withAssets } from './assets.ts';
import type { Capture, CaptureOptions } from './capture.ts';
import { readEntities, restoreEntities } from './entities.ts';
import { linkMissingFeatures } from './missing-features.ts';
import { replaceWorld, type Replacement } from './replace-world.ts';
import { readResources, restoreResources } from './resources.ts';
import { classesOf, sectionsOf } from './sections.ts';
import { Vocabulary } from './vocabulary.ts';

/** Fetches the code and the files that a snapshot needs, and then replaces a world with it. */
export async function load(world: World, text: string, options: CaptureOptions): Promise<void> {
  const saved = readFile<Capture>('snapshot', text);
  await linkMissingFeatures(world, { ...saved, ...saved.entities }, options);
  await withAssets(world, filesOf(world, saved, options), () => restore(world, saved, options));
  expectNewShaders(world);
}

/** The files to fetch before a restore. A snapshot that is too new is refused here, before any is asked for. */
export function filesOf(world: World, saved: Capture, options: CaptureOptions): WantedFiles {
  const migrator = new Migrator(options.migrations ?? [], saved.revision);
  const { kinds } = new Vocabulary(world, options.definitions ?? {}, migrator);
  return readOrRefuse(() => {
    const read = decode(saved.graph, kinds, {});
    const ofSections = [...sectionsOf(world)].flatMap(([name, { files }]) =>
      files && Object.hasOwn(saved.sections, name) ? files(read(saved.sections[name])) : [],
    );
    const isOwn = (path: string): boolean => !ofSections.some(({ borrowed }) => borrowed.has(path));
    return {
      used: filesIn(saved.graph, migrator),
      listed: ofSections.flatMap(({ listed }) => listed),
      own: saved.assets.filter(isOwn).flatMap((path) => migrator.path(path) ?? []),
    };
  });
}

/** Its assets must be loaded. If it throws, the world is as it was. */
export function restore(world: World, saved: Capture, options: CaptureOptions): void {
  checkCanLoad(world);
  const migrator = new Migrator(options.migrations ?? [], saved.revision);
  const vocabulary = new Vocabulary(world, options.definitions ?? {}, migrator, options.held);
  replaceWorld(world, () => readOrRefuse(() => readCapture(world, saved, vocabulary, migrator, options)));
}

export function checkCanLoad(world: World): void {
  world.checkIdle('load a snapshot');
  for (const section of sectionsOf(world).values()) section.check?.(world);
}

function readCapture(
  world: World,
  saved: Capture,
  vocabulary: Vocabulary,
  migrator: Migrator,
  { held, kept }: CaptureOptions,
): Replacement {
  const read = decode(saved.graph, vocabulary.kinds, classesOf(world));
  const resources = readResources(saved.resources, read, vocabulary, migrator, world);
  const savedNameOf = (value: Encoded): string => read.contentsOf(value)[0] as string;
  const ended: Entity[] = [];
  const parts = readEntities(saved.entities, read, vocabulary, migrator, savedNameOf, ended);
  for (const list of parts.values()) for (const { component } of list) world.register(component);
  const stored = storedSections(world, saved, migrator);
  const sections = Array.from(sectionsOf(world), ([name, section]) => {
    const state = stored.get(name) ?? null;
    section.prune?.(state, read, migrator);
    return [section, read(state)] as const;
  });
  return {
    shared: vocabulary.shared,
    hasListeners: held !== undefined,
    fill() {
      for (const change of vocabulary.deferred) change();
      restoreResources(world, resources, kept);
      const hooks = restoreEntities(world, saved.entities, parts);
      for (const entity of ended) world.despawn(entity);
      for (const [section, state] of sections) section.restore(world, state, migrator.steps.length > 0);
      return hooks;
    },
    leave() {
      for (const [section, state] of sections) section.leave?.(world, state);
    },
  };
}

/** A save's sections, by today's names. A plugin's state can be renamed or removed as a component can. */
function storedSections(world: World, saved: Capture, migrator: Migrator): Map<string, Encoded> {
  const known = sectionsOf(world);
  const stored = new Map<string, Encoded>();
  for (const [old, state] of Object.entries(saved.sections)) {
    const name = known.has(old) ? old : migrator.name(old);
    if (name === undefined) continue;
    if (!known.has(name))
      refuseFile('snapshot', `it holds the state ${show(name)}. Add its plugin, or remove it in a migration.`);
    stored.set(name, state);
  }
  return stored;
}

export function readOrRefuse<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof GloamError && cause.code === 'snapshot-invalid') throw cause;
    return refuseFile('snapshot', messageOf(cause), cause);
  }
}
