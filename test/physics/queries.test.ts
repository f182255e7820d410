import {
  box,
  capsule,
  circle,
  compound,
  overlapPoint,
  overlapShape,
  polygon,
  polyline,
  rayCast,
  rayCastAll,
} from 'gloam';
import { shapeCast, Transform, TriggerEntered, TriggerExited, worldShape } from 'gloam';
import { fc, gloamError, near } from '../support/helpers.ts';
import { weightless } from './scene.ts';

const L_SHAPE = [
  [0, 0],
  [40, 0],
  [40, 10],
  [10, 10],
  [10, 30],
  [0, 30],
];

describe('shapes', () => {
  test.each(['static', 'dynamic'])("a %s L-shaped polygon's world vertices are the ones written", (type) => {
    const { game, world, add } = weightless();
    const body = add(type, polygon(L_SHAPE.toReversed()), { x: 100, y: 200 });
    game.tick(5);
    const corners = worldShape(world, body).flatMap(({ points }) => points);
    for (const [x, y] of L_SHAPE) expect(corners).toContainEqual(near([x + 100, y + 200], 9));
    expect(
      [
        [105, 225],
        [135, 205],
        [115, 215],
      ].map((point) => overlapPoint(world, point).length),
    ).toEqual([1, 1, 0]);
  });

  test('a concave polygon covers exactly its inside', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 2, maxLength: 14 }), (heights) => {
        const { world, add } = weightless();
        const skyline = heights.flatMap((height, i) => [
          [i * 10, height * 10],
          [i * 10 + 10, height * 10],
        ]);
        add('static', polygon([[0, 0], ...skyline, [heights.length * 10, 0]]));
        heights.forEach((height, i) => {
          for (let row = 0; row < 7; row++)
            expect(overlapPoint(world, [i * 10 + 4, row * 10 + 7]).length).toBe(row < height ? 1 : 0);
        });
      }),
    );
  });

  test.each([
    [() => box(0, 10), "box's width"],
    [() => circle(NaN), "circle's radius"],
    [() => capsule(10, 5), "capsule's height"],
    [
      () =>
        polygon([
          [0, 0],
          [10, 10],
          [10, 0],
          [0, 10],
        ]),
      'must not cross itself',
    ],
    [
      () =>
        polygon([
          [0, 0],
          [5, 5],
          [10, 10],
        ]),
      'not in one line',
    ],
    [
      () =>
        polygon([
          [0, 0],
          [5, NaN],
          [10, 0],
        ]),
      'Point 1 of a polygon',
    ],
    [
      () =>
        polyline([
          [1, 1],
          [1, 1],
        ]),
      'two different points',
    ],
    [() => compound([box(1, 1)]), 'Expected a shape'],
  ])('bad shape %# is refused by name', (make, message) =>
    expect(make).toThrow(gloamError('invalid-argument', message)),
  );
});

