import * as G from 'gloam';
import { fc, gloamError } from '../support/helpers.ts';

const Health = G.defineComponent('Health', { points: 3, mood: 'calm' });
const SAVING = { definitions: { Health } };

function setUp(fields = undefined) {
  const { world } = G.createGame();
  const [a, b] = [world.spawn(Health()), world.spawn(Health())].map((entity) => world.row(entity));
  const changes = G.trackChanges(world, Health, fields);
  return { world, a, b, changes, first: changes.read() };
}

describe('trackChanges', () => {
  test('gives every row at first, and then none', () => {
    const { a, b, changes, first } = setUp();
    expect({ first, second: changes.read() }).toEqual({ first: [a, b], second: [] });
  });

  test('notices world.set, and a column that was taken before the tracking began', () => {
    const { world, a, b } = setUp();
    const { mood } = world.columns(Health);
    const changes = G.trackChanges(world, Health);
    changes.read();
    mood[b] = 'cross';
    world.set(a, Health, { points: 1 });
    expect(changes.read()).toEqual([a, b]);
  });

  test('passes over other fields, the same value, and a NaN that stays', () => {
    const { world, a, b, changes } = setUp(['points']);
    world.columns(Health).points[b] = NaN;
    changes.read();
    world.set(a, Health, { points: 3, mood: 'cross' });
    expect(changes.read()).toEqual([]);
  });

  test('notices what physics and flipbooks write', () => {
    const game = G.createGame({ gravity: [0, -100] });
    const { world } = game;
    const animation = G.createAnimation([G.createImage(1, 1), G.createImage(1, 1)], { fps: 60 });
    const faller = world.spawn(G.CollisionObject({ type: 'dynamic' }));
    const flicker = world.spawn(G.Flipbook({ animation }));
    const [moves, pictures] = [G.trackChanges(world, G.Transform), G.trackChanges(world, G.Sprite, ['image'])];
    game.step(1 / 120);
    for (const tracker of [moves, pictures]) tracker.read();
    game.tick();
    expect({ moved: moves.read(), turned: pictures.read() }).toEqual({
      moved: [world.row(faller)],
      turned: [world.row(flicker)],
    });
  });

  test('gives every row after a load, even of the same values', async () => {
    const { world, a, b, changes } = setUp();
    await G.loadSnapshot(world, await G.saveSnapshot(world, SAVING), SAVING);
    expect(changes.read()).toEqual([a, b]);
  });

  test('is silent once it is stopped', () => {
    const { world, a, changes } = setUp();
    changes.stop();
    world.set(a, Health, { points: 0 });
    expect(changes.read()).toEqual([]);
  });

  test('refuses a misspelt field', () => {
    expect(() => setUp(['pionts'])).toThrow(gloamError('unknown-field', 'Did you mean "points"?'));
  });

  test('each of two trackers keeps a mirror right, whatever happens between its reads', () => {
    const step = fc.tuple(fc.nat(7), fc.nat(5), fc.nat(2));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
        const { world } = G.createBareGame();
        const { points } = world.columns(Health);
        const mirrors = [0, 1].map(() => ({ changes: G.trackChanges(world, Health), seen: new Map() }));
        world.onRemove(Health, (entity) => mirrors.forEach(({ seen }) => seen.delete(entity)));
        const check = ({ changes, seen }) => {
          for (const row of changes.read()) seen.set(world.entity(row), points[row]);
          const { rows } = world.query(Health, G.includeDisabled);
          expect(seen).toEqual(new Map(rows.map((row) => [world.entity(row), points[row]])));
        };
        for (const [action, which, value] of steps) {
          const row = world.query(G.includeDisabled).rows[which];
          if (action === 0) check(mirrors[value % 2]);
          else if (action === 1 || !row) world.spawn(Health({ points: value }));
          else if (action === 2) world.despawn(row);
          else if (action === 3) world.remove(row, Health);
          else if (action === 4 || !world.has(row, Health)) world.add(row, Health({ points: value }));
          else if (action === 5) world.set(row, Health, { points: value });
          else if (action === 6) world.add(row, G.GameObject({ enabled: value > 0 }));
          else points[row] = value;
        }
        mirrors.forEach(check);
      }),
    );
  });
});

describe('world.batch', () => {
  const Rang = G.defineEvent('Rang');

  test('listeners wait for the outermost batch, and hooks do not', () => {
    const { world } = G.createGame();
    const log = [];
    world.on(Rang, () => log.push('listener'));
    world.onAdd(Health, () => log.push('hook'));
    world.batch(() => {
      world.batch(() => world.emit(Rang));
      world.spawn(Health());
      log.push('end');
    });
    expect(log).toEqual(['hook', 'end', 'listener']);
  });

  test('no row is reused within it, and it gives what its function does', () => {
    const { world, a } = setUp();
    const row = world.batch(() => (world.despawn(a), world.row(world.spawn())));
    expect({ isReusedWithin: row === a, next: world.row(world.spawn()) }).toEqual({ isReusedWithin: false, next: a });
  });

  test('the events of one that throws are heard with the next operation', () => {
    const { world } = G.createGame();
    const listener = jest.fn();
    world.on(Rang, listener);
    expect(() => world.batch(() => (world.emit(Rang), JSON.parse('{')))).toThrow('JSON');
    world.spawn();
    expect(listener).toHaveBeenCalledTimes(1);
  });
});
