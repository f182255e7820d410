import type { Body } from './body.ts';
import type { PartContact } from './contact.ts';
import type { JointSolver } from './joint-solver.ts';
import type { Simulation } from './simulation.ts';

/**
 * What advances dynamic bodies by a tick. Bodies, shapes, the broad phase, queries, triggers and events belong to the
 * `Simulation`, and are the same whichever stepper it has.
 */
export interface Stepper {
  /**
   * Whether it finds the solid contacts of dynamic bodies itself. It then tells `simulation.touches` of each, and lists
   * them in `simulation.touching`. Otherwise the simulation finds them where the step has left the bodies.
   */
  readonly tracksContacts: boolean;
  /** Whether it has bodies that the simulation does not know of, and so must run even when that has none. */
  readonly hasOwnBodies?: boolean;
  /** What a game's own code has thrown inside it. The first is thrown again once the step is complete. */
  readonly failures?: unknown[];
  /**
   * Gives the awake dynamic `bodies` their new places and velocities, and the joints their forces. It adds any that it
   * wakes to that list. `moved` holds the other bodies that have moved or changed since the last step.
   */
  advance(simulation: Simulation, bodies: Body[], moved: readonly Body[]): void;
  /** May fill in the impulses of the solid contacts that the simulation has found. */
  describeContacts?(touching: readonly PartContact[]): void;
  /** A body has been given new parts. */
  onForm?(body: Body): void;
  /** Its place, its velocity or a setting has changed. */
  onDisturb?(body: Body): void;
  onRemove?(body: Body): void;
  onAddJoint?(joint: JointSolver): void;
  onChangeJoint?(joint: JointSolver): void;
  onRemoveJoint?(joint: JointSolver): void;
}
