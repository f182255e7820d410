import { mat3, mat4, quat } from 'gl-matrix';
import { Accessors } from '../../formats/gltf/accessors.ts';
import { isGlb, splitGlb, uriToPath } from '../../formats/gltf/container.ts';
import {
  DEFAULT_MATERIAL,
  itemAt,
  MODEL_LIMITS,
  parseGltf,
  type Gltf,
  type GltfNode,
} from '../../formats/gltf/schema.ts';
import { checkLimit, invalid, within } from '../../formats/problems.ts';
import { clamp } from '../../math/geometry.ts';
import { hypot } from '../../math/trigonometry.ts';
import { colorOf } from '../../model/linear-color.ts';
import { ModelAsset, type MeshPart, type ModelNode, type NodeLight, type NodePose } from '../../model/model-asset.ts';
import type { AssetContext, AssetFile } from '../asset-format.ts';
import { clipOf } from './clips.ts';
import { Materials } from './materials.ts';
import { isSolid, partOf } from './meshes.ts';

/** glTF has y up, and Gloam z. */
const UPRIGHT: ModelNode = {
  name: '',
  parent: -1,
  parts: [],
  translation: [0, 0, 0],
  rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2],
  scale: [1, 1, 1],
  weights: [],
  morphNames: [],
};

export async function loadGltf(file: AssetFile, context: AssetContext): Promise<ModelAsset> {
  const { json, binary } = isGlb(file.bytes) ? splitGlb(file.bytes) : { json: file.json };
  const gltf = parseGltf(json);
  const buffers = gltf.buffers.map(async ({ uri }, i) =>
    uri === undefined
      ? (binary ?? invalid(`buffer ${i} has no data.`))
      : (await context.read(uriToPath(uri))).file.bytes,
  );
  const accessors = new Accessors(gltf, await Promise.all(buffers));
  expandInstances(gltf, accessors);
  const tree = treeOf(gltf);
  checkVertexCounts(gltf, accessors);
  const materials = new Materials(gltf, accessors, context);
  const looks = await Promise.all(gltf.materials.map((material) => materials.lookOf(material)));
  const plain = await materials.lookOf(DEFAULT_MATERIAL);
  const meshes = gltf.meshes.map(({ primitives }, i) =>
    within(`mesh ${i}`, () =>
      primitives.filter(isSolid).map((primitive) => {
        const look = primitive.material === undefined ? plain : itemAt(looks, primitive.material, 'material');
        return partOf(primitive, look, accessors);
      }),
    ),
  );

  const skins = new Map<number, ModelNode['skin']>();
  const nodeAt = (index: number): ModelNode => {
    const node = gltf.nodes[index];
    const isShown = tree.shown.has(index);
    const parts = isShown && node.mesh !== undefined ? itemAt(meshes, node.mesh, 'mesh') : [];
    const skinIndex = parts.some(({ triangles }) => triangles.vertices.joints) ? node.skin : undefined;
    if (skinIndex !== undefined && !skins.has(skinIndex))
      skins.set(skinIndex, skinOf(gltf, skinIndex, tree.places, accessors));
    const skin = skins.get(skinIndex ?? -1);
    if (skin && parts.some(({ triangles }) => triangles.matrixCount > skin.joints.length))
      invalid('its skin has too few joints.');
    const parent = tree.places[tree.parents.get(index) ?? -1] ?? 0;
    return { name: node.name, parent, parts, skin, ...poseOf(node), ...morphsOf(gltf, node, parts) };
  };
  const nodes = [
    UPRIGHT,
    ...tree.order.map((index) => within(`node "${gltf.nodes[index].name || index}"`, () => nodeAt(index))),
  ];
  const clips = gltf.animations.map((animation, i) => {
    const name = animation.name || String(i);
    return within(`clip "${name}"`, () => clipOf(name, animation, nodes, tree.places, accessors));
  });
  const lights = [...tree.shown].flatMap((index) => lightOf(gltf, gltf.nodes[index], tree.places[index]) ?? []);
  return new ModelAsset(context.path, nodes, clips, lights, materials.ownTextures);
}

/** Gives a node that shows its mesh many times a child for each time. They are still drawn together. */
function expandInstances({ nodes }: Gltf, accessors: Accessors): void {
  for (const node of [...nodes]) {
    const { TRANSLATION, ROTATION, SCALE } = node.extensions.EXT_mesh_gpu_instancing?.attributes ?? {};
    const [given] = [TRANSLATION, ROTATION, SCALE].filter((index) => index !== undefined);
    if (given === undefined) continue;
    const count = accessors.countOf(given);
    checkLimit(nodes.length + count, MODEL_LIMITS.nodes, 'or more nodes, with its instances');
    const reader = (index: number | undefined, initial: number[]): ((instance: number) => number[]) => {
      const values = index === undefined ? undefined : accessors.read(index, initial.length === 4 ? 'VEC4' : 'VEC3');
      if (values && (values.length !== count * initial.length || !values.every(Number.isFinite)))
        invalid(`the instances of node "${node.name}" have transforms that do not match.`);
      return (instance) => initial.map((part, i) => values?.[instance * initial.length + i] ?? part);
    };
    const [translation, rotation, scale] = [
      reader(TRANSLATION, [0, 0, 0]),
      reader(ROTATION, [0, 0, 0, 1]),
      reader(SCALE, [1, 1, 1]),
    ];
    const { name, mesh, weights } = node;
    for (let i = 0; i < count; i++) {
      const pose = { translation: translation(i), rotation: rotation(i), scale: scale(i) };
      node.children.push(nodes.push({ name, mesh, weights, children: [], extensions: {}, ...pose }) - 1);
    }
    node.mesh = undefined;
  }
}

