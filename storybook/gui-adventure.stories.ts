import { Camera, defineComponent, Environment, field, GuiBox, GuiButton, GuiClicked, GuiImage, GuiNode } from 'gloam';
import { GuiScroll, GuiText, Light, mergeTheme, spawnTree, Transform, ViewChanged, createTarget } from 'gloam';
import type { Entity, Tree } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildCave, loadArt, resizable } from './set.ts';

export default { title: 'GUI' };

const PAGES: Record<string, string> = {
  mouth:
    'The last of the daylight gives out a few steps past the mouth of the cave. Somebody has been here before you: ' +
    'the planks are new, and the air smells of lamp oil.\n\nWater drips somewhere ahead, slow and regular. You could ' +
    '[follow the sound](pool), or [search the crates](crates) that are stacked against the wall.\n\nBehind you, the ' +
    'wind has begun to rise, and the path down the mountain will not be safe again before morning.',
  pool: 'A black pool fills the chamber. Something glitters at the bottom, too deep to reach.\n\n[Go back](mouth).',
  crates: 'Straw, more straw, and a map on which someone has crossed out every way but one.\n\n[Go back](mouth).',
};

const Look = defineComponent('Look', {
  scale: field.number(1.5, { min: 1, max: 3 }),
  linkColor: field.color('#ffd45e'),
});

/** Drag the frame's corner: the picture sits above the text on a phone, and beside it on a desktop. */
export const AdventureScreen = {
  ...resizable(
    componentStory(Look, {
      game: { filtering: 'nearest' },
      fill: true,
      async build(game, part) {
        const { world } = game;
        const art = await loadArt(game);
        await buildCave(game);
        const target = createTarget({ width: 320, height: 180 });
        world.spawn(Camera({ target, viewWidth: 320, viewHeight: 180 }), Light({ color: '#fa6', radius: 120 }));
        world.set(world.query(Environment).rows[0], Environment, { ambient: '#668' });
        const snug = { padding: 5 };
        mergeTheme(world, {
          ...world.get(world.spawn(part), Look),
          adjust: 'none',
          panels: {
            screen: { color: '#0b0a14' },
            button: snug,
            'button-hovered': snug,
            'button-focused': snug,
            'button-pressed': snug,
          },
        });

        const root = world.spawn(GuiNode({ padding: 6, widthShare: 1, heightShare: 1 }));
        const add = (...tree: Tree): Entity => spawnTree(world, [Transform({ parent: root }), ...tree]);
        const menu = add(GuiNode({ alignX: 1, alignY: 1, height: 36 }), GuiButton(), GuiText({ text: 'Menu' }));
        const inventory = add(
          GuiNode({ leftOf: menu, alignY: 1, widthShare: 1, height: 36, flow: 'row', gap: 4, margin: [0, 0, 6, 0] }),
          ...['torch_0', 'coin_0', 'blue-crystal', 'mushrooms'].map((name) => [
            GuiNode({ width: 32, height: 36 }),
            GuiButton(),
            GuiImage({ image: art.frame(name), fit: 'letterbox' }),
          ]),
        );
        const picture = add(
          GuiNode({ above: inventory, alignX: 0, alignY: 0 }),
          GuiImage({ image: target.image, fit: 'fill' }),
        );
        const story = add(GuiBox(), GuiScroll(), GuiText({ text: PAGES.mouth, links: true }));

        world.on(ViewChanged, ({ window: { width, height } }) => {
          const isWide = width > height;
          const beside = { rightOf: isWide ? picture : undefined, below: isWide ? undefined : picture };
          world.set(picture, GuiNode, {
            widthShare: isWide ? 0.5 : 1,
            heightShare: isWide ? 1 : 0.4,
            margin: [0, 0, 0, 6],
          });
          world.set(story, GuiNode, {
            ...beside,
            above: inventory,
            widthShare: 1,
            heightShare: 1,
            margin: isWide ? [6, 0, 0, 6] : [0, 6, 0, 6],
          });
        });
        world.on(GuiClicked, ({ entity, link = 'mouth' }) => {
          if (entity !== story && entity !== menu) return;
          world.set(story, GuiText, { text: PAGES[link] });
          world.set(story, GuiScroll, { position: 0 });
        });
      },
    }),
  ),
};
