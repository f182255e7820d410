import { blob, color, picture, useBrowser } from '../support/browser.ts';
import { png, serveFiles } from '../support/files.ts';
import { gltf, square } from '../support/gltf.ts';

const openPage = useBrowser({ keepsPage: true });

/** The square covers pixels 16 to 23 across, and 0 to 7 down. */
async function openModel(json, files = {}) {
  const page = await openPage(undefined, {}, serveFiles({ 'm.gltf': json, ...files }));
  await page.evaluate(async () => {
    Object.assign(window, await G.open({ width: 32, height: 16, plugins: [G.modelPlugin] }));
    window.model = await game.assets.load('mem/m.gltf');
    window.entity = world.spawn(G.Model({ model }));
  });
  return page;
}
const same = (data, type, value) => data(type, Array(4).fill(value));
const UPRIGHT_UVS = [0, 1, 1, 1, 0, 0, 1, 0];
const withImages = (...uris) => ({
  images: uris.map((uri) => ({ uri })),
  textures: uris.map((_, source) => ({ source, sampler: 0 })),
  samplers: [{ magFilter: 9728 }],
});

test("morph targets follow the file's weights, clips, fades and the game, for each copy", async () => {
  const json = gltf((data) => {
    const widening = { POSITION: data('VEC3', [0, 0, 0, 8, 0, 0, 0, 0, 0, 8, 0, 0]) };
    // The fifth target has its weight in a second texel.
    const targets = [{}, {}, {}, {}, widening];
    const samplers = [{ input: data('SCALAR', [0, 1]), output: data('SCALAR', [0, 0, 0, 0, 0, 0, 0, 0, 0, 1]) }];
    return {
      meshes: [{ ...square(data, {}, { targets }), weights: [0, 0, 0, 0, -0.5] }],
      nodes: [{ mesh: 0 }],
      animations: [{ name: 'grow', samplers, channels: [{ sampler: 0, target: { node: 0, path: 'weights' } }] }],
    };
  });
  const page = await openModel(json);
  const shots = await page.evaluate(() => {
    const after = (act, ticks = 0) => [act(), game.tick(ticks), shot()][2];
    return [
      shot(),
      after(() => G.playClip(world, entity, 'grow', { fade: 1 }), 30),
      after(() => undefined, 45),
      after(() => G.setMorph(world, entity, '4', 1)),
      after(() => world.spawn(G.Model({ model }), G.Transform({ y: -8 }))),
    ];
  });
  // Half-way through the fade, the weight is between -0.5 and 0.5. The second copy is at rest, and 4 wide.
  expect(shots.map((one) => blob(picture(one)).count / 8)).toEqual([4, 8, 10, 16, 20]);
});

test.each([
  // The map leans 0.6 to its right and 0.8 to its top. Each case gives where those point on the ground.
  ['plain coordinates', UPRIGHT_UVS, undefined, 1, { east: 0.6, north: 0.8 }],
  ['turned coordinates', [0, 0, 0, 1, 1, 0, 1, 1], undefined, 1, { north: 0.6, west: 0.8 }],
  ['mirrored coordinates', [1, 1, 0, 1, 1, 0, 0, 0], undefined, 1, { west: 0.6, north: 0.8 }],
  ['tangents', UPRIGHT_UVS, [0, 0, -1, -1], 1, { north: 0.6, east: 0.8 }],
  ['tangents, in a mirrored copy', UPRIGHT_UVS, [1, 0, 0, 1], -1, { west: 0.6, north: 0.8 }],
])('a normal map with %s tilts the light', async (_, uvs, tangent, scaleX, expected) => {
  const json = gltf((data) => {
    const attributes = { NORMAL: same(data, 'VEC3', [0, 1, 0]), TEXCOORD_1: data('VEC2', uvs) };
    const TANGENT = tangent && same(data, 'VEC4', tangent);
    return {
      meshes: [square(data, { ...attributes, TANGENT }, { material: 0 })],
      nodes: [{ mesh: 0 }],
      materials: [{ normalTexture: { index: 0, texCoord: 1 } }],
      ...withImages('n.png'),
    };
  });
  const page = await openModel(json, { 'n.png': png(1, 1, () => [204, 230, 128]) });
  const from = { east: [-1, 0], north: [0, -1], west: [1, 0], south: [0, 1] };
  const shots = await page.evaluate(
    ([ways, scaleX]) => {
      world.set(entity, G.Transform, { scaleX, x: scaleX < 0 ? 8 : 0 });
      const sun = world.spawn(G.Environment({ ambient: '#000' }), G.Sun({ shadows: false }));
      return ways.map((way) => world.set(sun, G.Sun, { direction: [...way, -1e-4] }) ?? shot());
    },
    [Object.values(from), scaleX],
  );
  const lit = Object.keys(from).map((side, i) => [side, Math.round(picture(shots[i]).rgb(20, 4)[0] / 25.5) / 10]);
  expect(Object.fromEntries(lit.filter(([, share]) => share > 0))).toEqual(expected);
});

test('an opaque material ignores alpha, and an emissive map has coordinates of its own', async () => {
  const json = gltf((data) => ({
    meshes: [
      square(
        data,
        { TEXCOORD_0: data('VEC2', UPRIGHT_UVS), TEXCOORD_1: same(data, 'VEC2', [0.75, 0.5]) },
        { material: 0 },
      ),
    ],
    nodes: [{ mesh: 0 }],
    materials: [
      {
        pbrMetallicRoughness: { baseColorTexture: { index: 0 } },
        emissiveFactor: [1, 1, 1],
        emissiveTexture: { index: 1, texCoord: 1 },
      },
    ],
    ...withImages('color.png', 'glow.png'),
  }));
  const page = await openModel(json, {
    'color.png': png(2, 1, (x) => [200, 0, 0, x * 10]),
    'glow.png': png(2, 1, (x) => (x ? [0, 0, 100] : [0, 100, 0])),
  });
  const image = picture(await page.evaluate('shot()'));
  expect({ clear: image.rgb(17, 4), faint: image.rgb(22, 4) }).toEqual({
    clear: color(200, 0, 100),
    faint: color(200, 0, 100),
  });
});

test('a sampler wraps each axis in its own way', async () => {
  const json = gltf((data) => ({
    meshes: [square(data, { TEXCOORD_0: same(data, 'VEC2', [1.25, 1.25]) }, { material: 0 })],
    nodes: [{ mesh: 0 }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    ...withImages('a.png'),
    samplers: [{ magFilter: 9728, wrapT: 33071 }],
  }));
  const page = await openModel(json, { 'a.png': png(2, 2, (x, y) => [x * 200, y * 200, 50]) });
  expect(picture(await page.evaluate('shot()')).rgb(20, 4)).toEqual(color(0, 200, 50));
});
