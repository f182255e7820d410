import { mix, rgb } from '../../assets/source/picture.ts';
import { draw } from './easel.ts';

/** How far a pixel is inside a four-pointed star that fills a square, from 1 in the middle to 0 at its edge. */
function inStar(x: number, y: number, size: number): number {
  const [across, down] = [x, y].map((place) => Math.abs((place + 0.5) / (size / 2) - 1) ** 0.6);
  return 1 - across - down;
}

const starColor = (depth: number): number[] => [...mix(rgb(0xffb050), rgb(0xfff6d0), depth * 2), 255];

/** The bare start's star, and the icon that every start has. */
export function drawBare(): void {
  draw('bare/assets/art.atlas/star', 128, 128, (x, y) => {
    const depth = inStar(x, y, 128);
    return starColor(depth).with(3, Math.min(255, Math.max(0, 128 + depth * 255 * 40)));
  });
  draw('icon', 32, 32, (x, y) => (inStar(x - 1, y - 1, 30) > 0 ? starColor(inStar(x - 1, y - 1, 30)) : 0x0b0a14));
}
