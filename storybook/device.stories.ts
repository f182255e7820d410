import { defineSystem, Device, GuiBox, GuiButton, GuiClicked, GuiNode, GuiText, Input, spawnTree } from 'gloam';
import { childrenOf, defineComponent, type Tree } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Device' };

const Readout = defineComponent('Readout', { typed: '', x: 0, y: 0 }, { requires: [GuiText] });

const readout = defineSystem({
  name: 'readout',
  phase: 'update',
  run(world) {
    const device = world.resource(Device);
    if (world.resource(Input).pressed('Enter')) device.setTextEntry(false);
    for (const row of world.query(Readout)) {
      const last = world.get(row, Readout);
      const [typed, x, y] = [device.edit(last.typed).slice(-24), last.x + device.motion[0], last.y + device.motion[1]];
      const lines = [
        `Typed: ${typed}_`,
        `Locked motion: ${Math.round(x)}, ${Math.round(y)}`,
        `Walk with ${['KeyW', 'KeyA', 'KeyS', 'KeyD'].map((key) => device.labelOf(key)).join(' ')}`,
        `Gamepads: ${device.gamepads.length}`,
      ];
      world.set(row, Readout, { typed, x, y });
      world.set(row, GuiText, { text: lines.join('\n') });
    }
  },
});

/** Escape ends the lock and fullscreen, and Enter ends text entry. */
export const Playground = {
  ...componentStory(Readout, {
    game: { ...SMALL, systems: [readout] },
    async build(game, part) {
      const { world } = game;
      await buildRoom(game, '#779');
      const device = world.resource(Device);
      const acts = Object.entries({
        Fill: () => device.setFullscreen(!device.isFullscreen),
        Lock: () => device.setPointerLock(true),
        Type: () => device.setTextEntry(true),
        Rumble: () => device.rumble(),
      });
      const buttons: Tree = acts.map(([text]) => [GuiButton(), GuiText({ text })]);
      const row = spawnTree(world, [
        GuiNode({ flow: 'row', gap: 4, alignY: 1, margin: 6, safeArea: true }),
        ...buttons,
      ]);
      childrenOf(world, row).forEach((button, i) => world.on(GuiClicked, button, acts[i][1]));
      world.spawn(part, GuiBox(), GuiNode({ alignY: 0, margin: 6, widthShare: 1, safeArea: true }));
    },
  }),
};
