import { switchScene, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { controls, options } from '../src/game.ts';
import { level } from '../src/level.ts';
import { Slime } from '../src/slime.ts';

export default { title: 'Slime' };

export const Chasing = {
  ...componentStory(Slime, {
    game: options,
    values: { range: 120 },
    live: true,
    async build({ world, input }, slime) {
      input.bind(controls);
      await switchScene(world, level);
      for (const row of world.query(Slime)) world.add(row, slime);
    },
    async play({ world, tick, assert }) {
      const places = (): string => [...world.query(Slime)].map((row) => world.get(row, Transform).x).join();
      const before = places();
      await tick(20);
      assert(places() !== before, 'A slime that is in range gives chase.');
    },
  }),
};
