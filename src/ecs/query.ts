import { markOwn } from '../errors.ts';
import { checkComponent, type AnyComponent } from './component.ts';
import type { Row } from './entity.ts';
import type { Registry } from './registry.ts';
import type { Store } from './store.ts';

/** A term of a query that is not a component: `without(...)` or `includeDisabled`. */
export interface QueryFilter {
  /** The component that it leaves out. */
  readonly excluded?: AnyComponent;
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
  private snapshot: readonly Row[] = [];
  private snapshotVersion = -1;

  /** @internal */
  constructor(registry: Registry, terms: readonly QueryTerm[]) {
    this.registry = registry;
    this.allowsDisabled = terms.includes(includeDisabled);
    for (const term of terms) {
      if (term === includeDisabled) continue;
      const excluded = (term as QueryFilter | undefined)?.excluded;
      if (excluded) this.none.push(registry.store(excluded));
      else this.all.push(registry.store(term as AnyComponent));
    }
  }

  /** The rows that match now. The array never changes, so it is the fastest way through a loop that despawns nothing. */
  get rows(): readonly Row[] {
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
    const candidates = this.registry.match(this.all, this.none);
    const { rowCount } = this.registry;
    if (candidates.length * 32 < rowCount) return candidates.filter((row) => this.admits(row)).sort((a, b) => a - b);
    const marks = new Uint8Array(rowCount);
    for (const row of candidates) marks[row] = 1;
    const rows: Row[] = [];
    for (let row = 1 as Row; row < rowCount; row++) if (marks[row] && this.admits(row)) rows.push(row);
    return rows;
  }
}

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

  find(registry: Registry, terms: readonly QueryTerm[], depth = 0): Query {
    if (depth === terms.length) return (this.query ??= new Query(registry, terms));
    let next = this.longer.get(terms[depth]);
    if (!next) this.longer.set(terms[depth], (next = new QueryCache()));
    return next.find(registry, terms, depth + 1);
  }
}
