import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Animation, Playback } from '../../../src/flipbook/animation.ts';
import type { Cue } from '../../../src/state/cue.ts';
import { animationNamed, Flipbook, play } from '../../flipbook/flipbook.ts';
import { linkedAnimators, type Animator } from './animators.ts';

const animationOf = (world: World, row: Row, { play }: Cue): Animation =>
  typeof play === 'string' ? animationNamed(world, row, play) : (play as Animation);

const flipbookAnimator: Animator = {
  component: Flipbook,
  check: animationOf,
  play(world, row, cue) {
    const animation = animationOf(world, row, cue);
    const loops = cue.loop ?? animation.playback.startsWith('loop');
    const playback = animation.playback.replace(/^\w+/, loops ? 'loop' : 'once') as Playback;
    const options = { playback, rate: cue.rate, clock: 'tick' } as const;
    play(world, row, animation, loops ? options : { ...options, cursor: 0 });
  },
  shows: (world, row, cue) =>
    world.has(row, Flipbook) && world.ownColumns(Flipbook).animation[row] === animationOf(world, row, cue),
  isDone(world, row) {
    if (!world.has(row, Flipbook)) return true;
    const { animation, playback, playing, cursor } = world.ownColumns(Flipbook);
    return (animation[row]?.timeline(playback[row]).loops ?? true) || (!playing[row] && cursor[row] === 1);
  },
};

/** A name is that of a model's clip or a Spine animation if the entity has such a thing. All else is for a flipbook. */
export function animatorOf(world: World, row: Row, { play }: Cue): Animator {
  if (typeof play === 'string')
    for (const animator of linkedAnimators) if (world.has(row, animator.component)) return animator;
  return flipbookAnimator;
}
