import * as v from 'valibot';
import { checkLimit, invalid, unsupported } from '../problems.ts';
import { count, finite, validate } from '../validate.ts';

/** The most that a model may declare. Each is checked before memory is taken. */
export const MODEL_LIMITS = {
  nodes: 2 ** 16,
  joints: 4096,
  morphTargets: 256,
  /** In all its meshes. */
  vertices: 2 ** 22,
  /** With each mesh counted once for every node that shows it. */
  shownVertices: 2 ** 26,
  /** In all accessors, each counted as often as it is used. It is 256 MB. */
  numbers: 2 ** 26,
};

/** The extensions that the asset pipeline unpacks, each with the optional package that it needs for that. */
export const COMPRESSIONS: ReadonlyMap<string, string> = new Map([
  ['KHR_draco_mesh_compression', 'draco3dgltf'],
  ['EXT_meshopt_compression', 'meshoptimizer'],
  ['KHR_meshopt_compression', 'meshoptimizer'],
]);

const EXTENSIONS = [
  ...['KHR_materials_unlit', 'KHR_materials_emissive_strength', 'KHR_texture_transform', 'KHR_mesh_quantization'],
  ...['KHR_lights_punctual', 'EXT_texture_webp', 'EXT_texture_avif', 'EXT_mesh_gpu_instancing'],
];

const index = v.optional(count);
const name = v.nullish(v.string(), '');
const list = <Item extends v.GenericSchema>(item: Item): v.NullishSchema<v.ArraySchema<Item, undefined>, never[]> =>
  v.nullish(v.array(item), []);
const numbers = (length: number): v.GenericSchema<number[]> =>
  v.pipe(v.array(finite), v.length(length, `${length} numbers long`));
const Attributes = v.record(v.string(), count);

const textureInfo = {
  index: count,
  texCoord: v.optional(count, 0),
  /** For a normal map. */
  scale: v.optional(finite, 1),
  extensions: v.optional(
    v.object({
      KHR_texture_transform: v.optional(
        v.object({
          offset: v.optional(numbers(2), [0, 0]),
          scale: v.optional(numbers(2), [1, 1]),
          rotation: v.optional(finite, 0),
          texCoord: index,
        }),
      ),
    }),
    {},
  ),
};
const TextureInfo = v.optional(v.object(textureInfo));

const MaterialSchema = v.object({
  pbrMetallicRoughness: v.optional(
    v.object({ baseColorFactor: v.optional(numbers(4)), baseColorTexture: TextureInfo }),
  ),
  normalTexture: TextureInfo,
  emissiveTexture: TextureInfo,
  emissiveFactor: v.optional(numbers(3), [0, 0, 0]),
  alphaMode: v.optional(v.picklist(['OPAQUE', 'MASK', 'BLEND']), 'OPAQUE'),
  alphaCutoff: v.optional(finite, 0.5),
  doubleSided: v.optional(v.boolean(), false),
  extensions: v.optional(
    v.object({
      KHR_materials_unlit: v.optional(v.unknown()),
      KHR_materials_emissive_strength: v.optional(v.object({ emissiveStrength: v.optional(finite, 1) })),
      KHR_materials_pbrSpecularGlossiness: v.optional(
        v.object({ diffuseFactor: v.optional(numbers(4)), diffuseTexture: TextureInfo }),
      ),
    }),
    {},
  ),
});

const PrimitiveSchema = v.object({
  attributes: Attributes,
  indices: index,
  material: index,
  mode: v.optional(v.picklist([0, 1, 2, 3, 4, 5, 6]), 4),
  targets: list(Attributes),
  extensions: v.optional(v.record(v.string(), v.unknown()), {}),
});

