// Aseprite's docs/ase-file-specs.md. A file is a header and frames, and a frame is a list of chunks.
import { unzlibSync } from 'fflate';
import { messageOf, show } from '../../errors.ts';
import type { Rectangle } from '../../math/geometry.ts';
import { ByteReader } from '../byte-reader.ts';
import { checkLimit, checkNesting, invalid, LIMITS, unsupported, within } from '../problems.ts';
import { BLEND_MODES } from './blend.ts';
import {
  TAG_DIRECTIONS,
  type AsepriteDocument,
  type CelImage,
  type Layer,
  type Noted,
  type SliceKey,
  type SpriteFrame,
} from './document.ts';
import { NO_USER_DATA, readString, readUserData } from './user-data.ts';

const Chunk = {
  oldPalette: 0x0004,
  sixBitPalette: 0x0011,
  layer: 0x2004,
  cel: 0x2005,
  externalFiles: 0x2008,
  tags: 0x2018,
  palette: 0x2019,
  userData: 0x2020,
  slice: 0x2022,
  tileset: 0x2023,
};
const HeaderFlag = { layerOpacity: 1, composesGroups: 2 };
const LayerFlag = { visible: 1, background: 8, reference: 64 };
const LayerType = { group: 1, tilemap: 2 };
const CelType = { raw: 0, linked: 1, compressed: 2, tilemap: 3 };
const SliceFlag = { center: 1, pivot: 2 };
const TilesetFlag = { external: 1, embedded: 2, zeroIsEmpty: 4 };
const FRAME_MARK = 0xf1fa;
/** Deflate can shrink data by no more than this. */
const BEST_COMPRESSION = 1032;
const [MAX_LAYERS, MAX_TILES, MAX_SLICE_KEYS] = [4096, 2 ** 18, 2 ** 16];

export function parseAseprite(bytes: Uint8Array): AsepriteDocument {
  return new AsepriteParser(new ByteReader(bytes, 'the Aseprite file')).document;
}

class AsepriteParser {
  readonly document: AsepriteDocument;
  private readonly hasLayerOpacity: boolean;
  private readonly externalNames = new Map<number, string>();
  /** What the next user data chunks belong to, in order. */
  private noted: Iterator<Noted, undefined>;
  /** The last layer that was read, after the groups that it is in. */
  private readonly ancestry: Layer[] = [];
  private hasNewPalette = false;
  private storedPixels = 0;
  private imageCount = 0;

  constructor(file: ByteReader) {
    const header = file.part(128);
    header.skip(6);
    const [frameCount, width, height, depth] = [header.u16(), header.u16(), header.u16(), header.u16()];
    const [flags, usualMilliseconds] = [header.u32(), header.u16()];
    header.skip(8);
    if (![8, 16, 32].includes(depth)) invalid(`the Aseprite file has the unknown colour depth ${depth}.`);
    if (frameCount === 0) invalid('the Aseprite file has no frames.');
    this.hasLayerOpacity = (flags & HeaderFlag.layerOpacity) !== 0;
    this.document = {
      ...{ width, height, bytesPerPixel: depth / 8, transparentIndex: header.u8(), userData: NO_USER_DATA },
      composesGroups: (flags & HeaderFlag.composesGroups) !== 0,
      ...{ layers: [], frames: [], tags: [], slices: [], tilesets: new Map() },
    };
    this.noted = [this.document].values();
    for (let index = 0; index < frameCount; index++)
      within(`frame ${index}`, () => this.readFrame(file.part(file.u32() - 4), usualMilliseconds));
  }

  private readFrame(reader: ByteReader, usualMilliseconds: number): void {
    const { frames } = this.document;
    if (reader.u16() !== FRAME_MARK) invalid('the Aseprite file is damaged here.');
    const [oldCount, milliseconds] = [reader.u16(), reader.u16() || usualMilliseconds];
    reader.skip(2);
    const frame = { milliseconds, cels: new Map(), palette: frames.at(-1)?.palette ?? new Uint8Array(256 * 4) };
    frames.push(frame);
    for (let count = reader.u32() || oldCount; count > 0; count--) {
      const chunk = reader.part(reader.u32() - 4);
      this.readChunk(chunk.u16(), chunk, frame);
    }
  }

