import { DrawnPoses, POSE_SIZE } from '../../components/drawn-pose.ts';
import { Environment } from '../../components/environment.ts';
import { Light } from '../../components/light.ts';
import { FrameDrawList } from '../../components/screen.ts';
import { LIGHT_SIZE } from '../../src/draw/light-bins.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { grown } from '../../src/math/buffers.ts';

/** Puts the environment in the draw list, with the lights that reach the view: the nearest first, up to the budget. */
export const lightSorting = defineSystem({
  name: 'light-sorting',
  phase: 'draw',
  run(world) {
    const list = world.resource(FrameDrawList);
    let budget = Environment.fields.lightBudget.initial as number;
    const environment = world.query(Environment).first;
    if (environment !== undefined) {
      const { ambient, clearColor, lightBudget } = world.columns(Environment);
      list.ambient = ambient[environment];
      list.clearColor = clearColor[environment];
      budget = lightBudget[environment];
    }

    const { color, power, radius, height } = world.columns(Light);
    const poses = world.resource(DrawnPoses).values;
    const offsetX = (row: Row): number => poses[row * POSE_SIZE] - list.x;
    const offsetY = (row: Row): number => poses[row * POSE_SIZE + 1] - list.y;
    const distance = (row: Row): number => offsetX(row) ** 2 + offsetY(row) ** 2;
    const chosen = lightsInReach(world).sort((a, b) => distance(a) - distance(b));

    list.lightCount = Math.min(chosen.length, budget);
    list.lights = grown(list.lights, list.lightCount * LIGHT_SIZE);
    for (let i = 0; i < list.lightCount; i++) {
      const row = chosen[i];
      const { r, g, b, a } = color[row];
      const strength = power[row] * a;
      list.lights.set(
        [offsetX(row), offsetY(row), height[row], radius[row], r * strength, g * strength, b * strength],
        i * LIGHT_SIZE,
      );
    }
    if (list.lightCount > 0) list.lightBins.fill(list.lights, list.lightCount, list.reachX, list.reachY);
  },
});

function lightsInReach(world: World): Row[] {
  const { power, radius, on } = world.columns(Light);
  const poses = world.resource(DrawnPoses).values;
  const { x, y, reachX, reachY } = world.resource(FrameDrawList);
  return world.query(Light).rows.filter((row) => {
    const outsideX = Math.max(Math.abs(poses[row * POSE_SIZE] - x) - reachX, 0);
    const outsideY = Math.max(Math.abs(poses[row * POSE_SIZE + 1] - y) - reachY, 0);
    return on[row] && power[row] > 0 && outsideX ** 2 + outsideY ** 2 < radius[row] ** 2;
  });
}
