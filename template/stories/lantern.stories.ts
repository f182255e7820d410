import { switchScene, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { meadow, options } from '../src/game.ts';
import { Lantern } from '../src/lantern.ts';

export default { title: 'Lantern' };

export const Steering = {
  ...componentStory(Lantern, {
    game: options,
    live: true,
    async build({ world }, lantern) {
      await switchScene(world, meadow);
      for (const row of world.query(Lantern)) world.add(row, lantern);
    },
    async play({ world, input, tick, assert }) {
      input.press('ArrowUp');
      await tick(20);
      input.release('ArrowUp');
      const [lantern] = world.query(Lantern);
      assert(world.get(lantern, Transform).y > 0, 'The up arrow moves the lantern up.');
    },
  }),
};
