import { startTimer, Timer, TimerFired } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, crate, SMALL } from './set.ts';

export default { title: 'Timers' };

export const timer = {
  name: 'Timer',
  ...componentStory(Timer, {
    live: true,
    values: { duration: 0.8, elapsed: 0.7, repeat: true },
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game);
      world.on(TimerFired, world.spawn(part), () => {
        const dropped = world.spawn(...crate(art, world.random.range(-40, 40), 50));
        startTimer(world, 8, { onFire: () => world.despawn(dropped) });
      });
    },
  }),
};
