import type { Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import type { Vec2 } from '../../src/math/geometry.ts';

/** A surface that a character met in a tick. */
export interface CharacterHit {
  /** What it met. It may have been despawned since. */
  readonly entity: Entity;
  /** That object's collision group. */
  readonly group: string;
  /** The point of its surface, in the world. */
  readonly position: Vec2;
  /** Points out of that surface, in the world's axes. */
  readonly normal: Vec2;
}

/** A character has begun to be crushed: `by` has moved into it, and it has nowhere to go. */
export const CharacterCrushed = defineEvent<{ readonly character: Entity; readonly by: Entity }>('CharacterCrushed', {
  about: ({ character, by }) => [character, by],
});
