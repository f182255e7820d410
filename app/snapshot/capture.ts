import { Assets } from '../../components/assets.ts';
import { SceneChanges } from '../../components/scene-changes.ts';
import { definitionOf } from '../../components/scene-definition.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { Resource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, messageOf } from '../../src/errors.ts';
import { refuseFile } from '../../src/snapshot/file.ts';
import { decode, Encoder, type Blanks, type Encoded, type Graph } from '../../src/snapshot/graph.ts';
import { Migrator, type Migration } from '../../src/snapshot/migrations.ts';
import { filesIn, type WantedFiles } from './assets.ts';
import { readEntities, restoreEntities, saveEntities, type SavedEntities } from './entities.ts';
import { physicsBlanks } from './physics.ts';
import { replaceWorld, type Replacement } from './replace-world.ts';
import { readResources, restoreResources, saveResources, type SavedResource } from './resources.ts';
import { sceneIn, type SavedScenes } from './scenes.ts';
import { SECTIONS } from './sections.ts';
import { Vocabulary } from './vocabulary.ts';

/** A world as JSON. */
export interface Capture {
  /** How many migrations the game had. */
  readonly revision: number;
  readonly assets: string[];
  readonly entities: SavedEntities;
  readonly resources: SavedResource[];
  readonly sections: Record<string, Encoded>;
  readonly graph: Graph;
}

export interface CaptureOptions {
  readonly definitions?: object;
  readonly migrations?: readonly Migration[];
  /** Where a copy that stays in memory keeps what has no stored form. */
  readonly held?: object[];
  /** Resources that a restore leaves as they are, though the capture lacks them. */
  readonly kept?: readonly Resource<unknown>[];
}

/** Sends what it must leave out to `refuse`. */
export function capture(world: World, options: CaptureOptions, refuse: (problem: string) => void): Capture {
  const { definitions = {}, migrations, held } = options;
  const vocabulary = new Vocabulary(world, definitions, new Migrator([], 0), held);
  const encoder = createEncoder(vocabulary, physicsBlanks(), refuse);
  const context = {
    keepsClosures: held !== undefined,
    knows: (value: object) => vocabulary.knows(value),
    canSave(value: unknown) {
      let can = true;
      new Encoder(vocabulary.kinds, {}, () => (can = false)).encode(value, () => '');
      return can;
    },
    refuse,
  };
  const entities = saveEntities(world, encoder);
  const resources = saveResources(world, encoder, refuse);
  const sections = Object.entries(SECTIONS).map(([name, { save }]) => [
    name,
    encoder.encode(save(world, context), () => `The state of ${name}`),
  ]);
  return {
    revision: migrations?.length ?? 0,
    assets: world.resource(Assets).paths(),
    entities,
    resources,
    sections: Object.fromEntries(sections),
    graph: encoder.graph,
  };
}

export function createEncoder({ kinds }: Vocabulary, blanks: Blanks, refuse: (problem: string) => void): Encoder {
  return new Encoder(kinds, blanks, (value, where) => refuse(`${where}, which holds ${describe(value)}`));
}

function describe(value: unknown): string {
  if (typeof value !== 'object') return `a ${typeof value}`;
  const { name, constructor } = value as { name?: unknown; constructor: { name: string } };
  return `${typeof name === 'string' ? `"${name}", ` : ''}a ${constructor.name} that was made in code`;
}

/** The files to fetch before a restore. A snapshot that is too new is refused here, before any is asked for. */
export function filesOf(world: World, saved: Capture, options: CaptureOptions): WantedFiles {
  const migrator = new Migrator(options.migrations ?? [], saved.revision);
  const { kinds } = new Vocabulary(world, options.definitions ?? {}, migrator);
  return readOrRefuse(() => {
    const { entries, paths } = decode(saved.graph, kinds, {})(saved.sections.scenes) as SavedScenes;
    return {
      used: filesIn(saved.graph, migrator),
      listed: entries.flatMap((entry) => (entry.scene ? Object.values(definitionOf(sceneIn(entry)).paths) : [])),
      own: saved.assets.filter((path) => !paths.has(path)).flatMap((path) => migrator.name(path) ?? []),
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
  if (world.resource(SceneChanges).loading)
    throw new GloamError('invalid-state', 'Cannot load a snapshot while the scene changes. Await that first.');
}

function readCapture(
  world: World,
  saved: Capture,
  vocabulary: Vocabulary,
  migrator: Migrator,
  { held, kept }: CaptureOptions,
): Replacement {
  const read = decode(saved.graph, vocabulary.kinds, physicsBlanks());
  const resources = readResources(saved.resources, read, vocabulary, migrator, world);
  const savedNameOf = (value: Encoded): string => read.contentsOf(value)[0] as string;
  const ended: Entity[] = [];
  const parts = readEntities(saved.entities, read, vocabulary, migrator, savedNameOf, ended);
  for (const list of parts.values()) for (const { component } of list) world.register(component);
  const sections = Object.entries(SECTIONS).map(([name, section]) => {
    section.prune?.(saved.sections[name], read, migrator);
    return [section, read(saved.sections[name])] as const;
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

export function readOrRefuse<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof GloamError && cause.code === 'snapshot-invalid') throw cause;
    return refuseFile('snapshot', messageOf(cause), cause);
  }
}
