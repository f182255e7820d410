import type { Capabilities } from '../pass/capabilities.ts';

/** What WebGL2 promises, for when a lost context tells nothing. */
const LEAST_SIDE = 2048;

/** A browser that guards privacy may throw where another gives `null`. */
function orNull<Result>(call: () => Result | null): Result | null {
  try {
    return call();
  } catch {
    return null;
  }
}

export function createContext(canvas: HTMLCanvasElement): WebGL2RenderingContext | null {
  const options = { antialias: false, depth: true, stencil: true, premultipliedAlpha: true };
  const gl = orNull(() => canvas.getContext('webgl2', options) as WebGL2RenderingContext | null);
  if (!gl) return null;
  // pixi asks for extensions too, and takes it that asking is safe.
  const getExtension = gl.getExtension.bind(gl) as (name: string) => unknown;
  return Object.assign(gl, { getExtension: (name: string) => orNull(() => getExtension(name)) });
}

/** Asking for an extension switches it on, until the context is lost. */
export function enableCapabilities(gl: WebGL2RenderingContext): Capabilities {
  const has = (name: string): boolean => Boolean(gl.getExtension(name));
  const sides = [gl.MAX_TEXTURE_SIZE, gl.MAX_RENDERBUFFER_SIZE].map((name) => gl.getParameter(name) || LEAST_SIDE);
  return {
    floatTargets: has('EXT_color_buffer_float'),
    halfFloatTargets: has('EXT_color_buffer_float') || has('EXT_color_buffer_half_float'),
    floatFiltering: has('OES_texture_float_linear'),
    floatBlending: has('EXT_float_blend'),
    maxTextureSize: Math.min(...sides),
  };
}
