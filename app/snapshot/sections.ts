import { Gui } from '../../components/gui-state.ts';
import { getTheme, setTheme } from '../../components/gui-theme.ts';
import { Swarms } from '../../components/particles.ts';
import { composeChildren, DrawnPoses, Transform } from '../../components/transform.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { Backlog, Subscription } from '../../src/ecs/events.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import { MOTION_SIZE } from '../../src/math/pose-table.ts';
import { physics } from './physics.ts';
import { scenes } from './scenes.ts';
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

const gui = section({
  save: (world) => ({ theme: getTheme(world), focused: world.resource(Gui).focused }),
  restore(world, { theme, focused }) {
    setTheme(world, theme);
    Object.assign(world.resource(Gui), { focused, nodes: [], hovered: undefined }).grips.clear();
  },
});

const events = section({
  save(world, { keepsClosures, canSave, refuse }) {
    const backlogs = new Map<string, Backlog>();
    for (const [{ name }, { entries, cursors, dropped, hasBeenRead }] of world.events.channels) {
      const built = entries.filter((entry) => typeof entry.events !== 'function');
      // Listeners have had these already, so they matter only to a kind that systems read.
      if (built.length === 0 || !(hasBeenRead || canSave(built))) continue;
      if (backlogs.has(name)) refuse(`Events of two kinds that are both named ${name}`);
      const read = Array.from(cursors, ([reader, count]) => [reader, Math.max(0, count - dropped)] as const);
      backlogs.set(name, { entries: built, cursors: new Map(read) });
    }
    const listeners: [Entity, () => Subscription][] = [];
    for (const [entity, subscriptions] of world.events.byEntity) {
      for (const one of subscriptions) {
        if (keepsClosures) listeners.push([entity, () => one]);
        else refuse(`A listener to ${one.type.name} on ${world.describe(entity)}`);
      }
    }
    return { backlogs, listeners };
  },
  restore(world, { backlogs, listeners }) {
    world.events.restore(backlogs);
    for (const [entity, held] of listeners) world.events.keep(entity, held());
  },
});

/** In the order that they are restored. Events go last, so that nobody hears of the change itself. */
export const SECTIONS = { time, motion, physics, tilemaps, particles, gui, scenes, events } as Record<string, Section>;
