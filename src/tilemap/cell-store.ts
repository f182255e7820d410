import { cellKey } from '../math/cell-key.ts';
import { mix } from '../math/mix.ts';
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
  /** A checksum of how a copy differs from its original, whatever the order of the edits. Only copies keep one. */
  editHash: number | undefined;
  private chunks = new Map<number, Chunk>();
  private spare = new Int32Array(0);
  private lastKey = -1;
  private lastChunk: Chunk | undefined;

  /** A store that shares this one's chunks until it writes to them. This one must not change afterwards. */
  copy(): CellStore {
    return Object.assign(new CellStore(), { extent: this.extent, editHash: 0, chunks: new Map(this.chunks) });
  }

  get(column: number, row: number): number {
    return this.chunkAt(column, row)?.values[((row & MASK) << SHIFT) | (column & MASK)] ?? 0;
  }

  set(column: number, row: number, value: number): void {
    let chunk = this.chunkAt(column, row);
    if (!chunk && value === 0) return;
    if (chunk?.owner !== this) chunk = this.claim(column & ~MASK, row & ~MASK, chunk);
    const at = ((row & MASK) << SHIFT) | (column & MASK);
    if (this.editHash !== undefined) {
      // The old value's share comes out and the new one's goes in, so an edit that is undone leaves no trace.
      const place = mix(mix(1, column), row);
      this.editHash = (this.editHash - mix(mix(place, chunk.values[at]), 0) + mix(mix(place, value), 0)) | 0;
    }
    chunk.values[at] = value;
  }

  /** Sets a run of cells along a row, a chunk at a time. It fills a new store, and is not counted in `editHash`. */
  setRow(firstColumn: number, row: number, values: Int32Array): void {
    for (let start = 0; start < values.length;) {
      const column = firstColumn + start;
      const end = Math.min(values.length, start + CHUNK_SIDE - (column & MASK));
      let chunk = this.chunkAt(column, row);
      let at = ((row & MASK) << SHIFT) | (column & MASK);
      for (; !chunk && start < end && values[start] === 0; start++) at++;
      if (start === end) continue;
      if (chunk?.owner !== this) chunk = this.claim(column & ~MASK, row & ~MASK, chunk);
      const target = chunk.values;
      while (start < end) target[at++] = values[start++];
    }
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

  /** Visits every cell that differs from the store that this one is a copy of. */
  forEachEdit(original: CellStore, visit: (value: number, column: number, row: number) => void): void {
    for (const { owner, values, firstColumn, firstRow } of this.chunks.values()) {
      if (owner !== this) continue;
      values.forEach((value, at) => {
        const [column, row] = [firstColumn + (at & MASK), firstRow + (at >> SHIFT)];
        if (value !== original.get(column, row)) visit(value, column, row);
      });
    }
  }

  /** The first row of each band of chunks that exists. */
  bands(): number[] {
    return [...new Set(Array.from(this.chunks.values(), ({ firstRow }) => firstRow))];
  }

  private chunkAt(column: number, row: number): Chunk | undefined {
    const key = cellKey(row >> SHIFT, column >> SHIFT);
    if (key !== this.lastKey) {
      this.lastKey = key;
      this.lastChunk = this.chunks.get(key);
    }
    return this.lastChunk;
  }

  /** Chunks are cut from ever larger blocks, since making thousands of small buffers is slow. */
  private allocate(): Int32Array {
    const size = CHUNK_SIDE ** 2;
    if (this.spare.length === 0) this.spare = new Int32Array(size * Math.min(64, 1 + (this.chunks.size >> 2)));
    const values = this.spare.subarray(0, size);
    this.spare = this.spare.subarray(size);
    return values;
  }

  private claim(firstColumn: number, firstRow: number, shared: Chunk | undefined): Chunk {
    const chunk = {
      firstColumn,
      firstRow,
      values: shared?.values.slice() ?? this.allocate(),
      owner: this,
    };
    this.chunks.set(this.lastKey, (this.lastChunk = chunk));
    const range = { firstColumn, firstRow, lastColumn: firstColumn + MASK, lastRow: firstRow + MASK };
    this.extent = combineRanges(this.extent, range, 'union');
    return chunk;
  }
}
