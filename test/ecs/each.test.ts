import * as G from 'gloam';
import { readDrawList } from 'gloam/testing';
import { fc, gloamError } from '../support/helpers.ts';

const { Transform, Sprite } = G;
const Mover = G.defineComponent('Mover', { vx: 0, vy: 0 });
const Health = G.defineComponent('Health', {
  points: G.field.number(3, { min: 0, integer: true }),
  mood: G.field.enum(['calm', 'cross']),
  glow: G.field.color('#000'),
  foe: G.field.entity(),
});

function setUp(count = 3) {
  const game = G.createGame();
  const movers = Array.from({ length: count }, (_, i) => game.world.spawn(Transform({ x: i }), Mover({ vx: 10 * i })));
  return { game, world: game.world, movers };
}

describe('world.each', () => {
  test('gives the fields of each component and then the entity, in row order', () => {
    const { world, movers } = setUp();
    world.spawn(Transform());
    const visited = [];
    world.each([Transform, Mover], (place, mover, entity) => {
      place.x += mover.vx / 2;
      visited.push(entity);
    });
    expect({ visited, xs: movers.map((one) => world.get(one, Transform).x) }).toEqual({
      visited: movers,
      xs: [0, 6, 12],
    });
  });

  test.each([0, 1, 2, 3, 4, 5, 6])('takes %i components, with filters anywhere among them', (count) => {
    const { world } = G.createGame();
    const kinds = Array.from({ length: count }, (_, i) => G.defineComponent(`Kind${i}`, { value: i }));
    const entity = world.spawn(...kinds.map((kind) => kind()));
    world.spawn(Mover(), ...kinds.map((kind) => kind()));
    const calls = [];
    world.each([G.without(Mover), ...kinds], (...args) => calls.push(args.map((arg) => arg.value ?? arg)));
    expect(calls).toEqual([[...kinds.keys(), entity]]);
  });

  test('can be copied and printed like a plain object', () => {
    const { world } = setUp(2);
    const copies = [];
    world.each([Mover], (mover) => copies.push([{ ...mover }, JSON.stringify(mover), Mover(mover).values.vx]));
    expect(copies[1]).toEqual([{ vx: 10, vy: 0 }, '{"vx":10,"vy":0}', 10]);
  });

  test('nests, over the same component and in another world', () => {
    const [{ world, movers }, other] = [setUp(), setUp(2)];
    world.each([Transform], (outer) => {
      world.each([Transform], (inner) => (outer.y += inner.x - outer.x));
      other.world.each([Transform], (far) => (far.y += outer.x));
    });
    const ys = (one, list) => list.map((entity) => one.get(entity, Transform).y);
    expect({ here: ys(world, movers), there: ys(other.world, other.movers) }).toEqual({
      here: [3, 0, -3],
      there: [3, 3],
    });
  });

  test('visits what matched at the start and still does, whatever the callback spawns, removes or despawns', () => {
    const step = fc.tuple(fc.constantFrom('spawn', 'despawn', 'remove', 'disable', 'nothing'), fc.nat(7));
    fc.assert(
      fc.property(fc.array(step, { minLength: 8, maxLength: 8 }), (steps) => {
        const { world, movers } = setUp(8);
        const [visited, gone] = [[], new Set()];
        const expected = movers.filter((entity, i) => {
          if (gone.has(entity)) return false;
          if (steps[i][0] !== 'spawn' && steps[i][0] !== 'nothing') gone.add(movers[steps[i][1]]);
          return true;
        });
        const spawned = [];
        world.each([Transform, Mover], (place, _, entity) => {
          visited.push(entity);
          const [action, index] = steps[movers.indexOf(entity)];
          const target = movers[index];
          if (action === 'despawn') world.despawn(target);
          if (action === 'remove' && world.alive(target)) world.remove(target, Mover);
          if (action === 'disable' && world.alive(target)) world.add(target, G.GameObject({ enabled: false }));
          if (action === 'spawn' || action === 'despawn') spawned.push(world.spawn(Transform(), Mover()));
          place.y = 7;
        });
        const strays = spawned.filter((entity) => world.get(entity, Transform).y !== 0);
        expect({ visited, strays }).toEqual({ visited: expected, strays: [] });
      }),
    );
  });

  test('still reads an entity that the callback has despawned, and no hook hears of a write to it', () => {
    const { world } = setUp(2);
    const [onSet, xs] = [jest.fn(), []];
    world.onSet(Transform, onSet);
    world.each([Transform], (place, entity) => {
      world.despawn(entity);
      xs.push(place.x);
      place.x = 9;
    });
    expect({ xs, calls: onSet.mock.calls }).toEqual({ xs: [0, 1], calls: [] });
  });

  test('works again after a callback has thrown', () => {
    const { world } = setUp();
    expect(() => world.each([Mover], () => JSON.parse('{'))).toThrow(SyntaxError);
    const speeds = [];
    world.each([Mover], ({ vx }) => speeds.push(vx));
    expect(speeds).toEqual([0, 10, 20]);
  });
});

