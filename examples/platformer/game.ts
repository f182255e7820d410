import { box, Camera, CameraBounds, circle, CollisionObject, createGame, Environment, field, findByName } from 'gloam';
import { Flipbook, follow, Light, spawnObjects, Sprite, Tilemap, tilemapBounds, Transform, vignette } from 'gloam';
import { withProperties, worldPose, type Game } from 'gloam';
import { flash } from '../effects.ts';
import { Coin, collectCoins } from './coins.ts';
import { Flicker, flicker } from './flicker.ts';
import { animateHero, controlHero, Hero } from './hero.ts';

/** The whole game. It touches no DOM, so a test can play it in Node. */
export async function createCave(assets = ''): Promise<Game> {
  const game = createGame({
    width: 480,
    height: 270,
    filtering: 'nearest',
    gravity: [0, -900],
    collisionGroups: ['hero', 'coin'],
    assets,
    systems: [controlHero, animateHero, collectCoins, flicker, flash],
  });
  const { world } = game;
  const { map, art } = await game.assets.loadAll({ map: 'cave/level.tmx', art: 'cave/things.json' });

  world.spawn(Environment({ ambient: '#545a84', clearColor: '#07060d' }));
  const level = world.spawn(Tilemap({ map }));
  spawnObjects(world, level, {
    hero: () => [
      Transform({ z: 0.2 }),
      Hero({ art }),
      Sprite({ anchor: [0.5, 10 / 24] }),
      CollisionObject({ shape: box(10, 20), group: 'hero' }),
    ],
    torch: () => [
      Flipbook({ animation: art.animation('torch'), cursor: world.random.next() }),
      Light({ color: '#ff9a48', radius: 140, height: 30 }),
      Flicker({ power: 2.4, phase: world.random.range(0, 10) }),
    ],
    coin: () => [
      Coin({ sparkle: art.animation('sparkle') }),
      Flipbook({ animation: art.animation('coin'), cursor: world.random.next() }),
      CollisionObject({ type: 'trigger', shape: circle(6), group: 'coin', mask: ['hero'] }),
    ],
    crate: () => [
      Transform({ z: 0.1 }),
      Sprite({ image: art.frame('crate') }),
      CollisionObject({ type: 'dynamic', shape: box(16, 16), mass: 1.5 }),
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
    Light({ color: '#ffd9a0', radius: 110, height: 26 }),
    Flicker({ power: 1.1, amount: 0.04 }),
  );
  for (const row of world.query(Light)) {
    const { color } = world.get(row, Light);
    const halo = Sprite({
      image: art.frame('halo'),
      tint: color,
      alpha: 0.22,
      blend: 'add',
      lit: false,
      filtering: 'linear',
      layer: 1,
    });
    world.spawn(Transform({ parent: world.entity(row), y: 2 }), halo);
  }

  const { x, y } = worldPose(world, hero);
  const camera = world.spawn(
    Transform({ x, y }),
    Camera({ filters: [vignette({ strength: 0.7, color: '#04030a' })] }),
    CameraBounds(tilemapBounds(world, level)),
  );
  follow(world, camera, hero, { speed: 6, offsetY: 12 });
  return game;
}
