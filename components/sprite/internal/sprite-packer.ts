import type { DrawList } from '../../../src/draw/draw-list.ts';
import * as Link from '../../../src/draw/fields/link.ts';
import * as Pivot from '../../../src/draw/fields/pivot.ts';
import type { QuadList } from '../../../src/draw/quad-list.ts';
import { LINK_WORDS, PIVOT_WORDS } from '../../../src/draw/quad.ts';
import { ViewLimits } from '../../../src/draw/view-limits.ts';
import type { Columns } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import * as Entry from '../../../src/sprite/fields/entry.ts';
import * as Reach from '../../../src/sprite/fields/reach.ts';
import * as Motion from '../../../src/transform/fields/motion.ts';
import * as Place from '../../../src/transform/fields/place.ts';
import { MOTION_SIZE, PLACE_SIZE, type PoseColumns, type PoseTable } from '../../../src/transform/pose-table.ts';
import { DrawnPoses, Transform } from '../../transform/transform.ts';
import { Sprite, type spriteFields } from '../sprite.ts';
import { SpriteEntries } from './sprite-entries.ts';

/** Room is made for at least this many quads at a time, since the loop stops when it could have filled the room. */
const LEAST_RUN = 512;

/** Turns sprites into the quads of one draw list. Every sprite goes through the one loop in `place`. */
export class SpritePacker {
  readonly entries: SpriteEntries;
  private readonly world: World;
  private readonly list: DrawList;
  private readonly quads: QuadList;
  private readonly limits = new ViewLimits();
  private readonly sprites: Columns<typeof spriteFields>;
  private readonly transforms: PoseColumns;
  private readonly poses: PoseTable;
  /** Whether `place` stopped at a sprite of several quads, having written the first. */
  private isSliced = false;
  private maskPacker: SpritePacker | undefined = undefined;

  /** One that `keeps` looks from frame to frame must have its `entries` told of every change. */
  constructor(world: World, list: DrawList, keeps: boolean, quads = list.quads) {
    this.world = world;
    this.list = list;
    this.quads = quads;
    this.entries = new SpriteEntries(world, list, quads, keeps);
    this.sprites = world.ownColumns(Sprite);
    this.transforms = world.ownColumns(Transform);
    this.poses = world.resource(DrawnPoses);
  }

  /** Adds the quads of those rows that are in view, in the order of the rows, which must rise. */
  pack(rows: readonly Row[]): void {
    const { entries, quads } = this;
    entries.begin(rows);
    this.limits.set(this.list.view);
    for (let i = this.place(rows, 0); i < rows.length; i = this.place(rows, i)) {
      const entry = entries.entries[rows[i]];
      if (entry <= 0) entries.refresh(rows, i);
      else if (!this.isSliced) quads.makeRoom(LEAST_RUN);
      else {
        for (let piece = 1; piece < (entry & Entry.quadCount); piece++) quads.repeatLast();
        this.isSliced = false;
        i++;
      }
    }
    entries.end();
    if (entries.masks.size > 0) this.packMasks();
  }

