import type { TickInput } from './packets.ts';

/** The ticks that a connection's first input waits, so that the next ones are there in time. */
const HEAD_START = 2;
/** For how many ticks the last input goes on being held while none arrives. */
const PATIENCE = 15;
/** A queue that grows past the first length, as after a stall, is cut to the second. */
const [LONGEST, AFTER_CUT] = [40, 16];
/** In ticks. The spare inputs are counted over one to two of these. */
const WINDOW = 60;

/** One connection's inputs on the server. A tick uses at most one, so sending more makes nobody faster. */
export class InputQueue {
  /** How many inputs have been used or cut. */
  used = 0;
  private readonly waiting: TickInput[] = [];
  private last: TickInput | undefined;
  private missed = 0;
  private headStart = HEAD_START;
  private ticks = 0;
  private fewest = [HEAD_START, HEAD_START];

  /** The fewest inputs that have lately been left waiting. The client paces itself to keep one or two. */
  get spare(): number {
    return Math.min(...this.fewest);
  }

  push(input: TickInput): void {
    const { waiting } = this;
    if (waiting.push(input) <= LONGEST) return;
    const cut = waiting.splice(0, waiting.length - AFTER_CUT);
    this.used += cut.length;
    // No tap is lost.
    const edges = waiting[0].edges.map((own, i) => cut.reduce((bits, one) => bits | one.edges[i], own));
    waiting[0] = { ...waiting[0], edges };
  }

  /** The input for this tick, or nothing if the player is to do nothing. */
  take(): TickInput | undefined {
    const { waiting, last } = this;
    if (this.used === 0 && (waiting.length === 0 || this.headStart-- > 0)) return undefined;
    const next = waiting.shift();
    if (++this.ticks % WINDOW === 0) this.fewest = [this.fewest[1], LONGEST];
    this.fewest[1] = Math.min(this.fewest[1], waiting.length);
    if (next) {
      this.used++;
      this.missed = 0;
      return (this.last = next);
    }
    return last && ++this.missed <= PATIENCE ? { ...last, edges: last.edges.map(() => 0) } : undefined;
  }
}
