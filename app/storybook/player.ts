import { TICK } from '../../src/ecs/time.ts';
import { messageOf } from '../../src/errors.ts';
import { button, element } from '../../src/platform/elements.ts';
import type { ControlValues, Recipe } from './recipe.ts';
import type { Showing } from './showing.ts';

/** The arg that Storybook fills with a function which writes to its Actions panel. */
export const LOG_ARG = 'gloamEvent';

/** A story's canvas, and the bar under it with Pause, Step, Reset and the scrubber. */
export class Player {
  readonly element: HTMLElement;
  private readonly recipe: Recipe;
  private readonly stage = element('div', '');
  private readonly pause = button('Pause', () => this.setPaused(!this.isPaused), 'width: 4em; flex: none');
  private readonly scrubber = element('input', 'flex: 1; min-width: 0');
  private readonly clock = element('output', 'width: 4em; text-align: right');
  private readonly problem = element('div', 'color: #c22; white-space: pre-wrap');
  private args: ControlValues = {};
  private isPaused = false;
  private lifetime = new AbortController();
  private shown: Showing | undefined;
  /** Each change waits for the one before it, which may be loading a file. */
  private turn: Promise<void> = Promise.resolve();

  constructor(recipe: Recipe, height: string) {
    this.recipe = recipe;
    Object.assign(this.scrubber, { type: 'range', ariaLabel: 'Time', value: 0 });
    this.scrubber.addEventListener('input', () => this.seek(this.scrubber.valueAsNumber));
    const step = button('Step', () => {
      this.setPaused(true);
      this.shown?.game.tick();
    });
    const reset = button('Reset', () => this.restart());
    const barStyle = 'display: flex; align-items: center; gap: 4px; height: 24px; padding-top: 4px';
    const bar = element('div', barStyle, this.pause, step, reset, this.scrubber, this.clock);
    const room = element('div', 'flex: 1; min-height: 0; container-type: size', this.stage);
    const style = `display: flex; flex-direction: column; height: ${height}; font: 12px sans-serif`;
    this.element = element('div', style, room, this.problem, bar);
  }

  /** Shows the controls' values: in the running game if the story is live, and in a new game otherwise. */
  show(args: ControlValues, isFresh: boolean): void {
    this.args = args;
    if (isFresh || !this.recipe.live || !this.shown) return this.restart();
    const { shown } = this;
    this.inTurn(async () => {
      if (!(await shown.change(args))) this.restart();
    });
  }

  /** Runs the story's play function, once the game is there. */
  async play(): Promise<void> {
    await this.turn;
    if (!this.shown) throw new Error(`The story could not be built: ${this.problem.textContent}`);
    await this.shown.play();
  }

  end(): void {
    this.lifetime.abort();
    this.shown = undefined;
  }

  private restart(): void {
    this.end();
    const { signal } = (this.lifetime = new AbortController());
    this.turn = Promise.resolve();
    this.inTurn(async () => {
      const { showGame } = await import('./showing.ts');
      const shown = await showGame(this.recipe, this.args, {
        stage: this.stage,
        signal,
        isPaused: () => this.isPaused,
        log: (title, details) => (this.args[LOG_ARG] as typeof console.log | undefined)?.(title, details),
        frameEnded: () => this.showTime(),
      });
      if (!signal.aborted) this.shown = shown;
    });
  }

  private inTurn(work: () => Promise<void>): void {
    const { signal } = this.lifetime;
    this.turn = this.turn.then(async () => {
      try {
        signal.throwIfAborted();
        this.problem.textContent = '';
        await work();
      } catch (error) {
        // A game that was replaced while it loaded fails on purpose.
        if (signal.aborted) return;
        this.problem.textContent = messageOf(error);
        console.error(error);
      }
    });
  }

  private setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.pause.textContent = isPaused ? 'Play' : 'Pause';
    if (this.shown) this.shown.game.world.time.paused = isPaused;
  }

  private seek(tick: number): void {
    this.shown?.timeline.seek(tick);
    // It comes second, since a rewind brings back the clock as it was.
    this.setPaused(true);
  }

  private showTime(): void {
    if (!this.shown) return;
    const { tick } = this.shown.game.world.time;
    const [min, max] = this.shown.timeline.range;
    Object.assign(this.scrubber, { min, max, value: tick });
    this.clock.textContent = `${(tick * TICK).toFixed(2)} s`;
  }
}
