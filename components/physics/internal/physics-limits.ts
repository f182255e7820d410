import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';

/** Lets an engine other than the default one refuse what it cannot do, before anything has changed. */
export interface EngineLimits {
  checkObject?(entity: Entity | undefined, changes: object): void;
  checkJoint?(values: object): void;
  checkJointState?(): void;
}

export const PhysicsLimits = defineLocal('PhysicsLimits', (): EngineLimits => ({}));
