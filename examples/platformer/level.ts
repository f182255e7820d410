import {
  box,
  Camera,
  CameraBounds,
  circle,
  CollisionObject,
  Environment,
  field,
  findByName,
  Flipbook,
  follow,
} from 'gloam';
import {
  Light,
  Occluder,
  Particles,
  spawnObjects,
  Sprite,
  Static,
  Tilemap,
  toneMap,
  Transform,
  vignette,
  withProperties,
} from 'gloam';
import { worldPose, type Atlas, type Entity, type MapAsset, type World } from 'gloam';
import { Coin, Exit } from './coins.ts';
import { Flicker } from './flicker.ts';
import { Hero } from './hero.ts';
import { EMBERS } from './particles.ts';

export const CAVE_FILTERS = [toneMap(), vignette({ strength: 0.7, color: '#04030a' })];

/** Spawns a map with its things, lights and camera, and gives the hero. */
export function spawnLevel(world: World, map: MapAsset, art: Atlas): Entity {
  world.spawn(Environment({ ambient: '#545a84', clearColor: '#07060d' }));
  const tilemap = world.spawn(Tilemap({ map }), Occluder());
  spawnObjects(world, tilemap, {
    hero: () => [
      Transform({ z: 0.2 }),
      Hero({ art }),
      Sprite({ anchor: [0.5, 10 / 24] }),
      CollisionObject({ shape: box(10, 20), group: 'hero' }),
      Occluder({ shape: box(6, 18) }),
    ],
    torch: () => [
      Static(),
      Flipbook({ animation: art.animation('torch'), cursor: world.random.next() }),
      Light({ color: '#ff9a48', radius: 140, height: 30, shadowSoftness: 3 }),
      Flicker({ power: 2.4, phase: world.random.range(0, 10) }),
      Particles({ effect: EMBERS }),
    ],
    coin: () => [
      Coin({ sparkle: art.animation('sparkle') }),
      Flipbook({ animation: art.animation('coin'), cursor: world.random.next() }),
      CollisionObject({ type: 'trigger', shape: circle(6), group: 'coin', mask: ['hero'] }),
    ],
    exit: () => [
      Exit(),
      Sprite({ image: art.frame('door') }),
      Light({ color: '#9fe8ff', radius: 80, height: 20 }),
      CollisionObject({ type: 'trigger', shape: box(8, 24), group: 'coin', mask: ['hero'] }),
    ],
    crate: () => [
      Transform({ z: 0.1 }),
      Sprite({ image: art.frame('crate') }),
      CollisionObject({ type: 'dynamic', shape: box(16, 16), mass: 1.5 }),
      Occluder(),
    ],
    glowing: withProperties({ frame: '', color: field.color('#fff'), radius: 110 }, ({ frame, color, radius }) => [
      Sprite({ image: art.frame(frame) }),
      Light({ color, radius, height: 22, power: 1.5 }),
    ]),
  });

  const hero = findByName(world, 'hero');
  if (hero === undefined) throw new Error('The level has no object named "hero".');
  world.spawn(
    Transform({ parent: hero, x: 8, y: -3 }),
    Light({ color: '#ffd9a0', radius: 110, height: 26, shadows: false }),
    Flicker({ power: 1.1, amount: 0.04 }),
  );
  for (const row of world.query(Light)) {
    const look = {
      tint: world.get(row, Light).color,
      alpha: 0.22,
      blend: 'add',
      lit: false,
      filtering: 'linear',
      layer: 1,
    } as const;
    world.spawn(Transform({ parent: world.entity(row), y: 2 }), Sprite({ image: art.frame('halo'), ...look }));
  }

  const { x, y } = worldPose(world, hero);
  follow(world, world.spawn(Transform({ x, y }), Camera({ filters: CAVE_FILTERS }), CameraBounds({ tilemap })), hero, {
    speed: 6,
    offsetY: 12,
  });
  return hero;
}
