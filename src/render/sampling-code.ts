import type { Sampling } from '../image/sampling.ts';
import type { Texture } from '../image/texture.ts';
import type { ShaderDefinition } from '../material/constants.ts';
import type { QuadGeometry } from './geometries.ts';
import type { Gpu } from './gpu.ts';
import type { Mipmaps } from './mipmaps.ts';

/** What the stage needs for mipmaps and smooth pixels. */
export interface SamplingCode {
  /** The GLSL of `Feature.SAMPLED`. */
  readonly header: string;
  readonly vertex: string;
  readonly fragment: string;
  readonly shrink: ShaderDefinition;
  pack(sampling: Sampling, hasLevels: boolean, tags: readonly string[]): number;
  createMipmaps(gpu: Gpu, quads: QuadGeometry, texture: Texture): Mipmaps;
}

/** `setSampling` fills it, so that only a game which calls that bundles the code. Games still share no state. */
export const samplingCode = {} as SamplingCode;
