import { checkFunction, checkOptions, isForeign, markOwn, refuse } from '../errors.ts';
import type { World } from './world.ts';

/** A value that each world has one of. */
export interface Resource<T> {
  /** What snapshots and errors call it. */
  readonly name: string;
  /** Whether snapshots hold it. */
  readonly saved: boolean;
  /** Makes a world's first value. */
  create(world: World): T;
  /** @internal The part of its value whose assets must stay loaded. By default, all of it. */
  assetsIn?(value: T): unknown;
}

/**
 * Defines a resource. `create` runs the first time that a world is asked for it. Snapshots hold it, unless it is a
 * cache or a setting that says `saved: false`.
 */
export function defineResource<T>(
  name: string,
  create: (world: World) => T,
  options: { readonly saved?: boolean } = {},
): Resource<T> {
  checkOptions(`Resource ${name}`, options, ['saved']);
  checkFunction(`What creates resource ${name}`, create);
  return markOwn({ name, create, saved: options.saved ?? true });
}

/** A resource that snapshots do not copy: a cache, a device's state, or one with a stored form of its own. */
export function defineLocal<T>(
  name: string,
  create: (world: World) => T,
  assetsIn: (value: T) => unknown = () => undefined,
): Resource<T> {
  return markOwn({ name, create, saved: false, assetsIn });
}

export function checkResource(resource: Resource<unknown>): void {
  if (typeof resource?.create !== 'function' || isForeign(resource))
    refuse('A resource', 'from defineResource', resource);
}
