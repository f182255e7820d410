import { packCell, QUARTER_TURN } from './cell.ts';
import type { WangSet } from './wang-set.ts';

/** No terrain, as `WangTile` has it. */
export const NONE = -1;

/** The terrain at a cell's eight places, clockwise from its top. Even places are edges, and odd ones corners. */
export type Marks = readonly number[];

/** A tile of a set, in one of the ways that it may be laid. */
export interface Candidate {
  readonly cell: number;
  readonly marks: Marks;
  readonly weight: number;
  readonly isTransformed: boolean;
}

/** Terrains that are this many tiles apart, or more, count as equally unlike. */
const FAR = 8;
const UNMARKED: Marks = Array(8).fill(NONE);

/** The tiles of one Wang set as cells of one map, and the choice between them. */
export class TerrainTiles {
  /** The places that tiles must match at. */
  readonly places: readonly number[];
  private readonly candidates: Candidate[] = [];
  private readonly marksByCell = new Map<number, Marks>([[0, UNMARKED]]);
  private readonly surroundings = new Map<number, number>();
  private readonly distances = new Map<number, Map<number, number>>();

  /** `slot` is the place of the set's source in the map. */
  constructor({ kind, tiles, terrains, transformations }: WangSet, slot: number, canTurn: boolean) {
    this.places = [0, 1, 2, 3, 4, 5, 6, 7].filter(
      (place) => kind === 'mixed' || place % 2 === Number(kind === 'corner'),
    );
    for (const tile of tiles) {
      const own = tile.terrains.map((terrain, place) => (this.places.includes(place) ? terrain : NONE));
      const weight = own.reduce(
        (product, terrain) => product * (terrains[terrain]?.probability ?? 1),
        tile.probability,
      );
      for (let way = 0; way < (canTurn ? 16 : 4); way++) {
        const [flipX, flipY, quarters] = [(way & 1) !== 0, (way & 2) !== 0, way >> 2];
        const cell = packCell(slot, tile.index, quarters * QUARTER_TURN, flipX, flipY);
        const marks = transformed(own, flipX, flipY, quarters);
        this.marksByCell.set(cell, marks);
        const isAllowed =
          (transformations.flipX || !flipX) &&
          (transformations.flipY || !flipY) &&
          (transformations.rotate || quarters === 0);
        if (isAllowed) this.candidates.push({ cell, marks, weight, isTransformed: way > 0 });
      }
    }
  }

  /** An empty cell has no terrain anywhere. One whose tile is not in the set gives `undefined`. */
  marksOf(cell: number): Marks | undefined {
    return this.marksByCell.get(cell);
  }

  /** What a terrain most often borders on in the set's tiles, which may be `NONE`. */
  surrounding(terrain: number): number {
    const known = this.surroundings.get(terrain);
    if (known !== undefined) return known;
    const counts = new Map<number, number>();
    for (const { marks, isTransformed } of this.candidates) {
      if (isTransformed || !marks.includes(terrain)) continue;
      for (const other of this.places.map((place) => marks[place]))
        if (other !== terrain) counts.set(other, (counts.get(other) ?? 0) + 1);
    }
    const [commonest] = [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [NONE, 0]);
    this.surroundings.set(terrain, commonest);
    return commonest;
  }

  /**
   * The tile that comes closest to some marks, among those that `fits` allows. `firmnessOf` says how much a wrong mark
   * at each place counts. `chance`, from 0 up to 1, settles a tie by the tiles' probabilities.
   */
  choose(
    wanted: Marks,
    firmnessOf: (place: number) => number,
    fits: (marks: Marks, cell: number) => boolean,
    chance: number,
  ): Candidate | undefined {
    const firmness = wanted.map((_, place) => firmnessOf(place));
    let [best, least]: [Candidate[], number] = [[], Infinity];
    for (const candidate of this.candidates) {
      if (!fits(candidate.marks, candidate.cell)) continue;
      // A turned tile only stands in for a missing one, and a tile of probability 0 is the last resort.
      let cost = (candidate.isTransformed ? 1 : 0) + (candidate.weight > 0 ? 0 : 2);
      for (const place of this.places) {
        const [asked, given] = [wanted[place], candidate.marks[place]];
        if (asked !== given) cost += 4 * firmness[place] * (this.distancesFrom(asked).get(given) ?? FAR);
      }
      if (cost < least) [best, least] = [[], cost];
      if (cost === least) best.push(candidate);
    }
    let left = chance * best.reduce((sum, { weight }) => sum + weight, 0);
    return best.find(({ weight }) => (left -= weight) < 0) ?? best[0];
  }

  /** The terrains that share a tile with one. */
  bordering(terrain: number): number[] {
    return [...this.distancesFrom(terrain)].flatMap(([other, distance]) => (distance === 1 ? [other] : []));
  }

  /** How many tiles it takes to get from a terrain to each of the others. */
  private distancesFrom(terrain: number): Map<number, number> {
    const known = this.distances.get(terrain);
    if (known) return known;
    const found = new Map([[terrain, 0]]);
    const tiles = this.candidates.map(({ marks }) => this.places.map((place) => marks[place]));
    for (const [reached, distance] of found) {
      const bordering = distance < FAR ? tiles.filter((marks) => marks.includes(reached)).flat() : [];
      for (const other of bordering) if (!found.has(other)) found.set(other, distance + 1);
    }
    this.distances.set(terrain, found);
    return found;
  }
}

/** Flips come first, and then counter-clockwise quarter turns. */
function transformed(marks: Marks, flipX: boolean, flipY: boolean, quarters: number): Marks {
  return marks.map((_, place) => {
    let from = (place + 2 * quarters) % 8;
    if (flipY) from = (12 - from) % 8;
    if (flipX) from = (8 - from) % 8;
    return marks[from];
  });
}
