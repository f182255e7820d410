import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, parseValues, type Part, type Schema, type Values } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { Field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks, checkFunction, checkObject } from '../../src/errors.ts';
import { multiplyColors } from '../../src/math/color.ts';
import { clamp, ellipsePoints } from '../../src/math/geometry.ts';
import type { Shape } from '../../src/physics/shape.ts';
import { box, capsule, circle, compound, polygon, polyline } from '../../src/physics/shapes.ts';
import type { LayerSettings, MapObject } from '../../src/tilemap/map-asset.ts';
import { Flipbook } from '../flipbook/flipbook.ts';
import type { Prefab, Tree } from '../prefab/prefab.ts';
import { Sprite } from '../sprite/sprite.ts';
import { spawnEach, type EntityFinder, type PlacedObject } from './internal/object-spawning.ts';
import { Tilemap } from './tilemap.ts';

/** Gives the parts and children of the entity for one map object, as a prefab does, or `undefined` to spawn nothing for it. */
export type ObjectBuilder = (object: MapObject) => Tree | undefined;

type Fields = Readonly<Record<string, Field>>;
/** A prefab, told by its fields alone, so that a builder beside it has the type of its argument inferred. */
type AnyPrefab = { readonly fields: Fields };

/** A builder whose object's custom properties are checked and typed like a component's fields, with defaults. */
export function withProperties<S extends Schema>(
  schema: S,
  build: (properties: Values<S>, object: MapObject) => Tree | undefined,
): ObjectBuilder {
  checkFunction("An object's builder", build);
  const checker = defineComponent('properties', schema);
  const defaults = Object.fromEntries(Object.entries(checker.fields).map(([name, { initial }]) => [name, initial]));
  return (object) =>
    build({ ...defaults, ...parseValues(checker, propertiesFor(checker.fields, object)) } as Values<S>, object);
}

/** The properties of an object that some fields ask for. A field that refuses an enum's number is given its name. */
function propertiesFor(fields: Fields, { properties, choices }: MapObject): Record<string, unknown> {
  const given = Object.entries(fields).flatMap(([name, field]) => {
    const [value, choice] = [properties, choices ?? {}].map((values) =>
      Object.hasOwn(values, name) ? values[name] : null,
    );
    if ((value ?? null) === null) return [];
    return [[name, choice !== null && field.parse(value) === undefined ? choice : value]];
  });
  return Object.fromEntries(given);
}

/**
 * Spawns a map's objects as children of its entity, each with a `Transform`, a `GameObject` and its picture if it
 * has one. The builder or prefab under an object's type adds to those parts. Objects with neither that nor a picture
 * are skipped. If any object is refused, none is spawned.
 */
export function spawnObjects(
  world: World,
  tilemap: Entity | Row,
  builders: Readonly<Record<string, ObjectBuilder | AnyPrefab>> = {},
): Entity[] {
  checkWorld('spawnObjects', world);
  checkCallbacks('spawnObjects', builders, ...Object.keys(checkObject('The builders', builders)));
  return spawnEach(world, tilemap, (placed, entityOf) => {
    const { object, settings, place } = placed;
    const build = Object.hasOwn(builders, object.type) && builders[object.type];
    const parts = !build
      ? object.image && []
      : 'fields' in build
        ? applyPrefab(build, placed, entityOf)
        : build(object);
    return parts && [...pictureOf(world, place.parent, object, settings), ...parts];
  });
}

/** A prefab takes the object's properties that it has fields for, and else the object's own place, size and name. */
function applyPrefab(prefab: AnyPrefab, { object, place }: PlacedObject, entityOf: EntityFinder): Tree {
  const { fields } = prefab;
  const { x, y, z, rotation } = place;
  const [width, height, name] = [Math.abs(object.width), Math.abs(object.height), object.name];
  const own = { x, y, z, rotation, ...(width > 0 && { width }), ...(height > 0 && { height }), ...(name && { name }) };
  const fitting = Object.entries(own).filter(([key, value]) => fields[key]?.kind === typeof value);
  const given = Object.entries(propertiesFor(fields, object)).map(([key, value]) =>
    // Tiled's reference to no object is 0.
    fields[key].kind === 'entity' ? [key, value === 0 ? undefined : entityOf(value, key)] : [key, value],
  );
  return (prefab as Prefab<Schema>)(Object.fromEntries([...fitting, ...given]));
}

function pictureOf(world: World, tilemap: Entity, object: MapObject, settings: LayerSettings): Part[] {
  const { image, animation, width, height, flipX, flipY } = object;
  if (!image) return [];
  const { layer, lit, filtering, tint, alpha } = world.get(tilemap, Tilemap);
  const sprite = Sprite({
    ...{ image, width: Math.abs(width), height: Math.abs(height), flipX, flipY, layer, filtering },
    ...object.fit,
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

/** An object's collision shape: the shapes that were drawn on its tile, if there are any, or else its outline. */
export function objectShape(object: MapObject): Shape {
  const { shape, width, height, points, shapes = [] } = checkObject('A map object', object);
  const drawn = shapes.map((one) => (one.open ? polyline(one.points) : polygon(one.points)));
  if (drawn.length > 0) return drawn.length === 1 ? drawn[0] : compound(drawn.map((part) => ({ shape: part })));
  if (shape === 'polygon') return polygon(points);
  if (shape === 'polyline') return polyline(points);
  if (shape === 'rectangle' || shape === 'point') return box(width, height);
  if (width === height) return circle(width / 2);
  if (shape === 'ellipse') return polygon(ellipsePoints(width, height));
  return height > width
    ? capsule(width / 2, height)
    : compound([{ shape: capsule(height / 2, width), rotation: Math.PI / 2 }]);
}
