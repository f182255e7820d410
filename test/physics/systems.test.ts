import { box, CharacterController, CollisionObject, ContactPoint, Joint, PhysicsDebug, rayCast, RayHit } from 'gloam';
import { compound, RayMissed, requestRayCast, Transform } from 'gloam';
import { createTestWorld, readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { near } from '../support/helpers.ts';

const falling = () => createTestWorld({ gravity: [0, -900] });
const addFloor = (world) => world.spawn(Transform({ y: -18 }), CollisionObject({ shape: box(100, 20) }));

test('physics-sync moves a kinematic body by its velocity, and takes up writes to columns', () => {
  const world = falling();
  const body = world.spawn(CollisionObject({ type: 'kinematic', vx: 60 }));
  runSystem(world, 'physics-sync', 10);
  world.columns(Transform).y[world.row(body)] = 100;
  runSystem(world, 'physics-sync');
  expect(rayCast(world, [-100, 100], [100, 100]).position).toEqual(near([3, 100]));
});

test('physics moves dynamic bodies', () => {
  const world = falling();
  const body = world.spawn(CollisionObject({ type: 'dynamic', vx: 30 }));
  runSystem(world, 'physics', 60);
  expect([world.get(body, CollisionObject).vy, world.get(body, Transform).x]).toEqual(near([-900, 30]));
});

test('character-controllers walks a character', () => {
  const world = falling();
  addFloor(world);
  const hero = world.spawn(CharacterController(), CollisionObject({ vx: 60 }));
  runSystem(world, 'character-controllers', 30);
  expect([world.get(hero, Transform), world.get(hero, CharacterController).grounded]).toEqual(
    near([{ x: 30, y: 0 }, true], 1),
  );
});

test('joints puts a joint into the simulation', () => {
  const world = falling();
  const body = world.spawn(CollisionObject({ type: 'dynamic' }), Joint());
  runSystem(world, 'joints');
  runSystem(world, 'physics', 30);
  expect(world.get(body, Transform).y).toBeCloseTo(0);
});

test('physics sends its contacts, even to a first reader', () => {
  const world = falling();
  addFloor(world);
  world.spawn(CollisionObject({ type: 'dynamic' }));
  runSystem(world, 'physics');

  expect(world.read(ContactPoint)).toEqual([near({ impulse: 15, penetration: 0.25 }, 1)]);
});

test('ray-requests answers each request once, by its id', () => {
  const world = falling();
  const entity = addFloor(world);
  const [hits, misses] = [recordEvents(world, RayHit), recordEvents(world, RayMissed)];
  const [down, up] = [-32, 32].map((y) => requestRayCast(world, [0, 0], [0, y]));
  runSystem(world, 'ray-requests', 2);
  expect(hits).toEqual([
    near({ request: down, entity, group: 'default', position: [0, -8], normal: [0, 1], fraction: 0.25 }),
  ]);
  expect(misses).toEqual([{ request: up }]);
});

test('draw-physics outlines shapes and shows contacts and rays, each by its switch', () => {
  const world = falling();
  addFloor(world);
  world.spawn(CollisionObject({ type: 'dynamic' }));
  runSystem(world, 'physics');
  const lines = () => {
    runSystem(world, 'begin-drawing');
    rayCast(world, [30, 0], [30, -20]);
    runSystem(world, 'draw-physics');
    runSystem(world, 'draw-lines');
    return readDrawList(world)
      .quads.map(({ tint }) => tint)
      .sort();
  };
  expect(lines()).toEqual([]);
  const debug = world.spawn(PhysicsDebug());
  expect(lines()).toEqual([...Array(4).fill('#00ff00'), ...Array(4).fill('#aaaaaa'), '#ff0000', '#ff0000', '#ff00ff']);
  world.set(debug, PhysicsDebug, { shapes: false, rays: false });
  expect(lines()).toEqual(['#ff0000', '#ff0000']);
});

test("draw-physics shows a slider's track, a hinge's limits, a conveyor, a centre of mass and a trigger shape", () => {
  const world = createTestWorld();
  const shape = compound([{ shape: box(4, 4) }, { shape: box(8, 8), trigger: true }]);
  world.spawn(Transform({ x: -40 }), CollisionObject({ shape: box(20, 4), surfaceSpeed: 5 }));
  world.spawn(CollisionObject({ type: 'dynamic', shape, centreOfMass: [1, 0] }), Joint({ type: 'slider', upper: 9 }));
  world.spawn(Transform({ x: 40 }), CollisionObject({ type: 'kinematic' }), Joint({ lower: 0, upper: 1 }));
  world.spawn(PhysicsDebug());
  runSystem(world, ['joints', 'begin-drawing', 'draw-physics', 'draw-lines']);
  const count = (color) => readDrawList(world).quads.filter(({ tint }) => tint === color).length;
  expect({
    conveyor: count('#aaaaaa'),
    body: count('#00ff00'),
    trigger: count('#ffff00'),
    limits: count('#ff8800'),
  }).toEqual({ conveyor: 4 + 2, body: 4 + 2, trigger: 4, limits: 1 + 14 });
});
