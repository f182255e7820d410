import { cellAt, cellLeft, cellTop, inRange, type Grid } from './grid.ts';
import type { LiveCells } from './live-map.ts';
import { NONE, type Marks, type TerrainTiles } from './terrain-tiles.ts';

/** Cells right of and below the one that is painted. On a staggered grid, these axes run along the diagonals. */
type Step = readonly [across: number, down: number];

/** Where each place of a cell is, in half cells from its centre. */
const PLACES: readonly Step[] = [
  [0, -1],
  [1, -1],
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
];
const TOP_LEFT = 7;
/** How many corners a stroke may change while it looks for tiles that lead from one terrain to another. */
const MAX_CORRECTIONS = 64;
/** The firmness of a mark that was asked for. Any other has 1, and more each time that it is corrected. */
const PAINTED = 1e6;

/** One change of terrain at one cell, with what that means for the cells around it. */
export class TerrainBrush {
  private readonly layer: LiveCells;
  private readonly tiles: TerrainTiles;
  private readonly terrain: number;
  private readonly origin: Step;
  /** The new cells, by their steps. The layer gets them only once the whole stroke is settled. */
  private pending = new Map<string, [step: Step, cell: number]>();

  constructor(layer: LiveCells, tiles: TerrainTiles, terrain: number, column: number, row: number) {
    this.layer = layer;
    this.tiles = tiles;
    this.terrain = terrain;
    this.origin = [column, row];
  }

  /**
   * For a set of corners. The cell's corners take the terrain, or lose it, and so do those of the cells that share them.
   * On a border between two others, three terrains would meet in a tile, and the set may have no such tile. Then a ring
   * of one terrain, or two rings, lead the border around the stroke. If nothing helps, the stroke is left with a seam.
   */
  paintCorners(isAdding: boolean): void {
    const { tiles, terrain } = this;
    const painted = isAdding ? terrain : tiles.surrounding(terrain);
    const inner = tiles.bordering(painted).map((ring) => [ring]);
    const rings = [[], ...inner, ...inner.flatMap(([ring]) => tiles.bordering(ring).map((outer) => [ring, outer]))];
    let least: typeof this.pending | undefined;
    for (const around of rings) {
      // What has been found changes no more cells than these rings would.
      if (least && least.size <= (3 + 2 * around.length) ** 2) break;
      const matches = this.tryCorners(isAdding, around, MAX_CORRECTIONS);
      if (matches && (!least || this.pending.size < least.size)) least = this.pending;
    }
    if (least) this.pending = least;
    else this.tryCorners(isAdding, [], 0);
    this.finish();
  }

  /** Where no tile fits, the closest changes further corners, and their cells follow. It tells whether all then match. */
  private tryCorners(isAdding: boolean, rings: readonly number[], maxCorrections: number): boolean {
    const { tiles, terrain } = this;
    const outside = tiles.surrounding(terrain);
    /** By their places in half cells. */
    const changed = new Map<string, { value: number; firmness: number }>();
    const queue = new Map<string, Step>();
    const cornerOf = ([x, y]: Step, place: number): Step => [2 * x + PLACES[place][0], 2 * y + PLACES[place][1]];
    const change = ([x, y]: Step, value: number, firmness: number): void => {
      changed.set(`${x},${y}`, { value, firmness });
      for (const step of sharing([(x + 1) / 2, (y + 1) / 2], TOP_LEFT)) queue.set(step.join(), step);
    };
    this.pending = new Map();
    const before = this.marksAt([0, 0]);
    for (const place of tiles.places)
      if (isAdding || before?.[place] === terrain) change(PLACES[place], isAdding ? terrain : outside, PAINTED);
    const reach = 1 + 2 * rings.length;
    for (let y = -reach; y <= reach; y += 2) {
      for (let x = -reach; x <= reach; x += 2) {
        const ring = (Math.max(Math.abs(x), Math.abs(y)) - 3) / 2;
        if (ring >= 0) change([x, y], rings[ring], PAINTED / 100);
      }
    }

    let [corrections, matches] = [0, true];
    for (const [key, step] of queue) {
      const isPainted = key === '0,0';
      const old = this.marksAt(step) ?? (isPainted ? this.marksOfEmpty() : undefined);
      // Where terrains border only on each other, an empty cell is a hole in the map, and stays one.
      if (!old || (!isPainted && outside !== NONE && this.cellAt(step) === 0)) continue;
      const changeAt = (place: number): { value: number; firmness: number } =>
        changed.get(cornerOf(step, place).join()) ?? { value: old[place], firmness: 1 };
      const wanted = old.map((_, place) => changeAt(place).value);
      const laid = this.lay(step, wanted, (place) => changeAt(place).firmness);
      for (const place of tiles.places.filter((one) => laid[one] !== wanted[one])) {
        const { firmness } = changeAt(place);
        if (firmness < PAINTED && corrections++ < maxCorrections)
          change(cornerOf(step, place), laid[place], firmness + 3);
        else matches = false;
      }
      if (!matches && maxCorrections > 0) break;
      // A later correction may put it back in the queue.
      queue.delete(key);
    }
    return matches;
  }

