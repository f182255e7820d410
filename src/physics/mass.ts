import type { Vec2 } from '../math/geometry.ts';
import type { Piece } from './shape.ts';
import { signedArea } from './shapes.ts';

export function scalePieces(pieces: readonly Piece[], scaleX: number, scaleY: number): readonly Piece[] {
  if (scaleX === 1 && scaleY === 1) return pieces;
  return pieces.map((piece) => {
    const { points, radius } = piece;
    const scaled = points.map(([x, y]): Vec2 => [x * scaleX, y * scaleY]);
    // Round shapes stay round, and a mirror reverses the winding.
    return {
      ...piece,
      points: scaleX * scaleY < 0 ? scaled.reverse() : scaled,
      radius: radius * Math.min(Math.abs(scaleX), Math.abs(scaleY)),
    };
  });
}

/**
 * The centre of mass of evenly dense pieces, and their moment of inertia about it for a mass of 1. Each piece is cut into
 * simple shapes, with an area A, a centre p, and an inertia J about that centre for a mass of 1:
 *
 *     centre = Σ A p / Σ A        inertia = Σ A (J + |p|²) / Σ A - |centre|²
 *
 *     a triangle with sides a, b and c           J = (a² + b² + c²) / 36
 *     a capsule's middle, l long and 2r wide     J = (l² + 4r²) / 12
 *     its two round ends                         J = r²/2 + l²/4 + 4 r l / 3π
 */
export function massDistribution(pieces: readonly Piece[]): { centre: Vec2; inertia: number } {
  let [total, momentX, momentY, secondMoment] = [0, 0, 0, 0];
  const add = (area: number, x: number, y: number, ownInertia: number): void => {
    total += area;
    momentX += area * x;
    momentY += area * y;
    secondMoment += area * (ownInertia + x * x + y * y);
  };
  const squared = (a: Vec2, b: Vec2): number => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
  for (const { points, radius } of pieces) {
    const [a, end = a] = points;
    if (points.length <= 2) {
      const length = Math.sqrt(squared(a, end));
      const [x, y] = [(a[0] + end[0]) / 2, (a[1] + end[1]) / 2];
      // A bare segment weighs as if it were one pixel thick.
      add(length * (2 * radius || 1), x, y, (length ** 2 + 4 * radius ** 2) / 12);
      add(Math.PI * radius ** 2, x, y, radius ** 2 / 2 + length ** 2 / 4 + (4 * radius * length) / (3 * Math.PI));
    }
    for (let i = 2; i < points.length; i++) {
      const [b, c] = [points[i - 1], points[i]];
      const area = signedArea([a, b, c]);
      add(
        area,
        (a[0] + b[0] + c[0]) / 3,
        (a[1] + b[1] + c[1]) / 3,
        (squared(a, b) + squared(b, c) + squared(c, a)) / 36,
      );
    }
  }
  // Rounding must not leave a symmetric shape's centre a hair off its entity.
  const [x, y] = [momentX / total, momentY / total].map((value) => (Math.abs(value) < 1e-9 ? 0 : value));
  return { centre: [x, y], inertia: secondMoment / total - x * x - y * y };
}
