import * as G from 'gloam';
import { Model, modelPlugin, playClip } from 'gloam/models';
import { systemStory } from 'gloam/storybook';
import { buildCave, buildMeadow, buildRoom, loadArt, SMALL } from '../set.ts';
import { directed, hero, named, pace, prop, UNDIRECTED } from './cast.ts';

export default { title: 'Systems/Drawing' };

/** Sprites are drawn in their order, with their tints, turns and sizes. */
export const DrawSprites = {
  ...systemStory('draw-sprites', {
    ...UNDIRECTED,
    async build(game) {
      const image = (await loadArt(game)).frame('crate');
      game.world.spawn(G.Environment({ clearColor: '#14243c' }));
      ['#f88', '#fc6', '#9e8', '#7df', '#c9f'].forEach((tint, i) =>
        game.world.spawn(
          G.Transform({ x: (i - 2) * 38, z: i, rotation: i * 0.2, scaleX: 2 + i / 3, scaleY: 2 + i / 3 }),
          G.Sprite({ image, tint }),
        ),
      );
    },
  }),
};

/** A map's tile and image layers are drawn. */
export const DrawTilemaps = {
  ...systemStory('draw-tilemaps', {
    game: { ...SMALL, width: 400, height: 225 },
    live: true,
    build: (game) => buildCave(game),
  }),
};

/** Coins circle a crate, because their parent turns. */
export const WorldTransforms = {
  ...systemStory('world-transforms', {
    ...directed((world) => world.set(named(world, 'hub'), G.Transform, { rotation: world.time.elapsed })),
    async build(game) {
      const { world } = game;
      const art = await buildRoom(game);
      const parent = world.spawn(
        G.GameObject({ name: 'hub' }),
        G.Transform({ x: 30, y: 8 }),
        G.Sprite({ image: art.frame('crate') }),
      );
      for (const [x, y] of [
        [-36, 0],
        [36, 0],
        [0, -36],
        [0, 36],
      ])
        world.spawn(G.Transform({ parent, x, y }), G.Sprite({ image: art.frame('coin_0') }));
    },
  }),
};

/** Snow is drawn. Without the system it still falls, unseen. */
export const DrawParticles = {
  ...systemStory('draw-particles', {
    ...UNDIRECTED,
    async build(game) {
      await buildRoom(game, '#569');
      const snow = {
        shape: 'box',
        width: 280,
        height: 130,
        rate: 120,
        life: 2,
        size: [1, 3],
        lit: false,
      } as const;
      const effect = G.createEffect({ emitters: [{ ...snow, speed: [12, 30], direction: [-1.9, -1.6] }] });
      game.world.spawn(G.Transform({ y: 30 }), G.Particles({ effect }));
    },
  }),
};

/** The three lights nearest the middle are chosen, of the five that there are. */
export const LightSorting = {
  ...systemStory('light-sorting', {
    ...directed((world) =>
      world.set(named(world, 'camera'), G.Transform, { x: Math.sin(world.time.elapsed * 0.8) * 50 }),
    ),
    async build(game) {
      const { world } = game;
      const image = (await buildRoom(game, G.Environment({ ambient: '#334', lightBudget: 3 }))).frame('sparkle_1');
      ['#f43', '#fc3', '#3f6', '#48f', '#c5f'].forEach((color, i) =>
        world.spawn(G.Transform({ x: (i - 2) * 45 }), G.Sprite({ image }), G.Light({ color, radius: 55, power: 3 })),
      );
      world.spawn(G.GameObject({ name: 'camera' }), G.Camera());
    },
  }),
};

