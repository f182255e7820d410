import { blob, picture, strays, useBrowser, worstDifference } from '../support/browser.ts';

const openPage = useBrowser({ keepsPage: true });

/** The page has `shapes`, which a draw system adds to every list, and `sheet`, which makes a rectangle of two triangles. */
async function open() {
  const page = await openPage();
  await page.evaluate(async () => {
    const run = (world) => G.drawLists(world).forEach((list) => window.shapes.forEach((shape) => list.add(shape)));
    const sheet = (x, y, fields) =>
      new G.DrawMesh({
        positions: [-x, y, 0, x, y, 0, -x, -y, 0, x, -y, 0],
        uvs: [0, 0, 1, 0, 0, 1, 1, 1],
        indices: [0, 1, 2, 2, 1, 3],
        ...fields,
      });
    const systems = [{ name: 'own', phase: 'draw', run }];
    Object.assign(
      window,
      { shapes: [], sheet },
      await G.open({ width: 64, height: 48, filtering: 'nearest', systems }),
    );
    window.camera = world.spawn(G.Camera());
  });
  return page;
}
const BLACK = [0, 0, 0];

test('colours blend across a mesh, down to clear, far from the origin, and follow its lists', async () => {
  const page = await open();
  const shots = await page.evaluate(() => {
    const far = 1e8;
    world.set(camera, G.Transform, { x: far });
    const mesh = sheet(16, 8, { colors: [1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0] });
    mesh.positions = mesh.positions.map((value, i) => (i % 3 === 0 ? value + far : value));
    shapes.push(mesh);
    const first = shot();
    mesh.positions[3] = mesh.positions[9] = far;
    return [first, shot()];
  });
  const fading = (end) => (x, y) =>
    x > -16 && x < end && Math.abs(y) < 8 ? [(255 * (end - x)) / (end + 16), 0, 0] : BLACK;
  expect(strays(picture(shots[0]), fading(16))).toEqual([]);
  expect(strays(picture(shots[1]), fading(0))).toEqual([]);
});

test("part of an image repeats over a mesh, and none of the image's other pixels show", async () => {
  const page = await open();
  const shot = await page.evaluate(() => {
    const image = G.paint(8, 8, (x, y) => [x * 30, y * 30, 99]).crop({ x: 2, y: 4, width: 4, height: 2 });
    shapes.push(sheet(16, 8, { image, uvs: [1e6, 0, 1e6 + 4, 0, 1e6, 2, 1e6 + 4, 2] }));
    return window.shot();
  });
  const expected = (x, y) =>
    Math.abs(x) < 16 && Math.abs(y) < 8
      ? [(2 + (Math.floor((x + 16) / 2) % 4)) * 30, (4 + (Math.floor((8 - y) / 4) % 2)) * 30, 99]
      : BLACK;
  expect(strays(picture(shot), expected)).toEqual([]);
});

test('a mesh lies between sprites by y, and blends as it is told', async () => {
  const page = await open();
  const shot = await page.evaluate(() => {
    block({ x: -8, y: 4 }, { width: 16, height: 100, tint: '#f00', ySort: true });
    block({ x: 8, y: -4 }, { width: 16, height: 100, tint: '#00f', ySort: true });
    shapes.push(sheet(32, 8, { tint: '#0f0', blend: 'add', ySort: true }));
    return window.shot();
  });
  const expected = (x, y) =>
    x > 0 && x < 16 ? [0, 0, 255] : [x < 0 && x > -16 ? 255 : 0, Math.abs(y) < 8 ? 255 : 0, 0];
  expect(strays(picture(shot), expected)).toEqual([]);
});

const LOOKS = {
  'a turned and trimmed frame of an atlas': () => {
    const { surface, constructor: Frame } = G.paint(8, 8, (x, y) => [x * 30, y * 30, 200]);
    const packed = { x: 1, y: 2, width: 5, height: 3, rotated: true };
    const layout = { packed, trimX: 2, trimY: 1, fullWidth: 8, fullHeight: 6, resolution: 1 };
    return { look: { image: new Frame('turned', surface, layout) } };
  },
  'a lamp and a normal map, mirrored': () => {
    world.spawn(G.Environment({ ambient: '#222' }));
    world.spawn(G.Transform({ x: 14, y: 20 }), G.Light({ radius: 90, height: 15 }));
    const normal = G.paint(8, 6, (x, y) => [60 + x * 20, 200 - y * 25, 220]);
    const image = G.withTextures(G.createImage(8, 6), { normal });
    return { look: { image }, pose: { scaleX: -1, rotation: Math.PI } };
  },
  "a material with an entity's own constants": () => {
    const material = G.defineMaterial({
      name: 'ramp',
      constants: { blue: 0 },
      glsl: 'void shade(inout Surface surface) { surface.color.rgb = vec3(surface.uv, blue); }',
      vertexGlsl: 'vec3 displace(vec3 position, vec2 uv) { return vec3(uv.y * 8.0, 0.0, 0.0); }',
    })();
    const owner = world.spawn(G.Sprite({ material }));
    G.setConstants(world, owner, { blue: 1 });
    return { look: { image: G.createImage(8, 6), material }, owner };
  },
  "a tilted camera and the sun's shadow": () => {
    world.spawn(G.Environment({ ambient: '#333' }));
    world.spawn(G.Sun({ direction: [0.5, -0.6, -0.7] }));
    world.set(camera, G.Transform, { rotationX: 0.6 });
    world.set(camera, G.Camera, { projection: 'perspective', distance: 100 });
    block({}, { width: 200, height: 200, depth: 'cutout', castShadow: false });
    return { look: { image: G.createImage(8, 6), tint: '#f80', depth: 'cutout' }, pose: { z: 10, rotationX: 0.5 } };
  },
};

test.each(Object.entries(LOOKS))('a quad and a mesh look as a sprite does, with %s', async (_, setUp) => {
  const page = await open();
  await page.evaluate(`window.setting = (${setUp})()`);
  const shots = await page.evaluate(() => {
    const { look, pose = {}, owner } = setting;
    const size = { width: 32, height: 24 };
    const empty = shot();
    const [quad, mesh] = [
      new G.DrawQuad({ ...look, ...size, pose, owner }),
      sheet(16, 12, { ...look, pose, owner }),
    ].map((shape) => ((window.shapes = [shape]), shot()));
    window.shapes = [];
    const entity = block(pose, { ...look, ...size });
    if (owner) G.setConstants(world, entity, G.getConstants(world, owner));
    return [empty, quad, mesh, shot()];
  });
  const [empty, quad, mesh, sprite] = shots.map(picture);
  const before = empty.pixels();
  expect(blob(sprite, (pixel, i) => String(pixel) !== String(before[i])).count).toBeGreaterThan(200);
  expect(worstDifference(quad, sprite)).toBe(0);
  expect(worstDifference(mesh, sprite)).toBeLessThanOrEqual(1);
});
