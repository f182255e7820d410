import { createGame, Static, drawnPose, setParent, Transform } from 'gloam';
import { createTestWorld, runSystem } from 'gloam/testing';
import { near } from '../support/helpers.ts';

test("tick-start and tick-end: a whole tick's frame is drawn where that tick began, turning the short way", () => {
  const world = createTestWorld();
  const entity = world.spawn(Transform({ x: 3, z: 1, rotation: 3 }));
  runSystem(world, 'tick-start');
  world.set(entity, Transform, { x: 10, z: 2, rotation: -3, scaleX: -1 });
  runSystem(world, 'tick-end');
  runSystem(world, 'world-transforms');
  expect(drawnPose(world, entity)).toEqual(near({ x: 3, z: 1, rotation: 3 - 2 * Math.PI, scaleX: -1 }));
});

test('world-transforms: parents come before children, whatever order they were spawned or attached in', () => {
  const world = createTestWorld();
  const [leaf, middle, root] = [1, 10, 100].map((x) => world.spawn(Transform({ x })));
  world.set(leaf, Transform, { parent: middle });
  world.set(middle, Transform, { parent: root });
  world.set(root, Transform, { rotation: Math.PI / 2 });
  runSystem(world, 'world-transforms');
  expect(drawnPose(world, leaf)).toEqual(near({ x: 100, y: 11 }));
  setParent(world, middle, undefined);
  world.set(root, Transform, { x: 0 });
  runSystem(world, 'world-transforms');
  expect(drawnPose(world, leaf)).toEqual(near({ x: 100, y: 11 }));
});

test.each([
  ['is spawned', () => undefined],
  ['stops being static', (world) => world.spawn(Static())],
])('what %s during a tick is drawn where it ends that tick, and glides from the next', (_, make) => {
  let entity;
  const move = (world) => {
    world.remove((entity ??= world.spawn(Transform())), Static);
    world.columns(Transform).x[world.row(entity)] += 10;
  };
  const game = createGame({ systems: [{ name: 'move', phase: 'fixed', run: move }] });
  entity = make(game.world);
  const drawn = [1.5 / 60, 1 / 60].map((seconds) => game.step(seconds) ?? drawnPose(game.world, entity).x);
  expect(drawn).toEqual([10, expect.closeTo(15)]);
});
