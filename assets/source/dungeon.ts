import type { Folder } from './folder.ts';
import { hash } from './noise.ts';
import { Picture, rgb, shade, type Painter } from './picture.ts';

const TILE = 16;
const FLOORS = 4;
const [WALL_FACE, WALL_TOP] = [FLOORS, FLOORS + 1];

/** `#` wall, `1` and `2` the players, `s` a place to start, `t` torch, `o` coin, `C` crate. */
const VAULT = `
################################
#....t.....######......t.......#
#.1.......o..........o......o..#
#..........######..##......##..#
#..o..##...######..##..C...##..#
#.....##...##t.##..............#
#...C......#o..o#....o.....o...#
#####..#####....######....######
#####..t####....###t##....######
#..............................#
#.o..##..C...##..##....o...##..#
#....##......##oo##........##..#
#...............t.....C........#
####..######........#######..###
#t....o...###########t.......o.#
#..C..........o..............2.#
#.o.......###########...o......#
################################`
  .trim()
  .split('\n');

const ARENA = `
################################################
#....t..........##............##..........t....#
#.s.........s...##...s....s...##...s.........s.#
#..............................................#
#....####......C.....t....t.....C......####....#
#....#t....C........................C....t#....#
#....#............###......###............#....#
#..C.#...s..........#......#..........s...#.C..#
#...................#..CC..#...................#
#........###..C.....#t....t#.....C..###........#
####.....#t..........................t#.....####
#t.......#............................#.......t#
#...s........##.....CC....CC.....##........s...#
#............##...s..........s...##............#
#.....C................t.................C.....#
#.....C..................................C.....#
#............##...s..........s...##............#
#...s........##.....CC....CC.....##........s...#
#t.......#............................#.......t#
####.....#t..........................t#.....####
#........###..C.....#t....t#.....C..###........#
#...................#..CC..#...................#
#..C.#...s..........#......#..........s...#.C..#
#....#............###......###............#....#
#....#t....C........................C....t#....#
#....####......C.....t....t.....C......####....#
#..............................................#
#.s.........s...##...s....s...##...s.........s.#
#....t..........##............##..........t....#
################################################`
  .trim()
  .split('\n');

const OBJECTS: Record<string, string> = { 1: 'Player', 2: 'Player', s: 'Start', t: 'Torch', o: 'Coin', C: 'Crate' };

const paintTile: Painter = (x, y) => {
  const [tile, u] = [Math.floor(x / TILE), x % TILE];
  const grain = 0.92 + 0.16 * hash(x, y);
  if (tile === WALL_TOP) return { color: shade(rgb(0x34304a), grain) };
  if (tile === WALL_FACE) {
    if (y < 4) return { color: shade(rgb(y === 3 ? 0x9890b0 : 0x34304a), grain) };
    const along = u + ((y >> 2) % 2) * 4;
    const isJoint = y % 4 === 3 || along % 8 === 7;
    return { color: shade(rgb(0x786e8e), isJoint ? 0.55 : grain * (0.85 + 0.3 * hash(along >> 3, y >> 2))) };
  }
  const side = tile % 2 === 0 ? 16 : 8;
  const isJoint = u % side === side - 1 || y % side === side - 1;
  return {
    color: shade(
      rgb(0xa89684),
      isJoint ? 0.6 : grain * (0.8 + 0.25 * hash(Math.floor(x / side), Math.floor(y / side), 5)),
    ),
  };
};

export function addDungeon(folder: Folder): void {
  folder.addPicture('tiles', Picture.paint(TILE * (WALL_TOP + 1), TILE, paintTile), ['color']);
  folder.files.set('dungeon.ldtk', projectOf('Vault', VAULT));
  folder.files.set('arena.ldtk', projectOf('Arena', ARENA));
}

/** A level seen from above, with the parts of an LDtk project that Gloam reads. */
function projectOf(identifier: string, plan: readonly string[]): string {
  const cells = plan.flatMap((line, row) => Array.from(line, (mark, column) => ({ mark, column, row })));
  const tileAt = ({ mark, column, row }: (typeof cells)[0]): number =>
    mark !== '#'
      ? Math.floor(hash(column, row) * FLOORS)
      : (plan[row + 1]?.[column] ?? '#') === '#'
        ? WALL_TOP
        : WALL_FACE;
  const tilesOf = (isWall: boolean): object[] =>
    cells
      .filter(({ mark }) => (mark === '#') === isWall)
      .map((cell) => ({ px: [cell.column * TILE, cell.row * TILE], src: [tileAt(cell) * TILE, 0] }));
  const layer = (name: string, type: string, content: object): object => ({
    ...{ __identifier: name, __type: type, __cWid: plan[0].length, __cHei: plan.length, __gridSize: TILE },
    ...content,
  });
  const entityInstances = cells
    .filter(({ mark }) => mark in OBJECTS)
    .map(({ mark, column, row }) => ({
      ...{ __identifier: OBJECTS[mark], iid: `${column}-${row}`, __pivot: [0.5, 0.5], width: TILE, height: TILE },
      px: [(column + 0.5) * TILE, (row + 0.5) * TILE],
      fieldInstances:
        OBJECTS[mark] === 'Player' ? [{ __identifier: 'number', __type: 'Int', __value: Number(mark) }] : [],
    }));
  const layerInstances = [
    layer('Things', 'Entities', { entityInstances }),
    layer('Walls', 'IntGrid', {
      __tilesetDefUid: 1,
      intGridCsv: cells.map(({ mark }) => Number(mark === '#')),
      autoLayerTiles: tilesOf(true),
    }),
    layer('Floor', 'Tiles', { __tilesetDefUid: 1, gridTiles: tilesOf(false) }),
  ];
  const project = {
    jsonVersion: '1.5.3',
    defaultGridSize: TILE,
    defs: { tilesets: [{ identifier: 'Stone', uid: 1, relPath: 'tiles.png', tileGridSize: TILE }] },
    levels: [{ identifier, pxWid: plan[0].length * TILE, pxHei: plan.length * TILE, layerInstances }],
  };
  return `${JSON.stringify(project)}\n`;
}