describe('rays', () => {
  test.each([
    ['a box', box(20, 20), {}, { position: [90, 3], normal: [-1, 0], fraction: 0.45 }],
    ['a circle', circle(5), {}, { position: [96, 3], normal: [-0.8, 0.6], fraction: 0.48 }],
    ['a capsule', capsule(5, 40), {}, { position: [95, 3], normal: [-1, 0] }],
    [
      'a turned box',
      box(20, 20),
      { rotation: Math.PI / 4 },
      { position: [103 - 10 * Math.SQRT2, 3], normal: [-Math.SQRT1_2, Math.SQRT1_2] },
    ],
    [
      'a polyline',
      polyline([
        [0, 10],
        [0, -10],
      ]),
      {},
      { position: [100, 3], normal: [-1, 0] },
    ],
    ['a scaled box', box(20, 20), { scaleX: -2 }, { position: [80, 3], normal: [-1, 0] }],
  ])('hit %s where geometry says, before any tick', (_name, shape, place, expected) => {
    const { world, add } = weightless();
    const entity = add('static', shape, { x: 100, ...place }, { group: 'rock' });
    expect(rayCast(world, [0, 3], [200, 3])).toEqual(near({ ...expected, entity, group: 'rock' }));
    expect([
      rayCast(world, [0, 3], [70, 3]),
      rayCast(world, [0, 30], [200, 30]),
      rayCast(world, [0, 3], [0, 3]),
    ]).toEqual([undefined, undefined, undefined]);
  });

  test('find all in order, by mask, and pass over triggers and what they start in', () => {
    const { world, add } = weightless();
    const [far, nearby, trigger, self] = [
      ['static', 9000, 'a'],
      ['dynamic', 50, 'b'],
      ['trigger', 20, 'a'],
      ['kinematic', 0, 'a'],
    ].map(([type, x, group]) => add(type, box(10, 10), { x }, { group }));
    const found = (options, from = [0, 0]) => rayCastAll(world, from, [1e7, 0], options).map(({ entity }) => entity);
    expect([
      found(),
      found({ mask: ['a'] }),
      found({ triggers: true }),
      found({}, [-20, 0]),
      found({ ignore: self }, [-20, 0]),
    ]).toEqual([[nearby, far], [far], [trigger, nearby, far], [self, nearby, far], [nearby, far]]);
    world.despawn(nearby);
    world.set(far, Transform, { y: 100 });
    expect(found()).toEqual([]);
    expect(() => rayCast(world, [0, NaN], [1, 1])).toThrow(gloamError('invalid-argument', "ray's start"));
  });

  test('cannot slip between two tiles', () => {
    const { world, add } = weightless();
    for (const x of [-8, 8]) add('static', box(16, 16), { x, y: -8 });
    expect(rayCast(world, [0, 50], [0, -50])).toEqual(near({ position: [0, 0], normal: [0, 1] }));
  });

  test('agree with the formula for a line through a circle', () => {
    const within = (max) => fc.integer({ min: -max, max });
    fc.assert(
      fc.property(within(900), within(900), within(30), within(30), (x, y, aimX, aimY) => {
        fc.pre(Math.hypot(x, y) > 80);
        const { world, add } = weightless();
        add('static', circle(20.5));
        const [dx, dy] = [2 * (aimX - x), 2 * (aimY - y)];
        const [a, b, c] = [dx * dx + dy * dy, x * dx + y * dy, x * x + y * y - 20.5 ** 2];
        expect(rayCast(world, [x, y], [x + dx, y + dy])?.fraction).toEqual(
          b * b > a * c ? near((-b - Math.sqrt(b * b - a * c)) / a) : undefined,
        );
      }),
    );
  });
});

test('a shape cast stops where the shapes touch', () => {
  const { world, add } = weightless();
  const entity = add('static', box(20, 20), { x: 100 });
  expect(shapeCast(world, circle(5), [0, 13], [200, 13])).toEqual(
    near({ entity, position: [90, 10], normal: [-0.8, 0.6], fraction: 86 / 200 }),
  );
  expect(shapeCast(world, box(4, 40), [0, 0], [200, 0], { rotation: Math.PI / 2 }).fraction).toBeCloseTo(70 / 200);
  expect([
    shapeCast(world, box(4, 4), [0, 12], [200, 12]),
    shapeCast(world, circle(1), [100, 0], [0, 0]).fraction,
  ]).toEqual([undefined, 0]);
});

test('an area overlap is exact, not by bounding box', () => {
  const { world, add } = weightless();
  const entity = add('static', box(20, 20));
  expect(
    [
      [13, 13],
      [14, 14],
      [15, 0],
      [0, 0],
    ].map((at) => overlapShape(world, circle(5), at)),
  ).toEqual([[entity], [], [], [entity]]);
});

test('the grid finds the same overlapping pairs as trying every pair', () => {
  const place = fc.record({ x: fc.integer({ min: -300, max: 300 }), y: fc.integer({ min: -300, max: 300 }) });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(3.1, 20.1, 90.1, 2000.1), place, place), { maxLength: 25, size: 'max' }),
      (circles) => {
        const { game, world, add } = weightless();
        let overlaps = 0;
        world.on(TriggerEntered, () => overlaps++);
        world.on(TriggerExited, () => overlaps--);
        const entities = circles.map(([radius, first]) => add('trigger', circle(radius), first));
        for (const stage of [1, 2]) {
          circles.forEach((spec, i) => world.set(entities[i], Transform, spec[stage]));
          game.tick();
          const pairs = circles.flatMap((a, i) =>
            circles
              .slice(0, i)
              .filter((b) => Math.hypot(a[stage].x - b[stage].x, a[stage].y - b[stage].y) < a[0] + b[0]),
          );
          expect(overlaps).toBe(pairs.length);
        }
      },
    ),
    { numRuns: 40 },
  );
});
