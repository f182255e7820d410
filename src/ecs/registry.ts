import { GloamError } from '../errors.ts';
import { grown } from '../math/buffers.ts';
import { Archetypes, type Archetype } from './archetypes.ts';
import { checkComponent, gameComponents, type AnyComponent } from './component.ts';
import { ROW_LIMIT, rowOf, type Entity, type Row } from './entity.ts';
import { Store } from './store.ts';

/** Hears of every entity that comes or goes, whatever its components. */
export interface RowWatcher {
  born(row: Row): void;
  died(row: Row): void;
  /** A load has put in all its entities, of which `born` has not heard. */
  restored(): void;
}

const RECENT_STORES = 4;

/** Which entities exist, which components they have, and whether they are enabled. */
export class Registry {
  /** One more than the highest row ever used. */
  rowCount = 1;
  /** Counts every change that could alter a query. */
  version = 0;
  /** How often a snapshot has replaced everything, which no hook tells of. */
  restores = 0;
  /** The rows that wait to be reused. The last goes first. */
  readonly freeRows: Row[] = [];
  readonly stores = new Map<AnyComponent, Store>();
  readonly archetypes = new Archetypes();
  /** Hears of each new row, before it has any component. */
  onCreate: ((row: Row) => void) | undefined = undefined;
  watchers: RowWatcher[] = [];
  /** The views of the loops that are running. */
  readonly openViews: { refresh(): void }[] = [];
  /** A loop asks for the same few stores again and again, and these are quicker to search than the map. */
  private readonly recentStores: Store[] = [];
  private nextRecent = 0;
  /** Per row: the live entity, or else the negative of the last one. */
  private readonly entities: number[] = [0];
  /** Per row: the version at which its entity was made. */
  private readonly births: number[] = [0];
  private disabled = new Uint8Array(1);
  /** Per row: its archetype, and its index in that one's rows. A free row is listed in none. */
  private readonly archetypeOf: Archetype[] = [this.archetypes.bare];
  private places = new Int32Array(1);
  private readonly deadRows: Row[] = [];
  /** Those that listeners despawned. They are freed after a system's own, since recordings depend on the order of reuse. */
  private readonly lateRows: Row[] = [];

  /** Per row: how many entities it has held. */
  get generations(): number[] {
    return this.entities.map((entity) => Math.floor(Math.abs(entity) / ROW_LIMIT));
  }

  store(component: AnyComponent): Store {
    const { recentStores } = this;
    for (let i = 0; i < recentStores.length; i++) if (recentStores[i].definition === component) return recentStores[i];
    const store = this.stores.get(component) ?? this.createStore(component);
    recentStores[this.nextRecent] = store;
    this.nextRecent = (this.nextRecent + 1) % RECENT_STORES;
    return store;
  }

  /** The store of a component that an entity is about to get. */
  use(component: AnyComponent): Store {
    const store = this.store(component);
    if (!store.isInUse) this.checkName(component, ({ isInUse }) => isInUse);
    store.isInUse = true;
    return store;
  }

  /** The stores that their names stand for: of two with one name, that in use, or else the game's. */
  namedStores(): Store[] {
    const rank = ({ isInUse, definition }: Store): number => 2 * +isInUse + +gameComponents.has(definition);
    const ranked = [...this.stores.values()].sort((a, b) => rank(a) - rank(b));
    return [...new Map(ranked.map((store) => [store.definition.name, store])).values()];
  }

  create(): Row {
    const row = this.freeRows.pop() ?? this.addRow();
    this.entities[row] = ROW_LIMIT - this.entities[row];
    this.births[row] = ++this.version;
    this.disabled[row] = 0;
    this.join(row, this.archetypes.bare);
    this.onCreate?.(row);
    for (let i = 0; i < this.watchers.length; i++) this.watchers[i].born(row);
    return row;
  }

  /** The entity is dead at once, but its row is not reused before `recycle`. */
  kill(row: Row, isLate = false): void {
    if (!this.isLive(row)) return;
    this.entities[row] = -this.entities[row];
    this.touch(row);
    (isLate ? this.lateRows : this.deadRows).push(row);
    for (const store of this.storesOf(row)) store.tell(row, false);
    for (let i = 0; i < this.watchers.length; i++) this.watchers[i].died(row);
  }

  recycle(): void {
    const { deadRows, lateRows } = this;
    if (deadRows.length + lateRows.length === 0) return;
    // Emptying a list by its length would give up its memory, which the next despawn needs again.
    for (let i = 0; i < deadRows.length; i++) this.free(deadRows[i]);
    for (let i = 0; i < lateRows.length; i++) this.free(lateRows[i]);
    while (deadRows.length > 0) deadRows.pop();
    while (lateRows.length > 0) lateRows.pop();
  }

