import { color, picture, useBrowser, worstDifference } from '../support/browser.ts';
import { csvLayer, png, serveFiles, tmx } from '../support/files.ts';

const openPage = useBrowser({ keepsPage: true });

test.each(['nearest', 'linear'])(
  'no seam or bleeding shows under %s filtering, at any zoom or sub-pixel pan',
  async (filtering) => {
    const page = await openPage();
    const shots = await page.evaluate(async (filtering) => {
      const { world, shot } = await G.open({ width: 120, height: 90, filtering });
      // A translucent tile among red ones: a gap shows as black, an overlap as brighter, and bleeding as red.
      const image = G.paint(48, 48, (x, y) => (x >> 4 === 1 && y >> 4 === 1 ? [0, 255, 0, 128] : [255, 0, 0]));
      const source = G.createTileSource(image, { tileWidth: 16, tileHeight: 16 });
      const map = world.spawn(G.Tilemap({ map: G.createMap({ source, layers: { ground: [] } }) }));
      for (let i = 0; i < 1600; i++)
        G.setTile(world, map, 0, 6240 + (i % 40), Math.floor(i / 40), {
          index: 4,
          rotation: (i % 7) * (Math.PI / 2),
          flipX: i % 3 === 0,
        });
      const camera = world.spawn(G.Camera());
      return [0.75, 1.37, 2.5].flatMap((zoom) =>
        [0, 0.1, 0.25, 1 / 3, 0.5, 0.77, 70.9].map((pan) => {
          world.set(camera, G.Camera, { zoom });
          world.set(camera, G.Transform, { x: 100_100 + pan, y: -300 - pan / 2 });
          return shot();
        }),
      );
    }, filtering);
    for (const shot of shots) expect([...new Set(picture(shot).pixels().map(String))]).toEqual(['0,128,0']);
  },
);

test("Tiled's eight orientations come out as its reference describes, cached or y-sorted", async () => {
  const texel = (x, y) => [x * 16, y * 16, 255];
  const gids = Array.from({ length: 8 }, (_, bits) => bits * 2 ** 29 + 1);
  const files = {
    'map.tmx': tmx(csvLayer(gids.join()), { attributes: 'width="8" height="1"' }),
    'tiles.png': png(16, 16, texel),
  };
  const page = await openPage(undefined, {}, serveFiles(files));
  const shots = await page.evaluate(async () => {
    const { game, world, shot } = await G.open({ width: 128, height: 16, assets: 'mem' });
    const map = world.spawn(G.Tilemap({ map: await game.assets.load('map.tmx') }), G.Transform({ x: -64, y: 8 }));
    return [shot(), G.setLayer(world, map, 0, { ySort: true }) ?? shot()];
  });
  // The diagonal flip is done first, so it is undone last.
  const expected = Array.from({ length: 128 * 16 }, (_, i) => {
    const [bits, x, y] = [(i % 128) >> 4, i % 16, i >> 7];
    const [u, v] = [bits & 4 ? 15 - x : x, bits & 2 ? 15 - y : y];
    return bits & 1 ? texel(v, u) : texel(u, v);
  });
  for (const shot of shots) expect(picture(shot).pixels()).toEqual(expected);
});

test('a turned, scaled map draws the same whether it is cached or y-sorted, and shows edits', async () => {
  const page = await openPage();
  const [before, cached, sorted] = await page.evaluate(async () => {
    const { world, shot } = await G.open({ width: 64, height: 64, filtering: 'nearest' });
    const source = G.createTileSource(
      G.paint(8, 4, (x, y) => [x * 32, y * 64, 99]),
      { tileWidth: 4, tileHeight: 4 },
    );
    const place = G.Transform({ rotation: Math.PI / 2, scaleX: 2, scaleY: -3 });
    const map = world.spawn(
      G.Tilemap({
        map: G.createMap({
          source,
          layers: {
            ground: [
              [0, 1, 0],
              [1, -1, 1],
            ],
          },
        }),
      }),
      place,
    );
    const first = shot();
    G.setTile(world, map, 0, 1, 1, { index: 0, rotation: Math.PI / 2, flipY: true });
    G.setTile(world, map, 0, 0, 0, undefined);
    return [first, shot(), G.setLayer(world, map, 0, { ySort: true }) ?? shot()];
  });
  expect(worstDifference(picture(cached), picture(sorted))).toBe(0);
  // Cell (0, 0) covers world x from -12 to 0 and y from 0 to 8.
  expect([before, cached].map((shot) => [picture(shot).rgb(26, 28)[2], picture(shot).rgb(14, 20)[2]])).toEqual([
    [99, 0],
    [0, 99],
  ]);
});

test('a transparent colour, a group and a repeating image layer are drawn', async () => {
  const body = `<imagelayer name="sky" repeatx="1" offsetx="1"><image source="sky.png"/></imagelayer>
    <group opacity="0.5" tintcolor="#ff0000" offsety="16">${csvLayer('1,1,0,0', 'name="ground"')}</group>`;
  const files = {
    'map.tmx': tmx(body).replace('source="tiles.png"', 'source="tiles.png" trans="ff00ff"'),
    'tiles.png': png(16, 16, (x) => (x < 8 ? [255, 0, 255] : [200, 200, 200])),
    'sky.png': png(2, 4, (x) => [0, 0, x ? 250 : 50]),
  };
  const page = await openPage(undefined, {}, serveFiles(files));
  const { rgb } = picture(
    await page.evaluate(async () => {
      const { game, world, shot } = await G.open({ width: 32, height: 32, assets: 'mem' });
      world.spawn(G.Tilemap({ map: await game.assets.load('map.tmx') }), G.Transform({ x: -16, y: 16 }));
      return shot();
    }),
  );
  expect([rgb(0, 0), rgb(31, 3), rgb(0, 4), rgb(2, 20), rgb(10, 20)]).toEqual([
    [0, 0, 250],
    [0, 0, 50],
    [0, 0, 0],
    [0, 0, 0],
    color(100, 0, 0),
  ]);
});
