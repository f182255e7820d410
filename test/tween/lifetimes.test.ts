import * as G from 'gloam';
import { recordEvents } from 'gloam/testing';
import { gloamError, near } from '../support/helpers.ts';

const { Sprite, Transform, tween, Tween, tweenConstants } = G;

let game, world, target;
beforeEach(() => {
  ({ world } = game = G.createGame());
  target = world.spawn(Sprite());
});
const move = (to, options) => tween(world, target, Transform, to, { duration: 1, ...options });
const place = () => world.get(target, Transform);

describe.each(['rising', 'falling'])('takeover, with %s rows', (rows) => {
  beforeEach(() => {
    const spare = Array.from({ length: 4 }, () => world.spawn());
    for (const entity of rows === 'rising' ? spare.reverse() : spare) world.despawn(entity);
  });

  test('is by field, from the value that was last shown', () => {
    move({ x: 120, y: 120 }, { duration: 2 });
    game.tick(30);
    move({ x: 0 }, { duration: 0.5 });
    game.tick(15);
    expect(place()).toEqual(near({ x: 15, y: 45 }));
    game.tick(90);
    expect(place()).toEqual(near({ x: 0, y: 120 }));
  });

  test('waits for the delay, and survives a load', async () => {
    move({ x: 120 }, { duration: 2 });
    move({ x: 0 }, { delay: 0.5 });
    game.tick(15);
    expect(place().x).toBeCloseTo(15);
    await G.loadSnapshot(world, await G.saveSnapshot(world));
    game.tick(45);
    expect(place().x).toBeCloseTo(15, 0);
    await G.loadSnapshot(world, await G.saveSnapshot(world));
    game.tick(45);
    expect(place().x).toBe(0);
    move({ x: 60 }, { duration: 0.1 });
    game.tick(30);
    expect(place().x).toBe(60);
  });

  test('lets a tween end in the step in which the next starts', () => {
    move({ x: 60 }, { duration: 0.505 });
    move({ x: 0 }, { delay: 0.51 });
    game.tick(31);
    expect(place().x).toBeCloseTo(60 - 60 * (31 / 60 - 0.51));
  });

  test('never goes from a newer tween to an older one that starts late', () => {
    move({ x: -100 }, { delay: 0.5 });
    move({ x: 60 });
    game.tick(120);
    expect(place().x).toBe(60);
  });

  test('leaves the older one its onDone and its sequence, on time', () => {
    const onDone = jest.fn();
    move({ y: 60 }, { after: move({ x: 100 }, { onDone }) });
    move({ x: 5 }, { duration: 0.1 });
    game.tick(59);
    expect(onDone).not.toHaveBeenCalled();
    game.tick(31);
    expect(onDone).toHaveBeenCalledTimes(1);
    expect(place()).toEqual(near({ x: 5, y: 30 }));
  });

  test('ends an endless one that has no field left', () => {
    const pulse = move({ x: 100 }, { runs: 0, clock: 'tick' });
    move({ x: 5 });
    game.tick();
    expect(world.alive(pulse)).toBe(false);
  });

  test('holds for constants', () => {
    const material = G.defineMaterial({ name: 'glowing', constants: { glow: 0 } })();
    world.set(target, Sprite, { material });
    for (const subject of [material, target]) {
      tweenConstants(world, subject, { glow: 9 }, { duration: 1 });
      tweenConstants(world, subject, { glow: subject === target ? 1 : 2 }, { duration: 0.1 });
    }
    game.tick(70);
    expect({ own: G.getConstants(world, target).glow, shared: material.constants.glow }).toEqual({ own: 1, shared: 2 });
  });
});

describe('despawnWhenDone', () => {
  test('despawns the target after onDone', () => {
    let lastX;
    move({ x: 8 }, { despawnWhenDone: true, onDone: () => (lastX = place().x) });
    game.tick(60);
    expect({ lastX, alive: world.alive(target) }).toEqual({ lastX: 8, alive: false });
  });

  test('spares it if the tween is cancelled', () => {
    G.cancelTween(world, move({ x: 8 }, { despawnWhenDone: true }));
    game.tick(70);
    expect(world.alive(target)).toBe(true);
  });

  test('needs an entity', () =>
    expect(() => tweenConstants(world, G.blur(), { radius: 1 }, { despawnWhenDone: true })).toThrow(
      gloamError('invalid-argument', 'despawnWhenDone'),
    ));
});

describe('a tween ends quietly', () => {
  const endings = {
    'it is cancelled': (handle) => G.cancelTween(world, handle),
    'its target is despawned': () => world.despawn(target),
    'its component is removed': () => world.remove(target, Sprite),
  };

  describe.each(Object.keys(endings))('when %s', (how) => {
    test.each(['an earlier onDone', 'its own last write'])('by %s', (cause) => {
      const onDone = jest.fn();
      const end = () => endings[how](handle);
      if (cause === 'an earlier onDone') move({ x: 1 }, { duration: 0, onDone: end });
      else world.onSet(Sprite, end);
      const handle = tween(world, target, Sprite, { alpha: 0 }, { duration: 0, onDone });
      move({ y: 1 }, { after: handle, onDone });
      game.tick(70);
      expect({ calls: onDone.mock.calls.length, left: world.query(Tween).length }).toEqual({ calls: 0, left: 0 });
    });
  });

  test.each([undefined, G.materials.unlit])('when its material goes (%#)', (material) => {
    const done = recordEvents(world, G.TweenDone);
    world.set(target, Sprite, { material: G.defineMaterial({ name: 'glowing', constants: { glow: 0 } })() });
    tweenConstants(world, target, { glow: 1 });
    game.tick();
    world.set(target, Sprite, { material });
    game.tick(30);
    expect({ done, left: world.query(Tween).length }).toEqual({ done: [], left: 0 });
  });
});

test('fields that were added to a component count in its hash only as their definition says', () => {
  const hashOf = (fields, hashed, values) => {
    const { world } = G.createGame();
    world.spawn(G.defineComponent('Thing', fields, { hashed })(values));
    return G.hashState(world).Thing;
  };
  const released = hashOf({ old: 1 });
  const later = (values) => hashOf({ added: 7, old: 1, note: 0 }, { added: 'unless-default', note: 'never' }, values);
  expect(later({ note: 5 })).toBe(released);
  expect(later({ added: 8 })).not.toBe(released);
});
