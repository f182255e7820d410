import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Color } from '../../src/math/color.ts';
import { JumpListeners, Transform } from '../transform/transform.ts';
import { ColorGroups } from './inherited-color.ts';

const fields = {
  /** Multiplies their colours. */
  tint: field.color('#fff'),
  /** Multiplies their opacity. */
  alpha: field.number(1, { min: 0, max: 1 }),
};

/** Tints and fades all that the entity and its descendants draw, on top of their own tint and alpha. */
export const ColorGroup: Component<typeof fields> = defineComponent('ColorGroup', fields, {
  requires: [Transform],
  watched: ['tint', 'alpha'],
  onAdd: regroup,
  onRestore: regroup,
  onRemove: regroup,
});

/** The entities whose descendants may inherit another colour than they did. */
const Regrouped = defineLocal('Regrouped', (world) => {
  const regrouped = new Set<Row>();
  const note = (row: number): void => void regrouped.add(row as Row);
  const { watch } = world.registry.store(ColorGroup);
  watch.listener = { touch: note, touchField: (_name, rows, count) => rows.subarray(0, count).forEach(note) };
  world.resource(JumpListeners).push(note);
  world.resource(ColorGroups).reader = {
    apply: (row, color) => underGroups(world, row, color),
    changed() {
      watch.scan(world.query(ColorGroup, includeDisabled).rows);
      // A set visits what is added to it on the way.
      for (const row of regrouped) world.hierarchy.childrenOf(row).forEach(note);
      return regrouped;
    },
  };
  return regrouped;
});

function regroup(world: World, entity: Entity): void {
  world.resource(Regrouped).add(rowOf(entity));
}

function underGroups(world: World, row: Row, color: Color): Color {
  for (let at: Row | undefined = row; at !== undefined; at = world.hierarchy.parentOf(at)) {
    if (!world.has(at, ColorGroup)) continue;
    const { tint, alpha } = world.ownColumns(ColorGroup);
    const { r, g, b, a } = tint[at];
    color = { r: color.r * r, g: color.g * g, b: color.b * b, a: color.a * a * alpha[at] };
  }
  return color;
}
