import { defineComponent, defineSystem, Light, sin } from 'gloam';

/** Makes a light waver around a power, like a flame. */
export const Flicker = defineComponent('Flicker', { power: 1, amount: 0.12, phase: 0 }, { requires: [Light] });

export const flicker = defineSystem({
  name: 'flicker',
  phase: 'update',
  run(world) {
    const { power: mean, amount, phase } = world.columns(Flicker);
    const { power } = world.columns(Light);
    for (const row of world.query(Flicker)) {
      const time = world.time.elapsed + phase[row];
      power[row] = mean[row] * (1 + (amount[row] * (sin(time * 11) + sin(time * 17.3))) / 2);
    }
  },
});
