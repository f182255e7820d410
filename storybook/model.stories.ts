import { Transform } from 'gloam';
import { createMesh, Model, ModelAnimation, modelPlugin } from 'gloam/models';
import { componentStory } from 'gloam/storybook';
import { buildMeadow, SMALL } from './set.ts';

export default { title: 'Models' };

const game = { ...SMALL, plugins: [modelPlugin] };

export const ModelStory = {
  name: 'Model',
  ...componentStory(Model, {
    game,
    async build(game, part) {
      await buildMeadow(game);
      game.world.spawn(part, Model({ model: await game.assets.load('village/inn.glb') }), Transform({ rotation: 0.5 }));
    },
  }),
};

export const ModelAnimationStory = {
  name: 'ModelAnimation',
  ...componentStory(ModelAnimation, {
    values: { clip: 'turn' },
    game,
    async build(game, part) {
      await buildMeadow(game);
      game.world.spawn(
        part,
        Model({ model: await game.assets.load('village/mill.glb') }),
        Transform({ rotation: 0.3 }),
      );
    },
  }),
};

export const MeshMadeInCode = {
  ...componentStory(Model, {
    values: { scale: 30 },
    game,
    async build(game, part) {
      await buildMeadow(game);
      const model = createMesh({
        positions: [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0, 0, 0, 1.6],
        indices: [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4],
        color: '#e8c880',
      });
      for (const x of [-80, 0, 80]) game.world.spawn(part, Model({ model }), Transform({ x, rotation: 0.6 }));
    },
  }),
};
