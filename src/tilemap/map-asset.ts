import { LIST_PARTS, type NamedParts } from '../asset/asset-parts.ts';
import type { BlendMode } from '../draw/quad.ts';
import { GloamError, show, suggest } from '../errors.ts';
import type { Animation } from '../flipbook/animation.ts';
import type { Properties } from '../formats/properties.ts';
import type { Frame } from '../image/frame.ts';
import type { Color } from '../math/color.ts';
import type { Sides, Vec2 } from '../math/geometry.ts';
import type { CellStore } from './cell-store.ts';
import type { Grid } from './grid.ts';
import type { TileShape, TileSource } from './tile-source.ts';

/** The settings of a layer that can change at run time. Those of enclosing groups are already applied. */
export interface LayerSettings {
  /** Whether it is drawn. */
  readonly visible: boolean;
  /** How opaque the layer is, from 0 to 1. */
  readonly opacity: number;
  /** Multiplies its colours. */
  readonly tint: Color;
  /** How it combines with what is behind it. */
  readonly blend: BlendMode;
  /** Whether ambient light and lights affect it, provided that they affect the map. */
  readonly lit: boolean;
  /** How far the layer is moved from its map, in pixels right and up. */
  readonly offset: Vec2;
  /** How much it moves when the camera pans: 1 like the world, 0 not at all. */
  readonly parallax: Vec2;
  /** Added to the map's z. */
  readonly z: number;
  /** Whether its tiles sort by y among y-sorted sprites of the same z. */
  readonly ySort: boolean;
  /** What collides: tiles by their own shapes, every filled cell, cells with certain IntGrid values, or nothing. */
  readonly collision: 'shapes' | 'cells' | 'none' | readonly number[];
}

/** What every layer has. */
export interface LayerBase extends LayerSettings {
  readonly name: string;
  /** The names of its enclosing groups and then its own, joined by `/`. */
  readonly path: string;
  /** Its class in the editor. */
  readonly type: string;
  readonly properties: Properties;
  /** Whether its parallax also makes it smaller or larger, as LDtk's can. */
  readonly scalesWithParallax?: boolean;
}

/** One of several tiles in a cell, or one that is faded or off the grid. */
export interface StackedTile {
  readonly cell: number;
  readonly alpha: number;
  /** Pixels right and up from its cell. */
  readonly offset: Vec2;
}

/** A layer of tiles. */
export interface TileLayer extends LayerBase {
  /** Tells it from the other kinds of layer. */
  readonly kind: 'tiles';
  /** How its cells are laid out. */
  readonly grid: Grid;
  /** Its width in cells. In an infinite map, tiles may also lie outside it. */
  readonly columns: number;
  /** Its height in cells. */
  readonly rows: number;
  /** For an IntGrid layer: the name of each value that has one. */
  readonly valueNames?: Readonly<Record<number, string>>;
  /** For an IntGrid layer: the values in each named group. */
  readonly valueGroups?: Readonly<Record<string, readonly number[]>>;
  /** @internal */
  readonly cells: CellStore;
  /** @internal What is drawn in place of a cell's tile, by `row * columns + column`. */
  readonly stacks?: ReadonlyMap<number, readonly StackedTile[]>;
  /** @internal IntGrid values. */
  readonly values?: CellStore;
}

/** A layer with one picture, whose top left is at the layer's offset. */
export interface ImageLayer extends LayerBase {
  /** Tells it from the other kinds of layer. */
  readonly kind: 'image';
  /** What it shows. */
  readonly image: Frame;
  /** The width that it is drawn at. */
  readonly width: number;
  /** The height that it is drawn at. */
  readonly height: number;
  /** Whether it repeats sideways. */
  readonly repeatX: boolean;
  /** Whether it repeats up and down. */
  readonly repeatY: boolean;
}

/** A layer of objects or entities. Nothing in it is drawn until `spawnObjects` is called. */
export interface ObjectLayer extends LayerBase {
  /** Tells it from the other kinds of layer. */
  readonly kind: 'objects';
  /** In drawing order. */
  readonly objects: readonly MapObject[];
}

