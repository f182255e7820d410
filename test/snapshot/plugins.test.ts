import * as G from 'gloam';
import { loadGame, saveGame } from 'gloam/saves';
import { gloamError } from '../support/helpers.ts';

class Ripple {
  radius = 0;
  next = undefined;
  grow() {
    return ++this.radius;
  }
}
const Pond = G.defineResource('Pond', () => ({ ripples: [] }), { saved: false });
const Stone = G.defineComponent('Stone', { ripple: G.field.asset(Ripple) });
const pondPlugin = G.definePlugin({
  name: 'pond',
  saves: {
    definitions: { Stone },
    classes: { Ripple: () => new Ripple() },
    sections: {
      pond: {
        save: (world) => world.resource(Pond).ripples,
        restore: (world, ripples = []) => void (world.resource(Pond).ripples = ripples),
      },
    },
  },
});
const createWorld = (plugins = [pondPlugin]) => G.createGame({ plugins }).world;

function throwStone(world) {
  const ripple = Object.assign(new Ripple(), { radius: 3 });
  world.resource(Pond).ripples.push((ripple.next = ripple));
  return world.spawn(Stone({ ripple }));
}

test("a plugin's state, components and class instances are saved with no definitions", async () => {
  const [old, world] = [createWorld(), createWorld()];
  const stone = throwStone(old);
  await G.loadSnapshot(world, await G.saveSnapshot(old));
  const [ripple] = world.resource(Pond).ripples;
  expect(ripple.grow()).toBe(4);
  expect(ripple.next).toBe(ripple);
  expect(world.get(stone, Stone).ripple).toBe(ripple);
});

test('its class instances are saved among chosen parts too', async () => {
  const [old, world] = [createWorld(), createWorld()];
  throwStone(old);
  const options = { only: { components: [Stone] } };
  await loadGame(world, await saveGame(old, options), options);
  expect(world.get(world.query(Stone).first, Stone).ripple.grow()).toBe(4);
});

test('a save from before the plugin empties its state', async () => {
  const world = createWorld();
  throwStone(world);
  await G.loadSnapshot(world, await G.saveSnapshot(createWorld([])));
  expect(world.resource(Pond).ripples).toEqual([]);
});

test('a game without the plugin refuses its state, unless a migration removes it', async () => {
  const text = await G.saveSnapshot(createWorld());
  await expect(G.loadSnapshot(createWorld([]), text)).rejects.toEqual(gloamError('snapshot-invalid', 'state "pond"'));
  await expect(G.loadSnapshot(createWorld([]), text, { migrations: [{ remove: ['pond'] }] })).resolves.toBeUndefined();
});

test('a failed load gives the plugin its old state back', async () => {
  const Bad = G.defineComponent('Bad', {}, { onRestore: () => JSON.parse('{') });
  const [old, world] = [createWorld(), createWorld()];
  old.spawn(Bad());
  const { ripple } = world.get(throwStone(world), Stone);
  await expect(G.loadSnapshot(world, await G.saveSnapshot(old), { definitions: { Bad } })).rejects.toThrow();
  expect(world.resource(Pond).ripples[0]).toBe(ripple);
});

test('state is restored after the state that it names, and two plugins cannot share a name for it', async () => {
  const order = [];
  const noting = (name, key, after) => ({
    name,
    saves: { sections: { [key]: { save: () => 1, restore: () => order.push(key), after } } },
  });
  const world = createWorld([noting('one', 'roof', ['walls']), noting('two', 'walls')]);
  await G.loadSnapshot(world, await G.saveSnapshot(world));
  expect(order).toEqual(['walls', 'roof']);
  await expect(G.saveSnapshot(createWorld([noting('mine', 'physics')]))).rejects.toEqual(
    gloamError('duplicate-name', '"physics"'),
  );
});

describe('a plugin that requires another', () => {
  const namesOf = (game) => game.plugins.map(({ name }) => name);
  const fishing = { name: 'fishing', requires: [pondPlugin, G.inputPlugin] };

  test('brings it along once, ahead of itself', () => {
    const boats = { name: 'boats', requires: [pondPlugin] };
    expect(namesOf(G.createBareGame({ plugins: [fishing, boats] }))).toEqual(['pond', 'input', 'fishing', 'boats']);
  });

  test("takes the game's own plugin of that name, and leaves a default in its place", () => {
    const mine = { name: 'pond' };
    const game = G.createGame({ plugins: [fishing, mine] });
    expect(game.plugins[0]).toBe(mine);
    expect(namesOf(game)).toEqual(['pond', 'fishing', ...G.defaultPlugins.map(({ name }) => name)]);
  });

  test('keeps it from being omitted', () => {
    expect(() => G.createGame({ plugins: [fishing], omit: ['input'] })).toThrow(
      gloamError('invalid-argument', '"fishing" requires "input"'),
    );
  });
});