  /**
   * For a set with edges. Only this cell joins the terrain or leaves it. The terrain shows at an edge or a corner
   * where every cell that meets there has it. `alone` is the cell for one that has it, and no such place.
   */
  paintCell(isAdding: boolean, alone: number | undefined): void {
    const { tiles, terrain } = this;
    const outside = tiles.surrounding(terrain);
    const hasTerrain = (step: Step): boolean => this.cellAt(step) === alone || !!this.marksAt(step)?.includes(terrain);
    if (!isAdding && !hasTerrain([0, 0])) return;
    // Beyond the map's edge, the terrain is taken to go on.
    const isMember = (step: Step): boolean =>
      step.join() === '0,0' ? isAdding : this.cellAt(step) === undefined || hasTerrain(step);
    const changes = [
      [0, 0] as Step,
      ...PLACES.filter((step) => this.cellAt(step) !== undefined && hasTerrain(step)),
    ].map((step) => {
      const old = (this.cellAt(step) === 0 ? undefined : this.marksAt(step)) ?? Array<number>(8).fill(outside);
      const wanted = old.map((value, place) => {
        if (!tiles.places.includes(place)) return NONE;
        return sharing(step, place).every(isMember) ? terrain : value === terrain ? outside : value;
      });
      return { step, wanted, staysMember: isMember(step) };
    });
    for (const { step, wanted, staysMember } of changes) {
      if (staysMember && alone !== undefined && !wanted.includes(terrain)) this.put(step, alone);
      else
        this.lay(
          step,
          wanted,
          (place) => (wanted[place] === terrain ? PAINTED : 1),
          (marks, cell) => marks.includes(terrain) === staysMember && cell !== alone,
        );
    }
    this.finish();
  }

  private finish(): void {
    for (const [step, cell] of this.pending.values()) {
      const [column, row] = this.placeOf(step);
      if (this.layer.cells.get(column, row) !== cell) this.layer.setCell(column, row, cell);
    }
  }

  /** Puts the tile that is closest to some marks in a cell, or none if none is closer. It gives the cell's new marks. */
  private lay(
    step: Step,
    wanted: Marks,
    firmnessOf: (place: number) => number,
    fits: (marks: Marks, cell: number) => boolean = () => true,
  ): Marks {
    const [old, cell] = [this.marksAt(step), this.cellAt(step) ?? 0];
    const isWanted = (marks: Marks): boolean => marks.every((value, place) => value === wanted[place]);
    // A tile that is right already stays, since the map's author may have chosen it.
    if (old && isWanted(old) && fits(old, cell)) return old;
    const empty = this.marksOfEmpty();
    const chosen =
      isWanted(empty) && fits(empty, 0)
        ? undefined
        : this.tiles.choose(wanted, firmnessOf, fits, chanceAt(...this.placeOf(step)));
    this.put(step, chosen?.cell ?? 0);
    return chosen?.marks ?? empty;
  }

  private put(step: Step, cell: number): void {
    this.pending.set(step.join(), [step, cell]);
  }

  private marksOfEmpty(): Marks {
    return this.tiles.marksOf(0) as Marks;
  }

  private marksAt(step: Step): Marks | undefined {
    const cell = this.cellAt(step);
    return cell === undefined ? undefined : this.tiles.marksOf(cell);
  }

  /** There is none outside the map. */
  private cellAt(step: Step): number | undefined {
    const [column, row] = this.placeOf(step);
    if (!inRange(this.layer.limits, column, row)) return undefined;
    return this.pending.get(step.join())?.[1] ?? this.layer.cells.get(column, row);
  }

  private placeOf(step: Step): [column: number, row: number] {
    return stepFrom(this.layer.layer.grid, this.origin, step);
  }
}

/** The cells that meet at one place of a cell, which is one of them. */
function sharing([x, y]: Step, place: number): Step[] {
  const [across, down] = PLACES[place];
  return [...new Set([0, down])].flatMap((dy) => [...new Set([0, across])].map((dx): Step => [x + dx, y + dy]));
}

/** As in Tiled, the top of a staggered or hexagonal cell is its upper right side. */
function stepFrom(grid: Grid, [column, row]: Step, [across, down]: Step): [column: number, row: number] {
  if (grid.orientation !== 'staggered' && grid.orientation !== 'hexagonal') return [column + across, row + down];
  const { tileWidth, tileHeight, hexSide, staggerAxis } = grid;
  const stepX = (tileWidth + (staggerAxis === 'x' ? hexSide : 0)) / 2;
  const stepY = (tileHeight + (staggerAxis === 'y' ? hexSide : 0)) / 2;
  const x = cellLeft(grid, column, row) + tileWidth / 2 + (across - down) * stepX;
  return cellAt(grid, x, cellTop(grid, column, row) + tileHeight / 2 + (across + down) * stepY);
}

/** A number from 0 up to 1 that depends only on the cell, so that painting uses none of the world's randomness. */
function chanceAt(column: number, row: number): number {
  let mixed = Math.imul(column, 0x9e3779b1) ^ Math.imul(row + 0x7f4a7c15, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39);
  return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
}
