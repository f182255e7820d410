import { Camera, defineComponent, Sprite, Transform, type Game, type Part } from 'gloam';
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

const MaskControls = defineComponent('MaskControls', { maskOutside: false });

export const SpriteMask = {
  ...componentStory(MaskControls, {
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game);
      const mask = world.spawn(
        Transform({ scaleX: 4, scaleY: 4 }),
        Sprite({ image: art.frame('blue-crystal'), visible: false }),
      );
      const look = { image: art.frame('crate'), fill: 'repeat', width: 144, height: 112 } as const;
      world.spawn(Sprite({ ...look, mask, ...world.get(world.spawn(Camera(), part), MaskControls) }));
    },
  }),
};
