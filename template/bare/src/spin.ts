import { defineComponent, defineSystem, field, Transform } from 'gloam';

/** Turns an entity. Its rate is in radians a second. */
export const Spin = defineComponent(
  'Spin',
  { rate: field.number(1, { min: -10, max: 10 }) },
  { requires: [Transform] },
);

/** Edit this while `npm start` runs: the game takes the change and carries on. */
export const spin = defineSystem({
  name: 'spin',
  phase: 'fixed',
  run(world, dt) {
    world.each([Transform, Spin], (place, { rate }) => {
      place.rotation += rate * dt;
    });
  },
});
