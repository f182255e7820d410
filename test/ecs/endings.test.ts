import * as G from 'gloam';
import { createTestSound, recordEvents, runSystem } from 'gloam/testing';
import { fc, gloamError } from '../support/helpers.ts';

const Hit = G.defineEvent('Hit', { about: ({ entity }) => [entity] });
const during = (world, run) => runSystem(world, { name: 'act', phase: 'fixed', run });
const fail = () => {
  throw new Error('oops');
};

describe("an entity's listener", () => {
  const setUp = () => {
    const { world } = G.createGame();
    const parent = world.spawn(G.Transform());
    const entity = world.spawn(G.Transform({ parent }));
    const heard = jest.fn();
    world.on(Hit, entity, heard);
    return { world, parent, entity, heard, hit: () => world.emit(Hit, { entity }) };
  };

  test('hears what a system says before it despawns the entity, and nothing after', () => {
    const { world, entity, heard, hit } = setUp();
    during(world, () => [hit(), world.despawn(entity), hit()]);
    expect(heard).toHaveBeenCalledTimes(1);
  });

  test('is silent once another listener has despawned the entity', () => {
    const { world, entity, heard, hit } = setUp();
    world.on(Hit, () => world.despawn(entity));
    during(world, () => [hit(), hit()]);
    expect(heard).not.toHaveBeenCalled();
  });

  test('is silent once the entity has gone with its parent', () => {
    const { world, parent, heard, hit } = setUp();
    during(world, () => [hit(), world.despawn(parent)]);
    expect(heard).not.toHaveBeenCalled();
  });
});

describe('timers that run out in one tick', () => {
  test('fire in the order that they were started, whatever their rows', () => {
    const game = G.createGame();
    const { world } = game;
    for (const entity of [world.spawn(), world.spawn(), world.spawn()]) world.despawn(entity);
    const order = [];
    for (const name of ['a', 'b', 'c']) G.startTimer(world, 0, { onFire: () => order.push(name) });
    game.tick();
    expect(order).toEqual(['a', 'b', 'c']);
  });

  test.each([
    ['cancelled', (world, timer) => G.cancelTimer(world, timer)],
    ['restarted', (world, timer) => G.restartTimer(world, timer)],
    ['left with no owner', (world, _, owner) => world.despawn(owner)],
    ['held by a disabled owner', (world, _, owner) => world.add(owner, G.GameObject({ enabled: false }))],
  ])('do not fire once an earlier one has had them %s', (_, stop) => {
    const game = G.createGame();
    const { world } = game;
    const [owner, fired] = [world.spawn(), recordEvents(world, G.TimerFired)];
    const first = G.startTimer(world, 0.1, { onFire: () => stop(world, second, owner) });
    const second = G.startTimer(world, 0.1, { owner });
    game.tick(6);
    expect(fired.map(({ timer }) => timer)).toEqual([first]);
  });

  test('blame a listener that throws, and not the system', () => {
    const game = G.createGame();
    G.startTimer(game.world, 0, { onFire: fail });
    expect(() => game.tick()).toThrow(gloamError('system-failed', /listener.*"timers".*oops/));
  });
});

test("the rows of what a listener despawns are reused after a system's own, as recordings expect", () => {
  const game = G.createGame();
  const { world } = game;
  const victim = world.spawn();
  const timers = [G.startTimer(world, 0, { onFire: () => world.despawn(victim) }), G.startTimer(world, 0)];
  const freed = [...timers, victim].map((entity) => world.row(entity));
  game.tick();
  expect(freed.map(() => world.row(world.spawn()))).toEqual(freed.toReversed());
});

test('a save that a system asks for holds the end of that frame, in a plain loop of ticks too', async () => {
  let saving;
  const run = (world) => void (world.time.tick === 3 && (saving = G.saveSnapshot(world)));
  G.createGame({ systems: [{ name: 'save', phase: 'fixed', run }] }).tick(10);
  const { world } = G.createGame();
  await G.loadSnapshot(world, await saving);
  expect(world.time.tick).toBe(3);
});

test("a tween's onDone is not called once a listener to its end has despawned its target", () => {
  const game = G.createGame();
  const onDone = jest.fn();
  game.world.on(G.TweenDone, ({ target }) => game.world.despawn(target));
  G.tween(game.world, game.world.spawn(G.Transform()), G.Transform, { x: 1 }, { duration: 0, onDone });
  game.tick();
  expect(onDone).not.toHaveBeenCalled();
});

test('a sound that has been despawned by the end of another is not announced', () => {
  const game = G.createGame();
  const { world } = game;
  const done = recordEvents(world, G.SoundDone);
  const source = () => G.SoundSource({ sound: createTestSound('bang', 0.1), despawnWhenDone: true });
  const [parent, other] = [G.spawnTree(world, [source(), [source()]]), world.spawn(source())];
  world.on(G.SoundDone, parent, () => world.despawn(other));
  game.tick(10);
  expect(done).toEqual([{ entity: parent }]);
});