describe('a write in world.each', () => {
  test('stores, refuses and calls hooks exactly as world.set does', () => {
    const values = [0, 2, -1, 1.5, NaN, Infinity, '2', 'cross', '#f00', undefined, null, 2 ** 24 + 1];
    const outcome = (write, isHooked) => {
      const { world } = G.createGame();
      const entity = world.spawn(Health(), Mover());
      const heard = [];
      for (const kind of isHooked ? [Health, Mover] : []) world.onSet(kind, () => heard.push(world.get(entity, kind)));
      let message;
      try {
        write(world, entity);
      } catch (error) {
        message = error.message;
      }
      return { message, heard, health: world.get(entity, Health), mover: world.get(entity, Mover) };
    };
    for (const [kind, name] of [
      ...Object.keys(Health.fields).map((key) => [Health, key]),
      [Mover, 'vx'],
      [Mover, 'xv'],
    ])
      for (const value of values)
        for (const isHooked of [false, true])
          expect(outcome((world) => world.each([kind], (fields) => (fields[name] = value)), isHooked)).toEqual(
            outcome((world, entity) => world.set(entity, kind, { [name]: value }), isHooked),
          );
  });

  test("goes through a component's own validate and onSet", () => {
    const { world } = G.createGame();
    const seen = [];
    const Even = G.defineComponent(
      'Even',
      { value: 0 },
      {
        validate(_world, _entity, { value = 0 }) {
          if (value % 2) throw new Error('odd');
        },
        onSet: (one, entity) => seen.push(one.get(entity, Even).value),
      },
    );
    world.spawn(Even());
    world.each([Even], (even) => (even.value = 2));
    expect(() => world.each([Even], (even) => (even.value = 3))).toThrow('odd');
    expect(seen).toEqual([2]);
  });

  test('is heard by a hook from the moment that it is added until it is stopped', () => {
    const { world, movers } = setUp();
    const heard = [];
    let stop;
    world.each([Transform], (place, entity) => {
      if (entity === movers[1]) stop = world.onSet(Transform, (one) => heard.push(one));
      if (entity === movers[2]) stop();
      place.x++;
    });
    expect(heard).toEqual([movers[1]]);
  });

  test('to a managed field takes effect at once', () => {
    const { world, movers } = setUp(1);
    const parent = world.spawn(Transform({ x: 50 }));
    world.each([Transform, Mover], (place) => (place.parent = parent));
    expect(G.childrenOf(world, parent)).toEqual(movers);
  });

  test.each([
    ['itself', (world, solid) => world.spawn(Mover(), Transform(), ...solid)],
    [
      'its grandparent',
      (world, solid) => {
        const parent = world.spawn(Transform({ parent: world.spawn(Mover(), Transform()) }));
        return world.spawn(Transform({ parent }), ...solid);
      },
    ],
    [
      'a parent that it got later',
      (world, solid) => {
        const wall = world.spawn(...solid);
        G.setParent(world, wall, world.spawn(Mover(), Transform()));
        return wall;
      },
    ],
  ])('moves a static body through %s', (_, build) => {
    const game = G.createGame();
    const wall = build(game.world, [G.CollisionObject({ shape: G.box(10, 10) }), G.Static()]);
    game.tick();
    game.world.each([Transform, Mover], (place) => (place.x = 500));
    expect({ before: G.overlapPoint(game.world, [0, 0]), after: G.overlapPoint(game.world, [500, 0]) }).toEqual({
      before: [],
      after: [wall],
    });
  });

  test('moves a static body that the same callback has only just given the entity', () => {
    const { world, movers } = setUp(1);
    world.each([Transform], (place, entity) => {
      world.add(entity, G.CollisionObject({ shape: G.box(10, 10) }));
      G.overlapPoint(world, [0, 0]);
      place.x = 500;
    });
    expect(G.overlapPoint(world, [500, 0])).toEqual(movers);
  });

  test('brings a Static sprite into view', () => {
    const game = G.createGame();
    game.world.spawn(G.Camera());
    game.world.spawn(Transform({ x: 50_000 }), Sprite({ image: G.createImage(4, 4) }), G.Static());
    game.tick(2);
    game.world.each([Transform, Sprite], (place) => (place.x = 0));
    game.tick();
    expect(readDrawList(game.world).quads).toHaveLength(1);
  });

  test('changes what is drawn of a sprite that had settled, as world.set does', () => {
    const [small, large] = [G.createImage(4, 4), G.createImage(8, 8)];
    const drawn = (write) => {
      const game = G.createGame();
      game.world.spawn(G.Camera());
      const entity = game.world.spawn(Sprite({ image: small }));
      game.tick(3);
      write(game.world, entity);
      game.tick();
      return readDrawList(game.world);
    };
    const untouched = drawn(() => undefined);
    for (const [kind, name, value] of [
      [Sprite, 'alpha', 0.5],
      [Sprite, 'tint', '#f00'],
      [Sprite, 'image', large],
      [Sprite, 'visible', false],
      [Sprite, 'width', 20],
      [Transform, 'scaleX', 3],
    ]) {
      const byLoop = drawn((world) => world.each([kind, Sprite], (fields) => (fields[name] = value)));
      expect(byLoop).toEqual(drawn((world, entity) => world.set(entity, kind, { [name]: value })));
      expect(byLoop).not.toEqual(untouched);
    }
  });

  test('skips the hooks of built-in features for an entity that does not concern them', () => {
    const game = G.createGame();
    const { world } = game;
    world.spawn(G.Camera());
    const image = G.createImage(4, 4);
    world.spawn(Sprite({ image }), G.Static(), G.CollisionObject(), G.Light());
    const mover = world.spawn(Mover(), Sprite({ alpha: 0.9 }), G.Flipbook({ animation: G.createAnimation([image]) }));
    const guest = world.spawn(Transform({ parent: mover }), G.Static(), G.CollisionObject());
    game.tick(2);
    world.despawn(guest);
    const set = jest.spyOn(world, 'set');
    world.each([Transform, Sprite, Mover], (place, sprite) => (place.x = place.scaleX = sprite.alpha = 0.5));
    expect(set).not.toHaveBeenCalled();
  });
});

describe('world.each refuses', () => {
  test.each([
    ['a component in place of a list', (world) => world.each(Mover, () => {}), /a list, such as/],
    ['a part in the list', (world) => world.each([Mover()], () => {}), /Write Mover, not Mover\(\)/],
    ['no callback', (world) => world.each([Mover]), /must be a function/],
    ['an async callback', (world) => world.each([Mover], async () => {}), /not an async one/],
  ])('%s', (_, call, message) => {
    expect(() => call(setUp().world)).toThrow(gloamError('invalid-argument', message));
  });

  test('fields that were kept past the loop', () => {
    let kept;
    setUp().world.each([Mover], (mover) => (kept = mover));
    expect(() => kept.vx).toThrow(gloamError('invalid-state', /after its loop had ended/));
    expect(() => (kept.vx = 1)).toThrow(gloamError('invalid-state', /after its loop had ended/));
  });
});
