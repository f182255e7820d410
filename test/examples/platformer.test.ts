import {
  Camera,
  CharacterController,
  CollisionObject,
  findByName,
  Flipbook,
  Light,
  screenToWorld,
  teleport,
  Transform,
  worldPose,
} from 'gloam';
import { currentScene, GuiText, includeDisabled, switchScene } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { cave, depths, ending, title } from '../../examples/platformer/scenes.ts';
import { Coin, Score } from '../../examples/platformer/coins.ts';
import { createCave } from '../../examples/platformer/game.ts';

async function start(scene = cave) {
  const game = await createCave('assets/files');
  const { world, input } = game;
  await switchScene(world, scene);
  const hero = findByName(world, 'hero');
  const now = () => ({ ...world.get(hero, Transform), ...world.get(hero, CharacterController) });
  const hold = (keys, until) => {
    keys.forEach((key) => input.press(key));
    const deadline = world.time.tick + 900;
    do game.tick();
    while (!until(now()) && world.time.tick < deadline);
    input.releaseAll();
    expect(until(now())).toBe(true);
  };
  const shaking = () =>
    Math.abs(screenToWorld(world, [240, 135])[0] - world.get(world.query(Camera).first, Transform).x) > 1e-6;
  game.tick(5);
  return { game, world, hero, now, hold, shaking, animation: () => world.get(hero, Flipbook).animation.name };
}

test('the level is played with no DOM: coins, a hard landing, and a crate pushed to climb a wall', async () => {
  expect(globalThis.document).toBeUndefined();
  const { game, world, now, hold, shaking, animation } = await start();
  expect([now().grounded, animation(), world.query(Coin).length]).toEqual([true, 'idle', 17]);

  hold(['ArrowRight'], ({ x }) => x > 305);
  expect([world.resource(Score).coins, world.query(Coin).length, animation(), shaking()]).toEqual([
    2,
    15,
    'run',
    false,
  ]);
  hold([], ({ y, landingSpeed }) => y < -280 && landingSpeed > 400);
  expect(shaking()).toBe(true);

  const crates = world.query(CollisionObject).rows.filter((row) => world.get(row, CollisionObject).type === 'dynamic');
  hold(['ArrowRight'], () => crates.some((row) => Math.abs(world.get(row, Transform).x - 632) < 0.5));
  hold([], () => world.time.tick % 60 === 0);
  hold(['Space', 'ArrowRight'], ({ y, grounded }) => grounded && y > -285);
  hold(['ArrowRight'], ({ x }) => x > 630);
  game.tick();
  hold(['Space', 'ArrowRight'], ({ x, grounded }) => grounded && x > 640);
  expect(now().y).toBeCloseTo(-15 * 16 + 10, 1);
  expect(readDrawList(world).view.left).toBeGreaterThan(350);

  hold(['ArrowRight'], ({ x }) => x > 940);
  await settle(game);
  expect(currentScene(world)).toBe(depths);
});

/** Lets a fade and the loading behind it finish. */
async function settle(game) {
  const from = currentScene(game.world);
  for (let i = 0; i < 500 && currentScene(game.world) === from; i++)
    await new Promise((resolve) => setTimeout(resolve, 2, game.tick()));
  game.tick(30);
}

test('the second level can be run to the ending, and playing again leaves nothing behind', async () => {
  const { game, world, hold } = await start(depths);
  hold(['ArrowRight'], ({ x }) => x > 500);
  for (let i = 0; i < 2; i++) {
    game.tick(10);
    hold(['Space', 'ArrowRight'], ({ grounded }) => grounded);
  }
  hold(['ArrowRight'], ({ x }) => x > 1090);
  await settle(game);
  const texts = world.query(GuiText).rows.map((row) => world.get(row, GuiText).text);
  expect([currentScene(world), texts]).toEqual([
    ending,
    expect.arrayContaining([expect.stringMatching(/found [1-9]\d* of 19/)]),
  ]);

  game.input.press('Enter');
  await settle(game);
  game.tick(60);
  const fresh = await createCave('assets/files');
  expect([currentScene(world), world.query(includeDisabled).length]).toEqual([
    title,
    fresh.tick(60) ?? fresh.world.query(includeDisabled).length,
  ]);
  expect(game.assets.paths().sort()).toEqual(fresh.assets.paths().sort());
});

test('a jump clears three tiles but not four, and a tap makes a lower one', async () => {
  const apex = async (ticksHeld) => {
    const { game, now } = await start();
    const floor = now().y;
    game.input.press('Space');
    return Math.max(
      ...Array.from(
        { length: 40 },
        (_, i) => [i === ticksHeld && game.input.releaseAll(), game.tick(), now().y - floor][2],
      ),
    );
  };
  expect([Math.floor((await apex(40)) / 16), Math.floor((await apex(2)) / 16)]).toEqual([3, 1]);
});

test('the hero carries a light on the side that they face, and drops through planks', async () => {
  const { game, world, hero, now, hold } = await start();
  const lantern = world.query(Light).rows.find((row) => world.get(row, Transform).parent === hero);
  hold(['KeyA'], ({ x }) => x < 70);
  expect(worldPose(world, lantern).x - now().x).toBeCloseTo(-8);
  expect(readDrawList(world).view.left).toBeCloseTo(0);

  teleport(world, hero, { x: 360, y: -160 });
  game.tick(30);
  expect(now().y).toBeCloseTo(-11 * 16 + 10, 1);
  hold(['ArrowDown'], ({ y, grounded }) => grounded && y < -200);
});
