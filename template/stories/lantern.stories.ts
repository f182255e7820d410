import { switchScene } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { meadow, options } from '../src/game.ts';
import { Lantern } from '../src/lantern.ts';

export default { title: 'Lantern' };

export const Steering = {
  ...componentStory(Lantern, {
    game: options,
    async build({ world }, lantern) {
      await switchScene(world, meadow);
      for (const row of world.query(Lantern)) world.add(row, lantern);
    },
  }),
};
