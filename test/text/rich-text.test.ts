import * as G from 'gloam';
import { createTestWorld, readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { LineBreaker } from 'linebreak';
import { graphemesOf } from '../../src/text/graphemes.ts';
import { breaksOf, PLAIN_WORDS } from '../../src/text/line-breaks.ts';
import { textLine } from '../../src/text/text-line.ts';
import { load, png } from '../support/files.ts';
import { fc, gloamError } from '../support/helpers.ts';

// With no browser, each letter of this font is half as wide as its size, a line is 1.25 times as tall, and a run is
// one picture whose name is its text. Such a picture has a margin of one pixel.
const font = G.systemFont('serif');
const TOP_LEFT = { font, size: 10, anchor: [0, 1], align: 'left' };
const coin = G.createImage(4, 2, undefined, 'coin');

/** Shows text as a label or in the GUI, with its top left corner at the origin of its draw list. */
function show(where, fields, ...parts) {
  const game = G.createGame({ width: 200, height: 100 });
  const { world } = game;
  const { width = 0, height = 0, ...rest } = fields;
  const entity =
    where === 'label'
      ? world.spawn(G.Label({ ...TOP_LEFT, ...fields }), ...parts)
      : world.spawn(
          G.GuiNode({ alignX: 0, alignY: 0, width, height }),
          G.GuiText({ font, size: 10, ...rest }),
          ...parts,
        );
  game.tick();
  const quads = () => (where === 'label' ? readDrawList(world) : readDrawList(world, 'overlay')).quads;
  const runs = () =>
    quads().map(({ image, bounds, tint }) => ({ text: image, x: bounds.left + 1, top: bounds.top, tint }));
  const origin = where === 'label' ? [100, 50] : [0, 0];
  return {
    ...{ game, world, entity, quads, runs },
    texts: () => quads().map(({ image }) => image),
    setText: (text) => world.set(entity, where === 'label' ? G.Label : G.GuiText, { text }),
    pointAt: (x, y) => game.input.movePointer(origin[0] + x, origin[1] + y),
  };
}

function click(game) {
  for (const act of ['press', 'release']) {
    game.input[act]('MouseLeft');
    game.tick();
  }
}

/** A font whose letters are blocks of 8 x 12 pixels, each on a page of its own name. */
function blockFont(letters) {
  const lines = [...letters].flatMap((letter, id) => [
    `page id=${id} file="${id}.png"`,
    `char id=${letter.codePointAt(0)} x=0 y=0 width=8 height=12 xoffset=0 yoffset=2 xadvance=10 page=${id}`,
  ]);
  const pages = [...letters].map((_, id) => [`${id}.png`, png(8, 12)]);
  return load({
    'f.fnt': ['info size=16 smooth=0', 'common lineHeight=20 base=14', ...lines].join('\n'),
    ...Object.fromEntries(pages),
  });
}

describe.each(['label', 'GUI'])('in a %s', (where) => {
  const rich = (text, fields = {}, ...parts) =>
    show(where, { text, color: '#fff', ...fields }, G.RichText({ pictures: { coin } }), ...parts);

  test('markup is text until it is asked for, and again when that is taken away', () => {
    const { game, world, entity, texts } = show(where, { text: '[b]a[/b]' });
    const seen = [texts()];
    for (const change of [() => world.add(entity, G.RichText()), () => world.remove(entity, G.RichText)]) {
      change();
      game.tick();
      seen.push(texts());
    }
    expect(seen).toEqual([['[b]a[/b]'], ['a'], ['[b]a[/b]']]);
  });

  test('colours nest, and sizes share a baseline', () => {
    // A picture's top is its size and its margin above the baseline, which is 0.95 of the largest size down.
    expect(rich('a[color=#f00]b[size=200%][color=#0f0]c[/color]d[/size][/color]e').runs()).toMatchObject([
      { text: 'a', x: 0, top: -8, tint: '#ffffff' },
      { text: 'b', x: 5, top: -8, tint: '#ff0000' },
      { text: 'c', x: 10, top: 2, tint: '#00ff00' },
      { text: 'd', x: 20, top: 2, tint: '#ff0000' },
      { text: 'e', x: 30, top: -8, tint: '#ffffff' },
    ]);
  });

  test('a picture keeps its shape and its colours, and wraps as a word does', () => {
    const [before, picture, after] = rich('ab [image=coin]c', { color: '#f00', width: 30 }).quads();
    const { left, right, top, bottom } = picture.bounds;
    expect({ left, width: right - left, height: top - bottom, tint: picture.tint }).toEqual({
      left: 0,
      width: 20,
      height: 10,
      tint: '#ffffff',
    });
    expect([before.image, after.image, after.bounds.left + 1]).toEqual(['ab', 'c', 20]);
  });

  test('a shadow lies under the outline and the letters, right and down', () => {
    const [shadow, letters] = show(where, { text: 'a', color: '#fff', shadow: [2, 3], shadowColor: '#00f' }).runs();
    expect(shadow).toEqual({ ...letters, x: letters.x + 2, top: letters.top - 3, tint: '#0000ff' });
    const outlined = show(where, { text: 'a', color: '#fff', shadow: [2, 3], shadowColor: '#00f', outline: 1 });
    expect(outlined.runs().map(({ tint }) => tint)).toEqual(['#0000ff', '#0000ff', '#000000', '#ffffff']);
  });

  test('text that is too tall ends in an ellipsis, or shrinks', () => {
    const box = { text: 'aaaa bbbb cccc dddd', width: 40 };
    expect(show(where, { ...box, height: 30, overflow: 'ellipsis' }).texts()).toEqual(['aaaa', 'bbbb cc', '…']);
    // At size 8, nine letters are 36 wide and two lines 20 tall. At size 9 there would be four lines.
    expect(show(where, { ...box, height: 30, overflow: 'shrink' }).texts()).toEqual(['aaaa bbbb', 'cccc dddd']);
    expect(show(where, { ...box, height: 30 }).texts()).toHaveLength(4);
  });

  test('a link is lit and clicked where it is, on each of its lines, once it has been typed', () => {
    const typing = G.Typewriter({ speed: 0, shown: 3 });
    const { game, world, entity, runs, pointAt } = rich('go [link=far]up there[/link] x', { width: 35 }, typing);
    const clicks = recordEvents(world, where === 'label' ? G.LinkClicked : G.GuiClicked);
    pointAt(20, 6);
    click(game);
    G.finishTyping(world, entity);
    pointAt(5, 6);
    click(game);
    expect({ clicks, tint: runs()[1].tint }).toEqual({ clicks: [], tint: '#7cc4ff' });
    for (const point of [
      [20, 6],
      [5, 18],
    ]) {
      pointAt(...point);
      click(game);
    }
    expect({ clicks, tint: runs()[1].tint }).toEqual({
      clicks: Array(2).fill({ entity, link: 'far' }),
      tint: '#ffffff',
    });
  });

  test('letters wave and shake within their distances, stop with the game, and can be kept still', () => {
    const { game, world, entity, runs } = rich('[wave=4]ab[/wave][shake=2]c[/shake]d', { size: 20 });
    const frames = Array.from({ length: 60 }, () => game.tick() ?? runs());
    const spread = (i, key) =>
      Math.max(...frames.map((one) => one[i][key])) - Math.min(...frames.map((one) => one[i][key]));
    expect([0, 1, 2, 3].map((i) => [spread(i, 'x'), spread(i, 'top')])).toEqual([
      [0, 8],
      [0, 8],
      [4, 4],
      [0, 0],
    ]);
    expect(frames.some(([a, b]) => a.top !== b.top)).toBe(true);
    world.time.paused = true;
    game.step(0.2);
    expect(runs()).toEqual(frames.at(-1));
    world.set(entity, G.RichText, { motion: 0 });
    game.tick();
    expect(new Set(runs().map(({ top }) => top)).size).toBe(1);
  });

  test('a typewriter shows whole graphemes, each where it will end up', () => {
    const { game, world, entity, runs } = rich(
      'e\u0301👨‍👩‍👧 [b]word[/b]',
      { width: 45, align: 'right' },
      G.Typewriter({ speed: 0 }),
    );
    const at = (shown) => world.set(entity, G.Typewriter, { shown }) ?? game.tick() ?? runs();
    const [first, second] = at(7);
    expect(second.top).toBeLessThan(first.top);
    expect([0, 1, 2, 4].map(at)).toEqual([
      [],
      [{ ...first, text: 'e\u0301' }],
      [first],
      [first, { ...second, text: 'w' }],
    ]);
  });

  test('a translated text follows the language and its values, which stay text', () => {
    const { game, world, entity, texts } = rich('', {}, G.Translated());
    G.addStrings(world, 'en', { hi: '[b]Hi[/b] {name}' });
    G.addStrings(world, 'fr', { hi: 'Salut {name}' });
    world.set(entity, G.Translated, { key: 'hi', values: { name: '[i]x' } });
    game.tick();
    expect(texts()).toEqual(['Hi', ' [i]x']);
    G.setLanguage(world, 'fr');
    game.tick();
    expect(texts()).toEqual(['Salut [i]x']);
  });

  test('a snapshot goes on typing and waving from where it was', async () => {
    const { game, world, runs } = rich('[wave]abc[/wave][pause=0.2][image=coin]defghijkl', {}, G.Typewriter());
    game.tick(9);
    const snapshot = await G.saveSnapshot(world, { definitions: { coin } });
    const play = () => Array.from({ length: 20 }, () => game.tick() ?? runs());
    const first = play();
    await G.loadSnapshot(world, snapshot, { definitions: { coin } });
    expect(first.at(-1).map(({ text }) => text)).toEqual(['a', 'b', 'c', 'coin', 'defgh']);
    expect(play()).toEqual(first);
  });
});

describe('markup', () => {
  const words = (text) => G.measureText(text, { markup: true, pictures: { coin } }).lines.join('\n');

  test.each([
    '[bold]a',
    'a[/b]',
    '[color=rd]a',
    '[size=0]a',
    '[size=1e9]a',
    '[image=gem]',
    '[image=constructor]',
    '[link]a',
    '[b',
  ])('%s stays as it was typed', (text) => expect(words(text)).toBe(text));

  test('escaped text stays text, whatever stands around it', () => {
    const pieces = fc.constantFrom('[', ']', 'b', '/', '[b]', '[/b]', 'color=#f00', '[[', 'image=coin', 'ד');
    const typed = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(typed, fc.constantFrom(['', ''], ['[', ']'], ['<', 'b]'], ['[/', ']']), (text, [before, after]) => {
        expect(words(`[b]${before}${G.escapeMarkup(text)}${after}`)).toBe(before + text + after);
      }),
    );
  });

  test("a player's name can name a link, and cannot turn the line round", () => {
    const name = G.escapeMarkup('דן]\u202e');
    const { game, world, entity, texts, pointAt } = show(
      'label',
      { text: `[link=${name}]${name}[/link]: 5 go` },
      G.RichText(),
    );
    const clicks = recordEvents(world, G.LinkClicked);
    pointAt(3, 6);
    click(game);
    expect({ clicks, texts: texts() }).toEqual({ clicks: [{ entity, link: 'דן]' }], texts: ['דן]', ': 5 go'] });
  });

  test('a bitmap font is thickened and slanted, unless it is given fonts for that', async () => {
    const [font, boldFont] = [await blockFont('a'), await blockFont('ba')];
    const lefts = (text, given) =>
      show('label', { text, font, size: 16 }, G.RichText(given))
        .quads()
        .map(({ image, bounds }) => `${image} ${bounds.left}`);
    expect(lefts('[b]aa')).toEqual(['0.png 0', '0.png 1', '0.png 11', '0.png 12']);
    expect(lefts('[i]a')).toEqual(['0.png 2', '0.png 1', '0.png 0', '0.png -1']);
    expect(lefts('a[b]a', { boldFont })).toEqual(['0.png 0', '1.png 10']);
  });

  test('text-effects keeps real time for those that ask', () => {
    const game = G.createGame();
    const [stopped, going] = ['frame', 'real'].map((clock) => game.world.spawn(G.RichText({ clock })));
    game.world.time.paused = true;
    game.step(0.125);
    expect([stopped, going].map((entity) => game.world.get(entity, G.RichText).time)).toEqual([0, 0.125]);
    const world = createTestWorld();
    const entity = world.spawn(G.RichText());
    runSystem(world, 'text-effects', 30);
    expect(world.get(entity, G.RichText).time).toBeCloseTo(0.5);
  });
});

