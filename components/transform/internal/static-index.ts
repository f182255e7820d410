import type { DrawList } from '../../../src/draw/draw-list.ts';
import type { AnyComponent } from '../../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import { includeDisabled, without } from '../../../src/ecs/query.ts';
import type { World } from '../../../src/ecs/world.ts';
import { LooseGrid } from '../../../src/math/loose-grid.ts';
import { createPose } from '../../../src/math/pose.ts';
import { DrawnPoses, Static, Transform } from '../transform.ts';
import { FixedListeners, isFixed } from './composing.ts';

/** The rows that a view was last given, with all that they depend on, so that they can be given again. */
interface RowsInView {
  readonly version: number;
  readonly cells: readonly (readonly number[])[];
  readonly statics: readonly Row[];
  moving?: readonly Row[];
  rows: readonly Row[];
}

/**
 * Keeps the `Static` entities that have some component in a grid, so that those out of view cost nothing. It hears of
 * changes through the world's hooks, and so misses writes to columns.
 */
export class StaticIndex {
  /** Has an entity filed afresh, since something else that its reach depends on has changed. */
  readonly mark: (entity: Entity) => void;
  private readonly world: World;
  private readonly component: AnyComponent;
  private readonly reachOf: (row: Row) => number;
  private grid = new LooseGrid();
  /** The static entities that the grid cannot hold. */
  private readonly unfiled = new Set<Row>();
  private readonly stale = new Set<Row>();
  private readonly answers = new WeakMap<DrawList, RowsInView>();
  private restores = -1;
  private version = 0;

  /** `reachOf` gives how far an entity shows from its place, or Infinity. */
  constructor(world: World, component: AnyComponent, reachOf: (row: Row) => number) {
    this.world = world;
    this.component = component;
    this.reachOf = reachOf;
    const statics = world.registry.store(Static);
    const mark = (this.mark = (entity: Entity): void =>
      void (world.registry.has(rowOf(entity), statics) && this.stale.add(rowOf(entity))));
    world.resource(FixedListeners).push((row) => this.stale.add(row));
    for (const watched of [Static, component]) {
      world.onAdd(watched, mark);
      world.onRemove(watched, mark);
    }
    for (const watched of [Transform, component]) world.onSetOf(watched, { marker: Static }, mark);
  }

  /**
   * The enabled entities that have the component, in row order. Static ones that are surely out of view are left out.
   */
  rowsFor(list: DrawList): readonly Row[] {
    const { world } = this;
    const moving = world.query(this.component, without(Static)).rows;
    const { version } = world.registry.store(Static);
    if (version === 0) return moving;
    this.refresh();
    const cells = this.grid.search(list.view);
    let answer = this.answers.get(list);
    const isCurrent =
      answer?.version === this.version + version &&
      answer.cells.length === cells.length &&
      answer.cells.every((cell, i) => cell === cells[i]);
    if (!answer || !isCurrent) {
      const found: number[] = [...this.unfiled];
      for (const cell of cells) for (const row of cell) found.push(row);
      const sorted = new Int32Array(found).sort();
      const statics: Row[] = [];
      for (const row of sorted as Iterable<Row>) if (!world.registry.isDisabled(row)) statics.push(row);
      this.answers.set(list, (answer = { version: this.version + version, cells, statics, rows: statics }));
    }
    if (answer.moving !== moving) answer.rows = merged(answer.statics, (answer.moving = moving));
    return answer.rows;
  }

  private refresh(): void {
    const { world, stale, unfiled } = this;
    if (this.restores !== world.registry.restores) {
      this.restores = world.registry.restores;
      this.grid = new LooseGrid();
      unfiled.clear();
      this.version++;
      for (const row of world.query(this.component, Static, includeDisabled).rows) stale.add(row);
    }
    if (stale.size === 0) return;
    const pose = createPose();
    for (const row of stale) {
      this.grid.remove(row);
      unfiled.delete(row);
      if (!world.has(row, Static) || !world.has(row, this.component)) continue;
      const { x, y, z } = world.resource(DrawnPoses).read(row, pose);
      // An ancestor that is not static may move at any time.
      if (!isFixed(world, row) || !this.grid.insert(row, x, y, z, this.reachOf(row))) unfiled.add(row);
    }
    stale.clear();
    this.version++;
  }
}

function merged(a: readonly Row[], b: readonly Row[]): readonly Row[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const rows: Row[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;)
    rows.push(j === b.length || (i < a.length && a[i] < b[j]) ? a[i++] : b[j++]);
  return rows;
}
