import * as G from 'gloam';
import { createCurve, CurveEnded, FollowCurve, Transform } from 'gloam';
import { createTestWorld, recordEvents, runSystem } from 'gloam/testing';
import { gameWith, TILES, tmx } from '../support/files.ts';
import { fc, gloamError, near } from '../support/helpers.ts';

const pairs = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const CORNER = createCurve(pairs(0, 0, 30, 0, 30, 0, 30, 40));

describe('a curve', () => {
  test('of lines has their length, points and directions, and stops at its ends', () => {
    expect({
      length: CORNER.length,
      points: [-5, 15, 50, 99].map((distance) => CORNER.pointAt(distance)),
      angles: [29, 31].map((distance) => CORNER.angleAt(distance)),
      nearest: CORNER.nearest([50, 10]),
    }).toEqual(near({ length: 70, points: pairs(0, 0, 15, 0, 30, 20, 30, 40), angles: [0, Math.PI / 2], nearest: 40 }));
  });

  test('that is closed wraps around', () => {
    const loop = createCurve(CORNER.points, { closed: true });
    expect({ length: loop.length, after: loop.pointAt(130), before: loop.pointAt(-5) }).toEqual(
      near({ length: 120, after: [10, 0], before: [3, 4] }),
    );
  });

  test('of three Bézier points is a parabola, with its true length and slope', () => {
    // y = x² / 100 from 0 to 100, whose length is 100 (2 √5 + asinh 2) / 4.
    const parabola = createCurve(pairs(0, 0, 50, 0, 100, 100), { kind: 'bezier' });
    expect(parabola.length).toBeCloseTo(25 * (2 * Math.sqrt(5) + Math.asinh(2)), 1);
    for (let distance = 0; distance < parabola.length; distance += 7) {
      const [x, y] = parabola.pointAt(distance);
      expect(Math.abs(y - (x * x) / 100)).toBeLessThan(0.04);
      expect(parabola.angleAt(distance)).toBeCloseTo(Math.atan(x / 50), 2);
    }
  });

  test('of Bézier pieces is walked at a steady speed, however its control points bunch', () => {
    const line = createCurve(pairs(0, 0, 1, 0, 2, 0, 100, 0, 100, 0, 100, 90, 100, 100), { kind: 'bezier' });
    expect([25, 150].map((distance) => line.pointAt(distance))).toEqual(near(pairs(25, 0, 100, 50)));
  });

  test('of Catmull-Rom passes through its points with no kink', () => {
    const point = fc.tuple(fc.integer({ min: -200, max: 200 }), fc.integer({ min: -200, max: 200 }));
    fc.assert(
      fc.property(fc.array(point, { minLength: 1, maxLength: 6 }), fc.boolean(), (points, closed) => {
        const curve = createCurve(points, { kind: 'catmull-rom', closed });
        for (const one of points) expect(gap(curve.pointAt(curve.nearest(one)), one)).toBeLessThan(1e-6);
      }),
    );
    // Through a square's corners, symmetry has it cross each at 45 degrees, and bulge by an eighth of a side.
    const round = createCurve(pairs(0, 0, 80, 0, 80, 80, 0, 80), { kind: 'catmull-rom', closed: true });
    expect(round.pointAt(round.length / 8)).toEqual(near([40, -10]));
    for (const side of [-1e-6, 1e-6]) expect(round.angleAt(round.length / 4 + side)).toBeCloseTo(Math.PI / 4, 4);
  });

  test.each([
    [[], {}, 'at least one point'],
    [pairs(0, 0, 1, 1), { kind: 'bezier' }, '3 points, or 4, 7, 10'],
    [pairs(0, NaN), {}, "A curve's point"],
    [pairs(0, 0), { kind: 'spline' }, 'cannot be "spline"'],
  ])('refuses slip %#', (points, options, message) =>
    expect(() => createCurve(points, options)).toThrow(gloamError('invalid-argument', message)),
  );
});

