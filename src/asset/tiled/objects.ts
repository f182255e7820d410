import type { TiledObject } from '../../formats/tiled/schema.ts';
import { ellipsePoints, rectanglePoints, type Vec2 } from '../../math/geometry.ts';
import { createPose, toWorldPoint } from '../../math/pose.ts';
import { FLIP_X, FLIP_Y, indexOfCell } from '../../tilemap/cell.ts';
import type { Grid } from '../../tilemap/grid.ts';
import type { MapObject } from '../../tilemap/map-asset.ts';
import type { TileSource } from '../../tilemap/tile-source.ts';

export interface ObjectTile {
  readonly source: TileSource;
  readonly cell: number;
}

/** Restates a Tiled object around its centre, with y up. On an isometric grid, its outline becomes a polygon. */
export function toMapObject(object: TiledObject, grid?: Grid, tile?: ObjectTile): MapObject {
  const isIsometric = grid?.orientation === 'isometric';
  // Isometric objects are measured along the two tile axes, in units of the tile's height.
  const project = (x: number, y: number): Vec2 =>
    isIsometric ? [((x - y) * grid.tileWidth) / grid.tileHeight / 2, 0 - (x + y) / 2] : [x, 0 - y];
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
    type: object.type || object.class || '',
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
    properties: object.properties,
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
  if (object.text) return { ...base, ...at([width / 2, -height / 2]) };
  if (!isIsometric || base.shape === 'point' || width * height === 0) return base;
  return { ...base, shape: 'polygon', points: outlineOf(base).map((point) => project(point[0], point[1])) };
}

function tileDetails(
  base: MapObject,
  { source, cell }: ObjectTile,
  isIsometric: boolean,
): Partial<MapObject> & { centre: Vec2 } {
  const { frame, animation, type, properties } = source.tile(indexOfCell(cell));
  const { offset, keepsAspect, objectAnchor = [isIsometric ? 0.5 : 0, 0] } = source.placement;
  const boxWidth = base.width || frame.width;
  const boxHeight = base.height || frame.height;
  let scaleX = boxWidth / frame.width;
  let scaleY = boxHeight / frame.height;
  if (keepsAspect) scaleX = scaleY = Math.min(scaleX, scaleY);
  return {
    centre: [
      (0.5 - objectAnchor[0]) * boxWidth + offset[0] * scaleX,
      (0.5 - objectAnchor[1]) * boxHeight + offset[1] * scaleY,
    ],
    type: base.type || type,
    width: keepsAspect ? frame.width * scaleX : boxWidth,
    height: keepsAspect ? frame.height * scaleY : boxHeight,
    image: frame,
    animation,
    flipX: (cell & FLIP_X) !== 0,
    flipY: (cell & FLIP_Y) !== 0,
    properties: { ...properties, ...base.properties },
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
