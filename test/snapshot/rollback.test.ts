import * as G from 'gloam';
import { createGame, defineComponent, defineResource, hashState, loadSnapshot, saveSnapshot } from 'gloam';
import { recordEvents } from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';
import * as savedWorld from '../support/saved-world.ts';

const Ping = G.defineEvent('Ping', { about: ({ entity }) => [entity] });
const lenient = { onUnsaved() {} };

describe.each(['remove hook', 'onRestore', 'resource', 'onLeave', 'migration'])('when a %s throws', (culprit) => {
  /** A game whose hooks all meddle with the world, and a load that fails at the culprit. */
  async function setUp(game = createGame()) {
    let isArmed = false;
    const trip = (name) => {
      if (isArmed && name === culprit) throw new Error(`bad ${name}`);
    };
    const Bag = defineResource('Bag', () => ({ items: [] }));
    const Extra = defineResource('Extra', () => (trip('resource'), { count: 0 }));
    const outside = new Set();
    const heard = [];
    const meddle = (world, entity) => {
      world.resource(Bag).items.push('junk');
      world.random.next();
      world.emit(Ping, { entity });
    };
    const Prop = defineComponent(
      'Prop',
      { size: 1 },
      {
        onAdd: (_, entity) => void outside.add(entity),
        onRemove(world, entity) {
          outside.delete(entity);
          meddle(world, entity);
          trip('remove hook');
        },
        onRestore(world, entity) {
          outside.add(entity);
          meddle(world, entity);
          world.spawn(G.Transform());
          world.on(Ping, entity, () => heard.push('double'));
          world.on(Ping, () => heard.push('stray'));
          trip('onRestore');
        },
      },
    );
    const glow = G.vignette({ strength: 0.2 });
    const definitions = { Bag, Extra, Prop, glow };
    const other = createGame().world;
    for (let i = 0; i < 3; i++) other.spawn(Prop(), G.Environment({ filters: [glow] }));
    other.resource(Extra);
    const text = await saveSnapshot(other, { definitions });
    glow.set({ strength: 0.7 });
    outside.clear();

    const { world } = game;
    const onLeave = jest.fn(() => trip('onLeave'));
    const scene = G.defineScene({
      name: 'level',
      enter(context) {
        context.on(Ping, () => heard.push('scene'));
        context.onLeave(onLeave);
      },
    });
    await G.pushScene(world, scene, { freeze: false });
    const prop = world.spawn(Prop({ size: 5 }));
    world.on(Ping, prop, () => heard.push('entity'));
    world.resource(Bag).items.push('sword');
    const migrations = [{ update: { Prop: () => (trip('migration'), {}) } }];
    async function fail() {
      isArmed = true;
      const loading = loadSnapshot(world, text, { definitions, migrations });
      await expect(loading).rejects.toEqual(gloamError('snapshot-invalid', `bad ${culprit}`));
      isArmed = false;
    }
    return { game, world, fail, prop, heard, outside, glow, Bag, scene, onLeave };
  }

  test('entities, resources and shared constants are as they were', async () => {
    const { world, fail, Bag, glow, outside, prop } = await setUp();
    const { items } = world.resource(Bag);
    const before = await saveSnapshot(world, lenient);
    await fail();
    expect(await saveSnapshot(world, lenient)).toBe(before);
    expect(world.resource(Bag).items).toBe(items);
    expect(glow.constants.strength).toBe(0.7);
    expect([...outside]).toEqual([prop]);
  });

  test('each listener goes on, and hears nothing of the load', async () => {
    const { game, world, fail, prop, heard, scene, onLeave } = await setUp();
    await fail();
    expect(world.read(Ping)).toEqual([]);
    game.tick();
    world.emit(Ping, { entity: prop });
    expect(heard).toEqual(['scene', 'entity']);
    expect(G.currentScene(world)).toBe(scene);
    expect(onLeave).toHaveBeenCalledTimes(culprit === 'onLeave' ? 1 : 0);
  });

  test('a busy game goes on bit for bit', async () => {
    const [failed, twin] = [await setUp(await savedWorld.createBusy()), await setUp(await savedWorld.createBusy())];
    for (const { game } of [failed, twin]) game.tick(45);
    const events = [failed, twin].map(({ world }) => recordEvents(world, G.CollisionEnded));
    await failed.fail();
    for (const { game } of [failed, twin]) game.tick(100);
    expect(hashState(failed.world, { exact: true })).toEqual(hashState(twin.world, { exact: true }));
    expect(events[0]).toEqual(events[1]);
  });
});

