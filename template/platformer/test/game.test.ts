import { CharacterController, teleport, Transform } from 'gloam';
import { runUntil } from 'gloam/testing';
import { createMyGame } from '../src/game.ts';
import { Hero } from '../src/hero.ts';
import { Flag, Progress } from '../src/rules.ts';

async function start() {
  const game = await createMyGame('.gloam/assets');
  const [hero] = game.world.query(Hero);
  runUntil(game, () => game.world.get(hero, CharacterController).grounded);
  return { game, world: game.world, hero };
}

test('running right collects a coin', async () => {
  const { game, world } = await start();
  game.input.press('ArrowRight');
  game.tick(45);
  expect(world.resource(Progress).coins).toBe(1);
});

test('a full jump is higher than three tiles', async () => {
  const { game, world, hero } = await start();
  const floor = world.get(hero, Transform).y;
  game.input.press('Space');
  game.tick(20);
  expect(world.get(hero, Transform).y - floor).toBeGreaterThan(48);
});

test('a fall into the pit leads back to the start', async () => {
  const { game, world, hero } = await start();
  teleport(world, hero, { x: 208 });
  game.tick(60);
  expect(world.get(hero, Transform).x).toBe(world.resource(Progress).start.x);
});

test('the flag wins the level, and a jump starts it again', async () => {
  const { game, world, hero } = await start();
  const [flag] = world.query(Flag);
  const { x, y } = world.get(flag, Transform);
  teleport(world, hero, { x, y });
  game.tick(2);
  expect(world.resource(Progress).hasWon).toBe(true);
  game.input.press('Space');
  game.tick(3);
  expect(world.resource(Progress).hasWon).toBe(false);
});
