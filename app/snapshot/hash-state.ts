import { checkWorld } from '../../src/ecs/check-world.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkOptions } from '../../src/errors.ts';
import { hashWorld } from '../../src/snapshot/state-hash.ts';
import { linkedFeatures } from '../linking.ts';

/** What `hashState` takes. */
export interface HashOptions {
  /** Count every bit of each number. By default they are rounded to 1 / 1024, which forgives a game's use of `Math.sin`. */
  readonly exact?: boolean;
}

/**
 * A hash of each component over all entities, of each saved resource as `'resource Name'`, of `'world.random'`, and of
 * what plugins keep elsewhere as `'state name'`. Tile edits are in `'state tilemaps'`.
 */
export function hashState(world: World, options: HashOptions = {}): Record<string, number> {
  checkWorld('hashState', world);
  checkOptions('hashState', options, ['exact']);
  const plugins = [...linkedFeatures.values(), ...world.plugins];
  const sections = plugins.flatMap(({ saves }) => Object.entries(saves?.sections ?? {}));
  return hashWorld(world, options.exact ?? false, sections);
}
