import type { Animator } from '../../state/internal/animators.ts';
import { rigOf, Rigs, Spine } from '../spine.ts';

/** It drives track 0, and leaves the others to the game. */
export const spineAnimator: Animator = {
  component: Spine,
  check: (world, row, { play }) => rigOf(world, row).skeleton.check('animations', play as string),
  play(world, row, { play, loop = true, rate, fade }) {
    const { skeleton, rig } = rigOf(world, row);
    skeleton.check('animations', play as string);
    rig.play(play as string, { loop, mix: fade }, !loop || rig.current(0)?.willEnd);
    world.set(row, Spine, { rate, clock: 'tick' });
  },
  shows: (world, row, { play }) => rigOf(world, row).rig.current(0)?.animation === play,
  isDone: (world, row) => !world.resource(Rigs).get(world.entity(row))?.rig.current(0)?.willEnd,
};
