import { CollisionObject, field, Flipbook, getTile, getTiles, Light, MapAsset, objectShape, overlapPoint } from 'gloam';
import { spawnObjects, Sprite, Tilemap, Transform, withProperties, worldPose } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { deflateSync, gzipSync } from 'node:zlib';
import { csvLayer, gameWith, load, png, TILES, tmx } from '../support/files.ts';
import { gloamError, near } from '../support/helpers.ts';

async function open(text, others = {}) {
  const { game, world, assets } = gameWith({ 'map.tmx': text, 'tiles.png': TILES, ...others });
  const asset = await assets.load('map.tmx');
  const map = world.spawn(Tilemap({ map: asset }));
  const cells = (layer = 0) => getTiles(world, map, layer).map(({ column, row, index }) => [column, row, index].join());
  return { game, world, asset, map, cells, objects: asset.layers.flatMap((layer) => layer.objects ?? []) };
}

const raw = Buffer.from(Uint32Array.of(1, 0, 8, 2).buffer);
/** A zstd frame with one stored block. */
const zstd = (bytes) =>
  Buffer.concat([
    Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, bytes.length, (bytes.length << 3) | 1, bytes.length >> 5, 0]),
    bytes,
  ]);
const base64 = (bytes, compression = '') =>
  `<layer name="ground"><data encoding="base64" compression="${compression}">\n ${bytes.toString('base64')}\n</data></layer>`;
const json = (layer, rest = {}) => ({
  ...{ type: 'map', width: 2, height: 2, tilewidth: 16, tileheight: 16 },
  tilesets: [{ firstgid: 1, name: 'tiles', tilewidth: 16, tileheight: 16, image: 'tiles.png' }],
  layers: [{ type: 'tilelayer', name: 'ground', ...layer }],
  ...rest,
});

test.each([
  ['CSV', tmx(csvLayer('\n1,0,\n8,2\n'))],
  ['XML elements', tmx('<layer><data><tile gid="1"/><tile/><tile gid="8"/><tile gid="2"/></data></layer>')],
  ['base64', tmx(base64(raw))],
  ['zlib', tmx(base64(deflateSync(raw), 'zlib'))],
  ['gzip', tmx(base64(gzipSync(raw), 'gzip'))],
  ['zstd', tmx(base64(zstd(raw), 'zstd'))],
  ['a JSON list', json({ data: [1, 2 ** 31, 8, 2] })],
  ['JSON and zlib', json({ encoding: 'base64', compression: 'zlib', data: deflateSync(raw).toString('base64') })],
])('tiles stored as %s', async (_name, text) =>
  expect((await open(text)).cells()).toEqual(['0,0,0', '0,1,7', '1,1,1']),
);

test('an infinite map has chunks at negative cells', async () => {
  const body =
    '<layer><data encoding="csv"><chunk x="-33" y="-1" width="2" height="2">1,2,0,3</chunk></data></layer><layer><data encoding="csv"/></layer>';
  const { cells } = await open(tmx(body, { attributes: 'width="1" height="1" infinite="1"' }));
  expect([cells(0), cells(1)]).toEqual([['-33,-1,0', '-32,-1,1', '-32,0,2'], []]);
});

test.each([
  ['right-down', '0123'],
  ['right-up', '2301'],
  ['left-down', '1032'],
  ['left-up', '3210'],
])('render order %s', async (order, expected) => {
  const { game, world } = await open(
    tmx(csvLayer('1,2,3,4'), { attributes: `width="2" height="2" renderorder="${order}"` }),
  );
  game.tick();
  expect(
    readDrawList(world)
      .quads.map(({ region }) => region.x / 16)
      .join(''),
  ).toBe(expected);
});

test("a hexagon's two rotation bits are 60 and 120 degrees clockwise", async () => {
  const { world, map } = await open(
    tmx(csvLayer([2, 1, 3, 0].map((bits) => bits * 2 ** 28 + 1).join()), {
      attributes: 'width="2" height="2" orientation="hexagonal" hexsidelength="8"',
    }),
  );
  expect(getTiles(world, map, 0).map(({ rotation }) => (rotation * 180) / Math.PI)).toEqual(near([300, 240, 180, 0]));
});