describe("a label's link", () => {
  const text = 'ab[link=x]cd[/link]';
  const tap = (world, [x, y], end = [x, y]) => {
    world.resource(G.Input).send({ kind: 'pointer', id: 3, x, y, buttons: 1 });
    world.resource(G.Input).send({ kind: 'pointer', id: 3, x: end[0], y: end[1], buttons: 0 });
    runSystem(world, 'label-links');
  };

  test('is tapped under a turned parent and a zoomed camera, but not by a finger that slides off', () => {
    const { game, world, entity } = show('label', { text }, G.RichText());
    world.spawn(G.Camera({ zoom: 2 }), G.Transform({ x: 30 }));
    world.set(entity, G.Transform, { parent: world.spawn(G.Transform({ x: 20, rotation: Math.PI / 2 })) });
    game.tick();
    const clicks = recordEvents(world, G.LinkClicked);
    const [onLink, offLink] = [15, 5].map((y) => G.worldToScreen(world, [26, y]));
    tap(world, offLink);
    tap(world, onLink, offLink);
    tap(world, offLink, onLink);
    expect(clicks).toEqual([]);
    tap(world, onLink);
    expect(clicks).toEqual([{ entity, link: 'x' }]);
  });

  test.each([
    ['under the GUI', (world) => world.spawn(G.GuiNode(), G.GuiBox())],
    ['when hidden', (world, entity) => world.set(entity, G.Label, { visible: false })],
    [
      'under a pushed scene',
      async (world, entity) => {
        const [level, menu] = ['level', 'menu'].map((name) => G.defineScene({ name, enter() {} }));
        await G.switchScene(world, level);
        G.moveToScene(world, entity, level);
        await G.pushScene(world, menu);
      },
    ],
    ['under another link', (world) => world.spawn(G.Label({ ...TOP_LEFT, text, layer: 1 }), G.RichText())],
  ])('is not clicked %s', async (_, cover) => {
    const { game, world, entity } = show('label', { text }, G.RichText());
    const heard = jest.fn();
    world.on(G.LinkClicked, entity, heard);
    tap(world, [115, 56]);
    await cover(world, entity);
    game.tick();
    tap(world, [115, 56]);
    expect(heard).toHaveBeenCalledTimes(1);
  });
});

