import { MaxRectsPacker } from 'maxrects-packer/dist/maxrects-packer.mjs';
import { GloamError } from '../../src/errors.ts';
import { invalid, within } from '../../src/formats/problems.ts';
import { clamp, type Rectangle } from '../../src/math/geometry.ts';
import type { AtlasOptions } from './atlas-options.ts';
import { hashOf } from './files.ts';
import { unpackSprite, type UnpackedSprite } from './pack-sprites.ts';
import { blankPixels, decodePixels, encodePng, type Pixels } from './pixels.ts';

type PackingOptions = Required<AtlasOptions>;

/** The images of a page, by their keys in TexturePacker's JSON, with what ends their files' names. */
const CHANNELS = { image: '', normalMap: '-normal', emissiveMap: '-emissive' };
type ImageChannel = keyof typeof CHANNELS;

/** A picture with its maps. Frames that look the same share one. */
interface Picture {
  readonly names: string[];
  readonly channels: { image: Pixels } & Partial<Record<ImageChannel, Pixels>>;
  readonly kept: Rectangle;
}

/** A picture's place on a page, its extruded border included. */
interface Slot extends Rectangle {
  readonly data: Picture;
}

/** Packs image files into `NAME.json`, in TexturePacker's form for several pages, and the pages' PNGs. */
export function packAtlas(
  name: string,
  files: ReadonlyMap<string, Uint8Array>,
  options: PackingOptions,
): Map<string, Uint8Array> {
  if (files.size === 0) invalid('there are no images in it.');
  const output = new Map<string, Uint8Array>();
  const sprites = new Map<string, UnpackedSprite>();
  for (const [path, bytes] of files)
    if (/\.(ase|aseprite)$/i.test(path))
      sprites.set(
        path,
        within(path, () => unpackSprite(nameOf(path), bytes)),
      );
  const details = new Map([...sprites.values()].flatMap((sprite) => [...sprite.details]));
  const textures = placePictures(gatherPictures(files, sprites, options), options).map((slots, page) => {
    const fit = (side: number): number => (options.powerOfTwo ? 2 ** Math.ceil(Math.log2(side)) : side);
    const w = fit(slots.reduce((most, { x, width }) => Math.max(most, x + width), 1));
    const h = fit(slots.reduce((most, { y, height }) => Math.max(most, y + height), 1));
    const images: Partial<Record<ImageChannel, string>> = {};
    for (const channel of Object.keys(CHANNELS) as ImageChannel[]) {
      if (!slots.some(({ data }) => data.channels[channel])) continue;
      const pixels = blankPixels(w, h);
      for (const slot of slots) paint(pixels, slot, channel, options.extrude);
      output.set((images[channel] = `${name}-${page + 1}${CHANNELS[channel]}.png`), encodePng(pixels));
    }
    const frames = slots.flatMap((slot) => describeFrames(slot, options.extrude, details));
    return { ...images, size: { w, h }, scale: options.scale, frames };
  });
  const clips = [...sprites.values()].flatMap((sprite) => sprite.animations);
  const [animations, timings] = (['frames', 'timing'] as const).map((key) =>
    clips.length > 0 ? Object.fromEntries(clips.map((clip) => [clip.name, clip[key]])) : undefined,
  );
  const json = { textures, animations, meta: { app: 'gloam', version: '1', timings } };
  return output.set(`${name}.json`, Buffer.from(`${JSON.stringify(json)}\n`));
}

/** macOS stores accents apart from their letters, and code does not. */
const nameOf = (path: string): string => path.replace(/\.\w+$/, '').normalize('NFC');

