import { PNG } from 'pngjs';
import { color, picture, useBrowser } from '../support/browser.ts';
import { png, serveFiles } from '../support/files.ts';
import { ase, aseprite, gif } from '../support/sprite-files.ts';

const openPage = useBrowser();
const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];
const BEHIND = [0, 0, 100];
const opaque = (...colors) => colors.map((rgb) => [...rgb, 255]);
/** A red picture of 4 x 2, from libaom. */
const AVIF =
  'AAAAIGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZk1BMUIAAAD5bWV0YQAAAAAAAAAvaGRscgAAAAAAAAAAcGljdAAAAAAAAAAAAAAAAFBpY3R1cmVIYW5kbGVyAAAAAA5waXRtAAAAAAABAAAAHmlsb2MAAAAARAAAAQABAAAAAQAAASEAAAAbAAAAKGlpbmYAAAAAAAEAAAAaaW5mZQIAAAAAAQAAYXYwMUNvbG9yAAAAAGppcHJwAAAAS2lwY28AAAAUaXNwZQAAAAAAAAAEAAAAAgAAABBwaXhpAAAAAAMICAgAAAAMYXYxQ4EADAAAAAATY29scm5jbHgAAgACAAIAAAAAF2lwbWEAAAAAAAAAAQABBAECgwQAAAAjbWRhdAoFGAQ7YBAyEhgAAABQAABAA1Lt5xf080WmIA==';

const ramp = png(4, 2, (x) => Array(3).fill([0, 64, 128, 255][x]));
const font = (channels, page) =>
  `info face="F" size=2 smooth=0\ncommon lineHeight=2 base=2 ${channels}\npage id=0 file="${page}"\nchar id=65 x=0 y=0 width=4 height=2 xoffset=0 yoffset=0 xadvance=4`;
const ROW = [RED, GREEN, BLUE, WHITE];
const files = {
  'a.aseprite': aseprite([[ase.layer('a')], [ase.cel(0, [opaque(RED, GREEN)], { x: 1 })]], { width: 4, height: 2 }),
  'a.gif': gif(4, 2, ROW, [{ rows: [[0, 0, 0, 0]] }, { rows: [[1, 2]], x: 1, clear: 1 }]),
  'a.svg': '<svg width="3pt" viewBox="0 0 20 10"><rect x="10" width="10" height="10" fill="lime"/></svg>',
  'a.avif': Buffer.from(AVIF, 'base64'),
  // Each picture's top row runs down the right of its region if it is turned clockwise, and up the left otherwise.
  's.png': png(6, 5, (x, y) => (x === 1 ? ROW[y % 4] : x === 3 && y > 0 ? ROW[4 - y] : [9, 9, 9])),
  's.xml': '<TextureAtlas><SubTexture name="a" x="0" y="0" width="2" height="4" rotated="true"/></TextureAtlas>',
  's.atlas': 's.png\nsize:6,5\na\nbounds:3,1,4,2\nrotate:90',
  'half.png': png(4, 2, () => [128, 0, 0, 128]),
  'half.atlas': 'half.png\nsize:4,2\npma:true\na\nbounds:0,0,4,2',
  'ramp.png': ramp,
  'grey.png': PNG.sync.write(PNG.sync.read(ramp), { colorType: 0 }),
  'grey.fnt': font('alphaChnl=1 redChnl=0', 'grey.png'),
  'outlined.fnt': font('alphaChnl=2 redChnl=0', 'grey.png'),
  'on-black.fnt': font('alphaChnl=4 redChnl=0', 'ramp.png'),
};

test('each kind of picture is drawn with its own pixels', async () => {
  const page = await openPage(undefined, {}, serveFiles(files));
  const shots = await page.evaluate(async () => {
    const { game, world, shot } = await G.open({ width: 4, height: 2, filtering: 'nearest', assets: '/mem/' });
    world.spawn(G.Environment({ clearColor: '#000064' }));
    world.spawn(G.Camera());
    const sprite = (pick) => (asset) => G.Sprite({ image: pick(asset) });
    const [whole, named] = [sprite((image) => image), sprite((atlas) => atlas.frame('a'))];
    const label = (font) => G.Label({ text: 'A', font, size: 2 });
    const parts = {
      'a.aseprite': sprite((atlas) => atlas.frame('1')),
      'a.gif': sprite(({ animation }) => animation.frames[1]),
      ...{ 'a.svg': whole, 'a.avif': whole, 's.xml': named, 's.atlas': named, 'half.atlas': named },
      ...{ 'grey.fnt': label, 'outlined.fnt': label, 'on-black.fnt': label },
    };
    const taken = {};
    for (const [path, partOf] of Object.entries(parts)) {
      const entity = world.spawn(partOf(await game.assets.load(path)));
      taken[path] = shot();
      world.despawn(entity);
    }
    return taken;
  });
  const over = (value, alpha) => BEHIND.map((behind) => value + behind * (1 - alpha / 255));
  const covered = [0, 64, 128, 255].map((value) => over(value, value));
  const expected = {
    'a.aseprite': [BEHIND, RED, GREEN, BEHIND],
    'a.gif': [RED, RED, BLUE, RED],
    'a.svg': [BEHIND, BEHIND, GREEN, GREEN],
    'a.avif': Array(4).fill(expect.arrayContaining([expect.closeTo(255, -1.7), expect.closeTo(0, -1.7)])),
    's.xml': ROW,
    's.atlas': ROW,
    'half.atlas': Array(4).fill([128, 0, 50]),
    'grey.fnt': covered,
    'outlined.fnt': [BEHIND, over(0, 128), over(1, 255), WHITE],
    'on-black.fnt': covered,
  };
  for (const [path, row] of Object.entries(expected)) {
    const drawn = picture(shots[path]).pixels().slice(0, 4);
    expect({ path, drawn }).toEqual({ path, drawn: row.map((rgb) => (Array.isArray(rgb) ? color(...rgb) : rgb)) });
  }
});
