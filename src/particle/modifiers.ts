import { vec3 } from 'gl-matrix';
import { exp } from '../math/powers.ts';
import { PARTICLE_SIZE, type Modifier } from './effect.ts';
import * as Particle from './fields/particle.ts';
import { handednessOf, type Placement } from './placement.ts';

/**
 * What accelerations and drags do to a velocity over some time. It is multiplied by `kept`, and then x, y and z are
 * added.
 */
export interface VelocityChange {
  kept: number;
  x: number;
  y: number;
  z: number;
}

export function pushOf(modifiers: readonly Modifier[], dt: number): VelocityChange {
  const push = { kept: 1, x: 0, y: 0, z: 0 };
  for (const modifier of modifiers) {
    const kept = modifier.type === 'drag' ? exp(-modifier.strength * dt) : 1;
    const by = modifier.type === 'acceleration' ? modifier.by : undefined;
    push.kept *= kept;
    push.x = push.x * kept + (by?.[0] ?? 0) * dt;
    push.y = push.y * kept + (by?.[1] ?? 0) * dt;
    push.z = push.z * kept + (by?.[2] ?? 0) * dt;
  }
  return push;
}

/** Changes the velocities of the particles between two places in `data`. */
export function modify(
  data: Float64Array,
  start: number,
  end: number,
  modifier: Modifier,
  dt: number,
  place: Placement,
): void {
  if (modifier.type === 'acceleration' || modifier.type === 'drag') {
    const { kept, x, y, z } = pushOf([modifier], dt);
    for (let at = start; at < end; at += PARTICLE_SIZE) {
      data[at + Particle.vx] = data[at + Particle.vx] * kept + x;
      data[at + Particle.vy] = data[at + Particle.vy] * kept + y;
      data[at + Particle.vz] = data[at + Particle.vz] * kept + z;
    }
    return;
  }
  const { center = [0, 0], reach = Infinity, strength } = modifier;
  const [centreX, centreY] = vec3.transformMat4([], [center[0], center[1], 0], place.matrix);
  const [outward, around] = modifier.type === 'radial' ? [strength * dt, 0] : [0, strength * dt * handednessOf(place)];
  for (let at = start; at < end; at += PARTICLE_SIZE) {
    const dx = data[at + Particle.x] - centreX;
    const dy = data[at + Particle.y] - centreY;
    const distance = Math.sqrt(dx * dx + dy * dy);
    if (distance === 0 || distance > reach) continue;
    data[at + Particle.vx] += (dx * outward - dy * around) / distance;
    data[at + Particle.vy] += (dy * outward + dx * around) / distance;
  }
}
