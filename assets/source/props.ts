import { hash, noise } from './noise.ts';
import { mix, Picture, ramp, rgb, shade, type Texel } from './picture.ts';

const BLACK = rgb(0);
const FIRE = [0xc8321e, 0xf2701e, 0xffb02e, 0xffe98a, 0xfffbe0];

/** `paint` gets a pixel's offset from the centre, with y up, and the animation's progress from 0 up to 1. */
function animate(
  count: number,
  width: number,
  height: number,
  paint: (x: number, y: number, time: number) => Texel | undefined,
): Picture[] {
  return Array.from({ length: count }, (_, i) =>
    Picture.paint(width, height, (x, y) => paint(x + 0.5 - width / 2, height / 2 - y - 0.5, i / count)),
  );
}

const torch = animate(8, 12, 28, (x, y, time) => {
  if (y > 0) {
    const lean = Math.sin(y / 2.2 - time * 2 * Math.PI) * y * 0.11;
    const halfWidth =
      3.9 * Math.sin(Math.PI * Math.min(1, (y + 1.2) / (13 + Math.sin(time * 4 * Math.PI) * 1.5)) ** 0.65);
    const heat = (1 - Math.abs(x - lean) / halfWidth) * (1.25 - y / 13);
    return halfWidth > 0.1 && heat > 0.02 && Math.abs(x - lean) < halfWidth
      ? { color: BLACK, glow: ramp(FIRE, heat) }
      : undefined;
  }
  if (y > -3 ? Math.abs(x) < 4.2 + y * 0.6 : y < -6 && y > -8 && Math.abs(x) < 3)
    return { color: rgb(y > -1 ? 0x8a8090 : 0x4a4258), height: 2 - Math.abs(x) * 0.4 };
  return y > -13 && Math.abs(x) < 1.5 ? { color: rgb(x < 0 ? 0xa8743f : 0x6b4226), height: 1.2 } : undefined;
});

const coin = animate(8, 12, 12, (x, y, time) => {
  const turn = Math.abs(Math.cos(time * Math.PI));
  const radius = Math.hypot(x / Math.max(1.2, 5 * turn), y / 5);
  if (radius > 1) return undefined;
  const isMark = turn > 0.5 && Math.abs(x) < 1 && Math.abs(y) < 2.5;
  const color = ramp(
    [0xb8741a, 0xe8a828, 0xffd84a, 0xfff4b0],
    isMark ? 0.3 : radius > 0.74 ? 0.35 + (y - x) * 0.07 : 0.65,
  );
  return { color: shade(color, 0.6), glow: shade(color, 0.62), height: radius > 0.74 ? 1.2 : 0.8 };
});

const crate = animate(1, 16, 16, (x, y) => {
  const edge = Math.max(Math.abs(x), Math.abs(y));
  if (edge > 8) return undefined;
  if (Math.min(Math.abs(x), Math.abs(y)) > 5 && edge < 7) return { color: rgb(0xb8b4c4), height: 2.2 };
  if (edge > 7) return { color: rgb(0x54331e), height: 1.2 };
  const grain = hash(Math.floor(x / 3), y - 0.5) * 0.2;
  if (edge > 5 || Math.abs(x - y) < 1.5) return { color: shade(rgb(0xd09a54), 1 - grain), height: 2 };
  const isGap = (y + 8.5) % 3 < 1;
  return { color: shade(rgb(isGap ? 0x54331e : 0x9a6636), 1 - grain), height: isGap ? 0.4 : 0.9 };
});

function crystal(colors: number[]): Picture[] {
  const shards = [
    [0, 0.08, 22, 3.4],
    [-4, -0.45, 14, 2.6],
    [4, 0.55, 13, 2.6],
    [-7, -0.9, 7, 1.8],
  ];
  return animate(1, 28, 24, (x, y) => {
    for (const [root, lean, length, halfWidth] of shards) {
      const across = (x - root) * Math.cos(lean) - (y + 12) * Math.sin(lean);
      const along = (x - root) * Math.sin(lean) + (y + 12) * Math.cos(lean);
      if (y < -12 || Math.abs(across) > Math.min(halfWidth, (length - along) * 0.7)) continue;
      const color = ramp(colors, (along / length) * 0.55 + (across < -0.6 ? 0.42 : across < 1 ? 0.22 : 0));
      return { color: shade(color, 0.3), glow: shade(color, 0.8), height: halfWidth - Math.abs(across) };
    }
    return undefined;
  });
}

