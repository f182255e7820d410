import * as particlesExports from '../../components/particles.ts';
import { drawParticles } from '../../systems/particles/draw-particles.ts';
import { particles } from '../../systems/particles/particles.ts';
import { link } from '../linking.ts';

export import countParticles = particlesExports.countParticles;
export import Particles = particlesExports.Particles;
export import ParticlesDone = particlesExports.ParticlesDone;
export import restartParticles = particlesExports.restartParticles;

export const particleSystems = link(particles, drawParticles);
