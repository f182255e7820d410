import { blob, color, picture, PIXEL_RATIOS, useBrowser, worstDifference } from '../support/browser.ts';

const openPage = useBrowser({ keepsPage: true });
const [RED, GREEN, BLUE, BLACK, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [0, 0, 0],
  [255, 255, 255],
];

test.each(PIXEL_RATIOS)(
  'at pixel ratio %d, worldToScreen agrees with the pixels in every mode and projection',
  async (deviceScaleFactor) => {
    const page = await openPage(undefined, { deviceScaleFactor });
    const results = await page.evaluate(async () => {
      const { world, shot, resize, block } = await G.open({ width: 60, height: 40 });
      await resize(150, 122);
      const camera = world.spawn(G.Camera(), G.Transform({ x: 1e6, y: 20, rotation: 0.4 }));
      world.spawn(G.Environment({ clearColor: '#00f', barColor: '#0f0' }));
      block({ x: 1e6 + 9, y: 26, z: 3 }, { width: 5, height: 5, tint: '#f00' });
      return G.Camera.fields.resize.choices.flatMap((resize, i) =>
        ['orthographic', 'perspective'].map((projection) => {
          world.set(camera, G.Camera, { resize, projection, distance: 200, zoom: 1.2, aspect: i % 2 ? 0.8 : 0 });
          world.set(camera, G.Transform, { rotationX: i % 3 ? 0.6 : 0 });
          return { shot: shot(), point: G.worldToScreen(world, [1e6 + 9, 26, 3]), viewport: G.viewportOf(world) };
        }),
      );
    });
    for (const { shot, point, viewport } of results) {
      const image = picture(shot);
      const [dot, inside] = [blob(image), blob(image, ([, green]) => green === 0)];
      const { x, y, width, height } = viewport;
      expect([dot.x / deviceScaleFactor, dot.y / deviceScaleFactor]).toEqual(
        point.map((part) => expect.closeTo(part, 0)),
      );
      expect([inside.x, inside.y, inside.count / deviceScaleFactor].map((part) => part / deviceScaleFactor)).toEqual(
        [x + width / 2, y + height / 2, width * height].map((part) => expect.closeTo(part, 6)),
      );
    }
  },
);

test('cameras have their own viewport, order, clear colour, layers and filters', async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 4, height: 2 });
    const swap = G.defineFilter({ name: 'swap', glsl: 'vec4 effect(vec2 uv) { return texture(scene, uv).brga; }' });
    const part = (x, y, width, height) => ({
      resize: 'expand',
      viewport: { x: x / 4, y: y / 2, width: width / 4, height: height / 2 },
    });
    block({ x: -0.5, y: 0.5 }, { tint: '#f00' });
    block({ x: 0.5, y: 0.5 }, { layer: 1 });
    world.spawn(G.Camera({ ...part(0, 1, 2, 1), order: 1, clear: false, layers: [1] }), G.Transform({ y: 0.5 }));
    world.spawn(G.Camera({ ...part(0, 0, 2, 2), clearColor: '#00f', layers: [0] }));
    world.spawn(G.Camera({ ...part(2, 0, 2, 2), filters: [swap()] }));
    return shot();
  });
  expect(picture(shot).pixels()).toEqual([RED, BLUE, GREEN, WHITE, BLUE, WHITE, BLACK, BLACK]);
});

test('a camera draws into a texture that a sprite shows upright on the same frame, even if it sees that sprite', async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 2, height: 2, filtering: 'nearest' });
    const target = G.createTarget({ width: 2, height: 2 });
    world.spawn(G.Camera(), G.Sprite({ image: target.image }));
    world.spawn(G.Camera({ target, clearColor: '#00f' }), G.Transform({ x: 100 }), G.Sprite({ image: target.image }));
    block({ x: 99.5, y: 0.5 }, { tint: '#f00' });
    return shot();
  });
  expect(picture(shot).pixels()).toEqual([RED, BLUE, BLUE, BLUE]);
});

test('with no active camera, a fallback draws and warns once', async () => {
  const page = await openPage();
  const { shot, warnings } = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 1, height: 1 });
    const warnings = [];
    world.on(G.Warning, ({ message }) => warnings.push(message));
    world.spawn(G.Camera({ active: false }), G.Transform({ x: 50 }));
    block({}, { tint: '#f00' });
    return { shot: shot() && shot(), warnings };
  });
  expect([picture(shot).pixels(), warnings]).toEqual([[RED], [expect.stringContaining('No camera is active')]]);
});

test('the plane z = 0 looks the same in both projections, and near and far cut', async () => {
  const page = await openPage();
  const shots = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 64, height: 48 });
    const camera = world.spawn(
      G.Camera({ zoom: 2, near: 900, far: 1100 }),
      G.Environment({ ambient: '#666' }),
      G.Light({ radius: 20 }),
    );
    block({}, { image: G.paint(8, 8, (x, y) => [x * 30, y * 30, 200]), width: 24, height: 16 });
    const plain = shot();
    for (const z of [-101, 101]) block({ z }, { width: 99, height: 99, layer: 1 });
    return [plain, shot(), world.set(camera, G.Camera, { projection: 'perspective' }) ?? shot()];
  });
  const [plain, ...others] = shots.map(picture);
  expect(blob(plain, ([, , blue]) => blue > 0).count).toBe(48 * 32);
  for (const other of others) expect(worstDifference(plain, other)).toBeLessThanOrEqual(1);
});

