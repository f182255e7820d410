import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkChoice, checked, checkNumber, checkOptions } from '../../src/errors.ts';
import { checkVec3, parseDirection, type Vec2Input, type Vec3, type Vec3Input } from '../../src/math/geometry.ts';
import { Random } from '../../src/math/random.ts';
import { Camera } from './camera.ts';

type Motion =
  | { readonly kind: 'shake'; readonly distance: number; readonly depth: number; readonly seed: number }
  | {
      readonly kind: 'swing';
      readonly distance: number;
      readonly direction?: Vec3;
      readonly isOwn?: true;
      readonly swings: number;
      readonly factor: number;
      readonly seed: number;
    }
  | { readonly kind: 'recoil'; readonly offset: Vec3; readonly isOwn?: true };

/** One shake or recoil. If `isOwn`, its vector is along the camera's own axes. `start` is on its component's clock. */
export type Jolt = Motion & { readonly start: number; readonly duration: number };

/** On a camera while it shakes: what is running, and the world offset that it adds up to on this frame. */
export const CameraShake = defineComponent('CameraShake', {
  jolts: field.custom<readonly Jolt[]>([], 'a list', (input) => input),
  clock: 0,
  x: 0,
  y: 0,
  z: 0,
});

/** What `shake` takes. */
export interface ShakeOptions {
  /** The furthest that the view moves across the picture, in world pixels. It fades linearly. The default is 8. */
  readonly distance?: number;
  /** The same, toward and away from what it looks at, which shows in perspective. The default is 0. */
  readonly depth?: number;
  /** In seconds. The default is 0.3. */
  readonly duration?: number;
}

/** What `swing` takes. */
export interface SwingOptions {
  /** How far the first swing goes, in world pixels. The default is 8. */
  readonly distance?: number;
  /** Which way the first goes in the world; the next goes the other way. By default, each goes its own way. */
  readonly direction?: Vec2Input | Vec3Input;
  /** With `'camera'`, the direction is along the camera's own right, up and back. The default is `'world'`. */
  readonly axes?: 'world' | 'camera';
  /** How many times it swings out and back. The default is 3. */
  readonly swings?: number;
  /** Each swing's distance over the last one's. The default is 0.5. */
  readonly factor?: number;
  /** The seconds that all of them take. The default is 0.3. */
  readonly duration?: number;
}

/** What `recoil` takes. */
export interface RecoilOptions {
  /** With `'camera'`, the offset is along the camera's own right, up and back. The default is `'world'`. */
  readonly axes?: 'world' | 'camera';
  /** In seconds. The default is 0.3. */
  readonly duration?: number;
}

/** A jolt in the world has no `isOwn` at all, so that it hashes as in the first release's recordings. */
function axesOf({ axes = 'world' }: RecoilOptions): { isOwn?: true } {
  return checkChoice("A jolt's axes", axes, ['world', 'camera']) === 'camera' ? { isOwn: true } : {};
}

/** Shakes a camera's view. Shakes add up, ignore bounds, and never move the camera's `Transform`. */
export function shake(world: World, camera: Entity | Row, options: ShakeOptions = {}): void {
  checkWorld('shake', world);
  checkOptions('shake', options, ['distance', 'depth', 'duration']);
  const distance = checkNumber("A shake's distance", options.distance ?? 8, 0);
  const depth = checkNumber("A shake's depth", options.depth ?? 0, 0);
  start(world, camera, options.duration, (seed) => ({ kind: 'shake', distance, depth, seed }));
}

/** A shake that swings out and back some times. */
export function swing(world: World, camera: Entity | Row, options: SwingOptions = {}): void {
  checkWorld('swing', world);
  checkOptions('swing', options, ['distance', 'direction', 'axes', 'swings', 'factor', 'duration']);
  const motion = {
    kind: 'swing',
    distance: checkNumber("A swing's distance", options.distance ?? 8, 0),
    direction: options.direction && checked("A swing's direction", options.direction, 'a direction', parseDirection),
    ...axesOf(options),
    swings: Math.floor(checkNumber('The number of swings', options.swings ?? 3, 1)),
    factor: checkNumber("A swing's factor", options.factor ?? 0.5, 0),
  } as const;
  start(world, camera, options.duration, (seed) => ({ ...motion, seed }));
}

/** Knocks a camera's view aside by a vector, which fades quadratically over `duration`: 0.3 s by default. */
export function recoil(
  world: World,
  camera: Entity | Row,
  offset: Vec2Input | Vec3Input,
  options: RecoilOptions = {},
): void {
  checkWorld('recoil', world);
  checkOptions('recoil', options, ['axes', 'duration']);
  const motion = { kind: 'recoil', offset: checkVec3("A recoil's offset", offset), ...axesOf(options) } as const;
  start(world, camera, options.duration, () => motion);
}

/** Ends all of a camera's shakes, swings and recoils at once. */
export function stopShaking(world: World, camera: Entity | Row): void {
  checkWorld('stopShaking', world);
  world.remove(camera, CameraShake);
}

function start(world: World, camera: Entity | Row, duration = 0.3, motion: (seed: number) => Motion): void {
  const row = world.rowWith(camera, Camera);
  checkNumber("A shake's duration", duration, 0);
  if (!world.has(row, CameraShake)) world.add(row, CameraShake());
  const { jolts, clock } = world.get(row, CameraShake);
  // Apart from `world.random`, so that a shake, which may start in any phase, never alters the simulation.
  const random = new Random(world.seed ^ Math.imul(world.time.tick + 1, 0x9e3779b1) ^ (row << 8) ^ jolts.length);
  world.set(row, CameraShake, { jolts: [...jolts, { ...motion(random.integer(0, 2 ** 30)), start: clock, duration }] });
}
