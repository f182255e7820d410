import {
  bloom,
  Camera,
  cos,
  createEffect,
  createGame,
  defineComponent,
  defineSystem,
  Environment,
  Flipbook,
  pow,
  sin,
} from 'gloam';
import { GuiNode, GuiText, Input, Particles, pickSprite, screenDeltaToWorld, Sprite, Sun, Transform } from 'gloam';
import { setSampling, toneMap, tween, vignette, zoomAt, type Game } from 'gloam';
import { modelPlugin } from 'gloam/models';
import { Day, dayCycle } from './day-cycle.ts';
import { alongRoad, ROAD_HEADINGS } from './plan.ts';
import { lamplit, spawnBuildings, spawnGround, spawnLanterns, spawnPlants, STANDING } from './scenery.ts';

const COINS = 12;
const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

export const Coin = defineComponent('Coin');

/** Walks up and down a road, or with none, round the pole. */
const Walker = defineComponent('Walker', { road: -1, aside: 0, pace: 0.1, phase: 0 }, { requires: [Sprite] });

const walk = defineSystem({
  name: 'walk',
  phase: 'fixed',
  run(world) {
    world.each([Transform, Sprite, Walker], (place, sprite, { road, aside, pace, phase }) => {
      const angle = phase + pace * world.time.elapsed;
      const next =
        road < 0
          ? { x: cos(angle) * aside, y: sin(angle) * aside }
          : alongRoad(ROAD_HEADINGS[road], 250 + 160 * sin(angle), aside);
      sprite.flipX = next.x < place.x;
      place.x = next.x;
      place.y = next.y;
    });
  },
});

const panAndZoom = defineSystem({
  name: 'pan-and-zoom',
  phase: 'update',
  run(world) {
    const { drag, pinch, wheel, pointer } = world.resource(Input);
    world.each([Transform, Camera], (place, { zoom }, camera) => {
      const factor = pinch * pow(0.9, wheel);
      if (factor !== 1) zoomAt(world, camera, pointer, clamp(zoom * factor, 0.7, 2.5));
      const [dx, dy] = screenDeltaToWorld(world, [-drag[0], -drag[1]], { from: pointer });
      place.x = clamp(place.x + dx, -300, 300);
      place.y = clamp(place.y + dy, -250, 350);
    });
  },
});

/** The whole village. It touches no DOM, so a test can play it in Node. */
export async function createVillage(assets = ''): Promise<Game> {
  const glow = lamplit();
  const collect = defineSystem({
    name: 'collect',
    phase: 'update',
    after: 'day-cycle',
    run(world) {
      const input = world.resource(Input);
      const coin = input.pressed('MouseLeft')
        ? pickSprite(world, input.pointer, { filter: (one) => world.has(one, Coin) })
        : undefined;
      if (coin !== undefined) {
        world.remove(coin, Coin);
        tween(
          world,
          coin,
          Transform,
          { z: 50, scaleX: 0, scaleY: 0 },
          { duration: 0.5, easing: 'back-in', onDone: () => world.despawn(coin) },
        );
      }
      const { hour, lamps } = world.get(sky, Day);
      const clock = `${Math.floor(hour)}:${Math.floor((hour % 1) * 6)}0`;
      world.set(label, GuiText, { text: `Coins ${COINS - world.query(Coin).length} / ${COINS}    ${clock}` });
      glow.set({ lamps });
      world.set(fireflies, Particles, { alpha: lamps });
    },
  });
  const game = createGame({
    filtering: 'nearest',
    seed: 3,
    assets,
    plugins: [modelPlugin],
    systems: [walk, panAndZoom, dayCycle, collect],
  });
  const { world } = game;
  setSampling(world, { minify: 'mipmap', smoothPixels: true });
  const { art, grass, roads, pond, ...models } = await game.assets.loadAll({
    art: 'village/things.json',
    grass: 'village/grass.png',
    roads: 'village/roads.png',
    pond: 'village/pond.png',
    cottage: 'village/cottage.glb',
    inn: 'village/inn.glb',
    barn: 'village/barn.glb',
    mill: 'village/mill.glb',
  });

  const sky = world.spawn(
    Day(),
    Environment({ lightBudget: 200, maxLight: 1.5, fogDensity: 0.9, fogNear: 760, fogFar: 1500 }),
    Sun({ shadowArea: 1200, shadowResolution: 2048 }),
  );
  const filters = [
    bloom({ threshold: 0.72, strength: 0.4, radius: 5 }),
    toneMap({ exposure: 1.1, whitening: 0.8 }),
    vignette({ strength: 0.55, color: '#120a24' }),
  ];
  world.spawn(
    Camera({ projection: 'perspective', distance: 700, resize: 'cover', filters }),
    Transform({ y: 70, rotationX: 1.03 }),
  );
  const label = world.spawn(
    GuiNode({ alignX: 0, alignY: 0, margin: 10, safeArea: true }),
    GuiText({ color: '#ffd45e', outline: 1 }),
  );

  spawnGround(world, { grass, roads, pond });
  spawnBuildings(world, art, models, glow);
  spawnPlants(world, art);
  spawnLanterns(world, art, glow);
  const sparks = {
    shape: 'ellipse',
    width: 900,
    height: 700,
    depth: 30,
    rate: 30,
    life: [3, 5],
    speed: [2, 8],
    size: 1.3,
    lit: false,
  } as const;
  const effect = createEffect({
    emitters: [{ ...sparks, colorOverLife: ['#e8ff9a'], alphaOverLife: [0, 1, 0.3, 1, 0] }],
  });
  const fireflies = world.spawn(
    Transform({ z: 24 }),
    Particles({ effect, billboard: 'full', depth: 'translucent', layer: 2 }),
  );

  for (let i = 0; i < 40; i++) {
    const { random } = world;
    const route =
      i < 22
        ? { aside: i < 9 ? 30 : random.range(48, 92), pace: i < 9 ? 0.4 : random.range(-0.15, 0.15) }
        : { road: i % 4, aside: random.range(-10, 10) };
    world.spawn(
      Walker({ ...route, phase: (i * 2 * Math.PI) / 9 }),
      Sprite(STANDING),
      Flipbook({ animation: art.animation(`person${'abcdef'[i % 6]}`), rate: 0.5, cursor: random.next() }),
    );
  }
  for (let i = 0; i < COINS; i++) {
    const place = Transform({ ...alongRoad(ROAD_HEADINGS[i % 4], 122 + Math.floor(i / 4) * 62), z: 9 });
    world.spawn(
      Coin(),
      place,
      Sprite({ billboard: 'full', depth: 'cutout', lit: false }),
      Flipbook({ animation: art.animation('coin') }),
    );
  }
  return game;
}
