import type { TextureSource } from 'pixi.js';
import { wholeRows } from '../draw/quad.ts';
import type { Triangles } from '../model/triangles.ts';
import { DataTexture } from './data-texture.ts';
import type { Gpu } from './gpu.ts';

/** The indices of some triangles, and for each vertex the zero that `ZERO_ATTRIBUTE` reads. */
export class Geometry {
  readonly vertexArray: WebGLVertexArrayObject;
  private readonly gl: WebGL2RenderingContext;
  private readonly buffers: WebGLBuffer[];

  constructor(gl: WebGL2RenderingContext, indices: Uint32Array, vertexCount: number) {
    const bound = gl.getParameter(gl.VERTEX_ARRAY_BINDING);
    this.gl = gl;
    this.buffers = [gl.createBuffer(), gl.createBuffer()];
    gl.bindVertexArray((this.vertexArray = gl.createVertexArray()));
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.buffers[0]);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffers[1]);
    gl.bufferData(gl.ARRAY_BUFFER, vertexCount * 4, gl.STATIC_DRAW);
    gl.vertexAttribPointer(0, 1, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(0);
    gl.bindVertexArray(bound);
  }

  destroy(): void {
    this.gl.deleteVertexArray(this.vertexArray);
    for (const buffer of this.buffers) this.gl.deleteBuffer(buffer);
  }
}

/** The indices of any number of quads. */
export class QuadGeometry {
  private readonly gl: WebGL2RenderingContext;
  private geometry: Geometry | undefined;
  private room = 0;

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
  }

  withRoomFor(quadCount: number): Geometry {
    if (this.geometry && this.room >= quadCount) return this.geometry;
    const corners = [0, 1, 2, 2, 1, 3];
    const indices = new Uint32Array((this.room = Math.max(1024, quadCount * 2)) * 6);
    for (let i = 0; i < indices.length; i++) indices[i] = Math.floor(i / 6) * 4 + corners[i % 6];
    this.destroy();
    return (this.geometry = new Geometry(this.gl, indices, this.room * 4));
  }

  destroy(): void {
    this.geometry?.destroy();
  }
}

/** A mesh's indices, and its vertices as texels: position and u, normal and v, colour, and then joints and weights. */
export class ModelGeometry {
  readonly geometry: Geometry;
  readonly vertices: TextureSource;
  readonly texelsPerVertex: number;
  private readonly texture: DataTexture;

  constructor(gpu: Gpu, { vertices, indices }: Triangles) {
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
    this.texture = new DataTexture(gpu);
    this.vertices = this.texture.fill(data, count * size);
    this.geometry = new Geometry(gpu.renderer.gl, Uint32Array.from(indices), count);
  }

  destroy(): void {
    this.geometry.destroy();
    this.texture.destroy();
  }
}
