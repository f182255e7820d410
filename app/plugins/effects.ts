import { definePlugin, type Plugin } from '../../src/ecs/plugin.ts';
import { drawParticles } from '../../systems/particles/draw-particles.ts';
import { particles } from '../../systems/particles/particles.ts';

/** Particle effects. */
export const particlePlugin = definePlugin({ name: 'particle', systems: [particles, drawParticles] });

export const effectPlugins: readonly Plugin[] = [particlePlugin];
