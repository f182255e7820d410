import type { Frame } from '../image/frame.ts';
import { grown } from '../math/buffers.ts';
import * as Style from './fields/style.ts';
import type { LookTable } from './look-table.ts';

const STYLE_SIZE = 8;

/** Gives sprites that look alike one kept look in a table, so that a change of look rarely uploads anything. */
export class SharedLooks {
  /** The caller writes a style here, and then calls `find`. */
  readonly style = new Float64Array(STYLE_SIZE);
  private readonly table: LookTable;
  /** For each kept look, the style and the frame that it was made from. */
  private styles = new Float64Array(0);
  private readonly frames: Frame[] = [];
  /** For each kept look, the frame that `withFrame` was last asked for, and the look that it gave. */
  private readonly nextFrames: (Frame | undefined)[] = [];
  private nextLooks = new Int32Array(0);
  /** For each hash, the last look that had it. If two looks share a hash, the only cost is a second copy of one. */
  private byHash = new Int32Array(1);
  private epoch = 0;

  constructor(table: LookTable) {
    this.table = table;
  }

  /** Catches up with the table, and tells whether that has forgotten its kept looks. */
  sync(): boolean {
    const { epoch, room } = this.table;
    if (epoch === this.epoch) return false;
    this.epoch = epoch;
    this.frames.length = this.nextFrames.length = 0;
    this.styles = grown(this.styles, room * STYLE_SIZE);
    this.nextLooks = grown(this.nextLooks, room);
    this.byHash = grown(this.byHash, 2 ** Math.ceil(Math.log2(room * 4)));
    return true;
  }

  /** The kept look of a frame in the present `style`, or -1 if there is no room for it. */
  find(frame: Frame): number {
    const { style, styles, byHash, table } = this;
    let hash = frame.packedOrigin ^ (frame.packedSize << 7);
    for (let i = 0; i < STYLE_SIZE; i++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ (i < Style.rgba ? style[i] * 4096 : style[i]), 0x9e3779b1);
    const place = (hash >>> 8) & (byHash.length - 1);
    let look = byHash[place];
    let isSame = look < this.frames.length && this.frames[look] === frame;
    for (let i = 0; isSame && i < STYLE_SIZE; i++) isSame = styles[look * STYLE_SIZE + i] === style[i];
    if (isSame) return look;

    look = table.keep(frame, style[Style.rgba], style[Style.flags]);
    if (look < 0) return look;
    this.writeEdges(look, frame);
    for (let i = 0; i < STYLE_SIZE; i++) styles[look * STYLE_SIZE + i] = style[i];
    this.frames[look] = frame;
    this.nextFrames[look] = undefined;
    return (byHash[place] = look);
  }

  /**
   * The kept look that is like a given one but shows another frame, or -1 if there is no room for it. An animation asks
   * the same question again and again, so the last answer is remembered.
   */
  withFrame(look: number, frame: Frame): number {
    if (this.nextFrames[look] === frame) return this.nextLooks[look];
    if (this.epoch !== this.table.epoch) return -1;
    for (let i = 0; i < STYLE_SIZE; i++) this.style[i] = this.styles[look * STYLE_SIZE + i];
    const next = this.find(frame);
    this.nextFrames[look] = frame;
    return (this.nextLooks[look] = next);
  }

  private writeEdges(look: number, frame: Frame): void {
    const { style } = this;
    const spanX = style[Style.scaleX] * (style[Style.width] || frame.width);
    const spanY = style[Style.scaleY] * (style[Style.height] || frame.height);
    const pivotX = style[Style.anchorX] === Infinity ? frame.pivotX : style[Style.anchorX];
    const pivotY = style[Style.anchorY] === Infinity ? frame.pivotY : style[Style.anchorY];
    this.table.setEdges(look, frame, spanX, spanY, pivotX, pivotY);
  }
}