test('a rollback keeps closures, and the object that onRestore builds for one that was freed', async () => {
  class Handle {
    isFreed = false;
  }
  const handle = G.field.optional('a handle', (input) => input);
  const build = (world, entity) => world.set(entity, Owner, { handle: new Handle() });
  const free = (world, entity) => void (world.get(entity, Owner).handle.isFreed = true);
  const Owner = defineComponent('Owner', { handle }, { onAdd: build, onRestore: build, onRemove: free });
  const Bad = defineComponent('Bad', {}, { onRestore: () => JSON.parse('{') });
  const other = createGame().world;
  other.spawn(Bad());
  const game = createGame();
  const onFire = jest.fn();
  const owner = game.world.spawn(Owner());
  G.startTimer(game.world, 0.1, { onFire });
  await expect(loadSnapshot(game.world, await saveSnapshot(other), { definitions: { Bad } })).rejects.toThrow('JSON');
  game.tick(10);
  expect(game.world.get(owner, Owner).handle.isFreed).toBe(false);
  expect(onFire).toHaveBeenCalledTimes(1);
});

test('a remove hook that spawns for ever fails the load, and leaves the world as it was', async () => {
  const Hydra = defineComponent('Hydra', {}, { onRemove: (world) => void world.spawn(Hydra()) });
  const { world } = createGame();
  const hydra = world.spawn(Hydra());
  await expect(loadSnapshot(world, await saveSnapshot(world))).rejects.toEqual(gloamError('invalid-state', 'spawning'));
  expect(world.query(Hydra).rows.map((row) => world.entity(row))).toEqual([hydra]);
});

test('a load ends the old scenes: clean-ups see their own world, and cannot reach the loaded one', async () => {
  const Score = defineResource('Score', () => ({ points: 0 }));
  const onRemove = jest.fn();
  const Hud = defineComponent('Hud', {}, { onRemove });
  const other = createGame().world;
  const hero = other.spawn(G.GameObject({ name: 'hero' }));
  other.resource(Score).points = 7;
  const { world } = createGame();
  const [seen, listener] = [[], jest.fn()];
  const enter = ({ on, onLeave }) => {
    const hud = world.spawn(Hud());
    world.resource(Score).points = 3;
    on(Ping, listener);
    onLeave(() => {
      seen.push({ hasHud: world.has(hud, Hud), points: world.resource(Score).points });
      world.despawn(hud);
      world.resource(Score).points = 0;
    });
  };
  await G.switchScene(world, G.defineScene({ name: 'menu', enter }));
  await loadSnapshot(world, await saveSnapshot(other));
  world.emit(Ping, { entity: hero });
  expect(seen).toEqual([{ hasHud: true, points: 3 }]);
  expect({ hero: G.findByName(world, 'hero'), ...world.resource(Score) }).toEqual({ hero, points: 7 });
  expect(listener).not.toHaveBeenCalled();
  expect(onRemove).toHaveBeenCalledTimes(1);
});

test("a listener that throws on onRestore's event gives a warning, since the load is whole", async () => {
  const Bell = defineComponent('Bell', {}, { onRestore: (world, entity) => world.emit(Ping, { entity }) });
  const { world } = createGame();
  world.spawn(Bell());
  world.on(Ping, () => JSON.parse('{'));
  const warnings = recordEvents(world, G.Warning);
  await loadSnapshot(world, await saveSnapshot(world));
  expect(warnings).toEqual([gloamError('system-failed', 'is loaded')]);
});
