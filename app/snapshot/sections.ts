import { CameraSnaps } from '../../components/camera-view.ts';
import { Swarms } from '../../components/particles.ts';
import { composeChildren, DrawnPoses, Transform } from '../../components/transform.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import { MOTION_SIZE } from '../../src/math/pose-table.ts';
import { AnnouncedViews } from '../../systems/camera/camera-events.ts';
import { events } from './events.ts';
import { gui } from './gui.ts';
import { physics } from './physics.ts';
import { remainingScenes as scenes } from './removed-scenes.ts';
import { section, type Section } from './section.ts';
import { tilemaps } from './tilemaps.ts';

const time = section({
  save: ({ clock: { tick, frame, alpha, realDelta, paused, scale }, seed, random }) => ({
    clock: { tick, frame, alpha, realDelta, paused, scale },
    seed,
    random: random.state,
  }),
  restore(world, { clock, seed, random }) {
    Object.assign(world.clock, clock);
    Object.assign(world, { seed });
    world.random.state = random;
  },
});

/** Cameras follow what is drawn, so the last tick's motion is state. */
const motion = section({
  save(world) {
    const { motion } = world.resource(DrawnPoses);
    const motionOf = (row: number): number[] => [...motion.subarray(row * MOTION_SIZE, (row + 1) * MOTION_SIZE)];
    const rows = world.query(Transform, includeDisabled).rows.filter((row) => motionOf(row).some((part) => part !== 0));
    return { rows, motion: rows.flatMap(motionOf) };
  },
  restore(world, { rows, motion }) {
    const poses = world.resource(DrawnPoses);
    rows.forEach((row, i) => {
      poses.cancelMotion(row);
      poses.motion.set(motion.slice(i * MOTION_SIZE, (i + 1) * MOTION_SIZE), row * MOTION_SIZE);
    });
    composeChildren(world);
  },
});

const particles = section({
  save: (world) =>
    Array.from(world.resource(Swarms), ([entity, { swarms, random, isDone }]) => ({
      entity,
      random: random.state,
      isDone,
      swarms: swarms.map(({ living, time, last }) => ({ data: living.slice(), time, last })),
    })),
  restore(world, saved) {
    for (const { entity, random, isDone, swarms } of saved) {
      const state = world.resource(Swarms).get(entity);
      if (!state) continue;
      state.random.state = random;
      state.isDone = isDone;
      swarms.forEach(
        ({ data, time, last }, i) => state.swarms[i] && Object.assign(state.swarms[i], { living: data, time, last }),
      );
    }
  },
});

/** What cameras remember of the last frame. Version 1 lacks it. */
const cameras = section<{ snaps: SnapsByCamera; views: Map<Entity | undefined, number[]> } | undefined>({
  save: (world) => ({ snaps: new Map(world.resource(CameraSnaps)), views: world.resource(AnnouncedViews).sizes }),
  restore(world, saved) {
    world.setResource(CameraSnaps, new Map(saved?.snaps));
    world.setResource(AnnouncedViews, { sizes: new Map(saved?.views), inputs: [] });
  },
});

type SnapsByCamera = ReturnType<typeof CameraSnaps.create>;

/** In the order that they are restored. Events go last, so that nobody hears of the change itself. */
export const SECTIONS = { time, motion, physics, tilemaps, particles, cameras, scenes, gui, events } as Record<
  string,
  Section
>;
