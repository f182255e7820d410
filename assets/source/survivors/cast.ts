// The lamplighter, and what rises against her.
import type { Picture } from '../picture.ts';
import { frames, Sketch, type Palette } from './sketch.ts';

const HERO: Palette = {
  ...{ h: 0x3b2f5c, H: 0x5d4b8f, g: 0xf2c14e, f: 0xf6cfa4, e: 0x241a2e, o: 0xe8792e },
  ...{ c: 0x9c2438, C: 0xdc4048, b: 0x5a3622, w: 0xb08448, k: 0x4a4258, y: [0xffb848], Y: [0xfff6d8] },
};

/** The staff leans forward by an angle, and each foot is so far ahead of its hip. */
function hero(bob: number, stride: number, lean: number, flare = false): Picture {
  const sketch = new Sketch(HERO);
  for (const side of [-1, 1]) {
    const [x, lift] = [15 + side * (1.5 + stride * 2.5), side * stride < -0.5 ? 1 : 0];
    sketch.line(15 + side, 22, x, 25 - lift, 'h').stamp(x - 0.4, 25 - lift, 'bb');
  }
  sketch.stamp(
    9,
    7 + bob,
    `....hH.......
     ....hHH......
     ...hHHHH.....
     ...hHHHHH....
     ...gggggg....
     hhHHHHHHHHHHh
     .hhooffffhhh.
     ..ooofeffe...
     ..oo.fffff...
     ..occCCCg....
     ..ccCCCCCC...
     ..ccCCCCCC...
     .cccCbbgbb...
     .ccCCCCCCC...
     cccCCcCCcC...`,
  );
  sketch.line(8 - Math.abs(stride) * 2, 21 + bob - Math.abs(stride) * 2, 10, 20 + bob, 'c');
  const [handX, handY] = [21 + lean, 18 + bob];
  const along = (length: number): [number, number] => [
    handX + Math.sin(lean) * length,
    handY - Math.cos(lean) * length,
  ];
  const [tipX, tipY] = along(7);
  sketch
    .line(...along(-6), tipX, tipY, 'w')
    .line(18, 18 + bob, handX, handY, 'C')
    .dot(handX, handY, 'f');
  sketch.stamp(tipX - 2, tipY - 4, flare ? '.yYy. yYYYy YYYYY yYYYy .yYy.' : '..k.. .kkk. .yYy. .yYy. .kkk.');
  return sketch.finish(32, 29, 7);
}

const GHOUL: Palette = { g: 0x4f7a5a, G: 0x86b47c, L: 0xb4d49c, r: 0x3c3458, R: 0x5c5080, e: [0xff5a3c], m: 0x241a2e };

const ghoul = frames(4, (frame) => {
  const bob = frame % 2;
  return new Sketch(GHOUL)
    .stamp(4, 11, ['g...G g...G', '.g.G. .gGG.', 'G...g G...g', '.G.g. .Ggg.'][frame])
    .stamp(3, 1 + bob, '..GLLG. .GLGGGG .gGeGGe .gGGGGG ..gGmm. .rRRR.. rrRRRR. rrRRRr. .rRrRr.')
    .stamp(7, 7 + (frame >> 1), 'GGGL')
    .stamp(4, 10, 'rrRrr')
    .finish(13, 16, 5);
});

const BONES: Palette = { b: 0x9a94a8, B: 0xe4dcd0, e: [0x58e0ff], m: 0x241a2e, s: 0x7c8498 };

const skeleton = frames(4, (frame) => {
  const bob = frame % 2;
  return new Sketch(BONES)
    .stamp(4, 11, ['b..B. b...B b...B', '.bB.. .b.B. .bBB.', 'B..b. B...b B...b', '.Bb.. .B.b. .Bbb.'][frame])
    .stamp(3, 1 + bob, '.bBBBB. bBBBBBB bBmeBme bBBBBmB .bBBBB. ..BmBm. bbBBBb. b.bmb.B ..BBB.. ..bB...')
    .line(10, 8 + bob, 11, 3 + bob, 's')
    .finish(13, 17, 5);
});

