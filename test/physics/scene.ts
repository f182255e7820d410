import { box, CollisionObject, createGame, Transform } from 'gloam';
import '../support/helpers.ts';

const motionOf = ({ vx, vy, spin }) => ({ vx, vy, spin });

/** A game under 900 px/s² of gravity, with short ways to add bodies and read them. */
export function scene(options = {}) {
  const game = createGame({ gravity: [0, -900], ...options });
  const { world } = game;
  const add = (type, shape, place = {}, fields = {}, ...parts) =>
    world.spawn(Transform(place), CollisionObject({ type, shape, ...fields }), ...parts);
  return {
    game,
    world,
    add,
    /** Its top is at y = 0. */
    floor: (fields = {}) => add('static', box(20_000, 100), { y: -50 }, fields),
    /** 16 px square. */
    crate: (place = { y: 8 }, fields = {}) => add('dynamic', box(16, 16), place, fields),
    state: (entity) => ({ ...world.get(entity, Transform), ...motionOf(world.get(entity, CollisionObject)) }),
  };
}

export const weightless = (options = {}) => scene({ gravity: [0, 0], ...options });
