import { CollisionObject } from '../../components/collision-object.ts';
import { LiveMaps } from '../../components/live-maps.ts';
import { Tilemap } from '../../components/tilemap.ts';
import { Static, Transform } from '../../components/transform.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import { boundsOf, type Vec2 } from '../../src/math/geometry.ts';
import { box, polygon, polyline, type Shape } from '../../src/physics/shapes.ts';
import type { LiveCells, LiveLayer, LiveMap } from '../../src/tiles/live-map.ts';
import { collidersOfBand, type TileCollider } from '../../src/tiles/tile-colliders.ts';

/** The entities made for one layer, by band and then by a description of each collider. */
export interface Built {
  /** Everything besides the cells that they were made from. */
  inputs: readonly unknown[];
  readonly bands: Map<number, Map<string, Entity | undefined>>;
  isInUse: boolean;
}

export const BuiltColliders = defineLocal('BuiltColliders', () => new Map<LiveCells, Built>());

/** Keeps a static child entity for each merged collider of a tilemap. An edit replaces only those that it changes. */
export const tilemapColliders = defineSystem({
  name: 'tilemap-colliders',
  phase: 'fixed',
  run(world) {
    const built = world.resource(BuiltColliders);
    for (const [entity, live] of world.resource(LiveMaps)) {
      for (const layer of live.layers) if (layer.tiles) updateLayer(world, entity, live, layer, layer.tiles);
    }
    for (const [tiles, state] of built) {
      if (!state.isInUse) {
        for (const band of state.bands.values()) despawnAll(world, band);
        built.delete(tiles);
      }
      state.isInUse = false;
    }
  },
});

function updateLayer(
  world: World,
  tilemap: Entity,
  live: LiveMap,
  { layer, settings }: LiveLayer,
  tiles: LiveCells,
): void {
  const built = world.resource(BuiltColliders);
  const state: Built = built.get(tiles) ?? { inputs: [], bands: new Map(), isInUse: true };
  built.set(tiles, state);
  state.isInUse = true;

  const { collide, group, friction } = world.get(tilemap, Tilemap);
  // A parallax layer is not where it appears to be, so nothing can stand on it.
  const collision = collide && settings.parallax.every((factor) => factor === 1) ? settings.collision : 'none';
  const inputs = [collision, live.sources, group, friction, ...settings.offset];
  if (inputs.some((input, i) => input !== state.inputs[i])) {
    state.inputs = inputs;
    for (const firstRow of [...tiles.cells.bands(), ...(tiles.values?.bands() ?? [])]) tiles.markStale(firstRow);
  }

  if (tiles.staleBands.size === 0) return;

  const spawn = ({ kind, points, traits }: TileCollider): Entity | undefined => {
    try {
      const { shape, centre } = centredShape(kind, points);
      return world.spawn(
        Static(),
        Transform({ parent: tilemap, x: centre[0] + settings.offset[0], y: centre[1] + settings.offset[1] }),
        CollisionObject({
          type: traits.trigger ? 'trigger' : 'static',
          shape,
          oneWay: traits.oneWay,
          group: traits.group ?? group,
          friction,
        }),
      );
    } catch (cause) {
      if (!(cause instanceof GloamError)) throw cause;
      const place = `${live.asset.name}: layer "${layer.name}": the tile near (${points[0][0]}, ${-points[0][1]})`;
      world.warn(new GloamError(cause.code, `${place} has no collider. ${cause.message}`, { cause }));
      return undefined;
    }
  };
  const common = JSON.stringify([group, friction, settings.offset]);
  for (const firstRow of tiles.staleBands) {
    const old = state.bands.get(firstRow) ?? new Map<string, Entity | undefined>();
    const band = new Map<string, Entity | undefined>();
    for (const collider of collidersOfBand(tiles, live.sources, collision, firstRow)) {
      const key = common + JSON.stringify(collider);
      if (!band.has(key)) band.set(key, old.has(key) ? old.get(key) : spawn(collider));
      old.delete(key);
    }
    despawnAll(world, old);
    state.bands.set(firstRow, band);
  }
  tiles.staleBands.clear();
}

function centredShape(kind: TileCollider['kind'], points: readonly Vec2[]): { shape: Shape; centre: Vec2 } {
  const { left, bottom, right, top } = boundsOf(points);
  const centre: Vec2 = [(left + right) / 2, (bottom + top) / 2];
  if (kind === 'box') return { shape: box(right - left, top - bottom), centre };
  const around = points.map(([x, y]): Vec2 => [x - centre[0], y - centre[1]]);
  return { shape: kind === 'polygon' ? polygon(around) : polyline(around), centre };
}

function despawnAll(world: World, band: ReadonlyMap<string, Entity | undefined>): void {
  for (const entity of band.values()) if (entity !== undefined) world.despawn(entity);
}
