import { Picture, rgb, type Texel } from './picture.ts';

const BODY = [
  '....hhhh....',
  '..hhHHHHhh..',
  '.hHHLLHHHHh.',
  'hHHLHHHHHHHh',
  'hHHHHdddddHh',
  'hHHHdffffffh',
  'hhHHdfefffe.',
  '.hHHdfefffe.',
  '..hhHdffff..',
  '...sSSSSSs..',
  '..ccsSSssc..',
  '..cCCCCCCc..',
  '..cCCCCCCc..',
  '..cbbbBbbc..',
  '..cCCCCCCc..',
  '.ccCCccCCcc.',
];
const LANTERN = ['.kk.', 'kkkk', 'kyyk', 'kwyk', 'kyyk', 'kkkk'];
const PALETTE: Record<string, number> = {
  ...{ h: 0x1f6f7a, H: 0x2fa3a0, L: 0x7fdcc4, d: 0x17404f, f: 0xf6cfa4, e: 0x241a2e },
  ...{ s: 0xa8283a, S: 0xe8503f, c: 0x1f5f72, C: 0x2b8a94, b: 0x5a3622, B: 0xf2c14e, k: 0x3d3040 },
};
const FLAME: Record<string, number> = { y: 0xffc860, w: 0xfff6d8 };

/** Each foot is how far it is ahead of its hip, and how far it is lifted. */
interface Stance {
  readonly bob: number;
  readonly feet: readonly (readonly [forward: number, lift: number])[];
  /** How far the scarf's end rises, and the phase of its flutter. */
  readonly wind: number;
  readonly flutter: number;
}

function drawHero({ bob, feet, wind, flutter }: Stance): Picture {
  const texels = new Map<string, Texel>();
  const put = (x: number, y: number, texel: Texel): void => void texels.set(`${Math.round(x)},${Math.round(y)}`, texel);
  const top = 3 + bob;

  for (let i = 0; i < 6; i++) {
    const y = top + 9 + i * (0.8 - wind) + Math.sin(flutter - i) * i * 0.2;
    for (const dy of [0, 1])
      put(8 - i * Math.min(1, 0.4 + wind), y + dy, { color: rgb(dy ? PALETTE.s : PALETTE.S), height: 1 });
  }
  feet.forEach(([forward, lift], leg) => {
    const hip = 10 + leg * 3;
    for (let step = 0; step <= 4; step++) {
      const [x, y] = [hip + (forward * step) / 4, top + 15 + ((23 - lift - top - 15) * step) / 4];
      const color = rgb(step >= 3 ? [0x6b4226, 0x96602f][leg] : [0x3a3558, 0x524a78][leg]);
      for (let dx = 0; dx < (step === 4 ? 3 : 2); dx++) put(x + dx, y, { color, height: 1 });
    }
  });
  BODY.forEach((line, y) =>
    [...line].forEach((key, x) => {
      const roundness = y < 9 ? 1 - ((x - 5.5) / 7) ** 2 - ((y - 4.5) / 6) ** 2 : 0.8 - ((x - 5.5) / 6) ** 2;
      if (key !== '.')
        put(6 + x, top + y, { color: rgb(PALETTE[key]), height: 2.5 * Math.sqrt(Math.max(0, roundness)) });
    }),
  );
  for (let x = 13; x <= 19; x++)
    put(x, top + (x < 16 ? 12 : 11), { color: rgb(x > 17 ? PALETTE.f : PALETTE.H), height: 2.2 });
  const swing = Math.round(Math.sin(flutter) * wind * 0.7);
  LANTERN.forEach((line, y) =>
    [...line].forEach((key, x) => {
      if (key !== '.')
        put(
          18 + x + swing,
          top + 12 + y,
          key in FLAME ? { color: [0, 0, 0], glow: rgb(FLAME[key]) } : { color: rgb(PALETTE[key]), height: 1 },
        );
    }),
  );
  return Picture.paint(24, 24, (x, y) => texels.get(`${x},${y}`));
}

export function heroAnimations(): Record<string, Picture[]> {
  const cycle = (count: number, stance: (angle: number) => Stance): Picture[] =>
    Array.from({ length: count }, (_, i) => drawHero(stance((2 * Math.PI * i) / count)));
  const stride = (angle: number): [number, number] => [Math.cos(angle) * 3.5, Math.max(0, -Math.sin(angle)) * 2.4];
  return {
    idle: cycle(6, (angle) => ({
      bob: angle >= Math.PI ? 1 : 0,
      feet: [
        [-1, 0],
        [0, 0],
      ],
      wind: 0.1,
      flutter: angle,
    })),
    run: cycle(8, (angle) => ({
      bob: Math.round(Math.cos(2 * angle) * 0.6),
      feet: [stride(angle + Math.PI), stride(angle)],
      wind: 0.8,
      flutter: angle,
    })),
    jump: cycle(2, (angle) => ({
      bob: -1,
      feet: [
        [-3, 0],
        [2, 3],
      ],
      wind: 0.3,
      flutter: angle,
    })),
    fall: cycle(2, (angle) => ({
      bob: -1,
      feet: [
        [-2, 2],
        [2, 0],
      ],
      wind: 1.6,
      flutter: angle,
    })),
  };
}
