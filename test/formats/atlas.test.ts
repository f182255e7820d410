import { Sprite, withTextures } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { gameWith, load, png } from '../support/files.ts';
import { gloamError, near } from '../support/helpers.ts';

const SHEET = png(64, 64);
const at = (x, rest = {}) => ({ frame: { x, y: 0, w: 8, h: 4 }, ...rest });
const atlasOf = (data, others = {}) => load({ 'hero.json': data, 'hero.png': SHEET, ...others });
const names = (animation) => animation.frames.map(({ name }) => name);

test.each([
  ['hash', { frames: { 'run_10.png': at(0), 'run_9.png': at(8) }, meta: { image: 'hero.png' } }],
  [
    'array',
    { frames: [at(0, { filename: 'run_10.png' }), at(8, { filename: 'run_9.png' })], meta: { image: 'hero.png' } },
  ],
  [
    'textures',
    {
      textures: [
        { image: 'hero.png', frames: [at(0, { filename: 'run_10.png' })] },
        { image: 'more.png', frames: [at(8, { filename: 'run_9.png' })] },
      ],
    },
  ],
  ['multipack', { frames: { 'run_10.png': at(0) }, meta: { image: 'hero.png', related_multi_packs: ['more.json'] } }],
])('the %s form gives frames, and numbered ones make an animation', async (_form, data) => {
  const more = { frames: { 'run_9.png': at(8) }, meta: { image: 'more.png', related_multi_packs: ['hero.json'] } };
  const atlas = await atlasOf(data, { 'more.png': SHEET, 'more.json': more });
  expect([atlas.frame('run_9').width, names(atlas.animation('run'))]).toEqual([8, ['run_9.png', 'run_10.png']]);
  expect(() => atlas.frame('run_8')).toThrow(
    gloamError('unknown-name', 'Frame "run_8" is not in hero.json. Did you mean "run_9"?'),
  );
});

test('trim, pivot and scale place a frame', async () => {
  const frame = at(0, { spriteSourceSize: { x: 2, y: 6 }, sourceSize: { w: 20, h: 12 }, pivot: { x: 0, y: 1 } });
  const { game, world, assets } = gameWith({
    'a.json': { frames: { frame }, meta: { image: 'a.png', scale: '2' } },
    'a.png': SHEET,
  });
  const image = (await assets.load('a.json')).frame('frame');
  world.spawn(Sprite({ image }));
  game.tick();
  expect([image.width, readDrawList(world).quads[0].bounds]).toEqual(
    near([10, { left: 1, right: 5, bottom: 1, top: 3 }]),
  );
});

test("Aseprite's tags count frames as written, with their durations, directions and repeats", async () => {
  const frameTags = [
    { name: 'hit', from: 0, to: 1, direction: 'pingpong_reverse', repeat: '3' },
    { name: 'idle', from: 1, to: 2, direction: 'reverse' },
  ];
  const frames = ['9', '3', '5'].map(
    (name, i) => `"${name}": ${JSON.stringify(at(i * 8, { duration: 50 * (i + 1) }))}`,
  );
  const atlas = await atlasOf(
    `{ "frames": { ${frames} }, "meta": ${JSON.stringify({ image: 'hero.png', frameTags })} }`,
  );
  expect(
    ['hit', 'idle', 'all']
      .map((name) => atlas.animation(name))
      .map((animation) => [names(animation).join(''), animation.durations, animation.playback]),
  ).toEqual([
    ['93', [0.05, 0.1], 'once-pingpong-backward'],
    ['35', [0.1, 0.15], 'loop-backward'],
    ['935', [0.05, 0.1, 0.15], 'loop-forward'],
  ]);
  expect(atlas.animation('hit', { fps: 4 }).durations).toEqual([0.25, 0.25]);
});

test('tags still find their frames after a tool has sorted the keys', async () => {
  const frames = Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`man ${i}.aseprite`, at(i)]).sort());
  const atlas = await atlasOf({ frames, meta: { frameTags: [{ name: 'run', from: 1, to: 2 }] } });
  expect(names(atlas.animation('run'))).toEqual(['man 1.aseprite', 'man 2.aseprite']);
});

test("Aseprite's slices become frames, with their pivots and nine-slice borders", async () => {
  const slices = [
    {
      name: 'panel',
      keys: [
        { frame: 0, bounds: { x: 10, y: 20, w: 12, h: 9 }, center: { x: 2, y: 3, w: 6, h: 3 }, pivot: { x: 0, y: 0 } },
      ],
    },
  ];
  const { game, world, assets } = gameWith({
    'ui.json': { frames: [{ frame: { x: 4, y: 0, w: 40, h: 40 } }], meta: { slices } },
    'ui.png': SHEET,
  });
  world.spawn(Sprite({ image: (await assets.load('ui.json')).frame('panel'), fill: 'nine-slice', width: 100 }));
  game.tick();
  expect(readDrawList(world).quads[4]).toEqual(
    near({ region: { x: 16, y: 23, width: 6, height: 3 }, bounds: { left: 2, right: 96, top: -3, bottom: -6 } }),
  );
});

test('extra textures that cannot go with an atlas are refused', async () => {
  const [atlas, normals] = await Promise.all(
    [{ a: at(0) }, { a_normal: at(0, { sourceSize: { w: 9, h: 4 } }) }].map((frames) => atlasOf({ frames })),
  );
  expect(() => withTextures(atlas, { normal: normals })).toThrow(gloamError('unknown-name', 'rename pattern'));
  expect(() => withTextures(atlas, { normal: normals, rename: { _normal: '' } })).toThrow(
    gloamError('asset-invalid', '"a_normal" is 9 x 4'),
  );
});

test.each([
  [{ frames: { a: at(60) } }, 'hero.json: frame "a": it reaches (68, 4), outside hero.png'],
  [{ frames: { a: {} } }, 'frame "a": frame is missing'],
  [{ frames: { a: at(0) }, animations: { run: ['b'] } }, 'animation "run" lists "b"'],
  [{ frames: [at(0)], meta: { frameTags: [{ name: 'run', from: 0, to: 1 }] } }, 'tag "run" runs from frame 0 to 1'],
])('%j is refused', (data, message) => expect(atlasOf(data)).rejects.toEqual(gloamError('asset-invalid', message)));
