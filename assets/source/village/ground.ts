import { fromPond, fromRoad, POND, SQUARE_RADIUS } from '../../../examples/village/plan.ts';
import { hash, noise, stoneAt, wrap } from '../noise.ts';
import { Picture, ramp, rgb, shade } from '../picture.ts';

const GRASS = [0x3f7a45, 0x4a8a4a, 0x56974d, 0x66a652, 0x7db75c];
const EARTH = [0x9a7a54, 0xab8a60, 0xb9996c];
const COBBLES = [0x9d9390, 0xaaa09a, 0xb8ada2, 0xc4b6a4];
const WATER = [0x7cc0c0, 0x54a4bc, 0x3f86b0, 0x336ea0];
const SIZE = 1280;

export const grass = Picture.paint(256, 256, (x, y) => {
  const blade = hash(wrap(x, 256), wrap(y, 256) >> 1);
  return {
    color: ramp(
      GRASS,
      noise(x, y, 64, 256) * 0.55 + noise(x, y, 8, 256, 1) * 0.25 + (blade > 0.93 ? 0.35 : blade * 0.12),
    ),
  };
});

export const roads = Picture.paint(SIZE, SIZE, (column, row) => {
  const [x, y] = [column - SIZE / 2, SIZE / 2 - row];
  const radius = Math.hypot(x, y);
  const gap = Math.min(fromRoad(x, y) + Math.max(0, radius - 540) / 6, fromPond(x, y) - 5);
  if (gap > 6 || gap > noise(column, row, 4, SIZE) * 6) return undefined;
  const stone = stoneAt(column, row, 8, 8, SIZE);
  const isPaved = gap < -2 && fromPond(x, y) > 6 && stone.id > (radius - SQUARE_RADIUS - 60) / 200;
  if (!isPaved) return { color: ramp(EARTH, noise(column, row, 8, SIZE, 2) * 0.8 + (gap < 0 ? 0.2 : -0.2)) };
  const ring = Math.hypot(stone.centreX - SIZE / 2, stone.centreY - SIZE / 2);
  const isRed = ring < 14 || Math.abs(ring - 58) < 4;
  return {
    color:
      stone.inset < 0.45 ? rgb(0x746a68) : isRed ? shade(rgb(0xb87860), 0.9 + stone.id * 0.2) : ramp(COBBLES, stone.id),
  };
});

export const pond = Picture.paint(160, 128, (column, row) => {
  const depth = -fromPond(POND.x + column - 80, POND.y + 64 - row);
  if (depth < 0) return undefined;
  const pad = stoneAt(column, row, 16, 16, 160);
  const isLily = depth > 8 && depth < 26 && pad.id > 0.55 && Math.hypot(column - pad.centreX, row - pad.centreY) < 3.5;
  return { color: isLily ? rgb(0x62ac58) : ramp(WATER, depth / 30 + noise(column, row, 8, 160) * 0.15) };
});
