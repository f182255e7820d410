import { ColumnCopies, takeUntold } from '../../../src/ecs/column-copies.ts';
import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import { includeDisabled, type News, type Query } from '../../../src/ecs/query.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { Store } from '../../../src/ecs/store.ts';
import type { World } from '../../../src/ecs/world.ts';

/** What one system asks about one component. */
export interface Question {
  readonly system: string;
  readonly kind: 'added' | 'changed' | 'removed';
  readonly component: string;
  /** Those whose changes count, or `undefined` for all. */
  readonly fields: readonly string[] | undefined;
  readonly allowsDisabled: boolean;
}

/** What a system has yet to be told. */
export interface SavedReader extends Question {
  readonly untold: readonly Row[];
  readonly lost: readonly Entity[];
  /** The values that it last saw, where they differ from the present ones. They may yet be written back. */
  readonly before: readonly (readonly [row: Row, field: string, value: unknown])[];
}

export const keyOf = ({ system, kind, component, fields, allowsDisabled }: Question): string =>
  JSON.stringify([system, kind, component, fields, allowsDisabled]);

export const ChangeReaders = defineLocal('ChangeReaders', () => ({
  byKey: new Map<string, ChangeReader>(),
  /** Restored ones, about a component that this world has yet to meet. */
  unmet: new Map<string, SavedReader>(),
}));

/** Answers one question, from how the component differs from when it was last asked. */
export class ChangeReader {
  private readonly world: World;
  private readonly store: Store;
  private readonly question: Question;
  private readonly query: Query;
  private readonly copies: ColumnCopies;
  /** Per row: whether the system knows of its component. */
  private readonly isTold = [false];
  /** For `removed`, per row: the entity that it knows of there. */
  private readonly known = [0 as Entity];
  private lost: Entity[] = [];
  private news: News | undefined = undefined;
  private answeredIn = -1;

  constructor(world: World, store: Store, question: Question) {
    this.world = world;
    this.store = store;
    this.question = question;
    this.query = world.query(store.definition, ...(question.allowsDisabled ? [includeDisabled] : []));
    this.copies = new ColumnCopies(store, question.fields ?? Object.keys(store.columns));
    store.observers.push(this.observe);
  }

  /** The same for the whole of one run of a system. */
  read(): News {
    const { world } = this;
    if (this.news && this.answeredIn === world.runs) return this.news;
    this.answeredIn = world.runs;
    const rows = this.catchUp(this.query.rows);
    const { version } = world.registry;
    return (this.news = this.question.kind === 'removed' ? this.takeLost(version) : { rows, departed: [], version });
  }

  save(): SavedReader {
    const untold = new Set<Row>();
    const before: [Row, string, unknown][] = [];
    for (const row of this.world.query(this.store.definition, includeDisabled).rows) {
      if (!this.isTold[row]) untold.add(row);
      for (const { name, column, copy } of this.isTold[row] ? this.copies.fields : []) {
        if (column[row] === copy[row] || Object.is(column[row], copy[row])) continue;
        // An object may be an asset that has been unloaded since.
        if (Object(copy[row]) === copy[row]) untold.add(row);
        else before.push([row, name, copy[row]]);
      }
    }
    const { system, kind, component, fields, allowsDisabled } = this.question;
    return { system, kind, component, fields, allowsDisabled, untold: [...untold], lost: [...this.lost], before };
  }

  /** `rows` are those that had the component when it was saved. */
  restore({ untold, lost, before }: SavedReader, rows: readonly Row[]): void {
    this.catchUp(rows);
    this.lost = [...lost];
    for (const row of untold) if (this.isTold[row]) this.isTold[row] = false;
    for (const [row, field, value] of before) {
      const found = this.copies.fields.find(({ name }) => name === field);
      if (found && this.isTold[row]) found.copy[row] = value;
    }
  }

  stop(): void {
    this.store.observers.splice(this.store.observers.indexOf(this.observe), 1);
  }

  private readonly observe = (row: Row, hasGained: boolean): void => {
    if (hasGained || row >= this.isTold.length || !this.isTold[row]) return;
    this.isTold[row] = false;
    if (this.question.kind === 'removed') this.lost.push(this.known[row]);
  };

  /** Gives the rows that are new or different. */
  private catchUp(rows: readonly Row[]): readonly Row[] {
    const { isTold, known } = this;
    const { registry } = this.world;
    while (isTold.length < registry.rowCount) isTold.push(false);
    this.copies.compare(rows, isTold);
    const untold = takeUntold(rows, isTold);
    if (this.question.kind !== 'removed') return untold;
    while (known.length < isTold.length) known.push(0 as Entity);
    for (const row of untold) known[row] = registry.entity(row);
    return untold;
  }

  /** A disabled entity waits until it is enabled or despawned. */
  private takeLost(version: number): News {
    const { world, lost } = this;
    const waits = (entity: Entity): boolean =>
      !this.question.allowsDisabled && world.alive(entity) && !world.enabled(entity);
    this.lost = lost.filter(waits);
    const rows = lost.filter((entity) => world.alive(entity) && !waits(entity)).map(rowOf);
    return { rows: rows.sort((a, b) => a - b), departed: lost.filter((entity) => !world.alive(entity)), version };
  }
}
