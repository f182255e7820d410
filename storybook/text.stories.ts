import { Label, Sprite, systemFont, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Text' };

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