  /** Fills an empty registry with bare entities, so that it hands out the same ones next as the one that was saved. */
  restore(generations: readonly number[], freeRows: readonly Row[]): void {
    this.recycle();
    this.archetypes.byId.forEach(({ rows }) => (rows.length = 0));
    this.restores++;
    const { watchers } = this;
    this.watchers = [];
    this.rowCount = this.entities.length = 1;
    this.freeRows.length = 0;
    for (let row = 1; row < generations.length; row++) {
      this.create();
      this.entities[row] = generations[row] * ROW_LIMIT + row;
    }
    for (const row of freeRows) this.kill(row);
    this.recycle();
    this.watchers = watchers;
  }

  alive(target: Entity | Row): boolean {
    if (!Number.isInteger(target) || target <= 0) return false;
    return target < ROW_LIMIT ? this.entities[target] > 0 : this.entities[rowOf(target)] === target;
  }

  /** The live entity of a row, or 0. */
  entity(row: Row): Entity {
    const entity = this.entities[row];
    return (entity < 0 ? 0 : entity) as Entity;
  }

  isLive(row: Row): boolean {
    return this.entities[row] > 0;
  }

  /** Whether the row holds the same live entity as it did at `version`. */
  aliveSince(row: Row, version: number): boolean {
    return this.entities[row] > 0 && this.births[row] <= version;
  }

  isDisabled(row: Row): boolean {
    return this.disabled[row] === 1;
  }

  setDisabled(row: Row, disabled: boolean): void {
    this.disabled[row] = +disabled;
    this.touch(row);
  }

  has(row: Row, { id }: Store): boolean {
    const { members } = this.archetypeOf[row];
    return id < members.length && members[id] === 1;
  }

  attach(row: Row, store: Store): void {
    this.join(row, this.archetypes.extended(this.leave(row), store));
    store.version = ++this.version;
    store.tell(row, true);
  }

  detach(row: Row, store: Store): void {
    this.join(row, this.archetypes.reduced(this.leave(row), store));
    store.release(row);
    store.version = ++this.version;
    store.tell(row, false);
  }

  /** A row's components, in the order that they were added. */
  storesOf(row: Row): readonly Store[] {
    return this.archetypeOf[row].stores;
  }

  /** The matching rows, in no order. They include those that are disabled or wait to be recycled. */
  match(all: readonly Store[], none: readonly Store[]): readonly Row[] {
    const { archetypes } = this;
    return ([] as Row[]).concat(...archetypes.matching(all, none).map((id) => archetypes.byId[id].rows));
  }

  /** The marked rows that hold live entities, in order. */
  liveAmong(marks: Uint8Array, allowsDisabled: boolean): Row[] {
    const { entities, disabled } = this;
    const rows: Row[] = [];
    for (let row = 1 as Row; row < marks.length; row++)
      if (marks[row] === 1 && entities[row] > 0 && (allowsDisabled || disabled[row] === 0)) rows.push(row);
    return rows;
  }

  refreshViews(): void {
    for (let i = 0; i < this.openViews.length; i++) this.openViews[i].refresh();
  }

  private createStore(component: AnyComponent): Store {
    checkComponent(component);
    // Built-in systems ask for components that a game may never have heard of, so that alone takes no name from it.
    this.checkName(component, ({ definition }) => gameComponents.has(definition) === gameComponents.has(component));
    const store = new Store(component, this.stores.size, () => this.refreshViews());
    this.stores.set(component, store);
    return store;
  }

  private checkName({ name }: AnyComponent, clashes: (namesake: Store) => boolean): void {
    for (const store of this.stores.values()) {
      if (store.definition.name !== name || !clashes(store)) continue;
      throw new GloamError('duplicate-name', `Two different components are named "${name}". Rename one.`);
    }
  }

  private addRow(): Row {
    const row = this.rowCount as Row;
    if (row >= ROW_LIMIT)
      throw new GloamError('limit-exceeded', `A world holds at most ${ROW_LIMIT - 1} entities at once.`);
    this.rowCount++;
    this.entities[row] = -row;
    this.disabled = grown(this.disabled, row + 1);
    this.places = grown(this.places, row + 1);
    return row;
  }

  private free(row: Row): void {
    for (const store of this.leave(row).stores) store.release(row);
    this.archetypeOf[row] = this.archetypes.bare;
    this.freeRows.push(row);
  }

  private join(row: Row, archetype: Archetype): void {
    this.archetypeOf[row] = archetype;
    this.places[row] = archetype.rows.push(row) - 1;
  }

  /** Takes a row off its archetype's list, whose last row fills the gap. */
  private leave(row: Row): Archetype {
    const archetype = this.archetypeOf[row];
    const last = archetype.rows.pop() as Row;
    if (last !== row) archetype.rows[(this.places[last] = this.places[row])] = last;
    return archetype;
  }

  private touch(row: Row): void {
    this.version++;
    for (const store of this.storesOf(row)) store.version = this.version;
  }
}