describe('a typewriter', () => {
  function typing(text, fields) {
    const world = createTestWorld();
    const entity = world.spawn(G.Label({ text }), G.RichText(), G.Typewriter({ speed: 10, ...fields }));
    const [letters, ends] = [G.LetterTyped, G.TypewriterDone].map((type) => recordEvents(world, type));
    const after = (frames) => runSystem(world, 'typewriters', frames) ?? letters.map(({ letter }) => letter).join('');
    return { world, entity, ends, after };
  }

  test('keeps its speed, waits at pauses, and ends once', () => {
    const { world, entity, ends, after } = typing('a[b]b[/b][pause=1]🇫🇷[pause=0.5]');
    expect([5, 1, 6, 65, 1, 29].map(after)).toEqual(['', 'a', 'ab', 'ab', 'ab🇫🇷', 'ab🇫🇷']);
    expect({ ends, isTyping: G.isTyping(world, entity) }).toEqual({ ends: [], isTyping: false });
    after(60);
    expect(ends).toEqual([{ entity }]);
  });

  test('can be finished, and starts again with new text', () => {
    const { world, entity, ends, after } = typing('abc[pause=9]');
    for (const frames of [1, 1]) {
      G.finishTyping(world, entity);
      after(frames);
    }
    expect(ends).toHaveLength(1);
    world.set(entity, G.Label, { text: 'xy' });
    expect(G.isTyping(world, entity)).toBe(true);
    expect([after(12), ends.length]).toEqual(['xy', 2]);
  });

  test.each([
    ['despawns it', (world, entity) => world.despawn(entity)],
    ['changes its text', (world, entity) => world.set(entity, G.Label, { text: 'other' })],
  ])('says no more in a frame once a listener %s', (_, stop) => {
    const { world, entity, ends, after } = typing('abc', { speed: 1000 });
    world.on(G.LetterTyped, entity, () => stop(world, entity));
    expect({ typed: after(1), ends }).toEqual({ typed: 'a', ends: [] });
  });

  test('types from the right where the words go that way, and keeps joined letters joined', () => {
    const { game, world, entity, runs } = show('label', { text: 'سلم 12' }, G.Typewriter({ speed: 0 }));
    const at = (shown) => world.set(entity, G.Typewriter, { shown }) ?? game.tick() ?? runs();
    expect(at(2)).toMatchObject([{ text: 'سل\u200d', x: 20 }]);
    expect(at(5)).toMatchObject([
      { text: '1', x: 0 },
      { text: 'سلم ', x: 10 },
    ]);
  });
});

