import {
  Camera,
  cellToWorld,
  CollisionObject,
  loadSnapshot,
  objectShape,
  overlapPoint,
  saveSnapshot,
  setTile,
  spawnObjects,
  Tilemap,
  tilemapBounds,
  worldToCell,
} from 'gloam';
import { readDrawList } from 'gloam/testing';
import { csvLayer, gameWith, load, png, TILES, tmx } from '../support/files.ts';
import { fc, gloamError } from '../support/helpers.ts';

async function open(text, image = TILES) {
  const { game, world, assets } = gameWith({ 'm.tmx': text, 'tiles.png': image });
  const map = await assets.load('m.tmx');
  const level = world.spawn(Tilemap({ map }));
  world.spawn(Camera());
  const quads = () => (game.step(1 / 60), readDrawList(world).quads);
  const isSolid = (x, y) => (game.tick(), overlapPoint(world, [x, y]).length > 0);
  return { game, world, map, level, quads, isSolid };
}
const SOLID = '<properties><property name="solid" type="bool" value="true"/></properties>';
const drawnOn = (shape) => `<tile id="0"><objectgroup>${shape}</objectgroup></tile>`;

describe('an oblique map', () => {
  const oblique = (body, skew = 'skewx="8" skewy="-4"') =>
    open(tmx(body, { attributes: `width="2" height="2" orientation="oblique" ${skew}` }));

  // The corner of the grid at (column, row) is map pixel (16 column + 8 row, 16 row - 4 column).
  test("stands each tile, unskewed, on its cell's bottom left corner", async () => {
    const { quads } = await oblique(csvLayer('0,1,1,0'));
    expect(quads().map(({ bounds }) => bounds)).toMatchObject([
      { left: 24, bottom: -12, right: 40, top: 4 },
      { left: 16, bottom: -32, right: 32, top: -16 },
    ]);
  });

  test('has bounds that hold all its cells', async () => {
    const { world, level } = await oblique('', 'skewx="-8" skewy="-4"');
    expect(tilemapBounds(world, level)).toEqual({ left: -16, bottom: -32, right: 32, top: 8 });
  });

  test('finds the cell of any point', async () => {
    const { world, level } = await oblique('');
    expect(cellToWorld(world, level, 1, 0)).toEqual([28, -2]);
    const [whole, part] = [fc.integer({ min: -50, max: 50 }), fc.integer({ min: 1, max: 99 })];
    fc.assert(
      fc.property(whole, whole, part, part, (column, row, across, down) => {
        const [u, v] = [column + across / 100, row + down / 100];
        expect(worldToCell(world, level, [16 * u + 8 * v, 4 * u - 16 * v])).toEqual([column, row]);
      }),
    );
  });

  test('collides by its slanted cells, through edits and a snapshot', async () => {
    const { game, world, level, isSolid } = await oblique(csvLayer('0,0,0,0', 'name="g"', SOLID));
    setTile(world, level, 'g', 0, 0, 0);
    await loadSnapshot(game.world, await saveSnapshot(game.world));
    const corners = { topRight: [15, 3], bottomRight: [23, -11.5], besideLeft: [2, -14], besideRight: [22, 0] };
    const solid = Object.keys(corners).filter((name) => isSolid(...corners[name]));
    expect(solid).toEqual(['topRight', 'bottomRight']);
  });

  test('slants the outlines of objects, and only moves their pictures', async () => {
    const place = 'x="16" y="16" width="16" height="16"';
    const { map } = await oblique(`<objectgroup name="o"><object ${place}/><object gid="1" ${place}/></objectgroup>`);
    const [area, picture] = map.layer('o').objects;
    expect(area.points.map(([x, y]) => `${area.x + x} ${area.y + y}`).sort()).toEqual([
      '24 -12',
      '32 -28',
      '40 -8',
      '48 -24',
    ]);
    expect(picture).toMatchObject({ shape: 'rectangle', x: 32, y: -4 });
  });

  test('with no area is refused', () =>
    expect(oblique('', 'skewx="16" skewy="16"')).rejects.toEqual(gloamError('asset-invalid', 'no area')));
});

test.each([
  ['y', 'tilewidth="55" tileheight="57" hexsidelength="29"', [108, -86]],
  ['x', 'tilewidth="57" tileheight="55" hexsidelength="29"', [86, -108]],
  ['y', 'tilewidth="56" tileheight="58" hexsidelength="29"', [112, -86]],
])('odd hexagons on axis %s, %s, lie as far apart as in Tiled', async (axis, size, apart) => {
  const { world, level } = await open(
    `<map orientation="hexagonal" staggeraxis="${axis}" width="3" height="3" ${size}/>`,
  );
  const [first, last] = [0, 2].map((cell) => cellToWorld(world, level, cell, cell));
  expect([last[0] - first[0], last[1] - first[1]]).toEqual(apart);
});

