import { checkFunction, GloamError, refuse } from '../errors.ts';
import { isComponent, type Component, type Schema, type Values } from './component.ts';
import type { Entity } from './entity.ts';
import type { Query, QueryTerm } from './query.ts';
import { ViewCursor } from './view.ts';
import type { World } from './world.ts';

/** A component's fields as `world.each` gives them, to read and to assign. */
export type Fields<S extends Schema> = { -readonly [Name in keyof S]: Values<S>[Name] };

/** A view for each component among the terms of a loop. */
export type Views<Terms extends readonly unknown[]> = Terms extends readonly [infer First, ...infer Rest]
  ? First extends Component<infer S>
    ? [Fields<S>, ...Views<Rest>]
    : Views<Rest>
  : Terms extends readonly []
    ? []
    : unknown[];

export type Visitor = (...viewsAndEntity: unknown[]) => unknown;

export function checkLoop(terms: readonly QueryTerm[], visit: Visitor): void {
  if (!Array.isArray(terms)) refuse('What world.each takes first', 'a list, such as [Transform, Sprite]', terms);
  checkFunction('What world.each takes second', visit);
  // Such a function would go on when its views showed another entity, or would never start.
  if (Symbol.toStringTag in visit) {
    throw new GloamError(
      'invalid-argument',
      'world.each takes a plain function, and not an async one or a generator. Pass the entity to that instead.',
    );
  }
}

export function runLoop(world: World, terms: readonly QueryTerm[], visit: Visitor): void {
  const query = world.query(...terms);
  const cursors: ViewCursor[] = [];
  try {
    for (const term of terms) if (isComponent(term)) cursors.push(ViewCursor.open(world, world.registry.store(term)));
    const departed = query.departed();
    visitRows(world, query, cursors, visit);
    for (const entity of departed) visit(entity);
  } finally {
    // In this order, the next loop gets each view in the same role.
    for (let i = cursors.length - 1; i >= 0; i--) cursors[i].close();
  }
}

function visitRows({ registry, hierarchy }: World, query: Query, cursors: readonly ViewCursor[], visit: Visitor): void {
  const { rows } = query;
  const { version } = registry;
  const count = cursors.length;
  const args: unknown[] = cursors.map(({ view }) => view);
  const [a, b, c, d] = args;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (registry.version !== version && !(registry.aliveSince(row, version) && query.matches(row))) continue;
    const marks = hierarchy.marksOf(row);
    for (let k = 0; k < count; k++) {
      cursors[k].row = row;
      cursors[k].marks = marks;
    }
    const entity: Entity = registry.entity(row);
    // Spreading the arguments would double the cost of a short callback.
    if (count === 2) visit(a, b, entity);
    else if (count === 1) visit(a, entity);
    else if (count === 3) visit(a, b, c, entity);
    else if (count === 4) visit(a, b, c, d, entity);
    else {
      args[count] = entity;
      visit(...args);
    }
  }
}
