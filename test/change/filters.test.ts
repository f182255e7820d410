import * as G from 'gloam';
import { fc, gloamError } from '../support/helpers.ts';

const Health = G.defineComponent('Health', { points: 3, mood: 'calm' });
const Boss = G.defineComponent('Boss');
const SAVING = { definitions: { Health, Boss } };

/** A game with one system for each list of terms. `tick` gives the entities that each then visited. */
function watching(questions, phase = 'fixed') {
  let seen;
  const systems = Object.entries(questions).map(([name, terms]) =>
    G.defineSystem({ name, phase, run: (world) => world.each(terms, (...args) => seen[name].push(args.at(-1))) }),
  );
  const game = G.createGame({ systems });
  const tick = () => {
    seen = Object.fromEntries(Object.keys(questions).map((name) => [name, []]));
    game.tick();
    return seen;
  };
  return { game, world: game.world, tick };
}

const ALL = { added: [G.added(Health)], changed: [G.changed(Health)], removed: [G.removed(Health)] };
const NOTHING = { added: [], changed: [], removed: [] };

test('a new component counts as added and as changed, once', () => {
  const { world, tick } = watching(ALL);
  const entity = world.spawn(Health());
  expect([tick(), tick()]).toEqual([{ added: [entity], changed: [entity], removed: [] }, NOTHING]);
});

test('changed notices set, the loop and columns, and passes over the same value and other fields', () => {
  const { world, tick } = watching({ any: [G.changed(Health)], points: [G.changed(Health, ['points'])] });
  const [set, looped, poked, same, cross] = [0, 1, 2, 3, 4].map((i) => world.spawn(Health({ points: i })));
  tick();
  world.set(set, Health, { points: 9 });
  world.each([Health], (health, entity) => entity === looped && health.points++);
  world.columns(Health).points[world.row(poked)] = 9;
  world.set(same, Health, { points: 3 });
  world.set(cross, Health, { mood: 'cross' });
  expect(tick()).toEqual({ any: [set, looped, poked, cross], points: [set, looped, poked] });
});

test('removed gives the living and then the despawned, and only the living beside a component', () => {
  const { world, tick } = watching({ ...ALL, bosses: [Boss, G.removed(Health)] });
  const [dead, bare] = [world.spawn(Health(), Boss()), world.spawn(Health(), Boss())];
  tick();
  world.despawn(dead);
  world.remove(bare, Health);
  const heir = world.spawn(Health());
  world.despawn(world.spawn(Health()));
  expect(tick()).toEqual({ added: [heir], changed: [heir], removed: [bare, dead], bosses: [bare] });
});

test('a component that was removed and added again counts as both', () => {
  const { world, tick } = watching(ALL);
  const entity = world.spawn(Health());
  tick();
  world.remove(entity, Health);
  world.add(entity, Health());
  expect(tick()).toEqual({ added: [entity], changed: [entity], removed: [entity] });
});

test('news of a disabled entity waits until it is enabled', () => {
  const { world, tick } = watching({ waits: [G.added(Health)], hears: [G.added(Health), G.includeDisabled] });
  const entity = world.spawn(Health(), G.GameObject({ enabled: false }));
  expect(tick()).toEqual({ waits: [], hears: [entity] });
  world.set(entity, G.GameObject, { enabled: true });
  expect(tick()).toEqual({ waits: [entity], hears: [] });
});

test('every query of one run agrees, and what the system itself then spawns is in its next', () => {
  const counts = [];
  const run = (world) => {
    const query = world.query(G.added(Health));
    const before = query.length;
    if (world.time.tick === 1) world.spawn(Health());
    counts.push([before, [...query].length]);
  };
  const game = G.createGame({ systems: [G.defineSystem({ name: 'count', phase: 'fixed', run })] });
  game.world.spawn(Health());
  game.world.spawn(Health());
  game.tick(3);
  expect(counts).toEqual([
    [2, 2],
    [1, 1],
    [0, 0],
  ]);
});

test("what ends with a scene is removed, and the next scene's is added", async () => {
  const { world, tick } = watching(ALL, 'update');
  const spawned = [];
  const level = (name) => G.defineScene({ name, enter: () => void spawned.push(world.spawn(Health())) });
  await G.switchScene(world, level('one'));
  tick();
  await G.switchScene(world, level('two'));
  expect(tick()).toEqual({ added: [spawned[1]], changed: [spawned[1]], removed: [spawned[0]] });
});

test('a game that is saved at any point, and loaded in a new or the same world, hears what it would have', async () => {
  const actions = {
    spawn: (world) => world.spawn(Health()),
    despawn: (world, entity) => world.despawn(entity),
    remove: (world, entity) => world.remove(entity, Health),
    add: (world, entity) => world.add(entity, Health()),
    hurt: (world, entity, n) => world.has(entity, Health) && world.set(entity, Health, { points: 2 + (n % 2) }),
    toggle: (world, entity, n) => world.add(entity, G.GameObject({ enabled: n % 2 === 0 })),
  };
  const play = ({ world, tick }, steps) =>
    steps.flatMap(([action, n]) => {
      if (action === 'tick') return tick();
      const { rows } = world.query(G.includeDisabled);
      actions[rows.length > 0 ? action : 'spawn'](world, rows[(n >> 1) % rows.length], n);
      return [];
    });
  const steps = fc.array(fc.tuple(fc.constantFrom('tick', ...Object.keys(actions)), fc.nat(9)), {
    minLength: 8,
    maxLength: 20,
  });
  await fc.assert(
    fc.asyncProperty(steps, steps, async (before, rest) => {
      const after = [...rest, ['tick']];
      const [original, fresh] = [watching(ALL), watching(ALL)];
      play(original, before);
      const snapshot = await G.saveSnapshot(original.world, SAVING);
      const expected = play(original, after);
      for (const loaded of [fresh, original]) {
        await G.loadSnapshot(loaded.world, snapshot, SAVING);
        expect(play(loaded, after)).toEqual(expected);
      }
    }),
    { numRuns: 60 },
  );
});

test('a filter is refused outside a system, and so is an unknown field', () => {
  const { world } = G.createGame();
  expect(() => world.query(G.added(Health)).rows).toThrow(gloamError('invalid-state', /no system is running/));
  expect(() => G.changed(Health, ['pionts'])).toThrow(gloamError('unknown-field', /points/));
});
