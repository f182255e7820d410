import { Camera, defineComponent, defineSystem, field, Label, setSampling, Sprite, Transform, type Game } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildCave, loadArt, SMALL } from './set.ts';

export default { title: 'Sampling' };

const Controls = defineComponent('Controls', {
  minify: field.enum(['mipmap', 'auto', 'nearest', 'linear']),
  smoothPixels: true,
  smoothEdges: false,
  samples: field.number(1, { min: 1, max: 8, integer: true }),
});

/** Shimmer shows only in motion. */
const sway = defineSystem({
  name: 'sway',
  phase: 'update',
  run(world) {
    for (const row of world.query(Camera))
      world.set(row, Transform, { rotation: 0.1 + Math.sin(world.time.elapsed / 4) / 10 });
  },
});

function samplingStory(
  view: Parameters<typeof Camera>[0],
  fill: (game: Game) => Promise<unknown>,
  rotationX = 0,
): ReturnType<typeof componentStory> {
  return componentStory(Controls, {
    game: { ...SMALL, systems: [sway] },
    async build(game, part) {
      const { world } = game;
      await fill(game);
      const camera = world.spawn(part, Transform({ rotationX }));
      const { samples, ...sampling } = world.get(camera, Controls);
      setSampling(world, sampling);
      world.add(camera, Camera({ ...view, samples }));
    },
  });
}

export const ZoomedOut = {
  ...samplingStory({ zoom: 0.15 }, async (game) => {
    await buildCave(game);
    game.world.spawn(Transform({ y: 220 }), Label({ text: 'Small print stays steady', size: 24 }));
  }),
};

export const ToTheHorizon = {
  ...samplingStory(
    { projection: 'perspective', distance: 120 },
    async ({ world, assets }) =>
      world.spawn(Sprite({ image: await assets.load('cave/wall.png'), fill: 'repeat', width: 20000, height: 20000 })),
    1.3,
  ),
};

export const PixelArt = {
  ...samplingStory({ zoom: 1.3 }, async (game) => {
    const art = await loadArt(game);
    for (const [index, name] of ['crate', 'door', 'pink-crystal'].entries())
      game.world.spawn(Transform({ x: index * 44 - 44 }), Sprite({ image: art.frame(name) }));
  }),
};
