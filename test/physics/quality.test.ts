// How true the solver is to mechanics. Boxes are 32 px unless a test says otherwise.
import { box, capsule, circle, ContactPoint, isSleeping, Joint, polyline } from 'gloam';
import { scene, weightless } from './scene.ts';

function yard() {
  const parts = scene();
  parts.floor();
  return { ...parts, block: (x, y, fields = {}) => parts.add('dynamic', box(32, 32), { x, y }, fields) };
}

/** The greatest value that something takes over some ticks. */
function worstOf(game, ticks, read) {
  return Math.max(...Array.from({ length: ticks }, () => (game.tick(), read())));
}

test('a pyramid of 20 rows dips by less than 4 px, and sleeps within 2 s', () => {
  const { game, world, block, state } = yard();
  let top;
  for (let row = 0; row < 20; row++)
    for (let i = 0; i < 20 - row; i++) top = block((i - (19 - row) / 2) * 32, 32 * row + 16);
  expect(worstOf(game, 120, () => 624 - state(top).y)).toBeLessThan(4);
  expect(isSleeping(world, top)).toBe(true);
});

test('the impulses under a pyramid of over 3,000 contacts account for all of its momentum', () => {
  const { game, world, add, floor, state } = scene();
  const ground = floor();
  const blocks = [];
  for (let row = 0; row < 48; row++)
    for (let i = 0; i < 48 - row; i++)
      blocks.push(add('dynamic', box(32, 32), { x: (i - (47 - row) / 2) * 32, y: 32 * row + 16 }));
  let borne = 0;
  world.on(ContactPoint, ({ a, impulse }) => void (a.entity === ground && (borne += impulse)));
  game.tick(12);
  const momentum = blocks.reduce((sum, block) => sum + state(block).vy, 0);
  expect((borne - momentum) / (blocks.length * 900 * (12 / 60))).toBeCloseTo(1, 6);
});

test.each([
  [15, 16],
  [20, 32],
])('an uneven stack of %i boxes of %i px stands, even if it never sleeps', (count, size) => {
  const { game, add, state } = yard();
  const boxes = Array.from({ length: count }, (_, i) =>
    add('dynamic', box(size, size), { x: i % 2 ? 0.5 : -0.5, y: size * (i + 0.5) }, { canSleep: false }),
  );
  expect(worstOf(game, 420, () => Math.abs(state(boxes.at(-1)).x))).toBeLessThan(size / 4);
});

test('a box rests on one of a hundredth its mass', () => {
  const { game, block, state } = yard();
  block(0, 16);
  const heavy = block(2, 48, { mass: 100 });
  expect(worstOf(game, 120, () => 48 - state(heavy).y)).toBeLessThan(5);
});

test.each([100, 400])('a box that falls %i px on one of a tenth its mass does not pass into it', (height) => {
  const { game, block, state } = yard();
  const [light, heavy] = [block(0, 16), block(0, 48 + height, { mass: 10 })];
  expect(worstOf(game, 120, () => 32 - (state(heavy).y - state(light).y))).toBeLessThan(2);
});

test('a chain of 20 links swings an end that is 100 times as heavy as a link', () => {
  const { game, world, add, state } = scene();
  let end;
  for (let i = 0; i <= 20; i++) {
    const [half, shape, mass] = i < 20 ? [8, box(16, 4), 1] : [16, box(32, 32), 100];
    const link = add('dynamic', shape, { x: 16 * i + half }, { mass });
    world.spawn(Joint({ a: link, b: end, anchorA: [-half, 0] }));
    end = link;
  }
  expect(worstOf(game, 240, () => Math.hypot(state(end).x, state(end).y)) / 336).toBeLessThan(1.1);
});

test.each([
  ['hinge', { anchorA: [-100, 0] }],
  ['rope', { anchorB: [0, 0] }],
  ['distance', { anchorB: [0, 0] }],
])('a pendulum on a %s keeps its energy for 10 s', (type, anchors) => {
  const { game, add, state } = scene();
  const bob = add('dynamic', box(16, 16), { x: 100 }, { canSleep: false }, Joint({ type, ...anchors }));
  game.tick(600);
  const { y, vx, vy, spin } = state(bob);
  expect(((vx ** 2 + vy ** 2 + (512 / 12) * spin ** 2) / 2 + 900 * (y + 100)) / (900 * 100)).toBeCloseTo(1, 1);
});

describe.each([
  ['a polyline', (add) => add('static', polyline(Array.from({ length: 80 }, (_, i) => [i * 16 - 64, 0])))],
  ['tiles', (add) => Array.from({ length: 80 }, (_, i) => add('static', box(16, 16), { x: i * 16 - 64, y: -8 }))],
  [
    'one-way tiles',
    (add) =>
      Array.from({ length: 80 }, (_, i) => add('static', box(16, 16), { x: i * 16 - 64, y: -8 }, { oneWay: true })),
  ],
])('over the seams of %s', (_name, lay) => {
  test.each([
    ['a rolling ball', circle(8), 0, { vx: 120, spin: -15 }],
    ['a fast ball', circle(8), 0, { vx: 1000, spin: -125 }],
    ['a sliding box', box(16, 16), 0, { vx: 1000, friction: 0 }],
    ['a lying capsule', capsule(8, 40), Math.PI / 2, { vx: 300, friction: 0 }],
  ])('%s keeps its speed', (_shape, shape, rotation, fields) => {
    const { game, add, state } = scene();
    lay(add);
    const body = add('dynamic', shape, { y: 8, rotation }, fields);
    expect(worstOf(game, 60, () => Math.abs(state(body).y - 8))).toBeLessThan(0.1);
    expect(state(body).vx / fields.vx).toBeCloseTo(1, 2);
  });
});

test.each([
  [1, 3600, 200],
  [0.5, 60, 50],
])('a ball with a restitution of %d that falls 200 px rises after %i ticks to %i px', (restitution, ticks, height) => {
  const { game, add, state } = yard();
  const ball = add('dynamic', circle(16), { y: 216 }, { restitution });
  game.tick(ticks - 10);
  expect(worstOf(game, 90, () => state(ball).y - 16) / height).toBeCloseTo(1, 1);
});

test('a box falls freely down a shaft that it just fits', () => {
  const { game, add, crate, state } = scene();
  for (const x of [-16, 16]) for (let i = 0; i < 32; i++) add('static', box(16, 16), { x, y: -i * 16 });
  const body = crate({ y: 40 });
  game.tick(60);
  expect(state(body).vy).toBeCloseTo(-900, 3);
});

test('two bodies that are spawned inside each other part with no speed', () => {
  const { game, crate, state } = weightless();
  const [a, b] = [crate({}), crate({ x: 4 })];
  game.tick(30);
  expect(state(b).x - state(a).x).toBeCloseTo(16, 1);
  expect(state(b).vx).toBeCloseTo(0, 1);
});

test('boxes that fall side by side keep level with one that falls alone', () => {
  const { game, crate, state } = scene();
  const bodies = [0, 16.2, 200].map((x) => crate({ x }));
  game.tick(60);
  for (const body of bodies) expect(state(body).y).toBeCloseTo(-457.5, 6);
});
