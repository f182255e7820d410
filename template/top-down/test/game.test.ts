import { teleport, Transform } from 'gloam';
import { runUntil } from 'gloam/testing';
import { createMyGame } from '../src/game.ts';
import { Hero } from '../src/hero.ts';
import { Key, Progress } from '../src/rules.ts';

async function start() {
  const game = await createMyGame('.gloam/assets');
  const [hero] = game.world.query(Hero);
  return { game, world: game.world, hero };
}

test('the door is shut to a hero with no key', async () => {
  const { game, world, hero } = await start();
  game.input.press('ArrowUp');
  game.tick(90);
  // The wall is two tiles thick, and the hero's radius is 5.
  expect(world.get(hero, Transform).y).toBeCloseTo(-37, 1);
  expect(world.resource(Progress).outcome).toBe('playing');
});

test('with the key, the hero escapes', async () => {
  const { game, world, hero } = await start();
  const { x, y } = world.get(hero, Transform);
  const [key] = world.query(Key);
  teleport(world, key, { x, y: y + 24 });
  game.input.press('ArrowUp');
  game.tick(90);
  expect(world.resource(Progress)).toEqual({ hasKey: true, outcome: 'escaped' });
});

test('a slime catches a hero who stands near it, and Space starts again', async () => {
  const { game, world, hero } = await start();
  teleport(world, hero, { x: 184, y: -110 });
  runUntil(game, () => world.resource(Progress).outcome === 'caught', { limit: 120 });
  game.input.press('Space');
  game.tick(3);
  expect([...world.query(Hero)]).toHaveLength(1);
});
