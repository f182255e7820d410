// What an Aseprite file holds. Pixels stay in the file's own colour mode until a frame is composed.
import type { Rectangle, Vec2 } from '../../math/geometry.ts';
import type { UserData } from './user-data.ts';

export interface Noted {
  userData: UserData;
}

export interface Layer extends Noted {
  readonly name: string;
  /** Its place among all layers, from the bottom. A group comes before its children. */
  readonly index: number;
  readonly parent: Layer | undefined;
  /** Only a group has these. */
  readonly children: Layer[] | undefined;
  readonly isVisible: boolean;
  readonly isBackground: boolean;
  /** A picture to trace over, which is never exported. */
  readonly isReference: boolean;
  readonly blendMode: number;
  readonly opacity: number;
  readonly tilesetId: number | undefined;
}

/** The bits of a tilemap's 32-bit cells. */
export interface TileMasks {
  readonly id: number;
  readonly flipX: number;
  readonly flipY: number;
  readonly swapAxes: number;
}

/** What linked cels share. */
export interface CelImage extends Noted {
  readonly id: number;
  /** In pixels, or for a tilemap in tiles. */
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  readonly tilemap: { readonly tileset: Tileset; readonly masks: TileMasks } | undefined;
}

export interface Cel {
  /** On the canvas, in pixels. */
  readonly area: Rectangle;
  readonly opacity: number;
  readonly zIndex: number;
  readonly image: CelImage;
}

export interface SpriteFrame {
  readonly milliseconds: number;
  readonly cels: Map<Layer, Cel>;
  /** Red, green, blue and alpha for each of 256 indices. Frames share it until one changes it. */
  palette: Uint8Array;
}

export interface Tileset extends Noted {
  readonly name: string;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly count: number;
  /** The tiles, one below another. A tileset that is kept in another file has none. */
  readonly data: Uint8Array | undefined;
  readonly isZeroEmpty: boolean;
  readonly tiles: Noted[];
}

export const TAG_DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'] as const;

/** A tag, as both a sprite's file and a sheet's JSON give it. */
export interface Tag {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly direction: (typeof TAG_DIRECTIONS)[number];
  readonly repeat: number;
}

/** Where a slice is, from one frame until its next key. It is in pixels from the canvas's top left, with y down. */
export interface SliceKey extends Rectangle {
  /** The first frame that it applies to. */
  readonly frame: number;
  /** The middle of a nine-slice, from the slice's top left. */
  readonly center: Rectangle | undefined;
  /** Its pivot, from the slice's top left. */
  readonly pivot: Vec2 | undefined;
}

export interface Slice {
  readonly name: string;
  readonly keys: readonly SliceKey[];
}

export interface AsepriteDocument extends Noted {
  readonly width: number;
  readonly height: number;
  /** 4 for RGBA, 2 for grey and alpha, and 1 for an index. */
  readonly bytesPerPixel: number;
  readonly transparentIndex: number;
  /** Whether a group is composed by itself, and then blended as one layer. Otherwise it only hides its children. */
  readonly composesGroups: boolean;
  readonly layers: Layer[];
  readonly frames: SpriteFrame[];
  readonly tags: (Tag & Noted)[];
  readonly slices: (Slice & Noted)[];
  readonly tilesets: Map<number, Tileset>;
}
