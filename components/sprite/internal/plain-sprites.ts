import type { DrawList } from '../../../src/draw/draw-list.ts';
import * as Link from '../../../src/draw/fields/link.ts';
import * as Pivot from '../../../src/draw/fields/pivot.ts';
import { LINK_WORDS, PIVOT_WORDS } from '../../../src/draw/quad.ts';
import type { Columns } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Frame } from '../../../src/image/frame.ts';
import { SPRITE_PAINT } from '../../../src/material/paint.ts';
import { grown } from '../../../src/math/buffers.ts';
import { packRgb, toByte, type Color } from '../../../src/math/color.ts';
import * as Style from '../../../src/sprite/fields/style.ts';
import { SharedLooks } from '../../../src/sprite/shared-looks.ts';
import * as Composed from '../../../src/transform/fields/composed.ts';
import * as Motion from '../../../src/transform/fields/motion.ts';
import { MOTION_SIZE, POSE_SIZE } from '../../../src/transform/pose-table.ts';
import type { PoseColumns, PoseTable } from '../../../src/transform/pose-table.ts';
import { DrawnPoses, Transform } from '../../transform/transform.ts';
import { HAS_DETAIL, HAS_LAYOUT, Sprite, SpriteStyles, type spriteFields } from '../sprite.ts';
import type { SpritePacker } from './sprite-packer.ts';

/** In place of a look: the sprite has changed since the last frame. It may well again, so it gets a passing look. */
const CHANGED = 0;
/** Likewise: it has not, so it is worth finding it a kept one. */
const SETTLED = -1;

/**
 * What `SpritePacker` does, cut down for plain sprites under one flat view. It remembers each one's look, so that a
 * sprite which only moves, turns and animates costs a pivot and a link.
 */
export class PlainSprites {
  /** Per row: one more than its kept look, and the scale that goes with that. */
  private lookOf = new Int32Array(0);
  private scaleOf = new Float32Array(0);
  /** Per row: how far it shows from its pivot along either axis, or 0 if that is not known. */
  private reachOf = new Float32Array(0);
  /** Whether so many rows went undrawn on the last frame that it pays to drop the far ones first. */
  private isSparse = false;
  private readonly near: Row[] = [];
  private readonly looks: SharedLooks;
  private readonly list: DrawList;
  private readonly packer: SpritePacker;
  private readonly sprites: Columns<typeof spriteFields>;
  private readonly transforms: PoseColumns;
  private readonly styles: { readonly byRow: Int32Array };
  private readonly poses: PoseTable;

  constructor(world: World, list: DrawList, packer: SpritePacker) {
    this.list = list;
    this.looks = new SharedLooks(list.quads.looks);
    this.packer = packer;
    this.sprites = world.ownColumns(Sprite);
    this.transforms = world.ownColumns(Transform);
    this.styles = world.resource(SpriteStyles);
    this.poses = world.resource(DrawnPoses);
  }

  /** Notes that a row may have changed. */
  touch(row: Row): void {
    if (row >= this.lookOf.length) return;
    this.lookOf[row] = CHANGED;
    this.reachOf[row] = 0;
  }

  /** The same for some rows of which only the pictures have changed. */
  touchImages(rows: Int32Array, count: number): void {
    const { lookOf, reachOf, looks } = this;
    const { image } = this.sprites;
    for (let i = 0; i < count; i++) {
      const row = rows[i] as Row;
      if (row >= lookOf.length) continue;
      const frame = image[row];
      reachOf[row] = 0;
      if (lookOf[row] > 0) lookOf[row] = frame === undefined ? CHANGED : looks.withFrame(lookOf[row] - 1, frame) + 1;
    }
  }

  pack(candidates: readonly Row[]): void {
    if (this.looks.sync()) this.lookOf.fill(SETTLED);
    const { length } = this.styles.byRow;
    this.lookOf = grown(this.lookOf, length);
    this.scaleOf = grown(this.scaleOf, length);
    this.reachOf = grown(this.reachOf, length);
    const { quads } = this.list;
    const before = quads.count;
    const rows = this.isSparse ? this.near : candidates;
    const end = this.isSparse ? this.gatherNear(candidates) : rows.length;
    for (let i = this.placeKept(rows, 0, end); i < end;) i = this.placeKept(rows, this.addOthers(rows, i, end), end);
    this.isSparse = quads.count - before < candidates.length * 0.97;
  }

