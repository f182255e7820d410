import { defineSystem, PointerClicked, PointerDragged, PointerEntered, PointerExited, PointerTarget } from 'gloam';
import { Sprite, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Pointers' };

const handle = defineSystem({
  name: 'handle',
  phase: 'update',
  run(world) {
    for (const { entity } of world.read(PointerExited)) world.set(entity, Sprite, { tint: '#fff' });
    for (const { entity } of world.read(PointerEntered)) world.set(entity, Sprite, { tint: '#fd6' });
    for (const { entity } of world.read(PointerClicked))
      world.set(entity, Sprite, { flipX: !world.get(entity, Sprite).flipX });
    for (const { entity, move } of world.read(PointerDragged)) {
      const { x, y } = world.get(entity, Transform);
      world.set(entity, Transform, { x: x + move[0], y: y + move[1] });
    }
  },
});

/** Point at a thing to light it, click to flip it, and drag to move it. Each finger can take its own. */
export const pointerTarget = {
  name: 'PointerTarget',
  ...componentStory(PointerTarget, {
    values: { by: 'pixels' },
    game: { ...SMALL, systems: [handle] },
    live: true,
    async build(game, part) {
      const art = await buildRoom(game);
      ['mushrooms', 'blue-crystal', 'crate', 'pink-crystal'].forEach((name, i) =>
        game.world.spawn(part, Transform({ x: i * 44 - 66, scaleX: 2, scaleY: 2 }), Sprite({ image: art.frame(name) })),
      );
    },
  }),
};
