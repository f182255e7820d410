import type { TextureSource } from 'pixi.js';
import { wholeRows } from '../draw/quad.ts';
import type { Triangles } from '../model/triangles.ts';
import type { DataTexture } from './data-texture.ts';
import { Geometry } from './geometries.ts';
import type { Gpu } from './gpu.ts';

/**
 * A mesh's indices, and its vertices as texels: position and u, normal and v, and colour. Those that it has of these
 * follow: joints and weights, the coordinates of its emissive and normal maps, its tangent, and for each morph target
 * the changes to position and normal.
 */
export class ModelGeometry {
  readonly geometry: Geometry;
  readonly vertices: TextureSource;
  readonly texelsPerVertex: number;
  /** Which of a vertex's texels hold its maps' coordinates, its tangent and its first morph target. 0 is none. */
  readonly details: readonly [mapUvs: number, tangent: number, morphs: number];
  private readonly texture: DataTexture;

  constructor(gpu: Gpu, { vertices, indices, morphs }: Triangles) {
    const { positions = new Float32Array(0), normals, uvs, colors, joints, weights, tangents } = vertices;
    const { emissiveUvs = uvs, normalUvs = uvs } = vertices;
    const count = positions.length / 3;
    let texels = joints ? 5 : 3;
    const mapUvsAt = emissiveUvs !== uvs || normalUvs !== uvs ? texels++ : 0;
    const tangentAt = tangents ? texels++ : 0;
    this.details = [mapUvsAt, tangentAt, texels];
    const size = (this.texelsPerVertex = texels + 2 * morphs.length) * 4;
    const data = new Float32Array(wholeRows(count * size));
    const write = (list: Float32Array | undefined, word: number, length: number, from = 0, stride = length): void => {
      for (let i = 0; list && i < count; i++)
        for (let part = 0; part < length; part++) data[i * size + word + part] = list[i * stride + from + part];
    };
    write(positions, 0, 3);
    write(uvs, 3, 1, 0, 2);
    write(normals, 4, 3);
    write(uvs, 7, 1, 1, 2);
    for (let i = 0; i < count; i++) {
      const alpha = (data[i * size + 11] = colors?.[i * 4 + 3] ?? 1);
      for (let part = 0; part < 3; part++) data[i * size + 8 + part] = (colors?.[i * 4 + part] ?? 1) * alpha;
    }
    write(joints, 12, 4);
    write(weights, 16, 4);
    if (mapUvsAt) [emissiveUvs, normalUvs].forEach((list, i) => write(list, mapUvsAt * 4 + i * 2, 2));
    write(tangents, tangentAt * 4, 4);
    morphs.forEach((morph, i) => {
      write(morph.positions, (texels + 2 * i) * 4, 3);
      write(morph.normals, (texels + 2 * i + 1) * 4, 3);
    });
    this.texture = gpu.createDataTexture();
    this.vertices = this.texture.fill(data, count * size);
    this.geometry = new Geometry(gpu.renderer.gl, Uint32Array.from(indices), count);
  }

  destroy(): void {
    this.geometry.destroy();
    this.texture.destroy();
  }
}
