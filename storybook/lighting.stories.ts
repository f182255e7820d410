import { Camera, circle, createImage, defineSystem, Environment, Light, materials, Occluder, Sprite, Sun } from 'gloam';
import { Transform, type Game, type Part } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, crate, loadArt, SMALL } from './set.ts';

export default { title: 'Lights' };

const drift = defineSystem({
  name: 'drift',
  phase: 'fixed',
  run(world) {
    const { x, y } = world.columns(Transform);
    const { rows } = world.query(Light);
    rows.forEach((row, i) => {
      const angle = world.time.elapsed * 0.7 + (2 * Math.PI * i) / rows.length;
      x[row] = Math.sin(angle) * 70;
      y[row] = Math.cos(angle) * 22;
    });
  },
});

const game = { ...SMALL, systems: [drift] };

export const light = {
  name: 'Light',
  ...componentStory(Light, {
    live: true,
    values: { color: '#ffb060', power: 2.5, radius: 110, height: 24 },
    game,
    async build(game, part) {
      const art = await buildRoom(game, '#334');
      for (const x of [-40, 30]) game.world.spawn(...crate(art, x, -40));
      game.world.spawn(part, Sprite({ image: art.frame('sparkle_1') }));
    },
  }),
};

export const environment = {
  name: 'Environment',
  ...componentStory(Environment, {
    live: true,
    values: { ambient: '#404868', clearColor: '#14243c', lightBudget: 3 },
    game,
    async build(game, part) {
      const art = await buildRoom(game, part);
      for (const color of ['#f43', '#3f6', '#48f'])
        game.world.spawn(Light({ color, power: 3, radius: 70, height: 20 }), Sprite({ image: art.frame('sparkle_1') }));
    },
  }),
};

const lighting = (x: number) => async (game: Game, part: Part) => {
  const { world } = game;
  const art = await buildRoom(game, '#223');
  const partFor = (component: unknown): Part[] => (part.component === component ? [part] : []);
  for (const [x, y] of [
    [-30, -40],
    [20, 4],
    [62, -18],
    [-64, 28],
  ])
    world.spawn(Transform({ x, y }), Sprite({ image: art.frame('crate') }), Occluder());
  world.spawn(
    Transform({ x: 10, y: 40 }),
    Sprite({ image: art.frame('coin_0') }),
    Occluder({ shape: circle(6) }),
    ...partFor(Occluder),
  );
  world.spawn(
    Transform({ x }),
    Light({ color: '#fc8', power: 2.5, radius: 200, height: 30 }),
    ...partFor(Light),
    Sprite({ image: art.frame('sparkle_1') }),
  );
};

export const occluder = { name: 'Occluder', ...componentStory(Occluder, { live: true, game, build: lighting(0) }) };

export const SpotWithSoftShadows = {
  ...componentStory(Light, {
    live: true,
    values: { type: 'spot', angle: 1.1, color: '#adf', power: 6, radius: 280, height: 40, shadowSoftness: 5 },
    game: SMALL,
    build: lighting(-105),
  }),
};

const panes = createImage(
  16,
  16,
  Array.from({ length: 1024 }, (_, i) => (i % 4 === 3 || ((i >> 2) % 4 > 0 && (i >> 6) % 4 > 0) ? 255 : 0)),
);
export const Cookie = {
  ...componentStory(Light, {
    live: true,
    values: { cookie: panes, color: '#fe9', power: 3, radius: 80, shadows: false },
    game,
    build: lighting(0),
  }),
};

/** Crystals and people standing on tiled ground, before a backdrop. */
async function buildField(game: Game, ...parts: Part[]): Promise<void> {
  const { world } = game;
  const art = await loadArt(game);
  const { wall, far } = await game.assets.loadAll({ wall: 'cave/wall.png', far: 'cave/far.png' });
  const sky = { ambient: '#678', clearColor: '#9bd', fogColor: '#9bd', fogDensity: 0.9, fogNear: 280, fogFar: 700 };
  const [environment, sun] = [
    Environment(sky),
    Sun({ direction: [0.8, 0.4, -0.7], color: '#fed', power: 1.5, shadowArea: 500 }),
  ];
  world.spawn(environment, sun, ...parts);
  world.spawn(Camera({ projection: 'perspective', distance: 260 }), Transform({ rotationX: 1.2, z: 14 }));
  world.spawn(Sprite({ image: wall, fill: 'repeat', width: 2000, height: 700, depth: 'cutout', castShadow: false }));
  world.spawn(
    Transform({ y: 350, rotationX: Math.PI / 2 }),
    Sprite({
      image: far,
      fill: 'repeat',
      width: 2000,
      anchor: [0.5, 0],
      layer: -1,
      parallaxX: 0.3,
      material: materials.backdrop,
    }),
  );
  for (let i = 0; i < 40; i++) {
    const place = Transform({ x: world.random.range(-170, 170), y: world.random.range(-70, 280) });
    const image = art.frame(world.random.pick(['pink-crystal', 'blue-crystal', 'idle_0', 'mushrooms']));
    world.spawn(place, Sprite({ image, anchor: [0.5, 0], billboard: 'upright', depth: 'cutout', normal: 'up' }));
  }
}

export const sun = {
  name: 'Sun',
  ...componentStory(Sun, {
    live: true,
    values: { direction: [0.8, 0.4, -0.7], color: '#fed', power: 1.5, shadowArea: 500 },
    game: SMALL,
    build: buildField,
  }),
};

export const Fog = {
  ...componentStory(Environment, {
    live: true,
    values: { ambient: '#556', clearColor: '#caa', fogColor: '#caa', fogDensity: 1, fogNear: 200, fogFar: 480 },
    game: SMALL,
    build: buildField,
  }),
};
