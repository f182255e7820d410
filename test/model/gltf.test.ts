import { Camera, GameObject, Light, loadSnapshot, saveSnapshot, Sun, Transform, worldPose } from 'gloam';
import { createMesh, Model, ModelLight, modelPlugin, playClip, setMorph, spawnModelLights } from 'gloam/models';
import { readDrawList } from 'gloam/testing';
import { gameWith, png } from '../support/files.ts';
import { glb, gltf, slide, square } from '../support/gltf.ts';
import { gloamError, near } from '../support/helpers.ts';

const open = async (file, files = {}) => {
  const made = gameWith({ model: file, ...files }, { plugins: [modelPlugin] });
  return { ...made, model: await made.assets.load('model') };
};
const plain = gltf((data) => ({ meshes: [square(data)], nodes: [{ mesh: 0 }] }));
const textured = { materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }] };

/** A model whose one buffer is `bytes`, and whose first accessor is its positions. */
const raw = (bytes, bufferViews, accessor) => ({
  ...plain,
  meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
  buffers: [{ uri: `data:;base64,${Buffer.from(bytes).toString('base64')}` }],
  bufferViews: bufferViews.map((view) => ({ buffer: 0, ...view })),
  accessors: [{ type: 'VEC3', count: 3, ...accessor }],
});

describe('accessors', () => {
  test('may be interleaved, and normalised', async () => {
    const bytes = [9, 9, 9, 9, 0x80, 0, 0, 9, 127, 0, 0, 9, 0, 127, 0];
    const accessor = { bufferView: 0, byteOffset: 4, componentType: 5120, normalized: true };
    const { model } = await open(raw(bytes, [{ byteLength: 15, byteStride: 4 }], accessor));
    expect(model.bounds).toEqual(near({ min: [-1, 0, 0], max: [1, 0, 1] }));
  });

  test.each([
    ['data', { bufferView: 0, byteOffset: 1 }, [7, -6, 5]],
    ['zeros', {}, [7, 0, 5]],
  ])('may be sparse over %s, with offsets of their own', async (_, base, [x, y, z]) => {
    const bytes = [9, 1, 1, 6, 1, 1, 6, 1, 1, 6, 9, 9, 2, 9, 7, 5, 6];
    const sparse = {
      count: 1,
      indices: { bufferView: 0, byteOffset: 12, componentType: 5121 },
      values: { bufferView: 0, byteOffset: 14 },
    };
    const { model } = await open(raw(bytes, [{ byteLength: 17 }], { ...base, componentType: 5121, sparse }));
    expect(model.bounds.max).toEqual(near([x, y, z]));
  });
});

test("a node's matrix may mirror it", async () => {
  const matrix = [0, 0, 2, 0, 0, 1, 0, 0, 1, 0, 0, 0, 5, 0, 0, 1];
  const { model } = await open({ ...plain, nodes: [{ mesh: 0, matrix }] });
  expect(model.bounds).toEqual(near({ min: [-3, -16, 0], max: [5, 0, 0] }));
});

test("a node's instances each show its mesh, within its own transform", async () => {
  const json = gltf((data) => {
    const attributes = { TRANSLATION: data('VEC3', [10, 0, 0, 0, 5, 0]), SCALE: data('VEC3', [1, 1, 1, 0.5, 1, 2]) };
    return {
      meshes: [square(data)],
      nodes: [{ mesh: 0, translation: [1, 0, 0], extensions: { EXT_mesh_gpu_instancing: { attributes } } }],
    };
  });
  expect((await open(json)).model.bounds).toEqual(near({ min: [1, 0, 0], max: [19, 16, 5] }));
});

test('a vertex with more than four joints follows the strongest', async () => {
  const json = gltf((data) => {
    const [JOINTS_0, WEIGHTS_0, JOINTS_1, WEIGHTS_1] = [
      [0, 1, 2, 3],
      [0.1, 0.2, 0.1, 0],
      [4, 5, 0, 0],
      [0.6, 0, 0, 0],
    ].map((four) => data('VEC4', Array(4).fill(four)));
    return { meshes: [square(data, { JOINTS_0, WEIGHTS_0, JOINTS_1, WEIGHTS_1 })], nodes: [{ mesh: 0 }] };
  });
  const { joints, weights } = (await open(json)).model.nodes[1].parts[0].triangles.vertices;
  expect([...joints.subarray(12)]).toEqual([0, 1, 2, 4]);
  expect([...weights.subarray(12)]).toEqual(near([0.1, 0.2, 0.1, 0.6]));
});

test('a GLB may refer to files beside it', async () => {
  const json = { ...plain, ...textured, images: [{ uri: 'Textures/a.png' }], textures: [{ source: 0 }] };
  const { assets, model } = await open(glb(json), { 'Textures/a.png': png(2, 2) });
  expect(model.bounds.max).toEqual(near([8, 8, 0]));
  expect(assets.has('Textures/a.png')).toBe(true);
});

test('a WebP texture is taken before its fallback', async () => {
  const webp = Buffer.from('RIFF\x14\0\0\0WEBPVP8L\x08\0\0\0\x2f\0\0\0\0\x88\x88\x08', 'latin1');
  const images = [{ uri: 'a.png' }, { uri: 'a.webp' }];
  const textures = [{ source: 0, extensions: { EXT_texture_webp: { source: 1 } } }];
  const { reads } = await open(
    { ...plain, ...textured, images, textures, extensionsRequired: ['EXT_texture_webp'] },
    { 'a.webp': webp },
  );
  expect(reads).toEqual(['model', 'a.webp']);
});

