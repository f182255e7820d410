import type { Animator } from '../../state/internal/animators.ts';
import { Model, ModelAnimation, modelOf, playClip, startClip } from '../model.ts';

export const clipAnimator: Animator = {
  component: Model,
  check: (world, row, { play }) => void modelOf(world, row).clip(play as string),
  play(world, row, { play, loop = true, rate, fade }) {
    const { name: clip } = modelOf(world, row).clip(play as string);
    // The first clip has nothing to fade in from.
    const options = { loop, rate, fade: world.has(row, ModelAnimation) ? fade : 0, clock: 'tick' } as const;
    if (loop) playClip(world, row, clip, options);
    else startClip(world, row, { ...options, clip });
  },
  shows: (world, row, { play }) => world.has(row, ModelAnimation) && world.columns(ModelAnimation).clip[row] === play,
  isDone(world, row) {
    if (!world.has(row, ModelAnimation)) return true;
    const { loop, playing, clip, time } = world.columns(ModelAnimation);
    if (loop[row]) return true;
    // A clip that the game has stopped part-way has not ended.
    const found = playing[row]
      ? undefined
      : world.columns(Model).model[row]?.clips.find(({ name }) => name === clip[row]);
    return !playing[row] && time[row] >= (found?.duration ?? 0) - 1e-6;
  },
};
