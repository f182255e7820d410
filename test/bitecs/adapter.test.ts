import * as B from 'bitecs';
import * as G from 'gloam';
import { readDrawList } from 'gloam/testing';
import { fc, gloamError } from '../support/helpers.ts';

const { Transform } = G;
const Velocity = G.defineComponent('Velocity', { x: 1, y: 0 }, { requires: [Transform] });
const Frozen = G.defineComponent('Frozen');
const SAVING = { definitions: { Velocity, Frozen } };
const withBitecs = G.bitecsAdapter({ Position: Transform, Velocity, Frozen, Sprite: G.Sprite });

function setUp() {
  const game = G.createGame();
  const { world } = game;
  return { game, world, run: (code) => withBitecs(world, (bits) => code(bits, bits.components)) };
}

/** It knows nothing of Gloam. */
function movement(world, dt) {
  const { Position, Velocity, Frozen } = world.components;
  for (const id of B.query(world, [Position, Velocity, B.Not(Frozen)])) Position.x[id] += Velocity.x[id] * dt;
}

test('a bitecs system moves the entities that it asks for, as it does in a bare bitecs world', () => {
  const components = { Position: { x: [] }, Velocity: { x: [] }, Frozen: {} };
  const bare = B.createWorld({ components });
  const id = B.addEntity(bare, components.Position, components.Velocity);
  [components.Position.x[id], components.Velocity.x[id]] = [5, 70];
  for (let i = 0; i < 30; i++) movement(bare, G.TICK);

  const run = (world, dt) => withBitecs(world, movement, dt);
  const game = G.createGame({ systems: [{ name: 'movement', phase: 'fixed', run }] });
  const extras = [[], [Frozen()], [G.GameObject({ enabled: false })]];
  const entities = extras.map((extra) => game.world.spawn(Transform({ x: 5 }), Velocity({ x: 70 }), ...extra));
  game.tick(30);
  expect(entities.map((one) => game.world.get(one, Transform).x)).toEqual([components.Position.x[id], 5, 5]);
});

test('what bitecs adds is a Gloam entity, with defaults, required components and hooks, and is drawn', () => {
  const { game, world, run } = setUp();
  const onAdd = jest.fn();
  world.onAdd(Velocity, onAdd);
  world.spawn(G.Camera());
  const id = run((bits, { Position, Velocity, Sprite }) => {
    const made = B.addEntity(bits, Velocity, B.set(Sprite, { image: G.createImage(4, 4) }));
    Position.x[made] = 30;
    Sprite.width[made] = 10;
    return made;
  });
  game.tick();
  expect({
    velocity: run((bits, { Velocity }) => B.getComponent(bits, id, Velocity)),
    hasPosition: run((bits, { Position }) => B.hasComponent(bits, id, Position)),
    heard: onAdd.mock.calls,
    bounds: readDrawList(world).quads[0].bounds,
  }).toEqual({
    velocity: { x: 1, y: 0 },
    hasPosition: true,
    heard: [[world.entity(id)]],
    bounds: { left: 25, right: 35, bottom: -2, top: 2 },
  });
});

test('removeEntity despawns the children too, and its id is not reused before the system ends', () => {
  const { world, run } = setUp();
  const [parent, child] = [world.spawn(Velocity()), world.spawn(Transform())];
  const [parentId, childId] = [world.row(parent), world.row(child)];
  const seen = run((bits, { Position }) => {
    Position.parent[childId] = parent;
    B.removeEntity(bits, parentId);
    return { childExists: B.entityExists(bits, childId), isReused: [parentId, childId].includes(B.addEntity(bits)) };
  });
  expect({ ...seen, alive: [parent, child].filter((one) => world.alive(one)) }).toEqual({
    childExists: false,
    isReused: false,
    alive: [],
  });
});

test('observers hear of changes from both sides once, and can read the fields', () => {
  const { world, run } = setUp();
  const heard = [];
  run((bits, { Velocity }) => {
    B.observe(bits, B.onAdd(Velocity), (id) => heard.push(`+${Velocity.x[id]}`));
    B.observe(bits, B.onRemove(Velocity), (id) => heard.push(`-${Velocity.x[id]}`));
  });
  world.despawn(world.spawn(Velocity({ x: 2 })));
  world.remove(world.spawn(Velocity({ x: 3 })), Velocity);
  run((bits, { Velocity }) => B.removeEntity(bits, B.addEntity(bits, Velocity)));
  run((bits, { Velocity }) => B.removeComponent(bits, B.addEntity(bits, Velocity), Velocity));
  expect(heard).toEqual(['+2', '-2', '+3', '-3', '+1', '-1', '+1', '-1']);
});

test('a loop that removes and queries again visits every entity', () => {
  const { world, run } = setUp();
  const rows = [0, 1, 2, 3].map(() => world.row(world.spawn(Velocity())));
  const [visited, left] = [[], []];
  run((bits, { Velocity }) => {
    for (const id of B.query(bits, [Velocity])) {
      visited.push(id);
      B.removeEntity(bits, id);
      left.push(B.query(bits, [Velocity], B.asBuffer).length);
    }
  });
  expect({ visited, left }).toEqual({ visited: rows, left: [3, 2, 1, 0] });
});

