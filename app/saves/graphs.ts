/** What a save of chosen parts and the settings share: values in a graph. */
import type { World } from '../../src/ecs/world.ts';
import { decode, type Encoder, type Graph, type Reader } from '../../src/snapshot/graph.ts';
import { Migrator } from '../../src/snapshot/migrations.ts';
import { filesIn, withAssets } from '../snapshot/assets.ts';
import { createEncoder, type CaptureOptions } from '../snapshot/capture.ts';
import { readOrRefuse } from '../snapshot/restore.ts';
import { classesOf } from '../snapshot/sections.ts';
import { Vocabulary } from '../snapshot/vocabulary.ts';

export interface SavedGraph {
  /** How many migrations the game had. */
  readonly revision: number;
  readonly graph: Graph;
}

export function startGraph(world: World, options: CaptureOptions, refuse: (problem: string) => void): Encoder {
  return createEncoder(new Vocabulary(world, options.definitions ?? {}, new Migrator([], 0)), classesOf(world), refuse);
}

/** Whatever `use` throws is a refusal of the save. */
export function readGraph<T>(
  world: World,
  { revision, graph }: SavedGraph,
  options: CaptureOptions,
  use: (read: Reader, vocabulary: Vocabulary, migrator: Migrator) => T,
): T {
  const migrator = new Migrator(options.migrations ?? [], revision);
  const vocabulary = new Vocabulary(world, options.definitions ?? {}, migrator);
  return readOrRefuse(() => use(decode(graph, vocabulary.kinds, classesOf(world)), vocabulary, migrator));
}

/** Fetches the assets that a graph refers to, and then calls `apply`. */
export function withAssetsOf<T>(world: World, saved: SavedGraph, options: CaptureOptions, apply: () => T): Promise<T> {
  const migrator = new Migrator(options.migrations ?? [], saved.revision);
  return withAssets(world, { used: filesIn(saved.graph, migrator) }, apply);
}
