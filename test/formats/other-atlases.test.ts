import { load, png } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

const open = (name, text) => load({ [name]: text, 's.png': png(32, 16), 'more.png': png(8, 8) });
const starling = (...parts) =>
  `<?xml version="1.0"?>\n<!-- Made by a tool -->\n<TextureAtlas imagePath="sheet.png">${parts.map((part) => `<SubTexture ${part}/>`).join('')}</TextureAtlas>`;
const names = (animation) => animation.frames.map(({ name }) => name);

test('Starling gives trims, turns and pivots, which later frames of a symbol inherit', async () => {
  const atlas = await open(
    's.xml',
    starling(
      'name="run0000" x="1" y="2" width="6" height="4" frameX="-3" frameY="-1" frameWidth="10" frameHeight="8" pivotX="5" pivotY="8"',
      'name="run0001" x="8" y="0" width="8" height="10" rotated="true"',
      'name="ship.png" x="0" y="0" width="2" height="2"',
    ),
  );
  expect(atlas.frame('run0000').layout).toMatchObject({ trimX: 3, trimY: 1, fullWidth: 10, pivot: [0.5, 0] });
  expect(atlas.frame('run0001').layout).toMatchObject({
    packed: { x: 8, y: 0, width: 10, height: 8, rotated: true },
    pivot: [0.5, 0],
  });
  expect({ run: names(atlas.animation('run')), pivot: atlas.frame('ship').layout.pivot }).toEqual({
    run: ['run0000', 'run0001'],
    pivot: undefined,
  });
});

test.each([
  [
    'old',
    `\ns.png\nsize: 32,16\nformat: RGBA8888\nrun\n  rotate: false\n  xy: 1, 2\n  size: 6, 4\n  split: 1, 2, 3, 0\n  orig: 10, 8\n  offset: 3, 1\n  index: 2\n
more.png\nformat: RGBA8888\nrun\n  xy: 0, 0\n  size: 2, 2\n  orig: 2, 2\n  offset: 0, 0\n  index: 1\n`,
  ],
  [
    'new',
    's.png\r\nsize:32,16\r\nrun\r\nindex:2\r\nbounds:1,2,6,4\r\noffsets:3,1,10,8\r\nsplit:1,2,3,0\r\n\r\nmore.png\r\nrun\r\nindex:1\r\nbounds:0,0,2,2',
  ],
])("libGDX's %s form measures offsets from the bottom, and indices make an animation", async (_form, text) => {
  const atlas = await open('pack.txt', text);
  expect(atlas.frame('run_2').layout).toMatchObject({
    packed: { x: 1, y: 2, width: 6, height: 4 },
    ...{ trimX: 3, trimY: 3, fullWidth: 10, fullHeight: 8, borders: [1, 3, 2, 0] },
  });
  expect(atlas.animation('run').frames.map(({ name, surface }) => `${name} ${surface.color.name}`)).toEqual([
    'run_1 more.png',
    'run_2 s.png',
  ]);
});

const triangle = (x, vertices) => ({ frame: { x, y: 0, w: 8, h: 8 }, vertices, verticesUV: vertices });

test('polygons load as long as their rectangles are apart, or are the same picture', async () => {
  const frames = { a: triangle(0, [[0, 0]]), alias: triangle(0, [[0, 0]]), b: triangle(8, [[8, 0]]) };
  expect((await open('s.json', { frames })).frames.size).toBe(3);
});

test.each([
  ['s.json', { frames: { a: triangle(0, [[0, 0]]), b: triangle(7, [[9, 9]]) } }, 'unsupported', 'as polygons'],
  ['s.xml', starling('name="a" x="0" y="0" width="six" height="1"'), 'asset-invalid', 'frame "a": width must be'],
  ['s.xml', starling('name="a" x="0" y="0" width="1" height="20"'), 'asset-invalid', 'outside s.png'],
  ['s.xml', starling('name="a"').slice(0, -5), 'asset-invalid', "Starling atlas's XML is damaged"],
  ['s.xml', '<TextureAtlas><sprite n="a"/></TextureAtlas>', 'unsupported', '<sprite>'],
  ['s.atlas', 's.png\na\nbounds:0,0,1', 'asset-invalid', 'line 2: "a" needs 4 whole numbers for bounds'],
  ['s.atlas', 's.png\na\nbounds:0,0,20,2\nrotate:90', 'asset-invalid', 'it reaches (2, 20)'],
  ['s.atlas', 's.png\na\nbounds:0,0,2,2\nrotate:180', 'unsupported', 'turned by "180"'],
  ['s.atlas', 'gone.png\nsize:1,1\npma:true', 'asset-missing', 'gone.png'],
  ['s.atlas', 'Hello', 'asset-invalid', 'libGDX atlas'],
])('bad atlas %#, %s, is refused with its cause', (name, content, code, message) =>
  expect(open(name, content)).rejects.toEqual(gloamError(code, message)),
);
