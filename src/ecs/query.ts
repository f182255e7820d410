import { markOwn } from '../errors.ts';
import { checkComponent, type AnyComponent } from './component.ts';
import type { Entity, Row } from './entity.ts';
import type { Registry } from './registry.ts';
import type { Store } from './store.ts';
import type { World } from './world.ts';

/** What a filter such as `changed` lets through in one run of a system. */
export interface News {
  /** In order. */
  readonly rows: readonly Row[];
  /** Those that have been despawned, and so have no rows. */
  readonly departed: readonly Entity[];
  /** The registry's version when it was worked out. */
  readonly version: number;
}

/** A term of a query that is not a component: `without`, `added`, `changed`, `removed` or `includeDisabled`. */
export interface QueryFilter {
  /** The component that it leaves out. */
  readonly excluded?: AnyComponent;
  /** @internal The component that it needs. */
  readonly required?: AnyComponent;
  /** @internal What it lets through for the running system. */
  newsFor?(world: World, allowsDisabled: boolean): News;
}

/** An argument of `world.query`. */
export type QueryTerm = AnyComponent | QueryFilter;

/** A query term that lets disabled entities in. */
export const includeDisabled: QueryFilter = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ markOwn({}));

// One filter per component, so that queries can be cached by the identity of their terms.
const exclusions = new WeakMap<AnyComponent, QueryFilter>();

/** A query term that leaves out entities with the component. */
export function without(component: AnyComponent): QueryFilter {
  let filter = exclusions.get(component);
  if (!filter) {
    checkComponent(component);
    exclusions.set(component, (filter = Object.freeze({ excluded: component })));
  }
  return filter;
}

/**
 * The entities that match some terms, in row order. A loop visits each entity that matched when the loop began and
 * still matches when its turn comes, exactly once, whatever the loop spawns, despawns or queries.
 */
export class Query implements Iterable<Row> {
  private readonly registry: Registry;
  private readonly all: Store[] = [];
  private readonly none: Store[] = [];
  private readonly allowsDisabled: boolean;
  /** The ids of the archetypes that match. */
  private readonly archetypes: readonly number[];
  private readonly news: (() => News)[] = [];
  private snapshot: readonly Row[] = [];
  private snapshotVersion = -1;

  /** @internal */
  constructor(world: World, terms: readonly QueryTerm[]) {
    const registry = (this.registry = world.registry);
    this.allowsDisabled = terms.includes(includeDisabled);
    for (const term of terms) {
      if (term === includeDisabled) continue;
      const { excluded, required, newsFor } = (term ?? {}) as QueryFilter;
      if (newsFor) this.news.push(() => newsFor(world, this.allowsDisabled));
      if (excluded) this.none.push(registry.store(excluded));
      else if (required || !newsFor) this.all.push(registry.store(required ?? (term as AnyComponent)));
    }
    this.archetypes = registry.archetypes.matching(this.all, this.none);
  }

  /** The rows that match now. The array never changes, so it is the fastest way through a loop that despawns nothing. */
  get rows(): readonly Row[] {
    if (this.news.length > 0) return this.collectNews();
    if (this.isStale()) {
      this.snapshot = this.collect();
      this.snapshotVersion = this.registry.version;
    }
    return this.snapshot;
  }

  /** How many entities match now. */
  get length(): number {
    return this.rows.length;
  }

  /** The lowest row that matches now, if any. */
  get first(): Row | undefined {
    return this.rows[0];
  }

  /** Visits the rows. */
  [Symbol.iterator](): Iterator<Row> {
    return this.rows.length === 0 ? NO_ROWS : new Cursor(this, this.registry);
  }

  /** @internal */
  matches(row: Row): boolean {
    const { registry } = this;
    if (!this.admits(row)) return false;
    for (const store of this.all) if (!registry.has(row, store)) return false;
    for (const store of this.none) if (registry.has(row, store)) return false;
    return true;
  }

  /** @internal The despawned entities that match. They have no components, so only `removed` finds any. */
  departed(): readonly Entity[] {
    if (this.news.length === 0 || this.all.length > 0) return NO_ENTITIES;
    return this.news.map((read) => read().departed).reduce(common);
  }

  private collectNews(): readonly Row[] {
    const news = this.news.map((read) => read());
    const version = Math.min(...news.map((one) => one.version));
    const rows = news.map((one) => one.rows).reduce(common);
    return rows.filter((row) => this.registry.aliveSince(row, version) && this.matches(row));
  }

  private admits(row: Row): boolean {
    return this.registry.isLive(row) && (this.allowsDisabled || !this.registry.isDisabled(row));
  }

  private isStale(): boolean {
    if (this.registry.version === this.snapshotVersion) return false;
    for (const store of this.all) if (store.version > this.snapshotVersion) return true;
    for (const store of this.none) if (store.version > this.snapshotVersion) return true;
    return this.all.length === 0;
  }

  // Row order reads columns front to back, and does not depend on when the query was first made.
  private collect(): Row[] {
    const { rowCount, archetypes } = this.registry;
    const lists = this.archetypes.map((id) => archetypes.byId[id].rows);
    if (lists.reduce((count, { length }) => count + length, 0) * 32 < rowCount) {
      const few: Row[] = [];
      for (const list of lists) for (const row of list) if (this.admits(row)) few.push(row);
      return few.sort((a, b) => a - b);
    }
    const marks = new Uint8Array(rowCount);
    for (const list of lists) mark(list, marks);
    return this.registry.liveAmong(marks, this.allowsDisabled);
  }
}

function mark(rows: readonly Row[], marks: Uint8Array): void {
  for (let i = 0; i < rows.length; i++) marks[rows[i]] = 1;
}

function common<T>(some: readonly T[], others: readonly T[]): readonly T[] {
  const wanted = new Set(others);
  return some.filter((one) => wanted.has(one));
}

const NO_ENTITIES: readonly Entity[] = [];
const DONE: IteratorResult<Row> = { done: true, value: undefined };
const NO_ROWS: Iterator<Row> = { next: () => DONE };

/** Its own result object too, so that a step allocates nothing. */
class Cursor implements Iterator<Row> {
  value = 0 as Row;
  done = false;
  private index = 0;
  private readonly query: Query;
  private readonly registry: Registry;
  private readonly rows: readonly Row[];
  private readonly version: number;

  constructor(query: Query, registry: Registry) {
    this.query = query;
    this.registry = registry;
    this.rows = query.rows;
    this.version = registry.version;
  }

  next(): IteratorResult<Row> {
    const { index, rows } = this;
    if (index === rows.length || this.registry.version !== this.version) return this.nextMatching();
    this.index = index + 1;
    this.value = rows[index];
    return this as IteratorResult<Row>;
  }

  private nextMatching(): IteratorResult<Row> {
    const { rows, registry, version } = this;
    while (this.index < rows.length) {
      const row = rows[this.index++];
      if (registry.aliveSince(row, version) && this.query.matches(row)) {
        this.value = row;
        return this as IteratorResult<Row>;
      }
    }
    this.done = true;
    return this as IteratorResult<Row>;
  }
}

/** Finds a query by its terms without building a key: one level of maps per term. */
export class QueryCache {
  private query?: Query;
  private readonly longer = new Map<QueryTerm, QueryCache>();

  find(world: World, terms: readonly QueryTerm[], depth = 0): Query {
    if (depth === terms.length) return (this.query ??= new Query(world, terms));
    let next = this.longer.get(terms[depth]);
    if (!next) this.longer.set(terms[depth], (next = new QueryCache()));
    return next.find(world, terms, depth + 1);
  }
}
