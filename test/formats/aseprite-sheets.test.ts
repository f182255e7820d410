// Aseprite's exporter writes each tag with its own sprite's frame numbers, whatever it has put in the sheet.
import { gameWith, png } from '../support/files.ts';
import { fc, gloamError } from '../support/helpers.ts';

const SHEET = png(8, 8);
const usual = (stem, ...numbers) => numbers.map((number) => `${stem} ${number}.aseprite`);

/** Each tag is "name from to". Gives the places in the sheet of each tag's frames. */
async function open(names, tags, meta = {}) {
  const frameTags = tags.map((tag) => tag.split(' ')).map(([name, from, to]) => ({ name, from: +from, to: +to }));
  const frames = names.map((filename, i) => ({ filename, frame: { x: 0, y: 0, w: 8, h: 8 }, duration: 10 * (i + 1) }));
  const { world, assets } = gameWith({ 's.json': { frames, meta: { frameTags, ...meta } }, 's.png': SHEET });
  const warnings = [];
  world.warn = ({ message }) => warnings.push(message);
  const atlas = await assets.load('s.json');
  const placesOf = (name) => atlas.animation(name).durations.map((seconds) => Math.round(seconds * 100) - 1);
  return { atlas, placesOf, warnings };
}

test.each([
  [
    'several sprites',
    [...usual('a', 0, 1), ...usual('b', 0, 1)],
    ['walk 0 1', 'fly 0 1'],
    { walk: [0, 1], fly: [2, 3] },
  ],
  [
    'sprites that share a tag',
    [...usual('a', 0, 1), ...usual('b', 0, 1, 2)],
    ['idle 0 1', 'idle 0 0', 'die 1 2'],
    { idle: [0, 1], 'a/idle': [0, 1], 'b/idle': [2], die: [3, 4] },
  ],
  [
    'sprites with no tags among them',
    ['tree2.aseprite', ...usual('a', 0, 1), ...usual('b', 0, 1, 2), ...usual('c', 0, 1)],
    ['spin 0 2'],
    { spin: [3, 4, 5] },
  ],
  [
    'tags that name their sprite',
    [...usual('a', 0, 1), ...usual('b', 0, 1), ...usual('c', 0, 1)],
    ['b_go 0 1'],
    { b_go: [2, 3] },
  ],
  ['several sprites, named otherwise', ['a_0', 'a_1', 'b_0', 'b_1'], ['walk 0 1', 'fly 0 1'], { fly: [2, 3] }],
  ['an empty frame left out', usual('a', 0, 2, 3, 4), ['blink 0 2', 'run 3 4'], { blink: [0, 1], run: [2, 3] }],
  ['an empty first frame left out', usual('a', 1, 2, 3), ['in 0 1', 'out 2 3'], { in: [0], out: [1, 2] }],
  ['frames counted from 1', usual('a', 1, 2, 3), ['in 0 0', 'out 1 2'], { in: [0], out: [1, 2] }],
  ['an empty frame left out, named otherwise', ['f0', 'f2', 'f3'], ['run 2 3'], { run: [1, 2] }],
  ['keys that a tool has sorted', usual('a', 0, 10, 2), ['run 2 10'], { run: [2, 1] }],
  ['one tag alone', usual('a #walk', 0, 1), ['idle 0 1', 'walk 2 3'], { walk: [0, 1] }],
  ['split tags', [...usual('a #in', 0, 1), 'a #out.aseprite'], ['in 1 2', 'out 5 5'], { in: [0, 1], out: [2] }],
  ['split tags, named otherwise', ['in_0', 'in_1', 'out_0'], ['in 1 2', 'out 5 5'], { in: [0, 1], out: [2] }],
  [
    'split tags of several sprites',
    [...usual('a #go', 0, 1), ...usual('b #go', 0, 1)],
    ['go 0 1', 'go 3 4'],
    { 'a/go': [0, 1], 'b/go': [2, 3] },
  ],
  [
    'split layers',
    [...usual('a (body)', 0, 1), ...usual('a (hat)', 0, 1)],
    ['go 1 1'],
    { go: [1], 'body/go': [1], 'hat/go': [3] },
  ],
  ['frames named by inner tags', ['in_0', 'in_1', 'out_0'], ['both 0 2', 'in 0 1', 'out 2 2'], { both: [0, 1, 2] }],
  ['tags that another tool counts through the sheet', ['a_0', 'a_1', 'b_0', 'b_1'], ['x 0 1', 'y 2 3'], { y: [2, 3] }],
])('tags find their frames in a sheet of %s', async (_name, names, tags, expected) => {
  const { placesOf, warnings } = await open(names, tags);
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, placesOf(name)]))).toEqual(expected);
  expect(warnings).toEqual([]);
});

test('any sprites whose tags cover them are told apart', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 4 }), {
        minLength: 2,
        maxLength: 6,
      }),
      async (sprites) => {
        const [names, tags, expected] = [[], [], []];
        sprites.forEach((lengths, sprite) => {
          let number = 0;
          for (const length of lengths) {
            tags.push(`t${tags.length} ${number} ${number + length - 1}`);
            expected.push(Array.from({ length }, () => names.push(`s${sprite} ${number++}.aseprite`) - 1));
          }
        });
        const { placesOf } = await open(names, tags);
        expect(tags.map((_, i) => placesOf(`t${i}`))).toEqual(expected);
      },
    ),
    { numRuns: 40 },
  ));

test.each([
  [[...usual('a', 0, 1), ...usual('b', 0, 1)], ['go 0 1'], 'which sprite each tag belongs to'],
  [usual('a', 0, 1), ['poof 0 2'], 'tag "poof" runs to frame 2, but the last is 1'],
])('sheet %# can be read in two ways, and says so', async (names, tags, message) =>
  expect((await open(names, tags)).warnings).toEqual([expect.stringContaining(message)]),
);

test('a tag that was not exported is no animation, and one beyond a range of frames is refused', async () => {
  expect((await open(usual('a #walk', 0, 1), ['idle 0 1', 'walk 2 3'])).atlas.animations.has('idle')).toBe(false);
  await expect(open(usual('a', 0, 1), ['idle 0 1', 'walk 2 3'])).rejects.toEqual(
    gloamError('asset-invalid', 'tag "walk" runs from frame 2 to 3'),
  );
});

test('a slice finds its frame by number', async () => {
  const slices = [{ name: 'hand', keys: [{ frame: 2, bounds: { x: 0, y: 0, w: 2, h: 2 } }] }];
  expect((await open(usual('a', 0, 2), [], { slices })).atlas.frame('hand').width).toBe(2);
});

test('numbered frames keep their durations', async () => {
  expect((await open(['idle_0', 'idle_1'], [])).atlas.animation('idle').durations).toEqual([0.01, 0.02]);
});

test('inner padding is no part of a picture', async () => {
  const size = { w: 4, h: 2 };
  const frame = { frame: { x: 0, y: 0, w: 6, h: 4 }, spriteSourceSize: { x: 0, y: 0, ...size }, sourceSize: size };
  const { assets } = gameWith({ 's.json': { frames: { a: { ...frame, duration: 100 } } }, 's.png': SHEET });
  expect((await assets.load('s.json')).frame('a').layout.packed).toMatchObject({ x: 1, y: 1, width: 4, height: 2 });
});
