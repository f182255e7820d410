import {
  blur,
  broadcast,
  Camera,
  cancelTimer,
  cancelTween,
  childrenOf,
  createGame,
  currentScene,
  defineMaterial,
} from 'gloam';
import { defineEvent, defineMessage, definePrefab, defineScene, ease, GameObject, getConstants, Light } from 'gloam';
import { onMessage, Persistent, popScene, pushScene, restartTimer, SceneLoading, send, spawnTree, Sprite } from 'gloam';
import { startTimer, switchScene, Transform, tween, Tween, tweenConstants, TweenDone, includeDisabled } from 'gloam';
import { createTestWorld, readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { gameWith, png } from '../support/files.ts';
import { gloamError, near } from '../support/helpers.ts';

describe('messages', () => {
  const Ping = defineMessage('Ping');

  test('arrive in order, at one entity or at all subscribers, even those that came after the sending', () => {
    const world = createTestWorld();
    const log = [];
    const [a, b, gone] = [0, 1, 2].map(() => world.spawn());
    send(world, b, Ping, 1);
    broadcast(world, Ping, 2);
    send(world, gone, Ping, 3);
    send(world, a, Ping, 4);
    Object.entries({ a, b, gone }).forEach(([name, entity]) =>
      onMessage(world, entity, Ping, (n) => log.push(name + n)),
    );
    world.despawn(gone);
    expect(log).toEqual([]);
    runSystem(world, 'frame-messages');
    expect(log).toEqual(['b1', 'a2', 'b2', 'a4']);
  });

  test('a reply waits for the next delivery, so two entities cannot hang the game', () => {
    const world = createTestWorld();
    const entity = world.spawn();
    let count = 0;
    const stop = onMessage(world, entity, Ping, () => [count++, send(world, entity, Ping)]);
    send(world, entity, Ping);
    runSystem(world, 'tick-messages', 3);
    stop();
    runSystem(world, 'tick-messages');
    expect(count).toBe(3);
  });
});

describe('timers', () => {
  test('fire once or repeat without drift, and can be restarted and cancelled', () => {
    const world = createTestWorld();
    const fired = { once: [], again: [] };
    const once = startTimer(world, 0.5, { onFire: () => fired.once.push(world.time.tick) });
    const again = startTimer(world, 0.425, { repeat: true, onFire: () => fired.again.push(world.time.tick) });
    runSystem(world, 'timers', 10);
    restartTimer(world, once);
    runSystem(world, 'timers', 100);
    cancelTimer(world, again);
    cancelTimer(world, once);
    runSystem(world, 'timers', 100);
    expect([fired, world.query().length]).toEqual([{ once: [40], again: [26, 51, 77, 102] }, 0]);
  });

  test('wait through a pause and for a disabled owner, and end with it', () => {
    const game = createGame();
    const { world } = game;
    const onFire = jest.fn();
    const owner = world.spawn(GameObject({ enabled: false }));
    const timer = startTimer(world, 0.1, { owner, repeat: true, onFire });
    game.tick(20);
    world.set(owner, GameObject, { enabled: true });
    world.time.paused = true;
    game.step(0.2);
    game.tick(11);
    world.despawn(owner);
    game.tick(20);
    expect([onFire.mock.calls.length, world.alive(timer)]).toEqual([1, false]);
  });
});

describe('prefabs', () => {
  const lamp = definePrefab('lamp', { radius: 50 }, ({ radius }) => [
    GameObject({ name: 'lamp' }),
    Transform({ y: 9 }),
    [Light({ radius })],
  ]);

  test('spawn a tree with typed properties, overrides and nested prefabs', () => {
    const world = createTestWorld();
    const root = spawnTree(world, lamp({ radius: 70 }, Transform({ x: 5 }), lamp()));
    const [light, inner] = childrenOf(world, root);
    expect([
      world.get(root, Transform),
      world.get(light, Light),
      world.get(childrenOf(world, inner)[0], Light),
    ]).toMatchObject([{ x: 5, y: 9 }, { radius: 70 }, { radius: 50 }]);
    expect(() => lamp({ radus: 1 })).toThrow(gloamError('unknown-field', 'Did you mean "radius"'));
  });

  test('leave nothing if a part is refused', () => {
    const world = createTestWorld();
    expect(() => spawnTree(world, lamp({}, [Camera({ near: 5, far: 1 })]))).toThrow('near');
    expect(world.query().length).toBe(0);
  });
});

describe('scenes', () => {
  const Bell = defineEvent('Bell');
  const files = { 'a.png': png(1, 1), 'b.png': png(1, 1), 'both.png': png(1, 1) };
  const setUp = () => {
    const log = [];
    const scene = (name, path = `${name}.png`) =>
      defineScene({
        name,
        assets: { own: path, both: 'both.png' },
        systems: [{ name, phase: 'update', run: () => log.push(name) }],
        enter({ world, assets, on }) {
          world.spawn(GameObject({ name }), Sprite({ image: assets.own }));
          startTimer(world, 9);
          on(Bell, () => log.push(`${name} heard`));
        },
      });
    const scenes = { a: scene('a'), b: scene('b'), broken: scene('broken') };
    const made = gameWith(files, { plugins: Object.values(scenes) });
    const names = () =>
      made.world
        .query(GameObject, includeDisabled)
        .rows.map((row) => made.world.get(row, GameObject).name)
        .sort();
    return { ...made, ...scenes, log, names };
  };

  test('a switch leaves no entity, listener, system or asset behind, but for what persists', async () => {
    const { game, world, assets, reads, a, b, log, names } = setUp();
    world.spawn(GameObject({ name: 'global' }));
    await switchScene(world, a);
    world.spawn(GameObject({ name: 'late', enabled: false }));
    spawnTree(world, [Persistent(), [GameObject({ name: 'kept' })]]);
    await switchScene(world, b);
    game.tick();
    world.emit(Bell);
    expect([names(), world.query(includeDisabled).length, log]).toEqual([['b', 'global', 'kept'], 5, ['b', 'b heard']]);
    expect([assets.paths().sort(), reads.filter((path) => path === 'both.png').length]).toEqual([
      ['b.png', 'both.png'],
      1,
    ]);
  });

  test('a pushed scene freezes the one beneath, until it is popped', async () => {
    const { game, world, a, b, log, names } = setUp();
    await switchScene(world, a);
    await pushScene(world, b);
    game.step(0.1);
    expect([names(), world.time.tick, currentScene(world)]).toEqual([['a', 'b'], 0, b]);
    popScene(world);
    game.step(0.1);
    expect([names(), world.time.tick, log]).toEqual([['a'], 6, ['b', 'a']]);
  });

  test('scene-fade covers the screen before the switch, reports loading, and uncovers it', async () => {
    const { world, a, b } = setUp();
    await switchScene(world, a);
    const progress = recordEvents(world, SceneLoading);
    void switchScene(world, b, { fade: 1 });
    const seen = [];
    for (let i = 0; i < 4; i++) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      const scene = currentScene(world);
      runSystem(world, ['begin-drawing', 'scene-fade'], 15);
      seen.push([scene === a, readDrawList(world, 'overlay').quads[0]?.alpha ?? 0]);
    }
    expect(seen).toEqual([
      [true, near(0.5, 1)],
      [true, 1],
      [false, near(0.5, 1)],
      [false, 0],
    ]);
    expect(progress.at(-1)).toMatchObject({ scene: b, loaded: progress.at(-1).total });
  });

  test('one that cannot load changes nothing, and one with systems must be a plugin', async () => {
    const { world, a, broken, names } = setUp();
    await switchScene(world, a);
    await expect(switchScene(world, broken)).rejects.toEqual(gloamError('asset-missing', 'broken.png'));
    expect([currentScene(world), names()]).toEqual([a, ['a']]);
    expect(() => switchScene(createTestWorld(), a)).toThrow(gloamError('invalid-state', 'plugins'));
  });
});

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
