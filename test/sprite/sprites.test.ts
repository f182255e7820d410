import {
  Camera,
  createAnimation,
  createGame,
  createImage,
  drawLine,
  Flipbook,
  FlipbookDone,
  FlipbookEvent,
} from 'gloam';
import { GameObject, play, Sprite, Transform, withTextures } from 'gloam';
import { createTestWorld, readDrawList, recordEvents, runSystem } from 'gloam/testing';
import { fc, gloamError, near } from '../support/helpers.ts';

const named = (name, width = 20, height = 10) => createImage(width, height, undefined, name);
const image = named('plain');

function drawn(...entities) {
  const world = createTestWorld();
  for (const parts of entities) world.spawn(...parts);
  runSystem(world, 'begin-drawing');
  runSystem(world, 'draw-sprites');
  runSystem(world, 'finish-drawing');
  return readDrawList(world);
}

describe('draw-sprites', () => {
  test.each([
    [{}, {}, [-10, -5, 10, 5]],
    [{ anchor: [0, 0] }, { x: 7 }, [7, 0, 27, 10]],
    [{ anchor: [0, 0], flipX: true }, {}, [-20, 0, 0, 10]],
    [{ anchor: [0, 0], flipY: true }, { scaleX: 2, scaleY: 3 }, [0, -30, 40, 0]],
    [{ anchor: [0, 0] }, { rotation: Math.PI / 2 }, [-10, 0, 0, 20]],
    [{ width: 100 }, {}, [-50, -5, 50, 5]],
  ])('places %j at %j', (sprite, transform, [left, bottom, right, top]) => {
    expect(drawn([Sprite({ image, ...sprite }), Transform(transform)]).quads).toEqual([
      near({ bounds: { left, bottom, right, top } }),
    ]);
  });

  test('leaves out what is hidden, clear, disabled or has no picture', () => {
    const hidden = [{ visible: false }, { alpha: 0 }, { image: undefined }].map((fields) => [
      Sprite({ image, ...fields }),
    ]);
    const { quads } = drawn(
      ...hidden,
      [Sprite({ image }), GameObject({ enabled: false })],
      [Sprite({ image, tint: '#12345680', alpha: 0.5 })],
    );
    expect(quads).toEqual([near({ tint: '#123456', alpha: 0.25 }, 2)]);
  });

  test('never culls a sprite that touches the view, and culls all that are well outside', () => {
    const within = (max) => fc.double({ min: -max, max, noNaN: true });
    fc.assert(
      fc.property(within(450), within(300), within(4), within(2), within(3), (x, y, rotation, anchor, scaleX) => {
        const { quads } = drawn([Sprite({ image, anchor: [anchor, 0.5] }), Transform({ x, y, rotation, scaleX })]);
        const corners = [0, 1].flatMap((u) => [-5, 5].map((v) => [(u - anchor) * 20 * scaleX, v]));
        const inView = corners.some(
          ([u, v]) =>
            Math.abs(x + u * Math.cos(rotation) - v * Math.sin(rotation)) < 320 &&
            Math.abs(y + u * Math.sin(rotation) + v * Math.cos(rotation)) < 180,
        );
        const reach = 2 * Math.max(...corners.map((corner) => Math.hypot(...corner)));
        if (inView) expect(quads).toHaveLength(1);
        if (Math.abs(x) > 320 + reach || Math.abs(y) > 180 + reach) expect(quads).toHaveLength(0);
      }),
      { numRuns: 400 },
    );
  });

  test('moves a parallax sprite with the camera, on each axis, and stays exact far from the origin', () => {
    const camera = [Camera(), Transform({ x: 1e8, y: 100 })];
    const { quads } = drawn(camera, [Sprite({ image, parallaxX: 0, parallaxY: 0.25 }), Transform({ x: 0.125 })]);
    expect([quads[0].x, quads[0].y]).toEqual([1e8 + 0.125, 75]);
  });

  test("keeps a nine-slice's borders, and shrinks them when they do not fit", () => {
    const edges = (width) =>
      drawn([Sprite({ image, fill: 'nine-slice', slices: [2, 3, 6, 3], width, anchor: [0, 0] })])
        .quads.slice(0, 3)
        .map(({ bounds }) => bounds.right);
    expect([edges(100), edges(4)]).toEqual([
      [2, 94, 100],
      [1, 1, 4],
    ]);
  });

  test('sees writes to columns', () => {
    const game = createGame();
    const row = game.world.row(game.world.spawn(Sprite({ image })));
    const columns = game.world.columns(Sprite);
    columns.image[row] = named('other');
    columns.alpha[row] = 0.2;
    game.tick();
    expect(readDrawList(game.world).quads).toEqual([near({ image: 'other', alpha: 0.2 })]);
  });
});

