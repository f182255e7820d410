import { checkLimit, invalid, locate, within } from '../../formats/problems.ts';
import type { PropertyTypes } from '../../formats/tiled/property-types.ts';
import type { TiledTilesetLink } from '../../formats/tiled/schema.ts';
import { grown } from '../../math/buffers.ts';
import { MAX_SOURCES, packCell, QUARTER_TURN } from '../../tilemap/cell.ts';
import type { TileSource } from '../../tilemap/tile-source.ts';
import type { LoadContext } from '../load-context.ts';
import { buildTileset } from './tileset.ts';

const FLIPPED_X = 0x80000000;
const FLIPPED_Y = 0x40000000;
/** On a hexagonal map, this bit is a turn of 60 degrees. */
const FLIPPED_DIAGONALLY = 0x20000000;
const TURNED_120 = 0x10000000;
const ID_BITS = 0x0fffffff;

/** Tiled numbers the tiles of all a file's tilesets in one sequence. This turns those numbers into cells. */
export class GlobalIds {
  readonly sources: readonly TileSource[];
  private readonly firstIds: readonly number[];
  /** The cells of the low, unflipped ids that have been met. */
  private readonly known = new Int32Array(4096);
  private line = new Int32Array(0);

  private constructor(sources: readonly TileSource[], firstIds: readonly number[]) {
    this.sources = sources;
    this.firstIds = firstIds;
  }

  static async load(
    links: readonly TiledTilesetLink[],
    types: PropertyTypes,
    context: LoadContext,
  ): Promise<GlobalIds> {
    checkLimit(links.length, MAX_SOURCES, 'tilesets');
    const sorted = links.toSorted((a, b) => a.firstgid - b.firstgid);
    const sources = sorted.map(({ embedded, source }) =>
      embedded
        ? within(`tileset "${embedded.name}"`, () => buildTileset(embedded, types, context))
        : context.load('tiled-tileset', source),
    );
    return new GlobalIds(
      await Promise.all(sources),
      sorted.map(({ firstgid }) => firstgid),
    );
  }

  /** Converts a run of ids, into a buffer that the next call reuses. `placeOf` names an id's place for an error. */
  toCells(
    gids: ArrayLike<number>,
    start: number,
    count: number,
    isHexagonal: boolean,
    placeOf: (index: number) => string,
  ): Int32Array {
    const line = (this.line = grown(this.line, count));
    const { known } = this;
    for (let i = 0; i < count; i++) {
      const gid = gids[start + i];
      const cell = gid < known.length ? known[gid] : 0;
      line[i] = cell !== 0 || gid === 0 ? cell : this.learn(gid, isHexagonal, i, placeOf);
    }
    return line.subarray(0, count);
  }

  private learn(gid: number, isHexagonal: boolean, index: number, placeOf: (index: number) => string): number {
    try {
      // Flip bits can be left on an empty cell.
      const cell = (gid & ID_BITS) === 0 ? 0 : this.toCell(gid, isHexagonal);
      if (gid < this.known.length) this.known[gid] = cell;
      return cell;
    } catch (error) {
      throw locate(placeOf(index), error);
    }
  }

  toCell(gid: number, isHexagonal = false): number {
    const id = gid & ID_BITS;
    let slot = this.firstIds.length - 1;
    while (slot >= 0 && this.firstIds[slot] > id) slot--;
    if (slot < 0) invalid(`tile ${id} belongs to no tileset.`);
    const source = this.sources[slot];
    const index = id - this.firstIds[slot];
    if (!source.has(index))
      invalid(`tile ${id} would be number ${index} of tileset "${source.name}", which has no such tile.`);

    const flipX = (gid & FLIPPED_X) !== 0;
    const flipY = (gid & FLIPPED_Y) !== 0;
    if (isHexagonal)
      return packCell(slot, index, (gid & FLIPPED_DIAGONALLY ? -2 : 0) + (gid & TURNED_120 ? -4 : 0), flipX, flipY);
    if (!(gid & FLIPPED_DIAGONALLY)) return packCell(slot, index, 0, flipX, flipY);
    // Tiled flips on the diagonal first. Here flips come first and then a turn, chosen to need the fewest flips.
    return packCell(slot, index, flipX ? -QUARTER_TURN : QUARTER_TURN, flipX === flipY, false);
  }
}
