/** The parts of the surface shaders that draw flashes and outlines. */
export interface EffectsGlsl {
  /** Declares what both shaders need. */
  header(direction: 'in' | 'out'): string;
  readonly vertex: string;
  readonly fragment: string;
}

/** GLSL that a manifest puts here, so that only a game which uses it bundles it. It is code, so games share no state. */
export const linkedGlsl: { effects?: EffectsGlsl } = {};
