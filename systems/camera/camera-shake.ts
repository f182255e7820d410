import { CameraShakes, type Shake } from '../../components/camera-shake.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { hashToUnit } from '../../src/math/random.ts';

/** A shake jumps to a new place this often, so it looks the same at any frame rate. */
const JOLTS_PER_SECOND = 40;

/** Works out how far each camera's shakes move its view this frame. */
export const cameraShake = defineSystem({
  name: 'camera-shake',
  phase: 'late',
  run(world, dt) {
    const { byCamera } = world.resource(CameraShakes);
    for (const [camera, shaking] of byCamera) {
      for (const shake of shaking.shakes) shake.age += dt;
      shaking.shakes = shaking.shakes.filter(({ age, duration }) => age < duration - 1e-9);
      if (shaking.shakes.length === 0 || !world.alive(camera)) byCamera.delete(camera);
      shaking.x = shaking.y = 0;
      for (const shake of shaking.shakes) {
        const reach = shake.distance * (1 - shake.age / shake.duration);
        const angle = directionOf(shake);
        shaking.x += Math.cos(angle) * reach;
        shaking.y += Math.sin(angle) * reach;
      }
    }
  },
});

/** Each jolt goes roughly opposite to the last, so that a shake never reads as a drift. */
function directionOf({ seed, age }: Shake): number {
  const jolt = Math.floor(age * JOLTS_PER_SECOND + 1e-6);
  return Math.PI * (2 * hashToUnit(seed) + jolt + hashToUnit(seed + jolt + 1));
}
