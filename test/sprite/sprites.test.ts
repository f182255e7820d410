import { Camera, createGame, GameObject, Sprite, Transform } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { fc, near } from '../support/helpers.ts';
import { drawn, image, named } from '../support/sprites.ts';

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
