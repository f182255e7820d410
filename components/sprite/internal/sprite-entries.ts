import type { DrawList } from '../../../src/draw/draw-list.ts';
import type { QuadList } from '../../../src/draw/quad-list.ts';
import type { Quad } from '../../../src/draw/quad.ts';
import type { Columns } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Frame } from '../../../src/image/frame.ts';
import type { Paint } from '../../../src/material/paint.ts';
import { grown } from '../../../src/math/buffers.ts';
import { markInnerSides } from '../../../src/sprite/effects.ts';
import * as Entry from '../../../src/sprite/fields/entry.ts';
import * as Style from '../../../src/sprite/fields/style.ts';
import type { LookTable } from '../../../src/sprite/look-table.ts';
import { addNineSlice } from '../../../src/sprite/nine-slice.ts';
import { SharedLooks } from '../../../src/sprite/shared-looks.ts';
import type { PoseColumns, PoseTable } from '../../../src/transform/pose-table.ts';
import { DrawnPoses, Transform } from '../../transform/transform.ts';
import { Sprite, type spriteFields } from '../sprite.ts';
import { packLikeMask } from './sprite-likes.ts';
import { SpriteReader } from './sprite-reader.ts';

// An entry that is out of date is one of these.
/** The sprite is new, or has changed since its entry was made. */
const CHANGED = 0;
/** The sprite is as it was, but its look has gone. */
const EXPIRED = -1;
/** An entry with no quads. */
const NOTHING = 1 << Entry.lookShift;

/** A sprite that changes twice within this many frames will probably change again, so its look is not worth keeping. */
const RESTLESS_FRAMES = 8;
/** How often the kept looks that are no longer used are freed, which lets go of their textures. */
const SWEEP_FRAMES = 128;
const COLOR_FIELDS = ['alpha', 'tint', 'visible'];

/**
 * All that one list's packer needs to know about each sprite, apart from where it is: its look, scale and colour. These
 * are worked out only when a sprite changes, so one that moves, turns, fades or animates costs about what any other does.
 */
export class SpriteEntries {
  /** For each row, the bits that `src/sprite/fields/entry.ts` names. */
  entries = new Int32Array(0);
  /** For each row, the scale that its link gives its look, and its part of `QuadList.recolors`. */
  scales = new Float32Array(0);
  recolors = new Int32Array(0);
  readonly looks: SharedLooks;
  /** The rows of the masks that the sprites of this frame use. */
  readonly masks = new Set<Row>();
  /** For each row, the frame on which it last changed, in 16 bits. */
  private changedAt = new Uint16Array(0);
  private frame = RESTLESS_FRAMES;
  /** The rows whose entries hold only for this frame. */
  private passing = new Int32Array(0);
  private passingCount = 0;
  private isUsed = new Uint8Array(0);
  private epoch = 0;
  private wasSeen = true;
  private readonly world: World;
  private readonly list: DrawList;
  private readonly table: LookTable;
  private readonly isForMasks: boolean;
  private readonly keeps: boolean;
  private readonly reader: SpriteReader;
  private readonly sprites: Columns<typeof spriteFields>;
  private readonly transforms: PoseColumns;
  private readonly poses: PoseTable;

  /** Unless it `keeps` looks, it need not be told of changes. */
  constructor(world: World, list: DrawList, quads: QuadList, keeps: boolean) {
    this.world = world;
    this.list = list;
    this.table = quads.looks;
    this.isForMasks = quads === list.maskQuads;
    this.keeps = keeps;
    this.looks = new SharedLooks(quads.looks);
    this.reader = new SpriteReader(world);
    this.sprites = world.ownColumns(Sprite);
    this.transforms = world.ownColumns(Transform);
    this.poses = world.resource(DrawnPoses);
  }

  /** Notes that anything about a row may have changed. */
  touch(row: Row): void {
    if (row < this.entries.length) this.entries[row] = CHANGED;
  }

