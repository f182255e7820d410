import { Sprite, Transform, Tween } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Tweens' };

export const tween = {
  name: 'Tween',
  ...componentStory(Tween, {
    live: true,
    values: { duration: 1.2, easing: 'bounce-out', runs: 0, pingPong: true },
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const image = (await buildRoom(game)).frame('crate');
      const box = world.spawn(Transform({ x: -80, scaleX: 2, scaleY: 2 }), Sprite({ image }));
      // This is the entity that `tween` makes.
      world.spawn(part, Tween({ target: box, component: Transform, to: { x: 80, rotation: -Math.PI } }));
    },
  }),
};
