import { includeDisabled } from '../../src/ecs/query.ts';
import type { World } from '../../src/ecs/world.ts';
import type { FrameStats } from '../browser.ts';

/** How long each system takes. Browsers coarsen their clock, so these are means over many frames. */
export class Timings {
  private readonly world: World;
  private readonly totals = new Map<string, number>();
  private frames = 0;
  private since = performance.now();
  private text = '';

  constructor(world: World, signal: AbortSignal) {
    this.world = world;
    let last = 0;
    const stop = world.watch({
      frameBegan: () => {
        this.frames++;
        last = performance.now();
      },
      systemEnded: ({ name }) => {
        const now = performance.now();
        this.totals.set(name, (this.totals.get(name) ?? 0) + now - last);
        last = now;
      },
    });
    signal.addEventListener('abort', stop);
  }

  /** The frame's statistics, and then the systems, the slowest first. */
  report({ draws, quads, triangles, bytes }: FrameStats): string {
    const seconds = (performance.now() - this.since) / 1000;
    if (this.frames === 0 || (seconds < 1 && this.text)) return this.text;
    const times = [...this.totals].sort(([, a], [, b]) => b - a);
    const ms = (total: number): string => `${(total / this.frames).toFixed(2)} ms`;
    const lines = [
      ['frames a second', (this.frames / seconds).toFixed(0)],
      ['entities', this.world.query(includeDisabled).length],
      ...Object.entries({ draws, quads, triangles, uploaded: `${(bytes / 1000).toFixed(1)} kB` }),
      ['all systems', ms(times.reduce((sum, [, total]) => sum + total, 0))],
      ...times.map(([name, total]) => [`  ${name}`, ms(total)]),
    ];
    this.totals.clear();
    [this.frames, this.since] = [0, performance.now()];
    return (this.text = lines.map(([name, value]) => String(name).padEnd(26) + String(value).padStart(12)).join('\n'));
  }
}
