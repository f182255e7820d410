import type { DrawList } from '../../../src/draw/draw-list.ts';
import { hasLayer } from '../../../src/draw/layers.ts';
import type { PixelProbe } from '../../../src/draw/quad-hits.ts';
import { EXTRA_WORDS, LAYER_SHIFT, Quad, Y_SORT } from '../../../src/draw/quad.ts';
import { currentValues } from '../../../src/ecs/current-values.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { createImage } from '../../../src/image/frame.ts';
import { sharedPaint } from '../../../src/material/paint.ts';
import { clamp, type Vec2 } from '../../../src/math/geometry.ts';
import { hypot } from '../../../src/math/trigonometry.ts';
import type { Piece, Shape } from '../../../src/physics/shape.ts';
import { writeStance } from '../../draw/look.ts';
import { shapeOnEntity } from '../../physics/internal/shape-on-entity.ts';
import { isCovered } from '../../scene/scene-ownership.ts';
import { nearnessTest, pickOnScreen, type Picked } from '../../sprite/internal/picker.ts';
import { likeOn } from '../../sprite/internal/sprite-likes.ts';
import { packSprites } from '../../sprite/internal/sprite-packer.ts';
import { Sprite } from '../../sprite/sprite.ts';
import { drawnPose } from '../../transform/transform.ts';
import { PointerTarget } from '../pointer-target.ts';

const BLANK = /* @__PURE__ */ createImage(1, 1, undefined, 'shape');
const spriteValues = /* @__PURE__ */ currentValues(Sprite);

/** Whether pointers can reach an entity. */
export function isTarget(world: World, row: Row): boolean {
  return world.has(row, PointerTarget) && world.enabled(row) && !isCovered(world, world.entity(row));
}

/** The `PointerTarget` that is on top at a screen point. */
export function targetAt(world: World, point: Vec2): Picked | undefined {
  const { by, shape } = world.columns(PointerTarget);
  const isDrawn = (row: Row): boolean => world.has(row, Sprite) || likeOn(world, row) !== undefined;
  const isByShape = (row: Row): boolean =>
    by[row] === 'shape' || (by[row] === 'auto' && (shape[row] !== undefined || !isDrawn(row)));
  return pickOnScreen(world, point, {
    near(list, probe) {
      const isNear = nearnessTest(world, list, probe);
      return world.query(PointerTarget).rows.filter((row) => {
        const isUnder = isByShape(row) ? isOverShape(world, row, list, probe) : world.has(row, Sprite) && isNear(row);
        return isUnder && isTarget(world, row);
      });
    },
    likes: (component) => world.query(PointerTarget, component).rows.filter((row) => !isByShape(row)),
    admits: (row) => isTarget(world, row),
    pack: (list, row) => (isByShape(row) ? packShape(world, row, list) : packSprites(world, list, [row])),
    mindsAlpha: (row) => by[row] === 'pixels',
  });
}

/** Its own, or else that of any other of its components. */
function shapeOf(world: World, row: Row): Shape | undefined {
  return world.columns(PointerTarget).shape[row] ?? shapeOnEntity(world, row);
}

function reachOf({ pieces }: Shape): number {
  let reach = 0;
  for (const { points, radius } of pieces) for (const [x, y] of points) reach = Math.max(reach, hypot(x, y) + radius);
  return reach;
}

/** A shape takes the layer, the depth mode and the stance of its entity's sprite or figure, or else a sprite's defaults. */
function lookOf(world: World, row: Row): ReturnType<typeof spriteValues> {
  if (world.has(row, Sprite)) return spriteValues(world, row);
  const like = likeOn(world, row);
  const defaults = spriteValues(world, undefined);
  return like ? { ...defaults, ...world.get(row, like.component as typeof Sprite) } : defaults;
}

function isOverShape(world: World, row: Row, list: DrawList, probe: PixelProbe): boolean {
  const shape = shapeOf(world, row);
  if (!shape) return false;
  const { x, y, z, scaleX, scaleY } = drawnPose(world, row);
  const reach = reachOf(shape);
  if (!probe.passesNear(x - list.x, y - list.y, z, reach * Math.max(Math.abs(scaleX), Math.abs(scaleY)))) return false;
  if (!hasLayer(list.layers, lookOf(world, row).layer)) return false;
  packShape(world, row, list);
  const place = probe.placeOn(list.quads, list.quads.count - 1);
  return shape.pieces.some((piece) => place && holds(piece, [(place[0] * 2 - 1) * reach, (place[1] * 2 - 1) * reach]));
}

/** Adds the square around a shape, which then sorts and meets the depth buffer as a sprite would. */
function packShape(world: World, row: Row, { quads, view }: DrawList): void {
  const pose = drawnPose(world, row);
  const { layer, ySort, depth, billboard } = lookOf(world, row);
  const reach = reachOf(shapeOf(world, row) as Shape);
  const [right, top] = [reach * pose.scaleX, reach * pose.scaleY];
  const extras = new Float32Array(EXTRA_WORDS);
  const quad = Object.assign(new Quad(), {
    x: pose.x - view.x,
    y: pose.y - view.y,
    z: pose.z,
    rotation: pose.rotation,
  });
  quad.flags = (layer << LAYER_SHIFT) | (ySort ? Y_SORT : 0);
  quad.extras = writeStance(extras, pose, billboard, 'face') ? extras : undefined;
  quads.paint = sharedPaint('sprite', { depth });
  quads.add(Object.assign(quad, { left: -right, right, bottom: -top, top }), BLANK);
}

/** Whether a point is inside a convex piece, or within its radius of an edge. */
function holds({ points, radius }: Piece, [x, y]: Vec2): boolean {
  let isInside = points.length > 2;
  for (const [i, [fromX, fromY]] of points.entries()) {
    const [toX, toY] = points[(i + 1) % points.length];
    const [edgeX, edgeY, offX, offY] = [toX - fromX, toY - fromY, x - fromX, y - fromY];
    const share = clamp((offX * edgeX + offY * edgeY) / (edgeX * edgeX + edgeY * edgeY) || 0, 0, 1);
    if (hypot(offX - edgeX * share, offY - edgeY * share) <= radius) return true;
    isInside &&= edgeX * offY - edgeY * offX >= 0;
  }
  return isInside;
}
