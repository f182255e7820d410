import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, parseValues, type Part, type Schema, type Values } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks, checkFunction, checkObject, GloamError, messageOf } from '../../src/errors.ts';
import { multiplyColors } from '../../src/math/color.ts';
import { clamp, ellipsePoints, type Vec2 } from '../../src/math/geometry.ts';
import { toWorldPoint } from '../../src/math/pose.ts';
import type { Shape } from '../../src/physics/shape.ts';
import { box, capsule, circle, compound, polygon, polyline } from '../../src/physics/shapes.ts';
import type { LayerSettings, MapObject } from '../../src/tilemap/map-asset.ts';
import { Flipbook } from '../flipbook/flipbook.ts';
import { spawnTree, type Tree } from '../prefab/prefab.ts';
import { Sprite } from '../sprite/sprite.ts';
import { GameObject } from '../transform/game-object.ts';
import { Transform, worldPose } from '../transform/transform.ts';
import { liveMapOf, Tilemap } from './tilemap.ts';

/** Gives the parts and children of the entity for one map object, as a prefab does, or `undefined` to spawn nothing for it. */
export type ObjectBuilder = (object: MapObject) => Tree | undefined;

/** A builder whose object's custom properties are checked and typed like a component's fields, with defaults. */
export function withProperties<S extends Schema>(
  schema: S,
  build: (properties: Values<S>, object: MapObject) => Tree | undefined,
): ObjectBuilder {
  checkFunction("An object's builder", build);
  const checker = defineComponent('properties', schema);
  const fields = Object.entries(checker.fields);
  const defaults = Object.fromEntries(fields.map(([name, { initial }]) => [name, initial]));
  return (object) => {
    const given = Object.fromEntries(
      fields.flatMap(([name]) => ((object.properties[name] ?? null) === null ? [] : [[name, object.properties[name]]])),
    );
    return build({ ...defaults, ...parseValues(checker, given) } as Values<S>, object);
  };
}

/**
 * Spawns a map's objects as children of its entity, each with a `Transform`, a `GameObject` and its picture if it
 * has one. The builder under an object's type adds to those parts. Objects with neither builder nor picture are
 * skipped. If any object is refused, none is spawned.
 */
export function spawnObjects(
  world: World,
  tilemap: Entity | Row,
  builders: Readonly<Record<string, ObjectBuilder>> = {},
): Entity[] {
  checkWorld('spawnObjects', world);
  checkCallbacks('spawnObjects', builders, ...Object.keys(checkObject('The builders', builders)));
  const { asset, layers } = liveMapOf(world, tilemap);
  const parent = world.entity(tilemap);
  const parallaxOrigin = toWorldPoint(worldPose(world, parent), asset.parallaxOrigin);
  const spawned: Entity[] = [];
  for (const { layer, settings } of layers) {
    for (const object of layer.kind === 'objects' ? layer.objects : []) {
      try {
        const build = Object.hasOwn(builders, object.type) && builders[object.type];
        const parts = build ? build(object) : object.image && [];
        if (!parts) continue;
        const place = Transform({
          ...positionOf(object, settings, parallaxOrigin),
          z: settings.z,
          rotation: object.rotation,
          parent,
        });
        spawned.push(
          spawnTree(world, [
            place,
            GameObject({ name: object.name }),
            ...pictureOf(world, parent, object, settings),
            ...parts,
          ]),
        );
      } catch (cause) {
        for (const entity of spawned) world.despawn(entity);
        const code = cause instanceof GloamError ? cause.code : 'invalid-argument';
        const place = `${asset.name}: layer "${layer.name}": ${object.type || 'object'} ${object.id}`;
        throw new GloamError(code, `${place}: ${messageOf(cause)}`, { cause });
      }
    }
  }
  return spawned;
}

/** A sprite's parallax is measured from the world's origin, and a map's from a point of its own. */
function positionOf(
  { x, y, image }: MapObject,
  { offset, parallax }: LayerSettings,
  origin: Vec2,
): { x: number; y: number } {
  const shift = (axis: 0 | 1): number => offset[axis] - (image ? origin[axis] * (1 - parallax[axis]) : 0);
  return { x: x + shift(0), y: y + shift(1) };
}

function pictureOf(world: World, tilemap: Entity, object: MapObject, settings: LayerSettings): Part[] {
  const { image, animation, width, height, flipX, flipY } = object;
  if (!image) return [];
  const { layer, lit, filtering, tint, alpha } = world.get(tilemap, Tilemap);
  const sprite = Sprite({
    ...{ image, width: Math.abs(width), height: Math.abs(height), flipX, flipY, layer, filtering },
    lit: lit && settings.lit,
    visible: object.visible && settings.visible,
    alpha: clamp(alpha * settings.opacity * object.opacity, 0, 1),
    tint: multiplyColors(tint, settings.tint),
    blend: settings.blend,
    ySort: settings.ySort,
    parallaxX: settings.parallax[0],
    parallaxY: settings.parallax[1],
  });
  return animation ? [sprite, Flipbook({ animation })] : [sprite];
}

/** The collision shape that matches an object's outline. */
export function objectShape(object: MapObject): Shape {
  const { shape, width, height, points } = checkObject('A map object', object);
  if (shape === 'polygon') return polygon(points);
  if (shape === 'polyline') return polyline(points);
  if (shape === 'rectangle' || shape === 'point') return box(width, height);
  if (width === height) return circle(width / 2);
  if (shape === 'ellipse') return polygon(ellipsePoints(width, height));
  return height > width
    ? capsule(width / 2, height)
    : compound([{ shape: capsule(height / 2, width), rotation: Math.PI / 2 }]);
}
