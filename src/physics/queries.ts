import type { Bounds } from '../math/geometry.ts';
import { hypot } from '../math/trigonometry.ts';
import type { BodyPart } from './body.ts';
import type { Convex } from './convex.ts';
import { Gap, Impact, measure, sweep } from './distance.ts';
import { isNear, type SpatialGrid } from './spatial-grid.ts';

/** A part that a cast met, with where and when it did. */
export interface PartHit {
  readonly part: BodyPart;
  readonly impact: Impact;
}

/** A long cast is searched in stretches, since the box around a whole diagonal covers far too much. */
const STRETCH = 256;
const MAX_STRETCHES = 256;

export function partsNear(grid: SpatialGrid, area: Bounds, margin = 0): BodyPart[] {
  const found: BodyPart[] = [];
  grid.search(area, margin, found);
  return found.filter((part) => isNear(part, area, margin));
}

/** What some pieces hit as they slide by (`moveX`, `moveY`), nearest first. */
export function castPieces(
  grid: SpatialGrid,
  pieces: readonly Convex[],
  moveX: number,
  moveY: number,
  admits: (part: BodyPart) => boolean,
): PartHit[] {
  const hits: PartHit[] = [];
  const stretches = Math.min(MAX_STRETCHES, Math.ceil(hypot(moveX, moveY) / STRETCH) || 1);
  let impact = new Impact();
  for (const piece of pieces) {
    const candidates = new Set<BodyPart>();
    for (let i = 0; i < stretches; i++) {
      const xs = [(moveX * i) / stretches, (moveX * (i + 1)) / stretches];
      const ys = [(moveY * i) / stretches, (moveY * (i + 1)) / stretches];
      const area = {
        left: piece.left + Math.min(...xs),
        bottom: piece.bottom + Math.min(...ys),
        right: piece.right + Math.max(...xs),
        top: piece.top + Math.max(...ys),
      };
      for (const part of partsNear(grid, area, 1e-6)) candidates.add(part);
    }
    for (const part of candidates) {
      if (!admits(part) || !sweep(impact, piece, part, moveX, moveY)) continue;
      hits.push({ part, impact });
      impact = new Impact();
    }
  }
  return hits.sort((a, b) => a.impact.fraction - b.impact.fraction || a.part.id - b.part.id);
}

/** The parts that are nearer to some pieces than `within`, which is negative to ask for real overlap. */
export function overlapPieces(
  grid: SpatialGrid,
  pieces: readonly Convex[],
  within: number,
  admits: (part: BodyPart) => boolean,
): { part: BodyPart; gap: Gap }[] {
  return pieces
    .flatMap((piece) =>
      partsNear(grid, piece, Math.max(within, 0))
        .filter(admits)
        .map((part) => ({ part, gap: measure(new Gap(), piece, part) })),
    )
    .filter(({ gap }) => gap.distance <= within)
    .sort((a, b) => a.part.id - b.part.id);
}
