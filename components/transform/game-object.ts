import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import type { World } from '../../src/ecs/world.ts';

const fields = {
  /** What `findByName` looks for. Names need not be unique. */
  name: '',
  /** While false, the entity and its descendants are left out of queries, so they neither act nor draw. */
  enabled: field.managed(field.boolean(true)),
};

/** An entity's name and on/off switch. */
export const GameObject: Component<typeof fields> = defineComponent('GameObject', fields, {
  onAdd: applyEnabled,
  onSet: applyEnabled,
  onRestore: applyEnabled,
  onRemove: (world, entity) => world.hierarchy.setEnabled(rowOf(entity), true),
});

function applyEnabled(world: World, entity: Entity): void {
  world.hierarchy.setEnabled(rowOf(entity), world.columns(GameObject).enabled[rowOf(entity)]);
}

/** An entity with the name, enabled or not. It looks through all game objects, so keep the result. */
export function findByName(world: World, name: string): Entity | undefined {
  checkWorld('findByName', world);
  const names = world.columns(GameObject).name;
  const found = world.query(GameObject, includeDisabled).rows.find((row) => names[row] === name);
  return found === undefined ? undefined : world.entity(found);
}
