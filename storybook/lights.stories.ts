import { defineSystem, Environment, Light, Sprite, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, crate, SMALL } from './set.ts';

export default { title: 'Lights' };

const drift = defineSystem({
  name: 'drift',
  phase: 'fixed',
  run(world) {
    const { x, y } = world.columns(Transform);
    const { rows } = world.query(Light);
    rows.forEach((row, i) => {
      const angle = world.time.elapsed * 0.7 + (2 * Math.PI * i) / rows.length;
      x[row] = Math.sin(angle) * 70;
      y[row] = Math.cos(angle) * 22;
    });
  },
});

const game = { ...SMALL, systems: [drift] };

export const LightStory = {
  name: 'Light',
  ...componentStory(Light, {
    values: { color: '#ffb060', power: 2.5, radius: 110, height: 24 },
    game,
    async build(game, part) {
      const art = await buildRoom(game, '#334');
      for (const x of [-40, 30]) game.world.spawn(...crate(art, x, -40));
      game.world.spawn(part, Sprite({ image: art.frame('sparkle_1') }));
    },
  }),
};

export const EnvironmentStory = {
  name: 'Environment',
  ...componentStory(Environment, {
    values: { ambient: '#404868', clearColor: '#14243c', lightBudget: 3 },
    game,
    async build(game, part) {
      const art = await buildRoom(game, part);
      for (const color of ['#f43', '#3f6', '#48f'])
        game.world.spawn(Light({ color, power: 3, radius: 70, height: 20 }), Sprite({ image: art.frame('sparkle_1') }));
    },
  }),
};
