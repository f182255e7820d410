import { $internal, type InternalWorld, type Query, type World } from 'bitecs';
import type { Row } from '../ecs/entity.ts';
import type { Registry } from '../ecs/registry.ts';

/**
 * Makes the queries of a bitecs world behave as Gloam's do. Their own result is a live list in an order that depends on
 * the past, so a loaded game would differ from the saved one, and a query inside a loop that removes would skip entities.
 */
export function steadyQueries(world: World, registry: Registry, isMuted: () => boolean): void {
  const { queries } = (world as InternalWorld)[$internal];
  const add = queries.add.bind(queries);
  queries.add = (query) => add(steady(query, registry, isMuted));
}

function steady(query: Query, registry: Registry, isMuted: () => boolean): Query {
  const own = Object.create(null, { dense: Object.getOwnPropertyDescriptor(query, 'dense') as PropertyDescriptor });
  let result: number[] | Uint32Array | undefined;
  let version = -1;
  const collect = (compare?: (a: number, b: number) => number): void => {
    const ids = Uint32Array.from(own.dense as number[])
      .filter((id) => !query.toRemove.has(id) && !registry.isDisabled(id as Row))
      .sort();
    if (compare) ids.sort(compare);
    result = Array.isArray(own.dense) ? Array.from(ids) : ids;
    version = registry.version;
  };
  for (const observable of [query.addObservable, query.removeObservable]) {
    const { notify } = observable;
    observable.notify = (id) => {
      result = undefined;
      return isMuted() ? {} : notify(id);
    };
  }
  return Object.defineProperties(query, {
    // A `Hierarchy` term sorts the query by depth, and then reads it.
    sort: { value: collect },
    dense: {
      get() {
        if (!result || version !== registry.version) collect();
        return result;
      },
    },
  });
}
