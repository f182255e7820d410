import * as G from 'gloam';
import { Camera, createGame, createImage, Figure, pickSprite, Rope, Sprite, Trail, Transform } from 'gloam';
import { createTestWorld, readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { gloamError, near } from '../support/helpers.ts';

function start() {
  const game = createGame({ width: 200, height: 200 });
  const { world } = game;
  world.spawn(Camera());
  return {
    ...{ game, world },
    shapes: () => game.step(0) ?? readDrawList(world).shapes,
    at: (x, y) => pickSprite(world, [100 + x, 100 - y]),
  };
}
const pairs = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
const image = createImage(20, 20);

describe('figures', () => {
  test('are filled white unless they are given a stroke, and a line takes either colour', () => {
    const world = createTestWorld();
    const points = pairs(0, 0, 9, 0);
    for (const fields of [
      {},
      { stroke: '#f00' },
      { fill: '#0f0', stroke: '#00f' },
      { form: 'line', points, fill: '#ff0' },
    ])
      world.spawn(Figure(fields));
    runSystem(world, 'begin-drawing');
    runSystem(world, 'draw-figures');
    expect(readDrawList(world).shapes.map(({ part, color }) => `${part} ${color}`)).toEqual([
      'fill #ffffff',
      'stroke #ff0000',
      'fill #00ff00',
      'stroke #0000ff',
      'stroke #ffff00',
    ]);
  });

  test('10,000 circles are one draw, with other forms, gradients and ropes among them', () => {
    const { world, game } = start();
    for (let i = 0; i < 10_000; i++)
      world.spawn(Transform({ x: i % 100, y: i / 100 }), Figure({ form: 'circle', radius: 1 + (i % 7), fill: i }));
    for (let i = 0; i < 40; i++) world.spawn(Figure({ form: 'pie', stroke: '#fff', gradient: ['#f00', '#00f'] }));
    world.spawn(Rope({ points: pairs(0, 0, 9, 9) }));
    world.spawn(Transform({ x: 500 }), Figure());
    game.step(0);
    const { drawCalls, shapes } = readDrawList(world);
    expect({ drawCalls, shapes: shapes.length }).toEqual({ drawCalls: 1, shapes: 10_081 });
  });

  test('sort among sprites by layer, z and y, and in a tie lie in front, where a rope lies behind', () => {
    const { world, shapes } = start();
    for (const y of [10, -10]) world.spawn(Transform({ y }), Sprite({ image, ySort: true }));
    world.spawn(Figure({ ySort: true, fill: '#f00' }));
    world.spawn(Transform({ y: 50, z: 1 }), Figure({ fill: '#0f0' }));
    world.spawn(Transform({ z: 9 }), Figure({ layer: -1, fill: '#00f' }));
    world.spawn(
      Transform({ y: 10 }),
      Figure({ ySort: true, fill: '#ff0' }),
      Rope({ ySort: true, points: pairs(0, 0, 9, 0) }),
    );
    const behind = Object.fromEntries(shapes().map(({ color, quadsBehind }) => [color, quadsBehind]));
    expect(behind).toEqual({ '#0000ff': 0, '#ffffff': 0, '#ffff00': 1, '#ff0000': 1, '#00ff00': 2 });
  });

  test('a bar follows its parent, inherits its colour, is tweened, and is saved', async () => {
    const { world, game } = start();
    const parent = world.spawn(Transform({ x: 30, scaleX: 2 }), G.ColorGroup({ tint: '#0ff', alpha: 0.4 }));
    const bar = world.spawn(Transform({ parent, y: 10 }), Figure({ width: 20, height: 4, anchor: [0, 0] }));
    G.tween(world, bar, Figure, { width: 0, fill: '#000' }, { duration: 1, easing: 'linear' });
    game.tick(12);
    const other = start();
    await G.loadSnapshot(other.world, await G.saveSnapshot(world));
    const bounds = near({ left: 30, right: 62, bottom: 10, top: 14 });
    expect(other.shapes()).toMatchObject([{ bounds, color: '#cccccc', tint: '#00ffff', alpha: 0.4 }]);
  });

  test('what has no size, no points or no shape draws nothing', () => {
    const { world, shapes } = start();
    const empties = [{ width: 0 }, { form: 'pie', sweep: 0 }, { form: 'polygon', points: pairs(0, 0, 1, 1, 2, 2) }];
    for (const fields of [...empties, { form: 'line' }, { form: 'collider' }, { visible: false }])
      world.spawn(Figure(fields));
    world.spawn(Transform({ scaleX: 0 }), Figure());
    world.spawn(Rope({ points: pairs(1, 1, 1, 1), curved: true }));
    expect(shapes()).toEqual([]);
  });

  test('a change is drawn however it is written, and a new entity in the same row is drawn as itself', () => {
    const { world, game, at } = start();
    const pie = world.spawn(Figure({ form: 'pie', radius: 30 }));
    game.step(0);
    const before = at(0, -10);
    world.columns(Figure).sweep[world.row(pie)] = -Math.PI;
    const after = at(0, -10);
    world.despawn(pie);
    world.spawn(Figure({ form: 'pie', radius: 5, sweep: -Math.PI }));
    expect({ before, after, next: at(0, -10) }).toEqual({ before: undefined, after: pie, next: undefined });
  });

  test("a collider is outlined without the seams between its pieces, and follows its object's shape", () => {
    const { world, at } = start();
    const sides = [-30, 30].flatMap((away) => [
      { shape: G.box(20, 80), x: away },
      { shape: G.box(40, 20), y: away },
    ]);
    const entity = world.spawn(
      G.CollisionObject({ shape: G.compound(sides) }),
      Figure({ form: 'collider', stroke: '#fff' }),
    );
    const outlined = { outside: at(40, 0), hole: at(20, 0), seam: at(20, 30) };
    world.set(entity, Figure, { fill: '#fff' });
    const filled = { wall: at(20, 30), hole: at(0, 0) };
    world.set(entity, G.CollisionObject, { shape: G.capsule(10, 60) });
    expect({ outlined, filled, capsule: { tip: at(0, 29), corner: at(9, 29) } }).toEqual({
      outlined: { outside: entity, hole: entity, seam: undefined },
      filled: { wall: entity, hole: undefined },
      capsule: { tip: entity, corner: undefined },
    });
  });

  test('picking minds order, layers and masks', () => {
    const { world, at } = start();
    const disc = world.spawn(Figure({ form: 'circle', radius: 8 }));
    const sprite = world.spawn(Sprite({ image }));
    const mask = world.spawn(Transform({ x: 50 }), Figure({ form: 'circle', radius: 5, visible: false }));
    const masked = world.spawn(Transform({ x: 50 }), Sprite({ image, mask }));
    const rope = world.spawn(Rope({ points: pairs(0, 0, 0, 60) }));
    const filtered = pickSprite(world, [100, 100], { filter: (entity) => entity !== disc });
    const inLayer = pickSprite(world, [100, 100], { layers: [1] });
    expect({
      disc: at(0, 0),
      sprite: at(0, 9),
      rope: at(3, 50),
      masked: at(53, 0),
      cut: at(57, 0),
      filtered,
      inLayer,
    }).toEqual({ disc, sprite, rope, masked, cut: undefined, filtered: sprite, inLayer: undefined });
  });

  test('a pointer presses a figure only where it is drawn', () => {
    const { world, game } = start();
    const ring = world.spawn(
      Figure({ form: 'circle', radius: 30, stroke: '#fff', strokeWidth: 10 }),
      G.PointerTarget(),
    );
    const presses = recordEvents(world, G.PointerPressed);
    for (const x of [100, 133, 138]) {
      for (const buttons of [1, 0]) game.input.send({ kind: 'pointer', id: 4, x, y: 100, buttons });
      game.tick();
    }
    expect(presses).toMatchObject([{ entity: ring, point: [133, 100] }]);
  });

  test.each([
    [{ points: [[1, NaN]] }, 'points'],
    [{ holes: [[1, 2]] }, 'holes'],
    [{ dashes: [0, 0] }, 'dashes'],
    [{ gradient: ['#fff'] }, 'at least two colours'],
    [{ gradientStops: [0.5, 0.2] }, 'rising'],
    [{ gradient: ['#fff', '#000'], gradientStops: [0, 0.5, 1] }, "gradient's 2 colours"],
  ])('%j is refused', (fields, words) => {
    expect(() => start().world.spawn(Figure(fields))).toThrow(gloamError('invalid-field', words));
  });
});

describe('trails', () => {
  /** A comet that moves a pixel on each tick, with a trail of 10 ticks that is 2 pixels wide. */
  const look = Trail({ duration: 10 / 60, width: 2 });
  const comet = (world, ...parts) => world.spawn(G.CollisionObject({ type: 'kinematic', vx: 60 }), ...parts);
  const spans = (shapes) => shapes().map(({ bounds }) => [bounds.left + 1, bounds.right - 1]);

  test('one runs from where the last tick began to where its entity is drawn', () => {
    const world = createTestWorld();
    const entity = world.spawn(look);
    runSystem(world, 'trails');
    world.set(entity, Transform, { x: 7 });
    runSystem(world, 'begin-drawing');
    runSystem(world, 'draw-ribbons');
    expect(readDrawList(world).shapes).toMatchObject([{ part: 'ribbon', bounds: near({ left: -1, right: 8 }) }]);
  });

  test('it reaches back for its duration, between ticks, through a pause and after a load', async () => {
    const { world, game, shapes } = start();
    const entity = comet(world, look);
    game.tick(30);
    game.step(0.25 / 60);
    const { x } = G.drawnPose(world, entity);
    const between = spans(shapes);
    const other = start();
    await G.loadSnapshot(other.world, await G.saveSnapshot(world));
    world.time.paused = true;
    game.step(0.1);
    const loadedX = G.drawnPose(other.world, entity).x;
    expect({ between, paused: spans(shapes), loaded: spans(other.shapes) }).toEqual(
      near({ between: [[x - 10, x]], paused: [[x - 10, x]], loaded: [[loadedX - 10, loadedX]] }),
    );
  });

  test("a teleport of an ancestor cuts it, and leaves the old part to fade, but a new parent doesn't", () => {
    const { world, game, shapes } = start();
    const parent = comet(world);
    const child = world.spawn(Transform({ parent }), look);
    game.tick(20);
    G.teleport(world, parent, { x: -50 });
    game.tick(5);
    const cut = spans(shapes).map(([left, right]) => ({ isNew: left < 0, isShort: right - left < 6 }));
    game.tick(10);
    G.setParent(world, child, comet(world));
    game.tick(5);
    expect({ cut, adopted: shapes().length }).toEqual({
      cut: [
        { isNew: true, isShort: true },
        { isNew: false, isShort: true },
      ],
      adopted: 1,
    });
  });

  test('one that follows an entity outlasts it, fades, and then despawns its own', () => {
    const { world, game, shapes } = start();
    const follows = comet(world);
    const trail = world.spawn(look, Trail({ follows }));
    game.tick(20);
    world.despawn(follows);
    game.tick(5);
    const fading = shapes().length;
    game.tick(8);
    expect({ fading, isAlive: world.alive(trail) }).toEqual({ fading: 1, isAlive: false });
  });

  test('nothing is laid while it is not emitting', () => {
    const { world, game, shapes } = start();
    comet(world, look, Trail({ emitting: false }));
    game.tick(5);
    expect(shapes()).toEqual([]);
  });
});

test('a game can have components of its own with these names', async () => {
  const { world, game, at } = start();
  const own = ['Figure', 'Rope', 'Trail'].map((name) => G.defineComponent(name, { own: 1 }));
  const entity = world.spawn(...own.map((component) => component({ own: 2 })));
  game.tick();
  await G.loadSnapshot(world, await G.saveSnapshot(world));
  expect({ picked: at(0, 0), values: world.get(entity, own[2]) }).toEqual({ picked: undefined, values: { own: 2 } });
});

test('a rope runs through its points and then its entities, wherever its own entity is', () => {
  const { world, at } = start();
  const through = pairs(40, 40, 0, 0, 80, 0).map(([x, y]) => world.spawn(Transform({ x, y })));
  world.despawn(through[1]);
  const rope = world.spawn(
    Transform({ x: -40, rotation: Math.PI / 2 }),
    Rope({ points: [[40, 0]], through, width: 2 }),
  );
  const straight = { first: at(0, 40), second: at(60, 20), gone: at(20, 20) };
  world.set(rope, Rope, { curved: true });
  expect({ straight, curved: { corner: at(40, 40), chord: at(0, 40) } }).toEqual({
    straight: { first: rope, second: rope, gone: undefined },
    curved: { corner: rope, chord: undefined },
  });
});
