import { hash, noise } from '../../assets/source/noise.ts';
import { draw, drawHero, sketch } from './easel.ts';

const ATLAS = 'platformer/assets/art.atlas';
const SKY = [0x241b4a, 0x33235c, 0x4a2c6c, 0x6a3878, 0x92467c, 0xbe5a78, 0xe27a70, 0xf6a46e];

function earth(x: number, y: number): number {
  const grain = noise(x, y, 4, 16) + hash(x, y) * 0.2;
  return grain > 0.85 ? 0x7d5450 : grain > 0.4 ? 0x603e46 : 0x523440;
}

function turf(x: number, y: number): number {
  const depth = 4 + Math.floor(hash(x >> 1) * 3);
  if (y < depth) return y === 0 ? 0xb4e06e : y < 3 ? 0x6cbf5a : 0x3f8f54;
  return y === depth ? 0x3a2638 : earth(x, y);
}

function plank(x: number, y: number): number | undefined {
  if (y > 4) return undefined;
  return y === 4 || x === 15 ? 0x523440 : y === 0 ? 0xeab676 : y === 2 && x % 10 === 2 ? 0x7d5450 : 0xb8804f;
}

function tuft(x: number, y: number): number | undefined {
  if (x === 5 && y > 9) return y < 12 ? 0xffe2b0 : 0x3f8f54;
  return 16 - y <= hash(x, 7) * 6 - 1.5 ? (x % 2 ? 0x6cbf5a : 0x3f8f54) : undefined;
}

function drawBackdrops(): void {
  draw(`${ATLAS}/sky`, 320, 180, (x, y) => {
    if (Math.hypot(x - 126, y - 28) < 13 && Math.hypot(x - 120, y - 24) > 11) return 0xfff0d0;
    if (y < 80 && hash(x, y) > 0.996) return hash(y, x) > 0.5 ? 0xfff0d0 : 0x9a8ac0;
    return SKY[Math.min(SKY.length - 1, Math.floor((y + ((x + y) % 2) * 4) / 17))];
  });
  draw(`${ATLAS}/hills`, 256, 160, (x, y) => {
    const below = y - noise(x, 0, 32, 256, 3) * 40 - noise(x, 0, 8, 256) * 6;
    return below < 0 ? undefined : below < 2 ? 0xa85a80 : 0x7a4478;
  });
  draw(`${ATLAS}/woods`, 256, 160, (x, y) => {
    const tip = hash(x >> 4, 1) * 22;
    const isPine = Math.abs((x % 16) - 7.5) < (y - tip) * 0.28 + ((y - Math.floor(tip)) % 6) * 0.4 - 1;
    return isPine || y > 44 ? 0x3c2a58 : undefined;
  });
}

export function drawPlatformer(): void {
  drawHero(ATLAS);
  drawBackdrops();
  draw('platformer/assets/tiles', 64, 16, (x, y) => [turf, earth, plank, tuft][x >> 4](x % 16, y));
  [4, 3, 1.2, 3].forEach((half, i) =>
    draw(`${ATLAS}/coin_${i + 1}`, 10, 10, (x, y) => {
      const distance = Math.hypot((x - 4.5) / half, (y - 4.5) / 4.8);
      return distance > 1 ? undefined : distance > 0.72 ? 0xe09a30 : x + y < 8 ? 0xfff6d0 : 0xffd166;
    }),
  );
  draw(`${ATLAS}/spikes`, 16, 16, (x, y) => {
    const across = (x % 8) - 3.5;
    return Math.abs(across) > (y - 6) * 0.42 ? undefined : across < 0 ? 0xe8e4f4 : 0x9a8ac0;
  });
  sketch(
    `${ATLAS}/flag`,
    { o: 0xffd166, '|': 0xe8e4f4, c: 0x70d8ff, C: 0x3f9fd8 },
    `oo.......... oo.......... ||cccc...... ||cccccccc.. ||cccccccccc ||ccccCCCC.. ||CCCC...... ${'||.......... '.repeat(9)}`,
  );
}