describe('lines', () => {
  const linesOf = (text, width, options) => G.measureText(text, { font, size: 10, width, ...options }).lines;

  test.each([
    ['a no-break space holds', 'a 10\u00a0km', 25, ['a', '10\u00a0km']],
    ['a path breaks after its slashes', 'one/two/three', 45, ['one/two/', 'three']],
    ['a sum of money stays whole', 'a $-1,000.50', 50, ['a', '$-1,000.50']],
    ['a French mark stays with its word', 'a oui !', 25, ['a', 'oui !']],
    ['a soft hyphen shows only at a break', 'lan\u00adtern\u00adlight', 45, ['lantern-', 'light']],
    ['Chinese breaks between any two characters', '欢迎你来到小镇', 30, ['欢迎你', '来到小', '镇']],
    ['Japanese keeps a word of katakana', 'このランタン', 40, ['この', 'ランタン']],
    ['emoji may be parted', 'a 😀😀😀', 30, ['a 😀😀', '😀']],
    ['a line separator ends a line', 'a\u2028b\r\nc', 99, ['a', 'b', 'c']],
  ])('%s', (_, text, width, lines) => expect(linesOf(text, width)).toEqual(lines));

  test("text that needs no tables breaks just where Unicode's rules have it", () => {
    const unit = fc.constantFrom(...'aaaéЖ11    -.,:;!?()"\'’%');
    const plain = fc.string({ unit, minLength: 1, maxLength: 9 }).filter((text) => PLAIN_WORDS.test(text));
    fc.assert(
      fc.property(plain, (text) => {
        expect(breaksOf(text)).toEqual(Array.from(new LineBreaker(text), ({ position }) => position));
      }),
      { numRuns: 1500 },
    );
  });

  test('no line is too wide, and no letter is lost', () => {
    const unit = fc.constantFrom('a', 'word', ' ', ' ', '(', '。', '字', 'דן', 'e\u0301', '-', '\n');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 20 }), fc.integer({ min: 10, max: 80 }), (text, width) => {
        const measure = G.measureText(text, { font, size: 10, width });
        expect(measure.width).toBeLessThanOrEqual(width);
        expect(measure.lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(/\s/g, ''));
      }),
    );
  });

  test('shrinking keeps words whole, and gives way to an ellipsis at the least size', () => {
    const shrunk = (options) =>
      G.measureText('abcdefghij', { font, size: 20, width: 60, overflow: 'shrink', ...options });
    expect(shrunk()).toEqual({ width: 60, height: 15, lines: ['abcdefghij'], size: 12, isCut: false });
    expect(shrunk({ minSize: 15, maxLines: 1 })).toEqual({
      width: 60,
      height: 18.75,
      lines: ['abcdefg…'],
      size: 15,
      isCut: true,
    });
  });

  test('a label is measured with its markup, however little of it is typed', () => {
    const { world, entity } = show('label', { text: 'ab\n[size=20]cde' }, G.RichText(), G.Typewriter());
    expect(G.measureLabel(world, entity)).toEqual({
      width: 30,
      height: 37.5,
      lines: ['ab', 'cde'],
      size: 10,
      isCut: false,
    });
  });

  test('the default font has the letters of Latin-1 and Latin Extended-A, Romanian and Vietnamese', () => {
    const letters =
      Array.from({ length: 0x180 - 0xa1 }, (_, i) => String.fromCharCode(0xa1 + i)).join('') + 'șțȘȚơưếệữỵẲ€…“”';
    const quads = show('label', {
      text: letters.replace('\u00ad', '').replace(/.{20}/g, '$&\n'),
      font: undefined,
      anchor: [0.5, 0.5],
      size: 5,
    }).quads();
    expect(quads.map(({ image }) => image)).toEqual(Array(letters.length - 1).fill('default font'));
  });
});