  /**
   * Interpolates, snaps, culls and writes sprites, up to one that is out of date, finds no room or is sliced. It gives that
   * one's index. It has no call and no inner loop, since either makes the engine check every array again for each sprite.
   */
  private place(rows: readonly Row[], start: number): number {
    const { list, quads } = this;
    const { entries, scales, recolors } = this.entries;
    const { reaches } = this.entries.looks;
    const { x: xs, y: ys, z: zs, rotation: rotations } = this.transforms;
    const { parallaxX, parallaxY } = this.sprites;
    const { motion, places, lag } = this.poses;
    const { x: viewX, y: viewY, isFlat, reachX, reachY } = list.view;
    const { lowest, highest, across, upward, deep, distance } = this.limits;
    const { snaps, texelSize } = list;
    const { pivots, links, linkFloats, recolors: quadRecolors } = quads;
    let { count, isRecolored } = quads;
    // There must be room for each sprite up to here, even if the last is sliced.
    const end = Math.min(rows.length, start + 1 + quadRecolors.length - count - Entry.quadCount);
    let i = start;
    for (; i < end; i++) {
      const row = rows[i];
      const entry = entries[row];
      if (entry <= 0) break;
      if ((entry & Entry.quadCount) === 0) continue;

      let x, y, z, rotation;
      if (entry & Entry.isComposed) {
        const from = row * PLACE_SIZE;
        x = places[from + Place.x];
        y = places[from + Place.y];
        z = places[from + Place.z];
        rotation = places[from + Place.rotation];
      } else {
        const from = row * MOTION_SIZE;
        x = xs[row] - lag * motion[from + Motion.x];
        y = ys[row] - lag * motion[from + Motion.y];
        z = zs[row] - lag * motion[from + Motion.z];
        rotation = rotations[row] - lag * motion[from + Motion.rotation];
      }
      if (entry & Entry.hasParallax) {
        x += viewX * (1 - parallaxX[row]);
        y += viewY * (1 - parallaxY[row]);
      }
      if (snaps) {
        x = Math.floor(x / texelSize + 0.5) * texelSize;
        y = Math.floor(y / texelSize + 0.5) * texelSize;
      }
      x -= viewX;
      y -= viewY;

      // How far the pivot is outside the view. The tests are written so that a place that is NaN is culled.
      let outX, outY, outZ;
      if (isFlat) {
        outX = Math.abs(x) - reachX;
        outY = Math.abs(y) - reachY;
        outZ = z < lowest ? lowest - z : z - highest;
      } else {
        const w = distance.x * x + distance.y * y + distance.z * z + distance.offset;
        outX = (Math.abs(across.x * x + across.y * y + across.z * z + across.offset) - w) * across.toPixels;
        outY = (Math.abs(upward.x * x + upward.y * y + upward.z * z + upward.offset) - w) * upward.toPixels;
        outZ = Math.abs(deep.x * x + deep.y * y + deep.z * z + deep.offset) - deep.toPixels;
      }
      const look = entry >> Entry.lookShift;
      const scale = scales[row];
      if (!(outX < 0 && outY < 0 && outZ <= 0)) {
        const at = look * Reach.size;
        const isUpright = isFlat && rotation === 0;
        if (!(outX < reaches[at + (isUpright ? Reach.x : Reach.radius)] * scale)) continue;
        if (!(outY < reaches[at + (isUpright ? Reach.y : Reach.radius)] * scale)) continue;
        if (!(outZ <= reaches[at + (isFlat ? Reach.z : Reach.radius)] * scale)) continue;
      }

      const recolor = recolors[row];
      if (recolor !== 0) {
        // This would flip the look's alpha from full to none.
        if (recolor >> 24 === -1) continue;
        quadRecolors[count] = recolor;
        isRecolored = true;
      }
      const at = count * PIVOT_WORDS;
      pivots[at + Pivot.x] = x;
      pivots[at + Pivot.y] = y;
      pivots[at + Pivot.z] = z;
      pivots[at + Pivot.rotation] = rotation;
      links[count * LINK_WORDS + Link.look] = look;
      linkFloats[count++ * LINK_WORDS + Link.scale] = scale;
      if ((entry & Entry.quadCount) > 1) {
        this.isSliced = true;
        break;
      }
    }
    quads.count = count;
    quads.isRecolored = isRecolored;
    return i;
  }

  private packMasks(): void {
    const { maskQuads, maskRanges } = this.list;
    const packer = (this.maskPacker ??= new SpritePacker(this.world, this.list, false, maskQuads));
    for (const row of this.entries.masks) {
      if (maskRanges.has(row)) continue;
      const start = maskQuads.count;
      packer.pack([row]);
      maskRanges.set(row, [start, maskQuads.count]);
    }
    this.entries.masks.clear();
  }
}

const SparePackers = defineLocal('SparePackers', () => new WeakMap<DrawList, SpritePacker>());

/** Packs sprites as they are now into a list that is no part of the frame's drawing. It may be called many times. */
export function packSprites(world: World, list: DrawList, rows: readonly Row[]): void {
  const packers = world.resource(SparePackers);
  let packer = packers.get(list);
  if (!packer) packers.set(list, (packer = new SpritePacker(world, list, false)));
  packer.pack(rows);
}
