import type { Body } from './body.ts';
import type { IndexList } from './index-list.ts';
import type { BodyJoint } from './joint.ts';
import type { Simulation } from './simulation.ts';

/**
 * What advances dynamic bodies by a tick. Bodies, shapes, the broad phase, queries, triggers and events belong to the
 * `Simulation`, and are the same whichever stepper it has.
 */
export interface Stepper {
  /** Whether it has bodies that the simulation does not know of, and so must run even when that has none. */
  readonly hasOwnBodies?: boolean;
  /** What a game's own code has thrown inside it. The first is thrown again once the step is complete. */
  readonly failures?: unknown[];
  /**
   * Gives the awake dynamic `bodies` their new places and velocities, and the joints their forces. It adds any that it
   * wakes to that list. `moved` holds the other bodies that have moved or changed since the last step.
   *
   * It tells `simulation.touches` of the solid contacts of dynamic bodies, and lists them in `simulation.touching`.
   */
  advance(simulation: Simulation, bodies: IndexList, moved: readonly Body[]): void;
  /** A body has been given new parts. */
  onForm?(body: Body): void;
  /** Its place, its velocity or a setting has changed. */
  onDisturb?(body: Body): void;
  onRemove?(body: Body): void;
  onAddJoint?(joint: BodyJoint): void;
  onChangeJoint?(joint: BodyJoint): void;
  onRemoveJoint?(joint: BodyJoint): void;
}