describe('a follower', () => {
  /** It covers 10 px in a tick. */
  function follower(values, ...parts) {
    const world = createTestWorld();
    const entity = world.spawn(FollowCurve({ curve: CORNER, speed: 600, ...values }), ...parts);
    const ended = recordEvents(world, CurveEnded);
    const after = (ticks) => {
      for (let i = 0; i < ticks; i++) runSystem(world, 'follow-curves');
      const { x, y, rotation } = G.worldPose(world, entity);
      return { at: [x, y], rotation, ended: ended.length };
    };
    return { world, entity, after };
  }

  test('stops exactly on the end, says so once, and lets go', () => {
    const { world, entity, after } = follower({ turns: true });
    expect(after(4)).toEqual(near({ at: [30, 10], rotation: Math.PI / 2, ended: 0 }));
    expect(after(3)).toMatchObject({ at: [30, 40], ended: 1 });
    expect({ ...after(5), follows: world.has(entity, FollowCurve) }).toMatchObject({ ended: 1, follows: false });
  });

  test.each([
    [{ end: 'loop', distance: 5 }, 7, [5, 0], 1],
    [{ end: 'loop', speed: -600 }, 1, [30, 30], 0],
    [{ end: 'ping-pong', distance: 5 }, 8, [30, 25], 1],
    [{ end: 'ping-pong' }, 15, [10, 0], 2],
    [{ distance: 25, speed: -600 }, 4, [0, 0], 1],
    [{ curve: createCurve([[3, 4]]), turns: true }, 2, [3, 4], 1],
  ])('with values %#, carries its spare distance past an end', (values, ticks, at, ended) => {
    expect(follower(values).after(ticks)).toMatchObject({ at: near(at), ended });
  });

  test('turns no faster than its turnSpeed, and faces backward when it goes back', () => {
    expect(follower({ turns: true, turnSpeed: 6, distance: 30 }).after(3).rotation).toBeCloseTo(0.3);
    const { rotation } = follower({ turns: true, angleOffset: 1, distance: 25, speed: -600 }).after(1);
    expect(G.angleDifference(rotation, Math.PI + 1)).toBeCloseTo(0);
  });

  test('jumps onto its curve and round an open loop, but not when it sets off from where it is', () => {
    const world = createTestWorld();
    const jumps = recordEvents(world, G.Teleported);
    world.spawn(FollowCurve({ curve: CORNER }));
    const far = world.spawn(Transform({ x: 500 }), FollowCurve({ curve: CORNER, distance: 69, end: 'loop' }));
    runSystem(world, 'follow-curves');
    expect(jumps).toEqual([{ entity: far }, { entity: far }]);
  });

  test.each([
    ['world', [10, 0]],
    ['parent', [10, 20]],
  ])("in the %s's space is placed after its parent, whichever came first", (space, at) => {
    const { world, entity, after } = follower({ space });
    const parent = world.spawn(
      Transform({ rotation: Math.PI / 2, scaleX: 2 }),
      FollowCurve({ curve: CORNER, speed: 600 }),
    );
    world.set(entity, Transform, { parent });
    expect(after(1).at).toEqual(near(at));
  });

  test('is a platform that carries a crate, waits while paused, and goes on alike after a load', async () => {
    const [first, second] = [0, 1].map(() => G.createGame({ gravity: [0, -900] }));
    const curve = createCurve(pairs(0, 0, 50, 10, 100, 0), { kind: 'catmull-rom' });
    const platform = G.CollisionObject({ type: 'kinematic', shape: G.box(40, 4) });
    first.world.spawn(platform, FollowCurve({ curve, speed: 30, end: 'ping-pong' }));
    const crate = first.world.spawn(Transform({ y: 6 }), G.CollisionObject({ type: 'dynamic', shape: G.box(8, 8) }));
    first.tick(30);
    await G.loadSnapshot(second.world, await G.saveSnapshot(first.world));
    second.world.time.paused = true;
    second.step(0.1);
    second.world.time.paused = false;
    for (const game of [first, second]) game.tick(70);
    expect(G.hashState(second.world)).toEqual(G.hashState(first.world));
    expect(Math.abs(second.world.get(crate, Transform).x - 49)).toBeLessThan(3);
  });
});

