import * as G from 'gloam';
import { createTestMap, createTestSound, recordEvents, recordSounds } from 'gloam/testing';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { gloamError, near } from '../support/helpers.ts';

const scene = (name, enter = () => {}, more = {}) => G.defineScene({ name, enter, ...more });
const own = (name, enter, more) => scene(name, enter, { owns: 'its-own', ...more });
const named = (world, name, ...parts) => world.spawn(G.GameObject({ name }), G.Transform(), ...parts);
const names = (world) =>
  world
    .query(G.GameObject, G.includeDisabled)
    .rows.map((row) => world.get(row, G.GameObject).name)
    .sort();

describe('tile colliders', () => {
  const spawnWall = (world) => world.spawn(G.Tilemap({ map: createTestMap(['##..']) }));
  const isSolid = (world, column) => G.overlapPoint(world, [column * 16 + 8, -8]).length === 1;

  test('that are made under another scene belong to their map, with no gap when that scene goes', async () => {
    const game = G.createGame();
    const { world } = game;
    await G.switchScene(world, scene('level'));
    const map = spawnWall(world);
    await G.pushScene(world, scene('dialogue'), { freeze: false });
    G.setTile(world, map, 'ground', 3, 0, 0);
    game.tick();
    const colliders = G.childrenOf(world, map);
    G.popScene(world);
    expect([0, 1, 2, 3].filter((column) => isSolid(world, column))).toEqual([0, 1, 3]);
    game.tick();
    expect(G.childrenOf(world, map)).toEqual(colliders);
  });

  test.each([
    ['despawned', (world, collider) => world.despawn(collider)],
    ['stripped', (world, collider) => world.remove(collider, G.CollisionObject)],
  ])('come back when they are %s', (_, harm) => {
    const game = G.createGame();
    const map = spawnWall(game.world);
    game.tick();
    harm(game.world, G.childrenOf(game.world, map)[0]);
    game.tick();
    expect({ solid: isSolid(game.world, 0), children: G.childrenOf(game.world, map).length }).toEqual({
      solid: true,
      children: 1,
    });
  });
});

describe('a scene that owns everything', () => {
  test('takes a child, a timer and a sound with it, whoever they are for', async () => {
    const { world } = G.createGame();
    const hero = named(world, 'hero');
    await G.pushScene(world, scene('menu'));
    named(world, 'orb', G.Transform({ parent: hero }));
    G.startTimer(world, 1, { owner: hero });
    G.playSound(world, createTestSound('click'));
    G.popScene(world);
    expect(world.query().rows.map((row) => world.entity(row))).toEqual([hero]);
  });

  test('leaves a persistent descendant where it was in the world, with its own children', async () => {
    const { world } = G.createGame();
    await G.switchScene(world, scene('first'));
    const ship = named(world, 'ship', G.Transform({ x: 100, rotation: Math.PI / 2 }));
    const deck = named(world, 'deck', G.Transform({ parent: ship }));
    const hero = named(world, 'hero', G.Transform({ parent: deck, x: 10 }), G.Persistent());
    const hat = named(world, 'hat', G.Transform({ parent: hero }), G.Persistent());
    await G.switchScene(world, scene('second'));
    expect(names(world)).toEqual(['hat', 'hero']);
    expect(world.get(hero, G.Transform)).toEqual(near({ x: 100, y: 10, rotation: Math.PI / 2 }));
    expect(G.childrenOf(world, hero)).toEqual([hat]);
  });

  test('takes what its clean-ups and remove hooks spawn as it is left', async () => {
    const { world } = G.createGame();
    const Barrel = G.defineComponent('Barrel', {}, { onRemove: () => void named(world, 'splinters') });
    const enter = ({ onLeave }) => [world.spawn(Barrel()), onLeave(() => named(world, 'farewell'))];
    await G.switchScene(world, scene('cellar', enter));
    await G.switchScene(world, scene('yard'));
    expect(names(world)).toEqual([]);
  });
});

