import { Environment } from '../../components/environment.ts';
import { Light } from '../../components/light.ts';
import { FrameDrawList } from '../../components/screen.ts';
import { DrawnPoses } from '../../components/transform.ts';
import { LIGHT_SIZE } from '../../src/draw/light-bins.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { grown } from '../../src/math/buffers.ts';
import { createPose } from '../../src/math/pose.ts';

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
    const chosen = lightsInReach(world).sort((a, b) => a.x ** 2 + a.y ** 2 - (b.x ** 2 + b.y ** 2));
    list.lightCount = Math.min(chosen.length, budget);
    list.lights = grown(list.lights, list.lightCount * LIGHT_SIZE);
    for (let i = 0; i < list.lightCount; i++) {
      const { row, x, y } = chosen[i];
      const { r, g, b, a } = color[row];
      const strength = power[row] * a;
      list.lights.set([x, y, height[row], radius[row], r * strength, g * strength, b * strength], i * LIGHT_SIZE);
    }
    if (list.lightCount > 0) list.lightBins.fill(list.lights, list.lightCount, list.reachX, list.reachY);
  },
});

/** With their positions from the middle of the view. */
function lightsInReach(world: World): { row: Row; x: number; y: number }[] {
  const { power, radius, on } = world.columns(Light);
  const poses = world.resource(DrawnPoses);
  const { x: viewX, y: viewY, reachX, reachY } = world.resource(FrameDrawList);
  const pose = createPose();
  const found = [];
  for (const row of world.query(Light).rows) {
    if (!on[row] || !(power[row] > 0)) continue;
    poses.read(row, pose);
    const x = pose.x - viewX;
    const y = pose.y - viewY;
    if (Math.max(Math.abs(x) - reachX, 0) ** 2 + Math.max(Math.abs(y) - reachY, 0) ** 2 < radius[row] ** 2)
      found.push({ row, x, y });
  }
  return found;
}