  /** Writes the rows that are not known to be far from the view to the front of `near`, and gives how many they are. */
  private gatherNear(rows: readonly Row[]): number {
    const { near, reachOf } = this;
    const { x: xs, y: ys } = this.transforms;
    const { motion, lag } = this.poses;
    const { x: viewX, y: viewY, reachX, reachY } = this.list.view;
    while (near.length < rows.length) near.push(0 as Row);
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const reach = reachOf[row];
      const x = xs[row] - viewX - lag * motion[row * MOTION_SIZE + Motion.x];
      const y = ys[row] - viewY - lag * motion[row * MOTION_SIZE + Motion.y];
      if (reach === 0 || !(Math.abs(x) - reachX > reach || Math.abs(y) - reachY > reach)) near[count++] = row;
    }
    return count;
  }

  /** Places a run of sprites that have kept looks and pivots in view, and gives the index after it. */
  private placeKept(rows: readonly Row[], start: number, end: number): number {
    const { lookOf, scaleOf } = this;
    const { x: xs, y: ys, z: zs, rotation } = this.transforms;
    const { motion, lag } = this.poses;
    const { quads, view } = this.list;
    const { x: viewX, y: viewY, reachX, reachY, lowest, highest } = view;
    const { pivots, links, linkFloats } = quads;
    let { count } = quads;
    const limit = Math.min(end, start + pivots.length / PIVOT_WORDS - count);
    let i = start;
    for (; i < limit; i++) {
      const row = rows[i];
      const look = lookOf[row];
      if (look <= 0) break;
      const from = row * MOTION_SIZE;
      const x = xs[row] - viewX - lag * motion[from + Motion.x];
      const y = ys[row] - viewY - lag * motion[from + Motion.y];
      const z = zs[row] - lag * motion[from + Motion.z];
      if (!(Math.abs(x) < reachX && Math.abs(y) < reachY && z > lowest && z < highest)) break;
      const at = count * PIVOT_WORDS;
      pivots[at + Pivot.x] = x;
      pivots[at + Pivot.y] = y;
      pivots[at + Pivot.z] = z;
      pivots[at + Pivot.rotation] = rotation[row] - lag * motion[from + Motion.rotation];
      links[count * LINK_WORDS + Link.look] = look - 1;
      linkFloats[count++ * LINK_WORDS + Link.scale] = scaleOf[row];
    }
    quads.count = count;
    return i;
  }

  /** Adds one sprite from its columns, and those after it that have no kept look. It gives the next index. */
  private addOthers(rows: readonly Row[], start: number, end: number): number {
    const { list, lookOf, scaleOf, reachOf, sprites } = this;
    const { image, visible, flipX, flipY, tint, alpha } = sprites;
    const { x: xs, y: ys, z: zs, rotation: rotations, rotationX, rotationY, scaleX, scaleY, parent } = this.transforms;
    const { motion, lag, composed } = this.poses;
    const { quads } = list;
    const { x: viewX, y: viewY, reachX, reachY, lowest, highest } = list.view;
    const styles = this.styles.byRow;
    const table = quads.looks;
    let lastTint: Color | undefined;
    let rgb = 0;

    let i = start;
    for (; i < end && (i === start || lookOf[rows[i]] <= 0); i++) {
      const row = rows[i];
      const frame = image[row];
      if (frame === undefined) continue;
      const flags = styles[row];
      // A parent's scale changes unseen, and parallax moves a sprite from where `placeKept` would put it.
      let isKept = parent[row] === undefined;
      let x, y, z, rotation, stretchX, stretchY, isTilted;
      if (isKept) {
        const from = row * MOTION_SIZE;
        x = xs[row] - viewX - lag * motion[from + Motion.x];
        y = ys[row] - viewY - lag * motion[from + Motion.y];
        z = zs[row] - lag * motion[from + Motion.z];
        rotation = rotations[row] - lag * motion[from + Motion.rotation];
        stretchX = scaleX[row];
        stretchY = scaleY[row];
        isTilted = rotationX[row] !== 0 || rotationY[row] !== 0;
      } else {
        const at = row * POSE_SIZE;
        x = composed[at + Composed.x] - viewX;
        y = composed[at + Composed.y] - viewY;
        z = composed[at + Composed.z];
        rotation = composed[at + Composed.rotation];
        stretchX = composed[at + Composed.scaleX];
        stretchY = composed[at + Composed.scaleY];
        isTilted = composed[at + Composed.rotationX] !== 0 || composed[at + Composed.rotationY] !== 0;
      }
      if (isTilted || flags & HAS_DETAIL) {
        this.packer.add(list, row, frame);
        continue;
      }

      let { width: sizeX, height: sizeY, pivotX, pivotY } = frame;
      if (flags & HAS_LAYOUT) {
        isKept &&= sprites.parallaxX[row] === 1 && sprites.parallaxY[row] === 1;
        x += viewX * (1 - sprites.parallaxX[row]);
        y += viewY * (1 - sprites.parallaxY[row]);
        sizeX = sprites.width[row] || sizeX;
        sizeY = sprites.height[row] || sizeY;
        pivotX = sprites.anchor[row]?.[0] ?? pivotX;
        pivotY = sprites.anchor[row]?.[1] ?? pivotY;
      }

      // A pivot in view needs no more thought. The tests are written so that a NaN position is culled.
      if (!(Math.abs(x) < reachX && Math.abs(y) < reachY)) {
        const extentX = Math.abs(stretchX * sizeX) * (Math.abs(pivotX - 0.5) + 0.5);
        const extentY = Math.abs(stretchY * sizeY) * (Math.abs(pivotY - 0.5) + 0.5);
        // The factor makes up for rounding to 32 bits.
        if (isKept) reachOf[row] = (extentX + extentY) * 1.001;
        if (!(Math.abs(x) - reachX < (rotation === 0 ? extentX : extentX + extentY))) continue;
        if (!(Math.abs(y) - reachY < (rotation === 0 ? extentY : extentX + extentY))) continue;
      }
      if (visible[row] === false || !(z > lowest && z < highest)) continue;
      const color = tint[row];
      if (color !== lastTint) rgb = packRgb((lastTint = color));
      const opacity = toByte(alpha[row] * color.a);
      if (opacity === 0) continue;

      if (flipX[row] === true) stretchX = -stretchX;
      if (flipY[row] === true) stretchY = -stretchY;
      const rgba = rgb | (opacity << 24);
      if (isKept && lookOf[row] === SETTLED) this.keep(row, frame, rgba);
      let look = lookOf[row] - 1;
      const scale = look < 0 ? 1 : scaleOf[row];
      if (look < 0) {
        lookOf[row] = SETTLED;
        look = table.add(frame, SPRITE_PAINT, rgba, flags & ~HAS_LAYOUT);
        table.setEdges(look, frame, stretchX * sizeX, stretchY * sizeY, pivotX, pivotY);
      }

      quads.makeRoom(1);
      const { pivots, links, linkFloats } = quads;
      const index = quads.count++;
      const at = index * PIVOT_WORDS;
      pivots[at + Pivot.x] = x;
      pivots[at + Pivot.y] = y;
      pivots[at + Pivot.z] = z;
      pivots[at + Pivot.rotation] = rotation;
      links[index * LINK_WORDS + Link.look] = look;
      linkFloats[index * LINK_WORDS + Link.scale] = scale;
    }
    return i;
  }

  private keep(row: Row, frame: Frame, rgba: number): void {
    const { sprites, transforms } = this;
    const { style } = this.looks;
    const scaleX = transforms.scaleX[row];
    const scaleY = transforms.scaleY[row];
    // An even scale goes in the link, so that sprites of all sizes share a look.
    const even = Math.abs(scaleX) === Math.abs(scaleY) && scaleX !== 0 ? Math.abs(scaleX) : 1;
    style[Style.scaleX] = scaleX / (sprites.flipX[row] === true ? -even : even);
    style[Style.scaleY] = scaleY / (sprites.flipY[row] === true ? -even : even);
    style[Style.width] = sprites.width[row];
    style[Style.height] = sprites.height[row];
    style[Style.anchorX] = sprites.anchor[row]?.[0] ?? Infinity;
    style[Style.anchorY] = sprites.anchor[row]?.[1] ?? Infinity;
    style[Style.rgba] = rgba;
    style[Style.flags] = this.styles.byRow[row] & ~HAS_LAYOUT;
    this.lookOf[row] = this.looks.find(frame) + 1;
    this.scaleOf[row] = even;
  }
}
