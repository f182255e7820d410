import * as G from 'gloam';
import { systemStory } from 'gloam/storybook';
import { buildRoom } from '../set.ts';
import { UNDIRECTED } from './cast.ts';

export default { title: 'Systems/Text' };

/** A sign spells itself out. */
export const Typewriters = {
  ...systemStory('typewriters', {
    ...UNDIRECTED,
    async build(game) {
      await buildRoom(game, '#889');
      const sign = G.Label({
        text: 'Nobody has come back from the lower halls.',
        width: 130,
        align: 'left',
        outline: 1,
      });
      game.world.spawn(sign, G.Typewriter({ speed: 12 }));
    },
  }),
};

/** Letters wave and shake. */
export const TextEffects = {
  ...systemStory('text-effects', {
    ...UNDIRECTED,
    async build(game) {
      await buildRoom(game, '#889');
      const text = '[wave]Deep water[/wave]\n[shake]and cold[/shake]';
      game.world.spawn(G.Label({ text, size: 20, outline: 1 }), G.RichText());
    },
  }),
};

/** A click on the link rings the bell. */
export const LabelLinks = {
  ...systemStory('label-links', {
    ...UNDIRECTED,
    async build(game) {
      const { world } = game;
      await buildRoom(game, '#889');
      const label = G.Label({ text: 'Ring [link=bell]the bell[/link] once', size: 20, outline: 1 });
      const sign = world.spawn(G.GameObject({ name: 'sign' }), label, G.RichText());
      world.on(G.LinkClicked, sign, () => world.set(sign, G.Label, { text: '[shake]Dong![/shake]' }));
    },
    async play({ world, input, tick, assert }) {
      input.movePointer(...G.worldToScreen(world, [0, 0]));
      input.press('MouseLeft');
      await tick();
      input.release('MouseLeft');
      await tick();
      assert(
        world.query(G.Label).rows.some((row) => world.get(row, G.Label).text.includes('Dong')),
        'The bell rings.',
      );
    },
  }),
};
