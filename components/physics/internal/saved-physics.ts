// What a snapshot stores of physics, from version 3 on. It describes bodies, contacts and joints in physical terms, and
// names nothing of the solver, which may therefore change freely. A change to these names needs a new snapshot version.
import type { Entity } from '../../../src/ecs/entity.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import type { BodySettings } from '../../../src/physics/form.ts';
import type { JointSettings } from '../../../src/physics/joint-settings.ts';
import type { JointPlacing } from '../joint.ts';
import type { SavedCharacter } from './saved-character.ts';

export type Place = readonly [x: number, y: number, angle: number];

export interface SavedBody {
  readonly entity: Entity;
  readonly settings: BodySettings;
  /** The id of its first part. Ids decide the order of contacts, and so the last bit of a result. */
  readonly firstPart: number;
  /** Its entity's world pose, as physics last knew it. */
  readonly pose: Place;
  /** Where its centre of mass is, if that is not at its pose. */
  readonly centre?: Place;
  /** Unless it is static. */
  readonly motion?: SavedMotion;
  readonly character?: SavedCharacter;
}

export interface SavedMotion {
  readonly velocity: Place;
  /** What the game has applied for the next step, as a force and a torque. */
  readonly load?: Place;
  /** Where the last step left its centre of mass, if it has moved since. */
  readonly from?: Place;
  /** The move that others see a character make in the coming step. */
  readonly move?: Place;
  readonly gravityScale: number;
  readonly linearDamping: number;
  readonly angularDamping: number;
  readonly restTime: number;
  readonly isSleeping: boolean;
}

export interface SavedContact {
  readonly parts: readonly [number, number];
  readonly isTouching: boolean;
  /** Where they face each other, unless one is a trigger. `PartContact` describes each number. */
  readonly stretch?: {
    readonly normal: Vec2;
    /** The middle of the stretch from each centre of mass, along the tangent and up the normal. */
    readonly arms: readonly [alongA: number, heightA: number, alongB: number, heightB: number];
    readonly halfLength: number;
    readonly gaps: Vec2;
    readonly drift: number;
    readonly forces: readonly [low: number, high: number, friction: number, rolling: number];
    readonly isPassing: boolean;
    readonly isRefused: boolean;
  };
  /** What `ContactPoint` says of it, if it was in the last step. */
  readonly report?: { readonly impulse: number; readonly depth: number; readonly approach: Vec2 };
}

/** A pair whose beginning or end may have yet to be announced. */
export interface SavedChange {
  readonly entities: readonly [Entity, Entity];
  readonly groups: readonly [string | undefined, string | undefined];
  readonly isTrigger: boolean;
  readonly isReported: boolean;
}

/** The forces on a joint's angle or distance. */
export type SavedFreedom = readonly [hold: number, motor: number, lowerStop: number, upperStop: number];

export interface SavedJoint {
  readonly entity: Entity;
  readonly settings: JointSettings;
  /** What its `Joint` said when the settings were worked out. Without it, that is what the `Joint` says now. */
  readonly placing?: JointPlacing;
  readonly change: 'none' | 'set' | 'removed';
  /** While it holds. */
  readonly held?: {
    /** Its place among the joints that hold. */
    readonly order: number;
    readonly a: Entity;
    readonly b: Entity | undefined;
    /** The force and torque of the last step. */
    readonly load: Place;
    /** What it carried at that step's end. */
    readonly tie: Vec2;
    readonly turn: SavedFreedom;
    readonly travel: SavedFreedom;
  };
}

export interface SavedPhysics {
  /** The collision groups, in the order of their bits. */
  readonly groups: readonly string[];
  readonly gravity: Vec2;
  readonly nextPart: number;
  readonly bodies: readonly SavedBody[];
  /** Those with a report come first, in the order of their events. */
  readonly contacts: readonly SavedContact[];
  readonly changes: readonly SavedChange[];
  readonly joints: readonly SavedJoint[];
  /** The bodies that can move, and those that are awake, each in the order that they are visited. */
  readonly movable: readonly Entity[];
  readonly awake: readonly Entity[];
  /** Those that are not dynamic, and have moved since the last step or in it. */
  readonly moved: readonly Entity[];
  readonly coasting: readonly Entity[];
  /** The entities that have changed since physics last looked, and those among them that were teleported. */
  readonly stale: readonly Entity[];
  readonly jumped: readonly Entity[];
}

export const NO_PHYSICS: SavedPhysics = {
  groups: [],
  gravity: [0, 0],
  nextPart: 1,
  bodies: [],
  contacts: [],
  changes: [],
  joints: [],
  movable: [],
  awake: [],
  moved: [],
  coasting: [],
  stale: [],
  jumped: [],
};