  private readChunk(type: number, reader: ByteReader, frame: SpriteFrame): void {
    switch (type) {
      case Chunk.oldPalette:
      case Chunk.sixBitPalette:
        if (!this.hasNewPalette) frame.palette = readOldPalette(reader, frame.palette, type === Chunk.sixBitPalette);
        return;
      case Chunk.palette:
        this.hasNewPalette = true;
        frame.palette = readPalette(reader, frame.palette);
        return;
      case Chunk.layer:
        return this.expectUserData([this.readLayer(reader)]);
      case Chunk.cel:
        return this.expectUserData([this.readCel(reader, frame)]);
      case Chunk.tags:
        return this.expectUserData(this.readTags(reader));
      case Chunk.slice:
        return this.expectUserData([this.readSlice(reader)]);
      case Chunk.tileset:
        return this.expectUserData(this.readTileset(reader));
      case Chunk.externalFiles:
        return this.readExternalFiles(reader);
      case Chunk.userData: {
        const owner = this.noted.next().value;
        if (owner) owner.userData = readUserData(reader, this.externalNames);
      }
    }
  }

  private expectUserData(owners: Iterable<Noted, undefined>): void {
    this.noted = owners[Symbol.iterator]();
  }

  private readLayer(reader: ByteReader): Layer {
    const { layers } = this.document;
    const [flags, type, level] = [reader.u16(), reader.u16(), reader.u16()];
    reader.skip(4);
    const [blendMode, opacity] = [reader.u16(), reader.u8()];
    reader.skip(3);
    const name = readString(reader);
    checkLimit(layers.length + 1, MAX_LAYERS, 'layers');
    checkNesting(level, 'groups');
    if (type > LayerType.tilemap) unsupported(`layer ${show(name)} is of a newer kind, ${type}. Flatten it.`);
    if (!BLEND_MODES[blendMode]) unsupported(`layer ${show(name)} has the unknown blend mode ${blendMode}.`);
    const parent: Layer | undefined = this.ancestry[level - 1];
    if (level > 0 && !parent?.children) invalid(`layer ${show(name)} is inside a group that is not there.`);
    const layer: Layer = {
      ...{ name, index: layers.length, parent, blendMode, userData: NO_USER_DATA },
      children: type === LayerType.group ? [] : undefined,
      isVisible: (flags & LayerFlag.visible) !== 0,
      isBackground: (flags & LayerFlag.background) !== 0,
      isReference: (flags & LayerFlag.reference) !== 0,
      opacity: this.hasLayerOpacity ? opacity : 255,
      tilesetId: type === LayerType.tilemap ? reader.u32() : undefined,
    };
    layers.push(layer);
    parent?.children?.push(layer);
    this.ancestry.splice(level, Infinity, layer);
    return layer;
  }

  private readCel(reader: ByteReader, frame: SpriteFrame): CelImage {
    const index = reader.u16();
    const layer = this.document.layers[index] ?? invalid(`a cel is on layer ${index}, which is not there.`);
    const [x, y, opacity, type, zIndex] = [reader.i16(), reader.i16(), reader.u8(), reader.u16(), reader.i16()];
    reader.skip(5);
    const image = within(`layer ${show(layer.name)}`, () => this.readCelImage(reader, type, layer));
    const { tileWidth = 1, tileHeight = 1 } = image.tilemap?.tileset ?? {};
    const area = { x, y, width: image.width * tileWidth, height: image.height * tileHeight };
    frame.cels.set(layer, { area, opacity, zIndex, image });
    return image;
  }

  private readCelImage(reader: ByteReader, type: number, layer: Layer): CelImage {
    const { frames, bytesPerPixel, tilesets } = this.document;
    if (type === CelType.linked) {
      const source = reader.u16();
      return frames[source]?.cels.get(layer)?.image ?? invalid(`its cel is linked to frame ${source}, which has none.`);
    }
    if (type > CelType.tilemap) unsupported(`its cel is of a newer kind, ${type}. Flatten the layer.`);
    const [width, height] = [reader.u16(), reader.u16()];
    const image = { id: this.imageCount++, width, height, userData: NO_USER_DATA, tilemap: undefined };
    if (type === CelType.raw) return { ...image, data: reader.take(width * height * bytesPerPixel) };
    if (type === CelType.compressed) return { ...image, data: this.inflate(reader, width * height, bytesPerPixel) };

    const bits = reader.u16();
    if (bits !== 32) unsupported(`its tiles have ${bits} bits each, and Aseprite writes 32.`);
    const masks = { id: reader.u32(), flipX: reader.u32(), flipY: reader.u32(), swapAxes: reader.u32() };
    reader.skip(10);
    const tileset = tilesets.get(layer.tilesetId ?? -1) ?? invalid('its tileset is not there.');
    if (!tileset.data) unsupported(`its tileset ${show(tileset.name)} is kept in another file. Embed it.`);
    return { ...image, tilemap: { tileset, masks }, data: this.inflate(reader, width * height, 4) };
  }

