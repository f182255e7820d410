import { hash } from '../../assets/source/noise.ts';
import { rgb, shade } from '../../assets/source/picture.ts';
import { draw, drawHero, sketch } from './easel.ts';

const ATLAS = 'top-down/assets/art.atlas';

const stone = (color: number, light: number): number[] => [...shade(rgb(color), light), 255];

function flagstones(x: number, y: number, seed: number): number[] {
  const size = seed === 0 ? 16 : 8;
  if (x % size === 0 || y % size === 0) return stone(0x8c8498, 0.68);
  const edge = x % size === 1 || y % size === 1 ? 0.08 : 0;
  return stone(
    0x8c8498,
    0.88 + edge + hash(Math.floor(x / size), Math.floor(y / size), seed) * 0.1 + hash(x, y) * 0.05,
  );
}

function wallTop(x: number, y: number): number[] {
  return stone(0x3e3858, 0.9 + hash(x >> 1, y >> 1) * 0.15);
}

function wallFace(x: number, y: number): number[] {
  if (y < 4) return y === 3 ? stone(0xc8b0a8, 1) : wallTop(x, y);
  const along = (x + (y >> 2) * 4) % 16;
  const isMortar = y % 4 === 3 || along % 8 === 0;
  return stone(0xa87868, (isMortar ? 0.55 : 0.9 + hash(along >> 3, y >> 2) * 0.2) - y * 0.01);
}

export function drawTopDown(): void {
  drawHero(ATLAS);
  draw('top-down/assets/tiles', 64, 16, (x, y) =>
    [flagstones, flagstones, wallTop, wallFace][x >> 4](x % 16, y, x >> 4),
  );
  const slime = { '#': 0x1f4a44, g: 0x6cd07a, G: 0x3f9f64, w: 0xe8ffe0 };
  sketch(
    `${ATLAS}/slime_1`,
    slime,
    '....####.... ..##gggg##.. .#gwwggggg#. .#gwgggggg#. #ggg#gg#ggg# #ggg#gg#ggg# #GggggggggG# #GGGGGGGGGG# .##########.',
  );
  sketch(
    `${ATLAS}/slime_2`,
    slime,
    '............ ............ ...######... .##wwgggg##. #ggwggggggg# #ggg#gg#ggg# #Ggg#gg#ggG# #GGGGGGGGGG# ############',
  );
  const gold = { y: 0xffd166, Y: 0xe09a30, w: 0xfff6d0, o: 0xff8040, b: 0x5b3a3a };
  sketch(`${ATLAS}/key`, gold, '.wyy........ wY.Yy....... y...ywyyyyyy yY.YYYYYyYyY .YYY....Y.Y.');
  const bowl = 'YbbbbbY .bbbbb. ..bbb.. ..bbb.. .bbbbb.';
  sketch(`${ATLAS}/fire_1`, gold, `..o.... ..oo... .ooyo.. .oyyoo. .oywyo. .oywyo. ${bowl}`);
  sketch(`${ATLAS}/fire_2`, gold, `....o.. ...oo.. ..oyoo. .ooyyo. .oywyo. .oywwo. ${bowl}`);
  draw(`${ATLAS}/door`, 16, 16, (x, y) => {
    const arch = Math.hypot(x - 7.5, Math.min(0, y - 8));
    if (arch > 6.4) return arch > 8 ? undefined : 0xc8b0a8;
    if (Math.abs(x - 7.5) < 2 && y > 7 && y < 12) return Math.abs(x - 7.5) < 1 && y > 8 && y < 11 ? 0x2b1b34 : 0xffd166;
    return x % 4 === 1 || y === 5 || y === 13 ? 0x3a2638 : 0x3f7fa8;
  });
}
