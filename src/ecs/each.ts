import { checkFunction, GloamError, refuse } from '../errors.ts';
import { isComponent, type Component, type Schema, type Values } from './component.ts';
import type { Entity, Row } from './entity.ts';
import type { Query, QueryTerm } from './query.ts';
import { Position, ViewCursor } from './view.ts';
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

/** A position for each depth of nesting, of which the first `depth` are in use. */
const positions: Position[] = [];
let depth = 0;

export function runLoop(world: World, terms: readonly QueryTerm[], visit: Visitor): void {
  const query = world.query(...terms);
  const cursors: ViewCursor[] = [];
  const position = (positions[depth++] ??= new Position());
  try {
    for (const term of terms)
      if (isComponent(term)) cursors.push(ViewCursor.open(world, world.registry.store(term), position));
    const departed = query.departed();
    visitRows(
      world,
      query,
      query.rows,
      position,
      cursors.map(({ view }) => view),
      visit,
    );
    for (const entity of departed) visit(entity);
  } finally {
    depth--;
    // In this order, the next loop gets each view in the same role.
    for (let i = cursors.length - 1; i >= 0; i--) cursors[i].close();
  }
}

function visitRows(
  { registry, hierarchy }: World,
  query: Query,
  rows: readonly Row[],
  position: Position,
  views: unknown[],
  visit: Visitor,
): void {
  const { version } = registry;
  const count = views.length;
  const [a, b, c, d] = views;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (registry.version !== version && !(registry.aliveSince(row, version) && query.matches(row))) continue;
    position.row = row;
    position.marks = hierarchy.marksOf(row);
    const entity: Entity = registry.entity(row);
    // Spreading the arguments would double the cost of a short callback.
    if (count === 2) visit(a, b, entity);
    else if (count === 1) visit(a, entity);
    else if (count === 3) visit(a, b, c, entity);
    else if (count === 4) visit(a, b, c, d, entity);
    else {
      views[count] = entity;
      visit(...views);
    }
  }
}
