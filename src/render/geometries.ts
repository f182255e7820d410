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
    this.texture = new DataTexture(gpu);
    this.vertices = this.texture.fill(data, count * size);
    this.geometry = new Geometry(gpu.renderer.gl, Uint32Array.from(indices), count);
  }

  destroy(): void {
    this.geometry.destroy();
    this.texture.destroy();
  }
}
