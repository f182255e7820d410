import { BLEND_MODES } from '../../src/draw/quad.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, parseValues, type Component, type Inputs } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkObject, GloamError, show, suggest } from '../../src/errors.ts';
import type { Bounds, Vec2, Vec2Input } from '../../src/math/geometry.ts';
import { toLocalPoint, toWorldPoint } from '../../src/math/pose.ts';
import { cellAt, cellLeft, cellTop, type Grid } from '../../src/tilemap/grid.ts';
import { placeLayer } from '../../src/tilemap/layer-placement.ts';
import { LiveMap } from '../../src/tilemap/live-map.ts';
import { MapAsset, type LayerSettings, type MapLayer } from '../../src/tilemap/map-asset.ts';
import { lookFields } from '../draw/look.ts';
import { Transform, worldPose } from '../transform/transform.ts';
import { boundsInWorld, LiveMaps } from './internal/live-maps.ts';

const ownFields = {
  /** What is shown: a loaded map, a level's map, or one from `createMap`. Changing it discards any edits. */
  map: field.managed(field.asset(MapAsset, 'a map, such as a loaded .tmx file or the map of a level')),
  /** Whether its tiles make colliders. */
  collide: true,
  /** The collision group of its colliders, unless a tile has a `group` property. */
  group: 'default',
  /** The friction of its colliders. */
  friction: field.number(0.5, { min: 0 }),
};
const fields: typeof ownFields & typeof lookFields = { ...ownFields, ...lookFields };

/** A map whose top left is at the entity. Its rows run downward, so map pixel (x, y) is at (x, -y). */
export const Tilemap: Component<typeof fields> = defineComponent('Tilemap', fields, {
  requires: [Transform],
  onAdd: adoptMap,
  onSet: adoptMap,
  onRestore: adoptMap,
  onRemove: (world, entity) => void world.resource(LiveMaps).delete(entity),
});

function adoptMap(world: World, entity: Entity): void {
  const maps = world.resource(LiveMaps);
  const { map } = world.get(entity, Tilemap);
  if (!map) maps.delete(entity);
  else if (maps.get(entity)?.asset !== map) maps.set(entity, new LiveMap(map));
}

export function liveMapOf(world: World, tilemap: Entity | Row): LiveMap {
  const live = world.resource(LiveMaps).get(world.entity(world.rowWith(tilemap, Tilemap)));
  if (live) return live;
  throw new GloamError('invalid-state', `The Tilemap of ${world.describe(tilemap)} has no map. Set one first.`);
}

const layerFields = {
  visible: true,
  opacity: field.number(1, { min: 0, max: 1 }),
  tint: field.color('#fff'),
  blend: field.enum(BLEND_MODES),
  lit: true,
  offset: field.vector([0, 0]),
  parallax: field.vector([1, 1]),
  z: 0,
  ySort: false,
  collision: field.custom<LayerSettings['collision'] | readonly (number | string)[]>(
    'shapes',
    `"shapes", "cells", "none" or a list of IntGrid values or their names`,
    (input) => {
      if (Array.isArray(input))
        return input.every((value) => Number.isInteger(value) || typeof value === 'string') ? [...input] : undefined;
      return ['shapes', 'cells', 'none'].includes(input as string) ? input : undefined;
    },
  ),
};
const LayerSchema = defineComponent('layer', layerFields);

/** The settings that one of a tilemap's layers has now. */
export function getLayer(world: World, tilemap: Entity | Row, layer: string | number): LayerSettings {
  checkWorld('getLayer', world);
  return { ...liveMapOf(world, tilemap).layer(layer).settings };
}

/** Changes some settings of a layer, such as `{ visible: false }`. */
export function setLayer(
  world: World,
  tilemap: Entity | Row,
  layer: string | number,
  changes: Inputs<typeof layerFields>,
): void {
  checkWorld('setLayer', world);
  const live = liveMapOf(world, tilemap).layer(layer);
  const values = parseValues(LayerSchema, changes);
  if (Array.isArray(values.collision))
    values.collision = values.collision.flatMap((value) => valuesNamed(live.layer, value));
  live.settings = { ...live.settings, ...values };
}

/** The IntGrid values that a number, a value's name or a group's name stands for. */
function valuesNamed(layer: MapLayer, key: number | string): readonly number[] {
  if (typeof key === 'number') return [key];
  const { valueNames = {}, valueGroups = {} } = layer.kind === 'tiles' ? layer : {};
  if (Object.hasOwn(valueGroups, key) && !Object.values(valueNames).includes(key)) return valueGroups[key];
  return [valueNamed(layer, key, Object.keys(valueGroups))];
}

export function valueNamed(layer: MapLayer, name: string, otherNames: readonly string[] = []): number {
  const names = (layer.kind === 'tiles' && layer.valueNames) || {};
  const [value] = Object.entries(names).find(([, known]) => known === name) ?? [];
  if (value !== undefined) return Number(value);
  const hint = suggest(name, [...Object.values<string>(names), ...otherNames]);
  throw new GloamError('unknown-name', `Layer "${layer.name}" has no value ${show(name)}.${hint}`);
}

function layoutOf(live: LiveMap, key: string | number | undefined): { grid: Grid; offset: Vec2; scale: number } {
  if (key === undefined) return { grid: live.asset.grid, offset: [0, 0], scale: 1 };
  const { layer, tiles, settings } = live.layer(key);
  return { grid: tiles?.layer.grid ?? live.asset.grid, ...placeLayer(layer, settings, live.asset.parallaxOrigin) };
}

/** The world position of a cell's centre. Name a layer to take its offset and its own grid into account. */
export function cellToWorld(
  world: World,
  tilemap: Entity | Row,
  column: number,
  row: number,
  layer?: string | number,
): Vec2 {
  checkWorld('cellToWorld', world);
  const { grid, offset, scale } = layoutOf(liveMapOf(world, tilemap), layer);
  const x = cellLeft(grid, column, row) + grid.tileWidth / 2;
  const y = cellTop(grid, column, row) + grid.tileHeight / 2;
  return toWorldPoint(worldPose(world, tilemap), [offset[0] + x * scale, offset[1] - y * scale]);
}

/** The column and row of the cell at a world position, whether or not the map reaches that far. */
export function worldToCell(
  world: World,
  tilemap: Entity | Row,
  point: Vec2Input,
  layer?: string | number,
): [column: number, row: number] {
  checkWorld('worldToCell', world);
  const { grid, offset, scale } = layoutOf(liveMapOf(world, tilemap), layer);
  const [x, y] = toLocalPoint(worldPose(world, tilemap), checkObject('A point', point) as Vec2);
  return cellAt(grid, (x - offset[0]) / scale, (offset[1] - y) / scale);
}

/** The area of the world that a map covers. An infinite map covers its filled cells. */
export function tilemapBounds(world: World, tilemap: Entity | Row): Bounds {
  checkWorld('tilemapBounds', world);
  return boundsInWorld(world, tilemap, liveMapOf(world, tilemap));
}
