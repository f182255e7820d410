import { CharacterController, CollisionObject, defineComponent, defineSystem, dropThrough } from 'gloam';
import { field, Input, play, Sprite } from 'gloam';

/** A jump still works for this many seconds after leaving a ledge, or before landing. */
const GRACE = 0.1;

/** The player. */
export const Hero = defineComponent(
  'Hero',
  {
    /** In pixels a second. */
    speed: field.number(110, { min: 0, max: 400 }),
    /** The upward speed that a jump starts with. */
    jump: field.number(310, { min: 0, max: 600 }),
    /** How quickly it reaches its speed, and stops. */
    acceleration: field.number(1100, { min: 0, max: 4000 }),
    sinceGrounded: GRACE,
    sinceJumpPressed: GRACE,
  },
  { requires: [CharacterController] },
);

/** Edit this while `npm start` runs: the game takes the change and carries on. */
export const controlHero = defineSystem({
  name: 'control-hero',
  phase: 'fixed',
  run(world, dt) {
    const input = world.resource(Input);
    world.each([Hero, CollisionObject, CharacterController], (hero, body, { grounded }, entity) => {
      const change = input.axis('run') * hero.speed - body.vx;
      body.vx += Math.sign(change) * Math.min(Math.abs(change), hero.acceleration * dt);

      hero.sinceGrounded = grounded ? 0 : hero.sinceGrounded + dt;
      hero.sinceJumpPressed = input.pressed('jump') ? 0 : hero.sinceJumpPressed + dt;
      if (hero.sinceGrounded < GRACE && hero.sinceJumpPressed < GRACE) {
        body.vy = hero.jump;
        hero.sinceGrounded = hero.sinceJumpPressed = GRACE;
      }
      // Letting go of the button cuts a jump short.
      body.gravityScale = body.vy > 0 && !input.held('jump') ? 2.5 : 1;
      if (input.pressed('drop')) dropThrough(world, entity);
    });
  },
});

export const animateHero = defineSystem({
  name: 'animate-hero',
  phase: 'update',
  run(world) {
    world.each([Hero, CollisionObject, CharacterController, Sprite], (_, { vx }, { grounded }, sprite, entity) => {
      if (vx !== 0) sprite.flipX = vx < 0;
      if (grounded && vx === 0) play(world, entity, 'stand', { rate: 0.2 });
      else play(world, entity, 'run', { rate: grounded ? 1 : 0 });
    });
  },
});