test('an external image collection has gaps, sub-rectangles, an offset, and can be fitted to the grid', async () => {
  const tileset = (extra) => `<tileset name="props" tilewidth="40" tileheight="20" ${extra}><tileoffset x="2" y="4"/>
    <tile id="7" class="tree" x="10" y="5" width="32" height="8"><image source="../art/tree.png"/></tile></tileset>`;
  const boundsWith = async (extra) => {
    const text = tmx(csvLayer('0,0,17,0'), { tileset: '<tileset firstgid="10" source="sets/props.tsx"/>' });
    const { game, world, map } = await open(text, { 'sets/props.tsx': tileset(extra), 'art/tree.png': png(50, 20) });
    game.tick();
    expect(getTile(world, map, 0, 0, 1)).toMatchObject({ index: 7, type: 'tree' });
    return readDrawList(world).quads[0].bounds;
  };
  expect(await boundsWith('')).toEqual({ left: 2, right: 34, bottom: -36, top: -28 });
  expect(await boundsWith('tilerendersize="grid"')).toEqual({ left: 1, right: 17, bottom: -40, top: -24 });
  expect(await boundsWith('tilerendersize="grid" fillmode="preserve-aspect-fit"')).toEqual({
    left: 1,
    right: 17,
    bottom: -28,
    top: -24,
  });
});

test('groups pass their settings down, and layers are one apart in z around the first objects', async () => {
  const { asset } = await open(
    tmx(`<group name="sky" offsetx="5" opacity="0.5" parallaxx="0.5" tintcolor="#80ff0000" visible="0">
      <imagelayer name="moon" offsetx="1" offsety="2" opacity="0.5" parallaxx="0.5" mode="add" repeaty="1"><image source="tiles.png"/></imagelayer></group>
      <objectgroup name="things"/>${csvLayer('0,0,0,0', 'name="roof"')}
      ${csvLayer('0,0,0,0', 'name="walls"', '<properties><property name="z" type="int" value="-9"/><property name="solid" type="bool" value="true"/></properties>')}`),
  );
  expect(asset.layer('sky/moon')).toMatchObject({
    offset: [6, -2],
    opacity: 0.25,
    parallax: [0.25, 1],
    visible: false,
    blend: 'add',
    repeatY: true,
    tint: { r: 1, g: 0, a: 128 / 255 },
  });
  expect([asset.layers.map(({ z }) => z), asset.layer('walls').collision]).toEqual([[-1, 0, 1, -9], 'cells']);
});

test('properties of every type are the same from XML and JSON', async () => {
  const expected = {
    n: -3,
    on: true,
    note: 'a\nb',
    glow: '#ff880080',
    unset: null,
    door: 7,
    stats: { hp: 1.5, aura: { hue: '#010203ff' } },
    loot: [1, 'gem'],
  };
  const { asset } = await open(
    tmx(`<properties><property name="n" type="int" value="-3"/><property name="on" type="bool" value="true"/><property name="note">a\nb</property>
      <property name="glow" type="color" value="#80ff8800"/><property name="unset" type="color" value=""/><property name="door" type="object" value="7"/>
      <property name="stats" type="class"><properties><property name="hp" type="float" value="1.5"/>
        <property name="aura" type="class"><properties><property name="hue" type="color" value="#ff010203"/></properties></property></properties></property>
      <property name="loot" type="list"><item type="int" value="1"/><item value="gem"/></property></properties>`),
  );
  const properties = [
    ['n', 'int', -3],
    ['on', 'bool', true],
    ['note', 'string', 'a\nb'],
    ['glow', 'color', '#80ff8800'],
    ['unset', 'color', ''],
    ['door', 'object', 7],
    ['stats', 'class', { hp: 1.5, aura: { hue: '#ff010203' } }],
    [
      'loot',
      'list',
      [
        { type: 'int', value: 1 },
        { type: 'string', value: 'gem' },
      ],
    ],
  ].map(([name, type, value]) => ({ name, type, value }));
  expect([asset.properties, (await open(json({ data: [0, 0, 0, 0] }, { properties }))).asset.properties]).toEqual([
    expected,
    expected,
  ]);
});

