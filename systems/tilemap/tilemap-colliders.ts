import { CollisionObject } from '../../components/physics/collision-object.ts';
import { belongWithParent } from '../../components/scene/scene-ownership.ts';
import { BuiltColliders, type Built } from '../../components/tilemap/internal/built-colliders.ts';
import { LiveMaps } from '../../components/tilemap/internal/live-maps.ts';
import { Tilemap } from '../../components/tilemap/tilemap.ts';
import { Static, Transform } from '../../components/transform/transform.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import { boundsOf, type Vec2 } from '../../src/math/geometry.ts';
import type { Shape } from '../../src/physics/shape.ts';
import { box, polygon, polyline } from '../../src/physics/shapes.ts';
import type { LiveCells, LiveLayer, LiveMap } from '../../src/tilemap/live-map.ts';
import { collidersOfBand, type TileCollider } from '../../src/tilemap/tile-colliders.ts';

/** The tilemaps that may have lost a collider to something else than this system. */
const Robbed = defineLocal('RobbedTilemaps', (world) => {
  const tilemaps = new Set<Entity>();
  world.onRemove(CollisionObject, (entity) => {
    const parent = world.ownColumns(Transform).parent[rowOf(entity)];
    if (parent !== undefined && world.has(entity, Static) && world.has(parent, Tilemap)) tilemaps.add(parent);
  });
  return tilemaps;
});

/** Keeps a static child entity for each merged collider of a tilemap. An edit replaces only those that it changes. */
export const tilemapColliders = defineSystem({
  name: 'tilemap-colliders',
  phase: 'fixed',
  run(world) {
    const built = world.resource(BuiltColliders);
    const robbed = world.resource(Robbed);
    for (const [entity, live] of world.resource(LiveMaps)) {
      if (robbed.has(entity)) for (const { tiles } of live.layers) if (tiles) markLosses(world, tiles);
      for (const layer of live.layers)
        if (layer.tiles && world.has(entity, Tilemap)) updateLayer(world, entity, live, layer, layer.tiles);
    }
    for (const [tiles, state] of built) {
      if (!state.isInUse) {
        for (const band of state.bands.values()) despawnAll(world, band);
        built.delete(tiles);
      }
      state.isInUse = false;
    }
    if (robbed.size > 0) robbed.clear();
  },
});

const isLost = (world: World, collider: Entity | undefined): boolean =>
  collider !== undefined && !world.has(collider, CollisionObject);

function markLosses(world: World, tiles: LiveCells): void {
  for (const [firstRow, band] of world.resource(BuiltColliders).get(tiles)?.bands ?? [])
    if ([...band.values()].some((collider) => isLost(world, collider))) tiles.markStale(firstRow);
}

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
    // A hook on an earlier collider may have despawned the map.
    if (!world.alive(tilemap)) return undefined;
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
      if (band.has(key)) continue;
      const isKept = old.has(key) && !isLost(world, old.get(key));
      const entity = isKept ? old.get(key) : spawn(collider);
      band.set(key, entity);
      if (isKept) old.delete(key);
      else if (entity !== undefined && world.alive(entity)) belongWithParent(world, entity);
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
