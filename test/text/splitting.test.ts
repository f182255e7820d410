import { createGame, Label, systemFont } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { beginTextRound, RecentCache } from '../../src/text/recent-cache.ts';

/** From left to right and then down. The browser's runs are named by their text, and a bitmap font's letter is "#". */
function piecesOf(label) {
  const game = createGame();
  game.world.spawn(Label(label));
  game.tick();
  return readDrawList(game.world).quads.map(({ image, bounds }) => ({
    text: image === 'default font' ? '#' : image,
    ...bounds,
  }));
}

test.each([
  ['Hi דן, ok', '##|דן|###'],
  ['a דן כהן 12 b', '#|דן כהן 12|#'],
  ['דן, ok', '##|דן, '],
  ['דן ok!', '\u200f!|##|דן '],
  ['cafe\u0301s', '#####'],
  ['caq\u0301s', '##|q\u0301|#'],
  ['a1\ufe0f\u20e3b', '#|1\ufe0f\u20e3|#'],
])('a bitmap font shares %j with the browser as %j', (text, expected) => {
  const pieces = piecesOf({ text }).sort((a, b) => a.left - b.left);
  expect(
    pieces
      .map((piece) => piece.text)
      .join('|')
      .replaceAll(/#\|(?=#)/g, '#'),
  ).toBe(expected);
});

test.each([
  '欢迎你来到“暮光”小镇，好吗？',
  'ようこそ「たそがれ」の町へ、ショップは（そこ）です。',
  'Il dit ( oui ) et puis non !',
])('no line of %j starts with a closing mark or ends with an opening one, and nothing is lost', (text) => {
  for (let width = 64; width <= 200; width += 8) {
    const lines = piecesOf({ text, width, font: systemFont('serif') }).map((piece) => piece.text);
    expect(lines.filter((line) => /^[”，？」、）。ョッ)!]|[“「（(]$/.test(line))).toEqual([]);
    expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
  }
});

test.each([
  ['one\u200btwo', ['one\u200b', 'two']],
  ['one—two', ['one—', 'two']],
  ['小镇Gloam', ['小镇', 'Gloam']],
])('%j may break in the middle', (text, lines) => {
  expect(piecesOf({ text, width: 48, font: systemFont('serif') }).map((piece) => piece.text)).toEqual(lines);
});

test('a cache keeps all that is in use, and lets go of what no longer is', () => {
  const cache = new RecentCache();
  const missesOf = (keys) => {
    let misses = 0;
    beginTextRound();
    for (const key of keys) cache.get(key, () => misses++);
    return misses;
  };
  const many = Array.from({ length: 1000 }, (_, i) => `line ${i}`);
  expect([missesOf(many), missesOf(many)]).toEqual([1000, 0]);
  for (let frame = 0; frame < 30; frame++) missesOf([`time ${frame}`]);
  expect(missesOf(many.slice(0, 700))).toBe(700);
});

test("a bundle without Unicode's tables fetches them for the first text that needs them, and lays that out again", async () => {
  jest.resetModules();
  const fetched = jest.fn(() => jest.requireActual('../../src/text/unicode-tables.ts'));
  jest.doMock('../../src/text/unicode-tables.ts', fetched);
  const { layoutText } = jest.requireActual('../../src/text/layout.ts');
  const font = jest.requireActual('../../src/text/canvas-font.ts').systemFont('serif');
  const style = { font, size: 10, wrap: 40, align: 'left', lineHeight: 1 };
  const runsOf = (text) => layoutText({ ...style, text }).runs.map((run) => run.text);
  expect(runsOf('Déjà vu, well-known')).toEqual(['Déjà vu,', 'well-', 'known']);
  await new Promise(setImmediate);
  expect(fetched).not.toHaveBeenCalled();
  expect(runsOf('דן ok')).toEqual(['דן ok']);
  await new Promise(setImmediate);
  expect(runsOf('דן ok')).toEqual(['ok', 'דן ']);
});
