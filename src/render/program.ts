import { extractFragmentOutputMaskFromGlProgram, type GlProgram } from 'pixi.js';
import { USER_SOURCES } from './shaders/user-glsl.ts';

type Send = (location: WebGLUniformLocation, values: readonly number[]) => void;

/** A uniform that a program uses. */
export interface Uniform {
  readonly name: string;
  readonly location: WebGLUniformLocation;
  readonly comparesDepth: boolean;
  readonly isArray: boolean;
  /** What the GPU has now. */
  readonly values: number[];
  readonly send: Send;
}

/**
 * A pair of shaders. Making one only asks the driver to link it, which it may do on other threads. Its uniforms are
 * found once it has, and are set by name, so any type of them works.
 */
export class Program implements Pick<GlProgram, 'fragmentOutputMask'> {
  readonly handle: WebGLProgram;
  readonly uniforms: Uniform[] = [];
  /** In the order of their texture units. */
  readonly samplers: Uniform[] = [];
  /** A bit for each colour attachment that it writes. */
  readonly fragmentOutputMask: number | null;
  /** Once it is finished: why it does not compile, if it does not. */
  problem: string | undefined;
  isFinished = false;
  private readonly gl: WebGL2RenderingContext;
  private readonly shaders: WebGLShader[] = [];

  constructor(gl: WebGL2RenderingContext, vertex: string, fragment: string) {
    this.gl = gl;
    this.handle = gl.createProgram();
    this.fragmentOutputMask = extractFragmentOutputMaskFromGlProgram(fragment);
    for (const [type, source] of [
      [gl.VERTEX_SHADER, vertex],
      [gl.FRAGMENT_SHADER, fragment],
    ] as const) {
      // A context that has just been lost makes nothing.
      const shader = gl.createShader(type);
      if (!shader || !this.handle) return;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.handle, shader);
      this.shaders.push(shader);
    }
    gl.linkProgram(this.handle);
  }

  /** Waits for the driver, and tells whether the program can be drawn with. */
  finish(): boolean {
    if (!this.isFinished) {
      const { gl } = this;
      this.isFinished = true;
      if (gl.isContextLost()) return true;
      if (gl.getProgramParameter(this.handle, gl.LINK_STATUS)) this.findUniforms();
      else if (!gl.isContextLost()) this.problem = this.explainFailure();
      for (const shader of this.shaders.splice(0)) gl.deleteShader(shader);
    }
    return !this.problem;
  }

  destroy(): void {
    for (const shader of this.shaders) this.gl.deleteShader(shader);
    this.gl.deleteProgram(this.handle);
  }

  private findUniforms(): void {
    const { gl, handle } = this;
    const count: number = gl.getProgramParameter(handle, gl.ACTIVE_UNIFORMS);
    for (let i = 0; i < count; i++) {
      const info = gl.getActiveUniform(handle, i);
      const location = info && gl.getUniformLocation(handle, info.name);
      if (!info || !location) continue;
      const isSampler = ([gl.SAMPLER_2D, gl.SAMPLER_2D_SHADOW, gl.INT_SAMPLER_2D] as number[]).includes(info.type);
      const [size, send] = senderFor(gl, isSampler ? gl.INT : info.type);
      (isSampler ? this.samplers : this.uniforms).push({
        name: info.name.replace(/\[0\]$/, ''),
        location,
        comparesDepth: info.type === gl.SAMPLER_2D_SHADOW,
        isArray: info.name.endsWith(']'),
        values: new Array<number>(size * info.size).fill(0),
        send,
      });
    }
  }

  private explainFailure(): string {
    const { gl } = this;
    const broken = this.shaders.find((shader) => !gl.getShaderParameter(shader, gl.COMPILE_STATUS));
    const [log] = ((broken ? gl.getShaderInfoLog(broken) : gl.getProgramInfoLog(this.handle)) ?? '').split('\n');
    const explained = log.replace(/^ERROR: (\d+):(\d+): /, (_, source: string, line: string) => {
      if (Number(source) === USER_SOURCES.vertexGlsl) return `line ${line} of vertexGlsl: `;
      return Number(source) === USER_SOURCES.glsl ? `line ${line}: ` : 'around your code: ';
    });
    return explained || 'the driver gave no reason';
  }
}

function senderFor(gl: WebGL2RenderingContext, type: number): [size: number, send: Send] {
  const calls = gl as unknown as Record<string, (...args: unknown[]) => void> & Record<string, unknown>;
  const is = (name: string): boolean => (calls[name] as unknown) === type;
  for (const columns of [1, 2, 3, 4]) {
    for (const [base, suffix] of Object.entries({ FLOAT: 'fv', INT: 'iv', BOOL: 'iv', UNSIGNED_INT: 'uiv' })) {
      const call = `uniform${columns}${suffix}`;
      if (is(columns === 1 ? base : `${base}_VEC${columns}`))
        return [columns, (location, values) => calls[call](location, values)];
    }
    for (const rows of [2, 3, 4]) {
      const shape = rows === columns ? `${rows}` : `${columns}x${rows}`;
      const call = `uniformMatrix${shape}fv`;
      if (is(`FLOAT_MAT${shape}`)) return [columns * rows, (location, values) => calls[call](location, false, values)];
    }
  }
  return [0, () => undefined];
}
