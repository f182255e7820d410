import { checkFieldNames } from '../../src/ecs/column-copies.ts';
import { checkComponent, type AnyComponent, type Component, type Schema } from '../../src/ecs/component.ts';
import type { News, QueryFilter } from '../../src/ecs/query.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, markOwn } from '../../src/errors.ts';
import { ChangeReader, ChangeReaders, keyOf, type Question } from './internal/change-reader.ts';

/** A query term for the entities that have gained a component since the running system last asked. */
export function added(component: AnyComponent): QueryFilter {
  checkComponent(component);
  return filterFor('added', component, []);
}

/**
 * A query term for the entities that have gained a component, or another value in one of its fields, since the running
 * system last asked. With a list of fields, only those count. It notices any write, even one to a column.
 */
export function changed<S extends Schema>(
  component: Component<S>,
  fields?: readonly (keyof NoInfer<S> & string)[],
): QueryFilter {
  checkComponent(component);
  return filterFor(
    'changed',
    component,
    fields === undefined ? undefined : checkFieldNames(component, fields).toSorted(),
  );
}

/**
 * A query term for the entities that have lost a component since the running system last asked. `world.each` also gives
 * those that were despawned with it, unless another term needs a component.
 */
export function removed(component: AnyComponent): QueryFilter {
  checkComponent(component);
  return filterFor('removed', component, []);
}

// One filter for each question, so that queries can be cached by the identity of their terms.
const filters = new WeakMap<AnyComponent, Map<string, QueryFilter>>();

function filterFor(kind: Question['kind'], component: AnyComponent, fields: Question['fields']): QueryFilter {
  const known = filters.get(component) ?? new Map<string, QueryFilter>();
  const key = kind + JSON.stringify(fields);
  const newsFor = (world: World, allowsDisabled: boolean): News => {
    const system = world.running?.name ?? refuseOutsideSystem(kind, component);
    return readerOf(world, component, { system, kind, component: component.name, fields, allowsDisabled }).read();
  };
  const required = kind === 'removed' ? undefined : component;
  const filter = known.get(key) ?? Object.freeze(markOwn({ required, newsFor }));
  filters.set(component, known.set(key, filter));
  return filter;
}

function readerOf(world: World, component: AnyComponent, question: Question): ChangeReader {
  const { byKey, unmet } = world.resource(ChangeReaders);
  const key = keyOf(question);
  let reader = byKey.get(key);
  if (reader) return reader;
  byKey.set(key, (reader = new ChangeReader(world, world.registry.store(component), question)));
  const saved = unmet.get(key);
  if (saved) reader.restore(saved, []);
  unmet.delete(key);
  return reader;
}

function refuseOutsideSystem(kind: string, { name }: AnyComponent): never {
  throw new GloamError(
    'invalid-state',
    `${kind}(${name}) tells a system what is new to it, but no system is running. Elsewhere, use trackChanges or a hook.`,
  );
}
