import * as G from 'gloam';
import { createGame, defineComponent, defineResource, field, loadSnapshot, saveSnapshot } from 'gloam';
import { createTestMap } from 'gloam/testing';
import { writeFile } from '../../src/snapshot/file.ts';
import { gloamError } from '../support/helpers.ts';

/** Saves a world that `fill` has filled, and loads it into a new game. */
async function carry(fill, loading = {}, saving = {}, change = (text) => text) {
  const old = createGame();
  const made = fill(old.world, old);
  const game = createGame();
  await loadSnapshot(game.world, change(await saveSnapshot(old.world, saving)), loading);
  return { game, world: game.world, made };
}

/** Version 1 did not record what each field was. */
function withoutSignatures(text) {
  const { content } = JSON.parse(text);
  delete content.entities.fields;
  return writeFile('snapshot', content);
}

function carryField(before, value, after, { migrations, change } = {}) {
  const [Old, New] = [before, after].map((spec) => defineComponent('Thing', { value: spec }));
  const fill = (world) => {
    const entity = world.spawn(Old());
    world.columns(Old).value[world.row(entity)] = value;
    return entity;
  };
  const loading = carry(fill, { definitions: { New }, migrations }, {}, change);
  return loading.then(({ world, made }) => world.get(made, New).value);
}

const vector = field.vector([0, 0]);
const triple = field.custom([0, 0, 0], '[x, y, z]', (input) => (input.length === 3 ? input : undefined));
const words = field.custom('a b', 'words', (input) => input.split(' '));
const maybeList = field.optional('a list', (input) => (Array.isArray(input) ? input : undefined));

describe.each([
  ['a snapshot', undefined],
  ['one of version 1', withoutSignatures],
])('in %s', (_, change) => {
  test.each([
    ['number to vector', 0, 5, vector],
    ['vector to number', vector, [1, 2], 0],
    ['vector to triple', vector, [1, 2], triple],
    ['string to vector', '', 'up', vector],
    ['number to words', 0, 5, words],
    ['number to string', 0, 5, ''],
    ['boolean to number', false, true, 0],
    ['number to entity', 0, 5, field.entity()],
    ['a choice that is gone', field.enum(['a', 'b']), 'b', field.enum(['a', 'c'])],
  ])('a change of field is refused: %s', async (_, before, value, after) => {
    await expect(carryField(before, value, after, { change })).rejects.toEqual(
      gloamError('snapshot-invalid', 'Thing.value'),
    );
  });

  test.each([
    ['a number out of range', field.number(0, { max: 1 }), 5],
    ['NaN', 0, NaN],
    ['a vector with NaN', vector, [NaN, 1]],
    ['a stored form that is no input', words, ['c', 'd', 'e']],
  ])('%s loads as it was', async (_, spec, value) => {
    expect(await carryField(spec, value, spec, { change })).toEqual(value);
  });
});

test.each([
  ['entity to number', field.entity(), 2 ** 24 + 1, 0],
  ['number to colour', 0, 5, field.color('#fff')],
  ['number to optional list', 0, 5, maybeList],
])('a change of field is refused: %s', async (_, before, value, after) => {
  await expect(carryField(before, value, after)).rejects.toEqual(gloamError('snapshot-invalid', 'Thing.value'));
});

test.each([
  [field.enum(['a']), 'z'],
  [false, 1],
  [vector, 'far'],
  [field.color('#fff'), { r: 1, g: -1, b: 0, a: 9 }],
])('whatever was written to the column of an unchanged field loads (%#)', async (spec, value) => {
  expect(await carryField(spec, value, spec)).toEqual(value);
});

test("a migration's values are checked, even one that another field held", async () => {
  const Old = defineComponent('Wind', { push: 5 });
  const New = defineComponent('Wind', { push: 0, way: vector });
  const load = (Wind) =>
    carry((world) => world.spawn(Old()), { definitions: { New }, migrations: [{ update: { Wind } }] });
  await expect(load(({ push }) => ({ way: push }))).rejects.toEqual(gloamError('snapshot-invalid', 'Wind.way'));
  const { world, made } = await load(({ push }) => ({ way: [push, 0] }));
  expect(world.get(made, New)).toEqual({ push: 5, way: [5, 0] });
});

describe('tweens', () => {
  const Health = defineComponent('Health', { points: 40, armour: 8 });
  const fill = (world, game) => {
    const entity = world.spawn(G.Transform(), Health());
    G.tween(world, entity, Health, { points: 80, armour: 0 }, { duration: 1 });
    game.tick(15);
    return entity;
  };

  test.each([[['Health']], [['Health.points', 'Health.armour']]])('end when %j is removed', async (remove) => {
    const { world, made } = await carry(fill, { definitions: { Health }, migrations: [{ remove }] });
    expect(world.query(G.includeDisabled).rows).toEqual([world.row(made)]);
  });

  test('go on in the new names and units', async () => {
    const Life = defineComponent('Life', { hearts: 0 });
    const migration = {
      remove: ['Health.armour'],
      rename: { Health: 'Life', 'Health.points': 'hearts' },
      update: { Life: ({ hearts }) => ({ hearts: hearts / 4 }) },
    };
    const { game, world, made } = await carry(fill, { definitions: { Life }, migrations: [migration] });
    game.tick(15);
    expect(world.get(made, Life).hearts).toBeCloseTo(15);
  });
});

