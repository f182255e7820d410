import { DrawnPoses, MOTION_SIZE, POSE_SIZE, TickMotion } from '../../components/drawn-pose.ts';
import { Static, Transform } from '../../components/transform.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { includeDisabled, without } from '../../src/ecs/query.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { applyParent, createPose } from '../../src/math/pose.ts';

/** Works out where everything is drawn: between the last two ticks, and through its ancestors. */
export const worldTransforms = defineSystem({
  name: 'world-transforms',
  phase: 'late',
  run(world) {
    interpolate(world, world.query(Transform, without(Static), includeDisabled).rows);
    // A static child still moves with its parent.
    interpolate(world, world.hierarchy.links().children);
    applyParents(world);
  },
});

function interpolate(world: World, rows: readonly Row[]): void {
  const { x, y, z, rotation, scaleX, scaleY } = world.columns(Transform);

  const motion = world.resource(TickMotion);
  const poses = world.resource(DrawnPoses);
  motion.reserve(world.registry.rowCount);
  poses.reserve(world.registry.rowCount);
  const { values: moved, smooth } = motion;
  const { values } = poses;
  const lag = 1 - world.time.alpha;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const from = row * MOTION_SIZE;
    const to = row * POSE_SIZE;
    const isSmooth = smooth[row] === 1;
    values[to] = isSmooth ? x[row] - lag * moved[from] : x[row];
    values[to + 1] = isSmooth ? y[row] - lag * moved[from + 1] : y[row];
    values[to + 2] = isSmooth ? z[row] - lag * moved[from + 2] : z[row];
    values[to + 3] = isSmooth ? rotation[row] - lag * moved[from + 3] : rotation[row];
    // Scale is not interpolated, or turning round with scaleX = -1 would squash the sprite for a frame.
    values[to + 4] = scaleX[row];
    values[to + 5] = scaleY[row];
  }
}

function applyParents(world: World): void {
  const poses = world.resource(DrawnPoses);
  const { children, parents } = world.hierarchy.links();
  const child = createPose();
  const parent = createPose();
  for (let i = 0; i < children.length; i++) {
    applyParent(poses.read(children[i], child), poses.read(parents[i], parent));
    poses.write(children[i], child);
  }
}
