import { Flipbook, Sprite, Transform, type Game, type Part } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Sprites' };

const showing = (name: string, scale: number) => async (game: Game, part: Part) => {
  const art = await buildRoom(game);
  game.world.spawn(Transform({ scaleX: scale, scaleY: scale }), Sprite({ image: art.frame(name) }), part);
};

export const SpriteStory = { name: 'Sprite', ...componentStory(Sprite, { game: SMALL, build: showing('run_0', 3) }) };

export const NineSlice = {
  ...componentStory(Sprite, {
    values: { fill: 'nine-slice', slices: [3, 3, 3, 3], width: 70, height: 30 },
    game: SMALL,
    build: showing('crate', 2),
  }),
};

export const Repeating = {
  ...componentStory(Sprite, {
    values: { fill: 'repeat', width: 150, height: 60, scrollX: 4 },
    game: SMALL,
    build: showing('coin_0', 1),
  }),
};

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
