import { FrameDrawing } from '../../components/screen.ts';
import { SpritePacker } from '../../components/sprite-packer.ts';
import { HAS_DETAIL, HAS_LAYOUT, Sprite, SpriteStyles } from '../../components/sprite.ts';
import { DrawnPoses, Transform } from '../../components/transform.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { SPRITE_PAINT } from '../../src/draw/paint.ts';
import { defineResource } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { packRgb, toByte, type Color } from '../../src/math/color.ts';
import { MOTION_SIZE, POSE_SIZE } from '../../src/math/pose-table.ts';

const Packer = defineResource('SpritePacker', (world) => new SpritePacker(world));

/** Packs the sprites that touch each view into its draw list. */
export const drawSprites = defineSystem({
  name: 'draw-sprites',
  phase: 'draw',
  run(world) {
    for (const list of world.resource(FrameDrawing).lists) {
      if (list.view.isFlat && !list.snaps) packFlat(world, list);
      else packAny(world, list);
    }
  },
});

function packAny(world: World, list: DrawList): void {
  const packer = world.resource(Packer);
  const { image } = world.columns(Sprite);
  const { rows } = world.query(Sprite);
  for (let i = 0; i < rows.length; i++) {
    const frame = image[rows[i]];
    if (frame !== undefined) packer.add(list, rows[i], frame);
  }
}

/** What `SpritePacker` does, cut down for plain sprites under a flat view. */
function packFlat(world: World, list: DrawList): void {
  const { image, visible, flipX, flipY, tint, alpha, width, height, anchor, parallaxX, parallaxY } =
    world.columns(Sprite);
  const { rows } = world.query(Sprite);
  const styles = world.resource(SpriteStyles).byRow;
  const { x: xs, y: ys, z: zs, rotation: rotations, scaleX, scaleY, parent } = world.columns(Transform);
  const { rotationX, rotationY } = world.columns(Transform);
  const { motion, smooth, lag, composed } = world.resource(DrawnPoses);
  const packer = world.resource(Packer);
  const { quads, view } = list;
  const { x: viewX, y: viewY, reachX, reachY } = view;
  let lastZ = NaN;
  let rgb = 0;
  let lastTint: Color | undefined;
  let tintAlpha = 1;

  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const frame = image[row];
    if (frame === undefined) continue;
    // What `DrawnPoses.read` does, with the numbers kept in registers.
    let x, y, z, rotation, spanX, spanY, isTilted;
    if (parent[row] === undefined) {
      x = xs[row] - viewX;
      y = ys[row] - viewY;
      z = zs[row];
      rotation = rotations[row];
      spanX = scaleX[row];
      spanY = scaleY[row];
      isTilted = rotationX[row] !== 0 || rotationY[row] !== 0;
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
      isTilted = composed[at + 7] !== 0 || composed[at + 8] !== 0;
    }

    const style = styles[row];
    if (style & HAS_DETAIL || isTilted) {
      packer.add(list, row, frame);
      lastZ = NaN;
      continue;
    }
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

    const left = -spanX * pivotX;
    const bottom = -spanY * pivotY;
    if (z !== lastZ) {
      if (!view.touches(0, 0, z, 0)) continue;
      quads.paint = SPRITE_PAINT;
      quads.useDepth((lastZ = z));
    }
    const word = quads.append(frame, rgb, opacity, style & ~HAS_LAYOUT);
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
}
