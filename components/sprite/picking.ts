import { vec3 } from 'gl-matrix';
import type { View } from '../../src/camera/view.ts';
import { hasLayer, type Layers } from '../../src/draw/layers.ts';
import type { Billboard } from '../../src/draw/quad.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks } from '../../src/errors.ts';
import type { Vec2, Vec3 } from '../../src/math/geometry.ts';
import { turnedBy, type Pose } from '../../src/math/pose.ts';
import { cos, sin } from '../../src/math/trigonometry.ts';
import { sightAt, type CameraChoice } from '../camera/camera-points.ts';
import { cameraValues } from '../camera/camera-view.ts';
import { SpritePacker } from './internal/sprite-packer.ts';
import { Sprite } from './sprite.ts';

/** What `pickSprite` takes. */
export interface PickOptions extends CameraChoice {
  /** Only sprites in these layers count. */
  readonly layers?: Layers;
  /** Only sprites for which this is true count. */
  filter?(entity: Entity): boolean;
}

/** The topmost visible sprite whose rectangle lies under a screen point. Transparent pixels count as part of it. */
export function pickSprite(world: World, point: Vec2, options: PickOptions = {}): Entity | undefined {
  checkWorld('pickSprite', world);
  const sight = sightAt(world, point, options, ['layers', 'filter']);
  checkCallbacks('pickSprite', options, 'filter');
  const { view } = sight;
  if (sight.toViewport(point).some((share) => share < 0 || share > 1)) return undefined;
  const shown = cameraValues(world, sight.row).layers;
  const ray = sight.rayThrough(point);
  const origin: Vec3 = [ray.origin[0] - view.x, ray.origin[1] - view.y, ray.origin[2]];
  const { image, visible, alpha, layer, depth, ySort, billboard } = world.ownColumns(Sprite);
  const packer = new SpritePacker(world);
  let best: { row: Row; rank: number[] } | undefined;

  for (const row of world.query(Sprite)) {
    const frame = image[row];
    if (
      !frame ||
      !visible[row] ||
      alpha[row] === 0 ||
      !hasLayer(shown, layer[row]) ||
      !hasLayer(options.layers, layer[row])
    )
      continue;
    const { x, y, z, left, bottom, right, top } = packer.measure(row, frame, view);
    if (!view.touches(x, y, z, Math.abs(left) + Math.abs(right) + Math.abs(bottom) + Math.abs(top))) continue;
    const [across, up] = axesOf(packer.pose, billboard[row], view);
    const hit = sight.hit(
      { ...ray, origin },
      { point: [x, y, z], normal: vec3.cross([], across, up) as unknown as Vec3 },
    );
    if (!hit) continue;
    const offset = vec3.subtract([], hit, [x, y, z]);
    const u = (vec3.dot(offset, across) - left) / (right - left);
    const v = (vec3.dot(offset, up) - bottom) / (top - bottom);
    if (!(u >= frame.marginLeft && u <= 1 - frame.marginRight && v >= frame.marginBottom && v <= 1 - frame.marginTop))
      continue;
    const hasDepth = depth[row] !== 'none';
    const nearness = hasDepth ? Math.round(-view.depthOf(...hit) * 1000) : z;
    const rank = [layer[row], Number(hasDepth), nearness, ySort[row] ? -y : -Infinity];
    const differs = rank.findIndex((key, i) => key !== best?.rank[i]);
    const isAbove = !best || differs < 0 || rank[differs] > best.rank[differs];
    if (isAbove && (options.filter?.(world.entity(row)) ?? true)) best = { row, rank };
  }
  return best && world.entity(best.row);
}

/** A quad's right and up, as the vertex shader has them. */
function axesOf(pose: Pose, billboard: Billboard, { fromEye }: View): [vec3, vec3] {
  if (billboard === 'none') return [[...turnedBy(pose, [1, 0, 0])], [...turnedBy(pose, [0, 1, 0])]];
  const up: vec3 =
    billboard === 'full' ? [fromEye[4], fromEye[5], fromEye[6]] : billboard === 'upright' ? [0, 0, 1] : [0, 1, 0];
  const right: vec3 = [fromEye[0], fromEye[1], fromEye[2]];
  vec3.normalize(right, vec3.scaleAndAdd(right, right, up, -vec3.dot(right, up)));
  const turned = (angle: number): vec3 => vec3.scaleAndAdd([], vec3.scale([], right, cos(angle)), up, sin(angle));
  return [turned(pose.rotation), turned(pose.rotation + Math.PI / 2)];
}
