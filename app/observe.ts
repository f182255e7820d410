import { checkWorld } from '../src/ecs/check-world.ts';
import { isComponent, type Component, type Schema, type Values } from '../src/ecs/component.ts';
import type { Entity, Row } from '../src/ecs/entity.ts';
import { includeDisabled } from '../src/ecs/query.ts';
import { checkResource, type Resource } from '../src/ecs/resource.ts';
import type { World } from '../src/ecs/world.ts';
import { checkFunction, GloamError, messageOf } from '../src/errors.ts';
import { copyFields, isSameData } from '../src/snapshot/data.ts';
import { isPlain } from '../src/snapshot/graph.ts';

/** A value of a game that a page can follow. It is a Svelte store, and has what React's `useSyncExternalStore` takes. */
export interface Observed<Value> {
  /** A copy of the value as it is now. It is the same object until the value changes. */
  readonly get: () => Value;
  /** Calls `listener` at once, and then after each frame in which the value has changed. Returns a function that stops it. */
  readonly subscribe: (listener: (value: Value) => void) => () => void;
}

/** Follows one entity's component, which is `undefined` while the entity lacks it or is gone. */
export function observe<S extends Schema>(
  world: World,
  component: Component<S>,
  target: Entity | Row,
): Observed<Values<S> | undefined>;
/** Follows a component on every entity that has it. Disabled entities count. */
export function observe<S extends Schema>(
  world: World,
  component: Component<S>,
): Observed<readonly (readonly [entity: Entity, values: Values<S>])[]>;
/** Follows a resource, or only what `select` takes from it. */
export function observe<T, Selected = T>(
  world: World,
  resource: Resource<T>,
  select?: (value: T) => Selected,
): Observed<Selected>;
export function observe(world: World, source: Component | Resource<unknown>, which?: unknown): Observed<unknown> {
  checkWorld('observe', world);
  const read = readerOf(world, source, which);
  let copy = copyOf(read());
  const get = (): unknown => {
    if (world.isDestroyed) return copy;
    const now = read();
    return isSameData(now, copy) ? copy : (copy = copyOf(now));
  };
  const subscribe = (listener: (value: unknown) => void): (() => void) => {
    checkFunction('A subscriber', listener);
    let told = get();
    let isStopped = false;
    listener(told);
    const unwatch = world.watch({
      frameEnded() {
        try {
          if (!isStopped && !Object.is(get(), told)) listener((told = copy));
        } catch (cause) {
          world.warn(
            new GloamError('invalid-state', `A subscriber to ${source.name} threw: ${messageOf(cause)}`, { cause }),
          );
        }
      },
    });
    return () => {
      isStopped = true;
      unwatch();
    };
  };
  return { get, subscribe };
}

function readerOf(world: World, source: Component | Resource<unknown>, which: unknown): () => unknown {
  if (isComponent(source)) {
    if (which === undefined) {
      const query = world.query(source, includeDisabled);
      return () => query.rows.map((row) => [world.entity(row), world.get(row, source)]);
    }
    const entity = world.entity(which as Entity);
    return () => (world.has(entity, source) ? world.get(entity, source) : undefined);
  }
  checkResource(source);
  if (which !== undefined) {
    const select = checkFunction('What selects from a resource', which as (value: unknown) => unknown);
    return () => select(world.resource(source));
  }
  return () => {
    const value = world.resource(source);
    // An instance of a class would be compared only by identity.
    const isInstance = Object.prototype.toString.call(value) === '[object Object]';
    return isInstance ? { ...(value as object) } : value;
  };
}

/** The game changes its data in place, so only a copy can tell what it was. */
function copyOf(value: unknown): unknown {
  return isPlain(value) ? copyFields(value) : (copyFields({ value }) as { value: unknown }).value;
}
