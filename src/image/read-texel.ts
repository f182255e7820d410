import { createCanvas2d } from './canvas-2d.ts';
import { pictureOf } from './decode-image.ts';
import type { PackedRegion, Texture } from './texture.ts';

const OPAQUE = [255, 255, 255, 255];
const CLEAR = [0, 0, 0, 0];
/** The browser's images are read back in squares of this side, as they are needed. */
const TILE = 64;

const tilesByTexture = /* @__PURE__ */ new WeakMap<
  Texture,
  { revision: number; tiles: Map<number, Uint8ClampedArray | undefined> }
>();

/**
 * The red, green, blue and alpha bytes of a texel. One that cannot be read is opaque: that of a render target, of a file
 * that was loaded with no browser, or of a page that may not read canvases.
 */
export function readTexel(texture: Texture, x: number, y: number): ArrayLike<number> {
  const { content } = texture;
  switch (content.kind) {
    case 'pixels':
      return content.pixels.subarray((y * texture.width + x) * 4);
    case 'bitmap':
    case 'canvas': {
      const tile = tileAt(texture, pictureOf(content), x - (x % TILE), y - (y % TILE));
      return tile?.subarray(((y % TILE) * TILE + (x % TILE)) * 4) ?? OPAQUE;
    }
    case 'keyed': {
      const texel = readTexel(content.original, x, y);
      const { r, g, b } = content.transparent;
      return texel !== OPAQUE && [r, g, b].every((part, i) => Math.round(part * 255) === texel[i]) ? CLEAR : texel;
    }
    case 'assembled':
      for (const { texture: source, from, to } of content.copies) {
        const [u, v] = to.rotated ? [y - to.y, to.height - 1 - (x - to.x)] : [x - to.x, y - to.y];
        if (!(u >= 0 && v >= 0 && u < to.width && v < to.height)) continue;
        const place = packedPlace(
          from,
          ((u + 0.5) * from.width) / to.width - 0.5,
          ((v + 0.5) * from.height) / to.height - 0.5,
        );
        return readTexel(source, Math.round(place[0]), Math.round(place[1]));
      }
      return CLEAR;
    default:
      return OPAQUE;
  }
}

/** Whether `readTexel` gives a texture's true pixels. */
export function canReadTexels(texture: Texture): boolean {
  return readTexel(texture, 0, 0) !== OPAQUE;
}

/** Where a texel of an upright picture lies in its texture. */
export function packedPlace({ x, y, height, rotated }: PackedRegion, u: number, v: number): [number, number] {
  return rotated ? [x + height - 1 - v, y + u] : [x + u, y + v];
}

function tileAt(texture: Texture, picture: CanvasImageSource, x: number, y: number): Uint8ClampedArray | undefined {
  const { revision } = texture;
  let known = tilesByTexture.get(texture);
  if (known?.revision !== revision) tilesByTexture.set(texture, (known = { revision, tiles: new Map() }));
  const key = y * texture.width + x;
  if (!known.tiles.has(key)) known.tiles.set(key, readTile(picture, x, y));
  return known.tiles.get(key);
}

function readTile(picture: CanvasImageSource, x: number, y: number): Uint8ClampedArray | undefined {
  try {
    const context = createCanvas2d(TILE, TILE + 1);
    if (!context) return undefined;
    context.drawImage(picture, -x, -y);
    // A browser that guards against fingerprinting gives made-up pixels, which a row that is known to be clear shows.
    context.clearRect(0, TILE, TILE, 1);
    const { data } = context.getImageData(0, 0, TILE, TILE + 1);
    return data.subarray(TILE * TILE * 4).every((byte) => byte < 8) ? data : undefined;
  } catch {
    return undefined;
  }
}
