import { combineRanges, NO_CELLS, type CellRange } from './grid.ts';

const SHIFT = 5;
export const CHUNK_SIDE = 1 << SHIFT;
const MASK = CHUNK_SIDE - 1;

/** Columns and rows run from minus this to plus this. */
export const MAX_COORDINATE = 500_000;

interface Chunk {
  readonly firstColumn: number;
  readonly firstRow: number;
  readonly values: Int32Array;
  /** The one store that may write to it. */
  readonly owner: CellStore;
}

/** One integer per cell, in chunks that exist only where a value is not 0. */
export class CellStore {
  /** A range that holds every value. It never shrinks. */
  extent: CellRange = NO_CELLS;
  private chunks = new Map<number, Chunk>();
  private lastKey = -1;
  private lastChunk: Chunk | undefined;

  /** A store that shares this one's chunks until it writes to them. This one must not change afterwards. */
  copy(): CellStore {
    return Object.assign(new CellStore(), { extent: this.extent, chunks: new Map(this.chunks) });
  }

  get(column: number, row: number): number {
    return this.chunkAt(column, row)?.values[((row & MASK) << SHIFT) | (column & MASK)] ?? 0;
  }

  set(column: number, row: number, value: number): void {
    let chunk = this.chunkAt(column, row);
    if (!chunk && value === 0) return;
    if (chunk?.owner !== this) chunk = this.claim(column & ~MASK, row & ~MASK, chunk);
    chunk.values[((row & MASK) << SHIFT) | (column & MASK)] = value;
  }

  /** Visits every value that is not 0, row by row, within a span of rows. */
  forEach(visit: (value: number, column: number, row: number) => void, fromRow = -Infinity, toRow = Infinity): void {
    const bands = new Map<number, Chunk[]>();
    for (const chunk of this.chunks.values()) {
      if (chunk.firstRow + MASK < fromRow || chunk.firstRow > toRow) continue;
      if (!bands.get(chunk.firstRow)?.push(chunk)) bands.set(chunk.firstRow, [chunk]);
    }
    for (const [firstRow, band] of [...bands].sort(([a], [b]) => a - b)) {
      band.sort((a, b) => a.firstColumn - b.firstColumn);
      for (let row = Math.max(firstRow, fromRow); row <= Math.min(firstRow + MASK, toRow); row++) {
        for (const { firstColumn, values } of band) {
          for (let i = 0, at = (row & MASK) << SHIFT; i < CHUNK_SIDE; i++, at++) {
            if (values[at] !== 0) visit(values[at], firstColumn + i, row);
          }
        }
      }
    }
  }

  /** The first row of each band of chunks that exists. */
  bands(): number[] {
    return [...new Set(Array.from(this.chunks.values(), ({ firstRow }) => firstRow))];
  }

  private chunkAt(column: number, row: number): Chunk | undefined {
    const key = (((row >> SHIFT) & 0x7fff) << 15) | ((column >> SHIFT) & 0x7fff);
    if (key !== this.lastKey) {
      this.lastKey = key;
      this.lastChunk = this.chunks.get(key);
    }
    return this.lastChunk;
  }

  private claim(firstColumn: number, firstRow: number, shared: Chunk | undefined): Chunk {
    const chunk = {
      firstColumn,
      firstRow,
      values: shared?.values.slice() ?? new Int32Array(CHUNK_SIDE ** 2),
      owner: this,
    };
    this.chunks.set(this.lastKey, (this.lastChunk = chunk));
    const range = { firstColumn, firstRow, lastColumn: firstColumn + MASK, lastRow: firstRow + MASK };
    this.extent = combineRanges(this.extent, range, 'union');
    return chunk;
  }
}
