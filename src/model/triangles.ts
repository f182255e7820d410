import { checkOptions, GloamError } from '../errors.ts';
import { hypot } from '../math/trigonometry.ts';

/** The vertices of a mesh. Each list has some numbers for every vertex. */
export interface TriangleData {
  /** x, y and z. */
  readonly positions: ArrayLike<number>;
  /** x, y and z. With none, each triangle is shaded flat. */
  readonly normals?: ArrayLike<number>;
  /** u and v, from the picture's top left. */
  readonly uvs?: ArrayLike<number>;
  /** Red, green, blue and alpha, from 0 to 1. */
  readonly colors?: ArrayLike<number>;
  /** Four indices into the matrices that it is drawn with, and a weight for each. */
  readonly joints?: ArrayLike<number>;
  /** The weight of each of those joints. */
  readonly weights?: ArrayLike<number>;
  /** Three for each triangle, counter-clockwise from the front. With none, the vertices are taken in order. */
  readonly indices?: ArrayLike<number>;
}

const VERTEX_SIZES = { positions: 3, normals: 3, uvs: 2, colors: 4, joints: 4, weights: 4 } as const;

const DETAIL_SIZES = { emissiveUvs: 2, normalUvs: 2, tangents: 4 } as const;

/** Another shape of a mesh, as the change to each vertex at a weight of 1. */
export interface MorphTarget {
  /** What is added to x, y and z. */
  readonly positions?: ArrayLike<number>;
  /** What is added to the normal. */
  readonly normals?: ArrayLike<number>;
}

/** What only some meshes have. A map with no coordinates of its own is read at the `uvs`. */
export interface TriangleDetails extends Partial<Record<keyof typeof DETAIL_SIZES, ArrayLike<number>>> {
  readonly morphs?: readonly MorphTarget[];
}

/** Checked triangles that never change, so the stage uploads them once. */
export class Triangles {
  readonly vertices: Partial<Record<keyof typeof VERTEX_SIZES | keyof typeof DETAIL_SIZES, Float32Array>> = {};
  readonly indices: Uint32Array;
  /** Each has the furthest that it moves any vertex as its `reach`. */
  readonly morphs: readonly { positions?: Float32Array; normals?: Float32Array; reach: number }[];
  /** A sphere around the vertices. */
  readonly centre: readonly [number, number, number];
  readonly radius: number;
  /** How many matrices it must be drawn with. */
  readonly matrixCount: number;

  constructor(data: TriangleData, { morphs = [], ...details }: TriangleDetails = {}) {
    checkOptions('A mesh', data, [...Object.keys(VERTEX_SIZES), 'indices']);
    const count = (data.positions?.length ?? 0) / 3;
    if (!Number.isInteger(count) || count === 0) refuse('positions must be three numbers for each vertex');
    const lists: Partial<Record<string, ArrayLike<number>>> = { ...data, ...details };
    for (const [name, size] of Object.entries({ ...VERTEX_SIZES, ...DETAIL_SIZES }))
      if (lists[name]) this.vertices[name as keyof Triangles['vertices']] = copyOf(name, lists[name], count * size);
    const { positions = [], joints, weights } = this.vertices;
    if (!joints !== !weights) refuse('joints and weights must come together');
    if (joints?.some((joint) => joint < 0 || !Number.isInteger(joint))) refuse('joints must be whole and not negative');
    this.matrixCount = 1 + (joints?.reduce((most, joint) => Math.max(most, joint), 0) ?? 0);
    this.indices = indicesOf(data.indices, count);
    this.morphs = morphs.map((morph) => {
      const moves = copyOf("morph's positions", morph.positions, count * 3);
      return {
        positions: moves,
        normals: copyOf("morph's normals", morph.normals, count * 3),
        reach: longestIn(moves),
      };
    });

    const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
    positions.forEach((value, i) => {
      low[i % 3] = Math.min(low[i % 3], value);
      high[i % 3] = Math.max(high[i % 3], value);
    });
    this.centre = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2];
    this.radius = hypot(high[0] - low[0], high[1] - low[1], high[2] - low[2]) / 2;
  }
}

function copyOf(name: string, given: ArrayLike<number> | undefined, length: number): Float32Array | undefined {
  if (!given) return undefined;
  if (given.length !== length) refuse(`${name} must be ${length} numbers, but are ${given.length}`);
  const copy = new Float32Array(length);
  copy.set(given);
  return copy.every(Number.isFinite) ? copy : refuse(`${name} must be finite`);
}

function indicesOf(given: ArrayLike<number> | undefined, count: number): Uint32Array {
  const length = given ? given.length : count;
  if (length % 3 !== 0) refuse('triangles must have three corners each');
  return new Uint32Array(length).map((_, i) => {
    const index = given ? given[i] : i;
    const isValid = Number.isInteger(index) && index >= 0 && index < count;
    return isValid ? index : refuse(`indices must be whole numbers from 0 to ${count - 1}`);
  });
}

function longestIn(vectors: ArrayLike<number> = []): number {
  let longest = 0;
  for (let at = 0; at < vectors.length; at += 3)
    longest = Math.max(longest, vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
  return Math.sqrt(longest);
}

function refuse(problem: string): never {
  throw new GloamError('invalid-argument', `A mesh's ${problem}.`);
}
