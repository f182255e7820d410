import { Sprite } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { options } from '../src/game.ts';
import { Spin } from '../src/spin.ts';

export default { title: 'Spin' };

export const Turning = {
  ...componentStory(Spin, {
    game: options,
    live: true,
    async build({ world, assets }, spin) {
      const art = await assets.load('art.json');
      world.spawn(Sprite({ image: art.frame('star') }), spin);
    },
  }),
};