describe('finish-drawing', () => {
  test('orders by layer, z and y as a stable sort would', () => {
    const value = fc.oneof(fc.constantFrom(0, -0, 1, -1), fc.float({ min: -100, max: 100, noNaN: true }));
    fc.assert(
      fc.property(
        fc.array(
          fc.record({ layer: fc.constantFrom(-1000, -1, 0, 0, 1000), z: value, y: value, ySort: fc.boolean() }),
          { maxLength: 60, size: 'max' },
        ),
        (sprites) => {
          const { quads } = drawn(
            ...sprites.map(({ layer, z, y, ySort }, x) => [Sprite({ image, layer, ySort }), Transform({ x, y, z })]),
          );
          const expected = sprites
            .map((sprite, x) => ({ ...sprite, x }))
            .sort((a, b) => a.layer - b.layer || a.z - b.z || a.ySort - b.ySort || (a.ySort ? b.y - a.y : 0));
          expect(quads.map(({ x }) => x)).toEqual(expected.map(({ x }) => x));
        },
      ),
    );
  });

  test('orders heights that crowd together beside a far one', () => {
    const heights = Array.from({ length: 300 }, (_, i) => ((i * 37) % 300) / 1000);
    const far = [Sprite({ image, ySort: true, height: 1e7 }), Transform({ y: 4e6 })];
    const { quads } = drawn(far, ...heights.map((y) => [Sprite({ image, ySort: true }), Transform({ y })]));
    expect(quads.map(({ y }) => y)).toEqual([4e6, ...heights.map(Math.fround).sort((a, b) => b - a)]);
  });

  test('breaks a batch after sixteen different sets of textures', () => {
    const images = [...'abcde'].map((name) => named(name));
    const sets = images.flatMap((color) =>
      images.map((normal) => [Sprite({ image: withTextures(color, { normal }) })]),
    );
    expect([16, 17].map((count) => drawn(...sets.slice(0, count)).drawCalls)).toEqual([1, 2]);
  });

  test('shares one batch among twelve textures, and breaks it for more or for another blend', () => {
    const images = Array.from({ length: 13 }, (_, i) => named(`i${i}`));
    const calls = (sprites) => drawn(...sprites.map((fields) => [Sprite(fields)])).drawCalls;
    expect(calls(Array.from({ length: 100 }, (_, i) => ({ image: images[i % 12] })))).toBe(1);
    expect(calls(images.map((image) => ({ image })))).toBe(2);
    expect(calls(images.slice(0, 6).map((image) => ({ image: withTextures(image, { normal: images[12] }) })))).toBe(1);
    expect(calls([{ image }, { image, lit: false, layer: 1 }, { image, blend: 'add', layer: 2 }])).toBe(2);
  });
});

test('draw-lines shows a line for one frame', () => {
  const world = createTestWorld();
  drawLine(world, [0, 0], [0, 30], '#f00');
  runSystem(world, ['begin-drawing', 'draw-lines']);
  expect(readDrawList(world).quads).toEqual([
    near({ tint: '#ff0000', bounds: { left: -0.5, right: 0.5, bottom: 0, top: 30 } }),
  ]);
  runSystem(world, ['begin-drawing', 'draw-lines']);
  expect(readDrawList(world).quads).toEqual([]);
});

