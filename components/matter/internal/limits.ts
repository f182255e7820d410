import type { Component, Values } from '../../../src/ecs/component.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError, show } from '../../../src/errors.ts';
import { CollisionObject } from '../../physics/collision-object.ts';
import type { EngineLimits } from '../../physics/internal/physics-limits.ts';
import type { JointValues } from '../../physics/joint.ts';

export type ObjectValues = typeof CollisionObject extends Component<infer Fields> ? Values<Fields> : never;

const JOINT_TYPES = ['hinge', 'weld', 'rope', 'spring', 'distance', 'mouse'];

function refuseOnMatter(what: string, why: string): never {
  throw new GloamError(
    'unsupported',
    `${what} cannot work with matterPlugin, since matter-js ${why}. Do without it, or use the default solver.`,
  );
}

export function checkObject({ type, shape, bullet, surfaceSpeed, rollingResistance }: Partial<ObjectValues>): void {
  if (bullet && type === 'dynamic') refuseOnMatter("A dynamic CollisionObject's bullet", 'does not sweep');
  if (surfaceSpeed) refuseOnMatter("A CollisionObject's surfaceSpeed", 'has no conveyors');
  if (rollingResistance) refuseOnMatter("A CollisionObject's rollingResistance", 'has none');
  for (const { surface } of shape?.pieces ?? []) {
    for (const name of ['friction', 'restitution', 'surfaceSpeed', 'rollingResistance'] as const)
      if (surface?.[name] !== undefined)
        refuseOnMatter(`The ${name} of one shape of a compound`, 'has one material for a whole body');
  }
}

export function checkJoint(values: Partial<JointValues>): void {
  const { type = 'hinge', motorForce } = values;
  if (!JOINT_TYPES.includes(type)) refuseOnMatter(`A Joint of type ${show(type)}`, 'has no such constraint');
  if (motorForce) refuseOnMatter("A Joint's motorForce", 'has no motors');
  for (const name of ['lower', 'upper'] as const)
    if (values[name] !== undefined) refuseOnMatter(`A Joint's ${name} limit`, 'has no limits');
  for (const name of ['breakForce', 'breakTorque'] as const)
    if (values[name] !== undefined) refuseOnMatter(`A Joint's ${name}`, 'does not know what a constraint carries');
}

export function limitsOf(world: World): EngineLimits {
  return {
    checkObject(entity, changes: Partial<ObjectValues>) {
      // Only `bullet` depends on another field.
      const isKnown = (changes.bullet ?? changes.type) !== undefined && entity !== undefined;
      const now = isKnown && world.has(entity, CollisionObject) ? world.get(entity, CollisionObject) : undefined;
      // With no type to go by, another part of the same spawn may make it dynamic.
      checkObject({ ...changes, type: changes.type ?? now?.type ?? 'dynamic', bullet: changes.bullet ?? now?.bullet });
    },
    checkJoint,
    checkJointState: () => refuseOnMatter('jointState', 'does not know what a constraint carries'),
  };
}
