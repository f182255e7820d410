import * as G from 'gloam';
import { Camera, createGame, createImage, GuiBox, GuiNode, PointerTarget, Sprite, Transform } from 'gloam';
import { createTestWorld, recordEvents, runSystem } from 'gloam/testing';
import { near } from '../support/helpers.ts';

const KINDS = ['Entered', 'Exited', 'Pressed', 'Dragged', 'Released', 'Clicked'];
const image = createImage(20, 20);

function start(lens = {}, place = {}) {
  const game = createGame({ width: 200, height: 100 });
  const { world } = game;
  const camera = world.spawn(Camera(lens), Transform(place));
  const heard = [];
  for (const kind of KINDS) world.on(G[`Pointer${kind}`], (event) => heard.push({ kind, ...event }));
  const send = (x, y, buttons = 0, id = 0) => game.input.send({ kind: 'pointer', id, x, y, buttons });
  /** The events of the next frame. */
  const next = () => game.tick() ?? heard.splice(0);
  return {
    ...{ game, world, camera, send, next },
    kinds: () => next().map(({ kind }) => kind),
    add: (at = {}, look = {}, target = {}) =>
      world.spawn(Transform(at), Sprite({ image, ...look }), PointerTarget(target)),
    /** What a finger that comes down at a point presses. */
    pressedAt: ([x, y]) =>
      send(x, y, 1, 9) ?? send(x, y, 0, 9) ?? next().find(({ kind }) => kind === 'Pressed')?.entity,
  };
}

test('the mouse enters, presses, clicks and leaves, and each event says where', () => {
  const { camera, add, send, next, kinds } = start();
  const entity = add({ z: 3 });
  send(104, 48);
  expect(next()).toEqual([
    { kind: 'Entered', entity, camera, pointer: 0, point: [104, 48], position: near([4, 2, 3]) },
  ]);
  send(104, 48, 2);
  expect(next()).toMatchObject([{ kind: 'Pressed', button: 'MouseRight' }]);
  send(106, 48, 0);
  expect(next()).toMatchObject([{ kind: 'Released', wasCancelled: false }, { kind: 'Clicked' }]);
  send(150, 48);
  expect(kinds()).toEqual(['Exited']);
});

test('pointer-events misses no tap within one frame, and a finger leaves as it lifts', () => {
  const world = createTestWorld({ width: 200, height: 100 });
  const entity = world.spawn(Sprite({ image }), PointerTarget());
  const [clicks, exits] = [G.PointerClicked, G.PointerExited].map((type) => recordEvents(world, type));
  for (const buttons of [1, 0]) world.resource(G.Input).send({ kind: 'pointer', id: 4, x: 100, y: 50, buttons });
  runSystem(world, 'pointer-events');
  expect({ clicks, exits }).toMatchObject({ clicks: [{ entity, pointer: 4 }], exits: [{ entity }] });
});

test('an entity that moves under a still mouse is entered and left', () => {
  const { world, add, send, kinds } = start();
  const entity = add({ x: 50 });
  send(100, 50);
  expect([50, 0, -50].map((x) => world.set(entity, Transform, { x }) ?? kinds())).toEqual([
    [],
    ['Entered'],
    ['Exited'],
  ]);
});

test.each([
  ['from above', { zoom: 2 }, { rotation: 1 }, {}],
  ['in perspective', { projection: 'perspective', distance: 200 }, { rotationX: 1 }, { billboard: 'upright' }],
  ['from the side', { projection: 'perspective', distance: 200 }, { rotationX: Math.PI / 2 }, { billboard: 'upright' }],
])('seen %s, what follows a drag stays under the pointer, and is not clicked', (_, lens, place, look) => {
  const { world, add, send, next, kinds } = start(lens, place);
  const entity = add({}, look);
  world.on(G.PointerDragged, entity, ({ move }) => {
    const { x, y, z } = world.get(entity, Transform);
    world.set(entity, Transform, { x: x + move[0], y: y + move[1], z: z + move[2] });
  });
  send(100, 50, 1);
  send(103, 50, 1);
  expect(kinds()).toEqual(['Entered', 'Pressed']);
  for (const x of [130, 160]) next(send(x, 70, 1));
  const { x, y, z } = world.get(entity, Transform);
  expect(G.worldToScreen(world, [x, y, z])).toEqual(near([160, 70]));
  send(160, 70, 0);
  expect(kinds()).toEqual(['Released']);
});

test('a drag goes on when the camera moves under a still pointer', () => {
  const { world, camera, add, send, next } = start();
  add({}, { width: 100 });
  send(100, 50, 1);
  next(send(110, 50, 1));
  world.set(camera, Transform, { x: 5 });
  expect(next()).toMatchObject([{ kind: 'Dragged', move: near([5, 0, 0]), position: near([15, 0, 0]) }]);
});