test('shapes on an isometric tileset grid lie on the diamond at the foot of the picture', async () => {
  // The square covers the quarter of the cell at its top corner: a diamond from (16, 16) down to (16, 24) in the picture.
  const tileset = `<tileset firstgid="1" tilewidth="32" tileheight="32"><grid orientation="isometric" width="32" height="16"/>
    <image source="tiles.png"/>${drawnOn('<object x="0" y="0" width="8" height="8"/>')}</tileset>`;
  const { map } = await open(tmx('', { tileset }));
  const [{ points }] = map.sources[0].tile(0).shapes;
  expect(points.map(([x, y]) => `${x + 16} ${16 - y}`).sort()).toEqual(['16 16', '16 24', '24 20', '8 20']);
});

test("a tile object collides by its tile's shapes, sized and flipped as it is", async () => {
  const tileset = drawnOn('<object x="0" y="12" width="4" height="4"/><object x="0" y="0" width="2" height="2"/>');
  const body = `<objectgroup><object type="tree" gid="${2 ** 31 + 1}" x="0" y="32" width="32" height="32"/></objectgroup>`;
  const { world, level, isSolid } = await open(tmx(body, { tileset }));
  spawnObjects(world, level, { tree: (object) => [CollisionObject({ type: 'static', shape: objectShape(object) })] });
  const points = { trunk: [25, -25], nest: [29, -3], middle: [16, -16], unflipped: [4, -28] };
  expect(Object.keys(points).filter((name) => isSolid(...points[name]))).toEqual(['trunk', 'nest']);
});

test.each([
  ['widened', 48],
  ['narrowed', 16],
])('tiles keep their pictures in an image that has been %s', async (_, width) => {
  const tileset =
    '<tileset firstgid="1" tilewidth="16" tileheight="16"><image source="tiles.png" width="32"/></tileset>';
  const { quads } = await open(tmx(csvLayer('3,0,0,0'), { tileset }), png(width, 32));
  expect(quads()[0].region).toMatchObject({ x: 0, y: 16 });
});

describe('Wang sets', () => {
  const tsx = (body) => `<tileset tilewidth="16" tileheight="16"><image source="tiles.png"/>${body}</tileset>`;
  const setsOf = async (tileset) => (await load({ 't.tsx': tileset, 'tiles.png': TILES })).wangSets;
  const corners = { kind: 'corner', terrains: [{ name: 'sand' }, { name: 'sea' }] };
  const shore = { index: 2, terrains: [-1, 1, -1, 0, -1, 0, -1, 0] };

  test('are the same from XML and JSON', async () => {
    const [set] = await setsOf(
      tsx(`<transformations hflip="1" vflip="0" rotate="0"/><tile id="2" probability="0.25"/>
        <wangsets><wangset name="Coast" type="corner"><wangcolor name="sand" color="#FFCC00"/>
        <wangcolor name="sea" color="#0000ff" probability="2"/><wangtile tileid="2" wangid="0,2,0,1,0,1,0,1"/></wangset></wangsets>`),
    );
    expect(set).toMatchObject({ ...corners, name: 'Coast', tiles: [{ ...shore, probability: 0.25 }] });
    expect(set.transformations).toEqual({ flipX: true, flipY: false, rotate: false });
    const colors = [
      { name: 'sand', color: '#ffcc00' },
      { name: 'sea', color: '#0000ff', probability: 2 },
    ];
    const json = {
      ...{ type: 'tileset', tilewidth: 16, tileheight: 16, image: 'tiles.png', transformations: { hflip: true } },
      tiles: [{ id: 2, probability: 0.25 }],
      wangsets: [
        { name: 'Coast', type: 'corner', colors, wangtiles: [{ tileid: 2, wangid: [0, 2, 0, 1, 0, 1, 0, 1] }] },
      ],
    };
    expect(await setsOf(json)).toEqual([set]);
  });

  test.each([
    '<wangsets><wangset><wangcornercolor name="sand"/><wangcornercolor name="sea"/><wangtile tileid="2" wangid="0x10101020"/></wangset></wangsets>',
    '<terraintypes><terrain name="sand"/><terrain name="sea"/></terraintypes><tile id="2" terrain="0,1,0,0"/>',
  ])('are read from the forms before Tiled 1.5', async (body) =>
    expect(await setsOf(tsx(body))).toMatchObject([{ ...corners, tiles: [shore] }]),
  );

  test('with a colour that they lack are refused', () =>
    expect(
      setsOf(tsx('<wangsets><wangset name="A"><wangtile tileid="0" wangid="0,1,0,0,0,0,0,0"/></wangset></wangsets>')),
    ).rejects.toThrow('Wang set "A": tile 0 has a colour that is not in the set.'));
});