/** Any layer of a map. */
export type MapLayer = TileLayer | ImageLayer | ObjectLayer;

/** How a text object's words are set in its box. */
export interface TextStyle {
  /** The family of its font. */
  readonly font: string;
  /** The font's size in pixels. */
  readonly size: number;
  /** The letters' colour, such as `'#000000'`. */
  readonly color: string;
  /** Whether it is bold. */
  readonly bold: boolean;
  /** Whether it is italic. */
  readonly italic: boolean;
  /** Whether it is underlined. */
  readonly underline: boolean;
  /** Whether it is struck out. */
  readonly strikeout: boolean;
  /** Whether its lines wrap at the object's width. */
  readonly wrap: boolean;
  /** Where its lines lie across the box. */
  readonly align: 'left' | 'center' | 'right' | 'justify';
  /** Where they lie from top to bottom. */
  readonly verticalAlign: 'top' | 'center' | 'bottom';
}

/** The fields of an object's `Sprite`, where its picture is not simply stretched over its box. */
export interface PictureFit {
  readonly width?: number;
  readonly height?: number;
  readonly anchor?: Vec2;
  readonly fill?: 'repeat' | 'nine-slice';
  readonly slices?: Sides;
}

/** A Tiled object or an LDtk entity. Like the world, it has y up. */
export interface MapObject {
  /** Tiled's number or LDtk's iid: what references to it hold. */
  readonly id: number | string;
  /** Its name in the editor. */
  readonly name: string;
  /** Its class in Tiled, or its entity's name in LDtk. */
  readonly type: string;
  /** The tags of its entity in LDtk. */
  readonly tags?: readonly string[];
  /** The kind of its outline. */
  readonly shape: 'rectangle' | 'ellipse' | 'capsule' | 'point' | 'polygon' | 'polyline';
  /** The x of its centre, or of the origin of its points, from the left of its layer. */
  readonly x: number;
  /** The y of that point, from the top of its layer. Since y is up, it is negative within the map. */
  readonly y: number;
  /** Its width in pixels. */
  readonly width: number;
  /** Its height in pixels. */
  readonly height: number;
  /** Radians, counter-clockwise. */
  readonly rotation: number;
  /** The corners of a polygon or polyline, around `x` and `y`. */
  readonly points: readonly Vec2[];
  /** Whether the editor shows it. */
  readonly visible: boolean;
  /** How opaque it is, from 0 to 1. */
  readonly opacity: number;
  /** Its picture, if it has one. */
  readonly image?: Frame;
  /** @internal */
  readonly fit?: PictureFit;
  /** The collision shapes of its tile, if that has any. They are around its centre, sized and flipped as it is. */
  readonly shapes?: readonly TileShape[];
  /** Its tile's animation. */
  readonly animation?: Animation;
  /** Whether its picture is mirrored left to right. */
  readonly flipX: boolean;
  /** Whether it is mirrored top to bottom. */
  readonly flipY: boolean;
  /** What a text object says. */
  readonly text?: string;
  /** How a text object looks. */
  readonly textStyle?: TextStyle;
  /** Its custom properties, with those of its template, its tile and its class, in that order of precedence. */
  readonly properties: Properties;
  /** Those of its properties that Tiled stores as an enum's number or as flags, each as a name or a list of names. */
  readonly choices?: Properties;
}

export type MapParts = Omit<MapAsset, 'gloamCopy' | 'layer' | symbol>;

