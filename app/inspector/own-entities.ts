import { Persistent } from '../../components/scene/scene-ownership.ts';
import { GameObject } from '../../components/transform/game-object.ts';
import { defineComponent, type Part } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';

const InspectorTool = defineComponent('InspectorTool', { role: '' });

/** The inspector's entity for a role, made or despawned as it is wanted. It is looked up, since a rewind replaces it. */
export function ownEntity(world: World, role: string, parts: (() => Part[]) | false): Entity | undefined {
  const row = world.query(InspectorTool).rows.find((one) => world.columns(InspectorTool).role[one] === role);
  if (!parts) return void (row === undefined || world.despawn(row));
  if (row !== undefined) return world.entity(row);
  return world.spawn(InspectorTool({ role }), GameObject({ name: `inspector: ${role}` }), Persistent(), ...parts());
}