  /** Notes that one field has changed in some rows. */
  touchField(name: string, rows: Int32Array, count: number): void {
    if (name === 'image') this.swapPictures(rows, count);
    else if (COLOR_FIELDS.includes(name)) this.recolor(rows, count);
    else for (let i = 0; i < count; i++) this.touch(rows[i] as Row);
  }

  /** Prepares to pack some rows, which are in rising order. */
  begin(rows: readonly Row[]): void {
    const length = rows.length > 0 ? rows[rows.length - 1] + 1 : 0;
    this.entries = grown(this.entries, length);
    this.scales = grown(this.scales, length);
    this.recolors = grown(this.recolors, length);
    if (!this.keeps) return;
    this.changedAt = grown(this.changedAt, length);
    const epoch = this.table.epoch + this.world.registry.restores;
    const isVoid = epoch !== this.epoch || this.list.isSeen !== this.wasSeen;
    this.epoch = epoch;
    this.wasSeen = this.list.isSeen;
    if (++this.frame % SWEEP_FRAMES === 0 || this.looks.isFull || isVoid) this.sweep(isVoid ? [] : rows);
  }

  /** Brings the entries of the rows up to date, from some index on. */
  refresh(rows: readonly Row[], start: number): void {
    const { entries } = this;
    for (let i = start; i < rows.length; i++) if (entries[rows[i]] <= 0) entries[rows[i]] = this.entryOf(rows[i]);
  }

  /** Call it when the rows have been packed. */
  end(): void {
    for (let i = 0; i < this.passingCount; i++) this.entries[this.passing[i]] = EXPIRED;
    this.passingCount = 0;
  }

  private recolor(rows: Int32Array, count: number): void {
    const { entries, recolors, reader } = this;
    for (let i = 0; i < count; i++) {
      const row = rows[i] as Row;
      if (row < entries.length) recolors[row] = ~reader.colorOf(row);
    }
  }

  /** An animation goes from one kept look to the next without reading the rest of its sprite. */
  private swapPictures(rows: Int32Array, count: number): void {
    const { entries, looks } = this;
    const { image } = this.sprites;
    for (let i = 0; i < count; i++) {
      const row = rows[i] as Row;
      if (row >= entries.length || entries[row] <= 0) continue;
      const entry = entries[row];
      const frame = image[row];
      const look = frame === undefined || entry === NOTHING ? -1 : looks.withFrame(entry >> Entry.lookShift, frame);
      entries[row] = look < 0 ? EXPIRED : (look << Entry.lookShift) | (entry & (NOTHING - 1));
    }
  }

  /** Frees the kept looks that none of the rows has. Other rows lose their entries. It is one quick pass over integers. */
  private sweep(rows: readonly Row[]): void {
    const { entries } = this;
    const isUsed = (this.isUsed = grown(this.isUsed, this.table.room).fill(0));
    let next = 0;
    for (let i = 0; i < rows.length; i++, next++) {
      for (; next < rows[i]; next++) entries[next] = EXPIRED;
      const entry = entries[next];
      if (entry > 0 && entry !== NOTHING) isUsed[entry >> Entry.lookShift] = 1;
    }
    entries.fill(EXPIRED, next);
    this.looks.keepOnly(isUsed);
  }

  private entryOf(row: Row): number {
    const { sprites, looks, reader, list, poses } = this;
    const frame = sprites.image[row];
    const isWanted = this.isForMasks || list.isSeen || sprites.castShadow[row];
    if (frame === undefined || !isWanted) return this.keeps ? NOTHING : this.pass(row, NOTHING);
    const paint = reader.read(row, frame, looks.style, looks.extras);
    this.recolors[row] = this.isForMasks ? 0 : ~reader.colorOf(row);
    this.takeEvenScale(row);
    // An interpolated tilt changes between ticks, with no write to any column, and so may the rotation that goes with it.
    const isTilting = poses.tilts.size > 0 && poses.tilts.has(row);
    if (isTilting) poses.store(row, reader.measure.pose);
    const traits =
      (this.transforms.parent[row] !== undefined || isTilting ? Entry.isComposed : 0) |
      (sprites.parallaxX[row] === 1 && sprites.parallaxY[row] === 1 ? 0 : Entry.hasParallax);
    const isSimple = sprites.fill[row] === 'stretch' && sprites.mask[row] === undefined;
    const look = isSimple && this.keeps && !isTilting && this.hasSettled(row) ? looks.find(frame, paint) : -1;
    if (look >= 0) return (look << Entry.lookShift) | traits | 1;
    // A look that lasts one frame is uploaded even if it is not drawn.
    if (this.recolors[row] >>> 24 === 255 || !(isSimple || this.mayShow(row, frame))) return this.pass(row, NOTHING);
    return this.pass(row, this.addPassing(row, frame, this.withMask(row, paint)) | traits);
  }