  private inflate(reader: ByteReader, pixels: number, bytesEach: number): Uint8Array {
    checkLimit((this.storedPixels += pixels), LIMITS.pixels, 'pixels in its cels and tilesets');
    const size = pixels * bytesEach;
    let data: Uint8Array = new Uint8Array(0);
    try {
      // One spare byte shows whether there was too much.
      if (size > 0 && size <= reader.left * BEST_COMPRESSION)
        data = unzlibSync(reader.take(), { out: new Uint8Array(size + 1) });
    } catch (error) {
      invalid(`its compressed pixels are damaged (${messageOf(error)}).`);
    }
    return data.length === size ? data : invalid('its compressed pixels do not match its size.');
  }

  private readTags(reader: ByteReader): Noted[] {
    const count = reader.u16();
    reader.skip(8);
    const tags = Array.from({ length: count }, () => {
      const [from, to, direction, repeat] = [reader.u16(), reader.u16(), reader.u8(), reader.u16()];
      reader.skip(10);
      const name = readString(reader);
      return { name, from, to, direction: TAG_DIRECTIONS[direction] ?? 'forward', repeat, userData: NO_USER_DATA };
    });
    for (const tag of tags) this.document.tags.push(tag);
    return tags;
  }

  private readSlice(reader: ByteReader): Noted {
    const [count, flags] = [reader.u32(), reader.u32()];
    reader.skip(4);
    const name = readString(reader);
    checkLimit(count, MAX_SLICE_KEYS, `keys in slice ${show(name)}`);
    const area = (): Rectangle => ({ x: reader.i32(), y: reader.i32(), width: reader.u32(), height: reader.u32() });
    const readKey = (): SliceKey => ({
      frame: reader.u32(),
      ...area(),
      center: flags & SliceFlag.center ? area() : undefined,
      pivot: flags & SliceFlag.pivot ? [reader.i32(), reader.i32()] : undefined,
    });
    const slice = { name, keys: Array.from({ length: count }, readKey), userData: NO_USER_DATA };
    this.document.slices.push(slice);
    return slice;
  }

  private readTileset(reader: ByteReader): Iterable<Noted, undefined> {
    const [id, flags, count] = [reader.u32(), reader.u32(), reader.u32()];
    const [tileWidth, tileHeight] = [reader.u16(), reader.u16()];
    reader.skip(16);
    const name = readString(reader);
    checkLimit(count, MAX_TILES, `tiles in tileset ${show(name)}`);
    if (flags & TilesetFlag.external) reader.skip(8);
    const readPixels = (): Uint8Array =>
      this.inflate(reader.part(reader.u32()), count * tileWidth * tileHeight, this.document.bytesPerPixel);
    const tileset = {
      ...{ name, tileWidth, tileHeight, count, userData: NO_USER_DATA, tiles: [] as Noted[] },
      data: flags & TilesetFlag.embedded ? within(`tileset ${show(name)}`, readPixels) : undefined,
      isZeroEmpty: (flags & TilesetFlag.zeroIsEmpty) !== 0,
    };
    this.document.tilesets.set(id, tileset);
    // A tile takes memory for its user data only once that has come.
    return (function* (): Generator<Noted, undefined> {
      yield tileset;
      for (let index = 0; index < count; index++) yield (tileset.tiles[index] = { userData: NO_USER_DATA });
    })();
  }

  private readExternalFiles(reader: ByteReader): void {
    const count = reader.u32();
    reader.skip(8);
    for (let i = 0; i < count; i++) {
      const id = reader.u32();
      reader.skip(8);
      this.externalNames.set(id, readString(reader));
    }
  }
}

/** A palette may be longer than 256, but no pixel can refer to the rest. */
function readPalette(reader: ByteReader, before: Uint8Array): Uint8Array {
  const palette = before.slice();
  reader.skip(4);
  const [first, last] = [reader.u32(), reader.u32()];
  reader.skip(8);
  for (let index = first; index <= Math.min(last, 255); index++) {
    const hasName = reader.u16() & 1;
    palette.set(reader.take(4), index * 4);
    if (hasName) readString(reader);
  }
  return palette;
}

function readOldPalette(reader: ByteReader, before: Uint8Array, hasSixBits: boolean): Uint8Array {
  const palette = before.slice();
  const widen = (channel: number): number => (hasSixBits ? (channel << 2) | (channel >> 4) : channel);
  for (let packets = reader.u16(), index = 0; packets > 0; packets--) {
    index += reader.u8();
    for (let count = reader.u8() || 256; count > 0 && index < 256; count--)
      palette.set([...reader.take(3).map(widen), 255], 4 * index++);
  }
  return palette;
}
