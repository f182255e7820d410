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

/** A draw call whose data is in place. */
export interface Call {
  readonly features: number;
  readonly geometry: Geometry;
  readonly start: number;
  readonly size: number;
  readonly copies: number;
  readonly takesLight: boolean;
}
