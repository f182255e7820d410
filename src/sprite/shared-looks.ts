import * as Extra from '../draw/fields/extra.ts';
import { EXTRA_WORDS, HAS_EXTRAS, Quad } from '../draw/quad.ts';
import type { Frame } from '../image/frame.ts';
import type { Paint } from '../material/paint.ts';
import { grown } from '../math/buffers.ts';
import { outlineReach } from './effects.ts';
import * as Reach from './fields/reach.ts';
import * as Style from './fields/style.ts';
import type { LookTable } from './look-table.ts';
import { applyStyle, radiusOf } from './style.ts';

/**
 * Gives sprites that look alike one kept look in a table, so that a change of look rarely uploads anything. The looks are
 * white, since each sprite brings its own colour.
 */
export class SharedLooks {
  /** The caller writes a style here, and then calls `find`. The extras count if the style's flags have `HAS_EXTRAS`. */
  readonly style = new Float64Array(Style.size);
  readonly extras = new Float32Array(EXTRA_WORDS);
  /** For each look of a sprite, kept or passing, the numbers that `fields/reach.ts` names. */
  reaches = new Float32Array(0);
  /** Whether a look could not be kept for want of room. */
  isFull = false;
  private readonly table: LookTable;
  private readonly quad = new Quad();
  /** For each kept look, the frame and the style that it was made from, and their hash. A free one has no frame. */
  private readonly frames: (Frame | undefined)[] = [];
  private styles = new Float64Array(0);
  private hashes = new Int32Array(0);
  private readonly free: number[] = [];
  /** A hash table of kept looks, each plus 1. One whose place is taken goes in the next that is empty. */
  private byHash = new Int32Array(0);
  /** For each kept look, the look that `withFrame` last gave for it. */
  private nextLooks = new Int32Array(0);

  constructor(table: LookTable) {
    this.table = table;
  }

  /** The kept look of a frame in the present style, or -1 if there is none and no room for it. */
  find(frame: Frame, paint: Paint): number {
    if (this.byHash.length < this.table.room * 2) this.rehash();
    const { byHash, hashes } = this;
    const hash = this.hashOf(frame, paint);
    let place = hash & (byHash.length - 1);
    for (; byHash[place] > 0; place = (place + 1) & (byHash.length - 1)) {
      const look = byHash[place] - 1;
      if (hashes[look] === hash && this.isSame(look, frame, paint)) return look;
    }
    const look = this.free.pop() ?? this.frames.length;
    if (look >= this.table.room) {
      this.isFull = true;
      return -1;
    }
    this.table.keepPicture(look, this.quadOf(frame), frame, paint);
    this.noteReach(look, frame, paint);
    this.styles.set(this.style, look * Style.size);
    this.frames[look] = frame;
    this.nextLooks[look] = look;
    hashes[look] = hash;
    byHash[place] = look + 1;
    return look;
  }

  /**
   * The kept look that is like a given one but shows another frame, or -1 if there is no room for it. An animation asks
   * the same question again and again, so the last answer is remembered.
   */
  withFrame(look: number, frame: Frame): number {
    const next = this.nextLooks[look];
    return this.frames[next] === frame ? next : this.findWithFrame(look, frame);
  }

  /** A white quad with the edges that a frame has in the present style. The same object is filled each time. */
  quadOf(frame: Frame): Quad {
    const { quad, style } = this;
    applyStyle(quad, style, frame);
    quad.flags = style[Style.flags] & ~HAS_EXTRAS;
    quad.extras = style[Style.flags] & HAS_EXTRAS ? this.extras : undefined;
    return quad;
  }

  /** How far a frame shows from its pivot in the present style. */
  radiusOf(frame: Frame): number {
    return radiusOf(this.quadOf(frame)) + this.marginOf(frame) * Math.SQRT2;
  }

  /** Notes how far a look shows, which is that of a frame in the present style. */
  noteReach(look: number, frame: Frame, paint: Paint): void {
    const at = look * Reach.size;
    if (at >= this.reaches.length) this.reaches = grown(this.reaches, at + Reach.size);
    const { reaches } = this;
    const radius = this.radiusOf(frame);
    const margin = this.marginOf(frame);
    const { left, bottom, right, top, extras } = this.quad;
    const stands = extras && (extras[Extra.rotationX] || extras[Extra.rotationY] || extras[Extra.billboard]);
    // One that leaves the plane, or whose corners a material moves, is taken for a sphere.
    const isRound = stands || paint.material.definition.vertexGlsl;
    reaches[at + Reach.x] = isRound ? radius : Math.max(Math.abs(left), Math.abs(right)) + margin;
    reaches[at + Reach.y] = isRound ? radius : Math.max(Math.abs(bottom), Math.abs(top)) + margin;
    reaches[at + Reach.z] = isRound ? radius : 0;
    reaches[at + Reach.radius] = radius;
  }

