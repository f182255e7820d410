import { Camera, createGame, createMap, Random, setLayer, setTile, Tilemap, Transform } from 'gloam';
import { createTestTiles, readDrawList } from 'gloam/testing';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { TileQuadWriter } from '../../src/tilemap/tile-quads.ts';

function start(ySort) {
  const game = createGame({ width: 64, height: 48 });
  const { world } = game;
  const trees = Array.from({ length: 40 }, (_, row) =>
    Array.from({ length: 40 }, (_, column) => (row * 7 + column) % 3),
  );
  const map = world.spawn(Tilemap({ map: createMap({ source: createTestTiles({ tiles: {} }), layers: { trees } }) }));
  setLayer(world, map, 'trees', { ySort });
  return { game, world, map, camera: world.spawn(Camera(), Transform({ x: 100, y: -100 })) };
}

function tilesInView(world) {
  const { quads, view } = readDrawList(world);
  const isInView = ({ left, right, bottom, top }) =>
    left < view.right && right > view.left && bottom < view.top && top > view.bottom;
  return quads
    .filter(({ bounds }) =>
      isInView(Object.fromEntries(Object.entries(bounds).map(([side, at]) => [side, +at.toFixed(2)]))),
    )
    .map(({ region, bounds, alpha }) =>
      [region.x, alpha, ...Object.values(bounds).map((at) => Math.round(at * 8))].join(),
    )
    .sort();
}

test('a y-sorted layer shows the tiles that any other would, from the top down, through pans, edits and changes', () => {
  const random = new Random(5);
  const both = [start(true), start(false)];
  for (let frame = 0; frame < 60; frame++) {
    const [x, y, tile] = [random.integer(60, 200), random.integer(-200, -60), random.integer(0, 3)];
    const act = random.pick([
      ({ world, camera }) => world.set(camera, Transform, { x, y }),
      ({ world, camera, map }) => {
        const place = world.get(camera, Transform);
        setTile(world, map, 'trees', Math.floor(place.x / 16), Math.floor(-place.y / 16), tile);
      },
      ({ world, map }) => world.set(map, Transform, { x: tile, scaleX: 1 + (tile % 2), scaleY: 1 + (x % 2) }),
      ({ world, map }) => world.set(map, Tilemap, { alpha: (tile + 1) / 4 }),
    ]);
    for (const one of both) {
      act(one);
      one.game.tick();
    }
    const heights = readDrawList(both[0].world).quads.map((quad) => quad.y);
    expect({ frame, tiles: tilesInView(both[0].world), heights }).toEqual({
      frame,
      tiles: tilesInView(both[1].world),
      heights: heights.toSorted((a, b) => b - a),
    });
  }
});

test('a y-sorted layer is not packed again while the camera pans a little, and has one look for each kind of tile', () => {
  const { game, world, camera } = start(true);
  game.tick();
  const write = jest.spyOn(TileQuadWriter.prototype, 'write');
  for (let x = 100; x < 130; x++) {
    world.set(camera, Transform, { x });
    game.tick();
  }
  const { looks } = world.resource(FrameDrawing).lists[0].quads;
  expect({ packed: write.mock.calls.length, looks: looks.end - looks.room }).toEqual({ packed: 0, looks: 3 });
  write.mockRestore();
});
