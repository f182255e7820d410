import { Camera, Environment, Label, materials, Sprite, systemFont, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Text' };

export const label = {
  name: 'Label',
  ...componentStory(Label, {
    live: true,
    values: { text: 'Mind the step, and keep your lantern dry.', width: 130, outline: 1, color: '#ffd45e' },
    game: SMALL,
    async build(game, part) {
      const art = await buildRoom(game, '#88a');
      game.world.spawn(part, Transform({ y: 10 }));
      game.world.spawn(Transform({ y: -32 }), Sprite({ image: art.frame('door') }));
    },
  }),
};

export const InFog = {
  ...componentStory(Label, {
    live: true,
    values: { text: 'This way', material: materials.fogOnly, billboard: 'full', outline: 1 },
    game: SMALL,
    build({ world }, part) {
      world.spawn(Camera({ projection: 'perspective', distance: 120 }), Transform({ rotationX: 1.1 }));
      world.spawn(
        Environment({ ambient: '#111', clearColor: '#235', fogColor: '#235', fogDensity: 1, fogNear: 90, fogFar: 380 }),
      );
      for (let i = 0; i < 6; i++) world.spawn(part, Transform({ y: i * i * 8 + i * 18 - 40 }));
    },
  }),
};

export const AnyScript = {
  ...componentStory(Label, {
    live: true,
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
