// The playground: a building site at the end of a fine day.
import type { Folder } from './folder.ts';
import { hash, noise, stoneAt, wrap } from './noise.ts';
import { mix, Picture, ramp, rgb, shade, type Painter, type Rgb, type Texel } from './picture.ts';

const INK = rgb(0x2b1d2e);
const STEEL = [0x2f3345, 0x474d63, 0x666e88, 0x929bb3, 0xd5dbe8];
const WOOD = [0x6b4130, 0x93603b, 0xb98450, 0xd9aa6b];
const YELLOW = [0x9c5f1c, 0xd9921f, 0xf5bd34, 0xffe07a];
const LEAVES = [0x2c5a43, 0x3d7a45, 0x5c9c48, 0x8dbf55];

const flat = (color: Rgb): Texel => ({ color });

/** How brightly a ball is lit from the upper left, at a point from its centre, in radii. */
const roundness = (x: number, y: number): number =>
  0.25 + 0.5 * Math.sqrt(Math.max(0, 1 - x * x - y * y)) - 0.3 * x - 0.35 * y;

/** Paints a disc. `inside` gets the point from the centre, in radii. */
function disc(radius: number, inside: (x: number, y: number, distance: number) => Rgb): Picture {
  return Picture.paint(2 * radius, 2 * radius, (px, py) => {
    const [x, y] = [(px + 0.5) / radius - 1, (py + 0.5) / radius - 1];
    const distance = Math.hypot(x, y);
    return distance > 1 ? undefined : flat(distance > 1 - 1 / radius ? INK : inside(x, y, distance));
  });
}

/** Paints a rectangle with a dark edge. */
function slab(width: number, height: number, inside: (x: number, y: number) => Rgb): Picture {
  return Picture.paint(width, height, (x, y) =>
    flat(x <= 0 || y <= 0 || x >= width - 1 || y >= height - 1 ? mix(INK, inside(x, y), 0.25) : inside(x, y)),
  );
}

function fromRows(rows: string, palette: Record<string, number>): Picture {
  const lines = rows.trim().split('\n');
  return Picture.paint(lines[0].length, lines.length, (x, y) => {
    const color = palette[lines[y]?.[x]];
    return color === undefined ? undefined : flat(rgb(color));
  });
}

const truck = fromRows(
  `
......................#############.................
.....................#wwwwwwwwwwwww#................
.....................#rr#########rrr#...............
.....................#r#gGGgggggg#rr#...............
.....................#r#GGghhhgggg#rr#..............
.....................#r#Gghhhhhhggg#r#..............
.....................#r#ggg#ss#ggggg#r#.............
.....................#r#ggg#ssggggGg#r#.............
.#####################r#ggbbbbggggggg#r###########..
#llllllllllllllllllll#r###############rlllllllllll#.
#yrrrrrrrrrrrrrrrrrrr#rrrrrrrrrrrrrr#rrrrrrrrrrrrYY#
#yrrrrrrrrrrrrrrrrrrr#rrmmrrrrrrrrrr#rrrrddrddrrrYY#
#wwwwwwwwwwwwwwwwwwww#wwwwwwwwwwwwww#wwwwwwwwwwwwww#
#rrrr###########rrrrr#rrrrrrrrrrrrrr###########rrrr#
#ddd#kkkkkkkkkkk#dddd#ddddddddddddd#kkkkkkkkkkk#ddd#
mmm#kkkkkkkkkkkkk#################kkkkkkkkkkkkkk#mmm
mmm#kkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk#mmm
....############################################....`,
  {
    ...{ '#': 0x2b1d2e, r: 0xdb4440, l: 0xff7b62, d: 0x9c2b3a, w: 0xfff0d6, k: 0x3a3044, m: 0xb9c0d0 },
    ...{ g: 0x8fd0e0, G: 0xdcf6fa, h: 0xf5bd34, s: 0xf0b48a, b: 0x3c62a8, y: 0xffa030, Y: 0xfff6b0 },
  },
);

const wheel = disc(8, (x, y, distance) => {
  const angle = Math.atan2(y, x);
  if (distance > 0.55) return rgb(distance > 0.72 && Math.cos(angle * 8) > 0 ? 0x524a5e : 0x39323f);
  return rgb(distance < 0.18 ? STEEL[1] : Math.cos(angle * 3) > 0.6 ? STEEL[2] : STEEL[4]);
});

