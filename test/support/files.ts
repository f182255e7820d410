import { createGame } from 'gloam';
import { PNG } from 'pngjs';

/** A PNG from a function of x and y that gives [r, g, b] or [r, g, b, a]. */
export function png(width, height, colorAt = () => [255, 255, 255]) {
  const image = new PNG({ width, height });
  for (let i = 0; i < width * height; i++)
    image.data.set([...colorAt(i % width, Math.floor(i / width)), 255].slice(0, 4), i * 4);
  return PNG.sync.write(image);
}

export function toBytes(content) {
  return ArrayBuffer.isView(content)
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
}

/** A game whose assets are these files: bytes, text, or data to write as JSON. */
export function gameWith(files, options = {}) {
  const reads = [];
  const read = (path) => (reads.push(path) && Object.hasOwn(files, path) ? toBytes(files[path]) : undefined);
  const game = createGame({ ...options, assets: { read, list: () => Object.keys(files) } });
  return { game, world: game.world, assets: game.assets, reads };
}

export const load = (files, path = Object.keys(files)[0]) => gameWith(files).assets.load(path);

/** Serves files to a browser page under `mem/`. */
export function serveFiles(files) {
  return (page) =>
    page.route('**/mem/**', (route) => {
      const content = files[decodeURIComponent(route.request().url().split('/mem/')[1])];
      return route.fulfill(content ? { body: Buffer.from(toBytes(content)) } : { status: 404 });
    });
}

/** A TMX map of 16 px cells, with an embedded tileset of eight tiles in `tiles.png` unless another is given. */
export function tmx(body, { attributes = 'width="2" height="2"', tileset = '' } = {}) {
  const tiles = tileset.startsWith('<tileset')
    ? tileset
    : `<tileset firstgid="1" name="tiles" tilewidth="16" tileheight="16"><image source="tiles.png"/>${tileset}</tileset>`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<map ${attributes} tilewidth="16" tileheight="16">\n${tiles}\n${body}\n</map>`;
}

export const csvLayer = (csv, attributes = 'name="ground"', inner = '') =>
  `<layer ${attributes}>${inner}<data encoding="csv">${csv}</data></layer>`;
export const TILES = png(64, 32);