interface NodeTree {
  /** Every node of the file, with parents first, since joints may lie outside the scene. */
  readonly order: readonly number[];
  /** Where each of them is among the model's nodes, which start with `UPRIGHT`. */
  readonly places: readonly number[];
  readonly parents: ReadonlyMap<number, number>;
  readonly shown: ReadonlySet<number>;
}

function treeOf({ nodes, scenes, scene = 0 }: Gltf): NodeTree {
  const parents = new Map<number, number>();
  nodes.forEach(({ children }, parent) => {
    for (const child of children) {
      if (!nodes[child] || parents.has(child)) invalid(`node ${child} is missing, or has two parents.`);
      parents.set(child, parent);
    }
  });
  const order = nodes.flatMap((_, i) => (parents.has(i) ? [] : [i]));
  const shown = new Set((scenes[scene] ?? scenes[0])?.nodes ?? order);
  for (const index of shown) for (const child of itemAt(nodes, index, 'node').children) shown.add(child);
  for (const index of order) for (const child of nodes[index].children) order.push(child);
  if (order.length < nodes.length) invalid('some nodes are their own ancestors.');
  const places = Array<number>(nodes.length);
  order.forEach((index, at) => (places[index] = at + 1));
  return { order, places, parents, shown };
}

function checkVertexCounts({ meshes, nodes }: Gltf, accessors: Accessors): void {
  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
  const counts = meshes.map(({ primitives }) =>
    sum(primitives.filter(isSolid).map(({ attributes }) => accessors.countOf(attributes.POSITION))),
  );
  checkLimit(sum(counts), MODEL_LIMITS.vertices, 'vertices');
  const shown = sum(nodes.map(({ mesh = -1 }) => counts[mesh] ?? 0));
  checkLimit(shown, MODEL_LIMITS.shownVertices, 'vertices in all copies of its meshes');
}

function poseOf({ matrix, ...node }: GltfNode): Omit<NodePose, 'weights'> {
  if (!matrix) return { translation: node.translation, rotation: node.rotation, scale: node.scale };
  const axes = mat3.fromMat4([], matrix) as number[];
  const scale = [0, 3, 6].map((at) => hypot(axes[at], axes[at + 1], axes[at + 2]));
  if (mat3.determinant(axes) < 0) scale[0] = -scale[0];
  const turn = axes.map((part, at) => part / (scale[Math.floor(at / 3)] || 1));
  return { translation: matrix.slice(12, 15), rotation: quat.fromMat3([], turn), scale };
}

function morphsOf(gltf: Gltf, node: GltfNode, parts: readonly MeshPart[]): Pick<ModelNode, 'weights' | 'morphNames'> {
  const mesh = gltf.meshes[node.mesh ?? -1];
  const length = parts.reduce((most, { triangles }) => Math.max(most, triangles.morphs.length), 0);
  // glTF has no place for these names, but every exporter puts them here.
  const { targetNames } = Object(mesh?.extras);
  return {
    weights: Array.from({ length }, (_, i) => (node.weights ?? mesh.weights)[i] ?? 0),
    morphNames: Array.from({ length }, (_, i) => String(targetNames?.[i] || i)),
  };
}

function skinOf({ skins }: Gltf, index: number, places: readonly number[], accessors: Accessors): ModelNode['skin'] {
  const { joints, inverseBindMatrices } = itemAt(skins, index, 'skin');
  checkLimit(joints.length, MODEL_LIMITS.joints, 'joints');
  const numbers = inverseBindMatrices === undefined ? undefined : accessors.read(inverseBindMatrices, 'MAT4');
  if (numbers && numbers.length < joints.length * 16) invalid('its skin has too few matrices.');
  return {
    joints: joints.map((joint) => itemAt(places, joint, 'node')),
    inverseBinds: joints.map((_, i) => numbers?.subarray(i * 16, i * 16 + 16) ?? mat4.identity([])),
  };
}

function lightOf({ extensions }: Gltf, owner: GltfNode, node: number): NodeLight | undefined {
  const index = owner.extensions.KHR_lights_punctual?.light;
  if (index === undefined) return undefined;
  const { name, type, color, intensity, range, spot } = itemAt(
    extensions.KHR_lights_punctual?.lights ?? [],
    index,
    'light',
  );
  const outerAngle = clamp(spot.outerConeAngle, 0.001, Math.PI);
  return {
    ...{ name: owner.name || name, node, type, outerAngle },
    color: colorOf(color.slice(0, 3)),
    intensity: Math.max(0, intensity),
    range: range && range > 0 ? range : undefined,
    innerAngle: clamp(spot.innerConeAngle, 0, outerAngle),
  };
}
