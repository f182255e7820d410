import { createEffect, defineComponent, field, Label, Light, Particles, Sprite, systemFont, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Particles and text' };

export const ParticlesStory = {
  name: 'Particles',
  ...componentStory(Particles, {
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

export const LabelStory = {
  name: 'Label',
  ...componentStory(Label, {
    values: { text: 'Mind the step, and keep your lantern dry.', width: 130, outline: 1, color: '#ffd45e' },
    game: SMALL,
    async build(game, part) {
      const art = await buildRoom(game, '#88a');
      game.world.spawn(part, Transform({ y: 10 }));
      game.world.spawn(Transform({ y: -32 }), Sprite({ image: art.frame('door') }));
    },
  }),
};

export const AnyScript = {
  ...componentStory(Label, {
    values: {
      text: 'Twilight\nΛυκόφως\nСумерки',
      font: systemFont('sans-serif', { bold: true }),
      size: 22,
      outline: 2,
    },
    game: { ...SMALL, filtering: 'linear' },
    async build(game, part) {
      await buildRoom(game, '#88a');
      game.world.spawn(part);
    },
  }),
};
