import { defineComponent, type Component, type Values } from '../src/ecs/component.ts';
import { field } from '../src/ecs/field.ts';
import { GloamError } from '../src/errors.ts';
import { parseVec2, type Vec2 } from '../src/math/geometry.ts';
import { JOINT_TYPES } from '../src/physics/joint-solver.ts';
import { CollisionObject } from './collision-object.ts';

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

export type JointValues = Values<typeof fields>;

/** Joins two collision objects, or one to the world. It holds while both exist and are enabled. */
export const Joint: Component<typeof fields> = defineComponent('Joint', fields, {
  validate(world, entity, changes) {
    for (const end of [changes.a, changes.b]) if (end !== undefined) world.rowWith(end, CollisionObject);
    const { a = entity, b } = {
      ...(entity !== undefined && world.has(entity, Joint) ? world.get(entity, Joint) : {}),
      ...changes,
    };
    if (a !== undefined && a === b)
      throw new GloamError('invalid-field', `A Joint cannot join ${world.describe(a)} to itself.`);
  },
});