function gatherPictures(
  files: ReadonlyMap<string, Uint8Array>,
  sprites: ReadonlyMap<string, UnpackedSprite>,
  options: PackingOptions,
): Picture[] {
  const byName = new Map<string, { path: string; pixels: Pixels; hash: string }>();
  for (const [path, bytes] of files) {
    const own = sprites.get(path)?.pictures ?? new Map([[nameOf(path), within(path, () => decodePixels(path, bytes))]]);
    for (const [name, pixels] of own) {
      const other = byName.get(name);
      if (other) invalid(`${other.path} and ${path} would both be frame "${name}". Remove one.`);
      byName.set(name, { path, pixels, hash: `${pixels.width}:${hashOf(pixels.data)}` });
    }
  }
  const suffixes = [options.normalSuffix, options.emissiveSuffix];
  const isMap = (name: string): boolean =>
    suffixes.some((end) => name.endsWith(end) && byName.has(name.slice(0, -end.length)));
  const pictures = new Map<string, Picture>();
  for (const [name, { path, pixels, hash }] of byName) {
    if (isMap(name)) continue;
    const [normal, emissive] = suffixes.map((end) => byName.get(name + end));
    for (const map of [normal, emissive]) {
      if (map && sizeOf(map.pixels) !== sizeOf(pixels))
        invalid(`${map.path} is ${sizeOf(map.pixels)}, but it goes with ${path}, which is ${sizeOf(pixels)}.`);
    }
    const look = [hash, normal?.hash, emissive?.hash].join();
    if (pictures.get(look)?.names.push(name)) continue;
    const kept = options.trim ? visibleRegion(pixels) : { x: 0, y: 0, width: pixels.width, height: pixels.height };
    pictures.set(look, {
      names: [name],
      channels: { image: pixels, normalMap: normal?.pixels, emissiveMap: emissive?.pixels },
      kept,
    });
  }
  return [...pictures.values()];
}

function sizeOf({ width, height }: { width: number; height: number }): string {
  return `${width} x ${height}`;
}

/** An empty picture keeps one pixel, since it may be a step of an animation. */
function visibleRegion({ width, height, data }: Pixels): Rectangle {
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[(y * width + x) * 4 + 3] === 0) continue;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = y;
    }
  }
  return right < 0
    ? { x: 0, y: 0, width: 1, height: 1 }
    : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

function placePictures(
  pictures: readonly Picture[],
  { maxSize, padding, extrude, powerOfTwo }: PackingOptions,
): Slot[][] {
  const limit = powerOfTwo ? 2 ** Math.floor(Math.log2(maxSize)) : maxSize;
  const slots = pictures.map((data): Slot => {
    const slot = { x: 0, y: 0, width: data.kept.width + 2 * extrude, height: data.kept.height + 2 * extrude, data };
    if (slot.width <= limit && slot.height <= limit) return slot;
    throw new GloamError(
      'limit-exceeded',
      `"${data.names[0]}" takes ${sizeOf(slot)} pixels with its border, and a page is at most ${limit} x ${limit}. Raise maxSize, or move it out of the atlas.`,
    );
  });
  const packer = new MaxRectsPacker<Slot>(limit, limit, padding, {
    smart: true,
    pot: false,
    square: false,
    allowRotation: false,
  });
  packer.addArray(slots);
  return packer.bins.map(({ rects }) => rects);
}

/** Where a picture has no map, the page stays transparent, which is drawn as flat and dark. */
function paint(
  page: Pixels,
  { x, y, width, height, data: { channels, kept } }: Slot,
  channel: ImageChannel,
  extrude: number,
): void {
  const source = channels[channel];
  if (!source) return;
  for (let row = 0; row < height; row++) {
    const rowStart = (kept.y + clamp(row - extrude, 0, kept.height - 1)) * source.width + kept.x;
    for (let column = 0; column < width; column++) {
      const from = rowStart + clamp(column - extrude, 0, kept.width - 1);
      page.data.writeUInt32LE(source.data.readUInt32LE(from * 4), ((y + row) * page.width + x + column) * 4);
    }
  }
}

function describeFrames(
  { x, y, data: { names, channels, kept } }: Slot,
  extrude: number,
  details: ReadonlyMap<string, object>,
): object[] {
  const { width: w, height: h } = kept;
  return names.map((filename) => ({
    filename,
    frame: { x: x + extrude, y: y + extrude, w, h },
    trimmed: sizeOf(kept) !== sizeOf(channels.image),
    spriteSourceSize: { x: kept.x, y: kept.y, w, h },
    sourceSize: { w: channels.image.width, h: channels.image.height },
    ...details.get(filename),
  }));
}
