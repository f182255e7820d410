import { vec3 } from 'gl-matrix';
import { CameraShake, type Jolt } from '../../components/camera/camera-shake.ts';
import { drawnPose, Transform } from '../../components/transform/transform.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { Vec3 } from '../../src/math/geometry.ts';
import { turnedBy, type Pose } from '../../src/math/pose.ts';
import { pow } from '../../src/math/powers.ts';
import { hashToUnit } from '../../src/math/random.ts';
import { cos, sin } from '../../src/math/trigonometry.ts';

/** A shake jumps to a new place this often, so it looks the same at any frame rate. */
const JUMPS_PER_SECOND = 40;

/** Works out how far each camera's shakes move its view this frame. */
export const cameraShake = defineSystem({
  name: 'camera-shake',
  phase: 'late',
  run(world, dt) {
    const { jolts, clock, x, y, z } = world.columns(CameraShake);
    for (const row of world.query(CameraShake, Transform)) {
      const now = (clock[row] += dt);
      jolts[row] = jolts[row].filter(({ start, duration }) => now - start < duration - 1e-9);
      const pose = drawnPose(world, row);
      const total: vec3 = [0, 0, 0];
      for (const jolt of jolts[row]) vec3.add(total, total, offsetOf(jolt, now - jolt.start, pose));
      [x[row], y[row], z[row]] = total;
      if (jolts[row].length === 0) world.remove(row, CameraShake);
    }
  },
});

function offsetOf(jolt: Jolt, age: number, camera: Pose): vec3 {
  const left = 1 - age / jolt.duration;
  if (jolt.kind === 'recoil')
    return vec3.scale([], jolt.isOwn ? turnedBy(camera, jolt.offset) : jolt.offset, left * left);
  if (jolt.kind === 'shake') {
    const jump = Math.floor(age * JUMPS_PER_SECOND + 1e-6);
    const [x, y] = directionOf(jolt.seed, jump);
    const depth = jolt.depth * (2 * hashToUnit(~jolt.seed - jump) - 1);
    return vec3.scale([], turnedBy(camera, [x * jolt.distance, y * jolt.distance, depth]), left);
  }
  const progress = (1 - left) * jolt.swings;
  const swing = Math.floor(progress);
  const reach = jolt.distance * pow(jolt.factor, swing) * sin(Math.PI * (progress - swing));
  const direction = jolt.direction && jolt.isOwn ? turnedBy(camera, jolt.direction) : jolt.direction;
  if (direction) return vec3.scale([], direction, swing % 2 === 0 ? reach : -reach);
  return vec3.scale([], turnedBy(camera, directionOf(jolt.seed, swing)), reach);
}

/** Each step goes roughly opposite to the last, so that a shake never reads as a drift. */
function directionOf(seed: number, step: number): Vec3 {
  const angle = Math.PI * (2 * hashToUnit(seed) + step + hashToUnit(seed + step + 1));
  return [cos(angle), sin(angle), 0];
}
