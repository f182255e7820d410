import type { Properties } from '../formats/properties.ts';

/** One of the terrains of a Wang set. Tiled's files call it a colour. */
export interface Terrain {
  /** Its name in the editor. */
  readonly name: string;
  /** Its class. */
  readonly type: string;
  /** The colour that the editor marks it with, such as `'#ff0000'`. */
  readonly color: string;
  /** How likely its tiles are to be chosen, beside those of other terrains. */
  readonly probability: number;
  /** Its custom properties. */
  readonly properties: Properties;
}

/** A tile of a Wang set. */
export interface WangTile {
  /** Its number in its source. */
  readonly index: number;
  /**
   * The terrain at its top, top right, right, bottom right, bottom, bottom left, left and top left. Each is an index
   * into the set's `terrains`, or -1 for none.
   */
  readonly terrains: readonly number[];
  /** How likely it is to be chosen among tiles that fit equally well. */
  readonly probability: number;
}

/** Says which terrains meet the corners or edges of some tiles. Tiled's interface calls it a terrain set. */
export interface WangSet {
  /** Its name in the editor. */
  readonly name: string;
  /** Its class. */
  readonly type: string;
  /** Whether tiles must match at their corners, their edges or both. */
  readonly kind: 'corner' | 'edge' | 'mixed';
  /** What its tiles show. */
  readonly terrains: readonly Terrain[];
  /** The tiles that are marked. */
  readonly tiles: readonly WangTile[];
  /** Whether the tileset lets a tile be mirrored or turned to stand in for one that the set lacks. */
  readonly transformations: { readonly flipX: boolean; readonly flipY: boolean; readonly rotate: boolean };
  /** Its custom properties. */
  readonly properties: Properties;
}
