import * as G from 'gloam';
import { playSpine, Spine, spinePlugin, SpineSkeleton } from 'gloam/spine';
import { systemStory } from 'gloam/storybook';
import { Graphics } from 'pixi.js';
import { buildRoom, SMALL } from '../set.ts';
import { prop, UNDIRECTED } from './cast.ts';

export default { title: 'Systems/pixi.js and Spine' };

/** A star of pixi's own graphics is drawn between the wall and a door. */
export const DrawContainers = {
  ...systemStory('draw-containers', {
    ...UNDIRECTED,
    async build(game) {
      const art = await buildRoom(game, '#99a');
      const container = new Graphics().star(0, 0, 8, 50, 30).fill('#fc4').stroke({ color: '#a52', width: 3 });
      game.world.spawn(G.Transform({ z: -1 }), G.PixiContainer({ container }));
      game.world.spawn(...prop(art, 'door', 0));
    },
  }),
};

/** The robot waves. */
export const SpineAnimations = {
  ...systemStory('spine-animations', {
    game: { ...SMALL, plugins: [spinePlugin] },
    live: true,
    async build(game) {
      await buildRoom(game);
      const skeleton = await game.assets.load('robot/robot.json', SpineSkeleton);
      playSpine(game.world, game.world.spawn(Spine({ skeleton }), G.Transform({ y: -48 })), 'wave');
    },
  }),
};
