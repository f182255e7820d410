import type { Surface } from '../image/texture.ts';
import type { Paint } from '../material/paint.ts';

/** Numbers each pair of a surface and a paint that a list's looks use. */
export class SurfaceTable {
  readonly surfaces: Surface[] = [];
  readonly paints: Paint[] = [];
  /** For each pair, whether it outlasts the frame. */
  readonly isKept: boolean[] = [];
  private readonly indices = new Map<Surface, Map<Paint, number>>();
  private last = 0;

  indexOf(surface: Surface, paint: Paint): number {
    const { surfaces, paints, last } = this;
    if (last < surfaces.length && surfaces[last] === surface && paints[last] === paint) return last;
    let byPaint = this.indices.get(surface);
    if (!byPaint) this.indices.set(surface, (byPaint = new Map()));
    let index = byPaint.get(paint);
    if (index === undefined) {
      byPaint.set(paint, (index = surfaces.push(surface) - 1));
      paints.push(paint);
      this.isKept.push(false);
    }
    return (this.last = index);
  }

  /** Forgets the pairs that are not kept. If that renumbers the others, it gives the new number for each old one. */
  dropPassing(): number[] | undefined {
    const { surfaces, paints, isKept, indices } = this;
    let moves: number[] | undefined;
    let count = 0;
    for (let index = 0; index < surfaces.length; index++) {
      const byPaint = indices.get(surfaces[index]) as Map<Paint, number>;
      if (!isKept[index]) {
        if (byPaint.delete(paints[index]) && byPaint.size === 0) indices.delete(surfaces[index]);
        continue;
      }
      if (count < index) {
        (moves ??= surfaces.map((_, old) => old))[index] = count;
        byPaint.set(paints[index], count);
        surfaces[count] = surfaces[index];
        paints[count] = paints[index];
        isKept[count] = true;
      }
      count++;
    }
    if (count < surfaces.length) surfaces.length = paints.length = isKept.length = count;
    return moves;
  }
}
