import { Flipbook } from '../../components/flipbook.ts';
import { FrameDrawing } from '../../components/screen.ts';
import { SpritePacker } from '../../components/sprite-packer.ts';
import { HAS_DETAIL, HAS_LAYOUT, Sprite, SpriteStyles } from '../../components/sprite.ts';
import { StaticIndex } from '../shared/static-index.ts';
import { DrawnPoses, Transform } from '../../components/transform.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import type { Frame } from '../../src/draw/frame.ts';
import { SPRITE_PAINT } from '../../src/draw/paint.ts';
import { QUAD_WORDS, ROTATED_IN_TEXTURE } from '../../src/draw/quad.ts';
import type { Surface } from '../../src/draw/texture.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { packRgb, toByte, type Color } from '../../src/math/color.ts';
import { MOTION_SIZE, POSE_SIZE } from '../../src/math/pose-table.ts';

const Packer = defineLocal('SpritePacker', (world) => new SpritePacker(world));

const StaticSprites = defineLocal('StaticSprites', (world) => {
  const { image, parallaxX, parallaxY } = world.columns(Sprite);
  return new StaticIndex(world, Sprite, [Flipbook], (row) => {
    const frame = image[row];
    if (!frame || parallaxX[row] !== 1 || parallaxY[row] !== 1 || world.has(row, Flipbook)) return Infinity;
    const { left, bottom, right, top } = world.resource(Packer).measure(row, frame, { x: 0, y: 0 });
    // The short loop culls a turned sprite by this sum, and snapping may move it by a pixel.
    return Math.max(Math.abs(left), Math.abs(right)) + Math.max(Math.abs(bottom), Math.abs(top)) + 1;
  });
});

/** Packs the sprites that touch each view into its draw list. */
export const drawSprites = defineSystem({
  name: 'draw-sprites',
  phase: 'draw',
  run(world) {
    for (const list of world.resource(FrameDrawing).lists) {
      const rows = world.resource(StaticSprites).rowsFor(list);
      if (list.view.isFlat && !list.snaps) packFlat(world, list, rows);
      else packAny(world, list, rows);
    }
  },
});

function packAny(world: World, list: DrawList, rows: readonly Row[]): void {
  const packer = world.resource(Packer);
  const { image } = world.columns(Sprite);
  for (let i = 0; i < rows.length; i++) {
    const frame = image[rows[i]];
    if (frame !== undefined) packer.add(list, rows[i], frame);
  }
}

/**
 * What `SpritePacker` does, cut down for plain sprites under a flat view. The inner loop makes no calls, so the engine
 * can keep its arrays in registers. It breaks off for whatever needs one.
 */
function packFlat(world: World, list: DrawList, rows: readonly Row[]): void {
  const { image, visible, flipX, flipY, tint, alpha, width, height, anchor, parallaxX, parallaxY } =
    world.columns(Sprite);
  const {
    x: xs,
    y: ys,
    z: zs,
    rotation: rotations,
    rotationX,
    rotationY,
    scaleX,
    scaleY,
    parent,
  } = world.columns(Transform);
  const styles = world.resource(SpriteStyles).byRow;
  const { motion, smooth, lag, composed } = world.resource(DrawnPoses);
  const { quads, view } = list;
  const { x: viewX, y: viewY, reachX, reachY, lowest, highest } = view;
  let surface: Surface | undefined;
  let surfaceIndex = 0;

  for (let i = 0; i < rows.length;) {
    const { ints, floats, surfaceIndices, capacity } = quads;
    let { count } = quads;
    let isDetailed = false;
    let lastTint: Color | undefined;
    let rgb = 0;
    let tintAlpha = 1;

    for (; i < rows.length; i++) {
      const row = rows[i];
      const frame = image[row];
      if (frame === undefined) continue;
      const style = styles[row];
      let x, y, z, rotation, spanX, spanY;
      if (parent[row] === undefined) {
        x = xs[row] - viewX;
        y = ys[row] - viewY;
        z = zs[row];
        rotation = rotations[row];
        spanX = scaleX[row];
        spanY = scaleY[row];
        isDetailed = rotationX[row] !== 0 || rotationY[row] !== 0;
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
        isDetailed = composed[at + 7] !== 0 || composed[at + 8] !== 0;
      }
      if ((isDetailed ||= (style & HAS_DETAIL) !== 0)) break;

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
      if (visible[row] === false || !(z > lowest && z < highest)) continue;

      const color = tint[row];
      if (color !== lastTint) {
        rgb = packRgb((lastTint = color));
        tintAlpha = color.a;
      }
      const opacity = toByte(alpha[row] * tintAlpha);
      if (opacity === 0) continue;
      if (frame.surface !== surface || count === capacity) break;
      if (flipX[row] === true) spanX = -spanX;
      if (flipY[row] === true) spanY = -spanY;

      const flags = (style & ~HAS_LAYOUT) | (frame.rotated ? ROTATED_IN_TEXTURE : 0);
      const at = count * QUAD_WORDS;
      floats[at] = x;
      floats[at + 1] = y;
      floats[at + 2] = z;
      floats[at + 3] = rotation;
      floats[at + 4] = spanX * (frame.marginLeft - pivotX);
      floats[at + 5] = spanY * (frame.marginBottom - pivotY);
      floats[at + 6] = spanX * (1 - frame.marginRight - pivotX);
      floats[at + 7] = spanY * (1 - frame.marginTop - pivotY);
      ints[at + 8] = frame.packedOrigin;
      ints[at + 9] = frame.packedSize;
      ints[at + 10] = rgb | (opacity << 24);
      ints[at + 11] = flags;
      if (((flags ^ ints[11]) & ~ROTATED_IN_TEXTURE) !== 0 || ints[at + 2] !== ints[2]) quads.varied = true;
      surfaceIndices[count++] = surfaceIndex;
    }

    quads.count = count;
    if (i === rows.length) break;
    const frame = image[rows[i]] as Frame;
    if (isDetailed) {
      world.resource(Packer).add(list, rows[i++], frame);
    } else {
      quads.paint = SPRITE_PAINT;
      surfaceIndex = quads.makeRoom((surface = frame.surface));
    }
  }
}
