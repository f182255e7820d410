import { createBareGame, defineAssetFormat, Flipbook, loadSnapshot, saveSnapshot, swapAssets } from 'gloam';
import { gameWith, load, png } from '../support/files.ts';
import { fc, gloamError } from '../support/helpers.ts';
import { aac, avif, binaryFont, webm } from '../support/media-files.ts';
import { aseprite, gif, join, pixelsOf } from '../support/sprite-files.ts';

const sizeOf = ({ width, height }) => [width, height];

describe('GIF', () => {
  const PALETTE = [0, 1, 2, 3].map((index) => [index, 0, 0, 255]);
  const open = (width, height, frames, repeats?) => load({ 'a.gif': gif(width, height, PALETTE, frames, repeats) });
  /** A picture as its indices, with a dot where it is transparent. */
  const shown = (frame) => pixelsOf(frame).map((row) => row.map(([red, , , alpha]) => (alpha ? red : '.')).join(''));

  test('any picture comes back, even one that fills the table of codes', async () => {
    const noise = fc.sample(fc.nat(3), { numRuns: 30_000, seed: 1 });
    const check = async (indices, width) => {
      const rows = Array.from({ length: indices.length / width }, (_, y) => indices.slice(y * width, (y + 1) * width));
      expect(shown(await open(width, rows.length, [{ rows }]))).toEqual(rows.map((row) => row.join('')));
    };
    await check(noise, 200);
    await check(Array(900).fill(2), 30);
  });

  test('interlaced rows are put in order', async () => {
    const image = await open(1, 5, [{ rows: [[0], [0], [2], [1], [3]], isInterlaced: true }]);
    expect(shown(image).join('')).toBe('01230');
  });

  test('frames build on one another, as each says to dispose of it', async () => {
    const image = await open(3, 1, [
      { rows: [[1, 1, 0]], clear: 0 },
      { rows: [[2]], disposal: 3 },
      { rows: [[3, 0]], x: 1, clear: 0, disposal: 2 },
      { rows: [[2, 2]], x: 2 },
    ]);
    expect(image.animation.frames.flatMap(shown)).toEqual(['11.', '21.', '13.', '1.2']);
    expect(shown(image)).toEqual(['11.']);
  });

  test('it is timed and repeated as in a browser', async () => {
    const frames = [0, 1, 2, 50].map((hundredths) => ({ rows: [[0]], hundredths }));
    const [once, forEver, thrice] = await Promise.all([undefined, 0, 2].map((repeats) => open(1, 1, frames, repeats)));
    expect({
      durations: once.animation.durations,
      once: once.animation.playback,
      forEver: forEver.animation.playback,
      stepsOfThrice: thrice.animation.timeline().steps.length,
    }).toEqual({ durations: [0.1, 0.1, 0.02, 0.5], once: 'once-forward', forEver: 'loop-forward', stepsOfThrice: 12 });
  });

  test('its animation is saved, swapped and freed', async () => {
    const twoFrames = (index) => gif(1, 1, PALETTE, [{ rows: [[0]] }, { rows: [[index]] }], 0);
    const files = { 'a.gif': twoFrames(1) };
    const [first, second] = [gameWith(files), gameWith(files)];
    const entity = first.world.spawn(Flipbook({ animation: (await first.assets.load('a.gif')).animation }));
    await loadSnapshot(second.world, await saveSnapshot(first.world));
    const { animation } = second.world.get(entity, Flipbook);
    files['a.gif'] = twoFrames(3);
    await swapAssets(second.game, ['a.gif']);
    expect(animation.frames.flatMap(shown)).toEqual(['0', '3']);
    second.assets.unloadAll();
    expect(animation.frames[1].surface.color.unloaded).toBe(true);
  });
});

test.each([
  ['width="8" height="6"', [8, 6]],
  ['width="1in" height=\'30pt\' viewBox="0 0 1 1"', [96, 40]],
  ['width="25.4mm" viewBox="0,0,4,1"', [96, 24]],
  ['height="10" stroke-width="3" viewBox="-5 -5 30 20"', [15, 10]],
  ['width="100%" height="100%" viewBox="0 0 23.6 12"', [24, 12]],
  ['', [300, 150]],
])('an SVG with %s has its size', async (attributes, size) => {
  const prologue = '<?xml version="1.0"?><!-- <a> --><!DOCTYPE svg [<!ENTITY ns "a>b">]>';
  expect(sizeOf(await load({ 'a.svg': `${prologue}<svg ${attributes}><g id="&ns;"/></svg>` }))).toEqual(size);
});

test('an AVIF has the size of its primary item, once turned upright', async () => {
  const [plain, turned] = await Promise.all([0, 3].map((turns) => load({ 'a.avif': avif(30, 20, turns) })));
  expect({ plain: sizeOf(plain), turned: sizeOf(turned) }).toEqual({ plain: [30, 20], turned: [20, 30] });
});

