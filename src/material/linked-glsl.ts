/** The parts of the surface shaders that draw flashes and outlines. */
export interface EffectsGlsl {
  /** Declares what both shaders need. */
  header(direction: 'in' | 'out'): string;
  readonly vertex: string;
  readonly fragment: string;
}

/** The parts that draw the patches of shapes and ribbons. The last two go before and after a material's `shade`. */
export interface PatchGlsl extends EffectsGlsl {
  readonly describe: string;
  readonly cover: string;
}

/** GLSL that a manifest puts here, so that only a game which uses it bundles it. It is code, so games share no state. */
export const linkedGlsl: { effects?: EffectsGlsl; patches?: PatchGlsl } = {};
