import { color, picture, useBrowser } from '../support/browser.ts';

const openPage = useBrowser({ keepsPage: true });

/** The manual's formula, for one channel. */
function lightAt([x, y], normal, { x: lightX, y: lightY, height, radius }) {
  const toLight = [lightX - x, lightY - y, height];
  const falloff = Math.max(0, 1 - (toLight[0] ** 2 + toLight[1] ** 2) / radius ** 2) ** 2;
  const facing =
    toLight.reduce((sum, part, i) => sum + part * normal[i], 0) / Math.hypot(...toLight) / Math.hypot(...normal);
  return falloff * Math.max(0, facing);
}

test.each([0, 1e7])('every pixel under forty lights follows the formula, %d px from the origin', async (origin) => {
  const lights = Array.from({ length: 40 }, (_, i) => ({
    x: ((i * 37) % 150) - 75,
    y: ((i * 53) % 110) - 55,
    radius: 8 + ((i * 7) % 40),
    height: 4 + (i % 5) * 6,
    color: [0.3, i % 2 ? 0.6 : 0, i % 3 ? 0.2 : -0.4],
  }));
  const page = await openPage();
  const shot = await page.evaluate(
    async ([lights, origin]) => {
      const { world, shot } = await G.open({ width: 128, height: 96 });
      world.spawn(
        G.Camera(),
        G.Transform({ x: origin }),
        G.Sprite({ image: G.paint(1, 1, () => [200, 200, 200]), width: 128, height: 96 }),
      );
      world.spawn(G.Environment({ ambient: [0.1, 0.2, 0.3] }));
      for (const { x, y, ...light } of lights)
        world.spawn(G.Transform({ x: origin + x, y }), G.Light({ ...light, power: 2 }));
      return shot();
    },
    [lights, origin],
  );
  const wrong = picture(shot)
    .pixels()
    .filter((pixel, i) => {
      const point = [(i % 128) - 63.5, 47.5 - (i >> 7)];
      const total = (channel) =>
        lights.reduce(
          (sum, light) => sum + 2 * light.color[channel] * lightAt(point, [0, 0, 1], light),
          0.1 * (channel + 1),
        );
      return !color(...[0, 1, 2].map((channel) => 200 * total(channel))).asymmetricMatch(pixel);
    });
  expect(wrong).toEqual([]);
});

test('a normal map follows flips and turns, on sprites and on tiles', async () => {
  const light = { x: 30, y: 10, height: 20, radius: 200 };
  const page = await openPage();
  const shots = await page.evaluate(async ({ x, y, ...light }) => {
    const { world, shot } = await G.open({ width: 1, height: 1 });
    world.spawn(G.Environment({ ambient: '#000' }));
    world.spawn(G.Transform({ x, y }), G.Light(light));
    const image = G.withTextures(G.createImage(4, 4), { normal: G.paint(4, 4, () => [204, 153, 230]) });
    const map = G.createMap({
      source: G.createTileSource(image, { tileWidth: 4, tileHeight: 4 }),
      layers: { ground: [[0]] },
    });
    return [{}, { flipX: true }, { flipY: true }, { rotation: Math.PI / 2 }].map(({ rotation = 0, ...flips }) => {
      const sprite = world.spawn(G.Sprite({ image, ...flips }), G.Transform({ rotation }));
      const asSprite = shot();
      world.despawn(sprite);
      const tilemap = world.spawn(G.Tilemap({ map }), G.Transform({ x: -2, y: 2 }));
      G.setTile(world, tilemap, 0, 0, 0, { index: 0, rotation, ...flips });
      return [asSprite, shot(), world.despawn(tilemap)].slice(0, 2);
    });
  }, light);
  const [x, y, z] = [204, 153, 230].map((byte) => byte / 127.5 - 1);
  const expected = [
    [x, y, z],
    [-x, y, z],
    [x, -y, z],
    [-y, x, z],
  ].map((normal) => Array(2).fill(color(255 * lightAt([0, 0], normal, light))));
  expect(shots.map((pair) => pair.map((shot) => picture(shot).rgb(0, 0)))).toEqual(expected);
});

test('an unlit sprite keeps its colour in a batch with lit ones, and an emissive map adds after lighting', async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { world, shot } = await G.open({ width: 3, height: 1 });
    world.spawn(G.Environment({ ambient: [0.5, 0.5, 0.5] }));
    const image = G.paint(1, 1, () => [100, 100, 100]);
    const glowing = G.withTextures(image, { emissive: G.paint(1, 1, () => [0, 70, 0]) });
    [{ image, lit: false }, { image }, { image: glowing }].forEach((fields, i) =>
      world.spawn(G.Sprite(fields), G.Transform({ x: i - 1 })),
    );
    return shot();
  });
  expect(picture(shot).pixels()).toEqual([color(100, 100, 100), color(50, 50, 50), color(50, 120, 50)]);
});
