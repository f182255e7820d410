import { grown } from '../math/buffers.ts';
import { clamp } from '../math/geometry.ts';
import { RadixSorter } from '../math/radix-sort.ts';

/** The share of the way in from the budget's edge over which lights fade. */
const FADE_BAND = 0.15;
/** A light whose reach into the view is less than this share of its radius counts as further off than it is. */
const RIM = 0.3;

/**
 * Takes the nearest of the lights that reach a view, and fades those near the edge of what it takes. The edge never
 * jumps: a light that just comes to reach the view counts as endlessly far, so none pops when another arrives.
 */
export class LightBudget {
  private count = 0;
  private ids = new Int32Array(0);
  private distances = new Float32Array(0);
  private readonly sorter = new RadixSorter();

  clear(): void {
    this.count = 0;
  }

  /** Enters a light for the choice. `gap` is what `gapToView` gives for it. */
  offer(id: number, distance: number, gap: number): void {
    if (!(gap < 1)) return;
    const index = this.count++;
    (this.ids = grown(this.ids, this.count))[index] = id;
    (this.distances = grown(this.distances, this.count))[index] = distance / Math.min(1, (1 - gap) / RIM);
  }

  /** Hands over the chosen lights, the nearest first, each with how strongly it shines. */
  choose(budget: number, take: (id: number, fade: number) => void): void {
    const { count, sorter, distances } = this;
    if (budget <= 0) return;
    sorter.reset(count);
    // The bits of floats that are not negative sort as the floats do.
    sorter.sortBy(new Int32Array(distances.buffer));
    const { order } = sorter;
    // Lights fade out toward the distance of the first one that is over the budget.
    const edge = count > budget ? Math.max(distances[order[budget]], 1e-3) : Infinity;
    for (let i = 0; i < count && i < budget; i++)
      take(this.ids[order[i]], clamp((1 - distances[order[i]] / edge) / FADE_BAND, 0, 1));
  }
}
