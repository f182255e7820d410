import { draw, sketch } from './easel.ts';

const ATLAS = 'assets/art.atlas';
const INKS = { '#': 0x4a3028, o: 0xffb050, '*': 0xfff6d0, '+': 0x70d8ff };

/** Flagstones of 16 pixels, with every other row moved by half. */
const inStone = (x: number, y: number): [number, number] => [(x + (y < 16 ? 0 : 8)) % 16, y % 16];

export function drawSparks(): void {
  sketch(
    `${ATLAS}/lantern`,
    INKS,
    '...###... ...#.#... ..#####.. .#######. .#ooooo#. .#oo*oo#. .#o***o#. .#o***o#. .#oo*oo#. .#######.',
  );
  sketch(`${ATLAS}/spark_1`, INKS, '....... ...+... ...+... .++*++. ...+... ...+... .......');
  sketch(`${ATLAS}/spark_2`, INKS, '...+... .+.+.+. ...*... ++***++ ...*... .+.+.+. ...+...');
  draw(`${ATLAS}/floor`, 32, 32, (x, y) => {
    const shade = inStone(x, y).includes(0) ? 80 : 140 + ((x * 7 + y * y * 3 + x * y) % 5) * 4;
    return [shade, shade, shade + 10, 255];
  });
  draw(`${ATLAS}/floor_normal`, 32, 32, (x, y) => {
    const [right, down] = inStone(x, y).map((place) => (place === 1 ? -0.8 : place === 15 ? 0.8 : 0));
    return [...[right, -down, 1].map((part) => Math.round(127.5 + (127.5 * part) / Math.hypot(right, down, 1))), 255];
  });
}
