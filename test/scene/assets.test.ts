import * as G from 'gloam';
import { readFileSync } from 'node:fs';
import { csvLayer, png, TILES, tmx, toBytes } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

const frame = { frame: { x: 0, y: 0, w: 2, h: 2 } };
const FILES = {
  'hero.png': png(2, 2),
  'other.png': png(2, 2),
  'hero.json': { frames: { run_1: frame, run_2: frame }, meta: { image: 'hero.png' } },
  'map.tmx': tmx(csvLayer('1,1,1,1')),
  'tiles.png': TILES,
  'coin.wav': readFileSync('assets/files/cave/coin.wav'),
};
const later = () => new Promise((resolve) => setImmediate(resolve));

/** The files named in `slow` wait for `arrive`. */
function setUp({ slow = [], files = { ...FILES } } = {}) {
  let arrive;
  const gate = new Promise((resolve) => (arrive = resolve));
  const read = async (path) => {
    if (slow.includes(path)) await gate;
    return files[path] && toBytes(files[path]);
  };
  const game = G.createGame({ assets: { read } });
  const loaded = () => Object.keys(FILES).filter((path) => game.assets.has(path));
  return { game, world: game.world, assets: game.assets, files, arrive, loaded };
}
const needing = (paths, enter = () => {}, more = {}) =>
  G.defineScene({ name: Object.values(paths).join(), assets: paths, enter, ...more });
const empty = needing({});

test('a file is the same however its path is spelt', async () => {
  const { world, assets, loaded } = setUp();
  await G.switchScene(world, needing({ art: 'hero.png' }));
  const first = assets.get('hero.png');
  await G.switchScene(world, needing({ art: 'maps/..\\./hero.png' }));
  expect(assets.get('hero.png')).toBe(first);
  await G.switchScene(world, empty);
  expect(loaded()).toEqual([]);
});

test('the game and a scene each have a claim, in either order', async () => {
  const { world, assets, loaded } = setUp();
  await G.switchScene(world, needing({ a: 'hero.png', b: 'other.png' }));
  await assets.loadAll({ a: 'hero.png', b: 'other.png' });
  assets.unload('other.png');
  expect(loaded()).toEqual(['hero.png', 'other.png']);
  await G.switchScene(world, empty);
  expect(loaded()).toEqual(['hero.png']);
});

test('a scene that is waiting for one file keeps another that the last scene gives up', async () => {
  const { world, arrive, assets } = setUp({ slow: ['other.png'] });
  await G.pushScene(world, needing({ art: 'hero.png' }));
  const image = assets.get('hero.png');
  const change = G.pushScene(world, needing({ a: 'hero.png', b: 'other.png' }));
  await later();
  G.popScene(world);
  arrive();
  await change;
  expect(assets.get('hero.png')).toBe(image);
});

test.each([
  ['a scene', ({ world }, paths) => G.switchScene(world, needing(paths))],
  ['loadAll', ({ assets }, paths) => assets.loadAll(paths)],
])('%s that fails leaves nothing behind, though its other files arrive later', async (_, load) => {
  const made = setUp({ slow: ['hero.png'] });
  const loading = load(made, { a: 'hero.json', b: 'other.png', c: 'missing.png' });
  await expect(loading).rejects.toEqual(gloamError('asset-missing', 'missing.png'));
  made.arrive();
  await later();
  expect(made.loaded()).toEqual([]);
});

test('an unload takes effect while another file loads, and spares what that file needs', async () => {
  const { assets, arrive, loaded } = setUp({ slow: ['tiles.png'] });
  await assets.load('other.png');
  const map = assets.load('map.tmx');
  await later();
  assets.unload('other.png');
  expect(loaded()).toEqual([]);
  arrive();
  expect((await map).sources[0].frame(0).surface.color.unloaded).toBe(false);
});

