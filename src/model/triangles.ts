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

/** Checked triangles that never change, so the stage uploads them once. */
export class Triangles {
  readonly vertices: Partial<Record<keyof typeof VERTEX_SIZES, Float32Array>> = {};
  readonly indices: Uint32Array;
  /** A sphere around the vertices. */
  readonly centre: readonly [number, number, number];
  readonly radius: number;
  /** How many matrices it must be drawn with. */
  readonly matrixCount: number;

  constructor(data: TriangleData) {
    checkOptions('A mesh', data, [...Object.keys(VERTEX_SIZES), 'indices']);
    const count = (data.positions?.length ?? 0) / 3;
    if (!Number.isInteger(count) || count === 0) refuse('positions must be three numbers for each vertex');
    for (const [name, size] of Object.entries(VERTEX_SIZES) as [keyof typeof VERTEX_SIZES, number][]) {
      const given = data[name];
      if (!given) continue;
      if (given.length !== count * size) refuse(`${name} must be ${count * size} numbers, but are ${given.length}`);
      if (!(this.vertices[name] = Float32Array.from(given)).every(Number.isFinite)) refuse(`${name} must be finite`);
    }
    const { positions = [], joints, weights } = this.vertices;
    if (!joints !== !weights) refuse('joints and weights must come together');
    if (joints?.some((joint) => joint < 0 || !Number.isInteger(joint))) refuse('joints must be whole and not negative');
    this.matrixCount = 1 + (joints?.reduce((most, joint) => Math.max(most, joint), 0) ?? 0);

    const indices = data.indices ? Array.from(data.indices) : Array.from({ length: count }, (_, i) => i);
    if (indices.length % 3 !== 0) refuse('triangles must have three corners each');
    if (!indices.every((index) => Number.isInteger(index) && index >= 0 && index < count))
      refuse(`indices must be whole numbers from 0 to ${count - 1}`);
    this.indices = Uint32Array.from(indices);

    const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
    positions.forEach((value, i) => {
      low[i % 3] = Math.min(low[i % 3], value);
      high[i % 3] = Math.max(high[i % 3], value);
    });
    this.centre = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2];
    this.radius = hypot(high[0] - low[0], high[1] - low[1], high[2] - low[2]) / 2;
  }
}

function refuse(problem: string): never {
  throw new GloamError('invalid-argument', `A mesh's ${problem}.`);
}
