// The rows that a GuiList spawns and despawns.
import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { refuse } from '../../../src/errors.ts';
import { spawnTree } from '../../prefab/prefab.ts';
import { belongWithParent } from '../../scene/scene-ownership.ts';
import { Transform } from '../../transform/transform.ts';
import { GuiList, GuiListRow } from '../gui-list.ts';
import { Gui } from '../gui-state.ts';
import { layoutInputs } from './gui-changes.ts';
import { GuiTrees } from './gui-trees.ts';
import { childHolding, madeLists, type Rows } from './long-lists.ts';
import type { PlacedNode } from './placed-node.ts';

/** The indices that each list was last laid out for, until its rows have been made. */
const WantedRows = defineLocal('GuiWantedRows', () => new Map<Entity, readonly number[]>());

function childrenByIndex(world: World, list: Entity): Map<number, Row> {
  const { index } = world.ownColumns(GuiListRow);
  const children = [...world.hierarchy.childrenOf(rowOf(list))].filter((child) => world.has(child, GuiListRow));
  return new Map(children.map((child) => [index[child], child]));
}

function rowsOf(world: World, { entity, values, scale }: PlacedNode): Rows | undefined {
  if (!world.has(entity, GuiList)) return undefined;
  const { count, rowHeight } = world.get(entity, GuiList);
  const children = childrenByIndex(world, entity);
  return {
    count,
    topOf: (index) => index * (rowHeight + values.gap) * scale[1],
    childAt: (index) => children.get(index),
    indexOf: (child) => (world.has(child, GuiListRow) ? world.get(child, GuiListRow).index : undefined),
    want: (indices) => void world.resource(WantedRows).set(entity, indices),
  };
}

function makeRows(world: World): boolean {
  const wanted = world.resource(WantedRows);
  if (wanted.size === 0) return false;
  const before = world.registry.version;
  // Layouts for a load or a tween also leave their wishes here, so the order and the lists that are shown are settled anew.
  const trees = world.resource(GuiTrees);
  for (const [list, indices] of [...wanted].sort(([a], [b]) => a - b)) {
    if (world.has(list, GuiList) && trees.find(list)) makeRowsOf(world, list, indices);
    wanted.delete(list);
  }
  return world.registry.version !== before;
}

function makeRowsOf(world: World, list: Entity, indices: readonly number[]): void {
  const gui = world.resource(Gui);
  const { row: maker, edition } = world.get(list, GuiList);
  const children = childrenByIndex(world, list);
  const held = [gui.focused, ...gui.focusTrail.waiting].map((entity) => placeOf(world, list, entity));
  for (const [index, child] of children) {
    const made = world.get(child, GuiListRow);
    if (indices.includes(index) && made.edition === edition && made.madeBy === maker) continue;
    children.delete(index);
    world.despawn(child);
  }
  for (const index of indices) {
    if (!maker || children.has(index)) continue;
    const tree = maker(index, world);
    if (!Array.isArray(tree))
      refuse(`What a GuiList's row gives for index ${index}`, 'a list of parts and trees', tree);
    const row = rowOf(
      spawnTree(world, [...tree, GuiListRow({ index, edition, madeBy: maker }), Transform({ parent: list })]),
    );
    for (const member of world.hierarchy.subtree(row)) belongWithParent(world, world.entity(member));
    children.set(index, row);
  }
  const heirOf = (entity: Entity, place: Place | undefined): Entity => {
    const child = place && children.get(place.index);
    const heir = child && world.hierarchy.subtree(child)[place.member];
    return heir && !world.alive(entity) ? world.entity(heir) : entity;
  };
  if (gui.focused !== undefined) gui.focused = heirOf(gui.focused, held[0]);
  gui.focusTrail.waiting = gui.focusTrail.waiting.map((entity, i) => heirOf(entity, held[i + 1]));
}

/** Which row a node is in, and which of that row's entities it is. */
interface Place {
  readonly index: number;
  readonly member: number;
}

function placeOf(world: World, list: Entity, entity: Entity | undefined): Place | undefined {
  const child = entity !== undefined && world.alive(entity) ? childHolding(world, list, entity) : undefined;
  if (entity === undefined || child === undefined || !world.has(child, GuiListRow)) return undefined;
  return { index: world.get(child, GuiListRow).index, member: world.hierarchy.subtree(child).indexOf(rowOf(entity)) };
}

/** For the manifest: has the GUI make the rows of lists. */
export function addMadeLists(): void {
  layoutInputs.set(GuiList, undefined).set(GuiListRow, undefined);
  Object.assign(madeLists, {
    makesRows: (world: World, list: Entity) => world.has(list, GuiList),
    rowsOf,
    makeRows,
  });
}
