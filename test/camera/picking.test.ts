import { Camera, createImage, pickSprite, Sprite, Transform } from 'gloam';
import { createTestWorld } from 'gloam/testing';
import { Frame } from '../../src/image/frame.ts';
import { readTexel } from '../../src/image/read-texel.ts';
import { Texture } from '../../src/image/texture.ts';
import { gloamError } from '../support/helpers.ts';

const MIDDLE = [100, 50];
const image = createImage(40, 40);
/** White pixels, from a string of 1 for opaque and 0 for clear. */
const cutOut = (width, bits) =>
  createImage(
    width,
    bits.length / width,
    [...bits].flatMap((bit) => [255, 255, 255, bit * 255]),
  );

function setUp(lens = {}, place = {}) {
  const world = createTestWorld({ width: 200, height: 100 });
  world.spawn(Camera(lens), Transform(place));
  const add = (look = {}, at = {}) => world.spawn(Transform(at), Sprite({ image, ...look }));
  return { world, add };
}

test('a decal is picked over the ground that it lies on, and not through a wall', () => {
  const { world, add } = setUp({ projection: 'perspective', distance: 400 }, { rotationX: 1 });
  const decal = add({ depth: 'decal' });
  add({ depth: 'cutout', width: 900, height: 900 });
  expect(pickSprite(world, MIDDLE)).toBe(decal);
  const wall = add({ depth: 'cutout', billboard: 'upright', anchor: [0.5, 0] }, { y: -10 });
  expect(pickSprite(world, MIDDLE)).toBe(wall);
});

test('a cut-out in a lower layer hides what tests depth, and nothing else', () => {
  const { world, add } = setUp();
  const roof = add({ depth: 'cutout' }, { z: 9 });
  const smoke = add({ depth: 'translucent', layer: 1 });
  expect(pickSprite(world, MIDDLE)).toBe(roof);
  expect(pickSprite(world, MIDDLE, { filter: (one) => one !== roof })).toBe(smoke);
  world.set(smoke, Sprite, { depth: 'none' });
  expect(pickSprite(world, MIDDLE)).toBe(smoke);
});

test.each([
  [5, true],
  [5.5, false],
  [-5, true],
  [-5.5, false],
])('between planes 5 px either side, a sprite at z = %d is picked: %s', (z, isPicked) => {
  const { world, add } = setUp({ near: 995, far: 1005 });
  add({}, { z });
  expect(pickSprite(world, MIDDLE) !== undefined).toBe(isPicked);
});

test.each([false, true])("a mask's own pixels decide, with maskOutside %s", (maskOutside) => {
  const { world, add } = setUp();
  const mask = add({ image: cutOut(2, '10'), width: 20, height: 20, visible: false });
  add({ mask, maskOutside });
  const shows = (x) => pickSprite(world, [100 + x, 50]) !== undefined;
  expect({ beside: shows(-15), solid: shows(-1), clear: shows(1) }).toEqual({
    beside: maskOutside,
    solid: !maskOutside,
    clear: maskOutside,
  });
});

test('a tint with no alpha hides a sprite', () => {
  const { world, add } = setUp();
  add({ tint: '#fff0' });
  expect(pickSprite(world, MIDDLE)).toBeUndefined();
});

test('transparent pixels count unless opaque is asked for, in a picture that repeats too', () => {
  const { world, add } = setUp();
  add({ image: cutOut(4, '1000'), fill: 'repeat', width: 8, height: 8, scrollX: 1, filtering: 'nearest' });
  const row = (options) =>
    Array.from({ length: 8 }, (_, x) => +!!pickSprite(world, [96.5 + x, 50.5], options)).join('');
  expect({ plain: row({}), opaque: row({ opaque: true }) }).toEqual({ plain: '11111111', opaque: '01000100' });
});

test('a picture that is packed on its side is read upright, from its atlas or a copy of it', () => {
  // The picture is 3 x 2, and only its top right pixel is opaque. Turned clockwise, that is at the bottom right.
  const { color } = cutOut(2, '000001').surface;
  const packed = { x: 0, y: 0, width: 3, height: 2, rotated: true };
  const layout = { packed, trimX: 0, trimY: 0, fullWidth: 3, fullHeight: 2, resolution: 1 };
  const { world, add } = setUp();
  add({ image: new Frame('turned', { color }, layout), anchor: [0, 1], filtering: 'nearest' });
  const copies = [{ texture: color, from: packed, to: { ...packed, rotated: false } }];
  const upright = new Texture('upright', 3, 2, { kind: 'assembled', copies });
  const bits = (isOpaque) => [0, 1].flatMap((y) => [0, 1, 2].map((x) => +!!isOpaque(x, y))).join('');
  expect(bits((x, y) => pickSprite(world, [100.5 + x, 50.5 + y], { opaque: true }))).toBe('001000');
  expect(bits((x, y) => readTexel(upright, x, y)[3])).toBe('001000');
});

test('a camera that does not clear lets those under it be picked, unless it is asked for', () => {
  const { world, add } = setUp({ layers: [0] });
  const sprite = add();
  const camera = world.spawn(Camera({ order: 1, layers: [1], clear: false }));
  expect(pickSprite(world, MIDDLE)).toBe(sprite);
  expect(pickSprite(world, MIDDLE, { camera })).toBeUndefined();
  world.set(camera, Camera, { clear: true });
  expect(pickSprite(world, MIDDLE)).toBeUndefined();
});

test('at a low resolution, all of a large pixel picks what it shows', () => {
  const { world, add } = setUp({ resolution: 0.1 });
  const sprite = add({ width: 2, height: 2 }, { x: 5, y: -5 });
  expect(pickSprite(world, [109, 51])).toBe(sprite);
});

test('layers that are no list are refused', () => {
  expect(() => pickSprite(setUp().world, MIDDLE, { layers: 1 })).toThrow(gloamError('invalid-argument', 'layers'));
});
