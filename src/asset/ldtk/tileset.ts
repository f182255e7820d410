import type { LdtkTileset } from '../../formats/ldtk.ts';
import type { Properties } from '../../formats/properties.ts';
import { Frame } from '../../image/frame.ts';
import type { Rectangle } from '../../math/geometry.ts';
import { TileSource } from '../../tilemap/tile-source.ts';

export interface LoadedTileset {
  readonly image: Frame;
  readonly source: TileSource;
  /** The tile whose top left is at a pixel of the image. */
  indexAt(x: number, y: number): number | undefined;
}

/** LDtk lets a tile reach past the right and the bottom of its image. It is clear there. */
export function cropOrPad(image: Frame, region: Rectangle, name: string): Frame {
  const width = Math.min(region.width, image.width - region.x);
  const height = Math.min(region.height, image.height - region.y);
  const { surface, layout } = image.crop(width > 0 && height > 0 ? { ...region, width, height } : region);
  return new Frame(name, surface, { ...layout, fullWidth: region.width, fullHeight: region.height });
}

/** Whole tiles are numbered as in any source. Those of a partial last column, and then of a partial last row, follow. */
export function cutTileset(definition: LdtkTileset, image: Frame): LoadedTileset {
  const { identifier: name, tileGridSize: side, padding, spacing, enumTags, customData } = definition;
  const step = side + spacing;
  const wholeIn = (length: number): number => Math.max(0, Math.floor((length - padding + spacing) / step));
  const begunIn = (length: number): number => Math.max(wholeIn(length), Math.ceil((length - 2 * padding) / step));
  const [columns, rows] = [wholeIn(image.width), wholeIn(image.height)];
  const [allColumns, allRows] = [begunIn(image.width), begunIn(image.height)];

  const indexAt = (x: number, y: number): number | undefined => {
    const [column, row] = [(x - padding) / step, (y - padding) / step];
    const isOnGrid = Number.isInteger(column) && Number.isInteger(row) && column >= 0 && row >= 0;
    if (!isOnGrid || column >= allColumns || row >= allRows) return undefined;
    if (row >= rows) return row * allColumns + column;
    return column < columns ? row * columns + column : rows * columns + row;
  };
  const cellOf = (index: number): number[] => {
    if (index < rows * columns) return [index % columns, Math.floor(index / columns)];
    return index < rows * allColumns ? [columns, index - rows * columns] : [index - rows * allColumns, rows];
  };
  const frameOf = (index: number): Frame => {
    const [x, y] = cellOf(index).map((place) => padding + place * step);
    return cropOrPad(image, { x, y, width: side, height: side }, `${name}:${index}`);
  };

  // LDtk's tile ids go by the width that the image had when the project was saved.
  const idsPerRow = Math.ceil(((definition.pxWid || image.width) - 2 * padding) / step);
  const tiles: Record<number, { properties: Properties }> = {};
  const describe = (id: number, properties: Properties): void => {
    const index = indexAt(padding + (id % idsPerRow) * step, padding + Math.floor(id / idsPerRow) * step);
    if (index !== undefined) tiles[index] = { properties: { ...tiles[index]?.properties, ...properties } };
  };
  for (const { enumValueId, tileIds } of enumTags) for (const id of tileIds) describe(id, { [enumValueId]: true });
  for (const { tileId, data } of customData) describe(tileId, { data });
  const count = allColumns * allRows;
  return { image, indexAt, source: new TileSource({ name, tileWidth: side, tileHeight: side, count, frameOf, tiles }) };
}
