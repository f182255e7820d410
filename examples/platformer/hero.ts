import { Camera, CharacterController, CollisionObject, defineComponent, defineSystem, dropThrough } from 'gloam';
import { field, Input, play, shake, Atlas, Transform, worldPose } from 'gloam';
import { burst } from '../effects.ts';
import { DUST, puff } from './particles.ts';
import { sound } from './sounds.ts';

const RUN_SPEED = 120;
const ACCELERATION = 1000;
const JUMP_SPEED = 315;
/** A jump still works this long after leaving a ledge, or before landing. */
const GRACE = 0.1;
const HARD_LANDING = 400;

export const Hero = defineComponent(
  'Hero',
  { art: field.asset(Atlas), sinceGrounded: GRACE, sinceJumpKey: GRACE },
  { requires: [CharacterController] },
);

export const controlHero = defineSystem({
  name: 'control-hero',
  phase: 'fixed',
  run(world, dt) {
    const input = world.resource(Input);
    world.each([Hero, CharacterController, CollisionObject, Transform], (hero, { grounded }, body, place, entity) => {
      const direction = input.axis('run');
      const change = direction * RUN_SPEED - body.vx;
      body.vx += Math.sign(change) * Math.min(Math.abs(change), ACCELERATION * dt);
      // Mirroring the entity takes the lantern, its child, to the other side too.
      if (direction !== 0) place.scaleX = Math.sign(direction);

      hero.sinceGrounded = grounded ? 0 : hero.sinceGrounded + dt;
      hero.sinceJumpKey = input.pressed('jump') ? 0 : hero.sinceJumpKey + dt;
      if (hero.sinceGrounded < GRACE && hero.sinceJumpKey < GRACE) {
        body.vy = JUMP_SPEED;
        sound(world, 'jump');
        hero.sinceGrounded = hero.sinceJumpKey = GRACE;
      }
      // Letting go of the key cuts a jump short.
      body.gravityScale = body.vy > 0 && !input.held('jump') ? 2.5 : 1;
      if (input.pressed('drop')) dropThrough(world, entity);
    });
  },
});

export const animateHero = defineSystem({
  name: 'animate-hero',
  phase: 'fixed',
  after: 'physics',
  run(world) {
    world.each(
      [Hero, CharacterController, CollisionObject],
      ({ art }, { grounded, landingSpeed }, { vx, vy }, hero) => {
        if (!art) return;
        play(world, hero, art.animation(grounded ? (Math.abs(vx) > 5 ? 'run' : 'idle') : vy > 0 ? 'jump' : 'fall'));

        const { x, y } = worldPose(world, hero);
        if (landingSpeed > 200) {
          burst(world, art.animation('dust'), [x, y - 4]);
          puff(world, DUST, [x, y - 10]);
          sound(world, 'land', { gain: landingSpeed / HARD_LANDING });
        }
        if (landingSpeed > HARD_LANDING)
          for (const camera of world.query(Camera))
            shake(world, camera, { distance: landingSpeed / 100, duration: 0.35 });
      },
    );
  },
});
