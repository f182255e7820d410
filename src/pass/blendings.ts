import type { BlendMode } from '../draw/quad.ts';
import type { Blending } from './render-state.ts';

const OVER = 'one-minus-src-alpha';

/** What each blend mode comes to. */
export const BLENDINGS: Record<BlendMode, Blending> = {
  alpha: { source: 'one', destination: OVER },
  add: { source: 'one', destination: 'one' },
  multiply: { source: 'dst-color', destination: OVER, sourceAlpha: 'one', destinationAlpha: OVER },
  screen: { source: 'one', destination: 'one-minus-src-color', destinationAlpha: OVER },
};

export const UNCHANGED: Blending = { source: 'zero', destination: 'one' };

/** Which things of a draw are wanted, by their blend mode, and how each blends instead. */
export interface Selection extends Partial<Record<BlendMode, Blending>> {
  /** Whether what blends in none of the modes is drawn. */
  readonly other?: true;
  /** Whether cut-outs that are left out still write their depth. */
  readonly cutouts?: true;
}

/** How something blends, or `undefined` if the selection leaves it out. */
export function blendingOf(
  blend: BlendMode | 'none' | Blending,
  selection: Selection | undefined,
): Blending | 'none' | undefined {
  const isMode = typeof blend === 'string' && blend !== 'none';
  if (isMode) return (selection ?? BLENDINGS)[blend];
  return !selection || selection.other ? blend : undefined;
}