  /** Moves an even scale from the style to the link, so that sprites of all sizes share a look. */
  private takeEvenScale(row: Row): void {
    const { style } = this.looks;
    const size = Math.abs(style[Style.scaleX]);
    const even = size > 0 && size === Math.abs(style[Style.scaleY]) ? size : 1;
    style[Style.scaleX] /= even;
    style[Style.scaleY] /= even;
    this.scales[row] = even;
  }

  private hasSettled(row: Row): boolean {
    if (this.entries[row] === EXPIRED) return true;
    const framesSince = (this.frame - this.changedAt[row]) & 0xffff;
    this.changedAt[row] = this.frame;
    return framesSince > RESTLESS_FRAMES;
  }

  private mayShow(row: Row, frame: Frame): boolean {
    const { view, texelSize } = this.list;
    const { x, y, z } = this.reader.measure.measure(row, frame, view);
    return view.touches(x, y, z, this.looks.radiusOf(frame) * this.scales[row] + texelSize);
  }

  private withMask(row: Row, paint: Paint): Paint {
    const { world, sprites } = this;
    const mask = sprites.mask[row];
    if (mask === undefined || this.isForMasks || !world.alive(mask)) return paint;
    if (world.has(mask, Sprite)) this.masks.add(world.row(mask));
    else if (!packLikeMask(world, this.list, world.row(mask))) return paint;
    return this.reader.masked(paint, world.row(mask), sprites.maskOutside[row]);
  }

  /** Adds looks that last for this frame, in the style that was just read. It gives an entry without its traits. */
  private addPassing(row: Row, frame: Frame, paint: Paint): number {
    const { table, looks } = this;
    const quad = looks.quadOf(frame);
    const first = table.end;
    looks.noteReach(first, frame, paint);
    let count = 1;
    if (this.sprites.fill[row] === 'stretch') table.addPicture(quad, frame, paint);
    else count = this.addFilled(row, quad, frame, paint);
    return count === 0 ? NOTHING : (first << Entry.lookShift) | count;
  }

  /** Adds the looks of a sprite that repeats or is sliced, and gives how many quads it has. */
  private addFilled(row: Row, quad: Quad, frame: Frame, paint: Paint): number {
    const { table, sprites } = this;
    const width = sprites.width[row] || frame.width;
    const height = sprites.height[row] || frame.height;
    const { resolution, borders } = frame.layout;
    if (sprites.fill[row] === 'repeat') {
      const left = -sprites.scrollX[row] * resolution;
      const top = sprites.scrollY[row] * resolution;
      const range = { left, top, right: left + width * resolution, bottom: top + height * resolution };
      table.addRepeating(quad, frame, paint, range);
      return 1;
    }
    const first = table.end;
    const whole = { left: quad.left, bottom: quad.bottom, right: quad.right, top: quad.top };
    const add = (slice: Quad, piece: Frame): void => {
      if (slice.extras) markInnerSides(slice.extras, slice, piece, whole);
      table.addPicture(slice, piece, paint);
    };
    const slices = sprites.slices[row] ?? borders;
    if (slices) addNineSlice({ add }, quad, frame, slices, width, height);
    else add(quad, frame);
    return table.end - first;
  }

  /** Has a row's entry made again on the next frame. */
  private pass(row: Row, entry: number): number {
    if (this.passingCount === this.passing.length) this.passing = grown(this.passing, this.passingCount + 1);
    this.passing[this.passingCount++] = row;
    return entry;
  }
}
