import * as G from 'gloam';
import { createGame, defineComponent, defineResource, hashState, loadSnapshot, saveSnapshot } from 'gloam';
import { createTestMap, recordEvents } from 'gloam/testing';
import { History } from '../../app/snapshot/history.ts';
import * as definitions from '../support/saved-world.ts';

const Ping = G.defineEvent('Ping', { about: ({ entity }) => [entity] });
const copyInto = async (to, from, options) => loadSnapshot(to.world, await saveSnapshot(from.world, options), options);

describe('onRestore', () => {
  test('finds the rest of the world restored', async () => {
    const map = createTestMap(['##']);
    const Score = defineResource('Score', () => ({ points: 0 }));
    let seen;
    const onRestore = (world) => {
      seen = {
        tick: world.time.tick,
        points: world.resource(Score).points,
        hit: G.rayCast(world, [500, 100], [500, -100])?.entity,
        tile: G.getTile(world, level, 0, 0, 0),
        children: G.childrenOf(world, level).includes(child),
      };
    };
    const Probe = defineComponent('Probe', {}, { onRestore });
    const from = createGame();
    from.world.spawn(Probe());
    const level = from.world.spawn(G.Tilemap({ map }));
    const child = from.world.spawn(G.Transform({ parent: level, x: 500 }), G.CollisionObject());
    G.setTile(from.world, level, 0, 0, 0, undefined);
    from.world.resource(Score).points = 4;
    from.tick(3);
    await copyInto(createGame(), from, { definitions: { Probe, Score, map } });
    expect(seen).toEqual({ tick: 3, points: 4, hit: child, tile: undefined, children: true });
  });

  test('can listen, send, spawn a body and despawn', async () => {
    const heard = [];
    const onRestore = (world, entity) => {
      world.on(Ping, entity, () => heard.push(entity));
      world.emit(Ping, { entity });
      world.spawn(G.CollisionObject());
      world.despawn(second);
    };
    const Door = defineComponent('Door', {}, { onRestore });
    const game = createGame();
    const [first, second] = [game.world.spawn(Door()), game.world.spawn(Door())];
    await copyInto(game, game);
    expect(heard).toEqual([first]);
    expect(G.rayCast(game.world, [0, 100], [0, -100])).toBeDefined();
  });

  test("does not double a listener on the inspector's rewind", () => {
    const listener = jest.fn();
    const listen = (world, entity) => void world.on(Ping, entity, listener);
    const game = createGame();
    const entity = game.world.spawn(defineComponent('Door', {}, { onAdd: listen, onRestore: listen })());
    const history = new History(game.world, new AbortController().signal);
    game.tick(5);
    expect(history.rewind()).toBe(true);
    game.world.emit(Ping, { entity });
    expect(listener).toHaveBeenCalledTimes(1);
  });
});

describe('resources', () => {
  test('one that the save lacks starts afresh, unless it is not saved', async () => {
    const Score = defineResource('Score', () => ({ points: 0 }));
    const Settings = defineResource('Settings', () => ({ volume: 1 }), { saved: false });
    const game = createGame();
    game.world.resource(Score).points = 5;
    game.world.resource(Settings).volume = 0.5;
    await copyInto(game, createGame());
    expect({ ...game.world.resource(Score), ...game.world.resource(Settings) }).toEqual({ points: 0, volume: 0.5 });
  });

  test('what shared the object of one still does', async () => {
    const Party = defineResource('Party', () => ({ gold: 0 }));
    const Member = defineComponent('Member', { party: G.field.optional('a party', (input) => input) });
    const [from, to] = [createGame(), createGame()];
    const member = from.world.spawn(Member({ party: from.world.resource(Party) }));
    await copyInto(to, from, { definitions: { Party, Member } });
    expect(to.world.get(member, Member).party).toBe(to.world.resource(Party));
  });
});