describe('hooks', () => {
  test('that throw on a spawn leave no entity, and on an add no component', () => {
    const Cursed = G.defineComponent('Cursed', {}, { requires: [G.CollisionObject], onAdd: fail });
    const { world } = G.createGame();
    expect(() => world.spawn(Cursed())).toThrow('oops');
    expect(world.query().length).toBe(0);
    const entity = world.spawn(G.Transform());
    expect(() => world.add(entity, Cursed())).toThrow('oops');
    expect(world.components(entity)).toEqual([G.Transform]);
  });

  test('that throw on a set do not keep the change from physics', () => {
    const { world } = G.createGame();
    world.onSet(G.Transform, fail);
    const wall = world.spawn(G.CollisionObject());
    G.overlapPoint(world, [0, 0]);
    expect(() => world.set(wall, G.Transform, { x: 100 })).toThrow('oops');
    expect(G.overlapPoint(world, [100, 0])).toEqual([wall]);
  });

  test('that throw on a despawn spare neither the rest of the tree nor its bodies', () => {
    const Loot = G.defineComponent('Loot', {}, { onRemove: fail });
    const { world } = G.createGame();
    const chest = G.spawnTree(world, [G.CollisionObject(), [G.CollisionObject(), Loot()]]);
    G.overlapPoint(world, [0, 0]);
    expect(() => world.despawn(chest)).toThrow('oops');
    expect({ entities: world.query().length, bodies: G.overlapPoint(world, [0, 0]) }).toEqual({
      entities: 0,
      bodies: [],
    });
  });

  test('that attach a child to an entity which is being despawned lose it too', () => {
    const Smoke = G.defineComponent('Smoke', {}, { onRemove: (world, parent) => world.spawn(G.Transform({ parent })) });
    const { world } = G.createGame();
    world.despawn(world.spawn(Smoke(), G.Transform()));
    expect(world.query().length).toBe(0);
  });

  test('are not called once an earlier one has stopped them', () => {
    const { world } = G.createGame();
    const hook = jest.fn();
    world.onAdd(G.Transform, () => stop());
    const stop = world.onAdd(G.Transform, hook);
    world.spawn(G.Transform());
    expect(hook).not.toHaveBeenCalled();
  });

  test('may do anything: each can read its component, and the world stays sound', () => {
    const number = fc.nat(255);
    fc.assert(
      fc.property(fc.array(fc.tuple(number, number, number), { maxLength: 60, size: 'max' }), (given) => {
        const steps = [...given];
        const game = G.createGame();
        const { world } = game;
        const A = G.defineComponent('A', { value: 0 });
        const B = G.defineComponent('B', { value: 0 }, { requires: [A] });
        const kinds = [A, B, G.Transform, G.CollisionObject];
        const all = () => world.query(G.includeDisabled).rows.map((row) => world.entity(row));
        const unreadable = [];
        const act = (self) => {
          const [choice, a, b] = steps.pop() ?? [];
          const entity = self !== undefined && a % 2 ? self : all()[a % all().length];
          const kind = kinds[b % kinds.length];
          const moves = [
            () => world.spawn(A(), kind()),
            () => world.spawn(kind(), G.Transform({ parent: entity })),
            () => world.add(entity, kind()),
            () => world.set(entity, kind, {}),
            () => world.remove(entity, kind),
            () => world.despawn(entity),
            () => G.setParent(world, entity, all()[b % all().length]),
            () => G.overlapPoint(world, [0, 0]),
            fail,
          ];
          moves[choice % moves.length]?.();
        };
        for (const when of ['onAdd', 'onSet', 'onRemove'])
          for (const kind of [A, B])
            world[when](kind, (entity) => (world.has(entity, kind) ? act(entity) : unreadable.push(when)));
        while (steps.length > 0) {
          try {
            act();
          } catch (error) {
            if (error.name !== 'GloamError' && error.message !== 'oops') throw error;
          }
        }
        game.tick();
        const parentOf = (entity) =>
          world.has(entity, G.Transform) ? world.get(entity, G.Transform).parent : undefined;
        expect({
          unreadable,
          orphans: all().filter(
            (entity) => parentOf(entity) !== undefined && !world.has(parentOf(entity), G.Transform),
          ),
          lacking: all().filter((entity) => world.has(entity, B) && !world.has(entity, A)),
          bodies: G.overlapPoint(world, [0, 0]).sort(),
        }).toEqual({
          unreadable: [],
          orphans: [],
          lacking: [],
          bodies: all()
            .filter((entity) => world.has(entity, G.CollisionObject))
            .sort(),
        });
      }),
      { numRuns: 300 },
    );
  });
});
