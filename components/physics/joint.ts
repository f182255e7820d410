import { defineComponent, type Component, type Values } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import { parseVec2, type Vec2 } from '../../src/math/geometry.ts';
import { createPose, toLocalPoint } from '../../src/math/pose.ts';
import { hypot } from '../../src/math/trigonometry.ts';
import { Body } from '../../src/physics/body.ts';
import { JOINT_TYPES, type JointSettings, type JointSolver } from '../../src/physics/joint-solver.ts';
import { CollisionObject } from './collision-object.ts';
import { Physics } from './internal/physics-link.ts';

const { managed } = field;

const fields = {
  /** A hinge pins two points together, and a weld their angle too. A rope limits their distance; a spring pulls toward it. */
  type: managed(field.enum(JOINT_TYPES)),
  /** One collision object. The default is the joint's own entity. */
  a: managed(field.entity()),
  /** The other. With none, the joint is fixed to the world. */
  b: managed(field.entity()),
  /** The point on `a`, in pixels from its position. */
  anchorA: managed(field.vector([0, 0])),
  /** The point on `b`, or in the world. By default, a hinge or weld takes where `anchorA` is, and the others `b`'s position. */
  anchorB: managed(field.optional<Vec2>('[x, y]', parseVec2)),
  /** The length of a rope, or of a spring at rest. The default is the distance between the anchors. */
  length: managed(
    field.optional<number>('a finite number of at least 0', (input) =>
      Number.isFinite(input) && input >= 0 ? input : undefined,
    ),
  ),
  /** How many times a second a spring swings. */
  frequency: managed(field.number(2, { above: 0, max: 10 })),
  /** A spring's damping ratio: at 0 it swings for ever, and at 1 it just fails to overshoot. */
  damping: managed(field.number(0.2, { min: 0 })),
  /** Whether the two objects still collide with each other. */
  collide: managed(field.boolean(false)),
};

type JointValues = Values<typeof fields>;

/** Joins two collision objects, or one to the world. It holds while both exist and are enabled. */
export const Joint: Component<typeof fields> = defineComponent('Joint', fields, {
  automatic: {
    length: (values, world, entity) => settingsOf(values, world, entity)?.length,
    anchorB: (values, world, entity) => settingsOf(values, world, entity)?.anchorB,
  },
  validate(world, entity, changes) {
    for (const end of [changes.a, changes.b]) if (end !== undefined) world.rowWith(end, CollisionObject);
    const { a = entity, b } = {
      ...(entity !== undefined && world.has(entity, Joint) ? world.get(entity, Joint) : {}),
      ...changes,
    };
    if (a !== undefined && a === b)
      throw new GloamError('invalid-field', `A Joint cannot join ${world.describe(a)} to itself.`);
  },
  owner: (world, joint) => world.get(joint, Joint).a,
});

/** What the simulation has for a `Joint`. The settings outlive the solver, so that one disabled for a while keeps its defaults. */
export interface LinkedJoint {
  readonly settings: JointSettings;
  solver: JointSolver;
  /** Whether the component has been changed or removed since. */
  isStale: boolean;
}

/** Each `Joint`'s link, and the fixed body at the origin that stands for the world in a joint with no `b`. */
export const LinkedJoints = defineLocal('LinkedJoints', (world) => {
  const byEntity = new Map<Entity, LinkedJoint>();
  const markStale = (entity: Entity): void => void Object.assign(byEntity.get(entity) ?? {}, { isStale: true });
  world.onSet(Joint, markStale);
  world.onRemove(Joint, markStale);
  return { byEntity, ground: new Body(0 as Entity) };
});

/** Fills in what was left out from where the bodies are now. */
export function resolveJoint(values: JointValues, a: Body, b: Body, isToWorld: boolean): JointSettings {
  const endA = a.toWorld(values.anchorA);
  const isPinned = isToWorld || values.type === 'hinge' || values.type === 'weld';
  const [x, y] = b.origin;
  const anchorB: Vec2 =
    values.anchorB ?? (isPinned ? toLocalPoint({ ...createPose(), x, y, rotation: b.angle }, endA) : [0, 0]);
  const endB = b.toWorld(anchorB);
  return {
    ...values,
    anchorB,
    length: values.length ?? hypot(endA[0] - endB[0], endA[1] - endB[1]),
    angle: a.angle - b.angle,
  };
}

/** What a joint holds to, or would if it were made now. */
function settingsOf(values: JointValues, world: World, entity: Entity): JointSettings | undefined {
  const { byEntity, ground } = world.resource(LinkedJoints);
  const known = byEntity.get(entity);
  if (known && !known.isStale) return known.settings;
  const { bodies } = world.resource(Physics).flush();
  const a = bodies.get(values.a ?? entity);
  const b = values.b === undefined ? ground : bodies.get(values.b);
  return a && b && resolveJoint(values, a, b, b === ground);
}
