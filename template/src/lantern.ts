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

    world.each([Transform, Lantern], (place, lantern) => {
      place.x += right * lantern.speed * step;
      place.y += up * lantern.speed * step;
    });
  },
});
