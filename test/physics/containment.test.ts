import { box, capsule, circle, CollisionObject, compound, polygon, polyline } from 'gloam';
import { scene } from './scene.ts';

const anyShape = (random) =>
  random.pick([
    box(random.range(2, 30), random.range(2, 30)),
    circle(random.range(1, 12)),
    capsule(4, random.range(8, 30)),
    polygon([
      [0, 0],
      [24, 0],
      [24, 8],
      [8, 8],
      [8, 24],
      [0, 24],
    ]),
    polygon([
      [0, 0],
      [20, 3],
      [5, 17],
    ]),
    compound([{ shape: circle(4), x: -9 }, { shape: box(18, 3) }]),
  ]);

test('no spinning bullet of any shape passes a 2 px wall, even if it is driven at it on every tick', () => {
  const passed = Array.from({ length: 120 }, (_, seed) => seed).filter((seed) => {
    const { game, world, add, state } = scene({ seed });
    const { random } = world;
    add('static', box(2, 1e6), { x: 300 });
    const place = { x: random.range(0, 200), rotation: random.range(0, 7) };
    const bullet = add('dynamic', anyShape(random), place, {
      bullet: true,
      vx: 6000,
      vy: random.range(-6000, 6000),
      spin: random.range(-20, 20),
    });
    for (let i = 0; i < 25; i++) {
      if (seed % 2) world.set(bullet, CollisionObject, { vx: 6000 });
      game.tick();
    }
    // An entity lies up to 34 px from the far side of its shape.
    return !(state(bullet).x < 335);
  });
  expect(passed).toEqual([]);
});

test.each([4, 5, 7, 19])('nothing in pile %i is squeezed out through a polyline or between tiles', (seed) => {
  const { game, world, add, state } = scene({ seed });
  const { random } = world;
  if (seed % 2)
    add(
      'static',
      polyline([
        [-100, 900],
        [-100, 0],
        [0, -30],
        [100, 0],
        [100, 900],
      ]),
    );
  else {
    for (let i = -7; i < 8; i++) add('static', box(16, 16), { x: i * 16, y: -8 });
    for (let i = 0; i < 120; i++) add('static', box(16, 16), { x: i % 2 ? 112 : -112, y: 8 + (i >> 1) * 16 });
  }
  const bodies = Array.from({ length: 60 }, (_, i) =>
    add(
      'dynamic',
      anyShape(random),
      { x: -70 + (i % 5) * 35, y: 50 + Math.floor(i / 5) * 45, rotation: random.range(0, 7) },
      { mass: random.range(0.5, 3) },
    ),
  );
  game.tick(260);
  expect(bodies.map(state).filter(({ x, y }) => !(Math.abs(x) < 135 && y > -65))).toEqual([]);
});
