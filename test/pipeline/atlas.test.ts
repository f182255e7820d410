import { createBareGame } from 'gloam';
import { PNG } from 'pngjs';
import { png } from '../support/files.ts';
import { fc, gloamError } from '../support/helpers.ts';
import { ase, aseprite } from '../support/sprite-files.ts';
import { createProject } from './project.ts';

const CLEAR = [0, 0, 0, 0];
const pixelOf = ({ data, width }, x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];

async function pack(images, atlas = {}) {
  const files = Object.entries(images).map(([name, bytes]) => [`assets/art/things.atlas/${name}`, bytes]);
  const project = createProject(Object.fromEntries(files), { atlas });
  const result = await project.build();
  const packed = await createBareGame({ assets: project.output }).assets.load('art/things.json');
  return {
    atlas: packed,
    files: Object.keys(result.files),
    page: (texture) => PNG.sync.read(project.read(texture.name)),
  };
}

test('every picture comes back whole, with its border and its gap, on pages of the allowed size', () => {
  const picture = fc.record({
    width: fc.integer({ min: 1, max: 14 }),
    height: fc.integer({ min: 1, max: 14 }),
    left: fc.nat(3),
    top: fc.nat(3),
    right: fc.nat(3),
  });
  const options = fc.record({
    trim: fc.boolean(),
    padding: fc.nat(3),
    extrude: fc.nat(2),
    maxSize: fc.integer({ min: 32, max: 70 }),
    powerOfTwo: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.array(picture, { minLength: 1, maxLength: 30, size: 'max' }),
    options,
    async (pictures, settings) => {
      const { trim, padding, extrude, maxSize, powerOfTwo } = settings;
      const colorOf = (i, x, y) => {
        const { width, left, top } = pictures[i];
        return x < left || y < top || x >= left + width ? CLEAR : [i, x * 10, y * 10, 1 + x];
      };
      const images = pictures.map(({ width, height, left, top, right }, i) => [
        `p${i}x.png`,
        png(left + width + right, top + height, (x, y) => colorOf(i, x, y)),
      ]);
      const { atlas, page } = await pack(Object.fromEntries(images), settings);
      const frames = pictures.map((_, i) => atlas.frame(`p${i}x`));
      frames.forEach(({ layout, surface, ...frame }, i) => {
        const { width, height, left, top, right } = pictures[i];
        const { packed, trimX, trimY } = layout;
        expect([frame.width, frame.height]).toEqual([left + width + right, top + height]);
        expect([trimX, trimY, packed.width, packed.height]).toEqual(
          trim ? [left, top, width, height] : [0, 0, frame.width, frame.height],
        );
        const pixels = page(surface.color);
        for (const side of [pixels.width, pixels.height])
          expect([side <= maxSize, !powerOfTwo || Number.isInteger(Math.log2(side))]).toEqual([true, true]);
        const [found, wanted] = [[], []];
        const inside = (value, length) => Math.min(Math.max(value, 0), length - 1);
        for (let y = -extrude; y < packed.height + extrude; y++) {
          for (let x = -extrude; x < packed.width + extrude; x++) {
            found.push(pixelOf(pixels, packed.x + x, packed.y + y));
            wanted.push(colorOf(i, trimX + inside(x, packed.width), trimY + inside(y, packed.height)));
          }
        }
        expect(found.join(' ')).toBe(wanted.join(' '));
        for (const {
          layout: { packed: other },
        } of frames.slice(0, i).filter((earlier) => earlier.surface === surface)) {
          const gap = Math.max(
            packed.x - other.x - other.width,
            other.x - packed.x - packed.width,
            packed.y - other.y - other.height,
            other.y - packed.y - packed.height,
          );
          expect(gap).toBeGreaterThanOrEqual(padding + 2 * extrude);
        }
      });
    },
  );
  return fc.assert(property, { numRuns: 25 });
});

test('what does not fit goes on further pages, each with maps in its own layout', async () => {
  const disc = (shade) => png(16, 16, (x, y) => (Math.hypot(x - 8, y - 8) < 6 ? [shade, 0, 0] : CLEAR));
  const { atlas, files, page } = await pack(
    {
      'a.png': disc(1),
      'a_normal.png': png(16, 16, (x, y) => [x, y, 255]),
      'b.png': disc(2),
      'b_emissive.png': png(16, 16, (x, y) => [y, x, 0]),
    },
    { maxSize: 16 },
  );
  expect([[...atlas.frames.keys()].sort(), files.length]).toEqual([['a', 'b'], 5]);
  const [a, b] = ['a', 'b'].map((name) => atlas.frame(name));
  expect([a.surface.emissive, b.surface.normal]).toEqual([undefined, undefined]);
  // The disc starts at (3, 3), so one pixel to the right of its corner is (4, 3).
  expect(pixelOf(page(a.surface.normal), a.layout.packed.x + 1, a.layout.packed.y)).toEqual([4, 3, 255, 255]);
  expect(pixelOf(page(b.surface.emissive), b.layout.packed.x + 1, b.layout.packed.y)).toEqual([3, 4, 0, 255]);
});

test('numbered names make animations in the order of their numbers, and equal pictures are stored once', async () => {
  const shade = (value) => png(4, 4, () => [value, 0, 0]);
  const { atlas } = await pack(
    {
      ...{ 'run_10.png': shade(1), 'run_2.png': shade(2), 'run_1.png': shade(1), 'run_1_normal.png': shade(9) },
      ...{
        'hero/jump/1.PNG': shade(2),
        'hero/jump/2.png': png(4, 4, () => CLEAR),
        'button_normal.png': shade(3),
        'notes.txt': 'x',
      },
    },
    { scale: 2 },
  );
  const namesIn = (name) => atlas.animation(name).frames.map((frame) => frame.name);
  expect([namesIn('run'), namesIn('hero/jump')]).toEqual([
    ['run_1', 'run_2', 'run_10'],
    ['hero/jump/1', 'hero/jump/2'],
  ]);
  const place = (name) => atlas.frame(name).layout.packed;
  expect(place('hero/jump/1')).toEqual(place('run_2'));
  expect(place('run_10')).not.toEqual(place('run_1'));
  expect([atlas.frame('button_normal').width, atlas.frame('hero/jump/2').width]).toEqual([2, 2]);
});

test('a TGA is read from the bottom up, plain or in runs', async () => {
  const header = (type, depth) => [0, 0, type, ...Array(9).fill(0), 2, 0, 2, 0, depth, 0];
  const { atlas, page } = await pack({
    'plain.tga': Buffer.from([...header(2, 24), 3, 2, 1, 3, 2, 1, 6, 5, 4, 9, 8, 7]),
    'runs.tga': Buffer.from([...header(10, 32), 0x81, 3, 2, 1, 99, 0x01, 6, 5, 4, 99, 9, 8, 7, 99]),
  });
  for (const [name, alpha] of [
    ['plain', 255],
    ['runs', 99],
  ]) {
    const { surface, layout } = atlas.frame(name);
    const at = (x, y) => pixelOf(page(surface.color), layout.packed.x + x, layout.packed.y + y);
    expect([at(0, 0), at(1, 0), at(1, 1)]).toEqual([
      [4, 5, 6, alpha],
      [7, 8, 9, alpha],
      [1, 2, 3, alpha],
    ]);
  }
});

test.each([
  [
    { 'a.png': png(4, 4), 'a_normal.png': png(4, 5) },
    {},
    'asset-invalid',
    'a_normal.png is 4 x 5, but it goes with a.png, which is 4 x 4',
  ],
  [{ 'a.png': png(31, 4) }, { maxSize: 32 }, 'limit-exceeded', '"a" takes 33 x 6 pixels'],
  [{ 'a.png': png(4, 4).subarray(0, 40) }, {}, 'asset-invalid', 'art/things.atlas: a.png: the image ends too soon'],
  [{ 'a.gif': 'GIF89a' }, {}, 'unsupported', 'a.gif: it is not a PNG or a TGA'],
  [{ 'a.txt': '' }, {}, 'asset-invalid', 'there are no images'],
  [{ 'a.png': png(4, 4) }, { pading: 1 }, 'invalid-argument', 'Did you mean "padding"?'],
  [{ 'a.png': png(4, 4) }, { extrude: -1 }, 'invalid-argument', 'extrude must be a whole number'],
])('fault %# is named', (images, options, code, message) =>
  expect(pack(images, options)).rejects.toEqual(gloamError(code, message)),
);

test('Aseprite files are packed when asked for, with their tags, events and slices', async () => {
  const red = [[[255, 0, 0, 255]]];
  const first = [ase.layer('a'), ase.tags(['hit', 0, 1, 1, 2]), ase.slice('tip', [0, 0, 0, 2, 1, 1, 0, 1, 1, 0, 1])];
  const hero = aseprite([first, [ase.cel(0, red, { x: 1 }), ase.text('event:cut')]], { milliseconds: [50, 70] });
  const { build, output } = createProject({
    'assets/all.atlas/hero.ase': hero,
    'assets/all.atlas/coin.png': png(1, 1),
  });
  const atlasWith = async (atlas) => (
    await build({ atlas }),
    createBareGame({ assets: output }).assets.load('all.json')
  );
  expect([...(await atlasWith({})).frames.keys()]).toEqual(['coin']);
  const atlas = await atlasWith({ aseprite: true });
  expect(atlas.animation('hero/hit').options).toMatchObject({
    ...{ durations: [0.05, 0.07], playback: 'once-backward', passes: 2, events: { 1: 'cut' } },
  });
  expect(atlas.animation('hero').frames[1].layout).toMatchObject({ trimX: 1, fullWidth: 2, packed: { width: 1 } });
  expect(atlas.frame('hero/tip').layout).toMatchObject({ pivot: [0, 0], borders: [1, 0, 0, 0] });
});
