import { createGame, defineComponent, defineResource, defineSystem, GameObject, includeDisabled, without } from 'gloam';
import { createTestWorld, runSystem } from 'gloam/testing';
import { fc, gloamError } from '../support/helpers.ts';

const A = defineComponent('A', { value: 0 });
const B = defineComponent('B', { value: 0 });
const once = (world, run) => runSystem(world, defineSystem({ name: 'once', phase: 'update', run }));
const spawnMany = (world, count) => Array.from({ length: count }, (_, value) => world.spawn(A({ value })));

test('a despawned entity is dead for good, however often its row is reused', () => {
  const world = createTestWorld();
  const stale = [];
  for (let i = 0; i < 1000; i++) {
    stale.push(world.spawn(A()));
    world.despawn(stale[i]);
  }
  const live = world.spawn(A());
  for (const entity of stale) world.despawn(entity);
  expect([world.row(live), world.alive(live), stale.some((entity) => world.alive(entity))]).toEqual([1, true, false]);
  expect(() => world.get(stale[0], A)).toThrow(gloamError('dead-entity', 'despawned'));
});

test('a column that a system holds stays valid while it spawns many entities', () => {
  const world = createTestWorld();
  const first = world.spawn(A());
  let last;
  once(world, () => {
    const { value } = world.columns(A);
    last = spawnMany(world, 100_000).at(-1);
    value[world.row(first)] = 7;
    value[world.row(last)] += 1;
  });
  expect([world.get(first, A).value, world.get(last, A).value]).toEqual([7, 100_000]);
});

