import {
  childrenOf,
  drawnPose,
  findByName,
  GameObject,
  includeDisabled,
  setParent,
  Static,
  Transform,
  worldPose,
} from 'gloam';
import { createTestWorld, runSystem } from 'gloam/testing';
import { fc, gloamError, near } from '../support/helpers.ts';

function chain(world, length) {
  const entities = [];
  for (let i = 0; i < length; i++) entities.push(world.spawn(Transform({ x: 1, parent: entities.at(-1) })));
  return entities;
}

test("a child takes its parent's scale, turn and place", () => {
  const world = createTestWorld();
  const parent = world.spawn(Transform({ x: 100, y: 50, z: 1, rotation: Math.PI / 2, scaleX: 2, scaleY: 2 }));
  const child = world.spawn(Transform({ parent, x: 10, y: 5, z: 2, rotation: 0.5, scaleX: 3 }));
  expect(worldPose(world, child)).toEqual(
    near({ x: 90, y: 70, z: 3, rotation: Math.PI / 2 + 0.5, scaleX: 6, scaleY: 2 }),
  );
  world.set(parent, Transform, { rotation: 0, scaleX: -1, scaleY: 1 });
  expect(worldPose(world, child)).toEqual(near({ x: 90, y: 55, rotation: -0.5, scaleX: -3 }));
});

test('setParent keeps an entity where it is, and set keeps its offset', () => {
  const number = fc.double({ min: -100, max: 100, noNaN: true });
  const scale = fc.constantFrom(-2, -1, 0.5, 1, 3);
  const pose = fc.record({ x: number, y: number, z: number, rotation: number, scaleX: scale, scaleY: scale });
  fc.assert(
    fc.property(pose, pose, (own, parents) => {
      const world = createTestWorld();
      const [child, parent] = [world.spawn(Transform(own)), world.spawn(Transform(parents))];
      setParent(world, child, parent);
      expect([worldPose(world, child), childrenOf(world, parent)]).toEqual([near(own), [child]]);
      const { x } = world.get(child, Transform);
      world.set(child, Transform, { parent: undefined });
      expect([worldPose(world, child).x, childrenOf(world, parent)]).toEqual([x, []]);
    }),
  );
});

test('a cycle or an unfit parent is refused, and nothing changes', () => {
  const world = createTestWorld();
  const [root, , leaf] = chain(world, 3);
  expect(() => world.set(root, Transform, { x: 9, parent: leaf })).toThrow(
    gloamError('parent-cycle', 'its own ancestor'),
  );
  expect(() => setParent(world, root, root)).toThrow(gloamError('parent-cycle', 'entity 1'));
  expect(world.get(root, Transform)).toMatchObject({ x: 1, parent: undefined });
  world.despawn(leaf);
  expect(() => world.spawn(Transform({ parent: leaf }))).toThrow(gloamError('dead-entity', 'despawned'));
  expect(world.query().length).toBe(2);
});

test('despawning takes the descendants, however deep, and spares a child that was moved away', () => {
  const world = createTestWorld();
  const entities = chain(world, 20_000);
  runSystem(world, 'world-transforms');
  expect(drawnPose(world, entities.at(-1)).x).toBe(20_000);
  setParent(world, entities.at(-2), undefined);
  world.despawn(entities[1]);
  expect([...world.query()].map((row) => world.entity(row))).toEqual([entities[0], ...entities.slice(-2)]);
});

test('a Static entity is drawn where it is at once, and still moves with its parent', () => {
  const world = createTestWorld();
  const [root, child] = chain(world, 2);
  for (const entity of [root, child]) world.add(entity, Static());
  const move = { name: 'move', phase: 'fixed', run: () => world.set(root, Transform, { x: 50 }) };
  runSystem(world, ['tick-start', move, 'tick-end', 'world-transforms']);
  expect([drawnPose(world, root).x, drawnPose(world, child).x]).toEqual([50, 51]);
});

test("removing a parent's Transform leaves its children where they are", () => {
  const world = createTestWorld();
  const [root, child] = chain(world, 2);
  world.remove(root, Transform);
  expect(world.get(child, Transform)).toMatchObject({ x: 2, parent: undefined });
});

test('disabling an object disables its descendants, and each keeps its own switch', () => {
  const world = createTestWorld();
  const [root, middle, leaf] = chain(world, 3);
  const enabled = () => [root, middle, leaf].map((entity) => world.enabled(entity));
  world.add(root, GameObject({ name: 'ship', enabled: false }));
  world.add(leaf, GameObject({ enabled: false }));
  const late = world.spawn(Transform({ parent: middle }));
  expect([enabled(), world.query(Transform).length, world.query(Transform, includeDisabled).length]).toEqual([
    [false, false, false],
    0,
    4,
  ]);
  expect([findByName(world, 'ship'), findByName(world, 'boat')]).toEqual([root, undefined]);
  setParent(world, late, undefined);
  expect(world.enabled(late)).toBe(true);
  world.set(root, GameObject, { enabled: true });
  expect(enabled()).toEqual([true, true, false]);
  world.remove(leaf, GameObject);
  expect(enabled()).toEqual([true, true, true]);
});
