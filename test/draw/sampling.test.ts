import { createGame, createImage, createTarget, defineFilter, loadSnapshot, saveSnapshot, setSampling } from 'gloam';
import { FrameDrawing } from '../../components/draw/screen.ts';

const named = (name) => createImage(1, 1, undefined, name);
const samplingOf = (world, { surface }) => world.resource(FrameDrawing).sampling?.of(surface.color);

test('the narrowest rule wins, option by option, in one game alone, and outlasts a load', async () => {
  const { world } = createGame();
  setSampling(world, { minify: 'mipmap', smoothPixels: true });
  const [hero, wall, other] = ['cave/hero.png', 'cave/wall.png', 'caves/wall.png'].map(named);
  const snapshot = await saveSnapshot(world);
  setSampling(world, { smoothPixels: false, minify: undefined }, hero);
  setSampling(world, { minify: 'nearest' }, 'cave\\wall.png');
  setSampling(world, { minify: 'linear' }, './cave/');
  await loadSnapshot(world, snapshot);
  expect({
    hero: samplingOf(world, hero),
    wall: samplingOf(world, wall),
    other: samplingOf(world, other),
    elsewhere: samplingOf(createGame().world, hero),
  }).toEqual({
    hero: { minify: 'linear', smoothPixels: false },
    wall: { minify: 'nearest', smoothPixels: true },
    other: { minify: 'mipmap', smoothPixels: true },
    elsewhere: undefined,
  });
});

test.each([
  [() => setSampling(createGame().world, { minify: 'mipmaps' }), 'minify'],
  [() => setSampling(createGame().world, { smoothPixel: true }), 'smoothPixel'],
  [() => setSampling(createGame().world, { smoothEdges: 1 }), 'true or false'],
  [() => setSampling(createGame().world, {}, 3), 'a picture, an atlas'],
  [() => defineFilter({ name: 'f', glsl: '', samplers: { map: { wrapY: 'wrap' } } }), 'wrapY'],
  [() => createTarget({ samples: 4, format: ['rgba8', 'r8'] }), 'one colour attachment'],
  [() => createTarget({ samples: 4, depth: true }).attachment('depth'), 'no depth buffer that can be sampled'],
])('a slip is named: %#', (slip, words) => {
  expect(slip).toThrow(words);
});