  /** Frees the kept looks that are not marked, and asks for more room if that leaves too little. */
  keepOnly(isUsed: Uint8Array): void {
    const { frames, free, table, nextLooks } = this;
    const freeBefore = free.length;
    for (let look = frames.length - 1; look >= 0; look--) {
      if (!isUsed[nextLooks[look]]) nextLooks[look] = look;
      if (isUsed[look] || frames[look] === undefined) continue;
      frames[look] = undefined;
      free.push(look);
    }
    if (this.isFull && (frames.length - free.length) * 2 > table.room) table.wantedRoom = table.room * 4;
    this.isFull = false;
    if (free.length === freeBefore) return;
    table.keepOnly(isUsed);
    this.rehash();
  }

  /** How far an outline stands out from the quad that `quadOf` last gave. */
  private marginOf(frame: Frame): number {
    const { quad, style } = this;
    const scale = Math.max(Math.abs(style[Style.scaleX]), Math.abs(style[Style.scaleY]));
    return quad.extras ? outlineReach(quad.extras[Extra.outlineTexels], quad, frame, scale) : 0;
  }

  private findWithFrame(look: number, frame: Frame): number {
    const { style, extras, table } = this;
    // An outline's width is kept in texels.
    if (this.frames[look]?.layout.resolution !== frame.layout.resolution) return -1;
    for (let i = 0; i < Style.size; i++) style[i] = this.styles[look * Style.size + i];
    for (let i = 0; style[Style.flags] & HAS_EXTRAS && i < EXTRA_WORDS; i++)
      extras[i] = table.extras[look * EXTRA_WORDS + i];
    const next = this.find(frame, table.paints[table.surfaceIndices[look]]);
    if (next >= 0) this.nextLooks[look] = next;
    return next;
  }

  private hashOf(frame: Frame, paint: Paint): number {
    const { style, extras } = this;
    let hash = mix(mix(frame.packedOrigin, frame.packedSize), this.table.pairs.indexOf(frame.surface, paint));
    for (let i = 0; i < Style.flags; i++) hash = mix(hash, style[i] * HASH_STEPS);
    for (let i = 0; style[Style.flags] & HAS_EXTRAS && i < EXTRA_WORDS; i++)
      hash = mix(mix(hash, extras[i]), extras[i] * HASH_STEPS);
    return mix(mix(hash, style[Style.flags]), 0) >>> 4;
  }

  private isSame(look: number, frame: Frame, paint: Paint): boolean {
    const { style, styles, extras, table } = this;
    let isSame = this.frames[look] === frame && table.paints[table.surfaceIndices[look]] === paint;
    for (let i = 0; isSame && i < Style.size; i++) isSame = styles[look * Style.size + i] === style[i];
    for (let i = 0; isSame && style[Style.flags] & HAS_EXTRAS && i < EXTRA_WORDS; i++)
      isSame = table.extras[look * EXTRA_WORDS + i] === extras[i];
    return isSame;
  }

  /** Fills the hash table afresh, and makes all else as large as the table's room. */
  private rehash(): void {
    const { frames } = this;
    const { room } = this.table;
    this.styles = grown(this.styles, room * Style.size);
    this.nextLooks = grown(this.nextLooks, room);
    const hashes = (this.hashes = grown(this.hashes, room));
    const byHash = (this.byHash = grown(this.byHash, room * 2).fill(0));
    for (let look = 0; look < frames.length; look++) {
      if (frames[look] === undefined) continue;
      let place = hashes[look] & (byHash.length - 1);
      while (byHash[place] > 0) place = (place + 1) & (byHash.length - 1);
      byHash[place] = look + 1;
    }
  }
}

/** How many values of a number between 0 and 1 the hash tells apart. */
const HASH_STEPS = 2 ** 20;

function mix(hash: number, value: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ value, 0x9e3779b1);
}
