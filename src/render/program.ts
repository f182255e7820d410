import { GlProgram, Shader, type WebGLRenderer } from 'pixi.js';
import { USER_SOURCES } from './shaders/user-glsl.ts';

type Send = (location: WebGLUniformLocation, values: readonly number[]) => void;

/** A uniform that a program uses. */
export interface Uniform {
  readonly name: string;
  readonly location: WebGLUniformLocation;
  /** For a sampler, its texture unit. */
  readonly unit: number | undefined;
  readonly comparesDepth: boolean;
  readonly isArray: boolean;
  /** What the GPU has now. */
  readonly values: number[];
  readonly send: Send;
}

/** A linked shader, with the uniforms that it turned out to use. They are set by name, so any type of them works. */
export class Program {
  readonly shader: Shader;
  readonly uniforms: Uniform[] = [];

  constructor(renderer: WebGLRenderer, vertex: string, fragment: string) {
    const { gl } = renderer;
    this.shader = new Shader({ glProgram: GlProgram.from({ name: 'gloam', vertex, fragment }), resources: {} });
    renderer.shader.bind(this.shader, true);
    const program: WebGLProgram | null = gl.getParameter(gl.CURRENT_PROGRAM);
    const count: number = program ? gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) : 0;
    let units = 0;
    for (let i = 0; program && i < count; i++) {
      const info = gl.getActiveUniform(program, i);
      const location = info && gl.getUniformLocation(program, info.name);
      if (!info || !location) continue;
      const isSampler = ([gl.SAMPLER_2D, gl.SAMPLER_2D_SHADOW, gl.INT_SAMPLER_2D] as number[]).includes(info.type);
      const [size, send] = senderFor(gl, info.type);
      if (isSampler) gl.uniform1i(location, units);
      this.uniforms.push({
        name: info.name.replace(/\[0\]$/, ''),
        location,
        unit: isSampler ? units++ : undefined,
        comparesDepth: info.type === gl.SAMPLER_2D_SHADOW,
        isArray: info.name.endsWith(']'),
        values: new Array<number>(size * info.size).fill(0),
        send,
      });
    }
  }

  destroy(): void {
    this.shader.destroy();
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

/** pixi only logs a failed compilation, so users' sources are tried here first. */
export function findShaderError(gl: WebGL2RenderingContext, vertex: string, fragment: string): string | undefined {
  const program = gl.createProgram();
  const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((type, i) => {
    const shader = gl.createShader(type);
    if (!shader) return undefined;
    gl.shaderSource(shader, i === 0 ? vertex : fragment);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return shader;
  });
  const broken = shaders.find((shader) => shader && !gl.getShaderParameter(shader, gl.COMPILE_STATUS));
  if (!broken) gl.linkProgram(program);
  const hasFailed = (broken || !gl.getProgramParameter(program, gl.LINK_STATUS)) && !gl.isContextLost();
  const [log] = ((broken ? gl.getShaderInfoLog(broken) : gl.getProgramInfoLog(program)) ?? '').split('\n');
  gl.deleteProgram(program);
  for (const shader of shaders) if (shader) gl.deleteShader(shader);
  if (!hasFailed) return undefined;
  const explained = log.replace(/^ERROR: (\d+):(\d+): /, (_, source: string, line: string) => {
    if (Number(source) === USER_SOURCES.vertexGlsl) return `line ${line} of vertexGlsl: `;
    return Number(source) === USER_SOURCES.glsl ? `line ${line}: ` : 'around your code: ';
  });
  return explained || 'the driver gave no reason';
}
