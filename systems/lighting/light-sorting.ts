import { FrameDrawing } from '../../components/draw/screen.ts';
import { environmentOf } from '../../components/lighting/environment.ts';
import { Light } from '../../components/lighting/light.ts';
import { Sun } from '../../components/lighting/sun.ts';
import { StaticIndex } from '../../components/transform/internal/static-index.ts';
import { DrawnPoses } from '../../components/transform/transform.ts';
import type { View } from '../../src/camera/view.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import { CookieSheet } from '../../src/lighting/cookie-sheet.ts';
import * as LightWord from '../../src/lighting/fields/light.ts';
import { LightBins } from '../../src/lighting/light-bins.ts';
import { APPROACH, LightBudget } from '../../src/lighting/light-budget.ts';
import { MAX_LIGHT_MASKS, type LightList, type Sunlight } from '../../src/lighting/light-list.ts';
import { createPose, turnedBy, type Pose } from '../../src/math/pose.ts';

const LightSorting = defineLocal('LightSorting', () => ({
  budget: new LightBudget(),
  cookies: new CookieSheet(),
  pose: createPose(),
  hasWarned: false,
}));

const StaticLights = defineLocal('StaticLights', (world) => {
  const { radius, pinned } = world.columns(Light);
  return new StaticIndex(world, Light, (row) => (pinned[row] ? Infinity : radius[row] * (1 + APPROACH)));
});

/** Gives each view the environment, the sun, and the lights that reach it: pinned ones, then the nearest, up to the budget. */
export const lightSorting = defineSystem({
  name: 'light-sorting',
  phase: 'draw',
  run(world) {
    const { ambient, maxLight, lightBudget, fogColor, fogDensity, fogNear, fogFar } = environmentOf(world);
    const fog = fogDensity > 0 ? { color: fogColor, density: fogDensity, near: fogNear, far: fogFar } : undefined;
    const sun = sunlight(world);
    for (const list of world.resource(FrameDrawing).lists) {
      if (!list.isSeen) continue;
      list.lights.clear();
      Object.assign(list.lights, { ambient, maxLight, sun, fog });
      if (world.query(Light).length === 0) continue;
      list.lightBins ??= new LightBins();
      chooseLights(world, list, lightBudget);
    }
  },
});

function sunlight(world: World): Sunlight | undefined {
  const row = world.query(Sun).first;
  if (row === undefined) return undefined;
  const { direction, color, power, shadowColor } = world.get(row, Sun);
  const strength = power * color.a;
  const toward = [-direction[0], -direction[1], -direction[2]] as const;
  return { toward, color: [color.r * strength, color.g * strength, color.b * strength], shadowColor };
}

/** How far a relative point is outside a view. Flat sprites take light from any z. */
function gapTo(view: View, x: number, y: number, z: number): number {
  if (!view.isFlat) return view.gapTo(x, y, z);
  return Math.sqrt(Math.max(Math.abs(x) - view.reachX, 0) ** 2 + Math.max(Math.abs(y) - view.reachY, 0) ** 2);
}

function chooseLights(world: World, list: DrawList, limit: number): void {
  const { power, radius, on, pinned, cookie } = world.columns(Light);
  const { budget, cookies, pose } = world.resource(LightSorting);
  const poses = world.resource(DrawnPoses);
  const { view, lights } = list;
  budget.clear();
  for (const row of world.resource(StaticLights).rowsFor(list)) {
    if (!on[row] || !(power[row] > 0) || !(radius[row] > 0)) continue;
    poses.read(row, pose);
    const [x, y, z] = [pose.x - view.x, pose.y - view.y, view.isFlat ? 0 : pose.z - view.z];
    if (pinned[row]) addLight(world, list, row, 1);
    else budget.offer(row, Math.sqrt(x * x + y * y + z * z), gapTo(view, x, y, pose.z) / radius[row]);
  }
  budget.choose(limit - lights.count, (row, fade) => addLight(world, list, row as Row, fade));
  if (lights.rows.some((row) => cookie[row]))
    cookies.assign(
      lights,
      lights.rows.map((row) => cookie[row]),
    );
}

function addLight(world: World, { view, lights }: DrawList, row: Row, fade: number): void {
  const { color, power, radius, height, type, cookie, layers } = world.columns(Light);
  const state = world.resource(LightSorting);
  const pose = world.resource(DrawnPoses).read(row, state.pose);
  const at = lights.add(row);
  const { records } = lights;
  const { r, g, b, a } = color[row];
  const strength = power[row] * a * fade;
  records[at + LightWord.x] = pose.x - view.x;
  records[at + LightWord.y] = pose.y - view.y;
  records[at + LightWord.z] = pose.z;
  records[at + LightWord.radius] = radius[row];
  records[at + LightWord.red] = r * strength;
  records[at + LightWord.green] = g * strength;
  records[at + LightWord.blue] = b * strength;
  records[at + LightWord.height] = height[row];
  if (type[row] === 'spot' || cookie[row]) aim(world, lights, at, row, pose);
  const own = layers[row];
  if (!own || (records[at + LightWord.mask] = lights.bitOf(own)) >= 0 || state.hasWarned) return;
  state.hasWarned = true;
  const problem = `Lights in one view can have ${MAX_LIGHT_MASKS} different lists of layers. The others shine on all layers.`;
  world.warn(new GloamError('limit-exceeded', problem));
}

function aim(world: World, lights: LightList, at: number, row: Row, pose: Pose): void {
  const { type, angle, edge } = world.columns(Light);
  const { records } = lights;
  // A mirrored entity faces the other way, and so does its light.
  records.set(turnedBy(pose, [pose.scaleX < 0 ? -1 : 1, 0, 0]), at + LightWord.aim);
  records.set(turnedBy(pose, [0, pose.scaleY < 0 ? -1 : 1, 0]), at + LightWord.up);
  if (type[row] !== 'spot') return;
  lights.hasSpots = true;
  records[at + LightWord.outer] = angle[row] / 2;
  records[at + LightWord.inner] = (angle[row] / 2) * (1 - edge[row]);
}
