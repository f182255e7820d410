// Draws the pictures of the game that `gloam new` makes.
import { writeFileSync } from 'node:fs';
import { blankPixels, encodePng } from '../cli/pipeline/pixels.ts';

type Rgba = readonly number[];

function draw(name: string, width: number, height: number, colorAt: (x: number, y: number) => Rgba | undefined): void {
  const pixels = blankPixels(width, height);
  for (let i = 0; i < width * height; i++) pixels.data.set(colorAt(i % width, Math.floor(i / width)) ?? [], i * 4);
  writeFileSync(new URL(`../template/assets/art.atlas/${name}.png`, import.meta.url), encodePng(pixels));
}

const INKS: Record<string, Rgba> = {
  '#': [74, 48, 40, 255],
  o: [255, 176, 80, 255],
  '*': [255, 246, 208, 255],
  '+': [112, 216, 255, 255],
};

function sketch(name: string, rows: string[]): void {
  draw(name, rows[0].length, rows.length, (x, y) => INKS[rows[y][x]]);
}

sketch(
  'lantern',
  '...###... ...#.#... ..#####.. .#######. .#ooooo#. .#oo*oo#. .#o***o#. .#o***o#. .#oo*oo#. .#######.'.split(' '),
);
sketch('spark_1', '....... ...+... ...+... .++*++. ...+... ...+... .......'.split(' '));
sketch('spark_2', '...+... .+.+.+. ...*... ++***++ ...*... .+.+.+. ...+...'.split(' '));

/** Flagstones of 16 pixels, with every other row moved by half. */
const inStone = (x: number, y: number): [number, number] => [(x + (y < 16 ? 0 : 8)) % 16, y % 16];
draw('floor', 32, 32, (x, y) => {
  const shade = inStone(x, y).includes(0) ? 80 : 140 + ((x * 7 + y * y * 3 + x * y) % 5) * 4;
  return [shade, shade, shade + 10, 255];
});
draw('floor_normal', 32, 32, (x, y) => {
  const [right, down] = inStone(x, y).map((place) => (place === 1 ? -0.8 : place === 15 ? 0.8 : 0));
  return [...[right, -down, 1].map((part) => Math.round(127.5 + (127.5 * part) / Math.hypot(right, down, 1))), 255];
});
