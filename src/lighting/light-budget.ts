import { grown } from '../math/buffers.ts';
import { clamp } from '../math/geometry.ts';
import { RadixSorter } from '../math/radix-sort.ts';

/** The share of the way in from the budget's edge over which lights fade. */
const FADE_BAND = 0.15;
/** How many of its radii away from reaching the view a light starts to count. */
export const APPROACH = 0.25;

/**
 * Takes the nearest of some lights, and fades those near the edge of what it takes. The edge never jumps: a light
 * counts against the budget gradually as it approaches the view, so none pops when another arrives.
 */
export class LightBudget {
  private count = 0;
  private ids = new Int32Array(0);
  private distances = new Float32Array(0);
  /** 1 for a light that reaches the view, and less for one that nearly does. */
  private presences = new Float32Array(0);
  private readonly sorter = new RadixSorter();

  clear(): void {
    this.count = 0;
  }

  /** Enters a light for the choice. `gap` is how far its centre is outside the view, as a multiple of its radius. */
  offer(id: number, distance: number, gap: number): void {
    if (!(gap < 1 + APPROACH)) return;
    const index = this.count++;
    (this.ids = grown(this.ids, this.count))[index] = id;
    (this.distances = grown(this.distances, this.count))[index] = distance;
    (this.presences = grown(this.presences, this.count))[index] =
      gap < 1 ? 1 : Math.min(1 - (gap - 1) / APPROACH, 0.999);
  }

  /** Hands over the chosen lights, the nearest first, each with how strongly it shines. */
  choose(budget: number, take: (id: number, fade: number) => void): void {
    const { count, sorter, distances, presences } = this;
    sorter.reset(count);
    // The bits of floats that are not negative sort as the floats do.
    sorter.sortBy(new Int32Array(distances.buffer));
    const { order } = sorter;

    // Lights fade out toward the distance of the first one that is over the budget, and `edge` is 1 / that distance.
    // Lights that only partly count may share that place, and then each adds its part.
    let edge = 0;
    for (let i = 0, before = 0; i < count && before < budget + 1; before += presences[order[i++]]) {
      const part = Math.min(before + presences[order[i]], budget + 1) - Math.max(before, budget);
      if (part > 0) edge += part / Math.max(distances[order[i]], 1e-3);
    }
    for (let i = 0, taken = 0; i < count && taken < budget; i++) {
      if (presences[order[i]] < 1) continue;
      take(this.ids[order[i]], clamp((1 - distances[order[i]] * edge) / FADE_BAND, 0, 1));
      taken++;
    }
  }
}