test('each finger holds an entity of its own, through its own camera', () => {
  const { world, camera, add, send, next } = start({ viewport: { x: 0, y: 0, width: 0.5, height: 1 } });
  const right = world.spawn(Camera({ viewport: { x: 0.5, y: 0, width: 0.5, height: 1 } }), Transform({ x: 900 }));
  const entities = [add(), add({ x: 900 })];
  next(send(50, 50, 1, 1), send(150, 50, 1, 2));
  expect(next(send(120, 50, 1, 1), send(150, 40, 1, 2)).filter(({ kind }) => kind === 'Dragged')).toMatchObject([
    { entity: entities[0], camera, pointer: 1, move: near([140, 0, 0]) },
    { entity: entities[1], camera: right, pointer: 2, move: near([0, 20, 0]) },
  ]);
});

describe('what a pointer must be over', () => {
  const leftHalf = createImage(2, 1, [255, 255, 255, 255, 0, 0, 0, 0]);
  const [LEFT, RIGHT, CORNER, BEYOND] = [
    [95, 50],
    [105, 50],
    [91, 41],
    [111, 50],
  ];

  test.each([
    [{}, [true, true, true, false]],
    [{ by: 'pixels' }, [true, false, true, false]],
    [{ shape: G.circle(12) }, [true, true, false, true]],
    [{ by: 'shape' }, [true, true, false, false]],
  ])('with %j', (target, expected) => {
    const { world, add, pressedAt } = start();
    const entity = add({}, { image: leftHalf, width: 20, height: 20 }, target);
    world.add(entity, G.CollisionObject({ type: 'static', shape: G.box(12, 4) }));
    expect([LEFT, RIGHT, CORNER, BEYOND].map((point) => pressedAt(point) === entity)).toEqual(expected);
  });

  test('a shape with no sprite turns, stretches and mirrors with its entity', () => {
    const { world, pressedAt } = start();
    const triangle = G.polygon([
      [0, 0],
      [10, 0],
      [0, 10],
    ]);
    const zone = world.spawn(Transform({ rotation: Math.PI / 2, scaleX: -3 }), PointerTarget({ shape: triangle }));
    const isPressed = (point) => pressedAt(G.worldToScreen(world, point)) === zone;
    expect({ tip: isPressed([-1, -25]), past: isPressed([-5, -25]), mirrored: isPressed([-1, 25]) }).toEqual({
      tip: true,
      past: false,
      mirrored: false,
    });
  });

  test('only the topmost target hears, and a sprite that is no target hides nothing', () => {
    const { world, add, pressedAt } = start();
    const top = add({}, { layer: 1 }, { shape: G.circle(3) });
    const under = add({ z: 9 });
    world.spawn(Sprite({ image, layer: 2 }));
    expect([[100, 50], RIGHT].map(pressedAt)).toEqual([top, under]);
  });
});

test('the GUI comes first, for hovering and for a press that began on it', () => {
  const { world, add, send, kinds } = start();
  add({}, { width: 200 });
  world.spawn(GuiNode({ width: 50, alignX: 0 }), GuiBox());
  kinds();
  expect([kinds(send(20, 50)), kinds(send(20, 50, 1)), kinds(send(100, 50, 1))]).toEqual([[], [], []]);
  expect(kinds(send(100, 50, 0))).toEqual(['Entered']);
});

test.each([
  ['the system takes the touch', ({ game }) => game.input.send({ kind: 'cancel', id: 1 })],
  ['the window loses the focus', ({ game }) => game.input.releaseAll()],
  ['the entity is disabled', ({ world }, entity) => world.add(entity, G.GameObject({ enabled: false }))],
  ['a scene is pushed over it', ({ world }) => G.pushScene(world, G.defineScene({ name: 'menu', enter() {} }))],
])('a press is cancelled when %s', async (_, interrupt) => {
  const scene = start();
  let entity;
  await G.switchScene(scene.world, G.defineScene({ name: 'level', enter: () => void (entity = scene.add()) }));
  scene.next(scene.send(100, 50, 1, 1));
  await interrupt(scene, entity);
  expect(scene.next()).toMatchObject([{ kind: 'Released', wasCancelled: true }, { kind: 'Exited' }]);
  expect(scene.kinds(scene.send(100, 50, 0, 1))).toEqual([]);
});

test('an entity that a listener despawns hears no more', () => {
  const { world, add, send, kinds } = start();
  add();
  world.on(G.PointerPressed, ({ entity }) => world.despawn(entity));
  expect(kinds(send(100, 50, 1), send(100, 50, 0))).toEqual(['Entered', 'Pressed']);
});

test('a press from before a load clicks nothing, and a pause stops no events', async () => {
  const { world, add, send, kinds } = start();
  add();
  world.time.paused = true;
  expect(kinds(send(100, 50, 1))).toEqual(['Entered', 'Pressed']);
  const options = { definitions: { image } };
  await G.loadSnapshot(world, await G.saveSnapshot(world, options), options);
  expect(kinds(send(100, 50, 0))).toEqual(['Entered']);
});