test('a low resolution is scaled up crisp or smooth', async () => {
  const page = await openPage();
  const shots = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 8, height: 4 });
    const camera = world.spawn(G.Camera({ resolution: 0.25 }));
    block({ x: -2 }, { width: 1, height: 1 });
    return [shot(), world.set(camera, G.Camera, { upscale: 'linear' }) ?? shot()];
  });
  const row = (shot) => picture(shot).pixels().slice(0, 8);
  expect(row(shots[0])).toEqual([1, 1, 1, 1, 0, 0, 0, 0].map((share) => color(255 * share)));
  expect(row(shots[1])).toEqual([1, 1, 7 / 8, 5 / 8, 3 / 8, 1 / 8, 0, 0].map((share) => color(255 * share)));
});

test('with snapping, a slow target and the background stay sharp, and the target stays put', async () => {
  const page = await openPage();
  const shots = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 21, height: 2 });
    const image = G.paint(2, 2, (x) => [x ? 0 : 255, 0, 0]);
    const target = block({}, { image, layer: 1 }, G.CollisionObject({ type: 'kinematic', vx: 18 }));
    block({ x: -2.2 }, { image: G.paint(2, 2, (x) => [0, 0, x ? 0 : 255]) });
    G.follow(world, world.spawn(G.Camera({ snap: true })), target, { rigid: true, offsetX: 0.4 });
    return Array.from({ length: 20 }, () => shot(1 / 60));
  });
  const frames = shots.map(picture);
  expect(new Set(frames.flatMap(({ pixels }) => pixels().flat()))).toEqual(new Set([0, 255]));
  expect(new Set(frames.map((frame) => blob(frame).x)).size).toBe(1);
  const background = frames.map((frame) => blob(frame, ([, , blue]) => blue > 0).x);
  expect([background, background[0] - background[19]]).toEqual([background.toSorted((a, b) => b - a), 6]);
});

test("the sun's shadows are around what a camera looks at, however it was aimed", async () => {
  const page = await openPage();
  const shots = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 24, height: 16 });
    world.spawn(
      G.Environment({ ambient: '#333' }),
      G.Sun({ direction: [1, 0, -1], shadowArea: 300, shadowResolution: 64 }),
    );
    block({}, { width: 900, height: 900, depth: 'cutout', castShadow: false });
    block({ x: -70, z: 70 }, { width: 60, height: 60, depth: 'cutout' });
    const camera = world.spawn(G.Camera());
    return [500, 1000, 0].map((distance) => {
      world.add(camera, G.Camera({ projection: 'perspective', fieldOfView: 0.5, distance }));
      world.set(camera, G.Transform, { y: -400, z: 300, rotationX: Math.atan2(4, 3) });
      if (distance > 0) G.lookAt(world, camera, [0, 0, 0], { from: [0, -400, 300] });
      return shot();
    });
  });
  expect(shots.map((shot) => picture(shot).rgb(12, 8))).toEqual(Array(3).fill(color(51, 51, 51)));
});

test('a debug line in space and text at a screen point are drawn where they are asked for', async () => {
  const page = await openPage();
  const { shot, middle } = await page.evaluate(async () => {
    const { world, shot } = await G.open({ width: 60, height: 40 });
    world.spawn(G.Camera({ projection: 'perspective', distance: 90 }), G.Transform({ rotationX: 1 }));
    G.drawLine(world, [-9, 30, 5], [9, 30, 5], '#f00');
    G.drawScreenText(world, 'T', [4, 20], '#0f0');
    return { shot: shot(), middle: G.worldToScreen(world, [0, 30, 5]) };
  });
  const line = blob(picture(shot));
  expect([line.x, line.y]).toEqual([middle[0], Math.floor(middle[1]) + 0.5]);
  // The T's bar is 5 pixels long, and its stem 6 more, from 2 pixels down the line.
  expect(blob(picture(shot), ([, green]) => green > 127)).toMatchObject({ x: 6.5, count: 11 });
});

test('with capResolution, a larger canvas shows the picture of the design size, enlarged', async () => {
  const page = await openPage();
  const [small, large] = await page.evaluate(async () => {
    const { world, shot, resize, block } = await G.open({ width: 12, height: 8 });
    world.spawn(G.Camera({ capResolution: true }));
    block({ rotation: 0.5 }, { width: 6, height: 3, tint: '#f00' });
    return [shot(), (await resize(36, 24)) ?? shot()];
  });
  const { rgb } = picture(small);
  const enlarged = Array.from({ length: 36 * 24 }, (_, i) => rgb(Math.floor((i % 36) / 3), Math.floor(i / 36 / 3)));
  expect(picture(large).pixels()).toEqual(enlarged);
});
