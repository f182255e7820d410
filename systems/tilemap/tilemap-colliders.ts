import { CollisionObject } from '../../components/physics/collision-object.ts';
import { belongWithParent } from '../../components/scene/scene-ownership.ts';
import { BuiltColliders } from '../../components/tilemap/internal/built-colliders.ts';
import type { BandColliders, LayerColliders } from '../../components/tilemap/internal/built-colliders.ts';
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

/** What all the colliders of one layer have in common. */
interface ColliderSettings {
  readonly tilemap: Entity;
  /** What warnings call the layer. */
  readonly name: string;
  readonly group: string;
  readonly friction: number;
  readonly offset: Vec2;
}

/** The tilemaps that may have lost a collider, because something other than this system despawned it. */
const DamagedTilemaps = defineLocal('RobbedTilemaps', (world) => {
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
    const damaged = world.resource(DamagedTilemaps);
    for (const [entity, live] of world.resource(LiveMaps)) {
      if (damaged.has(entity)) for (const { tiles } of live.layers) if (tiles) markLosses(world, tiles);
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
    if (damaged.size > 0) damaged.clear();
  },
});

const isLost = (world: World, collider: Entity | undefined): boolean =>
  collider !== undefined && !world.has(collider, CollisionObject);

function markLosses(world: World, tiles: LiveCells): void {
  for (const [firstRow, band] of world.resource(BuiltColliders).get(tiles)?.bands ?? [])
    if ([...band.values()].some((collider) => isLost(world, collider))) tiles.markStale(firstRow);
}

/** Replaces the colliders of the bands of rows that are out of date in one layer. */
function updateLayer(world: World, tilemap: Entity, live: LiveMap, layer: LiveLayer, tiles: LiveCells): void {
  const built = world.resource(BuiltColliders);
  const state: LayerColliders = built.get(tiles) ?? { inputs: [], bands: new Map(), isInUse: true };
  built.set(tiles, state);
  state.isInUse = true;

  const { settings } = layer;
  const { collide, group, friction } = world.get(tilemap, Tilemap);
  // A parallax layer is not where it appears to be, so nothing can stand on it.
  const collision = collide && settings.parallax.every((factor) => factor === 1) ? settings.collision : 'none';
  const inputs = [collision, live.sources, group, friction, ...settings.offset];
  if (inputs.some((input, i) => input !== state.inputs[i])) {
    state.inputs = inputs;
    for (const firstRow of [...tiles.cells.bands(), ...(tiles.values?.bands() ?? [])]) tiles.markStale(firstRow);
  }
  if (tiles.staleBands.size === 0) return;

  const name = `${live.asset.name}: layer "${layer.layer.name}"`;
  const shared: ColliderSettings = { tilemap, name, group, friction, offset: settings.offset };
  for (const firstRow of tiles.staleBands) {
    const wanted = collidersOfBand(tiles, live.sources, collision, firstRow);
    state.bands.set(firstRow, updateBand(world, state.bands.get(firstRow) ?? new Map(), wanted, shared));
  }
  tiles.staleBands.clear();
}

/** Keeps those of a band's old entities that are still wanted, spawns the missing ones, and despawns the rest. */
function updateBand(
  world: World,
  old: BandColliders,
  wanted: Iterable<TileCollider>,
  shared: ColliderSettings,
): BandColliders {
  const band: BandColliders = new Map();
  const keyStart = JSON.stringify([shared.group, shared.friction, shared.offset]);
  for (const collider of wanted) {
    const key = keyStart + JSON.stringify(collider);
    if (band.has(key)) continue;
    const isKept = old.has(key) && !isLost(world, old.get(key));
    const entity = isKept ? old.get(key) : spawnCollider(world, collider, shared);
    band.set(key, entity);
    if (isKept) old.delete(key);
    else if (entity !== undefined && world.alive(entity)) belongWithParent(world, entity);
  }
  despawnAll(world, old);
  return band;
}

/** A shape that physics refuses costs only that collider, and a warning. */
function spawnCollider(
  world: World,
  { kind, points, traits }: TileCollider,
  { tilemap, name, group, friction, offset }: ColliderSettings,
): Entity | undefined {
  // A hook on an earlier collider may have despawned the map.
  if (!world.alive(tilemap)) return undefined;
  try {
    const { shape, centre } = centredShape(kind, points);
    return world.spawn(
      Static(),
      Transform({ parent: tilemap, x: centre[0] + offset[0], y: centre[1] + offset[1] }),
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
    const place = `${name}: the tile near (${points[0][0]}, ${-points[0][1]})`;
    world.warn(new GloamError(cause.code, `${place} has no collider. ${cause.message}`, { cause }));
    return undefined;
  }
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
