import { createCurve } from '../../src/curve/create-curve.ts';
import type { Curve } from '../../src/curve/curve.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkOptions, GloamError, show, suggest } from '../../src/errors.ts';
import { ellipsePoints, rectanglePoints } from '../../src/math/geometry.ts';
import { createPose, toWorldPoint } from '../../src/math/pose.ts';
import { placeLayer } from '../../src/tilemap/layer-placement.ts';
import type { MapObject } from '../../src/tilemap/map-asset.ts';
import { liveMapOf } from '../tilemap/tilemap.ts';
import { worldPose } from '../transform/transform.ts';

/**
 * The outline of a map's object, as a curve in the world. Give the object, its name, or the id that a property holds.
 * With `smooth`, the curve rounds its corners by passing smoothly through them.
 */
export function objectCurve(
  world: World,
  tilemap: Entity | Row,
  object: Pick<MapObject, 'id'> | string | number,
  options: { readonly smooth?: boolean } = {},
): Curve {
  checkWorld('objectCurve', world);
  checkOptions('objectCurve', options, ['smooth']);
  const { asset, layers } = liveMapOf(world, tilemap);
  const all = layers.flatMap(({ layer, settings }) =>
    layer.kind === 'objects' ? layer.objects.map((one) => ({ one, layer, settings })) : [],
  );
  const found = all.find(({ one }) => one.id === (Object(object).id ?? object) || one.name === object);
  if (!found) {
    const hint = typeof object === 'string' ? suggest(object, new Set(all.flatMap(({ one }) => one.name || []))) : '';
    throw new GloamError('unknown-name', `${asset.name} has no object ${show(object)}.${hint}`);
  }
  const { shape, points, width, height, x, y, rotation } = found.one;
  if (shape === 'point' || shape === 'capsule')
    throw new GloamError('invalid-argument', `Object ${show(found.one.name)} is a ${shape}, which gives no curve.`);
  const outline =
    shape === 'ellipse'
      ? ellipsePoints(width, height, 48)
      : shape === 'rectangle'
        ? rectanglePoints(width, height)
        : points;
  const { offset, scale } = placeLayer(found.layer, found.settings, asset.parallaxOrigin);
  const inMap = {
    ...createPose(),
    x: offset[0] + x * scale,
    y: offset[1] + y * scale,
    rotation,
    scaleX: scale,
    scaleY: scale,
  };
  const mapPose = worldPose(world, tilemap);
  return createCurve(
    outline.map((point) => toWorldPoint(mapPose, toWorldPoint(inMap, point))),
    { kind: options.smooth || shape === 'ellipse' ? 'catmull-rom' : 'polyline', closed: shape !== 'polyline' },
  );
}