test('unloadAll lets the loads that are under way end, and a scene on its way still gets its files', async () => {
  const { world, assets, arrive, loaded } = setUp({ slow: ['hero.json', 'other.png'] });
  const [atlas, change] = [assets.load('hero.json'), G.switchScene(world, needing({ art: 'other.png' }))];
  await later();
  assets.unloadAll();
  arrive();
  await Promise.all([atlas, change]);
  expect(loaded()).toEqual(['other.png']);
});

test('a load that fails does not withdraw another load of the same file', async () => {
  const { assets, loaded } = setUp();
  await Promise.allSettled([assets.load('hero.png', G.MapAsset), assets.load('hero.png')]);
  expect(loaded()).toEqual(['hero.png']);
});

describe('what outlives a scene', () => {
  const Glow = G.defineMaterial({ name: 'glow', samplers: { noise: {} } });
  const ART = { art: 'hero.json', map: 'map.tmx', other: 'other.png' };
  test.each([
    ['a frame', ({ art }) => G.Sprite({ image: art.frame('run_1') }), ['hero.png', 'hero.json']],
    ['a crop', ({ other }) => G.Sprite({ image: other.crop({ x: 0, y: 0, width: 1, height: 1 }) }), ['other.png']],
    [
      'an animation',
      ({ art }) => G.Flipbook({ animation: art.animation('run', { fps: 3 }) }),
      ['hero.png', 'hero.json'],
    ],
    ['a map', ({ map }) => G.Tilemap({ map }), ['map.tmx', 'tiles.png']],
    ['a material', ({ other }) => G.Sprite({ material: Glow({ noise: other }) }), ['other.png']],
    [
      'an effect',
      ({ other }) => G.Particles({ effect: G.createEffect({ emitters: [{ image: other }] }) }),
      ['other.png'],
    ],
  ])('keeps the files of %s until it is despawned', async (_, partOf, kept) => {
    const { game, world, loaded } = setUp();
    let hero;
    const enter = ({ assets }) =>
      (hero = world.spawn(G.Persistent(), G.GameObject({ enabled: false }), partOf(assets)));
    await G.switchScene(world, needing(ART, enter));
    await G.switchScene(world, empty);
    expect(loaded()).toEqual(kept);
    world.despawn(hero);
    game.tick();
    expect(loaded()).toEqual([]);
  });

  test('hands a file on to what it has spawned since', async () => {
    const { game, world, loaded } = setUp();
    const hero = world.spawn(G.Sprite());
    const enter = ({ assets }) => world.set(hero, G.Sprite, { image: assets.other });
    await G.pushScene(world, needing(ART, enter));
    G.popScene(world);
    world.spawn(G.Sprite({ image: world.get(hero, G.Sprite).image }));
    world.despawn(hero);
    game.tick();
    expect(loaded()).toEqual(['other.png']);
  });

  test('gives a file up when it shows another picture', async () => {
    const { game, world, loaded } = setUp();
    const hero = world.spawn(G.Sprite());
    const enter = ({ assets }) => world.set(hero, G.Sprite, { image: assets.other });
    await G.pushScene(world, needing(ART, enter));
    G.popScene(world);
    world.set(hero, G.Sprite, { image: G.createImage(1, 1) });
    game.tick();
    expect(loaded()).toEqual([]);
  });

  test("keeps a file that another's claim was holding as its scene went", async () => {
    const { world, assets, loaded } = setUp();
    await assets.load('hero.json');
    const enter = ({ assets: { image } }) => world.spawn(G.Persistent(), G.Sprite({ image }));
    await G.switchScene(world, needing({ image: 'hero.png' }, enter));
    await G.switchScene(world, empty);
    assets.unload('hero.json');
    expect(loaded()).toEqual(['hero.png']);
  });

  test('may be spawned just after its menu has closed', async () => {
    const { game, world, loaded } = setUp();
    const choose = (image) => [G.popScene(world), world.spawn(G.Sprite({ image }))];
    const enter = ({ assets }) => G.startTimer(world, 0, { onFire: () => choose(assets.other) });
    await G.pushScene(world, needing(ART, enter));
    game.tick();
    expect(loaded()).toEqual(['other.png']);
  });

  test('may be a resource', async () => {
    const { world, loaded } = setUp();
    const Bag = G.defineResource('Bag', () => new Map());
    const enter = ({ assets }) => world.resource(Bag).set('key', { icon: assets.other });
    await G.switchScene(world, needing(ART, enter));
    await G.switchScene(world, empty);
    expect(loaded()).toEqual(['other.png']);
  });

  test('may be a sound, which keeps its file to its end', async () => {
    const { game, world, loaded } = setUp();
    const enter = ({ assets }) => G.playSound(world, assets.coin);
    await G.pushScene(world, needing({ coin: 'coin.wav' }, enter, { owns: 'its-own' }));
    G.popScene(world);
    game.tick(2);
    expect(loaded()).toEqual(['coin.wav']);
    game.tick(120);
    expect(loaded()).toEqual([]);
  });
});

