import { box, capsule, circle, CollisionBegan, CollisionEnded, CollisionObject, polyline, teleport } from 'gloam';
import { TriggerEntered, TriggerExited } from 'gloam';
import { recordEvents } from 'gloam/testing';
import { near } from '../support/helpers.ts';
import { scene, weightless } from './scene.ts';

describe.each([
  ['ball', circle(4)],
  ['box', box(8, 8)],
  ['capsule', capsule(4, 20)],
])('a %s', (_name, shape) => {
  test.each([600, 3000])('stays in front of a thin paddle at %i px/s, even from its sleep', (vx) => {
    for (const start of [-30, -77, -400]) {
      const { game, world, add, state } = weightless();
      const paddle = add('kinematic', box(2, 60), { x: start });
      const body = add('dynamic', shape);
      game.tick(40);
      world.set(paddle, CollisionObject, { vx });
      game.tick(45);
      expect(state(body)).toEqual(near({ x: state(paddle).x + 5, vx }, 0));
    }
  });

  test('that falls fast is caught by a thin lift that rises fast', () => {
    for (const oneWay of [false, true]) {
      const { game, add, state } = scene();
      const lift = add('kinematic', box(100, 2), { y: -200 }, { vy: 900, oneWay });
      const body = add('dynamic', shape, {}, { vy: -900 });
      game.tick(30);
      expect(state(body).y - state(lift).y).toBeGreaterThan(4);
      expect(state(body).vy).toBeCloseTo(900, 0);
    }
  });

  test.each([200, 2000])('that is pressed to a wall at %i px/s falls freely', (vx) => {
    const { game, world, add, state } = scene();
    for (let i = -2; i < 40; i++) add('static', box(16, 16), { x: 12, y: -i * 16 });
    const body = add('dynamic', shape, {}, { friction: 0, lockRotation: true });
    for (let i = 0; i < 60; i++) {
      world.set(body, CollisionObject, { vx });
      game.tick();
    }
    expect(state(body)).toEqual(near({ x: 0, y: -457.5, vy: -900 }, 0));
  });

  test('that meets a floor at a slant loses only the part of its move that is blocked', () => {
    const { game, add, floor, state } = weightless();
    floor({ friction: 0 });
    const body = add('dynamic', shape, { y: 35 }, { vx: 3000, vy: -3000 });
    game.tick(2);
    expect(state(body)).toEqual(near({ x: 100, vx: 3000, vy: 0 }, 1));
  });

  test('that is thrown into the point of a funnel stays in it', () => {
    const { game, add, state } = weightless();
    add('static', polyline([[0, 100], [300, 0], [0, -100]])); // prettier-ignore
    const body = add('dynamic', shape, { y: 40 }, { vx: 20_000, friction: 0 });
    game.tick(3);
    expect(Math.abs(state(body).y)).toBeLessThan((300 - state(body).x) / 3);
  });

  test('that a paddle knocks toward a thin wall is not thrown through it', () => {
    const { game, world, add, state } = weightless();
    add('static', box(2, 400), { x: 20 });
    const paddle = add('kinematic', box(4, 60), { x: -20 }, { vx: 3000 });
    const body = add('dynamic', shape);
    game.tick();
    world.despawn(paddle);
    game.tick(10);
    expect(state(body).x).toBeLessThan(20);
  });
});

test('a flipper throws a ball at the speed of the point that hits it', () => {
  const { game, add, state } = weightless();
  add('kinematic', box(200, 4), { rotation: -0.2 }, { spin: 20, friction: 0 });
  const ball = add('dynamic', circle(4), { x: 80, y: 6 });
  game.tick();
  expect(state(ball).vy / (20 * 80)).toBeCloseTo(1, 1);
});

test('a fast ball that just misses a corner flies straight on', () => {
  const { game, add, state } = weightless();
  add('static', box(20, 20), { x: 130, y: -14.5 });
  const ball = add('dynamic', circle(4), {}, { vx: 3000 });
  game.tick(5);
  expect(state(ball)).toEqual(near({ x: 250, y: 0, vx: 3000 }));
});

test('two bullets that fly at each other meet', () => {
  const { game, add, state } = weightless();
  const pair = [-1, 1].map((side) => add('dynamic', circle(2), { x: 130 * side }, { vx: -6000 * side, bullet: true }));
  game.tick(3);
  expect(pair.map(state)).toEqual(near([{ x: -2, vx: 0 }, { x: 2, vx: 0 }], 0)); // prettier-ignore
});

describe.each([
  ['kinematic', 'static', {}, CollisionBegan, CollisionEnded],
  ['kinematic', 'kinematic', {}, CollisionBegan, CollisionEnded],
  ['kinematic', 'trigger', {}, TriggerEntered, TriggerExited],
  ['trigger', 'dynamic', {}, TriggerEntered, TriggerExited],
  ['trigger', 'trigger', {}, TriggerEntered, TriggerExited],
  ['trigger', 'static', { meetsStatic: true }, TriggerEntered, TriggerExited],
])('a fast %s object that crosses a thin %s one', (type, target, fields, Began, Ended) => {
  const counts = (bullet, move) => {
    const { game, world, add } = weightless();
    add(target, box(2, 100), { x: 150 });
    const bolt = add(type, circle(2), {}, { ...fields, bullet });
    const [began, ended] = [recordEvents(world, Began), recordEvents(world, Ended)];
    game.tick(40);
    move(world, bolt);
    game.tick(2);
    world.set(bolt, CollisionObject, { vx: 0 });
    game.tick(3);
    return { began: began.length, ended: ended.length };
  };
  const fly = (world, bolt) => world.set(bolt, CollisionObject, { vx: 6000 });

  test('reports it once if it is a bullet', () => expect(counts(true, fly)).toEqual({ began: 1, ended: 1 }));
  test('skips it otherwise', () => expect(counts(false, fly)).toEqual({ began: 0, ended: 0 }));
  test('reports nothing if it is teleported', () =>
    expect(counts(true, (world, bolt) => teleport(world, bolt, { x: 300 }))).toEqual({ began: 0, ended: 0 }));
});

test('a trigger meets static objects for as long as it asks to', () => {
  const { game, world, add } = weightless();
  const wall = add('static', box(10, 10));
  const sensor = add('trigger', circle(5));
  const [entered, exited] = [recordEvents(world, TriggerEntered), recordEvents(world, TriggerExited)];
  for (const meetsStatic of [false, true, false]) {
    world.set(sensor, CollisionObject, { meetsStatic });
    game.tick(2);
  }
  expect(entered).toMatchObject([{ trigger: { entity: sensor }, other: { entity: wall } }]);
  expect(exited).toHaveLength(1);
});