test.each([
  ['Opus from a recorder', webm({}), 1],
  ['Opus with a delay and padding', webm({ delay: 6.5, padding: 13.5, duration: 1007 }), 0.98],
  ['Opus that is cut short', webm({ duration: 1000 }).subarray(0, -20), 0.98],
  ['Vorbis', webm({ codec: 'A_VORBIS', duration: 990 }), 0.99],
  ['Vorbis that is cut short', webm({ codec: 'A_VORBIS', duration: 9000 }), 1],
  ['AAC', aac(125), 4],
  ['AAC after a tag, and cut short', join('ID3\x04\0\0\0\0\0\x01\0', aac(126).subarray(0, -1)), 4],
])('%s has its true length, alone or as a source', async (_name, file, seconds) => {
  const files = { a: file, 'b.sound': { format: 'gloam-sound', sources: ['a'] } };
  for (const path of ['a', 'b.sound']) expect((await load(files, path)).duration).toBeCloseTo(seconds, 9);
});

describe('BMFont', () => {
  const open = (file) => load({ 'f.fnt': file, 'f.png': png(8, 8) });
  const letter = { y: 0, width: 4, height: 8, xoffset: -1, yoffset: 2, xadvance: 5, page: 0 };
  const json = {
    pages: ['f.png'],
    chars: [65, 66].map((id, i) => ({ id, x: 4 * i, ...letter })),
    info: { face: 'Face', size: 8, smooth: 0, charset: ['A', 'B'] },
    common: { lineHeight: 10, base: 8 },
    kernings: [{ first: 65, second: 66, amount: -2 }],
  };

  test.each([
    ['binary', binaryFont()],
    ['JSON', json],
  ])('the %s form gives its letters, offsets and kerning', async (_form, file) => {
    const font = await open(file);
    expect({ name: font.name, size: font.size, width: font.measure('AB', 8) }).toEqual({
      name: 'Face',
      size: 8,
      width: 8,
    });
    expect(font.marks('AB', 8, 0, 1)[1]).toMatchObject({ x: 2, y: -6, isCrisp: true, frame: { packedOrigin: 4 } });
  });

  test('letters that are numbered by a code page are found by their own code points', async () => {
    const font = await open(binaryFont({ flags: 0x80, charset: 204, ids: [0xc0, 0xdf] }));
    expect(font.marks('АЯ', 8, 0, 1)).toMatchObject([{ x: -1, isCrisp: false }, { x: 2 }]);
  });
});

const FLAT = [[0, 0, 0], [0, 0, 0], [0, 0, 0], [0, 0, 0]]; // prettier-ignore

test.each([
  ['a.gif', gif(1, 1, FLAT, [{ rows: [[0]] }]).subarray(0, -4), 'asset-invalid', 'GIF image ends too soon'],
  ['a.gif', gif(16_000, 16_000, FLAT, [{ rows: [[0]] }]), 'limit-exceeded', 'pixels in its frames'],
  ['a.avif', avif(4, 4).subarray(0, -3), 'asset-invalid', 'AVIF image is damaged'],
  ['a.avif', avif(99_999, 4), 'limit-exceeded', '16384'],
  ['a.svg', '<svg width="8"><g></svg>', 'asset-invalid', "SVG image's XML is damaged"],
  ['a.svg', '<svg width="wide"/>', 'asset-invalid', "SVG image's width"],
  ['a.svg', '<svg width="1e6" height="1"/>', 'limit-exceeded', '16384'],
  ['a.webm', webm({ type: 1 }), 'unsupported', 'a video'],
  ['a.webm', webm({}).subarray(0, 30), 'asset-invalid', 'WebM file has no sound track'],
  ['a.aac', aac(1).subarray(0, 8), 'asset-invalid', 'no whole AAC frame'],
  ['a.fnt', binaryFont().subarray(0, -3), 'asset-invalid', 'BMFont file ends too soon'],
  ['a.png', 'Not found', 'unsupported', 'says that it is an image'],
  ['a.ogg', Buffer.alloc(99), 'unsupported', 'says that it is a sound'],
  ['a.aseprite', '{}', 'unsupported', 'says that it is an Aseprite file'],
])('bad file %#, %s, is named as its kind', (name, content, code, message) =>
  expect(load({ [name]: content })).rejects.toEqual(gloamError(code, message)),
);

test('a game without the plugin for sounds is told to add it', () =>
  expect(createBareGame({ assets: { read: () => aac(1) } }).assets.load('a.aac')).rejects.toEqual(
    gloamError('unsupported', 'Add soundPlugin'),
  ));

test("a game's own format wins over every kind that is told late", async () => {
  const own = defineAssetFormat({ name: 'own', title: 'its own', detect: () => true, load: () => ({ isOwn: true }) });
  const files = {
    ...{ 'a.gif': gif(1, 1, FLAT, [{ rows: [[0]] }]), 'a.svg': '<svg/>', 'a.ase': aseprite([[]]) },
    ...{ 'a.webm': webm({}), 'a.aac': aac(1), 'a.csv': 'a,b', 'a.json': [], 'a.txt': 'a', 'a.bin': 'a' },
  };
  const { assets } = gameWith(files, { plugins: [{ name: 'own', assetFormats: [own] }] });
  for (const path of Object.keys(files)) expect({ path, ...(await assets.load(path)) }).toEqual({ path, isOwn: true });
});
