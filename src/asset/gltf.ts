import type { Accessor, Animation, GLTF, Node, Primitive } from '@gltf-transform/core';
import { mat4 } from 'gl-matrix';
import { parseGltf, type GltfFile } from '../formats/gltf.ts';
import { invalid, within } from '../formats/problems.ts';
import { createImage } from '../image/frame.ts';
import type { Texture } from '../image/texture.ts';
import type { SamplerOptions } from '../material/constants.ts';
import type { Color } from '../math/color.ts';
import { pow } from '../math/powers.ts';
import { cos, sin } from '../math/trigonometry.ts';
import { ModelAsset, type Clip, type MeshPart, type ModelNode, type Track } from '../model/model-asset.ts';
import { Triangles } from '../model/triangles.ts';
import type { AssetContext } from './asset-format.ts';

const TRIANGLES = 4;
const TRIANGLE_STRIP = 5;
const NEAREST = 9728;
const WRAPS: Record<number, SamplerOptions['wrap']> = { 33071: 'clamp', 33648: 'mirror' };

/** glTF has y up, and Gloam z. */
const UPRIGHT: ModelNode = {
  name: '',
  parent: -1,
  parts: [],
  translation: [0, 0, 0],
  rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2],
  scale: [1, 1, 1],
};

type Look = Omit<MeshPart, 'triangles'> & { readonly textureInfo?: GLTF.ITextureInfo };

export async function loadGltf(source: Uint8Array | object, context: AssetContext): Promise<ModelAsset> {
  const file = await parseGltf(source, async (uri) => (await context.read(toPath(uri))).file.bytes);
  const root = file.document.getRoot();
  const textureAt = textureLoader(file, context);
  const looks = await Promise.all(
    [...(file.json.materials ?? []), {}].map((material) => lookOf(material, file.json, textureAt)),
  );
  const partsByMesh = new Map(
    root.listMeshes().map((mesh, i) => {
      const lookFor = (primitive: Primitive): Look =>
        looks.at(root.listMaterials().findIndex((one) => one === primitive.getMaterial())) as Look;
      // Points and lines have no surface to draw.
      const solid = mesh.listPrimitives().filter((primitive) => primitive.getMode() >= TRIANGLES);
      return [mesh, within(`mesh ${i}`, () => solid.map((primitive) => partOf(primitive, lookFor(primitive))))];
    }),
  );

  // Joints may lie outside the scene, so every node is kept, with parents first.
  const ordered = root.listNodes().filter((node) => !node.getParentNode());
  const shown = new Set((root.getDefaultScene() ?? root.listScenes()[0])?.listChildren() ?? ordered);
  for (const node of ordered) {
    ordered.push(...node.listChildren());
    if (shown.has(node)) for (const child of node.listChildren()) shown.add(child);
  }
  const indices = new Map<Node | null, number>(ordered.map((node, i) => [node, i + 1]));
  const nodes = ordered.map((node): ModelNode => {
    const mesh = shown.has(node) ? node.getMesh() : null;
    const parts = (mesh && partsByMesh.get(mesh)) ?? [];
    const pose = { translation: node.getTranslation(), rotation: node.getRotation(), scale: node.getScale() };
    if (!Object.values(pose).flat().every(Number.isFinite))
      invalid(`node "${node.getName()}" has a transform that is not numbers.`);
    return {
      name: node.getName(),
      parent: indices.get(node.getParentNode()) ?? 0,
      parts,
      skin: skinOf(node, parts, indices),
      ...pose,
    };
  });
  return new ModelAsset(
    context.path,
    [UPRIGHT, ...nodes],
    root.listAnimations().map((animation, i) => clipOf(animation, i, indices)),
  );
}

/** Some exporters leave a bare % in a name. */
function toPath(uri: string): string {
  return uri.startsWith('data:') ? uri : uri.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
}

function elementsOf(accessor: Accessor | null): number[][] | undefined {
  return accessor ? Array.from({ length: accessor.getCount() }, (_, i) => accessor.getElement(i, [])) : undefined;
}

