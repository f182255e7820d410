import { Light, Transform } from 'gloam';
import { playSpine, Spine, spinePlugin, SpineSkeleton } from 'gloam/spine';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Spine' };

export const spine = {
  name: 'Spine',
  ...componentStory(Spine, {
    live: true,
    game: { ...SMALL, plugins: [spinePlugin] },
    async build(game, part) {
      const { world } = game;
      await buildRoom(game, '#889');
      const skeleton = await game.assets.load('robot/robot.json', SpineSkeleton);
      world.spawn(Light({ color: '#fc8' }));
      playSpine(world, world.spawn(part, Spine({ skeleton }), Transform({ x: -40, y: -48 })), 'wave');
      playSpine(world, world.spawn(part, Spine({ skeleton, skins: ['red'] }), Transform({ x: 40, y: -48 })), 'hop');
    },
  }),
};
