import * as G from 'gloam';
import { systemStory } from 'gloam/storybook';
import { buildRoom } from '../set.ts';
import { directed, hero, named, prop, UNDIRECTED } from './cast.ts';

export default { title: 'Systems/Input and GUI' };

/** Fixed systems see each press once. The hero takes one stride for each press of an arrow. */
export const TickInput = {
  ...systemStory('tick-input', {
    ...directed((world) => {
      const input = world.resource(G.Input);
      const way = Number(input.pressed('ArrowRight')) - Number(input.pressed('ArrowLeft'));
      const { x } = world.get(named(world, 'hero'), G.Transform);
      if (way !== 0) world.set(named(world, 'hero'), G.Transform, { x: x + way * 30, scaleX: way });
    }),
    async build(game) {
      const art = await buildRoom(game);
      game.world.spawn(...prop(art, 'door', 30));
      game.world.spawn(...hero(art, -60));
    },
    async play({ world, input, tick, assert }) {
      for (let stride = 0; stride < 3; stride++) {
        input.press('ArrowRight');
        await tick(10);
        input.release('ArrowRight');
      }
      assert(world.get(named(world, 'hero'), G.Transform).x === 30, 'Three strides reach the door.');
    },
  }),
};

/** Systems that run once a frame see the keys too. Space lights the torch and puts it out. */
export const FrameInput = {
  ...systemStory('frame-input', {
    ...directed((world) => {
      const torch = named(world, 'torch');
      if (world.resource(G.Input).pressed('Space'))
        world.set(torch, G.Light, { power: 3 - world.get(torch, G.Light).power });
    }, 'update'),
    async build(game) {
      const animation = (await buildRoom(game, '#334')).animation('torch');
      game.world.spawn(
        G.GameObject({ name: 'torch' }),
        G.Flipbook({ animation }),
        G.Light({ color: '#fa5', radius: 130, power: 0 }),
      );
    },
    async play({ world, input, tick, assert }) {
      input.press('Space');
      await tick();
      input.release('Space');
      assert(world.get(named(world, 'torch'), G.Light).power === 3, 'Space lights the torch.');
    },
  }),
};

const button = (text: string): G.Tree => [G.GameObject({ name: text }), G.GuiButton(), G.GuiText({ text })];

/** A click on the button drops a coin. */
export const GuiPointers = {
  ...systemStory('gui-pointers', {
    ...UNDIRECTED,
    async build(game) {
      const { world } = game;
      const animation = (await buildRoom(game, '#889')).animation('coin');
      world.on(G.GuiClicked, G.spawnTree(world, button('Drop a coin')), () => {
        const body = G.CollisionObject({ type: 'dynamic', shape: G.circle(6), restitution: 0.5 });
        world.spawn(G.Transform({ x: world.random.range(-80, 80), y: 70 }), G.Flipbook({ animation }), body);
      });
    },
    async play({ world, input, tick, assert }) {
      const { width, height } = world.resource(G.Screen);
      input.movePointer(width / 2, height / 2);
      await tick();
      input.press('MouseLeft');
      await tick();
      input.release('MouseLeft');
      await tick();
      assert(world.query(G.Flipbook).length === 1, 'One click drops one coin.');
    },
  }),
};

/** Tab and the arrow keys move the focus down a menu. */
export const GuiFocus = {
  ...systemStory('gui-focus', {
    ...UNDIRECTED,
    async build(game) {
      await buildRoom(game, '#667');
      G.spawnTree(game.world, [
        G.GuiNode({ flow: 'column', gap: 4 }),
        G.GuiBox(),
        ...['Play', 'Options', 'Quit'].map(button),
      ]);
    },
    async play({ input, tick }) {
      for (const key of ['Tab', 'ArrowDown']) {
        await tick(2);
        input.press(key);
        await tick(2);
        input.release(key);
      }
    },
  }),
};

/** A row makes room for a word that grows. */
export const GuiLayout = {
  ...systemStory('gui-layout', {
    ...directed((world) => {
      const length = 1 + (Math.floor(world.time.elapsed * 4) % 9);
      world.set(named(world, 'Far'), G.GuiText, { text: `F${'a'.repeat(length)}r` });
    }),
    async build(game) {
      await buildRoom(game, '#667');
      G.spawnTree(game.world, [G.GuiNode({ flow: 'row', gap: 4 }), G.GuiBox(), ...['Near', 'Far', 'Home'].map(button)]);
    },
  }),
};

/** A score and a gauge lie over the world. */
export const DrawGui = {
  ...systemStory('draw-gui', {
    ...UNDIRECTED,
    async build(game) {
      const { world } = game;
      const art = await buildRoom(game, '#99a');
      world.spawn(...hero(art, 0, 'idle'));
      const corner = G.GuiNode({ flow: 'row', gap: 4, alignX: 0, alignY: 0, margin: 6 });
      G.spawnTree(world, [
        corner,
        G.GuiBox(),
        [G.GuiImage({ image: art.frame('coin_0') })],
        [G.GuiText({ text: '128' })],
      ]);
      world.spawn(
        G.GuiNode({ width: 32, height: 32, alignX: 1, alignY: 0, margin: 6 }),
        G.GuiPie({ fill: 0.7, hole: 0.6, color: '#7cf' }),
      );
    },
  }),
};

/** A finger drags the crate to the door. Drag it yourself too. */
export const PointerEvents = {
  ...systemStory('pointer-events', {
    ...UNDIRECTED,
    async build(game) {
      const { world } = game;
      const art = await buildRoom(game);
      world.spawn(...prop(art, 'door', 40));
      const crate = world.spawn(G.GameObject({ name: 'crate' }), G.PointerTarget(), ...prop(art, 'crate', -40));
      world.on(G.PointerDragged, crate, ({ move }) =>
        world.set(crate, G.Transform, { x: world.get(crate, G.Transform).x + move[0] }),
      );
    },
    async play({ world, input, tick, assert }) {
      for (let x = -40; x <= 45; x += 5) {
        const [left, top] = G.worldToScreen(world, [Math.min(x, 40), -42]);
        input.send({ kind: 'pointer', id: 1, x: left, y: top, buttons: Number(x <= 40) });
        await tick(2);
      }
      assert(Math.abs(world.get(named(world, 'crate'), G.Transform).x - 40) < 1, 'The crate is at the door.');
    },
  }),
};