const grain = (x: number, y: number): number => 0.45 + 0.35 * noise(x, y * 5, 8, 640) + (y === 1 ? 0.3 : 0);

const crate = slab(16, 16, (x, y) => {
  const edge = Math.min(x, y, 15 - x, 15 - y);
  if (edge <= 2) return ramp(WOOD, x === y && edge === 2 ? 0 : y < 3 || x < 3 ? 0.9 : 0.6);
  return ramp(WOOD, Math.abs(x + y - 15) <= 1 ? 0.7 : x % 4 === 3 ? 0.1 : 0.35);
});

const girder: Painter = (x, y) => {
  const [u, v] = [wrap(x, 12), wrap(y, 12)];
  if (v < 2 || v > 9) return flat(ramp(YELLOW, v === 0 ? 0.9 : v === 11 ? 0.1 : 0.6));
  return Math.abs(Math.abs(u - 5.5) * 1.4 - (v - 1.5)) < 1.1 ? flat(ramp(YELLOW, 0.3)) : undefined;
};

const tree: Painter = (x, y) => {
  const clumps = [
    [24, 16, 14],
    [13, 28, 11],
    [35, 27, 12],
    [24, 32, 12],
  ].filter(([cx, cy, radius]) => Math.hypot(x - cx, y - cy) < radius - 2.5 * noise(x, y, 3, 48));
  const [cx, cy, radius] = clumps.at(-1) ?? [];
  if (radius)
    return flat(ramp(LEAVES, roundness((x - cx) / radius, (y - cy) / radius) + 0.3 * noise(x, y, 2, 48) - 0.2));
  return y > 30 && Math.abs(x - 23.5) < 2 + Math.max(0, y - 58) / 2 ? flat(ramp(WOOD, x < 23 ? 0.3 : 0)) : undefined;
};

const cloud: Painter = (x, y) => {
  const puffs = [
    [16, 22, 9],
    [32, 17, 13],
    [50, 15, 14],
    [66, 20, 10],
    [79, 23, 7],
  ];
  if (y > 25 || !puffs.some(([cx, cy, radius]) => Math.hypot((x - cx) * 0.8, y - cy) < radius)) return undefined;
  return flat(rgb(y + 5 * noise(x, y, 8, 96) > 22 ? 0xfbd3bd : 0xfff4e4));
};

const sign = (mark: (x: number, y: number) => boolean): Picture =>
  Picture.paint(18, 24, (x, y) => {
    if (y >= 12) return x === 8 || x === 9 ? flat(ramp(WOOD, x === 8 ? 0.3 : 0)) : undefined;
    return flat(x <= 0 || x >= 17 || y <= 0 || y === 11 || mark(x, y) ? INK : ramp(YELLOW, 0.6));
  });

const dirt: Painter = (x, y) => {
  const { id, inset } = stoneAt(x, y, 16, 16, 128);
  if (id > 0.8 && inset > 3.5) return flat(rgb(inset > 4.6 ? 0x9a7c6c : 0x54352f));
  return flat(
    ramp([0x643d32, 0x714634, 0x7d5038], noise(x, y * 4, 32, 128) + 0.25 * hash(wrap(x, 128), wrap(y, 128)) - 0.1),
  );
};

/** Its blades stand in the top 3 rows, above the ground. */
const turf: Painter = (x, y) => {
  const u = wrap(x, 64);
  const bottom = 8 + 4 * noise(u, 0, 4, 64);
  if (y < 3 - 3.4 * hash(u) ** 3 || y > bottom + 2) return undefined;
  return y > bottom ? { color: INK, alpha: 0.35 } : flat(ramp(LEAVES, 1.15 - (y - 2) / 8 + 0.2 * hash(u, y) - 0.1));
};

/** A skyline that repeats every 512 px, and fades into haze toward its foot. */
function range(color: number, haze: number, skyline: (x: number) => number): Picture {
  return Picture.paint(512, 256, (x, y) =>
    y < skyline(x) ? undefined : flat(mix(rgb(color), rgb(haze), Math.floor((y - 20) / 10) / 12)),
  );
}

const peaks = (x: number): number =>
  4 + 70 * Math.abs(2 * noise(x, 0, 64, 512, 3) - 1) + 14 * noise(x, 0, 16, 512) + 3 * noise(x, 0, 4, 512);
const woods = (x: number): number =>
  10 + 50 * noise(x, 0, 128, 512, 7) - (1 - Math.abs(wrap(x, 8) - 4) / 4) * 11 * hash(wrap(x, 512) >> 3);

