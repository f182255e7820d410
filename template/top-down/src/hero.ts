import {
  CharacterController,
  CollisionObject,
  defineComponent,
  defineSystem,
  field,
  hypot,
  Input,
  play,
  Sprite,
} from 'gloam';

/** The player. Its speed is in pixels a second. */
export const Hero = defineComponent(
  'Hero',
  { speed: field.number(80, { min: 0, max: 300 }) },
  { requires: [CharacterController] },
);

/** Edit this while `npm start` runs: the game takes the change and carries on. */
export const controlHero = defineSystem({
  name: 'control-hero',
  phase: 'fixed',
  run(world) {
    const input = world.resource(Input);
    const [right, up] = [input.axis('right'), input.axis('up')];
    // Two keys at once are no faster than one, and a stick that is half over gives half the speed.
    const length = Math.max(1, hypot(right, up));
    world.each([Hero, CollisionObject], ({ speed }, body) => {
      body.vx = (right / length) * speed;
      body.vy = (up / length) * speed;
    });
  },
});

export const animateHero = defineSystem({
  name: 'animate-hero',
  phase: 'update',
  run(world) {
    world.each([Hero, CollisionObject, Sprite], (_, { vx, vy }, sprite, entity) => {
      if (Math.abs(vx) > 1) sprite.flipX = vx < 0;
      if (hypot(vx, vy) > 1) play(world, entity, 'run', { rate: 1 });
      else play(world, entity, 'stand', { rate: 0.2 });
    });
  },
});
