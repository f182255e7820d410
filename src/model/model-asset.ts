import { mat4, vec3, type quat } from 'gl-matrix';
import { checked, checkObject, checkOptions, GloamError, show, suggest } from '../errors.ts';
import { Frame } from '../image/frame.ts';
import type { Surface, Texture } from '../image/texture.ts';
import type { SamplerOptions } from '../material/constants.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../math/color.ts';
import type { Vec3 } from '../math/geometry.ts';
import type { MapSettings } from './model-list.ts';
import { Triangles, type MorphTarget, type TriangleData } from './triangles.ts';

/** Triangles with one look. */
export interface MeshPart {
  readonly triangles: Triangles;
  readonly color: Color;
  readonly surface?: Surface;
  readonly sampler?: SamplerOptions;
  readonly maps?: MapSettings;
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
  /** One for each morph target of its mesh. */
  readonly weights: readonly number[];
}

export interface ModelNode extends NodePose {
  readonly name: string;
  /** The index of an earlier node, or -1. */
  readonly parent: number;
  readonly parts: readonly MeshPart[];
  readonly morphNames: readonly string[];
  readonly skin?: { readonly joints: readonly number[]; readonly inverseBinds: readonly mat4[] };
}

/** How one property of a node changes. Cubic keys hold three values each: in-tangent, value, out-tangent. */
export interface Track {
  readonly node: number;
  readonly property: keyof NodePose;
  readonly interpolation: 'LINEAR' | 'STEP' | 'CUBICSPLINE';
  readonly times: Float32Array;
  /** `size` numbers for each value. */
  readonly values: Float32Array;
  readonly size: number;
}

/** A light in a model, as its glTF file gives it. */
export interface NodeLight {
  /** The name of its node, or else its own. */
  readonly name: string;
  /** What kind it is. */
  readonly type: 'point' | 'spot' | 'directional';
  /** Its colour. */
  readonly color: Color;
  /** In lux for a directional light, and in candela for the others. */
  readonly intensity: number;
  /** How far it reaches in the model's units, if the file says. */
  readonly range: number | undefined;
  /** For a spot: the angle from its axis at which it starts to fade, in radians. */
  readonly innerAngle: number;
  /** The angle at which it has faded to nothing. */
  readonly outerAngle: number;
  /** @internal */
  readonly node: number;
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
  /** The names of its morph targets. One that has none in its file is named by its index. */
  readonly morphs: readonly string[];
  /** Its lights. They shine only once `spawnModelLights` has been called. */
  readonly lights: readonly NodeLight[];
  /** @internal The textures that are to be freed with it, and that the asset store does not know of. */
  readonly ownTextures: readonly Texture[];
  /** @internal */
  readonly nodes: readonly ModelNode[];
  /** @internal Each node's matrix with no clip playing. */
  readonly rest: readonly mat4[];

  /** @internal */
  constructor(
    name: string,
    nodes: readonly ModelNode[],
    clips: readonly Clip[],
    lights: readonly NodeLight[] = [],
    ownTextures: readonly Texture[] = [],
  ) {
    this.morphs = [...new Set(nodes.flatMap(({ morphNames }) => morphNames))];
    this.lights = lights;
    this.ownTextures = ownTextures;
    this.name = name;
    this.nodes = nodes;
    this.clips = clips;
    this.rest = matricesOf(nodes, nodes);
  }

  /** The box around it at rest, in its own units, with z up. */
  get bounds(): { min: Vec3; max: Vec3 } {
    const min: vec3 = [Infinity, Infinity, Infinity];
    const max: vec3 = [-Infinity, -Infinity, -Infinity];
    this.nodes.forEach(({ parts, skin, weights }, index) => {
      const matrix = skin ? mat4.multiply([], this.rest[skin.joints[0]], skin.inverseBinds[0]) : this.rest[index];
      for (const { vertices, morphs } of parts.map(({ triangles }) => triangles)) {
        const { positions = [] } = vertices;
        for (let at = 0; at < positions.length; at += 3) {
          const point: vec3 = [positions[at], positions[at + 1], positions[at + 2]];
          morphs.forEach(
            ({ positions: moves }, i) =>
              moves && vec3.scaleAndAdd(point, point, moves.subarray(at, at + 3), weights[i]),
          );
          vec3.transformMat4(point, point, matrix);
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
  /** Other shapes that it can take, by name. */
  readonly morphs?: Readonly<Record<string, MorphTarget>>;
}

/** Makes a model from vertices, with z up. */
export function createMesh(options: MeshOptions): ModelAsset {
  const {
    name = 'mesh',
    image,
    color = '#fff',
    doubleSided = false,
    translucent,
    morphs = {},
    ...data
  } = checkObject("A mesh's options", options);
  if (image !== undefined && !(image instanceof Frame))
    throw new GloamError('invalid-argument', `A mesh's image must be a picture, but is ${show(image)}.`);
  const morphNames = Object.keys(checkObject("A mesh's morphs", morphs));
  for (const key of morphNames) checkOptions(`Morph "${key}"`, morphs[key], ['positions', 'normals']);
  const part: MeshPart = {
    triangles: new Triangles(data, { morphs: Object.values(morphs) }),
    color: checked("A mesh's colour", color, COLOR_FORMS, parseColor),
    surface: image?.surface,
    doubleSided,
    unlit: false,
    alphaCutoff: translucent ? undefined : 0.5,
  };
  const pose = { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1], weights: morphNames.map(() => 0) };
  return new ModelAsset(name, [{ name, parent: -1, parts: [part], morphNames, ...pose }], []);
}
