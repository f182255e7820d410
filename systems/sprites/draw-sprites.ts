import { DrawnPoses, POSE_SIZE } from '../../components/drawn-pose.ts';
import { FrameDrawList, Screen } from '../../components/screen.ts';
import { Sprite } from '../../components/sprite.ts';
import type { Frame } from '../../src/draw/frame.ts';
import { addNineSlice } from '../../src/draw/nine-slice.ts';
import { blendFlags, LAYER_SHIFT, NEAREST, Quad, UNLIT, Y_SORT } from '../../src/draw/quad.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { packRgb, toByte, type Color } from '../../src/math/color.ts';

/** Packs the sprites that touch the view into the draw list. */
export const drawSprites = defineSystem({
  name: 'draw-sprites',
  phase: 'draw',
  run(world) {
    const sprites = world.columns(Sprite);
    const { image, visible, width, height, anchor, flipX, flipY, parallaxX, parallaxY } = sprites;
    const { tint, alpha, layer, lit, filtering, blend, ySort, fill } = sprites;
    const { rows } = world.query(Sprite);
    const poses = world.resource(DrawnPoses).values;
    const { quads, x: viewX, y: viewY, reachX, reachY } = world.resource(FrameDrawList);
    const inheritedFiltering = world.resource(Screen).filtering === 'nearest' ? NEAREST : 0;
    const quad = new Quad();
    let lastTint: Color | undefined;

    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const frame = image[row];
      if (frame === undefined) continue;
      const at = row * POSE_SIZE;
      const x = poses[at] - viewX * parallaxX[row];
      const y = poses[at + 1] - viewY * parallaxY[row];
      const rotation = poses[at + 3];
      const spanX = (width[row] || frame.width) * (flipX[row] === true ? -poses[at + 4] : poses[at + 4]);
      const spanY = (height[row] || frame.height) * (flipY[row] === true ? -poses[at + 5] : poses[at + 5]);
      const pivot = anchor[row];
      const left = -spanX * (pivot === undefined ? frame.pivotX : pivot[0]);
      const bottom = -spanY * (pivot === undefined ? frame.pivotY : pivot[1]);

      // How far the sprite can reach from its pivot. Written so that a NaN anywhere culls it.
      const extentX = Math.abs(left + spanX / 2) + Math.abs(spanX / 2);
      const extentY = Math.abs(bottom + spanY / 2) + Math.abs(spanY / 2);
      const isTurned = rotation !== 0;
      if (!(Math.abs(x) - reachX < (isTurned ? extentX + extentY : extentX))) continue;
      if (!(Math.abs(y) - reachY < (isTurned ? extentX + extentY : extentY))) continue;
      if (visible[row] === false) continue;

      const color = tint[row];
      if (color !== lastTint) quad.rgb = packRgb((lastTint = color));
      quad.alpha = toByte(alpha[row] * color.a);
      if (quad.alpha === 0) continue;
      const sampling = filtering[row];
      quad.flags =
        (layer[row] << LAYER_SHIFT) |
        blendFlags(blend[row]) |
        (sampling === 'inherit' ? inheritedFiltering : sampling === 'nearest' ? NEAREST : 0) |
        (lit[row] === true ? 0 : UNLIT) |
        (ySort[row] === true ? Y_SORT : 0);
      quad.x = x;
      quad.y = y;
      quad.z = poses[at + 2];
      quad.rotation = rotation;
      quad.left = left;
      quad.bottom = bottom;
      quad.right = left + spanX;
      quad.top = bottom + spanY;
      if (fill[row] === 'stretch') quads.add(quad, frame);
      else addFilled(world, row, quad, frame);
    }
  },
});

function addFilled(world: World, row: Row, quad: Quad, frame: Frame): void {
  const sprites = world.columns(Sprite);
  const { quads } = world.resource(FrameDrawList);
  const width = sprites.width[row] || frame.width;
  const height = sprites.height[row] || frame.height;
  if (sprites.fill[row] === 'repeat') {
    const { resolution } = frame.layout;
    const left = -sprites.scrollX[row] * resolution;
    const top = sprites.scrollY[row] * resolution;
    quads.addRepeating(quad, frame, { left, top, right: left + width * resolution, bottom: top + height * resolution });
    return;
  }
  const borders = sprites.borders[row] ?? frame.layout.borders;
  if (borders) addNineSlice(quads, quad, frame, borders, width, height);
  else quads.add(quad, frame);
}
