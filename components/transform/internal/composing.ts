import { rowOf, type Row } from '../../../src/ecs/entity.ts';
import { includeDisabled, without } from '../../../src/ecs/query.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { DrawnPoses, noteLinks, Static, Transform } from '../transform.ts';

/** Those that keep the places of fixed entities, and hear of each child that has moved, or become fixed or ceased to be. */
export const FixedListeners = defineLocal('FixedListeners', () => [] as ((row: Row) => void)[]);

/** Whether an entity is static, as are all its ancestors. */
export function isFixed(world: World, row: Row): boolean {
  if (world.hierarchy.parentOf(row) === undefined) return world.has(row, Static);
  return world.resource(DrawnPoses).links.isFixed(row);
}

const Composing = defineLocal('Composing', (world) => {
  const poses = world.resource(DrawnPoses);
  const { hierarchy } = world;
  world.onSetOf(Transform, { marker: Static }, (entity) => {
    if (isFixed(world, rowOf(entity))) noteLinks(world, entity);
  });
  const relink = (row: Row): void => {
    const parent = hierarchy.parentOf(row);
    if (parent === undefined) return;
    const isStatic = world.has(row, Static);
    if (isStatic && isFixed(world, parent)) {
      poses.links.fix(row);
      poses.compose(row, parent);
    } else {
      poses.links.add(row, parent);
      poses.noteReshaped(row);
    }
    if (isStatic) for (const listener of world.resource(FixedListeners)) listener(row);
  };
  return { relink, restores: 0 };
});

/** Works out where children are drawn, through their ancestors. */
export function composeChildren(world: World): void {
  const poses = world.resource(DrawnPoses);
  const composing = world.resource(Composing);
  if (composing.restores !== world.registry.restores) {
    composing.restores = world.registry.restores;
    poses.links.clear();
    for (const row of world.hierarchy.links().children) poses.links.note(row);
  }
  poses.links.update(world.hierarchy, composing.relink);
  if (poses.links.count > 0)
    world.registry.store(Transform).watch.scan(world.query(Transform, without(Static), includeDisabled).rows);
  poses.composeLinks();
}
