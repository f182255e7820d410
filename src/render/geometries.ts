import { Buffer, BufferUsage, Geometry, type TextureSource } from 'pixi.js';
import { wholeRows } from '../draw/quad.ts';
import type { Triangles } from '../model/triangles.ts';
import { DataTexture } from './data-texture.ts';
import type { FrameStats } from './gpu.ts';

/** The indices of any number of quads. */
export class QuadGeometry {
  private readonly indices = new Buffer({ data: new Uint32Array(0), usage: BufferUsage.INDEX | BufferUsage.COPY_DST });
  private readonly geometry = new Geometry({ indexBuffer: this.indices });

  withRoomFor(quadCount: number): Geometry {
    if (this.indices.data.length >= quadCount * 6) return this.geometry;
    const corners = [0, 1, 2, 2, 1, 3];
    const indices = new Uint32Array(Math.max(1024, quadCount * 2) * 6);
    for (let i = 0; i < indices.length; i++) indices[i] = Math.floor(i / 6) * 4 + corners[i % 6];
    this.indices.data = indices;
    return this.geometry;
  }

  destroy(): void {
    this.geometry.destroy(true);
  }
}

/** A mesh's indices, and its vertices as texels: position and u, normal and v, colour, and then joints and weights. */
export class ModelGeometry {
  readonly geometry: Geometry;
  readonly vertices: TextureSource;
  readonly texelsPerVertex: number;
  private readonly texture = new DataTexture();

  constructor({ vertices, indices }: Triangles, stats: FrameStats) {
    const { positions = new Float32Array(0), normals, uvs, colors, joints, weights } = vertices;
    const count = positions.length / 3;
    const size = (this.texelsPerVertex = joints ? 5 : 3) * 4;
    const data = new Float32Array(wholeRows(count * size));
    for (let i = 0, at = 0; i < count; i++, at += size) {
      const alpha = colors?.[i * 4 + 3] ?? 1;
      for (let part = 0; part < 3; part++) {
        data[at + part] = positions[i * 3 + part];
        data[at + 4 + part] = normals?.[i * 3 + part] ?? 0;
        data[at + 8 + part] = (colors?.[i * 4 + part] ?? 1) * alpha;
      }
      data[at + 3] = uvs?.[i * 2] ?? 0;
      data[at + 7] = uvs?.[i * 2 + 1] ?? 0;
      data[at + 11] = alpha;
      if (!joints || !weights) continue;
      data.set(joints.subarray(i * 4, i * 4 + 4), at + 12);
      data.set(weights.subarray(i * 4, i * 4 + 4), at + 16);
    }
    this.vertices = this.texture.sync(data, 0, 0, count * size, stats);
    this.geometry = new Geometry({ indexBuffer: indices });
  }

  destroy(): void {
    this.geometry.destroy(true);
    this.texture.destroy();
  }
}
