import type { Properties } from '../../formats/properties.ts';
import type { WrittenProperty } from '../../formats/tiled/properties.ts';
import type { PropertyTypes } from '../../formats/tiled/property-types.ts';
import type { TiledObject } from '../../formats/tiled/schema.ts';
import { ellipsePoints, rectanglePoints, type Vec2 } from '../../math/geometry.ts';
import { createPose, toWorldPoint } from '../../math/pose.ts';
import { FLIP_X, FLIP_Y, indexOfCell } from '../../tilemap/cell.ts';
import type { Grid } from '../../tilemap/grid.ts';
import type { MapObject, TextStyle } from '../../tilemap/map-asset.ts';
import type { TileShape, TileSource } from '../../tilemap/tile-source.ts';

export interface ObjectTile {
  readonly source: TileSource;
  readonly cell: number;
}

/** What was set on each tile itself, by its properties. An object of another class inherits that, and no defaults. */
export const setOnTiles = new WeakMap<Properties, readonly WrittenProperty[]>();

/** From the coordinates that a grid's objects are stored in to the map's own, with y up. */
function projection(grid: Grid | undefined): (x: number, y: number) => Vec2 {
  const { orientation, tileWidth = 1, tileHeight = 1, skewX = 0, skewY = 0 } = grid ?? {};
  // Isometric objects are measured along the two tile axes, in units of the tile's height.
  if (orientation === 'isometric') return (x, y) => [((x - y) * tileWidth) / tileHeight / 2, 0 - (x + y) / 2];
  return (x, y) => [x + (y * skewX) / tileHeight, 0 - y - (x * skewY) / tileWidth];
}

/** Restates a Tiled object around its centre, with y up. On a slanted grid, its outline becomes a polygon. */
export function toMapObject(object: TiledObject, types: PropertyTypes, grid?: Grid, tile?: ObjectTile): MapObject {
  const isIsometric = grid?.orientation === 'isometric';
  const isSlanted = isIsometric || !!grid?.skewX || !!grid?.skewY;
  const project = projection(grid);
  const [x, y] = project(object.x ?? 0, object.y ?? 0);
  const rotation = 0 - ((object.rotation ?? 0) * Math.PI) / 180;
  const pose = { ...createPose(), x: x + (grid?.originX ?? 0), y, rotation };
  const at = (centre: Vec2): { x: number; y: number } => {
    const [worldX, worldY] = toWorldPoint(pose, centre);
    return { x: worldX + 0, y: worldY + 0 };
  };
  const { width = 0, height = 0, polygon, polyline } = object;
  const base: MapObject = {
    id: object.id ?? 0,
    name: object.name ?? '',
    ...classAndProperties(object, types, tile),
    shape: object.point ? 'point' : object.ellipse ? 'ellipse' : object.capsule ? 'capsule' : 'rectangle',
    ...at(project(width / 2, height / 2)),
    width,
    height,
    rotation,
    points: [],
    visible: object.visible ?? true,
    opacity: object.opacity ?? 1,
    flipX: false,
    flipY: false,
    text: object.text?.text,
  };

  if (tile) {
    const { centre, ...details } = tileDetails(base, tile, isIsometric);
    return { ...base, ...details, ...at(centre) };
  }
  const points = polygon ?? polyline;
  if (points)
    return {
      ...base,
      ...at([0, 0]),
      shape: polygon ? 'polygon' : 'polyline',
      points: points.map((point) => project(point.x, point.y)),
    };
  if (object.text) return { ...base, ...at([width / 2, -height / 2]), textStyle: styleOf(object.text) };
  if (!isSlanted || base.shape === 'point' || width * height === 0) return base;
  return { ...base, shape: 'polygon', points: outlineOf(base).map((point) => project(point[0], point[1])) };
}

function classAndProperties(
  object: TiledObject,
  types: PropertyTypes,
  placed: ObjectTile | undefined,
): Pick<MapObject, 'type' | 'properties' | 'choices'> {
  const tile = placed?.source.tile(indexOfCell(placed.cell));
  const type = object.type || object.class || tile?.type || '';
  const written = [...((tile && setOnTiles.get(tile.properties)) ?? []), ...object.properties];
  // The tileset may know a project that the map does not.
  const inherited = type === tile?.type ? tile.properties : undefined;
  const choices = types.choices(written, type, 'object');
  return { type, properties: { ...inherited, ...types.resolve(written, type, 'object') }, ...(choices && { choices }) };
}

function styleOf(text: NonNullable<TiledObject['text']>): TextStyle {
  const { fontfamily, pixelsize, color, bold, italic, underline, strikeout, wrap, halign, valign } = text;
  const font = fontfamily || 'sans-serif';
  return {
    font,
    size: pixelsize,
    color,
    bold,
    italic,
    underline,
    strikeout,
    wrap,
    align: halign,
    verticalAlign: valign,
  };
}

function tileDetails(
  base: MapObject,
  { source, cell }: ObjectTile,
  isIsometric: boolean,
): Partial<MapObject> & { centre: Vec2 } {
  const { frame, animation, shapes } = source.tile(indexOfCell(cell));
  const { offset, keepsAspect, objectAnchor = [isIsometric ? 0.5 : 0, 0] } = source.placement;
  const boxWidth = base.width || frame.width;
  const boxHeight = base.height || frame.height;
  let scaleX = boxWidth / frame.width;
  let scaleY = boxHeight / frame.height;
  if (keepsAspect) scaleX = scaleY = Math.min(scaleX, scaleY);
  const [flipX, flipY] = [(cell & FLIP_X) !== 0, (cell & FLIP_Y) !== 0];
  const fitted = (shape: TileShape): TileShape => ({
    ...shape,
    points: shape.points.map(([x, y]) => [x * (flipX ? -scaleX : scaleX) + 0, y * (flipY ? -scaleY : scaleY) + 0]),
  });
  return {
    centre: [
      (0.5 - objectAnchor[0]) * boxWidth + offset[0] * scaleX,
      (0.5 - objectAnchor[1]) * boxHeight + offset[1] * scaleY,
    ],
    width: keepsAspect ? frame.width * scaleX : boxWidth,
    height: keepsAspect ? frame.height * scaleY : boxHeight,
    image: frame,
    animation,
    flipX,
    flipY,
    ...(shapes.length > 0 && { shapes: shapes.map(fitted) }),
  };
}

/** An object's outline around its position, before rotation. */
export function outlineOf({ shape, points, width, height }: MapObject): readonly Vec2[] {
  if (shape === 'polygon' || shape === 'polyline') return points;
  if (shape === 'ellipse') return ellipsePoints(width, height);
  if (shape !== 'capsule') return rectanglePoints(width, height);
  const side = Math.min(width, height);
  const push = (value: number, length: number): number => value + ((value < 0 ? -1 : 1) * (length - side)) / 2;
  return ellipsePoints(side, side).map(([x, y]) => [push(x, width), push(y, height)]);
}
