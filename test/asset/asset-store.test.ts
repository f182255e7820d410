import { Atlas, createGame, MapAsset } from 'gloam';
import { csvLayer, gameWith, load, png, TILES, tmx } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

const atlasFor = (image) => ({ frames: { é: { frame: { x: 0, y: 0, w: 4, h: 4 } } }, meta: { image } });

test('Node reads from the disk, with progress that ends at its total', async () => {
  const { assets } = createGame({ assets: 'assets/files' });
  const seen = [];
  assets.onProgress((progress) => seen.push(progress));
  expect(await assets.load('cave/things.json')).toBeInstanceOf(Atlas);
  expect([seen[0], assets.progress]).toEqual([
    { loaded: 0, total: 1 },
    { loaded: 4, total: 4 },
  ]);
  await expect(assets.load('cave')).rejects.toEqual(gloamError('asset-missing', 'cave: there is no such file'));
});

test('a file is read once, however it is spelt and whoever needs it', async () => {
  const { assets, reads } = gameWith({ 'a.json': atlasFor('art/s.png'), 'art/s.png': TILES });
  const [first, second, image] = await Promise.all(
    ['a.json', './x/../a.json', 'art\\s.png'].map((path) => assets.load(path)),
  );
  expect([first === second, assets.get('art/s.png') === image, reads]).toEqual([true, true, ['a.json', 'art/s.png']]);
});

test('unloading frees a shared image only with its last user, and it can be loaded again', async () => {
  const { assets, reads } = gameWith({ 'a.json': atlasFor('s.png'), 'b.json': atlasFor('s.png'), 's.png': TILES });
  await assets.loadAll({ a: 'a.json', b: 'b.json' });
  assets.unload('a.json');
  expect([assets.has('a.json'), assets.has('s.png')]).toEqual([false, true]);
  assets.unload('b.json');
  expect(() => assets.get('s.png')).toThrow(gloamError('asset-missing', 'not loaded'));
  await assets.load('b.json');
  expect(reads.filter((path) => path === 's.png')).toHaveLength(2);
});

test('a failed load leaves nothing behind, and is tried afresh', async () => {
  const files = { 'map.tmx': tmx(csvLayer('9,9,9,9')), 'tiles.png': TILES };
  const { assets } = gameWith(files);
  await expect(assets.load('map.tmx')).rejects.toThrow('tile 9');
  expect(assets.has('tiles.png')).toBe(false);
  files['tiles.png'] = png(64, 64);
  expect(await assets.load('map.tmx')).toBeInstanceOf(MapAsset);
  await expect(assets.load('map.tmx', Atlas)).rejects.toThrow('it is a Tiled map');
  expect(assets.has('map.tmx')).toBe(true);
});

test('what is unloaded while it loads is not kept', async () => {
  const { assets } = gameWith({ 'a.json': atlasFor('s.png'), 's.png': TILES });
  const loading = assets.load('a.json');
  assets.unload('a.json');
  await loading;
  expect([assets.has('a.json'), assets.has('s.png')]).toEqual([false, false]);
});

describe('files as people save them', () => {
  const map = tmx(csvLayer('\n1,2,\n3,4\n', 'name="é" future="x"', '<novelty/>'));
  const atlas = JSON.stringify({ ...atlasFor('tiles.png'), novelty: [1] }, undefined, 2);
  test.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['CRLF and a blank first line', (text) => `\n${text}`.replaceAll('\n', '\r\n')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ])('with %s', async (_name, save) => {
    expect((await load({ 'MAP.TMX': save(map), 'tiles.png': TILES })).layers[0].name).toBe('é');
    expect([...(await load({ 'A.JSON': save(atlas), 'tiles.png': TILES })).frames.keys()]).toEqual(['é']);
  });

  test('a code page is used if the XML declares it, and otherwise refused by line', async () => {
    const saved = (text) => load({ 'map.tmx': Buffer.from(text, 'latin1'), 'tiles.png': TILES });
    expect((await saved(map.replace('UTF-8', 'ISO-8859-1'))).layers[0].name).toBe('é');
    await expect(saved(map)).rejects.toThrow('line 4 is not valid UTF-8');
  });

  test.each([
    ['..\\my art\\héros #1.png', 'my art/héros #1.png'],
    ['héros.png'.normalize('NFD'), 'maps/héros.png'],
    ['hero.png', 'maps/hero.PNG'],
    ['C:\\Users\\art\\sheet.png', 'maps/sheet.png'],
    ['/Users/art/sheet.png', 'maps/sheet.png'],
    ['export/old-name.png', 'maps/a.png'],
  ])('the image path %j finds %j', async (written, actual) => {
    const { assets } = gameWith({ 'maps/a.json': atlasFor(written), [actual]: TILES });
    await assets.load('maps/a.json');
    expect(assets.has(actual)).toBe(true);
  });

  test('an image path can be overridden', async () => {
    const { assets } = gameWith({ 'a.json': atlasFor('D:\\work\\sheet.png'), 'sheet.png': TILES, 'hd/new.png': TILES });
    assets.redirect('sheet.png', 'hd/new.png');
    await assets.load('a.json');
    expect([assets.has('hd/new.png'), assets.has('sheet.png')]).toEqual([true, false]);
  });
});

test.each([
  ['<!DOCTYPE html><html></html>', 'asset-missing', 'a web page came in its place'],
  [TILES.subarray(0, 50), 'asset-invalid', 'truncated'],
  [Buffer.alloc(0), 'asset-invalid', 'empty'],
  ['version https://git-lfs.github.com/spec/v1', 'asset-invalid', 'git lfs pull'],
  [png(16_385, 1), 'limit-exceeded', '16384'],
])('bad image %# is named, with the file that wanted it', (content, code, message) =>
  expect(load({ 'a.json': atlasFor('s.png'), 's.png': content })).rejects.toEqual(
    gloamError(code, new RegExp(`^a.json: s.png: .*${message}`)),
  ),
);
