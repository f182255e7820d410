import { defineComponent, defineSystem, field, hypot, Input, Transform } from 'gloam';

/** The player. Its speed is in pixels a second. */
export const Lantern = defineComponent(
  'Lantern',
  { speed: field.number(120, { min: 0, max: 400 }), sparks: field.number(0, { min: 0, integer: true }) },
  { requires: [Transform] },
);

/** Edit this while `npm start` runs: the game takes the change and carries on. */
export const steerLantern = defineSystem({
  name: 'steer-lantern',
  phase: 'fixed',
  run(world, dt) {
    const input = world.resource(Input);
    const right = Number(input.held('ArrowRight', 'KeyD')) - Number(input.held('ArrowLeft', 'KeyA'));
    const up = Number(input.held('ArrowUp', 'KeyW')) - Number(input.held('ArrowDown', 'KeyS'));
    const step = dt / (hypot(right, up) || 1);

    const { x, y } = world.columns(Transform);
    const { speed } = world.columns(Lantern);
    for (const row of world.query(Lantern)) {
      x[row] += right * speed[row] * step;
      y[row] += up * speed[row] * step;
    }
  },
});
