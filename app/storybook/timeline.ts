import type { RawInput } from '../../src/input/raw-input.ts';
import type { Game } from '../game.ts';
import { History } from '../snapshot/history.ts';

/** How far the scrubber reaches at least, in ticks. */
const SHORTEST = 600;

/** Takes a game to any tick: back to a copy of its world, and on from there with the input that it had. */
export class Timeline {
  /** Whether it is running ticks itself. */
  isSeeking = false;
  private readonly game: Game;
  private readonly history: History;
  private inputs: { tick: number; raw: RawInput }[] = [];
  private furthest = 0;

  constructor(game: Game, signal: AbortSignal) {
    const { world, input } = (this.game = game);
    this.history = new History(world, signal);
    this.history.note();
    input.listeners.add((raw) => {
      // What the game itself injects, it will inject again.
      if (!this.isSeeking && !world.isBusy) this.inputs.push({ tick: world.time.tick, raw: { ...raw } });
    });
    world.watch({ tickEnded: () => this.noteTick() });
  }

  /** The first and last ticks that it offers. */
  get range(): [number, number] {
    const start = this.history.start ?? this.game.world.time.tick;
    return [start, Math.max(this.furthest, start + SHORTEST)];
  }

  /** Drops the past, once something has changed that it would undo. */
  forget(): void {
    this.history.forget();
    this.history.note();
  }

  seek(target: number): void {
    const { game } = this;
    const { time } = game.world;
    this.isSeeking = true;
    try {
      if (target < time.tick && !this.rewind(target)) return;
      while (time.tick < target) {
        this.send((tick) => tick === time.tick);
        game.tick();
      }
    } finally {
      this.isSeeking = false;
    }
  }

  /** A copy of a world does not say what was held down. So that is pressed, and its first tick is spent and undone. */
  private rewind(target: number): boolean {
    const { game, history } = this;
    if (!history.rewind(target + 1)) return false;
    const { tick: start } = game.world.time;
    if (this.inputs.length === 0) return true;
    game.input.releaseAll();
    this.send((tick) => tick < start);
    game.tick();
    return history.rewind(start + 1);
  }

  private send(isDue: (tick: number) => boolean): void {
    for (const { tick, raw } of this.inputs) if (isDue(tick)) this.game.input.send(raw);
  }

  /** Playing on from the past makes a new future. */
  private noteTick(): void {
    const { tick } = this.game.world.time;
    if (!this.isSeeking && tick <= this.furthest) this.inputs = this.inputs.filter((input) => input.tick < tick);
    this.furthest = this.isSeeking ? Math.max(this.furthest, tick) : tick;
  }
}
