import type { World } from '../../src/ecs/world.ts';
import type { Graph } from '../../src/snapshot/graph.ts';
import { Migrator } from '../../src/snapshot/migrations.ts';
import { link } from '../linking.ts';
import type { CaptureOptions } from './capture.ts';
import type { SavedComponents } from './entities.ts';
import type { SavedResource } from './resources.ts';
import { sectionsOf } from './sections.ts';
import { Vocabulary } from './vocabulary.ts';

/** The parts of a save that name components, resources and other state. */
interface NamingParts extends SavedComponents {
  readonly revision: number;
  readonly graph: Graph;
  readonly resources: readonly SavedResource[];
  readonly sections?: object;
  readonly markers?: readonly string[];
  readonly components?: readonly string[];
}

/**
 * A save may need a built-in feature that the game has not loaded, as when a level's code is imported lazily. If it
 * names anything unknown, the other features are fetched. Bundlers put those in a file of their own.
 */
export async function linkMissingFeatures(world: World, saved: NamingParts, options: CaptureOptions): Promise<void> {
  const migrator = new Migrator(options.migrations ?? [], saved.revision);
  const vocabulary = new Vocabulary(world, options.definitions ?? {}, migrator);
  const sections = sectionsOf(world);
  const names = [
    ...saved.groups.flatMap(({ components }) => components.map(([name]) => name)),
    ...saved.resources.map(([name]) => name),
    ...saved.graph.nodes.flatMap(([head, name]) => (head === 'component' ? String(name) : [])),
    ...(saved.markers ?? []),
    ...(saved.components ?? []),
  ];
  const lacksSection = Object.keys(saved.sections ?? {}).some((name) => !sections.has(name));
  if (lacksSection || names.some((name) => vocabulary.lacks(name)))
    (await import('../features/all.ts')).allFeatures.forEach(link);
}