describe('mixed directions', () => {
  const seen = (text, fields) =>
    show('label', { text, ...fields }, G.RichText())
      .texts()
      .map((run) => run.replace('\u200f', ''))
      .join('|');

  test.each([
    ['colours within one direction', 'a אב [color=#f00]גד[/color] b', 'a |גד|אב | b'],
    ['brackets that follow their content', 'אב (cd) הו', ') הו|cd|אב ('],
    ['an emoji among words from the right', 'אב 😀 גד', 'אב 😀 גד'],
    ['a number after a Latin word', 'אב cd 12 הו', ' הו|cd 12|אב '],
  ])('are ordered for %s', (_, text, order) => expect(seen(text)).toBe(order));

  test('a wrapped line keeps the direction of its paragraph, which can be given', () => {
    expect(seen('אבגדה cd!', { width: 30 })).toBe('אבגדה|!|cd');
    expect(seen('cd!', { direction: 'rtl' })).toBe('!|cd');
    expect(seen('אבגדה ו', { width: 25, maxLines: 1 })).toBe('…|אבגד');
  });

  test('alignment can follow the direction', () => {
    expect(
      show('label', { text: 'ab\nאב', width: 50, mirrorAlign: true })
        .runs()
        .map(({ x }) => x),
    ).toEqual([0, 40]);
  });

  test('a bitmap font that has Hebrew draws it itself', async () => {
    const letters = 'אב()12';
    const { texts } = show('label', { text: 'א(ב12)', font: await blockFont(letters) });
    expect(
      texts()
        .map((page) => letters[parseInt(page)])
        .join(''),
    ).toBe('(12ב)א');
  });

  test('carets and selections follow the letters', () => {
    const line = textLine('abאבג ', font, 10);
    expect([0, 1, 2, 3, 4, 5, 6].map((caret) => line.xOf(caret))).toEqual([0, 5, 10, 20, 15, 10, 30]);
    expect([-9, 6, 19, 99].map((x) => line.caretAt(x))).toEqual([0, 1, 3, 6]);
    expect(line.spansOf(1, 3)).toEqual([
      [5, 10],
      [20, 25],
    ]);
    expect(graphemesOf('e\u0301🇫🇷!')).toEqual(['e\u0301', '🇫🇷', '!']);
  });
});

