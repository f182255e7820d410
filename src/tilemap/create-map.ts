import { checkChoice, checkNumber, checkOptions, GloamError, show } from '../errors.ts';
import type { Vec2 } from '../math/geometry.ts';
import { CellStore, MAX_COORDINATE } from './cell-store.ts';
import { packCell } from './cell.ts';
import { cellLeft, cellTop, createGrid, ORIENTATIONS, type Grid } from './grid.ts';
import { MapAsset, type LayerBase, type MapLayer, type TileLayer } from './map-asset.ts';
import { TileSource } from './tile-source.ts';

/** What `createMap` takes. The cells are the size of the source's tiles unless a size is given. */
export interface MapOptions extends Partial<Omit<Grid, 'originX'>> {
  /** What errors call it. */
  readonly name?: string;
  /** The tiles that the layers index. */
  readonly source: TileSource;
  /** The width in cells. It defaults to the length of the longest row. A map with no size and no rows is infinite. */
  readonly columns?: number;
  /** The height in cells. It defaults to the number of rows in the tallest layer. */
  readonly rows?: number;
  /** From back to front. Each layer is rows of tile indices from the top, with -1 for no tile; `[]` is empty. */
  readonly layers: Readonly<Record<string, readonly ArrayLike<number>[]>>;
}

const GRID_OPTIONS = [
  'orientation',
  'tileWidth',
  'tileHeight',
  'staggerAxis',
  'staggerIndex',
  'hexSide',
  'skewX',
  'skewY',
  'renderOrder',
];

const GRID_CHOICES = {
  orientation: ORIENTATIONS,
  staggerAxis: ['x', 'y'],
  staggerIndex: ['odd', 'even'],
  renderOrder: ['right-down', 'right-up', 'left-down', 'left-up'],
};

type GivenLayer = [name: string, lines: readonly ArrayLike<number>[]];
type Refuse = (problem: string) => never;

/** Builds a map in code. */
export function createMap(options: MapOptions): MapAsset {
  checkOptions('createMap', options, ['name', 'source', 'columns', 'rows', 'layers', ...GRID_OPTIONS]);
  const { name = 'map', source } = options;
  const refuse = (problem: string): never => {
    throw new GloamError('invalid-argument', `Map "${name}" ${problem}`);
  };
  const given = checkedLayers(options, name, refuse);
  const {
    rows = Math.max(0, ...given.map(([, lines]) => lines.length)),
    columns = given.flatMap(([, lines]) => lines).reduce((longest, line) => Math.max(longest, line.length), 0),
    tileWidth = source.tileWidth,
    tileHeight = source.tileHeight,
  } = options;
  if (![columns, rows].every((count) => Number.isInteger(count) && count >= 0 && count <= MAX_COORDINATE)) {
    refuse(`can have 0 to ${MAX_COORDINATE} whole columns and rows, not ${columns} x ${rows}.`);
  }
  if (!(tileWidth > 0 && tileHeight > 0 && Number.isFinite(tileWidth + tileHeight)))
    refuse(`cannot have cells of ${tileWidth} x ${tileHeight}.`);
  const grid = createGrid(
    { ...options, renderOrder: options.renderOrder ?? 'right-down', tileWidth, tileHeight },
    rows,
  );

  const layers = packLayers(given, source, { grid, columns, rows }, refuse);
  return new MapAsset({
    name,
    type: '',
    enums: {},
    grid,
    columns,
    rows,
    size: gridSize(grid, columns, rows),
    infinite: columns === 0 && rows === 0,
    background: undefined,
    parallaxOrigin: [0, 0],
    properties: {},
    sources: [source],
    layers: assignDepths(layers),
  });
}

/** Checks the options that need no defaults, and gives the name and the rows of each layer. */
function checkedLayers(options: MapOptions, name: string, refuse: Refuse): GivenLayer[] {
  const { source } = options;
  if (!(source instanceof TileSource)) refuse(`needs a tile source, but got ${show(source)}.`);
  for (const [option, choices] of Object.entries(GRID_CHOICES) as [keyof typeof GRID_CHOICES, readonly string[]][])
    checkChoice(`The ${option} of map "${name}"`, options[option] ?? choices[0], choices);
  checkNumber(`The hexSide of map "${name}"`, options.hexSide ?? 0, 0);
  for (const skew of ['skewX', 'skewY'] as const) checkNumber(`The ${skew} of map "${name}"`, options[skew] ?? 0);
  const given = Object.entries(options.layers ?? refuse('needs layers, such as { ground: [] }.'));
  for (const [layer, lines] of given) {
    if (!Array.isArray(lines) || !lines.every((line) => line?.length >= 0))
      refuse(`needs a list of rows for layer "${layer}", such as [[0, 1]], but got ${show(lines)}.`);
  }
  return given;
}

