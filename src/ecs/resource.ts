import type { World } from './world.ts';

/** A value that each world has one of. */
export interface Resource<T> {
  readonly name: string;
  create(world: World): T;
}

/** Defines a resource. `create` runs the first time that a world is asked for it. */
export function defineResource<T>(name: string, create: (world: World) => T): Resource<T> {
  return { name, create };
}