test("a map's objects give curves in the world, by name, by id or as they are", async () => {
  const objects = `<objectgroup name="o" offsetx="5">
    <object id="1" name="patrol" x="10" y="20" rotation="90"><polyline points="0,0 30,0"/></object>
    <object id="2" x="0" y="0" width="40" height="40"><ellipse/></object>
    <object id="3" x="0" y="0" width="4" height="2"/></objectgroup>`;
  const { world, assets } = gameWith({ 'm.tmx': tmx(objects), 'tiles.png': TILES });
  const map = await assets.load('m.tmx');
  const level = world.spawn(Transform({ x: 100 }), G.Tilemap({ map }));
  expect(G.objectCurve(world, level, 'patrol').points).toEqual(near(pairs(115, -20, 115, -50)));
  expect(G.objectCurve(world, level, 2).length).toBeCloseTo(40 * Math.PI, 0);
  expect(
    G.objectCurve(
      world,
      level,
      map.layer('o').objects.find(({ id }) => id === 3),
    ).length,
  ).toBeCloseTo(12);
  expect(() => G.objectCurve(world, level, 'patrl')).toThrow(gloamError('unknown-name', 'Did you mean "patrol"'));
});

describe('helpers', () => {
  test('approach stops on its target, and angleDifference takes the short way', () => {
    expect({
      steps: [G.approach(0, 10, 3), G.approach(0, -10, 3), G.approach(9, 10, 3)],
      turn: G.angleDifference(3, -3 + 4 * Math.PI),
    }).toEqual(near({ steps: [3, -3, 10], turn: 2 * Math.PI - 6 }));
  });

  test.each([1, 7, 144])('damp halves a gap in its half-life, in %i steps', (steps) => {
    const eased = Array.from({ length: steps }).reduce((value) => G.damp(value, 10, 0.5, 0.5 / steps), 2);
    expect({ eased, atOnce: G.damp(2, 10, 0, 0.1) }).toEqual(near({ eased: 6, atOnce: 10 }));
  });

  test('weighted picks in proportion, and never what weighs nothing', () => {
    const [random, counts] = [new G.Random(1), { a: 0, b: 0, c: 0 }];
    for (let i = 0; i < 4000; i++) counts[random.weighted(['a', 'b', 'c'], [1, 0, 3])]++;
    expect(counts).toEqual({ a: expect.closeTo(1000, -2.3), b: 0, c: expect.closeTo(3000, -2.3) });
    expect(() => random.weighted(['a'], [0])).toThrow(gloamError('invalid-argument', 'above 0'));
  });

  test.each([
    ['noise', G.noise],
    ['fractalNoise', (seed, ...place) => G.fractalNoise(seed, 4, ...place)],
  ])('%s is smooth, bounded and centred on 0, even at whole numbers, and each seed has its own', (_name, noise) => {
    const places = Array.from({ length: 2000 }, (_, i) => [(i % 50) - 25, Math.floor(i / 50), i % 2 ? 0 : i / 7]);
    const [values, others] = [1, 2].map((seed) => places.map((place) => noise(seed, ...place)));
    const mean = (of) => values.reduce((sum, value, i) => sum + of(value, i), 0) / values.length;
    expect(Math.max(...values.map(Math.abs))).toBeLessThanOrEqual(1);
    expect(Math.abs(mean((value) => value))).toBeLessThan(0.03);
    expect(mean(Math.abs)).toBeGreaterThan(0.1);
    expect(Math.abs(mean((value, i) => value * others[i]) / mean((value) => value * value))).toBeLessThan(0.1);
    for (let x = -2; x < 2; x += 0.001)
      expect(Math.abs(noise(1, x + 0.001, x, x) - noise(1, x, x, x))).toBeLessThan(0.01);
  });
});