describe('a scene that owns only its own', () => {
  test('can give the hero an orb, a timer and a tween, play a sound, and close', async () => {
    const game = G.createGame();
    const { world } = game;
    const [level, fired, done] = [own('level'), jest.fn(), recordEvents(world, G.SoundDone)];
    await G.switchScene(world, level);
    const hero = named(world, 'hero');
    const enter = () => {
      world.on(G.GuiClicked, named(world, 'button', G.GuiButton()), () => {
        named(world, 'orb', G.Transform({ parent: hero }));
        named(world, 'confetti');
        G.startTimer(world, 0.5, { owner: hero, onFire: fired });
        G.tween(world, hero, G.Transform, { x: 10 });
        G.playSound(world, createTestSound('fanfare', 0.5));
        G.popScene(world);
      });
      G.playSound(world, createTestSound('hum'), { loop: true });
    };
    await G.pushScene(world, own('level-up', enter));
    world.emit(G.GuiClicked, { entity: G.findByName(world, 'button') });
    game.tick(40);
    expect({
      names: names(world),
      fired: fired.mock.calls.length,
      x: world.get(hero, G.Transform).x,
      finishedSounds: done.length,
      sounding: world.query(G.SoundSource).length,
    }).toEqual({ names: ['hero', 'orb'], fired: 1, x: 10, finishedSounds: 1, sounding: 0 });
    expect(G.sceneOf(world, G.findByName(world, 'orb'))).toBe(level);
  });

  test("leaves alone what the game's systems, and the lower scene's systems and listeners, spawn", async () => {
    const Bell = G.defineEvent('Bell');
    const spawner = (name) => ({ name, phase: 'fixed', run: (world) => void named(world, name) });
    const enter = ({ world, on }) => {
      on(Bell, () => named(world, 'by listener'));
      G.startTimer(world, 0, { onFire: () => named(world, 'by timer') });
    };
    const level = own('level', enter, { systems: [spawner('by level')] });
    const dialogue = own('dialogue', undefined, { systems: [spawner('by dialogue')] });
    const game = G.createGame({ plugins: [level, dialogue], systems: [spawner('by game')] });
    const { world } = game;
    await G.switchScene(world, level);
    await G.pushScene(world, dialogue, { freeze: false });
    game.tick();
    world.emit(Bell);
    expect(names(world)).toContain('by dialogue');
    G.popScene(world);
    expect(names(world)).toEqual(['by game', 'by level', 'by listener', 'by timer']);
    await G.switchScene(world, own('next'));
    expect(names(world)).toEqual([]);
  });

  test('stops the systems under it if it freezes them', async () => {
    const run = jest.fn();
    const level = own('level', undefined, { systems: [{ name: 'play', phase: 'update', run }] });
    const game = G.createGame({ plugins: [level] });
    await G.switchScene(game.world, level);
    await G.pushScene(game.world, own('pause'));
    game.step(0.1);
    expect(run).not.toHaveBeenCalled();
  });

  test('gives what a persistent hero drops to the level that he is in by then', async () => {
    const { world } = G.createGame();
    await G.switchScene(world, own('first'));
    const hero = named(world, 'hero', G.Persistent());
    const sword = named(world, 'sword', G.Transform({ parent: hero }));
    await G.switchScene(world, own('second'));
    G.setParent(world, sword, undefined);
    await G.switchScene(world, own('third'));
    expect(names(world)).toEqual(['hero']);
  });

  test("leaves what a lower scene's hook spawns, though it set the hook off", async () => {
    const { world } = G.createGame();
    const Enemy = G.defineComponent('Enemy');
    const enter = () => [world.spawn(Enemy()), world.onRemove(Enemy, () => named(world, 'loot'))];
    await G.switchScene(world, own('level', enter));
    await G.pushScene(
      world,
      own('spells', () => world.despawn(world.query(Enemy).first)),
    );
    G.popScene(world);
    expect(names(world)).toEqual(['loot']);
  });

  test('takes an entity that is more than a sound, though it would despawn itself', async () => {
    const { world } = G.createGame();
    const ticking = G.SoundSource({ sound: createTestSound('fuse'), despawnWhenDone: true });
    await G.pushScene(
      world,
      own('level', () => named(world, 'bomb', ticking)),
    );
    G.popScene(world);
    expect(names(world)).toEqual([]);
  });

  test('is the same after a save and a load', async () => {
    const [level, menu] = [own('level'), own('menu', ({ world }) => void named(world, 'button'))];
    const options = { definitions: { level, menu } };
    const old = G.createGame().world;
    await G.switchScene(old, level);
    await G.pushScene(old, menu);
    named(old, 'orb', G.Transform({ parent: named(old, 'hero') }));
    const { world } = G.createGame();
    await G.loadSnapshot(world, await G.saveSnapshot(old, options), options);
    G.popScene(world);
    expect(names(world)).toEqual(['hero', 'orb']);
  });
});

