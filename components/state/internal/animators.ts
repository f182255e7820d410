import type { AnyComponent } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Cue } from '../../../src/state/cue.ts';

/** How state machines and timelines drive one kind of animation. */
export interface Animator {
  /** It serves the entities that have this. */
  readonly component: AnyComponent;
  /** Throws if the entity has no such animation. */
  check(world: World, row: Row, cue: Cue): void;
  /** Plays on the tick clock, from the start. A loop that is playing already carries on. */
  play(world: World, row: Row, cue: Cue): void;
  /** Whether that is the entity's animation now. */
  shows(world: World, row: Row, cue: Cue): boolean;
  /** Whether there is no end left to wait for. A loop that has taken an animation's place has none. */
  isDone(world: World, row: Row): boolean;
}

/** The manifests of models and of Spine add theirs, so that neither they nor state machines bring the other to a bundle. */
export const linkedAnimators: Animator[] = [];
