import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Part } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import type { World } from '../../src/ecs/world.ts';
import { toShown } from '../../src/model/linear-color.ts';
import type { NodeLight } from '../../src/model/model-asset.ts';
import { Light } from '../lighting/light.ts';
import { Sun } from '../lighting/sun.ts';
import { GameObject } from '../transform/game-object.ts';
import { Transform, worldPose } from '../transform/transform.ts';
import { placeLight } from './internal/place-light.ts';
import { poseNodes } from './internal/node-poses.ts';
import { Model, modelOf } from './model.ts';

/** Keeps the entity, with its `Light` or `Sun`, where one of the lights of its parent's model is. */
export const ModelLight = defineComponent(
  'ModelLight',
  {
    /** Which of the model's `lights` it follows. */
    index: field.number(0, { min: 0, integer: true }),
  },
  { requires: [Transform] },
);

const checkOptions = defineOptions('spawnModelLights', { lux: field.number(683, { above: 0 }) });

/**
 * Spawns a child with a `Light` or a `Sun` for each light in an entity's model. `lux` is the illuminance that shows a
 * surface in its full colour. Its default, 683, is what Blender exports for a sun of strength 1.
 */
export function spawnModelLights(world: World, target: Entity | Row, options?: { readonly lux?: number }): Entity[] {
  checkWorld('spawnModelLights', world);
  const { lux } = checkOptions(options);
  const model = modelOf(world, target);
  const parent = world.entity(target);
  const pixelsPerUnit = world.get(parent, Model).scale * Math.abs(worldPose(world, parent).scaleX);
  const { matrices } = poseNodes(world, world.rowWith(parent, Model), model);
  return model.lights.map((light, index) => {
    const parts = [Transform({ parent }), GameObject({ name: light.name }), ModelLight({ index })];
    const entity = world.spawn(...parts, shineOf(light, lux, pixelsPerUnit));
    if (world.alive(entity)) placeLight(world, entity, parent, matrices[light.node]);
    return entity;
  });
}

/** glTF's lights fade with the square of the distance, and Gloam's end at a radius. They agree at half of that. */
function shineOf(
  { type, color, intensity, range, innerAngle, outerAngle }: NodeLight,
  lux: number,
  pixelsPerUnit: number,
): Part {
  if (type === 'directional') return Sun({ color, power: toShown(intensity / lux) });
  // With no range, it ends where it would give a sixteenth of full light.
  const reach = range ?? 4 * Math.sqrt(intensity / lux);
  const halfway = reach > 0 ? toShown(intensity / lux / (reach / 2) ** 2) : 0;
  const cone = type === 'spot' && { angle: 2 * outerAngle, edge: 1 - innerAngle / outerAngle };
  // At half its radius, a light has (3 / 4)^2 of its power.
  return Light({ type, color, power: halfway / 0.5625, radius: reach * pixelsPerUnit, height: 0, ...cone });
}
