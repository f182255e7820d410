// What stands in the graveyard, what flies through it, and the pictures of the menus.
import { hash } from '../noise.ts';
import { Picture, ramp, rgb } from '../picture.ts';
import { frames, Sketch, type Palette } from './sketch.ts';

const FIRE = [0xc8321e, 0xf2701e, 0xffb02e, 0xffe98a, 0xfffbe0];
const YARD: Palette = {
  ...{ d: 0x4c4a64, s: 0x7c7c94, S: 0xa8a8bc, m: 0x4c7850, w: 0x4a3438, W: 0x70504c },
  ...{ r: [FIRE[0]], o: [FIRE[1]], y: [FIRE[2]], Y: [FIRE[3]], c: [0x28a0d8], C: [0x8cf0ff] },
};

const brazier = frames(6, (_, angle) => {
  const sketch = new Sketch(YARD).stamp(
    2,
    13,
    'SSSSSSSSSS dssssssssd .ddssssdd. ....ds.... ....ds.... ...dssS... ..ddssSS..',
  );
  for (let y = 0; y < 11; y++) {
    const [half, lean] = [
      3.8 * Math.sin((Math.PI * (y + 3)) / (13.5 + Math.sin(2 * angle))),
      Math.sin(y / 2 - angle) * y * 0.14,
    ];
    for (let x = -4; x < 4; x++) {
      const heat = (1 - Math.abs(x + 0.5 - lean) / half) * (1.3 - y / 11);
      if (half > 0 && heat > 0) sketch.dot(7 + x, 12 - y, 'royY'[Math.min(3, Math.floor(heat * 4))]);
    }
  }
  return sketch.finish(14, 23, 6);
});

function tree(): Picture {
  const sketch = new Sketch(YARD);
  const grow = (x: number, y: number, angle: number, length: number, girth: number): void => {
    const [toX, toY] = [x + Math.sin(angle) * length, y - Math.cos(angle) * length];
    for (let i = 0; i < girth; i++)
      sketch.line(x + i - girth / 2, y, toX + i - girth / 2, toY, i < girth / 2 ? 'W' : 'w');
    for (const side of girth > 1 ? [-1, 1] : [])
      grow(toX, toY, angle + side * (0.35 + 0.4 * hash(girth, side, Math.round(x))), length * 0.74, girth - 1);
  };
  grow(22, 43, 0.05, 14, 4);
  return sketch.stamp(17, 42, '.WWWwww. WW.Ww.ww').finish(44, 47, 9);
}

const glowing = (
  count: number,
  side: number,
  heatAt: (distance: number, time: number, spoke: number) => number,
): Picture[] =>
  frames(count, (frame) =>
    Picture.paint(side, side, (x, y) => {
      const [dx, dy] = [x + 0.5 - side / 2, y + 0.5 - side / 2];
      const heat = heatAt((2 * Math.hypot(dx, dy)) / side, frame / count, hash(Math.floor(Math.atan2(dy, dx) * 2.5)));
      return heat > 0 ? { color: rgb(0), glow: ramp(FIRE, heat) } : undefined;
    }),
  );

const ICONS: Palette = {
  ...{ r: 0xb02c40, R: 0xf05860, o: 0xf2701e, y: 0xf2b83c, Y: 0xfff0b0, b: 0x6b4226, B: 0xa8743f },
  ...{ c: 0x3c88d0, C: 0x9ce4ff, s: 0x8a8ca0, S: 0xe4e4f0, g: 0x48a860 },
};
const icon = (rows: string): Picture[] => [new Sketch(ICONS).stamp(1, 1, rows).finish(11, 11)];

export const THINGS: Record<string, Picture[]> = {
  brazier,
  tree: [tree()],
  tomb: [
    new Sketch(YARD)
      .stamp(2, 1, '..SSSS.. .SSssss. SSssssss Sssddssd Ssddddsd Sssddssd Sssddssd Sssssssd mmsssssd mmmsmsmd')
      .finish(12, 14, 6),
  ],
  cross: [
    new Sketch(YARD)
      .stamp(2, 1, '...Ss... ...Sd... SSSSsSSs sdssdddd ...Sd... ...Sd... ...Sd... ...Sd... ..mSdm.. .mSssdm.')
      .finish(12, 14, 5),
  ],
  gem: [new Sketch(YARD).stamp(1, 1, '.C. CCc Ccc .c.').finish(5, 6)],
  bolt: glowing(1, 6, (distance) => (distance < 1 ? 1.5 - distance : 0)),
  puff: glowing(
    4,
    14,
    (distance, time, spoke) => (0.26 - time * 0.2 - Math.abs(distance - (0.3 + time) * (0.6 + spoke * 0.4))) * 4,
  ),
  flames: icon('....o.... o..oyo..o o..oyo..o yo.oYo.oy Yo.oYo.oY Yy.yYy.yY Yy.yYy.yY .y.yYy.y. ....y....'),
  hourglass: icon('BBBBBBBBB .C.....C. .CyyyyyC. ..CyyyC.. ...CyC... ..C.y.C.. .C.yyy.C. .CyyyyyC. BBBBBBBBB'),
  burst: icon('o...o...o .o.oyo.o. ..yyYyy.. .oyYYYyo. oyYYYYYyo .oyYYYyo. ..yyYyy.. .o.oyo.o. o...o...o'),
  sword: icon('.......SS ......SSs .....SSs. ....SSs.. y..SSs... .ySSs.... ..ys..... .b.y..... b...y....'),
  boot: icon('.SSSSS... .bBBBB... .bBBBB... .bBByB... .bBBBB... .bBBBBBB. .bBBBBBBB .bbbbbbbb .ss..ssss'),
  ring: icon('...rRr... ..rRSRr.. ...rRr... ..yYYYy.. .yY...Yy. .y.....y. .y.....y. .yy...yy. ..yyyyy..'),
  bell: icon('....y.... ...yYy... ..yYyyo.. ..yYyyo.. ..yYyyo.. .yYyyyyo. yyyyyyooo ...bbb... ....b....'),
  feather: icon('......CCC ....CCSCc ...CCSCc. ..CCSCcc. ..CSCcc.. .CSCcc... .CScc.... .S....... S........'),
  skull: icon('..SSSSS.. .SSSSSSS. SSSSSSSSs SggSSSggs SggSSSggs SSSSbSSSs .sSSSSSs. ..SbSbS.. ..s.s.s..'),
};
