import {
  Camera,
  createGame,
  createMap,
  createTileSource,
  Random,
  setTile,
  Tilemap,
  Transform,
  type AssetStore,
  type MapAsset,
} from 'gloam';
import { mount } from 'gloam/browser';
import { DT, HEIGHT, WIDTH, type Setup } from './contender.ts';
import { startPhaser } from './phaser.ts';

const CELLS = 1024;
const TILE = 16;
const SHEET = 8;
/** The share of each layer's cells that hold a tile. */
const LAYERS = { ground: 1, detail: 0.5, top: 0.25 };
/** The view starts at this cell and pans two pixels a frame. */
const START = 500;

/** The map, in the form of Tiled's JSON. */
function mapData() {
  const random = new Random(1);
  const layers = Object.entries(LAYERS).map(([name, share], layer) => ({
    ...{ name, type: 'tilelayer', x: 0, y: 0, width: CELLS, height: CELLS, opacity: 1, visible: true },
    data: Array.from({ length: CELLS * CELLS }, () =>
      random.next() < share ? 1 + layer * 16 + random.integer(0, 15) : 0,
    ),
  }));
  const size = { tilewidth: TILE, tileheight: TILE };
  const tileset = {
    firstgid: 1,
    name: 'tiles',
    image: 'tiles.png',
    imagewidth: SHEET * TILE,
    imageheight: SHEET * TILE,
    margin: 0,
    spacing: 0,
    ...size,
  };
  return {
    type: 'map',
    orientation: 'orthogonal',
    width: CELLS,
    height: CELLS,
    ...size,
    tilesets: [tileset],
    layers,
  };
}

function sheet(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: SHEET * TILE, height: SHEET * TILE });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  for (let index = 0; index < SHEET * SHEET; index++) {
    const inset = (index >> 4) * 3;
    context.fillStyle = `hsl(${index * 47} 60% 50%)`;
    context.fillRect(
      (index % SHEET) * TILE + inset,
      Math.floor(index / SHEET) * TILE + inset,
      TILE - 2 * inset,
      TILE - 2 * inset,
    );
  }
  return canvas;
}

/** Like Phaser, it starts from numbers in memory. */
export const gloam = gloamWith(async (assets) => {
  const source = createTileSource(await assets.load('tiles.png'), { tileWidth: TILE, tileHeight: TILE });
  const rowsOf = (gids: number[]): number[][] =>
    Array.from({ length: CELLS }, (_, row) => gids.slice(row * CELLS, (row + 1) * CELLS).map((gid) => gid - 1));
  const layers = Object.fromEntries(mapData().layers.map(({ name, data }) => [name, rowsOf(data)]));
  return async () => createMap({ source, layers });
});

/** This one also reads and checks 8 MB of JSON. */
export const gloamFromFile = gloamWith(async (assets, files) => {
  files['map.tmj'] = new TextEncoder().encode(JSON.stringify(mapData()));
  return () => assets.load('map.tmj');
});

function gloamWith(
  prepare: (assets: AssetStore, files: Record<string, Uint8Array>) => Promise<() => Promise<MapAsset>>,
): Setup {
  return async () => {
    const files: Record<string, Uint8Array> = {
      'tiles.png': new Uint8Array(await (await fetch(sheet().toDataURL())).arrayBuffer()),
    };
    const game = createGame({
      width: WIDTH,
      height: HEIGHT,
      filtering: 'nearest',
      assets: { read: (path) => files[path] },
    });
    const { canvas, frame } = await mount(game, document.body, { run: false });
    const { world } = game;
    const makeMap = await prepare(game.assets, files);
    return async () => {
      const tilemap = world.spawn(Tilemap({ map: await makeMap() }));
      const camera = world.spawn(Camera(), Transform({ y: -START * TILE - HEIGHT / 2 }));
      let pan = 0;
      return {
        canvas,
        frame() {
          world.set(camera, Transform, { x: START * TILE + WIDTH / 2 + (pan += 2) });
          frame(DT);
        },
        edit: () => setTile(world, tilemap, 'ground', START + (pan >> 4) + 10, START + 10, (pan >> 1) % 16),
      };
    };
  };
}

export const phaser: Setup = async () => {
  const { Tilemaps } = await import('phaser');
  const { scene, canvas, step } = await startPhaser({ pixelArt: true });
  const data = mapData();
  scene.textures.addCanvas('tiles', sheet());
  return () => {
    scene.cache.tilemap.add('map', {
      format: Tilemaps.Formats.TILED_JSON,
      data,
    });
    // insertNull saves Phaser a tile object for each empty cell.
    const map = scene.make.tilemap({ key: 'map', insertNull: true });
    scene.cache.tilemap.remove('map');
    const tileset = map.addTilesetImage('tiles') as Phaser.Tilemaps.Tileset;
    const [ground] = Object.keys(LAYERS).map(
      (name) => map.createLayer(name, tileset, 0, 0, true) as Phaser.Tilemaps.TilemapGPULayer,
    );
    let pan = 0;
    return {
      canvas,
      frame() {
        scene.cameras.main.setScroll(START * TILE + (pan += 2), START * TILE);
        step();
      },
      edit() {
        ground.putTileAt(1 + ((pan >> 1) % 16), START + (pan >> 4) + 10, START + 10, false);
        ground.generateLayerDataTexture();
      },
    };
  };
};