describe('a count that is past its limit is refused', () => {
  const empty = (count, type = 'VEC3') => ({ componentType: 5126, type, count });
  const withMesh = (count, primitive = {}, rest = {}) => ({
    asset: { version: '2.0' },
    accessors: [empty(count), empty(2 ** 40, 'SCALAR')],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, ...primitive }] }],
    nodes: [{ mesh: 0 }],
    ...rest,
  });
  const endless = {
    channels: [{ sampler: 0, target: { node: 0, path: 'scale' } }],
    samplers: [{ input: 1, output: 1 }],
  };

  test.each([
    ['vertices', withMesh(2 ** 24 - 1)],
    ['vertices in all copies', withMesh(3_000_000, {}, { nodes: Array(30).fill({ mesh: 0 }) })],
    ['morph targets', withMesh(3, { targets: Array(257).fill({}) })],
    ['numbers', withMesh(300_000, { targets: Array(200).fill({}) })],
    ['numbers', withMesh(3, { indices: 1 })],
    ['numbers', withMesh(3, {}, { animations: [endless] })],
    ['nodes', withMesh(3, {}, { nodes: Array(70_000).fill({}) })],
    [
      'joints',
      gltf((data) => {
        const [JOINTS_0, WEIGHTS_0] = [1e9, 1].map((first) => data('VEC4', Array(4).fill([first, 0, 0, 0])));
        return { meshes: [square(data, { JOINTS_0, WEIGHTS_0 })] };
      }),
    ],
  ])('%s', (things, json) => expect(open(json)).rejects.toEqual(gloamError('limit-exceeded', things)));
});

describe('morph targets', () => {
  const morphing = gltf((data) => {
    const targets = [1000, -1].map((x) => ({ POSITION: data('VEC3', Array(4).fill([x, 0, 0])) }));
    const mesh = { ...square(data, {}, { targets }), weights: [0, 2], extras: { targetNames: ['away'] } };
    return { meshes: [mesh], nodes: [{ mesh: 0 }] };
  });

  test("have names, and the file's weights at rest", async () => {
    const { model } = await open(morphing);
    expect(model.morphs).toEqual(['away', '1']);
    expect(model.bounds.min).toEqual(near([-2, 0, 0]));
  });

  test('are set by name, are saved, and bring a model into view', async () => {
    const { game, world, model } = await open(morphing);
    const entity = world.spawn(Model({ model }), Transform({ x: -1000 }));
    world.spawn(Camera());
    const drawn = () => (game.tick(), readDrawList(world).models);
    expect(drawn()).toBe(0);
    setMorph(world, entity, 'away', 1);
    const saved = await saveSnapshot(world);
    setMorph(world, entity, 'away', undefined);
    expect(world.get(entity, Model).morphs).toBeUndefined();
    await loadSnapshot(world, saved);
    expect(world.get(entity, Model).morphs).toEqual({ away: 1 });
    expect(drawn()).toBe(1);
    expect(() => setMorph(world, entity, 'awya', 1)).toThrow(gloamError('unknown-name', 'Did you mean "away"'));
  });

  test('made in code must have a change for each vertex', () => {
    expect(() => createMesh({ positions: Array(9).fill(0), morphs: { a: { positions: [1] } } })).toThrow(
      gloamError('invalid-argument', 'must be 9 numbers'),
    );
  });
});

describe('lights', () => {
  const shining = (light) => ({ KHR_lights_punctual: { light } });
  // A quarter turn about x, which points a node's -z straight down.
  const downward = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];
  const lit = gltf((data) => ({
    nodes: [
      { name: 'lamp', translation: [0, 2, 0], rotation: downward, extensions: shining(0) },
      { name: 'sun', extensions: shining(1) },
      { name: 'bulb', extensions: shining(2) },
    ],
    animations: [slide(data, 'swing', 0, [0, 6])],
    extensionsRequired: ['KHR_lights_punctual'],
    extensions: {
      KHR_lights_punctual: {
        lights: [
          { type: 'spot', color: [1, 0.214, 0], range: 5, spot: { innerConeAngle: 0.3, outerConeAngle: 0.4 } },
          { type: 'directional', intensity: 683 },
          { type: 'point', intensity: 683 * 4 },
        ],
      },
    },
  }));

  async function spawnLit() {
    const made = await open(lit);
    const entity = made.world.spawn(
      Model({ model: made.model, scale: 10 }),
      Transform({ x: 100, rotation: Math.PI / 2 }),
    );
    const [lamp, sun, bulb] = spawnModelLights(made.world, entity);
    return { ...made, entity, lamp, sun, bulb };
  }

  test('become children with the same places, cones and colours', async () => {
    const { world, lamp, sun, bulb } = await spawnLit();
    expect(world.get(lamp, GameObject).name).toBe('lamp');
    expect(world.get(lamp, Transform)).toMatchObject(near({ x: 0, y: 0, z: 20, rotationY: Math.PI / 2 }));
    expect(world.get(lamp, Light).type).toBe('spot');
    expect(world.get(lamp, Light)).toMatchObject(near({ radius: 50, angle: 0.8, edge: 0.25, color: { g: 0.5 } }, 3));
    // The file's -z is north, and the entity is turned to the west.
    expect(world.get(sun, Sun)).toMatchObject(near({ power: 1, direction: [-1, 0, 0] }));
    // Four times full light at one unit is a sixteenth of it at eight.
    expect(world.get(bulb, Light)).toMatchObject({ type: 'point', radius: 80 });
  });

  test('follow clips, also after a snapshot, and go with their model', async () => {
    const { game, world, entity, lamp } = await spawnLit();
    playClip(world, entity, 'swing');
    await loadSnapshot(world, await saveSnapshot(world));
    game.tick(30);
    expect(worldPose(world, lamp)).toMatchObject(near({ x: 100, y: 30, z: 0 }));
    world.despawn(entity);
    expect(world.query(ModelLight).length).toBe(0);
  });
});
