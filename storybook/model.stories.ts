import { createImage, Environment, Light, Sun, Transform, withTextures } from 'gloam';
import {
  createMesh,
  Model,
  ModelAnimation,
  ModelLight,
  modelPlugin,
  playClip,
  setMorph,
  spawnModelLights,
} from 'gloam/models';
import { componentStory } from 'gloam/storybook';
import { buildMeadow, SMALL } from './set.ts';

export default { title: 'Models' };

const game = { ...SMALL, plugins: [modelPlugin] };

export const model = {
  name: 'Model',
  ...componentStory(Model, {
    live: true,
    game,
    async build(game, part) {
      await buildMeadow(game);
      game.world.spawn(part, Model({ model: await game.assets.load('village/inn.glb') }), Transform({ rotation: 0.5 }));
    },
  }),
};

export const modelAnimation = {
  name: 'ModelAnimation',
  ...componentStory(ModelAnimation, {
    live: true,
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
    live: true,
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

const PYRAMID = {
  positions: [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0, 0, 0, 1],
  indices: [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4],
};

export const MorphTargets = {
  ...componentStory(Model, {
    live: true,
    values: { scale: 18 },
    game,
    async build(game, part) {
      await buildMeadow(game);
      const spire = { positions: PYRAMID.positions.map((value, i) => (i % 3 === 2 ? 2.5 : -0.5) * value) };
      const model = createMesh({ ...PYRAMID, morphs: { spire }, color: '#e8c880' });
      for (const weight of [0, 0.33, 0.67, 1]) {
        const entity = game.world.spawn(part, Model({ model }), Transform({ x: weight * 180 - 90, rotation: 0.6 }));
        setMorph(game.world, entity, 'spire', weight);
      }
    },
  }),
};

export const NormalMap = {
  ...componentStory(Model, {
    live: true,
    values: { scale: 50 },
    game,
    build({ world }, part) {
      // Domes, each leaning away from its own centre.
      const texels = Array.from({ length: 32 * 32 }, (_, i) => {
        const [x, y] = [((i % 32) - 15.5) / 14, (15.5 - (i >> 5)) / 14];
        const normal = x * x + y * y < 1 ? [x, y, Math.sqrt(1 - x * x - y * y)] : [0, 0, 1];
        return [...normal.map((value) => 127.5 * (value + 1)), 255];
      });
      const model = createMesh({
        positions: [-2, -1, 0, 2, -1, 0, -2, 1, 0, 2, 1, 0],
        uvs: [0, 3, 6, 3, 0, 0, 6, 0],
        indices: [0, 1, 2, 2, 1, 3],
        image: withTextures(createImage(32, 32), { normal: createImage(32, 32, texels.flat()) }),
      });
      world.spawn(part, Model({ model }));
      world.spawn(Environment({ ambient: '#223' }));
      world.spawn(Light({ color: '#fc8', radius: 220, height: 30, power: 1.3 }), Transform({ x: -30, y: 20 }));
    },
  }),
};

export const modelLight = {
  name: 'ModelLight',
  ...componentStory(ModelLight, {
    live: true,
    game,
    async build(game, part) {
      const { world, assets } = game;
      await buildMeadow(game);
      for (const row of world.query(Sun)) world.set(row, Sun, { power: 0.1 });
      for (const row of world.query(Environment)) world.set(row, Environment, { ambient: '#335', clearColor: '#113' });
      const lantern = world.spawn(Model({ model: await assets.load('village/lantern.gltf') }));
      world.add(spawnModelLights(world, lantern)[0], part);
      playClip(world, lantern, 'swing');
    },
  }),
};