test('objects are given by their centres, with y up', async () => {
  const { objects } = await open(
    tmx(`<objectgroup draworder="index"><object id="1" x="10" y="20" width="8" height="4"/><object x="10" y="20" width="8" height="4" rotation="90"><ellipse/></object>
      <object x="10" y="20"><polyline points="0,0 5,-5"/></object><object x="10" y="20"><point/></object>
      <object gid="${2 ** 31 + 2}" x="10" y="20" width="32" height="16"/><object x="0" y="0" width="10" height="10"><text>&lt;b&gt;</text></object></objectgroup>`),
  );
  expect(objects).toEqual(
    near([
      { id: 1, shape: 'rectangle', x: 14, y: -22 },
      { shape: 'ellipse', x: 8, y: -24, rotation: -Math.PI / 2 },
      {
        shape: 'polyline',
        x: 10,
        y: -20,
        points: [
          [0, 0],
          [5, 5],
        ],
      },
      { shape: 'point', x: 10, y: -20 },
      { x: 26, y: -12, width: 32, flipX: true, flipY: false },
      { text: '<b>' },
    ]),
  );
});

test("an isometric object lies along the tiles' axes", async () => {
  const text = tmx('<objectgroup><object x="16" y="0" width="16" height="16"/></objectgroup>', {
    attributes: 'width="2" height="2" orientation="isometric"',
  });
  const [object] = (await open(text.replace('tilewidth="16"', 'tilewidth="32"'))).objects;
  expect(object).toEqual(
    near({
      shape: 'polygon',
      x: 48,
      y: -16,
      points: [
        [0, 8],
        [16, 0],
        [0, -8],
        [-16, 0],
      ],
    }),
  );
});

test('an object takes what it lacks from its template, whose tile is from its own tileset', async () => {
  const { objects } = await open(
    tmx(
      '<objectgroup><object id="3" template="t/lamp.tx" x="0" y="16" name="porch"><properties><property name="b" value="own"/></properties></object></objectgroup>',
    ),
    {
      't/lamp.tx': `<template><tileset firstgid="1" source="lamps.tsx"/><object name="lamp" gid="1" width="10" height="6">
        <properties><property name="a" value="template"/><property name="b" value="template"/></properties></object></template>`,
      't/lamps.tsx':
        '<tileset name="lamps" tilewidth="5" tileheight="3" objectalignment="center"><image source="lamps.png"/><tile id="0" type="light"><properties><property name="c" value="tile"/></properties></tile></tileset>',
      't/lamps.png': png(5, 3),
    },
  );
  expect(objects).toMatchObject([
    {
      id: 3,
      name: 'porch',
      type: 'light',
      x: 0,
      y: -16,
      width: 10,
      image: { width: 5 },
      properties: { a: 'template', b: 'own', c: 'tile' },
    },
  ]);
});

describe('spawnObjects', () => {
  const text = (radius) =>
    tmx(
      `<objectgroup name="things" offsetx="100" opacity="0.5" draworder="index"><object id="1" gid="3" x="0" y="16"/><object id="2" type="constructor"/>
      <object id="3" type="wall" x="0" y="0" width="40" height="10"><capsule/></object>
      <object id="4" type="lamp" x="5" y="6"><point/><properties><property name="radius" ${radius}/><property name="color" type="color" value="#ff00ff00"/></properties></object></objectgroup>`,
      {
        tileset:
          '<tile id="2"><animation><frame tileid="2" duration="100"/><frame tileid="3" duration="100"/></animation></tile>',
      },
    );
  const prefabs = {
    wall: (object) => [CollisionObject({ shape: objectShape(object) })],
    lamp: withProperties({ radius: 10, power: 2, color: field.color('#fff') }, (properties) => [Light(properties)]),
  };

  test('builds entities from a table, and sprites for pictures', async () => {
    const { world, map } = await open(text('type="int" value="50"'));
    world.set(map, Transform, { y: 1000 });
    const [picture, wall, lamp, ...others] = spawnObjects(world, map, prefabs);
    expect([world.get(picture, Sprite).alpha, world.has(picture, Flipbook), others]).toEqual([0.5, true, []]);
    expect([overlapPoint(world, [139, 995]), overlapPoint(world, [139, 999])]).toEqual([[wall], []]);
    expect([worldPose(world, lamp), world.get(lamp, Light)]).toMatchObject([
      { x: 105, y: 994 },
      { radius: 50, power: 2, color: { r: 0, g: 1 } },
    ]);
  });

  test('names an object whose property has the wrong type, and spawns none', async () => {
    const { world, map } = await open(text('value="wide"'));
    expect(() => spawnObjects(world, map, prefabs)).toThrow(
      gloamError(
        'invalid-field',
        'map.tmx: layer "things": lamp 4: properties.radius must be a finite number, but is "wide"',
      ),
    );
    expect(world.query().length).toBe(1);
  });
});

