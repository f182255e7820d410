import type { View } from '../../../src/camera/view.ts';
import type { DrawList } from '../../../src/draw/draw-list.ts';
import * as Link from '../../../src/draw/fields/link.ts';
import * as Pivot from '../../../src/draw/fields/pivot.ts';
import type { QuadList } from '../../../src/draw/quad-list.ts';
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

// A row of `lookOf` that has no kept look holds one of these.
/** The sprite has changed since the last frame. It may well change again, so it gets a look that lasts one frame. */
const CHANGED = 0;
/** The sprite has not changed since the last frame, so it is worth finding it a kept look. */
const SETTLED = -1;

/** The sprite that is being added. One object is filled again and again, which keeps its numbers off the heap. */
class SpriteBox {
  /** Its pivot's place, relative to the view. */
  x = 0;
  y = 0;
  z = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  /** Its size before scaling. */
  width = 0;
  height = 0;
  /** Where its pivot is within it, as shares of its size. */
  pivotX = 0;
  pivotY = 0;
  isTilted = false;
  canKeepLook = false;

  takeLayoutOf(frame: Frame): void {
    this.width = frame.width;
    this.height = frame.height;
    this.pivotX = frame.pivotX;
    this.pivotY = frame.pivotY;
  }
}

/**
 * A faster way to do what `SpritePacker` does, for plain sprites under one flat view. It remembers each sprite's look, so
 * that one which only moves, turns and animates costs a pivot and a link. It hands sprites that are tilted, or that have
 * a fill, material or mask, on to `SpritePacker`.
 */
export class PlainSprites {
  /** For each row, the index of its kept look plus one, and the scale that its link gives that look. */
  private lookOf = new Int32Array(0);
  private scaleOf = new Float32Array(0);
  /** For each row, how far it shows from its pivot along either axis, or 0 if that is not known. */
  private reachOf = new Float32Array(0);
  /** Whether so many rows went undrawn on the last frame that it pays to drop the far ones first. */
  private isSparse = false;
  private readonly box = new SpriteBox();
  private lastTint: Color | undefined = undefined;
  private lastRgb = 0;
  /** The pose table's `lag` and the view's range of z. Those are getters, so they are read only once a frame. */
  private lag = 0;
  private lowest = 0;
  private highest = 0;
  private readonly near: Row[] = [];
  private readonly looks: SharedLooks;
  private readonly list: DrawList;
  private readonly view: View;
  private readonly quads: QuadList;
  private readonly packer: SpritePacker;
  private readonly sprites: Columns<typeof spriteFields>;
  private readonly transforms: PoseColumns;
  private readonly styles: { readonly byRow: Int32Array };
  private readonly poses: PoseTable;