const SKY = [0x4f8fd0, 0x74abdc, 0xa9cbe0, 0xf0dcc4, 0xffd0a0].map(rgb);
const sky: Painter = (_, y) => {
  const at = Math.min(0.999, Math.max(0, y / 128)) * (SKY.length - 1);
  return flat(mix(SKY[Math.floor(at)], SKY[Math.floor(at) + 1], at % 1));
};

const water: Painter = (x, y) => {
  const crest = 2 + 1.5 * Math.sin((x * Math.PI) / 16);
  if (y < crest) return undefined;
  return { color: y < crest + 1.5 ? rgb(0xe4f6f4) : mix(rgb(0x58b4d0), rgb(0x24508c), y / 70), alpha: 0.85 };
};

export function addPlayground(folder: Folder): void {
  const things = {
    truck,
    wheel,
    crate,
    plank: slab(20, 5, (x, y) => (y === 2 && (x === 2 || x === 17) ? INK : ramp(WOOD, grain(x, y)))),
    seesaw: slab(100, 5, (x, y) => (Math.abs(x - 49.5) > 38 ? rgb(0xdb4440) : ramp(WOOD, grain(x, y)))),
    post: slab(6, 26, (x, y) => (y === 4 || y === 6 ? rgb(0xe8d8b0) : ramp(WOOD, 0.7 - x / 8))),
    rope: Picture.paint(4, 2, (x, y) => flat(rgb((x + y) % 2 ? 0xe8d8b0 : 0xa88858))),
    stand: Picture.paint(16, 12, (x, y) =>
      Math.abs(x - 7.5) < 2 + y / 2 ? flat(ramp(STEEL, x < 8 ? 0.6 : 0.3)) : undefined,
    ),
    ball: disc(9, (x, y, distance) => {
      const slice = Math.floor(((Math.atan2(y, x) + Math.PI) / Math.PI) * 3) % 6;
      return rgb(distance < 0.2 || slice % 2 ? 0xfff4e4 : [0xdb4440, 0x3c8ad8, 0xf5bd34][slice / 2]);
    }),
    wrecker: disc(16, (x, y) => ramp(STEEL, roundness(x, y) ** 2 * 0.95)),
    link: Picture.paint(6, 16, (x, y) => {
      if (y > 9) return x === 2 || x === 3 ? flat(ramp(STEEL, x === 2 ? 0.6 : 0.2)) : undefined;
      const distance = Math.hypot(x - 2.5, Math.max(0, Math.abs(y - 4.5) - 2));
      return distance > 1 && distance < 3 ? flat(ramp(STEEL, x < 3 ? 0.6 : 0.3)) : undefined;
    }),
    winch: slab(22, 18, (x, y) =>
      y > 11 ? ((x + y) % 6 < 3 ? INK : ramp(YELLOW, 0.6)) : ramp(STEEL, y < 3 ? 0.7 : 0.4),
    ),
    button: slab(26, 5, (x, y) => shade(rgb(0xff5040), y === 1 ? 1.2 : 0.9)),
    arrow: sign((x, y) => (x > 3 && x < 11 && (y === 5 || y === 6)) || (x > 9 && Math.abs(y - 5.5) < 14 - x)),
    warning: sign((x, y) => (x === 8 || x === 9) && y > 1 && y < 10 && y !== 7),
    girder: Picture.paint(12, 12, girder),
    tree: Picture.paint(48, 64, tree),
    cloud: Picture.paint(90, 26, cloud),
    sun: Picture.paint(72, 72, (x, y) => {
      const distance = Math.hypot(x - 35.5, y - 35.5);
      return distance > 36
        ? undefined
        : { color: rgb(0xfff8dc), alpha: distance < 17 ? 1 : distance < 26 ? 0.3 : 0.12 };
    }),
  };
  folder.addAtlas('things', Object.fromEntries(Object.entries(things).map(([name, picture]) => [name, [picture]])));
  const backdrops = {
    dirt: Picture.paint(128, 128, dirt),
    turf: Picture.paint(64, 16, turf),
    sky: Picture.paint(1, 128, sky),
    water: Picture.paint(32, 128, water),
    peaks: range(0x8f9cc8, 0xe6d0c4, peaks),
    woods: range(0x5f9088, 0x9fbba4, woods),
  };
  for (const [name, picture] of Object.entries(backdrops)) folder.addPicture(name, picture, ['color']);
}