describe('events', () => {
  const Hits = defineResource('Hits', () => ({ count: 0 }));
  test.each([
    ['update', 0],
    ['input', 0],
    ['input', 3],
    ['update', 3],
  ])('a system of phase %s that reads from frame %i on gets the same contacts', async (phase, firstFrame) => {
    const run = (world) => {
      if (world.time.frame >= firstFrame) world.resource(Hits).count += world.read(G.ContactPoint).length;
    };
    const [from, to] = [0, 1].map(() => createGame({ gravity: [0, -900], systems: [{ name: 'hits', phase, run }] }));
    from.world.spawn(G.Transform({ y: -16 }), G.CollisionObject());
    from.world.spawn(G.CollisionObject({ type: 'dynamic' }));
    from.tick(2);
    await copyInto(to, from, { definitions: { Hits } });
    for (const game of [from, to]) game.step(2 / 60);
    expect(from.world.resource(Hits).count).toBeGreaterThan(0);
    expect(to.world.resource(Hits)).toEqual(from.world.resource(Hits));
  });

  test('those of a kind that the game has yet to meet are saved again', async () => {
    const games = [createGame(), createGame(), createGame()];
    games[0].world.emit(Ping, { entity: 5 });
    await copyInto(games[1], games[0]);
    await copyInto(games[2], games[1]);
    expect(games[2].world.read(Ping)).toEqual([{ entity: 5 }]);
  });

  test('a view that was announced before the save is not announced again', async () => {
    const [from, to] = [createGame(), createGame()];
    from.world.spawn(G.Camera());
    from.tick();
    await copyInto(to, from);
    const changes = recordEvents(to.world, G.ViewChanged);
    to.tick();
    expect(changes).toEqual([]);
  });

  test('a waiting message whose type was left out is dropped', async () => {
    const game = createGame();
    G.broadcast(game.world, G.defineMessage('Unnamed'));
    await copyInto(game, game, { onUnsaved() {} });
    expect(() => game.tick()).not.toThrow();
  });
});

describe('the GUI', () => {
  function gameWith(part) {
    const game = createGame();
    const node = game.world.spawn(part, G.GuiNode({ width: 640, height: 360 }));
    game.input.movePointer(320, 180);
    game.tick();
    return { game, world: game.world, node };
  }

  test('has its theme and its focus', async () => {
    const { game, node } = gameWith(G.GuiButton());
    G.mergeTheme(game.world, { scrollButtonSize: 33 });
    G.focusGuiNode(game.world, node);
    const to = createGame();
    await copyInto(to, game);
    expect(G.getTheme(to.world).scrollButtonSize).toBe(33);
    expect(G.guiStateOf(to.world, node).focused).toBe(true);
  });

  test('is laid out and hovered at once, and takes the first click', async () => {
    const { game, world, node } = gameWith(G.GuiButton());
    const before = G.guiStateOf(world, node);
    await copyInto(game, game);
    expect(G.guiStateOf(world, node)).toEqual({ ...before, hovered: true });
    const clicks = recordEvents(world, G.GuiClicked);
    game.input.press('MouseLeft');
    game.input.release('MouseLeft');
    game.tick();
    expect(clicks).toEqual([{ entity: node }]);
  });

  test('does not take a press from before the load for a click', async () => {
    const { game, world } = gameWith(G.GuiButton());
    game.input.press('MouseLeft');
    game.tick();
    await copyInto(game, game);
    const clicks = recordEvents(world, G.GuiClicked);
    game.input.release('MouseLeft');
    game.tick();
    expect(clicks).toEqual([]);
  });

  test('keeps an on-screen control held, for as long as the loaded world has it', async () => {
    const { game, world, node } = gameWith(G.TouchButton());
    const { control } = world.get(node, G.TouchButton);
    game.input.press('MouseLeft');
    game.tick();
    await copyInto(game, game);
    game.tick();
    expect(game.input.held(control)).toBe(true);
    await copyInto(game, createGame());
    game.tick();
    expect(game.input.held(control)).toBe(false);
  });
});

test('a loaded game saves the text that it was loaded from', async () => {
  const [from, to] = [createGame({ gravity: [0, -900] }), createGame()];
  from.world.spawn(G.Transform({ y: -16 }), G.CollisionObject());
  from.world.spawn(G.CollisionObject({ type: 'dynamic' }), G.Sprite());
  from.world.spawn(G.GuiButton(), G.GuiText({ text: 'Go' }));
  from.tick(3);
  await copyInto(to, from);
  expect(await saveSnapshot(to.world)).toBe(await saveSnapshot(from.world));
});

test('saving changes nothing, and gives the same text again', async () => {
  const [game, loader] = [await definitions.createBusy(), definitions.createBlank()];
  const { world } = game;
  const Dice = defineResource('Dice', (own) => ({ roll: own.random.next() }));
  const options = { definitions: { ...definitions, Dice } };
  world.setResource(Dice, { roll: 0 });
  game.tick(45);
  const before = hashState(world, { exact: true });
  const text = await saveSnapshot(world, options);
  expect(hashState(world, { exact: true })).toEqual(before);
  expect(await saveSnapshot(world, options)).toBe(text);
  await loadSnapshot(loader.world, text, options);
  expect(hashState(loader.world, { exact: true })).toEqual(before);
});
