import type { Properties } from '../formats/properties.ts';
import { boundsOf, cornersOf, type Vec2 } from '../math/geometry.ts';
import { createPose, toWorldPoint } from '../math/pose.ts';
import { CHUNK_SIDE, type CellStore } from './cell-store.ts';
import { FLIP_X, FLIP_Y, indexOfCell, sourceOfCell, TURN_STEP, turnOfCell } from './cell.ts';
import { cellLeft, cellOutline, cellTop, type Grid } from './grid.ts';
import type { LiveCells } from './live-map.ts';
import type { LayerSettings } from './map-asset.ts';
import { TileBox } from './tile-box.ts';
import type { TileSource } from './tile-source.ts';

/** A collision shape in its layer's space, with y up. */
export interface TileCollider {
  readonly points: readonly Vec2[];
  readonly kind: 'box' | 'polygon' | 'polyline';
  readonly traits: ColliderTraits;
}

export interface ColliderTraits {
  readonly oneWay: boolean;
  readonly trigger: boolean;
  readonly group: string | undefined;
}

/** A shape of one kind of cell, measured from the top left of that cell's box. */
interface CellShape extends TileCollider {
  readonly box: MergeBox;
}

interface MergeBox {
  left: number;
  bottom: number;
  right: number;
  top: number;
  /** Boxes merge only if this is the same. */
  readonly traitsKey: string;
  readonly traits: ColliderTraits;
}

/** The store whose cells collide, if any do, and the shapes that each of its values stands for. */
export function shapesOfCells(
  tiles: LiveCells,
  sources: readonly TileSource[],
  collision: LayerSettings['collision'],
): { store: CellStore | undefined; shapesOf(value: number): CellShape[] } {
  if (collision === 'none' || (collision === 'shapes' && !sources.some(({ collides }) => collides)))
    return { store: undefined, shapesOf: () => [] };
  const { grid, properties } = tiles.layer;
  const wholeCell = [wholeCellTemplate(grid, properties)];
  const byValues = collision !== 'shapes' && (tiles.values || collision !== 'cells');
  return {
    store: byValues ? tiles.values : tiles.cells,
    shapesOf(value) {
      if (collision === 'shapes') return tileTemplates(grid, value, sources[sourceOfCell(value)], properties);
      return collision === 'cells' || collision.includes(value) ? wholeCell : [];
    },
  };
}

/** The colliders of one band of rows. Boxes merge along rows first, so that a floor has no seams, and then downward. */
export function collidersOfBand(
  tiles: LiveCells,
  sources: readonly TileSource[],
  collision: LayerSettings['collision'],
  firstRow: number,
): TileCollider[] {
  const { store, shapesOf: templatesOf } = shapesOfCells(tiles, sources, collision);
  const { grid } = tiles.layer;
  const templates = new Map<number, CellShape[]>();
  const others: TileCollider[] = [];
  const runs: MergeBox[] = [];
  let currentRow = NaN;
  let growing: MergeBox[] = [];

  const visit = (value: number, column: number, row: number): void => {
    if (!templates.has(value)) templates.set(value, templatesOf(value));
    const x = cellLeft(grid, column, row);
    const y = -cellTop(grid, column, row);
    const previous = row === currentRow ? growing : [];
    currentRow = row;
    growing = [];
    for (const { kind, points, traits, box } of templates.get(value) ?? []) {
      if (kind !== 'box') {
        others.push({ kind, traits, points: points.map((point) => [point[0] + x, point[1] + y]) });
        continue;
      }
      const [left, bottom, right, top] = [box.left + x, box.bottom + y, box.right + x, box.top + y];
      let run = previous.find(
        (other) =>
          other.right === left && other.top === top && other.bottom === bottom && other.traitsKey === box.traitsKey,
      );
      if (run) run.right = right;
      else runs.push((run = { ...box, left, bottom, right, top }));
      growing.push(run);
    }
  };
  store?.forEach(visit, firstRow, firstRow + CHUNK_SIDE - 1);
  const boxes = mergeDownward(runs).map((box): TileCollider => ({
    kind: 'box',
    points: cornersOf(box),
    traits: box.traits,
  }));
  return [...boxes, ...others];
}

function mergeDownward(runs: readonly MergeBox[]): MergeBox[] {
  const merged: MergeBox[] = [];
  const byBottomEdge = new Map<string, MergeBox>();
  for (const run of runs) {
    const span = `${run.left} ${run.right} ${run.traitsKey}`;
    // Each one-way platform in a stack must stay a surface of its own.
    const above = run.traits.oneWay ? undefined : byBottomEdge.get(`${span} ${run.top}`);
    byBottomEdge.delete(`${span} ${run.top}`);
    if (above) above.bottom = run.bottom;
    else merged.push(run);
    byBottomEdge.set(`${span} ${run.bottom}`, above ?? run);
  }
  return merged;
}

function tileTemplates(grid: Grid, cell: number, source: TileSource, layerProperties: Properties): CellShape[] {
  const { frame, shapes, properties: own } = source.tile(indexOfCell(cell));
  const properties = { ...layerProperties, ...own };
  if (shapes.length === 0) return own.solid === true ? [wholeCellTemplate(grid, properties)] : [];
  const box = new TileBox().place(grid, 0, 0, cell, source, frame);
  const pose = {
    ...createPose(),
    x: box.x - cellLeft(grid, 0, 0),
    y: box.y + cellTop(grid, 0, 0),
    rotation: turnOfCell(cell) * TURN_STEP,
    scaleX: (cell & FLIP_X ? -box.width : box.width) / frame.width,
    scaleY: (cell & FLIP_Y ? -box.height : box.height) / frame.height,
  };
  return shapes.map((shape) =>
    toTemplate(
      shape.points.map((point) => toWorldPoint(pose, point)),
      shape.open ?? false,
      { ...properties, ...shape.properties },
    ),
  );
}

function wholeCellTemplate(grid: Grid, properties: Properties): CellShape {
  return toTemplate(
    cellOutline(grid).map(([x, y]) => [x + grid.tileWidth / 2, y - grid.tileHeight / 2]),
    false,
    properties,
  );
}

function toTemplate(exact: readonly Vec2[], open: boolean, { oneWay, trigger, group }: Properties): CellShape {
  // Rounded to a binary fraction, so that neighbours' edges are exactly equal.
  const points = exact.map(([x, y]): Vec2 => [Math.round(x * 256) / 256, Math.round(y * 256) / 256]);
  const bounds = boundsOf(points);
  const isBox =
    !open &&
    points.length === 4 &&
    cornersOf(bounds).every(([x, y]) => points.some((point) => point[0] === x && point[1] === y));
  const traits = {
    oneWay: oneWay === true,
    trigger: trigger === true,
    group: typeof group === 'string' && group ? group : undefined,
  };
  const kind = isBox ? 'box' : open ? 'polyline' : 'polygon';
  return { kind, points, traits, box: { ...bounds, traits, traitsKey: JSON.stringify(traits) } };
}
