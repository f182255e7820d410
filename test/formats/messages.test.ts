import { createGame } from 'gloam';
import { createProject } from '../pipeline/project.ts';
import { csvLayer, load, png, TILES, tmx } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

const bytes = (text) => Buffer.from(text.padEnd(64, '\xfe'), 'latin1');

test.each([
  ['a.psd', bytes('8BPS\0\x01'), 'a Photoshop document'],
  ['renamed.png', bytes('8BPS\0\x01'), 'a Photoshop document'],
  ['a.tga', bytes('\0\0\x02'), 'a TGA image'],
  ['a.bmp', bytes('BM\x50\0\0\0\0\0\0\0'), 'a BMP image'],
  ['a.ktx2', bytes('\xabKTX 20\xbb'), 'a KTX texture'],
  ['a.kra', bytes('PK\x03\x04'), 'a Krita document'],
  ['a.zip', bytes('PK\x03\x04'), 'a ZIP archive'],
  ['a.fbx', bytes('Kaydara FBX Binary'), 'an FBX model'],
  ['a.obj', 'v 0 0 0', 'a Wavefront model'],
  ['a.dae', '<?xml version="1.0"?><COLLADA version="1.4.1"/>', 'a Collada model'],
  ['a.mid', bytes('MThd\0\0\0\x06'), 'a MIDI file'],
])('%s is refused as what it is', (name, content, title) =>
  expect(load({ [name]: content })).rejects.toEqual(gloamError('unsupported', `${name}: this is ${title}`)),
);

test('a tileset in a known kind of image names that kind', () =>
  expect(load({ 'm.tmx': tmx(''), 'tiles.png': bytes('gimp xcf v011') })).rejects.toThrow('this is a GIMP image'));

test.each(['<!-- a\ngame -->\n<!DOCTYPE html>', '\ufeff<meta charset="utf-8">', '<title>Game</title>'])(
  'a page that starts with %j stands for a missing file',
  (page) => expect(load({ 'a.png': page })).rejects.toEqual(gloamError('asset-missing', 'a web page came')),
);

describe('a name in the wrong letter case names the real file', () => {
  const map = (image) => tmx(csvLayer('1,0,0,0')).replace('tiles.png', image);

  test('in a source that lists whole paths', async () => {
    await expect(load({ 'art/hero.png': png(1, 1) }, 'Art/Hero.png')).rejects.toEqual(
      gloamError('asset-missing', 'There is art/hero.png, whose letter case differs'),
    );
    await expect(load({ 'm.tmx': map('C:/art/Tiles.png'), 'tiles.png': TILES })).rejects.toThrow(
      /^m.tmx: tileset "tiles": Tiles.png: there is no such file. There is tiles.png, [^.]*\. Rename one.$/,
    );
  });

  test('in a build, whether or not the disk tells cases apart', async () => {
    const { build } = createProject({ 'assets/maps/m.tmx': map('../Art/tiles.png'), 'assets/art/tiles.png': TILES });
    expect((await build()).warnings).toEqual([expect.stringContaining('There is art/tiles.png')]);
  });

  test('and a missing folder is only missing', () =>
    expect(createGame({ assets: 'assets/files' }).assets.load('nowhere/a.png')).rejects.toThrow(/no such file\.$/));
});

test('a build checks the references of every format, and passes over what is no asset', async () => {
  const { build, write } = createProject({
    'assets/m.tmx': tmx(''),
    'assets/t.tsx': '<tileset tilewidth="8" tileheight="8"><image source="gone.png"/></tileset>',
    'assets/all.world': { maps: [{ fileName: 'gone.tmx' }] },
    'assets/p.ldtk': { defs: {}, levels: [{ identifier: 'A', pxWid: 8, pxHei: 8, externalRelPath: 'gone.ldtkl' }] },
    'assets/m.gltf': { asset: { version: '2.0' }, buffers: [{ uri: 'gone.bin', byteLength: 4 }] },
    'assets/f.fnt': 'info face="A" size=4\ncommon lineHeight=5 base=4 pages=1\npage id=0 file="gone.png"\n',
    'assets/robot.json': { bones: [] },
    'assets/outside.tmx': tmx('').replace('tiles.png', '../../outside.png'),
    'outside.png': TILES,
    'assets/remote.tmx': tmx('').replace('tiles.png', 'https://example.invalid/tiles.png'),
    'assets/notes.md': Buffer.from('caf\xe9', 'latin1'),
    'assets/hero.psd': bytes('8BPS\0\x01'),
  });
  const warned = async () => (await build({ types: false })).warnings.map((warning) => warning.split(':')[0]);
  const broken = ['all.world', 'f.fnt', 'm.gltf', 'm.tmx', 'outside.tmx', 'p.ldtk', 'robot.json', 't.tsx'];
  expect(await warned()).toEqual(broken);
  write({ 'assets/tiles.png': TILES, 'assets/robot.atlas': '\ntiles.png\nsize: 64, 32\n' });
  expect(await warned()).not.toEqual(expect.arrayContaining([expect.stringMatching(/^(m.tmx|robot.json)$/)]));
});

test('a PNG with bytes after its end can be packed', async () => {
  const { build } = createProject({ 'assets/ui.atlas/a.png': Buffer.concat([png(2, 2), Buffer.from('\n')]) });
  expect(Object.keys((await build()).files)).toEqual(['ui-1.png', 'ui.json']);
});
