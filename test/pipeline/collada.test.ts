import { getBounds, WebIO } from '@gltf-transform/core';
import { PNG } from 'pngjs';
import { png } from '../support/files.ts';
import { near } from '../support/helpers.ts';
import { createProject } from './project.ts';

const source = (id, values, params, type = 'float') => {
  const stride = type === 'float4x4' ? 16 : params.length;
  return `<source id="${id}"><float_array id="${id}-a" count="${values.length}">${values.join(' ')}</float_array><technique_common>
    <accessor source="#${id}-a" count="${values.length / stride}" stride="${stride}">${params.map((name) => `<param name="${name}" type="${type}"/>`).join('')}</accessor>
  </technique_common></source>`;
};
const movedBy = (x) => [1, 0, 0, x, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** A triangle 2 m wide and 3 m tall, in centimetres with z up. As in Blender's exports, its animation has its node's name. */
const sail = (texture) => `<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
<library_images><image id="cloth"><init_from>${texture}</init_from></image></library_images>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert><diffuse><texture texture="cloth" texcoord="uv"/></diffuse></lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh>
  ${source('p', [0, 0, 0, 200, 0, 0, 0, 0, 300], ['X', 'Y', 'Z'])}${source('uv', [0, 0, 1, 0, 0, 1], ['S', 'T'])}
  <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
  <triangles count="1" material="m"><input semantic="VERTEX" source="#v" offset="0"/><input semantic="TEXCOORD" source="#uv" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_animations><animation id="a" name="Sail">
  ${source('times', [0, 2], ['TIME'])}${source('poses', [...movedBy(0), ...movedBy(50)], ['TRANSFORM'], 'float4x4')}
  <sampler id="s"><input semantic="INPUT" source="#times"/><input semantic="OUTPUT" source="#poses"/></sampler>
  <channel source="#s" target="Sail/transform"/>
</animation></library_animations>
<library_visual_scenes><visual_scene id="scene"><node id="Sail" name="Sail"><matrix sid="transform">${movedBy(0).join(' ')}</matrix>
  <instance_geometry url="#g"><bind_material><technique_common><instance_material symbol="m" target="#m"/></technique_common></bind_material></instance_geometry>
</node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene>
</COLLADA>`;

const tga = (red) => Buffer.from([0, 0, 2, ...Array(9).fill(0), 1, 0, 1, 0, 24, 0, 30, 20, red]);
const readModel = async (bytes) => (await new WebIO().readBinary(new Uint8Array(bytes))).getRoot();
const firstPixel = (model) => [
  ...PNG.sync.read(Buffer.from(model.listMaterials()[0].getBaseColorTexture().getImage())).data,
];

test('Collada becomes a GLB in metres with y up, with its animation and its texture, and follows that texture', async () => {
  const { build, write, read } = createProject(
    { 'assets/ship/sail.dae': sail('../my%20art/cloth.tga'), 'assets/my art/cloth.tga': tga(10) },
    { ignore: ['**/*.tga'] },
  );
  expect((await build()).changed).toEqual(['ship/sail.glb']);
  const model = await readModel(read('ship/sail.glb'));
  expect(getBounds(model.listScenes()[0])).toEqual(near({ min: [0, 0, 0], max: [2, 3, 0] }));
  const [animation] = model.listAnimations();
  const moves = animation
    .listChannels()
    .find((channel) => channel.getTargetPath() === 'translation')
    .getSampler();
  expect([animation.getName(), [...moves.getInput().getArray()], moves.getOutput().getElement(1, [])]).toEqual([
    'Sail',
    [0, 2],
    [50, 0, 0],
  ]);
  expect(firstPixel(model)).toEqual([10, 20, 30, 255]);

  write({ 'assets/my art/cloth.tga': tga(11) });
  await build();
  expect(firstPixel(await readModel(read('ship/sail.glb')))).toEqual([11, 20, 30, 255]);
});

test("a texture on the artist's own disk is found beside the model, which may be in UTF-16", async () => {
  const text = Buffer.from(`\ufeff${sail('file:///C:/Users/art/cloth.png')}`, 'utf16le');
  const { build, read } = createProject({ 'assets/sail.DAE': text, 'assets/cloth.png': png(1, 1, () => [1, 2, 3]) });
  await build();
  expect(firstPixel(await readModel(read('sail.glb')))).toEqual([1, 2, 3, 255]);
});

test.each([
  [sail('cloth.png'), 'sail.dae: texture cloth.png: there is no such file'],
  [sail('cloth.png').slice(0, 900), 'sail.dae: its XML is broken'],
  ['<map/>', 'sail.dae: it is not Collada'],
  [sail('cloth.png').replace('source="#p"', 'source="#q"'), 'sail.dae: Assimp could not convert it'],
])('fault %# is named', (text, message) =>
  expect(createProject({ 'assets/sail.dae': text }).build()).rejects.toThrow(message),
);
