import { CharacterController, switchScene } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { controls, options } from '../src/game.ts';
import { Hero } from '../src/hero.ts';
import { level } from '../src/level.ts';

export default { title: 'Hero' };

export const Jumping = {
  ...componentStory(Hero, {
    game: options,
    live: true,
    async build({ world, input }, hero) {
      input.bind(controls);
      await switchScene(world, level);
      for (const row of world.query(Hero)) world.add(row, hero);
    },
    async play({ world, input, tick, until, assert }) {
      const [hero] = world.query(Hero);
      await until(() => world.get(hero, CharacterController).grounded);
      input.press('Space');
      await tick(10);
      input.release('Space');
      assert(!world.get(hero, CharacterController).grounded, 'Space makes the hero jump.');
    },
  }),
};
