import * as Link from '../draw/fields/link.ts';
import * as Look from '../draw/fields/look.ts';
import * as Pivot from '../draw/fields/pivot.ts';
import type { QuadList } from '../draw/quad-list.ts';
import { HAS_EXTRAS, LINK_WORDS, LOOK_WORDS, PIVOT_WORDS } from '../draw/quad.ts';
import { grown } from '../math/buffers.ts';
import type { Pose } from '../math/pose.ts';
import type { LookTable } from '../sprite/look-table.ts';
import { inRange, type CellRange } from './grid.ts';
import { TileMesh } from './tile-mesh.ts';

/**
 * A layer whose tiles sort among sprites. They are packed once, as any layer's are. Each frame then copies only their
 * pivots to the sprites' list, with one look for each kind of tile.
 */
export class SortedTiles extends TileMesh {
  /** For each of the mesh's quads, the first of its looks that is the same as the quad's own. */
  private kinds = new Int32Array(0);
  /** For each of those looks, its copy in this frame's list, or -1. */
  private copies = new Int32Array(0);
  private version = -1;

  /** Adds the tiles of some cells to a list, with its present paint. `origin` is where the mesh's own is in that list. */
  copyTo(list: QuadList, showing: CellRange, origin: Pose): void {
    const { quads, cellOfQuad, range } = this;
    if (this.version !== quads.version) this.findKinds();
    const { kinds } = this;
    const copies = this.copies.fill(-1);
    const columns = range.lastColumn - range.firstColumn + 1;
    list.makeRoom(quads.count);
    const { pivots, links, linkFloats } = list;
    for (let index = 0; index < quads.count; index++) {
      const cell = cellOfQuad[index];
      const row = Math.floor(cell / columns);
      if (cell < 0 || !inRange(showing, range.firstColumn + cell - row * columns, range.firstRow + row)) continue;
      const kind = kinds[index];
      if (copies[kind] < 0) copies[kind] = list.looks.addCopy(quads.looks, kind, list.paint);
      const from = index * PIVOT_WORDS;
      const to = list.count * PIVOT_WORDS;
      pivots[to + Pivot.x] = quads.pivots[from + Pivot.x] + origin.x;
      pivots[to + Pivot.y] = quads.pivots[from + Pivot.y] + origin.y;
      pivots[to + Pivot.z] = quads.pivots[from + Pivot.z] + origin.z;
      pivots[to + Pivot.rotation] = quads.pivots[from + Pivot.rotation];
      links[list.count * LINK_WORDS + Link.look] = copies[kind];
      linkFloats[list.count++ * LINK_WORDS + Link.scale] = 1;
    }
  }

  private findKinds(): void {
    const { count, looks, version } = this.quads;
    this.version = version;
    this.kinds = grown(this.kinds, count);
    this.copies = grown(this.copies, looks.end);
    // Looks are filed by where their pictures are, so that only a few need comparing.
    const byPlace = new Map<number, number[]>();
    for (let index = 0; index < count; index++) {
      const look = this.quads.lookOf(index);
      const place = looks.ints[look * LOOK_WORDS + Look.origin] ^ looks.surfaceIndices[look];
      let known = byPlace.get(place);
      if (!known) byPlace.set(place, (known = []));
      const kind = known.find((other) => isSameLook(looks, look, other));
      if (kind === undefined && known.length < MOST_COMPARED) known.push(look);
      this.kinds[index] = kind ?? look;
    }
  }
}

const MOST_COMPARED = 16;

function isSameLook({ ints, surfaceIndices }: LookTable, a: number, b: number): boolean {
  let isSame = surfaceIndices[a] === surfaceIndices[b] && (ints[a * LOOK_WORDS + Look.flags] & HAS_EXTRAS) === 0;
  for (let i = 0; isSame && i < LOOK_WORDS; i++) isSame = ints[a * LOOK_WORDS + i] === ints[b * LOOK_WORDS + i];
  return isSame;
}