const BAT: Palette = { w: 0x5a3478, W: 0x8a52a8, b: 0x3a2450, e: [0xffe45c] };

const bat = frames(4, (frame) => {
  const sketch = new Sketch(BAT);
  const tip = [1, 4, 8, 5][frame];
  for (const side of [-1, 1]) {
    for (const drop of [2, 1, 0])
      sketch.line(8 + side, 5 + drop / 2, 8 + side * (7 - drop), tip + drop, drop ? 'w' : 'W');
  }
  return sketch.stamp(6, 2 + (frame < 2 ? 1 : 0), 'b...b bbbbb bebeb bbbbb .bbb.').finish(17, 19, 3);
});

const BRUTE: Palette = {
  ...{ d: 0x5c2c48, s: 0x94445c, S: 0xc47478, h: 0xe4dcc0, e: [0xffd23c], m: 0x241a2e },
  ...{ l: 0x3c3040, i: 0x8a8ca0, v: [0xff6a28] },
};

const brute = frames(4, (frame, angle) => {
  const [bob, swing] = [frame % 2, Math.round(Math.cos(angle) * 1.5)];
  return new Sketch(BRUTE)
    .stamp(8 + swing, 21, 'ddd ddd ddd lll llll')
    .stamp(15 - swing, 21, 'sss sss sss lll llll')
    .stamp(
      5,
      1 + bob,
      `....h..........h..
       ...hh..........hh.
       ...hh..sSSSS...hh.
       ....hhsSSSSSSShh..
       ..ddddsSmmSSSmms..
       .dssssdSSeeSSees..
       dsSSSsdsSSSSSSSsd.
       dsSSSsdsShmmmmhsd.
       dsSSssddsSmmmmSdd.
       dssssSSddssssssds.
       .dssSSSSSddddddSs.
       .dssSSSvSSSSSSSSs.
       .ddsSSSvvSSSSSSss.
       ..dssSSSvSSSSSSs..
       ..dssSSvSSSSSSss..
       ..ddsssSSSSSSsss..
       ..lllllllliilllll.
       ..lllllllliillll..
       ...lll.lllll.lll..
       ...ll...lll...ll..`,
    )
    .stamp(2, 9 + bob + swing, '.dss dsSs dsSs dss. iii. iii. sSSs sSSs .ss.')
    .stamp(22, 9 + bob - swing, 'ss.. sSs. sSs. .sss .iii .iii sSSs sSSs .ss.')
    .finish(28, 29, 11);
});

const KEEPER: Palette = { h: 0x2c5468, H: 0x4c88a0, d: 0x101824, e: 0x9cf4ff, b: 0xb4ccd4, B: 0xecf8f8, g: 0xf2c14e };

const keeper = new Sketch(KEEPER)
  .stamp(
    1,
    1,
    `......hHHH......
     ....hhHHHHHH....
     ...hhHHHHHHHH...
     ..hhHHddddHHHh..
     ..hHHddddddHHh..
     .hhHddddddddHhh.
     .hhHdeeddeedHhh.
     .hhHddddddddHhh.
     .hhHdbbBBbbdHhh.
     .hhHbBBddBBbHhh.
     ..hHbBBBBBBbHh..
     .hhhHbBBBBbHhhh.
     hhHHHbBBBBbHHHhh
     hHHHHgbBBbgHHHHh
     hHHHHHgbbgHHHHHh
     hHHHHHHggHHHHHHh`,
  )
  .finish(18, 18);

export const CAST: Record<string, Picture[]> = {
  idle: frames(6, (frame) => hero(frame < 3 ? 0 : 1, 0, 0.1)),
  run: frames(6, (frame, angle) => hero(frame % 3 === 0 ? 1 : 0, Math.cos(angle), 0.3)),
  attack: frames(4, (frame) =>
    hero(frame === 1 ? 1 : 0, [-0.6, 1, 0.6, 0][frame], [-0.5, 1, 0.8, 0.4][frame], frame === 1),
  ),
  ghoul,
  skeleton,
  bat,
  brute,
  keeper: [keeper],
};