const mushrooms = animate(1, 20, 14, (x, y) => {
  for (const [root, stem, radius] of [
    [-2, 8, 5],
    [5.5, 4, 3.2],
    [-7.5, 2, 2.2],
  ]) {
    const rise = y + 7 - stem;
    if (rise > 0 && Math.hypot(x - root, rise * 1.25) < radius) {
      const color =
        hash(x - 0.5, y - 0.5) > 0.8 ? rgb(0xe0fff0) : mix(rgb(0x1f9c8a), rgb(0x5fe8b8), rise / radius + 0.2);
      return { color: shade(color, 0.4), glow: shade(color, 0.65), height: 1.5 };
    }
    if (rise <= 0 && y > -7 && Math.abs(x - root) < radius / 5 + 0.2) return { color: rgb(0xc8d8c8), height: 1 };
  }
  return undefined;
});

const halo = animate(1, 64, 64, (x, y) => ({
  color: rgb(0xffffff),
  alpha: Math.max(0, 1 - Math.hypot(x, y) / 32) ** 2.5,
}));

const sparkle = animate(6, 25, 25, (x, y, time) => {
  const isOnRay = x === 0 || y === 0 || (Math.abs(x) === Math.abs(y) && time > 0.2);
  const isInRing = Math.abs(Math.hypot(x, y) - 2 - time * 10) < 3 * (1 - time);
  return isOnRay && isInRing ? { color: BLACK, glow: ramp(FIRE, 1 - time * 0.5) } : undefined;
});

const dust = animate(6, 36, 12, (x, y, time) => {
  const puffs = [
    [4 + time * 11, -4 + time * 3, 3.4],
    [2 + time * 5, -5 + time * 6, 2.4],
  ];
  const isInside = puffs.some(
    ([centreX, centreY, radius]) => Math.hypot(Math.abs(x) - centreX, y - centreY) < radius * (1 - time * 0.75),
  );
  return isInside ? { color: rgb(0xd8cfe0), alpha: 0.8 - time * 0.4 } : undefined;
});

const explosion = animate(10, 48, 48, (x, y, time) => {
  const lumps = noise(x + 64, y + 64 - time * 8, 6, 192, 2);
  const radius = Math.hypot(x, y - time * 3) / ((9 + 13 * Math.sqrt(time)) * (0.75 + lumps * 0.3));
  if (radius > 1 || radius + lumps * 0.5 < time * 1.9 - 0.55) return undefined;
  const heat = 1.25 - radius * 0.6 - time * 1.1 + (lumps - 0.5) * 0.4;
  return heat > 0
    ? { color: BLACK, glow: ramp(FIRE, heat) }
    : { color: ramp([0x4a4258, 0x6f6488], lumps), height: lumps * 3 };
});

const door = animate(1, 26, 32, (x, y) => {
  const outside = Math.hypot(x, Math.max(0, y - 3)) - 9;
  if (outside > 4) return undefined;
  if (outside < 0)
    return { color: BLACK, glow: ramp([0x3f86c0, 0x7cc8f0, 0xc8f0ff], -outside / 9 + hash(x * 2, y * 2) * 0.2) };
  const isJoint = Math.floor(y > 3 ? Math.atan2(y - 3, x) * 10 : y + 16) % 5 === 0;
  return { color: rgb(isJoint ? 0x4a4258 : 0xa89ca8), height: isJoint ? 1 : 2 };
});

export const PROPS: Record<string, Picture[]> = {
  door,
  ...{ torch, coin, crate, mushrooms, halo, sparkle, dust, explosion },
  'blue-crystal': crystal([0x1c4fb8, 0x2a8ae8, 0x5fd0ff, 0xd0f8ff]),
  'pink-crystal': crystal([0x7a24a8, 0xc040d0, 0xff7ae0, 0xffe0f8]),
};
