import { GloamError } from '../errors.ts';
import { MAX_TEXTURE_SIDE } from '../image/texture.ts';
import type { RenderTarget } from './target.ts';

/** What the device can do, beyond what WebGL2 promises. */
export interface Capabilities {
  /** Drawing into 16-bit float targets. */
  readonly halfFloatTargets: boolean;
  /** Drawing into 32-bit float targets. */
  readonly floatTargets: boolean;
  /** Sampling 32-bit floats with a linear filter. */
  readonly floatFiltering: boolean;
  /** Blending into 32-bit float targets. */
  readonly floatBlending: boolean;
  /** The longest side of an image or target, in pixels. */
  readonly maxTextureSize: number;
}

/** What a game that is not mounted assumes. */
export const ALL_CAPABILITIES: Capabilities = {
  halfFloatTargets: true,
  floatTargets: true,
  floatFiltering: true,
  floatBlending: true,
  maxTextureSize: MAX_TEXTURE_SIDE,
};

export function lacking(capability: keyof Capabilities, user: string): GloamError {
  return new GloamError(
    'unsupported',
    `${user} needs ${capability}, which this device lacks. Ask the capabilities first.`,
  );
}

export function hasFloats(target: RenderTarget | undefined, bits: 16 | 32): boolean {
  return target?.options.format.some((format) => format.endsWith(`${bits}f`)) ?? false;
}

export function checkTarget(target: RenderTarget, capabilities: Capabilities): void {
  const user = `Render target "${target.options.name}"`;
  if (target.isDestroyed) throw new GloamError('invalid-state', `${user} has been destroyed.`);
  if (!capabilities.halfFloatTargets && hasFloats(target, 16)) throw lacking('halfFloatTargets', user);
  if (!capabilities.floatTargets && hasFloats(target, 32)) throw lacking('floatTargets', user);
  if (!capabilities.floatFiltering && target.options.filtering === 'linear' && hasFloats(target, 32))
    throw lacking('floatFiltering', user);
  const side = Math.max(target.width, target.height);
  if (side <= capabilities.maxTextureSize) return;
  throw new GloamError(
    'unsupported',
    `${user} is ${side} pixels a side, but this device takes ${capabilities.maxTextureSize}.`,
  );
}
