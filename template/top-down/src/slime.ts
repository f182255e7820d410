import { CharacterController, CollisionObject, defineComponent, defineSystem, field, hypot, Transform } from 'gloam';
import { Hero } from './hero.ts';

/** An enemy that heads for the hero. */
export const Slime = defineComponent(
  'Slime',
  {
    /** In pixels a second. */
    speed: field.number(34, { min: 0, max: 200 }),
    /** How near the hero must be for it to give chase, in pixels. */
    range: field.number(64, { min: 0, max: 400 }),
  },
  { requires: [CharacterController] },
);

export const chaseHero = defineSystem({
  name: 'chase-hero',
  phase: 'fixed',
  run(world) {
    world.each([Hero, Transform], (_, target) => {
      world.each([Slime, Transform, CollisionObject], ({ speed, range }, place, body) => {
        const [x, y] = [target.x - place.x, target.y - place.y];
        const distance = hypot(x, y);
        const share = distance > 0 && distance < range ? speed / distance : 0;
        body.vx = x * share;
        body.vy = y * share;
      });
    });
  },
});
