import { FrameDrawList } from '../../components/screen.ts';
import { HAS_LAYOUT, Sprite, SpriteStyles } from '../../components/sprite.ts';
import { DrawnPoses, Transform } from '../../components/transform.ts';
import type { Frame } from '../../src/draw/frame.ts';
import { addNineSlice } from '../../src/draw/nine-slice.ts';
import { Quad } from '../../src/draw/quad.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { packRgb, toByte, type Color } from '../../src/math/color.ts';
import { MOTION_SIZE, POSE_SIZE } from '../../src/math/pose-table.ts';

/** Packs the sprites that touch the view into the draw list. */
export const drawSprites = defineSystem({
  name: 'draw-sprites',
  phase: 'draw',
  run(world) {
    const { image, visible, flipX, flipY, tint, alpha, width, height, anchor, fill, parallaxX, parallaxY } =
      world.columns(Sprite);
    const { rows } = world.query(Sprite);
    const styles = world.resource(SpriteStyles).byRow;
    const { x: xs, y: ys, z: zs, rotation: rotations, scaleX, scaleY, parent } = world.columns(Transform);
    const { motion, smooth, lag, composed } = world.resource(DrawnPoses);
    const { quads, x: viewX, y: viewY, reachX, reachY } = world.resource(FrameDrawList);
    let lastZ = NaN;
    let rgb = 0;
    let lastTint: Color | undefined;
    let tintAlpha = 1;

    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const frame = image[row];
      if (frame === undefined) continue;
      // What `DrawnPoses.read` does, with the numbers kept in registers.
      let x, y, z, rotation, spanX, spanY;
      if (parent[row] === undefined) {
        x = xs[row] - viewX;
        y = ys[row] - viewY;
        z = zs[row];
        rotation = rotations[row];
        spanX = scaleX[row];
        spanY = scaleY[row];
        if (smooth[row] === 1) {
          const at = row * MOTION_SIZE;
          x -= lag * motion[at];
          y -= lag * motion[at + 1];
          z -= lag * motion[at + 2];
          rotation -= lag * motion[at + 3];
        }
      } else {
        const at = row * POSE_SIZE;
        x = composed[at] - viewX;
        y = composed[at + 1] - viewY;
        z = composed[at + 2];
        rotation = composed[at + 3];
        spanX = composed[at + 4];
        spanY = composed[at + 5];
      }

      const style = styles[row];
      let { width: sizeX, height: sizeY, pivotX, pivotY } = frame;
      if (style & HAS_LAYOUT) {
        x += viewX * (1 - parallaxX[row]);
        y += viewY * (1 - parallaxY[row]);
        sizeX = width[row] || sizeX;
        sizeY = height[row] || sizeY;
        pivotX = anchor[row]?.[0] ?? pivotX;
        pivotY = anchor[row]?.[1] ?? pivotY;
      }
      spanX *= sizeX;
      spanY *= sizeY;

      // A pivot in view needs no more thought. The tests are written so that a NaN position is culled.
      if (!(Math.abs(x) < reachX && Math.abs(y) < reachY)) {
        const extentX = Math.abs(spanX) * (Math.abs(pivotX - 0.5) + 0.5);
        const extentY = Math.abs(spanY) * (Math.abs(pivotY - 0.5) + 0.5);
        if (!(Math.abs(x) - reachX < (rotation === 0 ? extentX : extentX + extentY))) continue;
        if (!(Math.abs(y) - reachY < (rotation === 0 ? extentY : extentX + extentY))) continue;
      }
      if (visible[row] === false) continue;

      const color = tint[row];
      if (color !== lastTint) {
        rgb = packRgb((lastTint = color));
        tintAlpha = color.a;
      }
      const opacity = toByte(alpha[row] * tintAlpha);
      if (opacity === 0) continue;
      if (flipX[row] === true) spanX = -spanX;
      if (flipY[row] === true) spanY = -spanY;

      const flags = style & ~HAS_LAYOUT;
      const left = -spanX * pivotX;
      const bottom = -spanY * pivotY;
      if (style & HAS_LAYOUT && fill[row] !== 'stretch') {
        const quad = Object.assign(new Quad(), {
          x,
          y,
          z,
          rotation,
          left,
          bottom,
          right: left + spanX,
          top: bottom + spanY,
          rgb,
          flags,
        });
        quad.alpha = opacity;
        addFilled(world, row, quad, frame);
        lastZ = NaN;
        continue;
      }

      // Likewise for `quads.add`.
      if (z !== lastZ) quads.useDepth((lastZ = z));
      const word = quads.append(frame, rgb, opacity, flags);
      const { floats } = quads;
      floats[word] = x;
      floats[word + 1] = y;
      floats[word + 2] = z;
      floats[word + 3] = rotation;
      floats[word + 4] = left;
      floats[word + 5] = bottom;
      floats[word + 6] = left + spanX;
      floats[word + 7] = bottom + spanY;
      if (frame.trimmed) quads.trim(word, frame);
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
