import {
  blur,
  cancelTween,
  createGame,
  defineMaterial,
  ease,
  getConstants,
  Sprite,
  Transform,
  tween,
  Tween,
  tweenConstants,
  TweenDone,
} from 'gloam';
import { createTestWorld, recordEvents, runSystem } from 'gloam/testing';
import { gloamError, near } from '../support/helpers.ts';

describe('tweens', () => {
  test('every easing starts at 0, ends at 1 and is continuous; known ones match their formulas', () => {
    for (const easing of Tween.fields.easing.choices) {
      const steps = Array.from({ length: 4000 }, (_, i) =>
        Math.abs(ease(easing, (i + 1) / 4000) - ease(easing, i / 4000)),
      );
      expect([easing, ease(easing, 0), ease(easing, 1), Math.max(...steps) < 0.03]).toEqual([easing, 0, 1, true]);
    }
    expect([
      ease('quad-out', 0.25),
      ease('cubic-in-out', 0.75),
      ease('sine-in-out', 1 / 3),
      ease('bounce-out', 1 / 2.75),
    ]).toEqual(near([7 / 16, 15 / 16, 0.25, 1]));
  });

  test('change numbers, colours and vectors after a delay, from the values found then, and report the end', () => {
    const world = createTestWorld();
    const done = recordEvents(world, TweenDone);
    const target = world.spawn(Sprite({ tint: '#000', anchor: [0, 0] }));
    const handle = tween(
      world,
      target,
      Sprite,
      { tint: [1, 0.5, 0], anchor: [1, 2], layer: 10, scrollX: 8 },
      { duration: 1, delay: 0.5 },
    );
    world.set(target, Sprite, { scrollX: 4 });
    runSystem(world, 'tweens', 45);
    expect(world.get(target, Sprite)).toEqual(near({ tint: { r: 0.25, g: 0.125 }, anchor: [0.25, 0.5], scrollX: 5 }));
    runSystem(world, 'tweens', 100);
    expect([world.get(target, Sprite).layer, done, world.alive(handle)]).toEqual([
      10,
      [{ tween: handle, target }],
      false,
    ]);
  });

  test('loop, ping-pong, and stay within a field when they overshoot', () => {
    const world = createTestWorld();
    const target = world.spawn(Sprite({ alpha: 0 }));
    tween(world, target, Transform, { x: 60 }, { duration: 1, runs: 0, clock: 'tick' });
    tween(world, target, Transform, { y: 60 }, { duration: 1, runs: 2, pingPong: true, clock: 'tick' });
    tween(world, target, Sprite, { alpha: 1 }, { duration: 1.5, easing: 'back-out', clock: 'tick' });
    runSystem(world, 'tick-tweens', 75);
    expect([world.get(target, Transform), world.get(target, Sprite).alpha]).toEqual(near([{ x: 15, y: 45 }, 1]));
    runSystem(world, 'tick-tweens', 75);
    expect([world.get(target, Transform), world.query(Tween).length]).toEqual(near([{ x: 30, y: 0 }, 1]));
  });

  test.each([7, 144])('a sequence keeps time at %i Hz, and cancelling one cancels those after it', (rate) => {
    const game = createGame();
    const { world } = game;
    const target = world.spawn(Transform());
    const first = tween(world, target, Transform, { x: 10 }, { duration: 0.33 });
    const second = tween(world, target, Transform, { x: 110 }, { duration: 1, after: first });
    const onDone = jest.fn();
    tween(world, target, Transform, { x: 0 }, { after: second, onDone });
    for (let i = 0; i < rate; i++) game.step(1 / rate);
    cancelTween(world, second);
    game.tick(60);
    expect([world.get(target, Transform).x, world.query(Tween).length, onDone.mock.calls.length]).toEqual(
      near([77, 0, 0]),
    );
  });

  test("change a filter's, a material's and one entity's constants, in real time if asked", () => {
    const game = createGame();
    const { world } = game;
    const [filter, material] = [
      blur({ radius: 0 }),
      defineMaterial({ name: 'm', constants: { glow: 0 }, attributes: { burn: 0 } })(),
    ];
    const sprite = world.spawn(Sprite({ material }));
    tweenConstants(world, filter, { radius: 8 }, { duration: 0.4, clock: 'real' });
    tweenConstants(world, material, { glow: 1 }, { duration: 0.4 });
    tweenConstants(world, sprite, { burn: 2 }, { duration: 0.4 });
    game.step(0.1);
    world.time.paused = true;
    game.step(0.1);
    expect([filter.constants.radius, material.constants, getConstants(world, sprite).burn]).toEqual(
      near([4, { glow: 0.25, burn: 0 }, 0.5]),
    );
  });

  test('end with their target, and refuse what is not numeric', () => {
    const world = createTestWorld();
    const target = world.spawn(Sprite());
    expect(() => tween(world, target, Sprite, { visible: false })).toThrow(
      gloamError('invalid-field', 'Sprite.visible cannot be tweened'),
    );
    tween(world, target, Transform, { x: 1 });
    world.despawn(target);
    runSystem(world, 'tweens');
    expect(world.query().length).toBe(0);
  });
});
