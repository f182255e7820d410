import { Sprite, Transform, withTextures } from 'gloam';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';
import { fc } from '../support/helpers.ts';
import { drawn, image, named } from '../support/sprites.ts';

describe('finish-drawing', () => {
  test('orders each frame afresh, when a sprite has changed its layer', () => {
    const world = createTestWorld();
    const first = world.spawn(Sprite({ image, layer: 1 }), Transform({ x: 1 }));
    world.spawn(Sprite({ image, layer: 2 }), Transform({ x: 2 }));
    const order = () => {
      runSystem(world, 'begin-drawing');
      runSystem(world, 'draw-sprites');
      runSystem(world, 'finish-drawing');
      return readDrawList(world).quads.map(({ x }) => x);
    };
    expect(order()).toEqual([1, 2]);
    world.set(first, Sprite, { layer: 3 });
    expect(order()).toEqual([2, 1]);
  });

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