describe('what a migration removes', () => {
  const anything = field.optional('anything', (input) => input);
  const think = () => 1;

  test.each([
    ['component', ['Brain', 'Plan.think']],
    ['field', ['Brain.think', 'Plan']],
    ['definition', ['think']],
  ])('is not looked for: a %s', async (_, remove) => {
    const Brain = defineComponent('Brain', { think: anything });
    const Plan = defineResource('Plan', () => ({}));
    const fill = (world) => {
      world.resource(Plan).think = think;
      return world.spawn(Brain({ think }));
    };
    const migrations = [{ update: { Brain: () => ({}) } }, { remove }];
    const { world, made } = await carry(fill, { definitions: { Brain, Plan }, migrations }, { definitions: { think } });
    expect(world.has(made, Brain) ? world.get(made, Brain).think : undefined).toBeUndefined();
    expect(world.resource(Plan).think).toBeUndefined();
  });

  test('takes its waiting messages and events with it', async () => {
    const [Order, Shout] = [G.defineMessage('Order'), G.defineEvent('Shout')];
    const fill = (world) => {
      G.broadcast(world, Order, { think });
      world.emit(Shout, { think });
    };
    const migrations = [{ remove: ['Order', 'Shout'] }];
    const { game, world } = await carry(fill, { migrations }, { definitions: { Order, think } });
    game.tick();
    expect(world.read(Shout)).toEqual([]);
  });

  test('is off the stack if it is a scene, and its pause with it', async () => {
    const [level, menu] = ['level', 'menu'].map((name) => G.defineScene({ name, enter() {} }));
    const [old, { world }] = [createGame().world, createGame()];
    await G.switchScene(old, level);
    await G.pushScene(old, menu);
    const text = await saveSnapshot(old, { definitions: { level, menu } });
    await loadSnapshot(world, text, { definitions: { level }, migrations: [{ remove: ['menu'] }] });
    expect({ scene: G.currentScene(world), paused: world.time.paused }).toEqual({ scene: level, paused: false });
  });

  test('leaves no gap in a list of components, a set or a map', async () => {
    const Shield = defineComponent('Shield');
    const Loot = defineResource('Loot', () => ({}));
    const both = [Shield, G.Sprite];
    const fill = (world) => world.setResource(Loot, { both, set: new Set(both), map: new Map([[Shield, 1]]) });
    const { world } = await carry(fill, { definitions: { Loot }, migrations: [{ remove: ['Shield'] }] });
    expect(world.resource(Loot)).toEqual({ both: [G.Sprite], set: new Set([G.Sprite]), map: new Map() });
  });

  test('comes back with its defaults if another component requires it', async () => {
    const Fuel = defineComponent('Fuel', { litres: 1 });
    const Car = defineComponent('Car', {}, { requires: [Fuel] });
    const fill = (world) => world.spawn(Car(), Fuel({ litres: 9 }));
    const { world, made } = await carry(fill, { definitions: { Car }, migrations: [{ remove: ['Fuel'] }] });
    expect(world.get(made, Fuel)).toEqual({ litres: 1 });
  });

  test("takes a tilemap's colliders with it", async () => {
    const map = createTestMap(['##']);
    const fill = (world, game) => {
      world.spawn(G.Tilemap({ map }));
      game.tick();
      expect(world.query(G.CollisionObject).length).toBe(1);
    };
    const { world } = await carry(fill, { migrations: [{ remove: ['Tilemap'] }] }, { definitions: { map } });
    expect(world.query(G.CollisionObject).length).toBe(0);
  });
});

test('unread events follow a rename', async () => {
  const fill = (world) => world.emit(G.defineEvent('Shout'), 3);
  const { world } = await carry(fill, { migrations: [{ rename: { Shout: 'Yell' } }] });
  expect(world.read(G.defineEvent('Yell'))).toEqual([3]);
});

describe('physics', () => {
  const hitsAt = (world, x) => G.rayCast(world, [x, 100], [x, -100]) !== undefined;

  test('takes up the shapes that a migration changes', async () => {
    const fill = (world, game) => (world.spawn(G.CollisionObject({ shape: G.box(10, 10) })), game.tick());
    const update = { CollisionObject: () => ({ shape: G.box(100, 10) }) };
    const { world } = await carry(fill, { migrations: [{ update }] });
    expect(hitsAt(world, 40)).toBe(true);
  });

  test('takes up the joints that a migration changes', async () => {
    const fill = (world, game) => {
      const bob = world.spawn(G.Transform({ y: -50 }), G.CollisionObject({ type: 'dynamic' }));
      world.add(bob, G.Joint({ type: 'rope', anchorB: [0, 0], length: 50 }));
      world.resource(G.Gravity).y = -900;
      game.tick();
      return bob;
    };
    const { game, world, made } = await carry(fill, { migrations: [{ update: { Joint: () => ({ length: 80 }) } }] });
    game.tick(120);
    expect(world.get(made, G.Transform).y).toBeCloseTo(-80, 0);
  });

  test('gives a body to a component that has come to require one', async () => {
    const Rock = defineComponent('Rock', {}, { requires: [G.CollisionObject] });
    const { world } = await carry((old) => old.spawn(defineComponent('Rock')()), { definitions: { Rock } });
    expect(hitsAt(world, 0)).toBe(true);
  });
});

test("a resource's new field takes a fresh default on every load", async () => {
  const old = createGame().world;
  old.resource(defineResource('Bag', () => ({ coins: 0 })));
  const text = await saveSnapshot(old);
  const Bag = defineResource('Bag', () => ({ coins: 0, pockets: new Map([['left', ['key']]]) }));
  const { world } = createGame();
  for (let i = 0; i < 2; i++) {
    world.resource(Bag).pockets.get('left').push('sword');
    await loadSnapshot(world, text);
    expect(world.resource(Bag).pockets).toEqual(new Map([['left', ['key']]]));
  }
});
