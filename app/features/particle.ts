import { foreseeParticles } from '../../components/particle/internal/forecast.ts';
import { swarms } from '../../components/particle/internal/saving.ts';
import * as particlesExports from '../../components/particle/particles.ts';
import { drawParticles } from '../../systems/particle/draw-particles.ts';
import { particles, tickParticles } from '../../systems/particle/particles.ts';
import { link } from '../linking.ts';

export import countParticles = particlesExports.countParticles;
export import Particles = particlesExports.Particles;
export import ParticlesDone = particlesExports.ParticlesDone;
export import restartParticles = particlesExports.restartParticles;

export const particleFeature = link({
  name: 'particle',
  systems: [tickParticles, particles, drawParticles],
  saves: { definitions: { Particles }, sections: { particles: swarms } },
});

foreseeParticles();