test('a world places listed maps and those that match a pattern', async () => {
  const map = tmx('');
  const { levels } = await load({
    'land.world': {
      type: 'world',
      maps: [{ fileName: 'town.tmx', x: 5, y: 9 }],
      patterns: [{ regexp: 'f-(\\d+)-(\\d+)\\.tmx', multiplierX: 32, multiplierY: 32, offsetX: -1 }],
    },
    ...{ 'town.tmx': map, 'f-2-1.tmx': map, 'tiles.png': TILES },
  });
  expect(levels).toMatchObject([
    { name: 'town', x: 5, y: -9, map: expect.any(MapAsset) },
    { name: 'f-2-1', x: 63, y: -32 },
  ]);
});

test.each([
  [
    'a tile outside its tileset',
    tmx(csvLayer('1,1,9,1')),
    'asset-invalid',
    'map.tmx: layer "ground": cell (0, 1): tile 9 would be number 8 of tileset "tiles"',
  ],
  ['too few cells', tmx(csvLayer('1,1,1')), 'asset-invalid', 'holds 3 cells, but its size calls for 4'],
  ['a word among the cells', tmx(csvLayer('1,x,1,1')), 'asset-invalid', 'entry 2 of its data is "x"'],
  [
    'cut compressed data',
    tmx(base64(deflateSync(raw).subarray(0, 9), 'zlib')),
    'asset-invalid',
    /layer "ground".*truncated/,
  ],
  ['a zlib bomb', tmx(base64(deflateSync(Buffer.alloc(1e7)), 'zlib')), 'asset-invalid', 'more than the 4 cells'],
  [
    'a zstd header that asks for a gigabyte',
    tmx(base64(Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 20 << 3, 1, 0, 0]), 'zstd')),
    'limit-exceeded',
    'zstd',
  ],
  ['cut XML', tmx('').slice(0, -4), 'asset-invalid', /XML is broken or truncated.*line \d/],
  ['cut JSON', JSON.stringify(json({})).slice(0, -4), 'asset-invalid', 'truncated'],
  [
    'a bad attribute',
    tmx(csvLayer('', 'name="ground" opacity="half"')),
    'asset-invalid',
    'layer "ground": opacity must be number, but is "half"',
  ],
  [
    'a huge size',
    tmx(csvLayer(''), { attributes: 'width="100000" height="100000"' }),
    'limit-exceeded',
    'limit of 67108864',
  ],
  ['endless groups', tmx('<group>'.repeat(100) + '</group>'.repeat(100)), 'limit-exceeded', 'nested more than 64'],
  [
    'itself as its tileset',
    tmx('', { tileset: '<tileset firstgid="1" source="map.tmx"/>' }),
    'asset-invalid',
    'it is a Tiled map, but a Tiled tileset is needed',
  ],
  [
    'a missing tileset',
    tmx('', { tileset: '<tileset firstgid="1" source="gone.tsx"/>' }),
    'asset-missing',
    'map.tmx: gone.tsx: there is no such file',
  ],
  [
    'an unknown orientation',
    tmx('', { attributes: 'width="1" height="1" orientation="triangular"' }),
    'unsupported',
    '"triangular"',
  ],
])('a map with %s is refused with its place and cause', (_name, text, code, message) =>
  expect(open(text)).rejects.toEqual(gloamError(code, message)),
);
