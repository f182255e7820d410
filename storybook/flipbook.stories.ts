import { Flipbook, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Flipbooks' };

export const FlipbookStory = {
  name: 'Flipbook',
  ...componentStory(Flipbook, {
    game: SMALL,
    async build(game, part) {
      const art = await buildRoom(game);
      ['run', 'torch', 'coin', 'explosion'].forEach((name, i) => {
        game.world.spawn(
          Transform({ x: -84 + i * 52, scaleX: 2, scaleY: 2 }),
          Flipbook({ animation: art.animation(name) }),
          part,
        );
      });
    },
  }),
};
