import type { Entity, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError, messageOf, show } from '../../../src/errors.ts';
import { toWorldPoint } from '../../../src/math/pose.ts';
import { placeLayer } from '../../../src/tilemap/layer-placement.ts';
import type { LayerSettings, MapObject } from '../../../src/tilemap/map-asset.ts';
import { spawnTree, type Tree } from '../../prefab/prefab.ts';
import { GameObject } from '../../transform/game-object.ts';
import { Transform, worldPose } from '../../transform/transform.ts';
import { liveMapOf } from '../tilemap.ts';

/** A map's object, with where its entity goes. */
export interface PlacedObject {
  readonly object: MapObject;
  readonly layerName: string;
  readonly settings: LayerSettings;
  readonly place: { x: number; y: number; z: number; rotation: number; scaleX: number; scaleY: number; parent: Entity };
}

/** The entity of the object that a property refers to. It is spawned first, if it has not been yet. */
export type EntityFinder = (id: unknown, property: string) => Entity;

/** Spawns a child of the tilemap for each object that `build` gives parts for. If any is refused, none stays. */
export function spawnEach(
  world: World,
  tilemap: Entity | Row,
  build: (placed: PlacedObject, entityOf: EntityFinder) => Tree | undefined,
): Entity[] {
  const mapName = liveMapOf(world, tilemap).asset.name;
  const objects = placeObjects(world, tilemap);
  const byId = new Map<unknown, PlacedObject>(objects.map((placed) => [placed.object.id, placed]));
  const entities = new Map<PlacedObject, Entity | undefined>();
  /** The objects that are being built. After an error, the last is the one at fault. */
  const underWay: PlacedObject[] = [];

  const spawn = (placed: PlacedObject): Entity | undefined => {
    if (entities.has(placed)) return entities.get(placed);
    underWay.push(placed);
    const parts = build(placed, entityOf);
    const own = [Transform(placed.place), GameObject({ name: placed.object.name })];
    entities.set(placed, parts ? spawnTree(world, [...own, ...parts]) : undefined);
    underWay.pop();
    return entities.get(placed);
  };
  const entityOf: EntityFinder = (id, property) => {
    const target = byId.get(id);
    const isCircular = target && underWay.includes(target);
    const entity = target && !isCircular ? spawn(target) : undefined;
    if (entity !== undefined) return entity;
    const fault = !target ? 'is not in this map' : isCircular ? 'refers back to it' : 'has no prefab and no picture';
    throw new GloamError('invalid-argument', `Its ${property} is object ${show(id)}, which ${fault}.`);
  };

  try {
    return objects.flatMap((placed) => spawn(placed) ?? []);
  } catch (cause) {
    for (const entity of entities.values()) if (entity !== undefined) world.despawn(entity);
    const { object, layerName } = underWay[underWay.length - 1];
    const code = cause instanceof GloamError ? cause.code : 'invalid-argument';
    const place = `${mapName}: layer "${layerName}": ${object.type || 'object'} ${object.id}`;
    throw new GloamError(code, `${place}: ${messageOf(cause)}`, { cause });
  }
}

function placeObjects(world: World, tilemap: Entity | Row): PlacedObject[] {
  const { asset, layers } = liveMapOf(world, tilemap);
  const parent = world.entity(tilemap);
  const origin = toWorldPoint(worldPose(world, parent), asset.parallaxOrigin);
  return layers.flatMap(({ layer, settings }) => {
    const { offset, scale } = placeLayer(layer, settings, asset.parallaxOrigin);
    return (layer.kind === 'objects' ? layer.objects : []).map((object) => {
      // A sprite's parallax is measured from the world's origin, and a map's from a point of its own.
      const shift = (axis: 0 | 1): number =>
        offset[axis] - (object.image ? origin[axis] * (1 - settings.parallax[axis]) : 0);
      const [x, y] = [object.x * scale + shift(0), object.y * scale + shift(1)];
      const place = { x, y, z: settings.z, rotation: object.rotation, scaleX: scale, scaleY: scale, parent };
      return { object, layerName: layer.name, settings, place };
    });
  });
}
