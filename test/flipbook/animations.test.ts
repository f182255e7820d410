import * as G from 'gloam';
import { createTestAtlas, createTestTiles, recordEvents } from 'gloam/testing';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { gameWith, png } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

const { createAnimation, Flipbook, FlipbookDone, FlipbookEvent, play, Sprite, Transform } = G;

const atlas = createTestAtlas({ animations: { run: 2, idle: 2 }, fps: 10 });
const run = atlas.animation('run');
const sheetOf = (...names) => ({
  frames: Object.fromEntries(names.map((name, i) => [name, { frame: { x: i * 4, y: 0, w: 4, h: 4 } }])),
  meta: { image: 'sheet.png' },
});

describe('animations with the same options are the same', () => {
  test('however they are spelt', () => {
    const swing = atlas.animation('run', { fps: 4, events: { 1: 'hit', 0: 'lift' } });
    const events = { 0: 'lift', 1: 'hit' };
    expect(run.with({ events, playback: 'loop-forward' }).with({ fps: 4 })).toBe(swing);
    expect(createAnimation([...run.frames], { events, durations: [0.25, 0.25], name: 'run' })).toBe(swing);
    expect(atlas.animation('run', { fps: 10, events: {} })).toBe(run);
    const tiles = createTestTiles();
    expect(tiles.animation([1, 2], { fps: 12 })).toBe(tiles.animation([1, 2]));
  });

  test('and any difference makes another', () => {
    const changes = [
      {},
      { fps: 5 },
      { name: 'x' },
      { playback: 'once-forward' },
      { passes: 2 },
      { events: { 0: 'a' } },
    ];
    const all = [...changes.map((one) => run.with(one)), createAnimation([run.frames[0], run.frames[0]], run.options)];
    expect(new Set(all).size).toBe(7);
  });

  test('whatever becomes of the options', () => {
    const options = { events: { 0: 'step' } };
    const stepping = run.with(options);
    options.events[0] = 'changed';
    const game = G.createGame();
    const events = recordEvents(game.world, FlipbookEvent);
    play(game.world, game.world.spawn(), stepping);
    game.tick();
    expect(events.map(({ name }) => name)).toEqual(['step']);
  });

  test('after a load', async () => {
    const { game, world, assets } = gameWith({ 'a.json': sheetOf('run_1', 'run_2'), 'sheet.png': png(8, 4) });
    const swing = (await assets.load('a.json')).animation('run', { fps: 3 });
    const hero = world.spawn();
    play(world, hero, swing);
    game.tick(5);
    await G.loadSnapshot(world, await G.saveSnapshot(world));
    expect(world.get(hero, Flipbook).animation).toBe(swing);
    play(world, hero, 'run');
    expect(world.get(hero, Flipbook).animation.durations).toEqual([1 / 12, 1 / 12]);
  });

  test('and those that nothing uses are let go', async () => {
    setFlagsFromString('--expose-gc');
    const unused = new WeakRef(run.with({ fps: 123 }));
    await new Promise((resolve) => setTimeout(resolve));
    runInNewContext('gc')();
    expect(unused.deref()).toBeUndefined();
  });
});

describe('play by name', () => {
  test.each([atlas, G.withTextures(atlas, { normal: createTestAtlas({ animations: { run: 2 } }) })])(
    "finds the animation in the sprite's atlas, and carries on (%#)",
    (own) => {
      const game = G.createGame();
      const hero = game.world.spawn(Sprite({ image: own.frame('idle_0') }));
      for (let i = 0; i < 9; i++) {
        play(game.world, hero, 'run');
        game.tick();
      }
      expect(game.world.get(hero, Sprite).image).toBe(own.frame('run_1'));
    },
  );

  test('follows hot swaps, from a frame that one of them added', async () => {
    const files = { 'a.json': sheetOf('run_1', 'run_2'), 'sheet.png': png(20, 4) };
    const { game, world, assets } = gameWith(files);
    const live = await assets.load('a.json');
    const first = live.animation('run').frames;
    for (const more of [['run_3'], ['run_3', 'hop_1', 'hop_2']]) {
      files['a.json'] = sheetOf('run_1', 'run_2', ...more);
      await G.swapAssets(game, ['a.json']);
    }
    const hero = world.spawn(Sprite({ image: live.frame('run_3') }));
    play(world, hero, 'hop');
    expect(world.get(hero, Flipbook).animation).toBe(live.animation('hop'));
    expect(live.animation('run', {})).toBe(live.animation('run'));
    expect(createAnimation(first, { name: 'run' }).frames).toHaveLength(2);
  });

  test.each([
    [[], 'invalid-argument', 'no Sprite with a picture'],
    [[Sprite({ image: G.createImage(1, 1) })], 'invalid-argument', 'from no atlas'],
    [[Sprite({ image: run.frames[0] })], 'unknown-name', 'Did you mean "run"'],
  ])('says why it cannot (%#)', (parts, code, message) => {
    const { world } = G.createGame();
    expect(() => play(world, world.spawn(...parts), 'runn')).toThrow(gloamError(code, message));
  });
});

describe('endings in one frame', () => {
  const once = run.with({ playback: 'once-forward', events: { 1: 'last' } });
  const effect = G.createEffect({ emitters: [{}] });

  describe.each([
    ['flipbook', FlipbookDone, (more) => Flipbook({ animation: once, ...more })],
    ['effect', G.ParticlesDone, (more) => G.Particles({ effect, emitting: false, ...more })],
  ])("a child's %s is silent", (_, Done, part) => {
    test.each([true, false])('once its parent has gone, with despawnWhenDone %s', (despawnWhenDone) => {
      const game = G.createGame();
      const { world } = game;
      const parent = world.spawn(part({ despawnWhenDone }));
      world.spawn(part({ despawnWhenDone }), Transform({ parent }));
      if (!despawnWhenDone) world.on(Done, parent, () => world.despawn(parent));
      const done = recordEvents(world, Done);
      game.tick(30);
      expect(done.map(({ entity }) => entity)).toEqual([parent]);
    });
  });

  test("a frame's event is not sent for what an earlier one despawned", () => {
    const game = G.createGame();
    const { world } = game;
    const [first, second] = [0, 1].map(() => world.spawn(Flipbook({ animation: once })));
    world.on(FlipbookEvent, first, () => world.despawn(second));
    const events = recordEvents(world, FlipbookEvent);
    game.tick(30);
    expect(events.map(({ entity }) => entity)).toEqual([first]);
  });

  test('a playback that an earlier listener replaced does not end', () => {
    const game = G.createGame();
    const { world } = game;
    const [first, second] = [0, 1].map(() => world.spawn(Flipbook({ animation: once, despawnWhenDone: true })));
    world.on(FlipbookDone, first, () => play(world, second, 'idle'));
    game.tick(30);
    expect(world.get(second, Flipbook).playing).toBe(true);
  });

  test('a listener that throws only delays the other endings', () => {
    const game = G.createGame();
    const { world } = game;
    const [first, second] = [0, 1].map(() => world.spawn(Flipbook({ animation: once, despawnWhenDone: true })));
    world.on(FlipbookDone, first, () => JSON.parse('{'));
    expect(() => game.tick(30)).toThrow(gloamError('system-failed', 'flipbooks'));
    game.tick();
    expect(world.alive(second)).toBe(false);
  });
});
