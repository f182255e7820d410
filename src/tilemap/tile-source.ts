import { LIST_PARTS, type NamedParts } from '../asset/asset-parts.ts';
import { checkList, checkObject, checkOptions, GloamError, show } from '../errors.ts';
import { Animation, createAnimation, type AnimationOptions } from '../flipbook/animation.ts';
import type { Properties } from '../formats/properties.ts';
import { Frame } from '../image/frame.ts';
import { checkVec2 } from '../math/geometry.ts';
import type { Vec2 } from '../math/geometry.ts';
import { MAX_TILES } from './cell.ts';
import type { WangSet } from './wang-set.ts';

/** A collision shape of a tile. */
export interface TileShape {
  /** Its corners, in pixels from the centre of the tile's picture, with y up. */
  readonly points: readonly Vec2[];
  /** Makes it a line rather than a polygon. */
  readonly open?: boolean;
  /** Its custom properties. Physics reads `oneWay`, `trigger` and `group`, which win over the tile's own. */
  readonly properties?: Properties;
}

/** What one tile has besides its picture. */
export interface TileDetails {
  /** Its class in the editor. */
  readonly type?: string;
  /** Its custom properties. `solid: true` makes the tile's whole cell collide. */
  readonly properties?: Properties;
  /** The outlines that things collide with. */
  readonly shapes?: readonly TileShape[];
  /** The tiles that it cycles through, with seconds for each. */
  readonly animation?: readonly { readonly index: number; readonly duration: number }[];
}

/** A tile of a `TileSource`. */
export interface Tile extends Required<Omit<TileDetails, 'animation'>> {
  /** Its number in its source. */
  readonly index: number;
  /** Its picture. */
  readonly frame: Frame;
  /** What it cycles through. */
  readonly animation?: Animation;
}

/** How an image is cut into tiles. */
export interface TileSourceOptions {
  /** What errors call it. By default, its image's name. */
  readonly name?: string;
  /** A tile's width in pixels. */
  readonly tileWidth: number;
  /** A tile's height. */
  readonly tileHeight: number;
  /** Pixels between the image's top left and the first tile. */
  readonly margin?: number;
  /** Pixels between tiles. */
  readonly spacing?: number;
  /** Details of particular tiles, by index. */
  readonly tiles?: Readonly<Record<number, TileDetails>>;
}

/** How a source's pictures sit in cells and on objects. */
export interface TilePlacement {
  /** Pixels right and up. */
  readonly offset: Vec2;
  /** Whether pictures are scaled to the map's cells. */
  readonly fitsCell: boolean;
  readonly keepsAspect: boolean;
  /** The point of a tile object that its position refers to. */
  readonly objectAnchor?: Vec2;
}

export interface TileSourceParts {
  readonly name: string;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly count: number;
  readonly frameOf: (index: number) => Frame | undefined;
  readonly tiles?: Readonly<Record<number, TileDetails>>;
  readonly properties?: Properties;
  readonly placement?: TilePlacement;
  readonly type?: string;
  readonly wangSets?: readonly WangSet[];
}

/** Numbered pictures for tilemaps and sprites, counted from 0, left to right and then down. */
export class TileSource {
  /** Its name in the editor, or its image's. */
  readonly name: string;
  /** Its class in Tiled. */
  readonly type: string;
  /** The Wang sets, or terrain sets, that were drawn on it in Tiled. */
  readonly wangSets: readonly WangSet[];
  /** The width of its widest tile. */
  readonly tileWidth: number;
  /** The height of its tallest tile. */
  readonly tileHeight: number;
  /** One more than the highest index. A collection of images may have gaps. */
  readonly count: number;
  /** Its custom properties. */
  readonly properties: Properties;
  /** @internal */
  readonly placement: TilePlacement;
  /** @internal Whether any tile has a collision shape. */
  readonly collides: boolean;
  private readonly parts: TileSourceParts;
  private readonly pictures: (Frame | undefined)[] = [];
  private readonly made: (Tile | undefined)[] = [];

  /** @internal */
  constructor(parts: TileSourceParts) {
    if (parts.count > MAX_TILES) {
      throw new GloamError(
        'limit-exceeded',
        `Tile source "${parts.name}" has ${parts.count} tiles, and the limit is ${MAX_TILES}.`,
      );
    }
    this.parts = parts;
    this.name = parts.name;
    this.type = parts.type ?? '';
    this.wangSets = parts.wangSets ?? [];
    this.tileWidth = parts.tileWidth;
    this.tileHeight = parts.tileHeight;
    this.count = parts.count;
    this.properties = parts.properties ?? {};
    this.placement = parts.placement ?? { offset: [0, 0], fitsCell: false, keepsAspect: false };
    const details = Object.entries(parts.tiles ?? {});
    this.collides = details.some(([, { shapes, properties }]) => shapes?.length || properties?.solid === true);
    // Made now, so that a faulty animation is refused here and not in the middle of a game.
    for (const [index] of details) this.tile(Number(index));
  }

