import { bloom, Camera, defineComponent, defineSystem, Light, Sprite, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';
import { Streak, trailPlugin } from './trail-plugin.ts';

export default { title: 'Plugins' };

const Wisp = defineComponent('Wisp', { lead: 0 });

/** Each wisp weaves along one figure of eight, some way ahead of the last. */
const weave = defineSystem({
  name: 'weave',
  phase: 'fixed',
  run(world) {
    const { x, y } = world.columns(Transform);
    const { lead } = world.columns(Wisp);
    for (const row of world.query(Wisp)) {
      const angle = world.time.tick / 26 + lead[row];
      x[row] = 92 * Math.sin(angle);
      y[row] = 10 + 36 * Math.sin(2 * angle);
    }
  },
});

export const trail = {
  name: 'Streak',
  ...componentStory(Streak, {
    live: true,
    game: { ...SMALL, plugins: [trailPlugin], systems: [weave] },
    async build(game, trail) {
      const { world } = game;
      const art = await buildRoom(game, '#334');
      world.spawn(Camera({ filters: [bloom()] }));
      // The ribbons pass behind the door, which is nearer to the viewer.
      world.spawn(Transform({ x: 62, y: -32, z: 1 }), Sprite({ image: art.frame('door') }));
      const colors = [undefined, '#f84', '#9f6'];
      colors.forEach((color, i) => {
        const wisp = world.spawn(Wisp({ lead: (i * 2 * Math.PI) / colors.length }), trail, Streak({ color }));
        const { color: glow } = world.get(wisp, Streak);
        const image = art.frame('halo');
        world.add(wisp, Sprite({ image, width: 30, height: 30, blend: 'add', lit: false }));
        world.add(wisp, Light({ color: glow, radius: 70, power: 1.6 }));
      });
      game.tick(130);
    },
  }),
};
