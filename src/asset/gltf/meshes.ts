import type { Accessors } from '../../formats/gltf/accessors.ts';
import { MODEL_LIMITS, refuseCompressed, type GltfPrimitive, type GltfTextureInfo } from '../../formats/gltf/schema.ts';
import { checkLimit } from '../../formats/problems.ts';
import { cos, sin } from '../../math/trigonometry.ts';
import { toShown } from '../../model/linear-color.ts';
import type { MeshPart } from '../../model/model-asset.ts';
import { Triangles, type TriangleData } from '../../model/triangles.ts';
import type { Look } from './materials.ts';

const TRIANGLES = 4;
const TRIANGLE_STRIP = 5;
const DRACO = 'KHR_draco_mesh_compression';

/** Points and lines have no surface to draw. */
export function isSolid({ mode, attributes }: GltfPrimitive): boolean {
  return mode >= TRIANGLES && attributes.POSITION !== undefined;
}

export function partOf(primitive: GltfPrimitive, { part, textures }: Look, accessors: Accessors): MeshPart {
  const { attributes, targets } = primitive;
  if (primitive.extensions[DRACO] && !accessors.isStored(attributes.POSITION)) refuseCompressed(DRACO);
  checkLimit(targets.length, MODEL_LIMITS.morphTargets, 'morph targets');
  const count = accessors.countOf(attributes.POSITION);
  const read = (index: number | undefined, ...types: ('VEC2' | 'VEC3' | 'VEC4')[]): Float32Array | undefined =>
    index === undefined ? undefined : accessors.read(index, ...types);
  const uvsFor = (info: GltfTextureInfo | undefined): Float32Array | undefined => {
    const transform = info?.extensions.KHR_texture_transform;
    const uvs = read(attributes[`TEXCOORD_${transform?.texCoord ?? info?.texCoord ?? 0}`], 'VEC2');
    return uvs && transform ? transformUvs(uvs, transform) : uvs;
  };
  const laidApart = (info: GltfTextureInfo | undefined): Float32Array | undefined =>
    info && layoutOf(info) !== layoutOf(textures.color) ? uvsFor(info) : undefined;

  const normals = read(attributes.NORMAL, 'VEC3');
  const colors = read(attributes.COLOR_0, 'VEC3', 'VEC4');
  // The stage keeps eight numbers for each vertex of each target, whichever of them the target has.
  accessors.spend(count * targets.length * 2);
  const triangles = new Triangles(
    {
      positions: accessors.read(attributes.POSITION, 'VEC3'),
      normals,
      uvs: uvsFor(textures.color),
      colors: colors && shownColors(colors, accessors.countOf(attributes.COLOR_0), part.alphaCutoff === 0),
      ...influencesOf(primitive, accessors),
      indices: cornersOf(primitive, count, accessors),
    },
    {
      emissiveUvs: laidApart(textures.emissive),
      normalUvs: laidApart(textures.normal),
      tangents: normals && textures.normal ? read(attributes.TANGENT, 'VEC4') : undefined,
      morphs: targets.map(({ POSITION, NORMAL }) => {
        accessors.spend(count * 3 * [POSITION, NORMAL].filter((index) => index === undefined).length);
        return { positions: read(POSITION, 'VEC3'), normals: read(NORMAL, 'VEC3') };
      }),
    },
  );
  checkLimit(triangles.matrixCount, MODEL_LIMITS.joints, 'joints');
  return { ...part, triangles };
}

function layoutOf(info: GltfTextureInfo | undefined): string {
  return JSON.stringify([info?.texCoord ?? 0, info?.extensions.KHR_texture_transform]);
}

function transformUvs(
  uvs: Float32Array,
  { offset, scale, rotation }: NonNullable<GltfTextureInfo['extensions']['KHR_texture_transform']>,
): Float32Array {
  const [cosine, sine] = [cos(rotation), sin(rotation)];
  for (let at = 0; at < uvs.length; at += 2) {
    const [u, v] = [uvs[at] * scale[0], uvs[at + 1] * scale[1]];
    uvs[at] = offset[0] + cosine * u + sine * v;
    uvs[at + 1] = offset[1] - sine * u + cosine * v;
  }
  return uvs;
}

function shownColors(linear: Float32Array, count: number, isOpaque: boolean): Float32Array {
  const size = linear.length / count;
  return new Float32Array(count * 4).map((_, at) => {
    const [vertex, channel] = [at >> 2, at & 3];
    if (channel < 3) return toShown(linear[vertex * size + channel]);
    return isOpaque || size === 3 ? 1 : linear[at];
  });
}

/** Each vertex's joints, with weights that sum to 1. Of more than four, the strongest are kept. */
function influencesOf({ attributes }: GltfPrimitive, accessors: Accessors): Pick<TriangleData, 'joints' | 'weights'> {
  const [allJoints, allWeights] = ['JOINTS', 'WEIGHTS'].map((name) => {
    const sets: Float32Array[] = [];
    while (`${name}_${sets.length}` in attributes)
      sets.push(accessors.read(attributes[`${name}_${sets.length}`], 'VEC4'));
    return sets;
  });
  const [[joints], [weights]] = [allJoints, allWeights];
  for (let at = 0; at < (joints && weights ? weights.length : 0); at += 4) {
    const own = weights.subarray(at, at + 4);
    for (let extra = 4; extra < 4 * Math.min(allJoints.length, allWeights.length); extra++) {
      const [joint, weight] = [allJoints, allWeights].map((sets) => sets[extra >> 2][at + (extra & 3)]);
      const weakest = own.indexOf(Math.min(...own));
      if (weight > own[weakest]) [joints[at + weakest], own[weakest]] = [joint, weight];
    }
    const sum = own[0] + own[1] + own[2] + own[3] || 1;
    for (let i = 0; i < 4; i++) own[i] /= sum;
  }
  return { joints, weights };
}

/** Three vertices for each triangle, from a list, a strip or a fan. */
function cornersOf({ indices, mode }: GltfPrimitive, vertexCount: number, accessors: Accessors): ArrayLike<number> {
  const order =
    indices === undefined ? new Uint32Array(vertexCount).map((_, i) => i) : accessors.read(indices, 'SCALAR');
  if (mode === TRIANGLES) return order;
  const triangleCount = Math.max(0, order.length - 2);
  accessors.spend(triangleCount * 3);
  const corners = new Float32Array(triangleCount * 3);
  for (let i = 0; i < triangleCount; i++) {
    const places = mode === TRIANGLE_STRIP ? [i, i + 1 + (i % 2), i + 2 - (i % 2)] : [i + 1, i + 2, 0];
    places.forEach((place, corner) => (corners[i * 3 + corner] = order[place]));
  }
  return corners;
}