  /** Whether there is a tile with the index. */
  has(index: number): boolean {
    return this.findPicture(index) !== undefined;
  }

  /** A tile with its details. */
  tile(index: number): Tile {
    return this.made[index] ?? this.makeTile(index);
  }

  /** A tile's picture, for a sprite. */
  frame(index: number): Frame {
    return this.tile(index).frame;
  }

  /** An animation through some tiles, for a flipbook. */
  animation(indices: readonly number[], options: AnimationOptions = {}): Animation {
    return createAnimation(
      checkList("An animation's tiles", indices).map((index) => this.frame(index)),
      options,
    );
  }

  /** @internal */
  *[LIST_PARTS](): NamedParts {
    for (let index = 0; index < this.count; index++) {
      if (!this.has(index)) continue;
      yield [`frame:${index}`, this.frame(index)];
      yield [`animation:${index}`, this.tile(index).animation];
    }
  }

  private makeTile(index: number): Tile {
    const frame = this.picture(index);
    const { type = '', properties = {}, shapes = [], animation: steps = [] } = this.parts.tiles?.[index] ?? {};
    const options = { name: frame.name, durations: steps.map(({ duration }) => duration) };
    const animation =
      steps.length > 0
        ? new Animation(
            steps.map((step) => this.picture(step.index)),
            options,
          )
        : undefined;
    return (this.made[index] = { index, frame, type, properties, shapes, animation });
  }

  private findPicture(index: number): Frame | undefined {
    if (!Number.isInteger(index) || index < 0 || index >= this.count) return undefined;
    return (this.pictures[index] ??= this.parts.frameOf(index));
  }

  private picture(index: number): Frame {
    const frame = this.findPicture(index);
    if (frame) return frame;
    const range = index >= 0 && index < this.count ? '' : `, whose tiles are 0 to ${this.count - 1}`;
    throw new GloamError('invalid-argument', `Tile ${show(index)} is not in "${this.name}"${range}.`);
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

/**
 * The parts of a source that come from cutting an image on a grid. `numbering` is how many tiles a row had when maps were
 * made with it, so that each index keeps its picture in an image that has since changed its width.
 */
export function cutIntoTiles(image: Frame, options: TileSourceOptions, numbering = 0): TileSourceParts {
  if (!(image instanceof Frame))
    throw new GloamError('invalid-argument', `A tile source needs a loaded image, but got ${show(image)}.`);
  const { name = image.name, tileWidth, tileHeight, margin = 0, spacing = 0, tiles } = options;
  for (const [what, value] of Object.entries({ tileWidth, tileHeight, margin, spacing })) {
    const min = what.startsWith('tile') ? 1 : 0;
    if (Number.isInteger(value) && value >= min) continue;
    throw new GloamError(
      'invalid-argument',
      `The ${what} of "${name}" must be a whole number of at least ${min}, but is ${show(value)}.`,
    );
  }
  for (const [index, details] of Object.entries(tiles ?? {})) checkDetails(`Tile ${index} of "${name}"`, details);
  const { fullWidth, fullHeight, resolution } = image.layout;
  const columns = Math.floor((fullWidth - margin + spacing) / (tileWidth + spacing));
  const rows = Math.floor((fullHeight - margin + spacing) / (tileHeight + spacing));
  if (columns < 1 || rows < 1) {
    throw new GloamError(
      'invalid-argument',
      `No ${tileWidth} x ${tileHeight} tile fits in "${image.name}", which is ${fullWidth} x ${fullHeight}.`,
    );
  }
  const perRow = numbering > 0 ? numbering : columns;
  const frameOf = (index: number): Frame | undefined => {
    if (index % perRow >= columns) return undefined;
    const x = margin + (index % perRow) * (tileWidth + spacing);
    const y = margin + Math.floor(index / perRow) * (tileHeight + spacing);
    return image.crop({ x, y, width: tileWidth, height: tileHeight }, `${name}:${index}`);
  };
  return {
    name,
    tileWidth: tileWidth / resolution,
    tileHeight: tileHeight / resolution,
    count: perRow * rows,
    frameOf,
    tiles,
  };
}

/** Cuts an image, or a frame of an atlas, into a grid of tiles. */
export function createTileSource(image: Frame, options: TileSourceOptions): TileSource {
  checkOptions('createTileSource', options, ['name', 'tileWidth', 'tileHeight', 'margin', 'spacing', 'tiles']);
  return new TileSource(cutIntoTiles(image, options));
}

function checkDetails(tile: string, details: TileDetails): void {
  const { shapes = [], animation = [] } = checkObject(tile, details);
  for (const shape of checkList(`${tile}: shapes`, shapes ?? []))
    for (const point of checkList(`${tile}: a shape's points`, shape?.points)) checkVec2(`${tile}: a point`, point);
  for (const step of checkList(`${tile}: animation`, animation)) checkObject(`${tile}: a step of its animation`, step);
}
