import { Atlas, createAnimation, createGame, defineAssetFormat } from 'gloam';
import { csvLayer, gameWith, png, TILES, tmx } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

class Deck {
  ace = { rank: 1 };
}
const freed = [];
const deckFormat = defineAssetFormat({
  name: 'deck',
  title: 'a deck',
  detect: ({ json }) => json.deck === 1,
  async load({ json }, context) {
    const rules = json.rules && (await context.read(json.rules));
    return Object.assign(new Deck(), {
      rules: rules?.file.text,
      back: rules && (await rules.context.load('image', 'back.png')),
      joker: json.joker && (await context.decodeImage(Buffer.from(json.joker, 'base64'), 'joker')),
      base: json.base && (await context.load(deckFormat, json.base)),
    });
  },
  parts: ({ ace }) => [['card:ace', ace]],
  unload: (deck) => freed.push(deck),
});
const withDecks = (files) => gameWith(files, { plugins: [{ name: 'decks', assetFormats: [deckFormat] }] }).assets;
const DECK = {
  'deck.bin': { deck: 1, rules: 'more/rules.txt', joker: png(2, 3).toString('base64') },
  'more/rules.txt': 'Aces are high.',
  'more/back.png': TILES,
};

describe("a plugin's format", () => {
  test('is told by content, reads the files that it refers to, and is freed with its images', async () => {
    const assets = withDecks(DECK);
    const deck = await assets.load('deck.bin', Deck);
    expect([deck.rules, deck.back, deck.joker.height]).toEqual(['Aces are high.', assets.get('more/back.png'), 3]);
    expect(assets.paths()).toEqual(['deck.bin']);
    await expect(assets.load('deck.bin', Atlas)).rejects.toThrow('it is a deck');
    assets.unload('deck.bin');
    expect([freed.includes(deck), deck.joker.surface.color.unloaded, assets.has('more/back.png')]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test.each([
    [{ a: { deck: 1, rules: 'r.txt' } }, 'asset-missing', 'a: r.txt: there is no such file'],
    [{ a: { deck: 1, rules: 'r.txt' }, 'r.txt': '<!doctype html>' }, 'asset-missing', 'a web page came in its place'],
    [{ a: { deck: 1, joker: 'AAAA' } }, 'unsupported', 'a: image "joker": images must be'],
    [{ a: { deck: 1, base: 'b' }, b: { deck: 1, base: 'a' } }, 'asset-invalid', 'a: b: a: it refers back to b'],
    [{ a: { deck: 1, base: 'b' }, b: TILES }, 'asset-invalid', 'it is an image, but a deck is needed'],
    [{ a: '{"deck": 1' }, 'asset-invalid', 'JSON ends too soon'],
  ])('names fault %#', (files, code, message) =>
    expect(withDecks(files).load('a')).rejects.toEqual(gloamError(code, message)),
  );

  test('is checked', () => {
    expect(() => createGame({ plugins: [{ name: 'p', assetFormats: [{ name: 'deck' }] }] })).toThrow(
      'An asset format is',
    );
  });
});

test.each([
  ['glTF\x02\0\0\0', 'Add modelPlugin, from gloam/models'],
  [{ asset: { version: '2.0' }, textures: [{ source: 0 }] }, 'Add modelPlugin, from gloam/models'],
  [{ bones: [{ name: 'root' }] }, 'Add spinePlugin, from gloam/spine'],
])('file %# names the plugin that it needs', (content, message) =>
  expect(withDecks({ file: content }).load('file')).rejects.toEqual(gloamError('unsupported', message)),
);

test('every part of an asset has one address, whatever was loaded first, which another game resolves', async () => {
  const frame = { frame: { x: 0, y: 0, w: 4, h: 4 } };
  const files = {
    ...DECK,
    'a.json': { frames: { run_1: frame, run_2: frame }, meta: { image: 'tiles.png' } },
    'map.tmx': tmx(csvLayer('1,2,3,4') + csvLayer('1,1,1,1')),
    'tiles.png': TILES,
  };
  const partsIn = async (assets, order) => {
    for (const path of order) await assets.load(path);
    const [atlas, map, deck] = ['a.json', 'map.tmx', 'deck.bin'].map((path) => assets.get(path));
    return [
      map,
      map.layers[1],
      map.sources[0].frame(3),
      atlas.animation('run'),
      atlas.frame('run_2').surface.color,
      deck.ace,
      deck.joker,
    ];
  };
  const [first, second] = [withDecks(files), withDecks(files)];
  const parts = await partsIn(first, ['a.json', 'map.tmx', 'deck.bin']);
  const others = await partsIn(second, ['deck.bin', 'map.tmx', 'a.json']);
  // Snapshots store these, so they must stay as they are.
  const addresses = [
    { path: 'map.tmx', part: [] },
    { path: 'map.tmx', part: ['layer:ground#2'] },
    { path: 'map.tmx', part: ['source:tiles', 'frame:3'] },
    { path: 'a.json', part: ['animation:run'] },
    { path: 'tiles.png', part: ['color'] },
    { path: 'deck.bin', part: ['card:ace'] },
    { path: 'deck.bin', part: ['embedded:joker'] },
  ];
  expect(parts.map((part) => first.addressOf(part))).toEqual(addresses);
  addresses.forEach((address, i) => expect(second.resolve(address)).toBe(others[i]));
  expect(others.map((part) => second.addressOf(part))).toEqual(addresses);

  expect(first.addressOf(createAnimation([parts[2]]))).toBeUndefined();
  expect(() => first.resolve({ path: 'a.json', part: ['frame:run_3'] })).toThrow(
    gloamError('unknown-name', 'Did you mean'),
  );
  first.unload('map.tmx');
  expect(first.addressOf(parts[2])).toBeUndefined();
});
