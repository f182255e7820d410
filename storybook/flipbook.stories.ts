import { Flipbook, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Flipbooks' };

export const flipbook = {
  name: 'Flipbook',
  ...componentStory(Flipbook, {
    live: true,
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

export const aseprite = {
  name: 'An Aseprite file, and its layers',
  ...componentStory(Flipbook, {
    live: true,
    game: SMALL,
    async build(game, part) {
      await buildRoom(game);
      const hero = await game.assets.load('cave/hero.aseprite');
      [hero, hero.layer('body').atlas, hero.layer('shadow').atlas].forEach((atlas, i) => {
        game.world.spawn(
          Transform({ x: -60 + i * 60, scaleX: 2, scaleY: 2 }),
          Flipbook({ animation: atlas.animation('run') }),
          part,
        );
      });
    },
  }),
};
