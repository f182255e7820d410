import { defineComponent, defineSystem, Light, sin } from 'gloam';

/** Makes a light waver around a power, like a flame. */
export const Flicker = defineComponent('Flicker', { power: 1, amount: 0.12, phase: 0 }, { requires: [Light] });

export const flicker = defineSystem({
  name: 'flicker',
  phase: 'update',
  run(world) {
    world.each([Light, Flicker], (light, { power, amount, phase }) => {
      const time = world.time.elapsed + phase;
      light.power = power * (1 + (amount * (sin(time * 11) + sin(time * 17.3))) / 2);
    });
  },
});
