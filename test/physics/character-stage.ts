import { CharacterController, CollisionObject } from 'gloam';
import { scene } from './scene.ts';

/** A character 10 wide and 20 high, with its feet at `y`. `run` sets its velocity on every tick, as a game does. */
export function stage(shape, { x = 0, y = 0, ...settings } = {}, options = {}) {
  const parts = scene(options);
  const { game, world, add } = parts;
  const hero = add('kinematic', shape, { x, y: y + 10 }, {}, CharacterController(settings));
  const now = () => ({ ...parts.state(hero), ...world.get(hero, CharacterController), feet: parts.state(hero).y - 10 });
  const run = (ticks, velocity = {}) =>
    Array.from({ length: ticks }, () => [world.set(hero, CollisionObject, velocity), game.tick(), now()][2]);
  return { ...parts, hero, now, run };
}
