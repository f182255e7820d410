// Particles
export { countParticles, Particles, ParticlesDone, restartParticles } from '../../components/particles.ts';
export {
  createEffect,
  ParticleEffect,
  type EffectOptions,
  type EmitterOptions,
  type Modifier,
  type Spread,
} from '../../src/particles/effect.ts';
export { particlePlugin } from '../plugins/effects.ts';