/** Crates cast shadows from a light that passes among them. */
export const LightShadows = {
  ...systemStory('light-shadows', {
    ...directed((world) =>
      world.set(named(world, 'lamp'), G.Transform, { x: Math.sin(world.time.elapsed * 0.7) * 70 }),
    ),
    async build(game) {
      const { world } = game;
      const art = await buildRoom(game, '#223');
      for (const [x, y] of [
        [-50, 28],
        [-15, -22],
        [25, 30],
        [60, -20],
      ])
        world.spawn(G.Transform({ x, y }), G.Sprite({ image: art.frame('crate') }), G.Occluder());
      const light = G.Light({ color: '#fc8', power: 2.5, radius: 200, height: 30 });
      world.spawn(
        G.GameObject({ name: 'lamp' }),
        G.Transform({ y: 4 }),
        G.Sprite({ image: art.frame('sparkle_1') }),
        light,
      );
    },
  }),
};

/** A sign hangs over a door. */
export const DrawLabels = {
  ...systemStory('draw-labels', {
    ...UNDIRECTED,
    async build(game) {
      game.world.spawn(...prop(await buildRoom(game, '#99a'), 'door', 0));
      game.world.spawn(
        G.Transform({ y: 6 }),
        G.Label({ text: 'To the depths', size: 16, outline: 1, color: '#ffd45e' }),
      );
    },
  }),
};

const buildWalk = async (game: G.Game): Promise<G.Entity> => game.world.spawn(...hero(await buildRoom(game, '#667')));

/** `drawText` shows where the hero is. */
export const DrawDebugText = {
  ...systemStory('draw-debug-text', {
    ...directed((world) => {
      pace(world, 70);
      const { x } = world.get(named(world, 'hero'), G.Transform);
      G.drawText(world, `x = ${x.toFixed(0)}`, [x - 12, -12]);
    }),
    build: buildWalk,
  }),
};

/** `drawCircle` shows how far the hero can see. */
export const DrawLines = {
  ...systemStory('draw-lines', {
    ...directed((world) => {
      pace(world, 70);
      G.drawCircle(world, [world.get(named(world, 'hero'), G.Transform).x, -36], 40);
    }),
    build: buildWalk,
  }),
};

const room = (frame: string, next: () => G.Scene): G.Scene =>
  G.defineScene({
    name: frame,
    owns: 'its-own',
    assets: { art: 'cave/things.json' },
    enter({ world, assets }) {
      world.spawn(...prop(assets.art, frame, 0), G.Transform({ scaleX: 3, scaleY: 3 }));
      G.startTimer(world, 0.8, { onFire: () => void G.switchScene(world, next(), { fade: 1.6 }) });
    },
  });
const door: G.Scene = room('door', () => crystal);
const crystal = room('blue-crystal', () => door);

/** The picture fades out and in between two scenes. */
export const SceneFade = {
  ...systemStory('scene-fade', {
    ...UNDIRECTED,
    async build(game) {
      await buildRoom(game);
      await G.switchScene(game.world, door);
    },
  }),
};

const WITH_MODELS = { game: { ...SMALL, plugins: [modelPlugin] }, live: true };

/** A clip turns the mill's sails. */
export const ModelClips = {
  ...systemStory('model-clips', {
    ...WITH_MODELS,
    async build(game) {
      await buildMeadow(game);
      playClip(game.world, game.world.spawn(Model({ model: await game.assets.load('village/mill.glb') })), 'turn');
    },
  }),
};

/** The mill turns on the tick clock. */
export const TickModelClips = {
  ...systemStory('tick-model-clips', {
    ...WITH_MODELS,
    async build(game) {
      await buildMeadow(game);
      const mill = game.world.spawn(Model({ model: await game.assets.load('village/mill.glb') }));
      playClip(game.world, mill, 'turn', { clock: 'tick' });
    },
  }),
};

/** An inn stands in the sun. */
export const DrawModels = {
  ...systemStory('draw-models', {
    ...WITH_MODELS,
    async build(game) {
      await buildMeadow(game);
      game.world.spawn(G.Transform({ rotation: 0.5 }), Model({ model: await game.assets.load('village/inn.glb') }));
    },
  }),
};
