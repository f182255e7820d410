import { hash, noise } from '../noise.ts';
import { Picture, ramp, rgb, shade, type Texel } from '../picture.ts';

const BARK = [0x4a3024, 0x634230, 0x7d563a];
const GREEN = [0x24503c, 0x2f6a42, 0x43874a, 0x62a552, 0x8cc45e];

/** `paint` gets a pixel's place from the middle of the bottom edge, with y up. */
function standing(width: number, height: number, paint: (x: number, y: number) => Texel | undefined): Picture[] {
  return [Picture.paint(width, height, (x, y) => paint(x + 0.5 - width / 2, height - y - 0.5))];
}

function trunk(x: number, y: number, top: number, width: number): Texel | undefined {
  const half = width + Math.max(0, 3 - y) * 0.6;
  return y < top && Math.abs(x) < half ? { color: ramp(BARK, 0.5 - x / half / 2.5), height: 1 } : undefined;
}

/** Round clumps of leaves, each lit from above, within an ellipse. */
function crown(
  leaves: readonly number[],
  seed: number,
  middle: number,
  halfWidth: number,
  halfHeight: number,
): (x: number, y: number) => Texel | undefined {
  const clumps = Array.from({ length: 22 }, (_, i) => {
    const [angle, reach] = [i * 2.4 + seed, Math.sqrt((i + 0.5) / 22)];
    const radius = halfWidth * (0.3 + 0.1 * hash(i, seed));
    return {
      x: Math.cos(angle) * reach * (halfWidth - radius),
      y: middle + Math.sin(angle) * reach * (halfHeight - radius),
      radius,
      front: (1 - reach) * 7,
    };
  });
  return (x, y) => {
    const ragged = noise(x + 64, y, 2, 256, seed) * 2.4 - 1.2;
    const heights = clumps.map(
      (one) => Math.sqrt((one.radius + ragged) ** 2 - (x - one.x) ** 2 - (y - one.y) ** 2) + one.front || 0,
    );
    const height = Math.max(...heights);
    const clump = clumps[heights.indexOf(height)];
    const light = 0.45 + ((y - clump.y) / clump.radius) * 0.3 + ((y - middle) / halfHeight) * 0.2 + ragged * 0.1;
    return height > 0 ? { color: ramp(leaves, light), height: height * 0.5 } : undefined;
  };
}

function tree(leaves: readonly number[], seed: number): Picture[] {
  const top = crown(leaves, seed, 42, 26, 27);
  return standing(54, 72, (x, y) => top(x, y) ?? trunk(x, y, 30, 2.6));
}

const pine = standing(40, 84, (x, y) => {
  for (let tier = 4; tier >= 0; tier--) {
    const up = (y - 10 - tier * 13 + Math.abs(x) * 0.12 + hash(Math.floor(x), tier) * 2.5) / 22;
    const half = (19 - tier * 2.8) * (1 - up);
    if (up > 0 && Math.abs(x) < half)
      return {
        color: ramp([0x173c38, 0x1f5242, 0x2c6a4a, 0x438656], 0.85 - up * 1.1 - x / 50),
        height: (half - Math.abs(x)) * 0.4,
      };
  }
  return trunk(x, y, 14, 2);
});

function flowers(petal: number, seed: number): Picture[] {
  return standing(12, 9, (x, y) => {
    for (const stem of [-4, -1, 2, 4]) {
      const top = 3 + hash(stem, seed) * 4;
      if (Math.abs(x - stem - 0.5) + Math.abs(y - top) < 1.5) return { color: rgb(petal) };
      if (Math.floor(x) === stem && y < top) return { color: rgb(GREEN[2]) };
    }
    return undefined;
  });
}

/** Hat or hair, skin, coat and legs. The last row pair changes as they walk. */
const FIGURE = [
  '...hhhh...',
  '..hhhhhh..',
  '..hhhhhhh.',
  '..hsssss..',
  '..hsesse..',
  '...sssss..',
  '...cccc...',
  '..cccccc..',
  '..dccccd..',
  '..dccccd..',
  '..sbbbbs..',
  '..cccccc..',
  '..cccccc..',
  '..dddddd..',
];
const STRIDES = [
  ['...l..l...', '..l....l..', '..b....bb.'],
  ['...l.l....', '...l.l....', '...bbbb...'],
];

function person(hair: number, skin: number, coat: number): Picture[] {
  const colors = {
    h: rgb(hair),
    s: rgb(skin),
    e: rgb(0x2a2030),
    c: rgb(coat),
    d: shade(rgb(coat), 0.7),
    b: rgb(0x4a3024),
    l: rgb(0x3a3450),
  };
  return STRIDES.flatMap((legs) =>
    standing(10, 21, (x, y) => {
      const color =
        colors[[...FIGURE, ...legs][Math.floor(((21 - y) * 17) / 21)]?.[Math.floor(x + 5)] as keyof typeof colors];
      return color && { color, height: 1 };
    }),
  );
}

const bush = crown(GREEN, 9, 6, 11, 9);

export const VILLAGE_SPRITES = {
  oak: tree(GREEN, 1),
  maple: tree([0x7a3428, 0xa84a28, 0xd4702c, 0xec9a38, 0xf8c454], 2),
  cherry: tree([0x8a4670, 0xb85e88, 0xdc84a4, 0xf0aabc, 0xfcd4d8], 3),
  pine,
  bush: standing(24, 16, bush),
  poppies: flowers(0xe8504a, 1),
  daisies: flowers(0xfaf0d0, 2),
  reeds: flowers(0x8cc45e, 3),
  post: standing(4, 30, (x, y) => trunk(x, y + 1, 31, 1)),
  maypole: standing(10, 76, (x, y) => {
    if (Math.hypot(x, y - 72) < 3.5) return { color: rgb(0xffd84a), glow: rgb(0x806010) };
    return Math.abs(x) < (y < 4 ? 5 : 1.6) && y < 70
      ? { color: rgb(Math.floor((y + x) / 4) % 2 ? 0xf4ead8 : 0xd04040) }
      : undefined;
  }),
  lamp: standing(6, 8, (x, y) =>
    y > 6 || y < 1
      ? Math.abs(x) < (y > 7 ? 1 : 3)
        ? { color: rgb(0x40302a) }
        : undefined
      : Math.abs(x) < 2
        ? { color: rgb(0x908c80), glow: rgb(0xffffff) }
        : undefined,
  ),
  paper: standing(5, 5, (x, y) =>
    Math.hypot(x, y - 2.5) < 2.5
      ? { color: rgb(0x909090), glow: rgb(Math.abs(x) < 1.2 ? 0xe0e0e0 : 0x808080) }
      : undefined,
  ),
  puff: standing(16, 16, (x, y) => ({ color: rgb(0xe8e4f0), alpha: Math.max(0, 1 - Math.hypot(x, y - 8) / 8) })),
  persona: person(0x5a3420, 0xf2c49c, 0xd04848),
  personb: person(0xe8c058, 0xf6d0b0, 0x4878d0),
  personc: person(0x241c24, 0xa87048, 0xe8b840),
  persond: person(0xb8502c, 0xf2c49c, 0x48a878),
  persone: person(0xd8d8e0, 0xd8a078, 0x9058b8),
  personf: person(0x30242c, 0x7c4c30, 0xf0e8d8),
};
