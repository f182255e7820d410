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
/** How far a stroke may spread while it looks for tiles that lead from one terrain to another. */
const REACH = 8;

/** One change of terrain at one cell, with what that means for the cells around it. */
export class TerrainBrush {
  private readonly layer: LiveCells;
  private readonly tiles: TerrainTiles;
  private readonly terrain: number;
  private readonly origin: Step;

  constructor(layer: LiveCells, tiles: TerrainTiles, terrain: number, column: number, row: number) {
    this.layer = layer;
    this.tiles = tiles;
    this.terrain = terrain;
    this.origin = [column, row];
  }

  /**
   * For a set of corners. The cell's corners take the terrain, or lose it, and so do those of the cells that share them.
   * Where no tile fits, the closest changes further corners, and their cells follow in turn.
   */
  paintCorners(isAdding: boolean): void {
    const { tiles, terrain } = this;
    const outside = tiles.surrounding(terrain);
    const fixed = new Map<string, number>();
    const queue = new Map<string, Step>([['0,0', [0, 0]]]);
    const keyOf = ([x, y]: Step, place: number): string => `${2 * x + PLACES[place][0]},${2 * y + PLACES[place][1]}`;
    const fix = (step: Step, place: number, value: number): void => {
      fixed.set(keyOf(step, place), value);
      for (const other of sharing(step, place))
        if (Math.max(...other.map(Math.abs)) <= REACH && !queue.has(other.join())) queue.set(other.join(), other);
    };
    const before = this.marksAt([0, 0]);
    for (const place of tiles.places) {
      if (isAdding) fix([0, 0], place, terrain);
      else if (before?.[place] === terrain) fix([0, 0], place, outside);
    }
    for (const step of fixed.size > 0 ? queue.values() : []) {
      const isPainted = step.join() === '0,0';
      const old = this.marksAt(step) ?? (isPainted ? this.marksOfEmpty() : undefined);
      // Where terrains border only on each other, an empty cell is a hole in the map, and stays one.
      if (!old || (!isPainted && outside !== NONE && this.cellAt(step) === 0)) continue;
      const wanted = old.map((value, place) => fixed.get(keyOf(step, place)) ?? value);
      const laid = this.lay(step, wanted, (place) => fixed.has(keyOf(step, place)));
      for (const place of tiles.places.filter((one) => !fixed.has(keyOf(step, one)))) {
        if (laid[place] === old[place]) fixed.set(keyOf(step, place), old[place]);
        else fix(step, place, laid[place]);
      }
    }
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
          (place) => wanted[place] === terrain,
          (marks, cell) => marks.includes(terrain) === staysMember && cell !== alone,
        );
    }
  }

  /** Puts the tile that is closest to some marks in a cell, or none if none is closer. It gives the cell's new marks. */
  private lay(
    step: Step,
    wanted: Marks,
    isFixed: (place: number) => boolean,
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
        : this.tiles.choose(wanted, isFixed, fits, chanceAt(...this.placeOf(step)));
    this.put(step, chosen?.cell ?? 0);
    return chosen?.marks ?? empty;
  }

  private put(step: Step, cell: number): void {
    if (this.cellAt(step) !== cell) this.layer.setCell(...this.placeOf(step), cell);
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
    return inRange(this.layer.limits, column, row) ? this.layer.cells.get(column, row) : undefined;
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
