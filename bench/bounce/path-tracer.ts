// The reference: paths through the boxes themselves, with no grid. It shares no code with Gloam.
import type { Box, Scene } from './scenes.ts';

interface Hit {
  readonly box: Box;
  readonly distance: number;
  /** The angle of the face's normal. */
  readonly facing: number;
}

function firstHit({ boxes }: Scene, x: number, y: number, dx: number, dy: number): Hit | undefined {
  let nearest: Hit | undefined;
  for (const box of boxes) {
    const { edges } = box;
    const enterX = (edges[dx > 0 ? 0 : 2] - x) / dx;
    const enterY = (edges[dy > 0 ? 1 : 3] - y) / dy;
    const leave = Math.min((edges[dx > 0 ? 2 : 0] - x) / dx, (edges[dy > 0 ? 3 : 1] - y) / dy);
    const distance = Math.max(enterX, enterY);
    if (!(distance > 0 && distance < leave) || (nearest && distance >= nearest.distance)) continue;
    nearest = { box, distance, facing: enterX > enterY ? (dx > 0 ? Math.PI : 0) : (-Math.sign(dy) * Math.PI) / 2 };
  }
  return nearest;
}

/** The mean light that reaches a point from all around. A wall reflects `bounce` times its colour, by Lambert's law. */
export function traceLight(scene: Scene, point: readonly number[], bounce: number, paths: number): number[] {
  const total = [0, 0, 0];
  let seed = 1 + Math.abs(Math.round(point[0] * 7919 + point[1] * 104729));
  const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
  for (let path = 0; path < paths; path++) {
    let [x, y] = point;
    let angle = (2 * Math.PI * (path + 0.5)) / paths;
    const left = [1, 1, 1];
    while (Math.max(left[0], left[1], left[2]) > 0.002) {
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      const hit = firstHit(scene, x, y, dx, dy);
      if (!hit || hit.box.shines) {
        for (let i = 0; i < 3; i++) total[i] += (left[i] * ((hit?.box.color ?? scene.sky)?.[i] ?? 0)) / paths;
        break;
      }
      for (let i = 0; i < 3; i++) left[i] *= hit.box.color[i] * bounce;
      x += dx * (hit.distance - 1e-6);
      y += dy * (hit.distance - 1e-6);
      // In a plane, the sine of a cosine-weighted angle is uniform.
      angle = hit.facing + Math.asin(2 * random() - 1);
    }
  }
  return total;
}