/** Turns each layer's rows of tile indices into a layer of cells. */
function packLayers(
  given: readonly GivenLayer[],
  source: TileSource,
  { grid, columns, rows }: Pick<TileLayer, 'grid' | 'columns' | 'rows'>,
  refuse: Refuse,
): TileLayer[] {
  const cellOf = Int32Array.from({ length: source.count + 1 }, (_, i) =>
    i === 0 ? 0 : source.has(i - 1) ? packCell(0, i - 1) : -1,
  );
  const packed = new Int32Array(columns);
  return given.map(([layerName, lines]): TileLayer => {
    const cells = new CellStore();
    lines.forEach((line, row) => {
      if (row >= rows || line.length > columns)
        refuse(`is ${columns} x ${rows} cells, and row ${row} of layer "${layerName}" does not fit.`);
      const bad = packLine(line, cellOf, packed);
      if (bad >= 0)
        refuse(
          `has tile ${show(line[bad])}, which is not in "${source.name}", at (${bad}, ${row}) of layer "${layerName}".`,
        );
      cells.setRow(0, row, packed.subarray(0, line.length));
    });
    return { ...plainLayer(layerName), kind: 'tiles', grid, columns, rows, cells };
  });
}

/**
 * Turns indices into cells. The table starts at index -1, so that an empty cell needs no branch, which the processor could
 * not predict. It returns the place of the first index that the source lacks, or -1.
 */
function packLine(line: ArrayLike<number>, cellOf: Int32Array, out: Int32Array): number {
  for (let i = 0; i < line.length; i++) {
    const index = line[i];
    const cell = Number.isInteger(index) ? cellOf[index + 1] : -1;
    if (!(cell >= 0)) return i;
    out[i] = cell;
  }
  return -1;
}

/** A layer with every setting at its default. Its z is NaN until `assignDepths` gives it one. */
export function plainLayer(name: string): LayerBase {
  const tint = { r: 1, g: 1, b: 1, a: 1 };
  const look = {
    visible: true,
    opacity: 1,
    tint,
    blend: 'alpha',
    lit: true,
    offset: [0, 0],
    parallax: [1, 1],
  } as const;
  return { name, path: name, type: '', properties: {}, ...look, z: NaN, ySort: false, collision: 'shapes' };
}

/**
 * Puts layers one pixel apart in z, with the first object layer (or else the last layer) at 0. Sprites, which start
 * at z = 0, then appear where the editor shows objects. A layer that has a z already keeps it.
 */
export function assignDepths(layers: readonly MapLayer[]): MapLayer[] {
  const firstObjects = layers.findIndex(({ kind }) => kind === 'objects');
  const zero = firstObjects >= 0 ? firstObjects : layers.length - 1;
  return layers.map((layer, index) => (Number.isNaN(layer.z) ? { ...layer, z: index - zero } : layer));
}

/** The width and height of the box around all cells. */
export function gridSize(grid: Grid, columns: number, rows: number): Vec2 {
  if (columns === 0 || rows === 0) return [0, 0];
  const { skewX, skewY = 0 } = grid;
  if (skewX !== undefined)
    return [columns * grid.tileWidth + rows * Math.abs(skewX), rows * grid.tileHeight + columns * Math.abs(skewY)];
  // The furthest cell is in one of the last two columns, and in the first or last two rows.
  const cells = [columns - 1, Math.max(0, columns - 2)].flatMap((column) =>
    [0, Math.min(1, rows - 1), rows - 1].map((row) => [column, row]),
  );
  return [
    Math.max(...cells.map(([column, row]) => cellLeft(grid, column, row))) + grid.tileWidth,
    Math.max(...cells.map(([column, row]) => cellTop(grid, column, row))) + grid.tileHeight,
  ];
}