describe('strings', () => {
  function speaking(language) {
    const world = createTestWorld();
    G.addStrings(world, 'en', {
      menu: { play: 'Play', other: 'More' },
      keys: { 0: 'No keys', one: 'A key', other: '{count} keys' },
    });
    G.addStrings(world, 'pl', {
      keys: { one: '{count} klucz', few: '{count} klucze', many: '{count} kluczy', other: '{count} klucza' },
    });
    G.addStrings(world, 'pt', { menu: { play: 'Jogar' } });
    G.setLanguage(world, language);
    return world;
  }
  const keys = (language, counts) => counts.map((count) => G.translate(speaking(language), 'keys', { count }));

  test('take the plural forms and the numbers of their own language', () => {
    expect(keys('en', [0, 1, 1234.5])).toEqual(['No keys', 'A key', '1,234.5 keys']);
    expect(keys('pl', [1, 22, 12, 1.5])).toEqual(['1 klucz', '22 klucze', '12 kluczy', '1,5 klucza']);
    expect(keys('pt', [0.5])).toEqual(['0.5 keys']);
  });

  test('fall back on the wider language, then the first, then the key with one warning', () => {
    const world = speaking(['de-AT', 'pt-br', 'en']);
    const warnings = recordEvents(world, G.Warning);
    const said = ['menu.play', 'menu.other', 'menu.pley', 'menu.pley'].map((key) => G.translate(world, key));
    world.deliverEvents();
    expect({ language: G.getLanguage(world), said }).toEqual({
      language: 'pt-BR',
      said: ['Jogar', 'More', 'menu.pley', 'menu.pley'],
    });
    expect(warnings).toEqual([gloamError('unknown-name', 'Did you mean "menu.play"')]);
  });

  test('fill each gap once, and keep braces that are doubled or have no value', () => {
    const world = speaking('en');
    G.addStrings(world, 'en', { gaps: '{a} {b} {{a}} {toString}' });
    expect(G.translate(world, 'gaps', { a: '{b}$&', b: 'x' })).toBe('{b}$& x {a} {toString}');
  });

  test('a value makes no link in a GuiText that has links', () => {
    const { game, world, entity, texts } = show('GUI', { links: true }, G.Translated());
    G.addStrings(world, 'en', { said: '{words} [ok](ok)' });
    world.set(entity, G.Translated, { key: 'said', values: { words: '[a](b)' } });
    game.tick();
    expect(texts()).toEqual(['[a](b) ', 'ok']);
  });

  test('a bad string refuses all that came with it', () => {
    const world = speaking('en');
    expect(() => G.addStrings(world, 'en', { menu: { play: 'Go' }, lives: { one: 'A life' } })).toThrow(
      gloamError('invalid-argument', '"lives" lack "other"'),
    );
    expect(() => G.addStrings(world, 'en', { menu: { quit: 4 } })).toThrow(gloamError('invalid-argument', 'menu.quit'));
    expect(G.translate(world, 'menu.play')).toBe('Play');
  });

  test('the language is announced, and is no part of a saved game', async () => {
    const world = speaking('en');
    const entity = world.spawn(G.Label(), G.Translated({ key: 'menu.play' }));
    const [snapshot, changes] = [await G.saveSnapshot(world), recordEvents(world, G.LanguageChanged)];
    for (const language of ['pt', 'pt']) G.setLanguage(world, language);
    world.deliverEvents();
    await G.loadSnapshot(world, snapshot);
    expect({ changes, lines: G.measureLabel(world, entity).lines }).toEqual({
      changes: [{ language: 'pt' }],
      lines: ['Jogar'],
    });
  });
});
