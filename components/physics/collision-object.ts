import { defineComponent } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { BODY_TYPES } from '../../src/physics/body.ts';
import { Shape } from '../../src/physics/shape.ts';
import { box } from '../../src/physics/shapes.ts';
import { Transform } from '../transform/transform.ts';
import { CollisionGroups, isNameList } from './internal/collision-groups.ts';

const { managed } = field;

/** Makes an entity collide. Its shape moves, turns and scales with its `Transform`. */
export const CollisionObject = defineComponent(
  'CollisionObject',
  {
    /**
     * A static object stays put, and a dynamic one is moved by forces and contacts. A kinematic one follows its
     * `Transform` and pushes dynamic ones. A trigger only reports what overlaps it.
     */
    type: managed(field.enum(BODY_TYPES)),
    /** From `box`, `circle`, `capsule`, `polygon`, `polyline` or `compound`. */
    shape: managed(
      field.custom<Shape>(box(16, 16), 'a shape, such as box(16, 16)', (input) =>
        input instanceof Shape ? input : undefined,
      ),
    ),
    /** Pixels per second to the right. It moves kinematic objects and triggers too. */
    vx: 0,
    /** Pixels per second up. */
    vy: 0,
    /** Radians per second, counter-clockwise. */
    spin: 0,
    /** In kilograms. */
    mass: managed(field.number(1, { above: 0 })),
    /** The coefficient of friction. Two surfaces use the square root of the product of theirs. */
    friction: managed(field.number(0.5, { min: 0 })),
    /** The share of its speed that it keeps in a bounce. Two surfaces use the greater of theirs. */
    restitution: managed(field.number(0, { min: 0, max: 1 })),
    /** Each second, velocity is multiplied by e to the minus this. */
    linearDamping: field.number(0, { min: 0 }),
    /** The same for spin. */
    angularDamping: field.number(0, { min: 0 }),
    /** Multiplies the game's gravity. */
    gravityScale: 1,
    /** Keeps a dynamic object from turning. */
    lockRotation: managed(field.boolean(false)),
    /** The name of its collision group. */
    group: managed(field.string('default')),
    /** The groups that it meets, or all if not given. Two objects meet only if each admits the other. */
    mask: managed(
      field.optional<readonly string[]>('a list of group names', (input) =>
        isNameList(input) ? [...input] : undefined,
      ),
    ),
    /** Makes it solid only from above, which is along its own y axis. */
    oneWay: managed(field.boolean(false)),
    /** Keeps a fast dynamic object from skipping over other dynamic objects and triggers. */
    bullet: managed(field.boolean(false)),
    /** Whether it may stop being simulated while it rests. */
    canSleep: managed(field.boolean(true)),
    /** While false, it touches nothing and does not move. */
    enabled: managed(field.boolean(true)),
  },
  {
    requires: [Transform],
    validate(world, _entity, { group, mask }) {
      if (group !== undefined || mask) world.resource(CollisionGroups).maskOf([group ?? 'default', ...(mask ?? [])]);
    },
  },
);
