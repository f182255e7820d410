import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { createPose, removeParent } from '../../../src/math/pose.ts';
import { Line } from '../../../src/shape/line.ts';
import { bendThrough } from '../../../src/trail/curved.ts';
import { PatchBrush } from '../../shape/internal/patch-brush.ts';
import type { SpriteLike } from '../../sprite/internal/sprite-likes.ts';
import { DrawnPoses, Transform } from '../../transform/transform.ts';
import { Rope } from '../rope.ts';
import { addPoint, Ribbon } from './ribbon.ts';

// A mask is packed in the middle of the rope that it masks.
const forRopes = /* @__PURE__ */ new Ribbon();
const forMasks = /* @__PURE__ */ new Ribbon();
const unbent = /* @__PURE__ */ new Line();
const pose = /* @__PURE__ */ createPose();

/** Gives a function that turns a rope into patches. It lasts for one frame. */
export function ropePacker(world: World, brush: PatchBrush): (row: Row) => void {
  const ropes = { ...world.ownColumns(Rope) };
  const poses = world.resource(DrawnPoses);
  const ribbon = brush.isForMasks ? forMasks : forRopes;
  const { line } = ribbon;
  return (row) => {
    if (!brush.wants(ropes, row)) return;
    poses.read(row, brush.pose);
    const straight = (ropes.curved[row] ? unbent : line).clear();
    for (const [x, y] of ropes.points[row]) addPoint(straight, x, y, 0, 0);
    for (const entity of ropes.through[row]) {
      if (!world.has(entity, Transform)) continue;
      removeParent(poses.read(world.row(entity), pose), brush.pose);
      addPoint(straight, pose.x, pose.y, pose.z * brush.pose.scaleZ, 0);
    }
    if (straight !== line) bendThrough(straight, line.clear(), brush.pixel);
    for (let i = 0; i < line.count; i++) line.points[i].along = line.points[i].distance / line.length;
    ribbon.endWidth = ropes.endWidth[row] ?? ropes.width[row];
    ribbon.endColor = ropes.endColor[row] ?? ropes.color[row];
    ribbon.endAlpha = ribbon.endColor.a;
    ribbon.shift = 0;
    ribbon.draw(brush, ropes, row);
  };
}

export const ropeLike: SpriteLike = {
  component: Rope,
  isBehindSprites: true,
  packer: (world, list, quads, probe) => ropePacker(world, new PatchBrush(world, list, quads, probe)),
};
