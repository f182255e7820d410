import { Environment, GameObject, Light, Transform } from 'gloam';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';
import { near } from '../support/helpers.ts';

test('light-sorting keeps only the lights that shine on the view', () => {
  const world = createTestWorld();
  runSystem(world, 'begin-drawing');
  world.spawn(Transform({ x: 419 }), Light({ radius: 100, color: [1, 0.5, -1], power: 2, height: 9 }));
  world.spawn(Transform({ x: 421 }), Light({ radius: 100 }));
  // Its box reaches the view's corner, but its circle does not.
  world.spawn(Transform({ x: 400, y: 260 }), Light({ radius: 100 }));
  world.spawn(Light({ on: false }));
  world.spawn(Light(), GameObject({ enabled: false }));
  runSystem(world, 'light-sorting');
  expect(readDrawList(world).lights).toEqual([{ x: 419, y: 0, height: 9, radius: 100, color: [2, 1, -2] }]);
});

test('light-sorting takes the nearest of 10,000 lights, up to a budget that can change', () => {
  const world = createTestWorld();
  const distances = Array.from({ length: 10_000 }, () => {
    const [x, y] = [world.random.range(-2000, 2000), world.random.range(-2000, 2000)];
    world.spawn(Transform({ x, y }), Light({ radius: 500 }));
    return Math.hypot(x, y);
  }).sort((a, b) => a - b);
  const chosen = () => readDrawList(world).lights.map(({ x, y }) => Math.hypot(x, y));
  runSystem(world, 'light-sorting');
  expect(chosen()).toEqual(near(distances.slice(0, 64), 3));
  world.spawn(Environment({ lightBudget: 300, ambient: [0.1, 0.2, 0.3] }));
  runSystem(world, 'light-sorting');
  expect(chosen()).toEqual(near(distances.slice(0, 300), 3));
  expect(readDrawList(world).ambient).toEqual({ r: 0.1, g: 0.2, b: 0.3, a: 1 });
});