describe.each([
  ['in a system', once],
  ['outside a system', (_world, run) => run()],
])('a query loop %s', (_name, within) => {
  const visit = (act) => {
    const world = createTestWorld();
    const entities = spawnMany(world, 6);
    const seen = [];
    within(world, () => {
      for (const row of world.query(A)) {
        seen.push(world.get(row, A).value);
        act(world, row, entities);
      }
    });
    return seen;
  };

  test('visits every row once while it despawns and queries', () => {
    expect(visit((world, row) => [world.despawn(row), [...world.query(A)]])).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test('does not visit what it spawns, even in a row that it has freed', () => {
    expect(visit((world, _row, entities) => [world.despawn(entities[4]), world.spawn(A({ value: 99 }))])).toEqual([
      0, 1, 2, 3, 5,
    ]);
  });

  test('passes over what has ceased to match', () => {
    expect(
      visit((world, _row, entities) => [
        world.remove(entities[2], A),
        world.add(entities[3], GameObject({ enabled: false })),
      ]),
    ).toEqual([0, 1, 4, 5]);
  });
});

test('a row that a system despawns keeps its numbers until that system ends', () => {
  const world = createTestWorld();
  const row = world.row(world.spawn(A({ value: 5 })));
  let value;
  once(world, () => {
    world.despawn(row);
    world.spawn(A({ value: 6 }));
    value = world.columns(A).value[row];
  });
  expect(value).toBe(5);
});

test('queries agree with a simple model under random operations', () => {
  const operation = fc.tuple(
    fc.constantFrom('spawn', 'spawn', 'despawn', 'addA', 'addB', 'removeA', 'removeB', 'toggle', 'check'),
    fc.nat(),
  );
  fc.assert(
    fc.property(fc.array(fc.array(operation, { maxLength: 20 }), { maxLength: 10 }), (batches) => {
      const world = createTestWorld();
      const model = new Map();
      const check = () => {
        const actual = (...terms) => new Set([...world.query(...terms)].map((row) => world.entity(row)));
        const expected = (admits) => new Set([...model].filter(([, state]) => admits(state)).map(([entity]) => entity));
        expect(actual(A, B)).toEqual(expected(({ a, b, on }) => a && b && on));
        expect(actual(A, without(B))).toEqual(expected(({ a, b, on }) => a && !b && on));
        expect(actual(without(A))).toEqual(expected(({ a, on }) => !a && on));
        expect(actual(B, includeDisabled)).toEqual(expected(({ b }) => b));
      };
      const apply = ([name, pick]) => {
        const entity = [...model.keys()][pick % model.size];
        const state = model.get(entity);
        if (name === 'check') check();
        else if (name === 'spawn' || !state) model.set(world.spawn(A()), { a: true, b: false, on: true });
        else if (name === 'toggle') world.add(entity, GameObject({ enabled: (state.on = !state.on) }));
        else if (name === 'despawn') {
          world.despawn(entity);
          model.delete(entity);
        } else {
          const component = name.endsWith('A') ? A : B;
          state[name.at(-1).toLowerCase()] = name.startsWith('add');
          if (name.startsWith('add')) world.add(entity, component());
          else world.remove(entity, component);
        }
      };
      batches.forEach((batch, i) => (i % 2 ? batch.forEach(apply) : once(world, () => batch.forEach(apply))));
      check();
    }),
  );
});

test('hooks see the values of every component, and can be stopped', () => {
  const world = createTestWorld();
  const log = [];
  const stop = world.onAdd(A, (entity) => log.push(['add', world.get(entity, B).value]));
  world.onSet(A, (entity) => log.push(['set', world.get(entity, A).value]));
  world.onRemove(A, (entity) => log.push(['remove', world.get(entity, A).value, world.get(entity, B).value]));
  const entity = world.spawn(A({ value: 1 }), B({ value: 2 }));
  world.set(entity, A, { value: 3 });
  world.remove(entity, A);
  stop();
  world.add(entity, A({ value: 4 }));
  world.despawn(entity);
  expect(log).toEqual([
    ['add', 2],
    ['set', 3],
    ['remove', 3, 2],
    ['remove', 4, 2],
  ]);
});

test('a hook may despawn its own entity', () => {
  const world = createTestWorld();
  let removals = 0;
  world.onRemove(A, (entity) => [removals++, world.despawn(entity)]);
  world.onAdd(B, (entity) => world.despawn(entity));
  expect(world.alive(world.spawn(A(), B()))).toBe(false);
  const other = world.spawn(A());
  world.remove(other, A);
  expect([removals, world.alive(other), world.query().length]).toEqual([2, false, 0]);
});

test('two games share no entities, resources or random numbers', () => {
  const Score = defineResource('Score', () => ({ points: 0 }));
  const [one, two, three] = [1, 1, 2].map((seed) => createGame({ seed }).world);
  one.spawn(A());
  one.resource(Score).points = 3;
  three.setResource(Score, { points: 9 });
  expect([one, two, three].map((world) => [world.query(A).length, world.resource(Score).points])).toEqual([
    [1, 3],
    [0, 0],
    [0, 9],
  ]);
  const [a, b, c] = [one, two, three].map(({ random }) => [random.next(), random.next()]);
  expect(a).toEqual(b);
  expect(a).not.toEqual(c);
});

test('the generator is even over its range', () => {
  const { random } = createTestWorld();
  const counts = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 60_000; i++) counts[random.integer(1, 6) - 1]++;
  // Four standard deviations of a binomial count.
  for (const count of counts) expect(Math.abs(count - 10_000)).toBeLessThan(4 * Math.sqrt(60_000 * (1 / 6) * (5 / 6)));
});

test('a destroyed game has run its remove hooks and refuses more work', () => {
  const game = createGame();
  const removed = jest.fn();
  game.world.onRemove(A, removed);
  spawnMany(game.world, 3);
  game.destroy();
  game.destroy();
  expect(removed).toHaveBeenCalledTimes(3);
  expect(() => game.step(0.1)).toThrow(gloamError('invalid-state', 'destroyed'));
  expect(() => game.world.spawn()).toThrow(gloamError('invalid-state', 'destroyed'));
});
