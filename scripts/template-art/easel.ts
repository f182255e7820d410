import { mkdirSync, writeFileSync } from 'node:fs';
import { rgb } from '../../assets/source/picture.ts';
import { blankPixels, encodePng } from '../../cli/pipeline/pixels.ts';

/** Four channels, or an opaque colour as 0xRRGGBB. */
type Ink = readonly number[] | number;

/** Draws `template/PATH.png`. */
export function draw(
  path: string,
  width: number,
  height: number,
  inkAt: (x: number, y: number) => Ink | undefined,
): void {
  const pixels = blankPixels(width, height);
  for (let i = 0; i < width * height; i++) {
    const ink = inkAt(i % width, Math.floor(i / width)) ?? [];
    pixels.data.set(typeof ink === 'number' ? [...rgb(ink), 255] : ink, i * 4);
  }
  const file = new URL(`../../template/${path}.png`, import.meta.url);
  mkdirSync(new URL('.', file), { recursive: true });
  writeFileSync(file, encodePng(pixels));
}

/** Draws a picture from rows of marks, with spaces between the rows. A mark with no ink is left clear. */
export function sketch(path: string, inks: Readonly<Record<string, Ink>>, marks: string): void {
  const rows = marks.trim().split(/\s+/);
  draw(path, rows[0].length, rows.length, (x, y) => inks[rows[y][x]]);
}

/** The hooded traveller of the platformer and the top-down game, facing right. */
export function drawHero(atlas: string): void {
  const inks = { '#': 0x2b1b34, r: 0xe8554e, R: 0xb23a48, f: 0xffd9b0, y: 0xffd166, b: 0x5b3a3a };
  const body = `
    ...#####.... ..#rrrrr##.. .#rrrrrrrr#. #Rrrr#####r# #Rrr#fffff#. #Rrr#f#ff#f# #RRr#f#ff#f#
    .#RRr#ffff#. ..#yyyyyy#.. .#Ryrrrrrr#. .#Ryrrrrrr#. #RRRrrrrrr#. .#########..`;
  const legs = {
    stand_1: '...bb..bb... ...bbb.bbb..',
    run_1: '..bb....bbb. .bb.........',
    run_2: '....bbbb.... ....bbbbb...',
    run_3: '.bbb...bb... ........bbb.',
    run_4: '....bbbb.... ...bb.bbb...',
  };
  for (const [name, rows] of Object.entries(legs)) sketch(`${atlas}/${name}`, inks, `${body} ${rows}`);
  // A breath lowers the head by a pixel.
  sketch(`${atlas}/stand_2`, inks, `............ ${body.replace('.#Ryrrrrrr#.', '')} ${legs.stand_1}`);
}
