import { mat4 } from 'gl-matrix';
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { poseMatrix3d } from '../../../src/math/pose.ts';
import { atan2, hypot } from '../../../src/math/trigonometry.ts';
import { Sun } from '../../lighting/sun.ts';
import { Transform, worldPose } from '../../transform/transform.ts';
import { Model } from '../model.ts';

/** Puts a child of a model where a node is. A glTF light shines down its node's z axis, and a spot along its own x. */
export function placeLight(world: World, light: Entity | Row, parent: Entity, node: mat4): void {
  const { scale } = world.get(parent, Model);
  const wanted = {
    x: node[12] * scale,
    y: node[13] * scale,
    z: node[14] * scale,
    rotation: atan2(-node[9], -node[8]),
    rotationY: atan2(node[10], hypot(node[8], node[9])),
  };
  const present = world.get(light, Transform);
  // An unchanged light is left alone, so that what is cached for it stays good.
  if (Object.entries(wanted).some(([key, value]) => Reflect.get(present, key) !== value))
    world.set(light, Transform, wanted);
  if (!world.has(light, Sun)) return;
  const inWorld = mat4.multiply([], poseMatrix3d(worldPose(world, parent), []), node);
  if (hypot(inWorld[8], inWorld[9], inWorld[10]) > 0)
    world.set(light, Sun, { direction: [-inWorld[8], -inWorld[9], -inWorld[10]] });
}