/** glTF's colours are linear, and Gloam works with colours as they are shown. */
function toShown(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

function colorOf([r, g, b, a = 1]: readonly number[]): Color {
  return { r: toShown(r), g: toShown(g), b: toShown(b), a };
}

function textureLoader(
  { json, document }: GltfFile,
  context: AssetContext,
): (info?: GLTF.ITextureInfo) => Promise<Texture | undefined> {
  const images = new Map<number, Promise<Texture>>();
  const load = async (source: number): Promise<Texture> => {
    const uri = json.images?.[source]?.uri;
    const bytes = document.getRoot().listTextures()[source]?.getImage();
    if (uri === undefined && !bytes) invalid(`image ${source} has no data.`);
    const frame = await (uri
      ? context.load('image', toPath(uri))
      : context.decodeImage(bytes as Uint8Array, `image ${source}`));
    return frame.surface.color;
  };
  return async (info) => {
    const source = info && json.textures?.[info.index]?.source;
    if (source === undefined) return undefined;
    if (!images.has(source)) images.set(source, load(source));
    return images.get(source);
  };
}

async function lookOf(
  material: GLTF.IMaterial,
  json: GLTF.IGLTF,
  textureAt: ReturnType<typeof textureLoader>,
): Promise<Look> {
  const { baseColorFactor = [1, 1, 1, 1], baseColorTexture } = material.pbrMetallicRoughness ?? {};
  const { emissiveFactor = [0, 0, 0], alphaMode = 'OPAQUE', alphaCutoff = 0.5, doubleSided = false } = material;
  const glows = emissiveFactor.some((part) => part > 0);
  const [color, emissive] = await Promise.all([
    textureAt(baseColorTexture),
    textureAt(glows ? material.emissiveTexture : undefined),
  ]);
  const textureInfo = baseColorTexture ?? material.emissiveTexture;
  const { magFilter, wrapS = 0 } = json.samplers?.[json.textures?.[textureInfo?.index ?? -1]?.sampler ?? -1] ?? {};
  const tint = colorOf(baseColorFactor);
  return {
    color: alphaMode === 'OPAQUE' ? { ...tint, a: 1 } : tint,
    surface: (color ?? emissive) && { color: color ?? createImage(1, 1).surface.color, emissive },
    sampler: { filtering: magFilter === NEAREST ? 'nearest' : 'linear', wrap: WRAPS[wrapS] ?? 'repeat' },
    emissive: glows ? colorOf(emissiveFactor) : undefined,
    doubleSided,
    unlit: material.extensions?.KHR_materials_unlit !== undefined,
    alphaCutoff: alphaMode === 'BLEND' ? undefined : alphaMode === 'MASK' ? alphaCutoff : 0,
    textureInfo,
  };
}

function partOf(primitive: Primitive, { textureInfo, ...look }: Look): MeshPart {
  const read = (name: string): number[][] | undefined => elementsOf(primitive.getAttribute(name));
  const transform = Object(textureInfo?.extensions?.KHR_texture_transform);
  const { offset = [0, 0], scale = [1, 1], rotation = 0, texCoord = textureInfo?.texCoord ?? 0 } = transform;
  const [cosine, sine] = [cos(rotation), sin(rotation)];
  const positions = read('POSITION') ?? invalid('it has no positions.');
  const order = elementsOf(primitive.getIndices())?.flat() ?? positions.map((_, i) => i);
  const mode = primitive.getMode();
  const cornersFrom = (i: number): number[] =>
    mode === TRIANGLE_STRIP
      ? [order[i], order[i + 1 + (i % 2)], order[i + 2 - (i % 2)]]
      : [order[i + 1], order[i + 2], order[0]];
  const triangles = new Triangles({
    positions: positions.flat(),
    normals: read('NORMAL')?.flat(),
    uvs: read(`TEXCOORD_${texCoord}`)?.flatMap(([u, v]) => [
      offset[0] + cosine * u * scale[0] + sine * v * scale[1],
      offset[1] - sine * u * scale[0] + cosine * v * scale[1],
    ]),
    colors: read('COLOR_0')?.flatMap(([r, g, b, a]) =>
      Object.values(colorOf([r, g, b, look.alphaCutoff === 0 ? 1 : a])),
    ),
    joints: read('JOINTS_0')?.flat(),
    weights: read('WEIGHTS_0')?.flatMap((weights) =>
      weights.map((weight) => weight / (weights.reduce((a, b) => a + b) || 1)),
    ),
    indices: mode === TRIANGLES ? order : order.slice(2).flatMap((_, i) => cornersFrom(i)),
  });
  return { ...look, triangles };
}

function skinOf(node: Node, parts: readonly MeshPart[], indices: ReadonlyMap<Node | null, number>): ModelNode['skin'] {
  const skin = node.getSkin();
  if (!skin || !parts.some(({ triangles }) => triangles.vertices.joints)) return undefined;
  const joints = skin.listJoints().map((joint) => indices.get(joint) as number);
  const inverseBinds = elementsOf(skin.getInverseBindMatrices()) ?? joints.map(() => mat4.identity([]));
  if (inverseBinds.length < joints.length || parts.some(({ triangles }) => triangles.matrixCount > joints.length))
    invalid(`the skin of node "${node.getName()}" has too few joints or matrices.`);
  return { joints, inverseBinds };
}

function clipOf(animation: Animation, index: number, indices: ReadonlyMap<Node | null, number>): Clip {
  const name = animation.getName() || String(index);
  const tracks = animation.listChannels().flatMap((channel): Track[] => {
    const [node, property, sampler] = [
      indices.get(channel.getTargetNode()),
      channel.getTargetPath(),
      channel.getSampler(),
    ];
    if (
      node === undefined ||
      !sampler ||
      (property !== 'translation' && property !== 'rotation' && property !== 'scale')
    )
      return [];
    const [times = [], values = []] = [elementsOf(sampler.getInput())?.flat(), elementsOf(sampler.getOutput())];
    const interpolation = sampler.getInterpolation();
    const isWhole = values.length === times.length * (interpolation === 'CUBICSPLINE' ? 3 : 1);
    if (!isWhole || values[0]?.length !== (property === 'rotation' ? 4 : 3))
      invalid(`clip "${name}" has keys and values that do not match.`);
    return [{ node, property, interpolation, times, values }];
  });
  return { name, tracks, duration: tracks.reduce((longest, { times }) => Math.max(longest, times.at(-1) ?? 0), 0) };
}
