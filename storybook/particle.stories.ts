import { createEffect, defineComponent, field, Light, Particles, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Particles' };

export const particles = {
  name: 'Particles',
  ...componentStory(Particles, {
    live: true,
    game: SMALL,
    async build(game, part) {
      await buildRoom(game, '#446');
      const flames = {
        shape: 'ellipse',
        width: 20,
        height: 4,
        direction: [1.3, 1.8],
        lit: false,
        blend: 'add',
      } as const;
      const effect = createEffect({
        emitters: [
          {
            ...flames,
            rate: 160,
            life: [0.4, 0.9],
            speed: [20, 50],
            size: [3, 6],
            sizeOverLife: [1, 0],
            colorOverLife: ['#fc6', '#e51', '#400'],
          },
          {
            ...flames,
            rate: 14,
            life: 2,
            speed: [30, 70],
            colorOverLife: ['#ffa', '#f400'],
            modifiers: [{ type: 'vortex', strength: 25, center: [0, 60] }],
          },
        ],
      });
      game.world.spawn(
        part,
        Particles({ effect }),
        Transform({ y: -46 }),
        Light({ color: '#f94', radius: 150, power: 2 }),
      );
      game.tick(60);
    },
  }),
};

const Forces = defineComponent('Forces', {
  gravity: -60,
  drag: field.number(0.5, { min: 0, max: 5 }),
  radial: -120,
  vortex: 60,
});

export const Modifiers = {
  ...componentStory(Forces, {
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const animation = (await buildRoom(game, '#668')).animation('sparkle');
      const { gravity, drag, radial, vortex } = world.get(world.spawn(part), Forces);
      const effect = createEffect({
        emitters: [{ animation, shape: 'ring', width: 60, height: 60, rate: 50, life: 2, lit: false }],
        modifiers: [
          { type: 'acceleration', by: [0, gravity] },
          { type: 'drag', strength: drag },
          { type: 'radial', strength: radial },
          { type: 'vortex', strength: vortex },
        ],
      });
      world.spawn(Transform({ y: 20 }), Particles({ effect }));
      game.tick(60);
    },
  }),
};