  constructor(world: World, list: DrawList, packer: SpritePacker) {
    this.list = list;
    this.view = list.view;
    this.quads = list.quads;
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

  /** Notes that only the pictures of some rows have changed, as in an animation. Those rows go on using kept looks. */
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

  /** Adds a quad for each of the rows that is in view, in the order of the rows. */
  pack(candidates: readonly Row[]): void {
    if (this.looks.sync()) this.lookOf.fill(SETTLED);
    const { length } = this.styles.byRow;
    this.lookOf = grown(this.lookOf, length);
    this.scaleOf = grown(this.scaleOf, length);
    this.reachOf = grown(this.reachOf, length);
    this.lag = this.poses.lag;
    this.lowest = this.view.lowest;
    this.highest = this.view.highest;
    const { quads } = this;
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
    const { x: viewX, y: viewY, reachX, reachY } = this.view;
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
    const { quads, view } = this;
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

  /** Adds one sprite from its columns, and then those after it that have no kept look. It gives the next index. */
  private addOthers(rows: readonly Row[], start: number, end: number): number {
    const { list, view, lookOf, box } = this;
    const { image } = this.sprites;
    const styles = this.styles.byRow;
    let i = start;
    for (; i < end && (i === start || lookOf[rows[i]] <= 0); i++) {
      const row = rows[i];
      const frame = image[row];
      if (frame === undefined) continue;
      const flags = styles[row];
      if (this.transforms.parent[row] === undefined) this.readOwnPose(row);
      else this.readComposedPose(row);
      if (box.isTilted || flags & HAS_DETAIL) {
        this.packer.add(list, row, frame);
        continue;
      }
      box.takeLayoutOf(frame);
      if (flags & HAS_LAYOUT) this.readOwnLayout(row);
      // A sprite whose pivot is in view needs no measuring. The tests are written so that a NaN position is culled.
      const isPivotInView = Math.abs(box.x) < view.reachX && Math.abs(box.y) < view.reachY;
      if (isPivotInView || this.reachesView(row)) this.addQuad(row, frame, flags & ~HAS_LAYOUT);
    }
    return i;
  }

  /** Fills `box` for a sprite that has no parent. */
  private readOwnPose(row: Row): void {
    const { box, transforms, view, lag } = this;
    const { motion } = this.poses;
    const at = row * MOTION_SIZE;
    box.x = transforms.x[row] - view.x - lag * motion[at + Motion.x];
    box.y = transforms.y[row] - view.y - lag * motion[at + Motion.y];
    box.z = transforms.z[row] - lag * motion[at + Motion.z];
    box.rotation = transforms.rotation[row] - lag * motion[at + Motion.rotation];
    box.scaleX = transforms.scaleX[row];
    box.scaleY = transforms.scaleY[row];
    box.isTilted = transforms.rotationX[row] !== 0 || transforms.rotationY[row] !== 0;
    box.isTilted ||= this.poses.tilts.size > 0 && this.poses.tilts.has(row);
    box.canKeepLook = true;
  }

  /** Fills `box` for a child. It cannot keep a look, because it is not told when its parent's scale changes. */
  private readComposedPose(row: Row): void {
    const { box, view } = this;
    const { composed } = this.poses;
    const at = row * POSE_SIZE;
    box.x = composed[at + Composed.x] - view.x;
    box.y = composed[at + Composed.y] - view.y;
    box.z = composed[at + Composed.z];
    box.rotation = composed[at + Composed.rotation];
    box.scaleX = composed[at + Composed.scaleX];
    box.scaleY = composed[at + Composed.scaleY];
    box.isTilted = composed[at + Composed.rotationX] !== 0 || composed[at + Composed.rotationY] !== 0;
    box.canKeepLook = false;
  }

  /** Applies a sprite's own parallax, size and anchor to `box`. */
  private readOwnLayout(row: Row): void {
    const { box, view } = this;
    const { parallaxX, parallaxY, width, height, anchor } = this.sprites;
    // Parallax moves a sprite away from where `placeKept` would put it.
    box.canKeepLook &&= parallaxX[row] === 1 && parallaxY[row] === 1;
    box.x += view.x * (1 - parallaxX[row]);
    box.y += view.y * (1 - parallaxY[row]);
    box.width = width[row] || box.width;
    box.height = height[row] || box.height;
    box.pivotX = anchor[row]?.[0] ?? box.pivotX;
    box.pivotY = anchor[row]?.[1] ?? box.pivotY;
  }

  /** Whether any of `box` may be in view. It also notes the sprite's reach, for `gatherNear` to use on later frames. */
  private reachesView(row: Row): boolean {
    const { box, view } = this;
    const extentX = Math.abs(box.scaleX * box.width) * (Math.abs(box.pivotX - 0.5) + 0.5);
    const extentY = Math.abs(box.scaleY * box.height) * (Math.abs(box.pivotY - 0.5) + 0.5);
    const turnedExtent = extentX + extentY;
    // The factor makes up for rounding to 32 bits.
    if (box.canKeepLook) this.reachOf[row] = turnedExtent * 1.001;
    return (
      Math.abs(box.x) - view.reachX < (box.rotation === 0 ? extentX : turnedExtent) &&
      Math.abs(box.y) - view.reachY < (box.rotation === 0 ? extentY : turnedExtent)
    );
  }

  /** Adds the quad that `box` describes, unless the sprite is hidden, clear, or outside the view's range of z. */
  private addQuad(row: Row, frame: Frame, flags: number): void {
    const { box, sprites, lookOf, quads } = this;
    if (sprites.visible[row] === false || !(box.z > this.lowest && box.z < this.highest)) return;
    const tint = sprites.tint[row];
    if (tint !== this.lastTint) this.lastRgb = packRgb((this.lastTint = tint));
    const opacity = toByte(sprites.alpha[row] * tint.a);
    if (opacity === 0) return;

    const rgba = this.lastRgb | (opacity << 24);
    if (box.canKeepLook && lookOf[row] === SETTLED) this.keep(row, frame, rgba);
    let look = lookOf[row] - 1;
    const scale = look < 0 ? 1 : this.scaleOf[row];
    if (look < 0) {
      lookOf[row] = SETTLED;
      look = quads.looks.add(frame, SPRITE_PAINT, rgba, flags);
      const spanX = (sprites.flipX[row] === true ? -box.scaleX : box.scaleX) * box.width;
      const spanY = (sprites.flipY[row] === true ? -box.scaleY : box.scaleY) * box.height;
      quads.looks.setEdges(look, frame, spanX, spanY, box.pivotX, box.pivotY);
    }

    quads.makeRoom(1);
    const { pivots, links, linkFloats } = quads;
    const index = quads.count++;
    const at = index * PIVOT_WORDS;
    pivots[at + Pivot.x] = box.x;
    pivots[at + Pivot.y] = box.y;
    pivots[at + Pivot.z] = box.z;
    pivots[at + Pivot.rotation] = box.rotation;
    links[index * LINK_WORDS + Link.look] = look;
    linkFloats[index * LINK_WORDS + Link.scale] = scale;
  }

  /** Finds a sprite a kept look, which it shares with all that look the same. */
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