const AccessorSchema = v.object({
  bufferView: index,
  byteOffset: v.optional(count, 0),
  componentType: v.picklist([5120, 5121, 5122, 5123, 5125, 5126]),
  normalized: v.optional(v.boolean(), false),
  count,
  type: v.picklist(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
  sparse: v.optional(
    v.object({
      count,
      indices: v.object({
        bufferView: count,
        byteOffset: v.optional(count, 0),
        componentType: v.picklist([5121, 5123, 5125]),
      }),
      values: v.object({ bufferView: count, byteOffset: v.optional(count, 0) }),
    }),
  ),
});

const NodeSchema = v.object({
  name,
  children: list(count),
  mesh: index,
  skin: index,
  weights: v.optional(v.array(finite)),
  matrix: v.optional(numbers(16)),
  translation: v.optional(numbers(3), [0, 0, 0]),
  rotation: v.optional(numbers(4), [0, 0, 0, 1]),
  scale: v.optional(numbers(3), [1, 1, 1]),
  extensions: v.optional(
    v.object({
      KHR_lights_punctual: v.optional(v.object({ light: count })),
      EXT_mesh_gpu_instancing: v.optional(v.object({ attributes: Attributes })),
    }),
    {},
  ),
});

const LightSchema = v.object({
  name,
  type: v.picklist(['point', 'spot', 'directional']),
  color: v.optional(v.array(finite), [1, 1, 1]),
  intensity: v.optional(finite, 1),
  range: v.nullish(finite),
  spot: v.optional(
    v.object({ innerConeAngle: v.optional(finite, 0), outerConeAngle: v.optional(finite, Math.PI / 4) }),
    {},
  ),
});

const AnimationSchema = v.object({
  name,
  channels: list(v.object({ sampler: count, target: v.object({ node: index, path: v.string() }) })),
  samplers: list(
    v.object({
      input: count,
      output: count,
      interpolation: v.optional(v.picklist(['LINEAR', 'STEP', 'CUBICSPLINE']), 'LINEAR'),
    }),
  ),
});

const Source = v.optional(v.object({ source: index }));

const GltfSchema = v.object({
  scene: index,
  scenes: list(v.object({ nodes: list(count) })),
  nodes: list(NodeSchema),
  meshes: list(v.object({ primitives: list(PrimitiveSchema), weights: list(finite), extras: v.optional(v.unknown()) })),
  skins: list(v.object({ joints: list(count), inverseBindMatrices: index })),
  animations: list(AnimationSchema),
  materials: list(MaterialSchema),
  textures: list(
    v.object({
      source: index,
      sampler: index,
      extensions: v.optional(v.object({ EXT_texture_webp: Source, EXT_texture_avif: Source }), {}),
    }),
  ),
  samplers: list(v.object({ magFilter: index, minFilter: index, wrapS: index, wrapT: index })),
  images: list(v.object({ uri: v.optional(v.string()), bufferView: index })),
  accessors: list(AccessorSchema),
  bufferViews: list(
    v.object({ buffer: count, byteOffset: v.optional(count, 0), byteLength: count, byteStride: index }),
  ),
  buffers: list(v.object({ uri: v.optional(v.string()) })),
  extensions: v.optional(v.object({ KHR_lights_punctual: v.optional(v.object({ lights: list(LightSchema) })) }), {}),
});

export type Gltf = v.InferOutput<typeof GltfSchema>;
export type GltfAccessor = v.InferOutput<typeof AccessorSchema>;
export type GltfAnimation = v.InferOutput<typeof AnimationSchema>;
export type GltfMaterial = v.InferOutput<typeof MaterialSchema>;
export type GltfNode = v.InferOutput<typeof NodeSchema>;
export type GltfPrimitive = v.InferOutput<typeof PrimitiveSchema>;
export type GltfTextureInfo = NonNullable<v.InferOutput<typeof TextureInfo>>;

export const DEFAULT_MATERIAL: GltfMaterial = v.parse(MaterialSchema, {});

export function requiredExtensions(json: unknown): string[] {
  return validate(v.object({ extensionsRequired: list(v.string()) }), json).extensionsRequired;
}

export function parseGltf(json: unknown): Gltf {
  const version = Object(Object(json).asset).version;
  if (!/^2\./.test(version)) unsupported(`glTF ${version} is not supported. Export it as glTF 2.0.`);
  const missing = requiredExtensions(json).filter((extension) => !EXTENSIONS.includes(extension));
  const unknown = missing.filter((extension) => !COMPRESSIONS.has(extension));
  if (unknown.length > 0)
    unsupported(`it requires ${unknown.join(' and ')}, which Gloam does not read. Export it without.`);
  if (missing.length > 0) refuseCompressed(missing[0]);
  checkLimit(Object(json).nodes?.length, MODEL_LIMITS.nodes, 'nodes');
  return validate(GltfSchema, json);
}

export function refuseCompressed(extension: string): never {
  const remedy = `Run "npm install --save-dev ${COMPRESSIONS.get(extension)}" and build the assets, or export it without.`;
  return unsupported(`it requires ${extension}, which only the asset pipeline unpacks. ${remedy}`);
}

/** What an index refers to. */
export function itemAt<T>(items: readonly T[], at: number, what: string): T {
  return items[at] ?? invalid(`it refers to ${what} ${at}, which it does not have.`);
}
