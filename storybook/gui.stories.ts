import { defineSystem, Flipbook, GuiBox, GuiButton, GuiClicked, GuiImage, GuiNode, GuiPie, GuiScroll } from 'gloam';
import {
  GuiAccess,
  GuiText,
  Input,
  spawnTree,
  TouchButton,
  TouchStick,
  Transform,
  type Game,
  type Part,
  type Tree,
} from 'gloam';
import { GuiFollow, GuiList, GuiListRow, tween } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, loadArt, SMALL } from './set.ts';

export default { title: 'GUI' };

const showing = (treeOf: (part: Part) => Tree) => async (game: Game, part: Part) => {
  await buildRoom(game, '#779');
  spawnTree(game.world, treeOf(part));
};

const buttons = (...texts: string[]): Tree => texts.map((text) => [GuiButton(), GuiText({ text })]);

export const guiNode = {
  name: 'GuiNode',
  ...componentStory(GuiNode, {
    live: true,
    values: { flow: 'column', gap: 4, margin: 8 },
    game: SMALL,
    build: showing((part) => [part, GuiBox(), ...buttons('New game', 'Options', 'Quit')]),
  }),
};

export const guiAccess = {
  name: 'GuiAccess',
  ...componentStory(GuiAccess, {
    live: true,
    values: { name: 'Close the map' },
    game: SMALL,
    build: showing((part) => [part, GuiButton(), GuiText({ text: 'X' })]),
  }),
};

export const guiBox = {
  name: 'GuiBox',
  ...componentStory(GuiBox, {
    live: true,
    game: SMALL,
    build: showing((part) => [part, GuiText({ text: 'A panel from the theme' })]),
  }),
};

export const guiFollow = {
  name: 'GuiFollow',
  ...componentStory(GuiFollow, {
    live: true,
    values: { y: 14 },
    game: SMALL,
    async build(game, part) {
      await buildRoom(game, '#779');
      const hero = spawnTree(game.world, [
        Transform({ x: -50 }),
        Flipbook({ animation: (await loadArt(game)).animation('run') }),
        [part, GuiNode({ alignY: 1 }), GuiButton(), GuiText({ text: 'Wren' })],
      ]);
      tween(game.world, hero, Transform, { x: 50 }, { duration: 2, runs: 0, pingPong: true });
    },
  }),
};

export const guiImage = {
  name: 'GuiImage',
  ...componentStory(GuiImage, {
    live: true,
    values: { fit: 'tile', slices: 4 },
    game: SMALL,
    async build(game, part) {
      const image = (await buildRoom(game, '#779')).frame('crate');
      game.world.spawn(part, GuiImage({ image }), GuiNode({ width: 150, height: 80 }));
    },
  }),
};

export const guiText = {
  name: 'GuiText',
  ...componentStory(GuiText, {
    live: true,
    values: { text: 'Text wraps at the width of its node, and can hold [a link](link) or [two](other).', links: true },
    game: SMALL,
    build: showing((part) => [part, GuiBox(), GuiNode({ width: 150 })]),
  }),
};

export const guiButton = {
  name: 'GuiButton',
  ...componentStory(GuiButton, {
    live: true,
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      await buildRoom(game, '#779');
      let clicks = 0;
      const button = world.spawn(part, GuiText({ text: 'Click, or Tab and Enter' }));
      world.on(GuiClicked, button, () => world.set(button, GuiText, { text: `Clicks: ${++clicks}` }));
    },
  }),
};

export const guiPie = {
  name: 'GuiPie',
  ...componentStory(GuiPie, {
    live: true,
    values: { fill: 0.7, hole: 0.6, color: '#7cf' },
    game: SMALL,
    build: showing((part) => [part, GuiNode({ width: 80, height: 80 })]),
  }),
};

export const guiScroll = {
  name: 'GuiScroll',
  ...componentStory(GuiScroll, {
    live: true,
    values: { position: 30 },
    game: SMALL,
    build: showing((part) => [
      part,
      GuiBox(),
      GuiNode({ width: 120, height: 110, flow: 'column', gap: 2 }),
      ...buttons(...Array.from({ length: 12 }, (_, i) => `Level ${i + 1}`)),
    ]),
  }),
};

const levelRow = (index: number): Tree => [GuiButton(), GuiText({ text: `Level ${index + 1}` })];

export const guiList = {
  name: 'GuiList',
  ...componentStory(GuiList, {
    live: true,
    values: { count: 10_000, row: levelRow },
    game: SMALL,
    build: showing((part) => [part, GuiBox(), GuiNode({ width: 140, height: 110, gap: 2 })]),
  }),
};

export const guiListRow = {
  name: 'GuiListRow',
  ...componentStory(GuiListRow, {
    live: true,
    values: { index: 1 },
    game: SMALL,
    build: showing((part) => [
      GuiList({ count: 4 }),
      GuiBox(),
      GuiNode({ width: 140, height: 100 }),
      [part, GuiButton(), GuiText({ text: 'A row at its index' })],
    ]),
  }),
};

export const gridsAndTurns = {
  name: 'A grid that scales and turns',
  ...componentStory(GuiNode, {
    live: true,
    values: { flow: 'grid', columns: 3, gap: 3, stretch: true, rotation: 0.15, scaleX: 1.1, scaleY: 1.1 },
    game: SMALL,
    build: showing((part) => [part, GuiBox(), ...buttons('Axe', 'Bow', 'Lantern', 'Rope', 'Shield', 'Key')]),
  }),
};

const steer = defineSystem({
  name: 'steer',
  phase: 'fixed',
  run(world, dt) {
    const input = world.resource(Input);
    const { x, y, rotation } = world.columns(Transform);
    for (const row of world.query(Flipbook)) {
      x[row] += (input.axis('TouchStickRight') - input.axis('TouchStickLeft')) * 90 * dt;
      y[row] += (input.axis('TouchStickUp') - input.axis('TouchStickDown')) * 90 * dt;
      rotation[row] += input.axis('TouchButton') * 9 * dt;
    }
  },
});

const touching = {
  game: { ...SMALL, systems: [steer] },
  async build(game: Game, part: Part) {
    await showing(() => [part, GuiNode({ width: 56, height: 56, alignX: 0, alignY: 1, margin: 12 })])(game, part);
    game.world.spawn(Flipbook({ animation: (await loadArt(game)).animation('run') }));
  },
};

export const touchStick = { name: 'TouchStick', ...componentStory(TouchStick, touching) };

export const touchButton = { name: 'TouchButton', ...componentStory(TouchButton, touching) };
