import { Camera, CameraDebug, drawText, GameObject, Label, systemFont, Transform } from 'gloam';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';
import { load, png } from '../support/files.ts';
import { gloamError, near } from '../support/helpers.ts';

const CHARS = [
  [65, 0, 0, 8],
  [66, 8, 1, 8],
  [32, 0, 0, 0],
].map(([id, x, page, width]) => ({ id, x, y: 0, width, height: 10, xoffset: 1, yoffset: 2, xadvance: 10, page }));
const ENTRIES = [
  ['info', { face: 'Two Words', size: -16 }],
  ['common', { lineHeight: 20, base: 14 }],
  ['page', { id: 0, file: 'a.png' }],
  ['page', { id: 1, file: 'b.png' }],
  ...CHARS.map((char) => ['char', char]),
  ['kerning', { first: 65, second: 66, amount: -3 }],
];
const written = (quote) =>
  ENTRIES.map(
    ([tag, values]) =>
      `${tag} ${Object.entries(values)
        .map(([key, value]) => `${key}=${quote(value)}`)
        .join(' ')}`,
  );
const TEXT = written(JSON.stringify).join('\r\n');
const XML = `<?xml version="1.0"?><font>${written((value) => `"${value}"`)
  .map((line) => `<${line}/>`)
  .join('')}</font>`;
const loadFont = (file) => load({ 'f.fnt': file, 'a.png': png(16, 16), 'b.png': png(16, 16) });

function drawn(fields) {
  const world = createTestWorld();
  world.spawn(Label({ anchor: [0, 1], align: 'left', ...fields }));
  runSystem(world, 'draw-labels');
  return readDrawList(world).quads;
}
const corners = (quads) => quads.map(({ bounds }) => [bounds.left, -bounds.top]);

test.each([
  ['text', TEXT],
  ['XML', XML],
])('a BMFont in %s places letters from several pages, with kerning, at any size', async (_form, file) => {
  const font = await loadFont(file);
  expect([font.name, font.size, font.measure('AB A', 16)]).toEqual(['Two Words', 16, 37]);
  expect(drawn({ font, text: 'AB\nA', size: 32 }).map(({ image, bounds }) => [image, bounds])).toEqual([
    ['a.png', { left: 2, right: 18, top: -4, bottom: -24 }],
    ['b.png', { left: 16, right: 32, top: -4, bottom: -24 }],
    ['a.png', { left: 2, right: 18, top: -44, bottom: -64 }],
  ]);
});

test.each([
  [TEXT.replace('base=14', 'base=x'), 'asset-invalid', 'a number for base'],
  [TEXT.replace('x=8', 'x=80'), 'asset-invalid', 'letter 66'],
  [TEXT.replace('page=1', 'page=7'), 'asset-invalid', 'no page 7'],
  [XML.slice(0, 90), 'asset-invalid', 'XML is damaged'],
  ['BMF\x03', 'asset-invalid', 'binary BMFont file ends too soon'],
  ['BMF\x02', 'unsupported', 'version 2'],
])('bad font %# is named', async (file, code, message) => {
  await expect(loadFont(file)).rejects.toEqual(gloamError(code, message));
});

test('lines wrap at spaces, break a long word, align, and take their line height', async () => {
  const font = await loadFont(TEXT);
  expect(corners(drawn({ font, text: 'A A AAAA', width: 30, align: 'right', lineHeight: 1.5 }))).toEqual([
    [1, 7],
    [21, 7],
    [1, 37],
    [11, 37],
    [21, 37],
    [21, 67],
  ]);
  expect(corners(drawn({ font, text: 'AAA\nA', align: 'center', anchor: [0.5, 0] })).at(-1)).toEqual([-4, -18]);
});

test('an outline lies behind the letters, all around', () => {
  const quads = drawn({ text: '.', outline: 1, outlineColor: '#f00' });
  const [x, y] = corners(quads).at(-1);
  expect(quads.map(({ tint }) => tint)).toEqual([...Array(8).fill('#ff0000'), '#ffffff']);
  expect(new Set(corners(quads).map(([u, v]) => `${u - x} ${v - y}`))).toEqual(
    new Set([-1, 0, 1].flatMap((u) => [-1, 0, 1].map((v) => `${u} ${v}`))),
  );
});

test('the default font has all of ASCII, and other scripts go to the browser whole', () => {
  const ascii = Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i)).join('');
  const images = (text) => drawn({ text }).map(({ image }) => image);
  expect(images(ascii)).toEqual(Array(94).fill('default font'));
  expect([images('aПривет'), images('مرحبا 1 بك')]).toEqual([['default font', 'Привет'], ['مرحبا 1 بك']]);
});

test('text with no spaces wraps between words, never before punctuation or inside a character', () => {
  const lines = (text, width) => drawn({ font: systemFont('serif'), size: 10, text, width }).map(({ image }) => image);
  expect(lines('今日は、世界。', 30)).toEqual(['今日', 'は、', '世界。']);
  expect(lines('e\u0301e\u0301', 6)).toEqual(['e\u0301', 'e\u0301']);
});

test("draw-debug-text keeps its size under zoom, lasts a frame, and shows a camera's name", () => {
  const world = createTestWorld();
  const camera = world.spawn(Camera({ zoom: 4 }), Transform(), GameObject({ name: 'eye' }));
  const letters = () =>
    runSystem(world, ['begin-drawing', 'draw-cameras', 'draw-debug-text']) ??
    readDrawList(world).quads.filter(({ tint }) => tint !== '#000000');
  drawText(world, 'H', [10, 20]);
  expect(letters().map(({ bounds }) => bounds)).toEqual(near([{ left: 10, right: 10 + 5 / 4, top: 20 - 2 / 4 }]));
  expect(letters()).toEqual([]);
  world.add(camera, CameraDebug());
  expect(letters()).toHaveLength(3);
});