describe('a snapshot', () => {
  async function savedWith(paths, usedPath) {
    const { world, assets } = setUp();
    await assets.loadAll({ ...paths });
    world.spawn(G.Sprite({ image: assets.get(usedPath) }));
    return G.saveSnapshot(world);
  }

  test('loads the files that the game had, and does without those that are gone and unused', async () => {
    const text = await savedWith(['hero.png', 'other.png', 'coin.wav'], 'hero.png');
    const { world, files, loaded } = setUp();
    delete files['other.png'];
    await G.loadSnapshot(world, text);
    expect(loaded()).toEqual(['hero.png', 'coin.wav']);
  });

  test('that uses a file which is gone is refused by its name, and leaves no other loaded', async () => {
    const text = await savedWith(['hero.png', 'other.png'], 'hero.png');
    const { world, files, loaded } = setUp();
    delete files['hero.png'];
    await expect(G.loadSnapshot(world, text)).rejects.toEqual(
      gloamError('asset-missing', 'hero.png: there is no such'),
    );
    expect(loaded()).toEqual([]);
  });

  test.each([
    [{ rename: { 'hero.png': 'other.png' } }, 'other.png'],
    [{ rename: { './hero.png': 'art/../other.png' } }, 'other.png'],
    [{ remove: ['hero.png'] }, undefined],
  ])('follows the migration %j of a file', async (migration, name) => {
    const text = await savedWith(['hero.png'], 'hero.png');
    const { world, files } = setUp();
    delete files['hero.png'];
    await G.loadSnapshot(world, text, { migrations: [migration] });
    expect(world.get(world.query(G.Sprite).first, G.Sprite).image?.name).toBe(name);
  });

  test('gives its scene the files that it lists today, and frees those of the scene that it replaces', async () => {
    const old = setUp().world;
    const level = needing({ art: 'hero.png' });
    await G.switchScene(old, level);
    const text = await G.saveSnapshot(old, { definitions: { level } });
    const { world, loaded } = setUp();
    await G.switchScene(world, needing({ sound: 'coin.wav' }));
    await G.loadSnapshot(world, text, { definitions: { level: needing({ art: 'other.png' }) } });
    expect(loaded()).toEqual(['other.png']);
    G.popScene(world);
    expect(loaded()).toEqual([]);
  });

  test('that is asked for last wins, though an earlier one waits for its files', async () => {
    const slowText = await savedWith(['hero.png'], 'hero.png');
    const { world, arrive } = setUp({ slow: ['hero.png'] });
    const loads = [slowText, await G.saveSnapshot(world)].map((text) => G.loadSnapshot(world, text));
    await later();
    arrive();
    await Promise.all(loads);
    expect(world.query(G.Sprite).length).toBe(0);
  });

  test('can be saved just after a scene and its sounding file have gone', async () => {
    const { game, world } = setUp();
    const enter = ({ assets }) => G.playSound(world, assets.coin, { loop: true });
    await G.pushScene(world, needing({ coin: 'coin.wav' }, enter));
    game.tick();
    G.popScene(world);
    const twin = setUp();
    await G.loadSnapshot(twin.world, await G.saveSnapshot(world));
    expect(twin.loaded()).toEqual([]);
  });
});
