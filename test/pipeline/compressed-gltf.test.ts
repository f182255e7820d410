import draco3d from 'draco3dgltf';
import { createGame } from 'gloam';
import { modelPlugin } from 'gloam/models';
import { MeshoptEncoder } from 'meshoptimizer';
import * as ownPackage from '../../cli/own-package.ts';
import { glb } from '../support/gltf.ts';
import { near } from '../support/helpers.ts';
import { createProject } from './project.ts';

jest.mock('../../cli/own-package.ts', () => {
  const actual = jest.requireActual('../../cli/own-package.ts');
  return { ...actual, isInstalled: jest.fn(actual.isInstalled) };
});

const POSITIONS = Float32Array.of(0, 0, 0, 8, 0, 0, 0, 3, -8, 8, 0, -8);
const INDICES = Uint32Array.of(0, 1, 2, 2, 1, 3);
const dataUri = (bytes) => `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`;
const model = (extension, primitive, rest) => ({
  asset: { version: '2.0' },
  extensionsUsed: [extension],
  extensionsRequired: [extension],
  nodes: [{ name: 'roof', mesh: 0 }],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1, ...primitive }] }],
  ...rest,
});
const accessors = (views = []) => [
  { type: 'VEC3', componentType: 5126, count: 4, bufferView: views[0] },
  { type: 'SCALAR', componentType: 5125, count: 6, bufferView: views[1] },
];

async function withDraco(damage = (bytes) => bytes) {
  const draco = await draco3d.createEncoderModule();
  const [builder, mesh, out] = [new draco.MeshBuilder(), new draco.Mesh(), new draco.DracoInt8Array()];
  builder.AddFacesToMesh(mesh, 2, INDICES);
  const POSITION = builder.AddFloatAttribute(mesh, draco.POSITION, 4, 3, POSITIONS);
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, out);
  const bytes = damage(Uint8Array.from({ length }, (_, i) => out.GetValue(i)));
  const extensions = { KHR_draco_mesh_compression: { bufferView: 0, attributes: { POSITION } } };
  const buffers = [{ uri: dataUri(bytes) }];
  const rest = { accessors: accessors(), bufferViews: [{ buffer: 0, byteLength: bytes.length }], buffers };
  return model('KHR_draco_mesh_compression', { extensions }, rest);
}

async function withMeshopt(damage = (bytes) => bytes, count = 4) {
  await MeshoptEncoder.ready;
  const packed = [
    damage(MeshoptEncoder.encodeGltfBuffer(new Uint8Array(POSITIONS.buffer), 4, 12, 'ATTRIBUTES')),
    MeshoptEncoder.encodeGltfBuffer(new Uint8Array(INDICES.buffer), 6, 4, 'TRIANGLES'),
  ];
  const views = [
    { byteOffset: 0, byteLength: packed[0].length, count, byteStride: 12, mode: 'ATTRIBUTES' },
    { byteOffset: packed[0].length, byteLength: packed[1].length, count: 6, byteStride: 4, mode: 'TRIANGLES' },
  ];
  const bufferViews = views.map((view, i) => ({
    ...{ buffer: 1, byteOffset: i * 48, byteLength: view.count * view.byteStride },
    extensions: { EXT_meshopt_compression: { buffer: 0, ...view } },
  }));
  const buffers = [{ uri: dataUri(Buffer.concat(packed)) }, { byteLength: 72 }];
  return model('EXT_meshopt_compression', {}, { accessors: accessors([0, 1]), bufferViews, buffers });
}

describe.each([
  ['Draco', withDraco, 'draco3dgltf'],
  ['meshopt', withMeshopt, 'meshoptimizer'],
])('a model that is packed with %s', (name, make, packageName) => {
  test('comes out of a build plain, as a GLB or with a buffer beside it', async () => {
    const json = await make();
    const { build, output } = createProject({
      'assets/a.glb': glb(json),
      'assets/b.gltf': { ...json, buffers: json.buffers.with(0, { uri: 'my%20data.bin' }) },
      'assets/my data.bin': Buffer.from(json.buffers[0].uri.split(',')[1], 'base64'),
    });
    expect((await build()).warnings).toEqual([]);
    const { assets } = createGame({ assets: output, plugins: [modelPlugin] });
    for (const path of ['a.glb', 'b.gltf']) {
      const { bounds, nodes } = await assets.load(path);
      expect(bounds).toEqual(near({ min: [0, 0, 0], max: [8, 8, 3] }));
      expect(nodes[1].parts[0].triangles.indices).toHaveLength(6);
    }
  });

  test('asks for its package, and is built again once that is there', async () => {
    const { build } = createProject({ 'assets/a.glb': glb(await make()) });
    ownPackage.isInstalled.mockReturnValueOnce(false).mockReturnValueOnce(false);
    expect((await build()).warnings).toEqual([expect.stringContaining(`npm install --save-dev ${packageName}`)]);
    expect(await build()).toMatchObject({ changed: ['a.glb'], warnings: [] });
  });

  test('fails the build by name if it is damaged', async () => {
    const { build } = createProject({ 'assets/a.glb': glb(await make((bytes) => bytes.slice(0, 20))) });
    await expect(build()).rejects.toThrow(new RegExp(`^a.glb: .*its ${name} data is damaged`));
  });
});

test('a packed view may not declare more than the limit', async () => {
  const { build } = createProject({ 'assets/a.glb': glb(await withMeshopt(undefined, 2 ** 30)) });
  await expect(build()).rejects.toMatchObject({ code: 'limit-exceeded' });
});