describe('flipbooks', () => {
  const frames = [...'abc'].map((name) => named(name));
  function start(options, fields = {}) {
    const world = createTestWorld();
    const animation = createAnimation(frames, { fps: 60, ...options });
    const entity = world.spawn(Flipbook({ animation, ...fields }));
    const shown = () => world.get(entity, Sprite).image.name;
    const film = (ticks) => Array.from({ length: ticks }, () => [shown(), runSystem(world, 'flipbooks')][0]).join('');
    return {
      world,
      entity,
      animation,
      shown,
      film,
      done: recordEvents(world, FlipbookDone),
      events: recordEvents(world, FlipbookEvent),
    };
  }

  test.each([
    ['loop-forward', 'abcabcabc', 0],
    ['loop-backward', 'cbacbacba', 0],
    ['loop-pingpong', 'abcbabcba', 0],
    ['loop-pingpong-backward', 'cbabcbabc', 0],
    ['once-forward', 'abccccccc', 1],
    ['once-backward', 'cbaaaaaaa', 1],
    ['once-pingpong', 'abcbaaaaa', 1],
    ['once-pingpong-backward', 'cbabccccc', 1],
  ])('%s shows %s', (playback, expected, doneCount) => {
    const { film, done } = start({}, { playback });
    expect([film(9), done.length]).toEqual([expected, doneCount]);
  });

  test('follows durations, rate and passes', () => {
    expect(start({ durations: [1 / 60, 3 / 60, 2 / 60] }).film(7)).toBe('abbbcca');
    expect(start({}, { rate: 0.5 }).film(7)).toBe('aabbcca');
    expect(start({ playback: 'once-forward', passes: 2 }).film(8)).toBe('abcabccc');
    expect(start({}, { playing: false }).film(3)).toBe('aaa');
  });

  test('sees writes to columns', () => {
    const { world, entity, film } = start({ fps: 15, playback: 'once-forward' });
    const row = world.row(entity);
    const { cursor, rate, playing } = world.columns(Flipbook);
    expect(film(6)).toBe('aaaabb');
    cursor[row] = 0;
    expect(film(2)).toBe('ba');
    rate[row] = 2;
    expect(film(6)).toBe('abbccc');
    expect(playing[row]).toBe(false);
    [cursor[row], playing[row]] = [0, true];
    expect(film(4)).toBe('cabb');
  });

  test.each([
    ['set', (world, entity) => world.set(entity, Sprite, { image })],
    ['a column', (world, entity) => (world.columns(Sprite).image[world.row(entity)] = image)],
  ])('takes back a picture that was put on its sprite through %s', (_, put) => {
    const { world, entity, film } = start({ fps: 1 });
    film(3);
    put(world, entity);
    expect(film(2)).toBe('plaina');
  });

  test('has a cursor to read and set', () => {
    const { world, entity, film, shown } = start({ fps: 6 });
    film(15);
    expect(world.get(entity, Flipbook).cursor).toBeCloseTo(0.5);
    world.set(entity, Flipbook, { cursor: 0.9 });
    expect(shown()).toBe('c');
  });

  test.each([0.25, 1, 3, 12])('sends each frame event once per cycle at rate %d', (rate) => {
    const { film, events } = start({ events: { 0: 'left', 2: 'right' } }, { rate });
    film(12 / rate);
    // Four whole cycles, and the start of the fifth.
    expect(events.map(({ name }) => name[0]).join('')).toBe('lrlrlrlrl');
  });

  test('play carries on with the same animation, and restarts another or a finished one', () => {
    const { world, entity, animation, film, shown, done } = start({ playback: 'once-forward' });
    film(1);
    play(world, entity, animation);
    expect([shown(), film(4), done.length]).toEqual(['b', 'bccc', 1]);
    play(world, entity, animation);
    expect([film(4), done.length]).toEqual(['abcc', 2]);
  });

  test.each([
    [{ fps: 0 }, 'duration'],
    [{ durations: [1] }, '3 frames but 1 durations'],
    [{ events: { 3: 'x' } }, 'no frame 3'],
    [{ playback: 'loop' }, 'unknown playback'],
  ])('refuses %j', (options, message) =>
    expect(() => createAnimation(frames, options)).toThrow(gloamError('invalid-argument', message)),
  );
});