describe('moveToScene', () => {
  test('gives a tree, with its timers, to a lower scene', async () => {
    const { world } = G.createGame();
    const level = scene('level');
    await G.switchScene(world, level);
    await G.pushScene(world, scene('shop'));
    const pet = named(world, 'pet', G.Transform({ parent: named(world, 'shelf') }));
    const timer = G.startTimer(world, 9, { owner: named(world, 'collar', G.Transform({ parent: pet })) });
    G.moveToScene(world, pet, level);
    G.popScene(world);
    expect({ names: names(world), hasTimer: world.alive(timer) }).toEqual({ names: ['collar', 'pet'], hasTimer: true });
    G.popScene(world);
    expect(world.query().length).toBe(0);
  });

  test('gives way to a persistent parent, for as long as that holds the entity', async () => {
    const { world } = G.createGame();
    const level = scene('level');
    await G.switchScene(world, level);
    const [hero, key] = [named(world, 'hero', G.Persistent()), named(world, 'key')];
    G.moveToScene(world, key, level);
    G.setParent(world, key, hero);
    await G.switchScene(world, scene('second'));
    expect(names(world)).toEqual(['hero', 'key']);
    G.setParent(world, key, undefined);
    await G.switchScene(world, scene('third'));
    expect(names(world)).toEqual(['hero']);
  });

  test('ends persistence, or with no scene, begins it', async () => {
    const { world } = G.createGame();
    const level = scene('level');
    await G.switchScene(world, level);
    G.moveToScene(world, named(world, 'friend', G.Persistent()), level);
    G.moveToScene(world, named(world, 'music'), undefined);
    await G.switchScene(world, scene('next'));
    expect(names(world)).toEqual(['music']);
    expect(() => G.moveToScene(world, G.findByName(world, 'music'), level)).toThrow(
      gloamError('invalid-state', 'scene level, which has not been entered'),
    );
  });
});

test.each([
  ['everything', []],
  ['its-own', ['click']],
])('a sound that is played as a scene that owns %s closes is recorded only if it starts', async (owns, heard) => {
  const game = G.createGame();
  const { world } = game;
  const [recorded, started] = [recordSounds(world), recordEvents(world, G.SoundStarted)];
  await G.pushScene(world, scene('menu', undefined, { owns }));
  G.playSound(world, createTestSound('click'));
  G.popScene(world);
  game.tick(2);
  expect({ recorded: recorded.map(({ name }) => name), started: started.map(({ sound }) => sound.name) }).toEqual({
    recorded: heard,
    started: heard,
  });
});

// The first release wrote this file, with a map's colliders made while a menu was on top.
test('a snapshot of version 1 gives each entity its scene, and colliders to their map', async () => {
  const definitions = { level: scene('level'), menu: scene('menu'), map: createTestMap(['##']) };
  const { world } = G.createGame();
  await G.loadSnapshot(world, gunzipSync(readFileSync('test/stored/scenes-1.json.gz')).toString(), { definitions });
  expect(names(world).map((name) => [name, G.sceneOf(world, G.findByName(world, name))?.name])).toEqual([
    ['button', 'scene menu'],
    ['hero', undefined],
    ['map', 'scene level'],
    ['music', undefined],
  ]);
  G.popScene(world);
  expect(G.overlapPoint(world, [8, -8])).toHaveLength(1);
});
