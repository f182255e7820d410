import { mat4, vec3, type quat } from 'gl-matrix';
import { checked, checkObject, GloamError, show, suggest } from '../errors.ts';
import { Frame } from '../image/frame.ts';
import type { Surface } from '../image/texture.ts';
import type { SamplerOptions } from '../material/constants.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../math/color.ts';
import type { Vec3 } from '../math/geometry.ts';
import { Triangles, type TriangleData } from './triangles.ts';

/** Triangles with one look. */
export interface MeshPart {
  readonly triangles: Triangles;
  readonly color: Color;
  readonly surface?: Surface;
  readonly sampler?: SamplerOptions;
  readonly emissive?: Color;
  readonly doubleSided: boolean;
  readonly unlit: boolean;
  /** 0 for opaque, and `undefined` for translucent. */
  readonly alphaCutoff: number | undefined;
}

export interface NodePose {
  readonly translation: vec3;
  readonly rotation: quat;
  readonly scale: vec3;
}

export interface ModelNode extends NodePose {
  readonly name: string;
  /** The index of an earlier node, or -1. */
  readonly parent: number;
  readonly parts: readonly MeshPart[];
  readonly skin?: { readonly joints: readonly number[]; readonly inverseBinds: readonly mat4[] };
}

/** How one property of a node changes. Cubic keys hold three values each: in-tangent, value, out-tangent. */
export interface Track {
  readonly node: number;
  readonly property: keyof NodePose;
  readonly interpolation: 'LINEAR' | 'STEP' | 'CUBICSPLINE';
  readonly times: readonly number[];
  readonly values: readonly (readonly number[])[];
}

/** A named animation of a model. */
export interface Clip {
  /** Its name in its file, or else its index. */
  readonly name: string;
  /** In seconds. */
  readonly duration: number;
  /** @internal */
  readonly tracks: readonly Track[];
}

/** A loaded glTF file, or a mesh made in code. Any number of entities can show it. */
export class ModelAsset {
  /** Its file's path, or the name that it was made with. */
  readonly name: string;
  /** Its animations. */
  readonly clips: readonly Clip[];
  /** @internal */
  readonly nodes: readonly ModelNode[];
  /** @internal Each node's matrix with no clip playing. */
  readonly rest: readonly mat4[];

  /** @internal */
  constructor(name: string, nodes: readonly ModelNode[], clips: readonly Clip[]) {
    this.name = name;
    this.nodes = nodes;
    this.clips = clips;
    this.rest = matricesOf(nodes, nodes);
  }

  /** The box around it at rest, in its own units, with z up. */
  get bounds(): { min: Vec3; max: Vec3 } {
    const min: vec3 = [Infinity, Infinity, Infinity];
    const max: vec3 = [-Infinity, -Infinity, -Infinity];
    this.nodes.forEach(({ parts, skin }, index) => {
      const matrix = skin ? mat4.multiply([], this.rest[skin.joints[0]], skin.inverseBinds[0]) : this.rest[index];
      for (const { positions = new Float32Array(0) } of parts.map(({ triangles }) => triangles.vertices)) {
        for (let at = 0; at < positions.length; at += 3) {
          const point = vec3.transformMat4([], positions.subarray(at, at + 3), matrix);
          vec3.min(min, min, point);
          vec3.max(max, max, point);
        }
      }
    });
    return { min: [min[0], min[1], min[2]], max: [max[0], max[1], max[2]] };
  }

  /** The clip with a name. One that has none in its file is named by its index. */
  clip(name: string): Clip {
    const found = this.clips.find((clip) => clip.name === name);
    if (found) return found;
    const hint = suggest(
      name,
      this.clips.map((clip) => clip.name),
    );
    throw new GloamError('unknown-name', `Clip ${show(name)} is not in ${this.name}.${hint}`);
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

/** Each node's matrix within the model. */
export function matricesOf(nodes: readonly ModelNode[], poses: readonly NodePose[]): mat4[] {
  const matrices: mat4[] = [];
  poses.forEach(({ translation, rotation, scale }, index) => {
    const own = mat4.fromRotationTranslationScale([], rotation, translation, scale);
    const { parent } = nodes[index];
    matrices.push(parent < 0 ? own : mat4.multiply(own, matrices[parent], own));
  });
  return matrices;
}

/** What `createMesh` takes. */
export interface MeshOptions extends Omit<TriangleData, 'joints' | 'weights'> {
  /** What errors call it. */
  readonly name?: string;
  /** A whole image, which `uvs` refer to. It repeats. */
  readonly image?: Frame;
  /** Multiplies the image and the vertex colours. */
  readonly color?: ColorInput;
  /** Whether the backs of its triangles are drawn too. */
  readonly doubleSided?: boolean;
  /** Whether it blends by its alpha. If not, what has less than a half is cut out. */
  readonly translucent?: boolean;
}

/** Makes a model from vertices, with z up. */
export function createMesh(options: MeshOptions): ModelAsset {
  const {
    name = 'mesh',
    image,
    color = '#fff',
    doubleSided = false,
    translucent,
    ...data
  } = checkObject("A mesh's options", options);
  if (image !== undefined && !(image instanceof Frame))
    throw new GloamError('invalid-argument', `A mesh's image must be a picture, but is ${show(image)}.`);
  const part: MeshPart = {
    triangles: new Triangles(data),
    color: checked("A mesh's colour", color, COLOR_FORMS, parseColor),
    surface: image?.surface,
    doubleSided,
    unlit: false,
    alphaCutoff: translucent ? undefined : 0.5,
  };
  return new ModelAsset(
    name,
    [{ name, parent: -1, parts: [part], translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] }],
    [],
  );
}
