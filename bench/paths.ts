import EasyStar from 'easystarjs';
import { cellToWorld, createBareGame, createMap, findPath, flowField, Random, setTile, Tilemap } from 'gloam';
import type { PathOptions } from 'gloam';
import { createTestTiles } from 'gloam/testing';
import { readFileSync } from 'node:fs';
import { inTurn, median, printTable, type Result } from './report.ts';

const SIDE = 256;
const ROOM = 16;
const ERRANDS = 100;
const ROUNDS = 11;
/** The ratio is for Gloam's exact search. easystar overrates a diagonal by 1.7 times, which is shown beside it. */
const HASTE = 1.7;

type Cell = [column: number, row: number];
/** Gives the length of the path that it finds, in cells. */
type Finder = (from: Cell, to: Cell) => number;

/** Rooms with doors in most of their walls, and pillars inside. 1 is a wall. */
function createLevel(random: Random): number[][] {
  const level = Array.from({ length: SIDE }, (_, row) =>
    Array.from({ length: SIDE }, (_, column) =>
      Number(row % ROOM === 0 || column % ROOM === 0 || random.next() < 0.08),
    ),
  );
  for (let wall = ROOM; wall < SIDE; wall += ROOM) {
    for (let room = 0; room < SIDE; room += ROOM) {
      for (const isUpright of [true, false]) {
        const door = room + random.integer(2, ROOM - 3);
        if (random.next() < 0.25) continue;
        for (const along of [door, door + 1])
          for (const across of [wall - 1, wall, wall + 1])
            level[isUpright ? along : across][isUpright ? across : along] = 0;
      }
    }
  }
  return level;
}

const lengthOf = (points: readonly (readonly number[])[]): number =>
  points.reduce((sum, [x, y], i) => sum + (i && Math.hypot(x - points[i - 1][0], y - points[i - 1][1])), 0);

function easyStarFinder(level: number[][]): Finder {
  const finder = new EasyStar.js();
  finder.setGrid(level);
  finder.setAcceptableTiles([0]);
  finder.enableDiagonals();
  finder.disableCornerCutting();
  finder.enableSync();
  return (from, to) => {
    let length = NaN;
    finder.findPath(...from, ...to, (path) => (length = lengthOf(path.map(({ x, y }) => [x, y]))));
    finder.calculate();
    return length;
  };
}

/** Excalibur needs a page, and its path finder only asks whether a map is of its `TileMap` class. So that is left out. */
async function excaliburFinder(level: number[][]): Promise<Finder> {
  const file = new URL('node_modules/@excaliburjs/plugin-pathfinding/dist/excalibur-pathfinding.js', import.meta.url);
  const code = readFileSync(file, 'utf8')
    .replace('import { TileMap } from "excalibur";', 'class TileMap {}')
    .replace(/\/\/# sourceMappingURL.*/, '');
  const { ExcaliburAStar } = await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
  const finder = new ExcaliburAStar({
    cols: SIDE,
    rows: SIDE,
    tiles: level.flat().map((wall) => ({ collider: wall })),
  });
  const nodeAt = ([column, row]: Cell): unknown => finder.getNodeByIndex(row * SIDE + column);
  return (from, to) =>
    lengthOf([
      from,
      ...finder.astar(nodeAt(from), nodeAt(to), true).map(({ x, y }: { x: number; y: number }) => [x, y]),
    ]);
}

/** The mean time of a search between random cells. The ratio is the faster peer's over Gloam's, which also smooths. */
export async function paths(): Promise<Result> {
  const random = new Random(1);
  const level = createLevel(random);
  const map = createMap({
    source: createTestTiles(),
    layers: { walls: level.map((row) => row.map((wall) => wall - 1)) },
  });
  const { world } = createBareGame();
  const tilemap = world.spawn(Tilemap({ map }));
  const find = (from: Cell, to: Cell, options: PathOptions = {}, on = tilemap): ReturnType<typeof findPath> =>
    findPath(world, on, cellToWorld(world, on, ...from), cellToWorld(world, on, ...to), options);
  const errands: [Cell, Cell][] = [];
  const anyCell = (): Cell => [random.integer(0, SIDE - 1), random.integer(0, SIDE - 1)];
  while (errands.length < ERRANDS) {
    const errand: [Cell, Cell] = [anyCell(), anyCell()];
    if (find(...errand)) errands.push(errand);
  }

  const finderWith =
    (options: PathOptions, on = tilemap): Finder =>
    (from, to) =>
      lengthOf(find(from, to, options, on)?.points ?? []) / map.grid.tileWidth;
  // Edits have a map of their own, so that the other searches do not pay for them.
  const edited = world.spawn(Tilemap({ map }));
  const finders: Record<string, Finder> = {
    gloam: finderWith({}),
    gloamUnsmoothed: finderWith({ smooth: false }),
    gloamHasty: finderWith({ haste: HASTE }),
    gloamAfterEdit(from, to) {
      setTile(world, edited, 'walls', ROOM * random.integer(1, 15), ROOM * random.integer(1, 15), 0);
      return finderWith({}, edited)(from, to);
    },
    easystar: easyStarFinder(level),
  };
  const figures: Record<string, Record<string, number>> = {};
  const times: Record<string, number[]> = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, finder] of inTurn(Object.entries(finders), round)) {
      const start = performance.now();
      const length = errands.reduce((sum, errand) => sum + finder(...errand), 0) / ERRANDS;
      (times[name] ??= []).push((performance.now() - start) / ERRANDS);
      figures[name] = { searchMs: median(times[name]), length };
    }
  }
  // All its errands would take minutes. Those that it has no time for count as taking none, which favours it.
  const excalibur = await excaliburFinder(level);
  const began = performance.now();
  for (const errand of errands) if (performance.now() - began < 5000) excalibur(...errand);
  figures.excaliburAtLeast = { searchMs: (performance.now() - began) / ERRANDS };
  const firstTimes = errands.slice(0, 15).map(([from, to]) => {
    const [fresh, start] = [world.spawn(Tilemap({ map })), performance.now()];
    find(from, to, {}, fresh);
    return performance.now() - start;
  });
  figures.gloamFirstSearch = { searchMs: median(firstTimes) };
  const crowd = Array.from({ length: 5000 }, () => cellToWorld(world, tilemap, ...anyCell()));
  const tickTimes = Array.from({ length: 21 }, () => {
    const start = performance.now();
    const flow = flowField(world, tilemap, cellToWorld(world, tilemap, ...errands[0][1]));
    for (const [x, y] of crowd) flow.directionAt([x + 3, y - 5]);
    return performance.now() - start;
  });
  figures.gloamFlow = { tickMs: median(tickTimes) };
  printTable(figures);
  const peer = figures.easystar.searchMs < figures.excaliburAtLeast.searchMs ? 'easystar' : 'excaliburAtLeast';
  return { scene: 'paths', peer, ratio: figures[peer].searchMs / figures.gloam.searchMs, ...figures };
}
