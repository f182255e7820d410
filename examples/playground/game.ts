import {
  Camera,
  CameraBounds,
  CollisionObject,
  createGame,
  defineScene,
  defineSystem,
  Environment,
  follow,
  GameObject,
} from 'gloam';
import { GuiNode, GuiText, hypot, Input, PhysicsDebug, Sprite, switchScene, TouchStick, Transform } from 'gloam';
import { prepareShaders, TriggerEntered, type Game } from 'gloam';
import { DEPTH, drawGround, EAST, groundMeshes, spawnGround, WEST } from './ground.ts';
import { drag, drawHand } from './hand.ts';
import { flow, spawnScenery } from './scenery.ts';
import { Brick, Latch, spawnBridge, spawnPyramid, spawnToys, spawnWreckingBall } from './toys.ts';
import { drive, rescue, spawnTruck } from './truck.ts';

/** A crate is down once it is this many pixels from where it was built. */
const KNOCKED = 12;

export async function createPlayground(assets = '', hasTouch = false): Promise<Game> {
  const yard = defineScene({
    name: 'yard',
    enter({ world }) {
      spawnGround(world);
      spawnScenery(world, art, pictures);
      for (const spawn of [spawnToys, spawnBridge, spawnPyramid]) spawn(world, art);
      const button = spawnWreckingBall(world, art);
      world.on(TriggerEntered, button, ({ other }) => {
        // A beach ball that the truck has kicked ahead is too light to press it.
        if (!world.alive(other.entity) || world.get(other.entity, CollisionObject).mass < 0.3) return;
        for (const row of world.query(Latch)) world.despawn(row);
        world.set(button, Transform, { y: 1.5 });
        world.set(button, Sprite, { tint: '#a88' });
      });
      const bounds = CameraBounds({ left: WEST, right: EAST, bottom: DEPTH, top: 2000 });
      const camera = world.spawn(Camera(), Transform({ x: 90, y: 78 }), bounds);
      follow(world, camera, spawnTruck(world, art, 0), { offsetX: 90, offsetY: 58, lookAhead: 0.3, speed: 5 });
    },
  });

  const keys = defineSystem({
    name: 'keys',
    phase: 'update',
    run(world) {
      const input = world.resource(Input);
      if (input.pressed('KeyP')) world.set(debug, GameObject, { enabled: !world.enabled(debug) });
      if (input.pressed('KeyR', 'GamepadStart')) void switchScene(world, yard);
    },
  });

  const count = defineSystem({
    name: 'count',
    phase: 'update',
    run(world) {
      let down = 0;
      world.each([Transform, Brick], (place, home) => {
        if (hypot(place.x - home.x, place.y - home.y) > KNOCKED) down++;
      });
      const text = `Crates down ${down} / ${world.query(Brick).length}`;
      if (text !== world.get(score, GuiText).text) world.set(score, GuiText, { text });
    },
  });

  const game = createGame({
    width: 560,
    height: 315,
    filtering: 'nearest',
    gravity: [0, -600],
    collisionGroups: ['ground'],
    assets,
    systems: [drive, rescue, drag, drawHand, keys, count, flow, drawGround(() => ground)],
  });
  const { world } = game;
  game.input.bind({
    drive: {
      negative: ['ArrowLeft', 'KeyA', 'GamepadLeftStickLeft', 'GamepadLeftTrigger', 'TouchStickLeft'],
      positive: ['ArrowRight', 'KeyD', 'GamepadLeftStickRight', 'GamepadRightTrigger', 'TouchStickRight'],
    },
  });
  const { art, ...pictures } = await game.assets.loadAll({
    art: 'playground/things.json',
    dirt: 'playground/dirt.png',
    turf: 'playground/turf.png',
    sky: 'playground/sky.png',
    peaks: 'playground/peaks.png',
    woods: 'playground/woods.png',
    water: 'playground/water.png',
  });
  const ground = groundMeshes(pictures);
  prepareShaders(world, ...ground);

  world.spawn(Environment({ clearColor: '#4f8fd0' }));
  const debug = world.spawn(PhysicsDebug(), GameObject({ enabled: false }));
  const score = world.spawn(
    GuiNode({ alignX: 0, alignY: 0, margin: 8, safeArea: true }),
    GuiText({ color: '#fff4e4', outline: 1 }),
  );
  if (hasTouch)
    world.spawn(GuiNode({ alignX: 0, alignY: 1, width: 76, height: 76, margin: 20, safeArea: true }), TouchStick());
  await switchScene(world, yard);
  return game;
}
