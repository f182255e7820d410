// A long list lays out only the rows that matter just now.
import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GuiNode } from '../gui-nodes.ts';
import { Gui } from '../gui-state.ts';
import type { PlacedNode } from './placed-node.ts';

/** A list with more children than this is long. */
export const LONG = 200;
/** So many rows are laid out on each side of those that are wanted, for the focus to move to. */
const SPARE_ROWS = 2;

/** The rows of a long list. Lengths are CSS pixels from the top of the first. */
export interface Rows {
  readonly count: number;
  /** Where a row starts. Each is followed by a gap, and `count` gives the end of the last one's. */
  topOf(index: number): number;
  /** The child that is a row, if there is one yet. */
  childAt(index: number): Row | undefined;
  indexOf(child: Row): number | undefined;
  /** Hears which rows should be there. */
  want?(indices: readonly number[]): void;
}

/** For lists that make their own rows, which the GUI itself does not import. */
export const madeLists: {
  makesRows?(world: World, list: Entity | Row): boolean;
  rowsOf?(world: World, list: PlacedNode): Rows | undefined;
  /** Spawns and despawns rows as the last layout wanted, and tells whether it did. */
  makeRows?(world: World): boolean;
} = {};

/** The rows of a list whose children all exist. Each is measured when it has changed, and not again. */
export class MeasuredRows implements Rows {
  private children: Row[] = [];
  private tops: number[] = [0];
  private readonly indices = new Map<Row, number>();
  private readonly heights = new Map<Row, number | undefined>();
  /** All else that the heights depend on. */
  private setting = '';
  private isStale = true;

  get count(): number {
    return this.children.length;
  }

  topOf(index: number): number {
    return this.tops[index];
  }

  childAt(index: number): Row {
    return this.children[index];
  }

  indexOf(child: Row): number | undefined {
    return this.indices.get(child);
  }

  /** Something has changed in a child, or it has come or gone. */
  touch(child: Row): void {
    this.heights.delete(child);
    this.isStale = true;
  }

  /** `measure` gives a child's height with its margins, or `undefined` if it is hidden. */
  update(world: World, list: PlacedNode, width: number, measure: (child: Row) => number | undefined): this {
    const { heights, indices } = this;
    const { entity, values, scale, adjust, isScaled, area } = list;
    const setting = [
      entity,
      width,
      scale,
      adjust,
      isScaled,
      area.width,
      area.height,
      values.gap,
      values.stretch,
    ].join();
    if (setting !== this.setting) heights.clear();
    else if (!this.isStale) return this;
    this.children = [];
    this.tops = [0];
    indices.clear();
    for (const child of world.hierarchy.childrenOf(rowOf(entity))) {
      if (!heights.has(child)) heights.set(child, world.has(child, GuiNode) ? measure(child) : undefined);
      const height = heights.get(child);
      if (height === undefined) continue;
      indices.set(child, this.children.push(child) - 1);
      this.tops.push(this.tops[this.tops.length - 1] + height + values.gap * scale[1]);
    }
    this.setting = setting;
    this.isStale = false;
    return this;
  }
}

/** The indices of the rows to lay out, in order: those in view, those with the focus or a pointer, and the two ends. */
export function rowsWanted(world: World, list: PlacedNode, rows: Rows, top: number, bottom: number): number[] {
  const wanted = new Set([0, rows.count - 1]);
  const add = (first: number, last: number): void => {
    for (let i = first - SPARE_ROWS; i <= last + SPARE_ROWS; i++) wanted.add(i);
  };
  add(rowAt(rows, top), rowAt(rows, bottom));
  const { focused, grips, focusTrail } = world.resource(Gui);
  for (const held of [focused, ...focusTrail.waiting, ...[...grips.values()].map(({ node }) => node.entity)]) {
    const child = held !== undefined && world.alive(held) ? childHolding(world, list.entity, held) : undefined;
    const index = child === undefined ? undefined : rows.indexOf(child);
    if (index !== undefined) add(index, index);
  }
  return [...wanted].filter((i) => i >= 0 && i < rows.count).sort((a, b) => a - b);
}

/** The child of a list that an entity is, or lies in. */
export function childHolding({ hierarchy }: World, list: Entity, entity: Entity): Row | undefined {
  let row: Row | undefined = rowOf(entity);
  while (row !== undefined && hierarchy.parentOf(row) !== rowOf(list)) row = hierarchy.parentOf(row);
  return row;
}

function rowAt(rows: Rows, y: number): number {
  let [low, high] = [0, rows.count];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (rows.topOf(middle) > y) high = middle;
    else low = middle;
  }
  return low;
}