/** A map as loaded or built. It never changes: each `Tilemap` keeps its own edits. */
export class MapAsset {
  /** Its file or level. */
  declare readonly name: string;
  /** Its class in Tiled. */
  declare readonly type: string;
  /** The enums of its project, each with the names of its values in order. */
  declare readonly enums: Readonly<Record<string, readonly string[]>>;
  /** The layout of its cells. In LDtk, each layer has its own. */
  declare readonly grid: Grid;
  /** Its width in cells. */
  declare readonly columns: number;
  /** Its height in cells. */
  declare readonly rows: number;
  /** Its width and height in pixels. */
  declare readonly size: Vec2;
  /** Whether tiles can be set outside its size. */
  declare readonly infinite: boolean;
  /** The editor's background colour. It is not drawn: pass it to `Environment`'s `clearColor`. */
  declare readonly background: Color | undefined;
  /** The point on which a camera sees all parallax layers line up. */
  declare readonly parallaxOrigin: Vec2;
  /** Its custom properties. */
  declare readonly properties: Properties;
  /** Its tile sources. */
  declare readonly sources: readonly TileSource[];
  /** From back to front, with groups flattened. */
  declare readonly layers: readonly MapLayer[];

  /** @internal */
  constructor(parts: MapParts) {
    Object.assign(this, parts);
  }

  /** A layer by name, by path such as `'Group/Layer'`, or by its place in `layers`. */
  layer(key: string | number): MapLayer {
    const { layers } = this;
    const layer =
      typeof key === 'number'
        ? layers[key]
        : (layers.find(({ path }) => path === key) ?? layers.find(({ name }) => name === key));
    if (layer) return layer;
    const hint = suggest(
      String(key),
      layers.map(({ name }) => name),
    );
    throw new GloamError('unknown-name', `Layer ${show(key)} is not in ${this.name}.${hint}`);
  }

  /** @internal */
  *[LIST_PARTS](): NamedParts {
    for (const source of this.sources) yield [`source:${source.name}`, source];
    for (const layer of this.layers) {
      yield [`layer:${layer.path}`, layer];
      if (layer.kind === 'image') yield [`layer-image:${layer.path}`, layer.image];
      if (layer.kind !== 'objects') continue;
      for (const object of layer.objects) {
        yield [`object:${object.id}`, object];
        yield [`object-image:${object.id}`, object.image];
        yield [`object-animation:${object.id}`, object.animation];
      }
    }
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

/** A level that touches or overlaps another. */
export interface Neighbour {
  /** Its name. It is in the same world. */
  readonly name: string;
  /** Where it lies. One that is `'above'` or `'below'` overlaps at a greater or a lesser depth. */
  readonly direction:
    | ('north' | 'east' | 'south' | 'west')
    | ('north-east' | 'south-east' | 'south-west' | 'north-west')
    | ('above' | 'below' | 'overlapping');
}

/** A map with its place among others. */
export interface Level {
  /** Its name in the editor. */
  readonly name: string;
  /** The LDtk world that it is in, or the name of the Tiled world's file. */
  readonly world: string;
  /** The x of its top left corner among the other levels. */
  readonly x: number;
  /** The y of that corner, with y up. */
  readonly y: number;
  /** Which floor it is on, for levels that overlap. */
  readonly depth: number;
  /** The levels around it, as LDtk lists them. A linear layout has none, nor has a Tiled world. */
  readonly neighbours: readonly Neighbour[];
  /** Its layers, for a `Tilemap`. */
  readonly map: MapAsset;
}

/** Several maps: an LDtk project or a Tiled world. */
export class MapCollection {
  /** The file that it came from. */
  readonly name: string;
  /** The levels of all its worlds. */
  readonly levels: readonly Level[];

  /** @internal */
  constructor(name: string, levels: readonly Level[]) {
    this.name = name;
    this.levels = levels;
  }

  /** A level by name, optionally within one world. */
  level(name: string, world?: string): Level {
    const candidates = this.levels.filter((level) => world === undefined || level.world === world);
    const level = candidates.find((candidate) => candidate.name === name);
    if (level) return level;
    const place = world === undefined ? this.name : `world ${show(world)} of ${this.name}`;
    throw new GloamError(
      'unknown-name',
      `Level ${show(name)} is not in ${place}.${suggest(
        name,
        candidates.map((other) => other.name),
      )}`,
    );
  }

  /** @internal */
  *[LIST_PARTS](): NamedParts {
    for (const { name, map } of this.levels) yield [`level:${name}`, map];
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}