test("bitecs's own components and relations work beside Gloam's", () => {
  const { world, run } = setUp();
  const [ChildOf, Marked] = [B.createRelation(B.withAutoRemoveSubject), {}];
  const [moon, planet] = [world.spawn(Velocity()), world.spawn(Velocity())];
  const ids = [world.row(planet), world.row(moon)];
  const ordered = run((bits, { Velocity }) => {
    B.addComponents(bits, ids[1], ChildOf(ids[0]), Marked);
    return B.query(bits, [Velocity, B.Hierarchy(ChildOf)]);
  });
  world.despawn(planet);
  expect({ ordered, isMoonAlive: world.alive(moon), marked: run((bits) => B.query(bits, [Marked])) }).toEqual({
    ordered: ids,
    isMoonAlive: false,
    marked: [],
  });
});

test('what Gloam refuses is refused, and both sides stay as they were', () => {
  const { world, run } = setUp();
  const id = world.row(world.spawn(Velocity()));
  world.onAdd(Frozen, () => JSON.parse('{'));
  expect(() => run((bits, { Position }) => B.removeComponent(bits, id, Position))).toThrow(
    gloamError('required-component', /Velocity/),
  );
  expect(() => run((bits, { Frozen }) => B.addComponent(bits, id, Frozen))).toThrow(SyntaxError);
  expect(() => run((bits, { Position }) => B.setComponent(bits, id, Position, { x: NaN }))).toThrow(
    gloamError('invalid-field', /finite/),
  );
  expect(() => run((_, { Position }) => (Position.parent[id] = world.entity(id)))).toThrow(
    gloamError('parent-cycle', /ancestor/),
  );
  expect(run((bits, { Position, Frozen }) => B.query(bits, [Position, B.Not(Frozen)]))).toEqual([id]);
});

test('a remove hook that throws is passed on, and the entity is gone from both', () => {
  const { world, run } = setUp();
  const id = world.row(world.spawn(Frozen()));
  world.onRemove(Frozen, () => JSON.parse('{'));
  expect(() => run((bits) => B.removeEntity(bits, id))).toThrow(SyntaxError);
  world.spawn();
  expect(run((bits, { Frozen }) => B.hasComponent(bits, id, Frozen))).toBe(false);
});

test('no observer sets up again what a load brings back', async () => {
  const { world, run } = setUp();
  run((bits, { Velocity }) => B.observe(bits, B.onAdd(Velocity), (id) => (Velocity.x[id] = 100)));
  const entity = world.spawn(Velocity());
  world.set(entity, Velocity, { x: 7 });
  await G.loadSnapshot(world, await G.saveSnapshot(world, SAVING), SAVING);
  expect(run((bits, { Velocity }) => B.query(bits, [Velocity]).map((id) => Velocity.x[id]))).toEqual([7]);
});

test('queries agree, in content and order, through changes on both sides, scenes and loads', async () => {
  const level = G.defineScene({ name: 'level', enter: ({ world }) => void world.spawn(Velocity()) });
  const saving = { definitions: { ...SAVING.definitions, level } };
  const actions = {
    spawn: ({ world }, id) =>
      world.spawn(Velocity(), Transform({ parent: world.has(id, Transform) ? world.entity(id) : undefined })),
    despawn: ({ world }, id) => world.despawn(id),
    freeze: ({ world }, id) => (world.has(id, Frozen) ? world.remove(id, Frozen) : world.add(id, Frozen())),
    toggle: ({ world }, id) => world.add(id, G.GameObject({ enabled: !world.enabled(id) })),
    addEntity: ({ run }) => run((bits, { Velocity }) => B.addEntity(bits, Velocity)),
    removeEntity: ({ run }, id) => run((bits) => B.removeEntity(bits, id)),
    addComponent: ({ run }, id) => run((bits, { Frozen }) => B.addComponent(bits, id, Frozen)),
    removeComponent: ({ run }, id) => run((bits, { Velocity }) => B.removeComponent(bits, id, Velocity)),
    scene: ({ world }) => G.switchScene(world, level),
    load: async ({ world }) => G.loadSnapshot(world, await G.saveSnapshot(world, saving), saving),
  };
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(actions)), fc.nat(20)), {
    minLength: 15,
    maxLength: 25,
  });
  await fc.assert(
    fc.asyncProperty(steps, async (list) => {
      const player = setUp();
      const { world, run } = player;
      for (const [action, n] of list) {
        if (world.query(G.includeDisabled).length === 0) world.spawn();
        const { rows } = world.query(G.includeDisabled);
        await actions[action](player, rows[n % rows.length]);
        expect(
          run((bits, { Velocity, Frozen }) => ({
            all: B.getAllEntities(bits).toSorted((a, b) => a - b),
            moving: B.query(bits, [Velocity, B.Not(Frozen)]),
            frozen: B.query(bits, [Frozen]),
          })),
        ).toEqual({
          all: world.query(G.includeDisabled).rows,
          moving: world.query(Velocity, G.without(Frozen)).rows,
          frozen: world.query(Frozen).rows,
        });
      }
    }),
    { numRuns: 30 },
  );
});

test('a field that bitecs would misread is refused by name', () => {
  const Blob = G.defineComponent('Blob', { data: '' });
  expect(() => G.bitecsAdapter({ Blob })).toThrow(gloamError('invalid-field', /named "data"/));
});
