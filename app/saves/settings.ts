import { Input } from '../../components/input/input.ts';
import { Mixer, setSoundGroup } from '../../components/sound/sound.ts';
import type { Resource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { Bindings, type Binding } from '../../src/input/bindings.ts';
import { define, isPlain } from '../../src/snapshot/graph.ts';
import { Migrator } from '../../src/snapshot/migrations.ts';
import { type Capture, type CaptureOptions } from '../snapshot/capture.ts';
import type { SavedResource } from '../snapshot/resources.ts';
import { restore } from '../snapshot/restore.ts';
import { readGraph, startGraph, type SavedGraph } from './graphs.ts';

type Gains = [group: string, gain: number][];

/** A player's settings as JSON. */
export interface SettingsCapture extends SavedGraph {
  readonly gains: Gains;
  readonly bindings: Record<string, Binding>;
  readonly resources: SavedResource[];
}

interface SettingsCaptureOptions extends CaptureOptions {
  readonly settings?: readonly Resource<unknown>[];
}

function gainsOf(world: World): Gains {
  return Array.from(world.resource(Mixer).groups, ([group, { gain }]) => [group, gain]);
}

/** Sends what it must leave out to `refuse`. */
export function captureSettings(
  world: World,
  options: SettingsCaptureOptions,
  refuse: (problem: string) => void,
): SettingsCapture {
  const encoder = startGraph(world, options, refuse);
  const resources = (options.settings ?? []).map((resource): SavedResource => {
    return [resource.name, encoder.encode(world.resource(resource), () => `Resource ${resource.name}`), []];
  });
  const { graph } = encoder;
  const revision = options.migrations?.length ?? 0;
  const { bindings } = world.resource(Input);
  return { revision, gains: gainsOf(world), bindings, resources, graph };
}

/** What the game has gained since keeps its value, and a resource that is no longer a setting is passed over. */
export function restoreSettings(world: World, saved: SettingsCapture, options: SettingsCaptureOptions): void {
  const { values, deferred } = readGraph(world, saved, options, (read, vocabulary, migrator) => {
    // Bad bindings are refused here, before anything has changed.
    new Bindings().set(saved.bindings);
    const values = saved.resources.flatMap(([name, value]) => {
      const resource = options.settings?.find((one) => one.name === migrator.name(name));
      return resource ? { resource, value: migrator.fields(name, read(value)) } : [];
    });
    return { values, deferred: vocabulary.deferred };
  });
  for (const change of deferred) change();
  world.resource(Input).bind(saved.bindings);
  for (const [group, gain] of saved.gains) setSoundGroup(world, group, { gain });
  for (const { resource, value } of values) {
    const present = world.resource(resource);
    if (!isPlain(value) || !isPlain(present)) world.setResource(resource, value);
    else if (!Object.isExtensible(present)) world.setResource(resource, { ...present, ...value });
    // In place, since a game's listeners may hold on to it.
    else for (const [key, field] of Object.entries(value)) define(present, key, field);
  }
}

/** Replaces a world with a snapshot, all but its settings. */
export function restoreAroundSettings(world: World, saved: Capture, options: SettingsCaptureOptions): void {
  const names = new Set<string | undefined>(options.settings?.map(({ name }) => name));
  const migrator = new Migrator(options.migrations ?? [], saved.revision);
  const resources = saved.resources.filter(([name]) => !names.has(migrator.name(name)));
  const gains = gainsOf(world);
  restore(world, { ...saved, resources }, { ...options, kept: options.settings });
  // A group's pause, cap and effects are the game's state, and follow a save. Its gain is the player's, and does not.
  for (const group of world.resource(Mixer).groups.keys()) setSoundGroup(world, group, { gain: 1 });
  for (const [group, gain] of gains) setSoundGroup(world, group, { gain });
}
