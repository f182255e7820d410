import { defineComponent } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { parseVec2, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import type { CharacterHit } from './character-events.ts';
import { CollisionObject } from './collision-object.ts';

function parseDirection(input: Vec2Input): Vec2 | undefined {
  const vector = parseVec2(input);
  const squared = vector ? vector[0] * vector[0] + vector[1] * vector[1] : 0;
  return squared > 0 && squared < Infinity ? vector : undefined;
}

/**
 * Moves an entity by its `CollisionObject`'s `vx` and `vy`, sliding along what it meets. The object acts as a
 * kinematic one, whatever its type. The fields from `grounded` on are results, written on every tick.
 */
export const CharacterController = defineComponent(
  'CharacterController',
  {
    /** Seen from the side, it falls and walks on ground. From the top, there is no gravity and all is wall. */
    mode: field.enum(['side', 'top-down']),
    /** The steepest slope that it can stand on, in radians. The default is 50 degrees. */
    maxSlope: field.number((50 * Math.PI) / 180, { min: 0, max: 1.55 }),
    /** The highest step that it walks up, in pixels. */
    stepHeight: field.number(4, { min: 0 }),
    /** How far it follows the ground down in one tick before it counts as falling, in pixels. */
    snapDistance: field.number(6, { min: 0 }),
    /** The greatest force with which it pushes dynamic objects, in kilogram pixels per second squared. */
    pushForce: field.number(3000, { min: 0 }),
    /** Which way is up, if not +y. It then falls the other way, as strongly as the game's gravity pulls. */
    up: field.optional<Vec2, Vec2Input>('a direction [x, y], other than [0, 0]', parseDirection),
    /** Whether its speed is measured along a slope. Otherwise it is measured across, and a slope adds to it. */
    constantSpeed: false,
    /** Whether it keeps the velocity of what it stood on when it jumps or walks off. */
    keepPlatformVelocity: false,
    /** Whether it weighs on a dynamic object that it stands on, by its `CollisionObject`'s `mass`. */
    hasWeight: false,
    /** The speed to its right that it has kept from a platform. It adds to its velocity until it lands or meets a wall. */
    drift: 0,
    /** Whether it is standing on something. */
    grounded: false,
    /** What it is standing on. */
    ground: field.entity(),
    /** The slope under it in radians, positive when it rises to the right. */
    slope: 0,
    /** How fast it was falling, on the tick that it lands. Otherwise 0. */
    landingSpeed: 0,
    /** Whether a wall stopped it. */
    onWall: false,
    /** -1 if that wall is on its left, 1 if on its right, and otherwise 0. */
    wallSide: 0,
    /** Whether it hit its head. */
    onCeiling: false,
    /** What is crushing it, if anything is. */
    crushedBy: field.entity(),
    /** The surfaces that it met or stood on in the last tick, in order, each once. */
    hits: field.custom<readonly CharacterHit[]>([], 'a list of hits', (input) =>
      Array.isArray(input) ? input : undefined,
    ),
  },
  {
    requires: [CollisionObject],
    hashed: {
      up: 'unless-default',
      constantSpeed: 'unless-default',
      keepPlatformVelocity: 'unless-default',
      hasWeight: 'unless-default',
      drift: 'unless-default',
      crushedBy: 'never',
      hits: 'never',
    },
  },
);
