import * as bitecs from 'bitecs';
import { GloamError } from '../errors.ts';
import { checkComponent, type AnyComponent } from './component.ts';
import { ROW_LIMIT, rowOf, type Entity, type Row } from './entity.ts';
import { Store } from './store.ts';

/** Some components, and what they become with one more. */
interface ComponentSet {
  readonly stores: readonly Store[];
  readonly with: Map<Store, ComponentSet>;
}

function extended(kind: ComponentSet, store: Store): ComponentSet {
  let next = kind.with.get(store);
  if (!next) kind.with.set(store, (next = { stores: [...kind.stores, store], with: new Map() }));
  return next;
}

/** Which entities exist and which components they have: bitecs, plus generations and the enabled flag. */
export class Registry {
  /** One more than the highest row ever used. */
  rowCount = 1;
  /** Counts every change that could alter a query. */
  version = 0;
  /** How often a snapshot has replaced everything, which no hook tells of. */
  restores = 0;
  /** Per row: how many entities it has held. */
  readonly generations: number[] = [0];
  /** The rows that wait to be reused, in the order that bitecs keeps them: the last goes first. */
  readonly freeRows: Row[] = [];
  readonly stores = new Map<AnyComponent, Store>();
  /** Hears of each new row, before it has any component. */
  onCreate: ((row: Row) => void) | undefined = undefined;
  /** Per row: the live entity, or 0. */
  private readonly entities: number[] = [0];
  /** Per row: the version at which its entity was made. */
  private readonly births: number[] = [0];
  private readonly disabled: boolean[] = [false];
  private ecs = bitecs.createWorld();
  private readonly deadRows: Row[] = [];
  /** Those that listeners despawned. They are freed after a system's own, since recordings depend on the order of reuse. */
  private readonly lateRows: Row[] = [];
  /** Per row: its components in the order that they were added. Rows that are alike share one list. */
  private readonly kinds: ComponentSet[];
  private readonly bare: ComponentSet = { stores: [], with: new Map() };

  constructor() {
    this.kinds = [this.bare];
  }

  store(component: AnyComponent): Store {
    let store = this.stores.get(component);
    if (!store) {
      checkComponent(component);
      for (const { name } of this.stores.keys()) {
        if (name !== component.name) continue;
        throw new GloamError('duplicate-name', `Two different components are named "${name}". Rename one.`);
      }
      this.stores.set(component, (store = new Store(component)));
    }
    return store;
  }

  create(): Row {
    const row = bitecs.addEntity(this.ecs) as Row;
    if (row >= ROW_LIMIT) {
      bitecs.removeEntity(this.ecs, row);
      throw new GloamError('limit-exceeded', `A world holds at most ${ROW_LIMIT - 1} entities at once.`);
    }
    this.freeRows.pop();
    const generation = row < this.rowCount ? this.generations[row] + 1 : 1;
    this.generations[row] = generation;
    this.entities[row] = generation * ROW_LIMIT + row;
    this.births[row] = ++this.version;
    this.disabled[row] = false;
    this.kinds[row] = this.bare;
    this.rowCount = Math.max(this.rowCount, row + 1);
    this.onCreate?.(row);
    return row;
  }

  /** The entity is dead at once, but its row is not reused before `recycle`. */
  kill(row: Row, isLate = false): void {
    this.entities[row] = 0;
    this.touch(row);
    (isLate ? this.lateRows : this.deadRows).push(row);
  }

  recycle(): void {
    if (this.deadRows.length + this.lateRows.length === 0) return;
    for (const row of this.lateRows.splice(0)) this.deadRows.push(row);
    for (const row of this.deadRows) {
      for (const store of this.storesOf(row)) store.release(row);
      bitecs.removeEntity(this.ecs, row);
      this.kinds[row] = this.bare;
      this.freeRows.push(row);
    }
    this.deadRows.length = 0;
  }

  /** Fills an empty registry with bare entities, so that it hands out the same ones next as the one that was saved. */
  restore(generations: readonly number[], freeRows: readonly Row[]): void {
    this.ecs = bitecs.createWorld();
    this.restores++;
    this.rowCount = this.generations.length = this.entities.length = 1;
    this.freeRows.length = 0;
    for (let row = 1; row < generations.length; row++) {
      this.create();
      this.generations[row] = generations[row];
      this.entities[row] = generations[row] * ROW_LIMIT + row;
    }
    for (const row of freeRows) this.kill(row);
    this.recycle();
  }

  alive(target: Entity | Row): boolean {
    if (!Number.isInteger(target) || target <= 0) return false;
    return target < ROW_LIMIT ? this.entities[target] > 0 : this.entities[rowOf(target)] === target;
  }

  entity(row: Row): Entity {
    return this.entities[row] as Entity;
  }

  isLive(row: Row): boolean {
    return this.entities[row] > 0;
  }

  /** Whether the row holds the same live entity as it did at `version`. */
  aliveSince(row: Row, version: number): boolean {
    return this.entities[row] > 0 && this.births[row] <= version;
  }

  isDisabled(row: Row): boolean {
    return this.disabled[row];
  }

  setDisabled(row: Row, disabled: boolean): void {
    this.disabled[row] = disabled;
    this.touch(row);
  }

  has(row: Row, store: Store): boolean {
    return this.kinds[row].stores.includes(store);
  }

  attach(row: Row, store: Store): void {
    bitecs.addComponent(this.ecs, row, store);
    this.kinds[row] = extended(this.kinds[row], store);
    store.version = ++this.version;
  }

  detach(row: Row, store: Store): void {
    bitecs.removeComponent(this.ecs, row, store);
    this.kinds[row] = this.storesOf(row)
      .filter((other) => other !== store)
      .reduce(extended, this.bare);
    store.release(row);
    store.version = ++this.version;
  }

  storesOf(row: Row): readonly Store[] {
    return this.kinds[row].stores;
  }

  /** bitecs's live, unordered list of matching rows. It includes those that are disabled or wait to be recycled. */
  match(all: readonly Store[], none: readonly Store[]): readonly Row[] {
    if (all.length === 0) {
      const rows = bitecs.getAllEntities(this.ecs) as Row[];
      return rows.filter((row) => !none.some((store) => this.has(row, store)));
    }
    const terms = none.length > 0 ? [...all, bitecs.Not(...none)] : [...all];
    return bitecs.query(this.ecs, terms) as readonly Row[];
  }

  private touch(row: Row): void {
    this.version++;
    for (const store of this.storesOf(row)) store.version = this.version;
  }
}
