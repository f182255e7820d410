import { FrameDrawing } from '../../components/draw/screen.ts';
import { environmentOf } from '../../components/lighting/environment.ts';
import { Light } from '../../components/lighting/light.ts';
import { Sun } from '../../components/lighting/sun.ts';
import { StaticIndex } from '../../components/transform/internal/static-index.ts';
import { DrawnPoses } from '../../components/transform/transform.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { hasLayer, type Layers } from '../../src/draw/layers.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import { CookieSheet } from '../../src/lighting/cookie-sheet.ts';
import * as LightWord from '../../src/lighting/fields/light.ts';
import { LightBins } from '../../src/lighting/light-bins.ts';
import { LightBudget } from '../../src/lighting/light-budget.ts';
import { MAX_LIGHT_MASKS, type LightList, type Sunlight } from '../../src/lighting/light-list.ts';
import { gapToView } from '../../src/lighting/light-reach.ts';
import type { Vec3 } from '../../src/math/geometry.ts';
import { createPose, turnedBy, type Pose } from '../../src/math/pose.ts';

const LightSorting = defineLocal('LightSorting', () => ({
  budget: new LightBudget(),
  cookies: new CookieSheet(),
  pose: createPose(),
  hasWarned: false,
}));

const StaticLights = defineLocal('StaticLights', (world) => {
  const { radius, pinned } = world.columns(Light);
  return new StaticIndex(world, Light, (row) => (pinned[row] ? Infinity : radius[row]));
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

function chooseLights(world: World, list: DrawList, limit: number): void {
  const { color, power, radius, on, pinned, cookie, layers, type, angle } = world.columns(Light);
  const { budget, cookies, pose } = world.resource(LightSorting);
  const poses = world.resource(DrawnPoses);
  const { view, lights } = list;
  budget.clear();
  for (const row of world.resource(StaticLights).rowsFor(list)) {
    if (!on[row] || !(power[row] > 0) || !(radius[row] > 0)) continue;
    poses.read(row, pose);
    const [x, y, z] = [pose.x - view.x, pose.y - view.y, view.isFlat ? 0 : pose.z - view.z];
    const { r, g, b, a } = color[row];
    if (pinned[row]) addLight(world, list, row, 1);
    else if (a !== 0 && (r !== 0 || g !== 0 || b !== 0) && shareLayer(layers[row], list.layers)) {
      const cone = type[row] === 'spot' ? { aim: aimOf(pose), half: angle[row] / 2 } : undefined;
      budget.offer(row, Math.sqrt(x * x + y * y + z * z), gapToView(view, x, y, pose.z, radius[row], cone));
    }
  }
  budget.choose(limit - lights.count, (row, fade) => addLight(world, list, row as Row, fade));
  if (lights.rows.some((row) => cookie[row]))
    cookies.assign(
      lights,
      lights.rows.map((row) => cookie[row]),
    );
}

/** Two ranges overlap if either holds the start of the other. */
function shareLayer(lit: Layers | undefined, shown: Layers | undefined): boolean {
  const startsIn = (some: Layers, others: Layers | undefined): boolean =>
    some.some((item) => hasLayer(others, typeof item === 'number' ? item : item[0]));
  return !lit || startsIn(lit, shown) || (shown !== undefined && startsIn(shown, lit));
}

/** A mirrored entity faces the other way, and so does its light. */
function aimOf(pose: Pose): Vec3 {
  return turnedBy(pose, [pose.scaleX < 0 ? -1 : 1, 0, 0]);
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
  records.set(aimOf(pose), at + LightWord.aim);
  records.set(turnedBy(pose, [0, pose.scaleY < 0 ? -1 : 1, 0]), at + LightWord.up);
  if (type[row] !== 'spot') return;
  lights.hasSpots = true;
  records[at + LightWord.outer] = angle[row] / 2;
  records[at + LightWord.inner] = (angle[row] / 2) * (1 - edge[row]);
}
