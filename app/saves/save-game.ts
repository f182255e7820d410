import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { Resource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks, checkObject, checkOptions } from '../../src/errors.ts';
import { compact } from '../../src/saves/compact.ts';
import { checkMigrations } from '../../src/snapshot/migrations.ts';
import { contentOf, parseFile } from '../../src/snapshot/read-file.ts';
import { withAssets } from '../snapshot/assets.ts';
import { capture, type Capture } from '../snapshot/capture.ts';
import { inTurn } from '../snapshot/load-queue.ts';
import { linkMissingFeatures } from '../snapshot/missing-features.ts';
import { filesOf } from '../snapshot/restore.ts';
import { writeCapture, type SnapshotOptions } from '../snapshot/snapshots.ts';
import { captureChosen, type ChosenCapture } from './capture-chosen.ts';
import { checkChoiceOfParts, checkResources, type SaveChoice } from './choice.ts';
import { withAssetsOf } from './graphs.ts';
import { restoreChosen } from './restore-chosen.ts';
import { restoreAroundSettings } from './settings.ts';

/** What `saveGame` and `loadGame` take. Give both the same. */
export interface SaveOptions extends SnapshotOptions {
  /** The entities, components and resources to save. The default is the whole world, as a snapshot holds it. */
  readonly only?: SaveChoice;
  /** The game's own resources that are settings. Like volumes and bindings, they stay as they are when a save is loaded. */
  readonly settings?: readonly Resource<unknown>[];
}

/** What a load tells. */
export interface LoadedGame {
  /** The entity that a saved one has become, for a handle that was kept outside a `field.entity`, as in a resource. */
  entityOf(saved: Entity | undefined): Entity | undefined;
}

export const SAVE_OPTIONS = ['definitions', 'migrations', 'onUnsaved', 'only', 'settings'];

export function checkSaveOptions(owner: string, options: SaveOptions, known = SAVE_OPTIONS): void {
  checkOptions(owner, options, known);
  const { definitions = {}, migrations = [], only, settings = [] } = options;
  checkObject('The option definitions', definitions);
  checkCallbacks(owner, options, 'onUnsaved');
  checkMigrations(migrations);
  checkResources('The option settings', settings);
  if (only !== undefined) checkChoiceOfParts(only, settings);
}

/** A world, or chosen parts of it, as compact text. From inside a frame, it waits for the frame's end. */
export async function saveGame(world: World, options: SaveOptions = {}): Promise<string> {
  checkWorld('saveGame', world);
  checkSaveOptions('saveGame', options);
  const { only } = options;
  const text = await writeCapture(world, only ? 'save' : 'snapshot', options, (refuse) =>
    only ? captureChosen(world, only, options, refuse) : capture(world, options, refuse),
  );
  return compact(text);
}

/**
 * Loads a save's assets, and then the save. A whole one replaces the world, and one of chosen parts changes only those.
 * Settings stay as they are. If it rejects, the world is as it was.
 */
export async function loadGame(world: World, text: string, options: SaveOptions = {}): Promise<LoadedGame> {
  checkWorld('loadGame', world);
  checkSaveOptions('loadGame', options);
  return inTurn(world, () => load(world, text, options));
}

async function load(world: World, text: string, options: SaveOptions): Promise<LoadedGame> {
  const { entities = [], components = [], resources = [] } = options.only ?? {};
  // What is chosen need not be named a second time.
  const chosen = [...entities, ...components, ...resources].map((one, i) => [`gloam.chosen.${i}`, one]);
  const known = { ...options, definitions: { ...options.definitions, ...Object.fromEntries(chosen) } };
  const { whole, parts } = readSave(text);
  await linkMissingFeatures(world, parts ?? { ...whole, ...whole.entities }, known);
  if (parts) {
    const loaded = await withAssetsOf(world, parts, options, () => restoreChosen(world, parts, known));
    return { entityOf: (entity) => loaded.get(entity as Entity) };
  }
  await withAssets(world, filesOf(world, whole, known), () => restoreAroundSettings(world, whole, known));
  return { entityOf: (entity) => entity };
}

export function readSave(text: string): { whole: Capture; parts?: never } | { whole?: never; parts: ChosenCapture } {
  const file = parseFile('save', text);
  return file.format === 'gloam-snapshot'
    ? { whole: contentOf<Capture>('snapshot', file) }
    : { parts: contentOf<ChosenCapture>('save', file) };
}
