import { defineComponent } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { parseVec2, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import { BODY_TYPES } from '../../src/physics/form.ts';
import { Shape } from '../../src/physics/shape.ts';
import { box } from '../../src/physics/shapes.ts';
import { Transform } from '../transform/transform.ts';
import { CollisionGroups, isNameList } from './internal/collision-groups.ts';
import { PhysicsLimits } from './internal/physics-limits.ts';
import type { PendingContact } from './physics-events.ts';

const { managed } = field;

/** Decides whether two objects that are about to touch collide in this tick. It must not change the world. */
export type ContactFilter = (contact: PendingContact, world: World) => boolean;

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
    /** Keeps a fast object from skipping over anything. A kinematic object or a trigger then reports all that it crosses. */
    bullet: managed(field.boolean(false)),
    /** Whether it may stop being simulated while it rests. */
    canSleep: managed(field.boolean(true)),
    /** While false, it touches nothing and does not move. */
    enabled: managed(field.boolean(true)),
    /** Makes it a conveyor. Its surface runs round it clockwise, so its top to the right, in pixels per second. */
    surfaceSpeed: managed(field.number(0)),
    /** Slows a round shape that rolls. It holds on a slope whose tangent is less. Two surfaces use the greater of theirs. */
    rollingResistance: managed(field.number(0, { min: 0 })),
    /** The point that it balances on and spins about, in pixels from its position. The default is its shape's middle. */
    centreOfMass: managed(field.optional<Vec2, Vec2Input>('[x, y]', parseVec2)),
    /** Lets a trigger, or the trigger shapes of a compound, report static objects too. */
    meetsStatic: managed(field.boolean(false)),
    /** Is asked on each tick about each of its contacts with a dynamic object. If it gives false, the two pass through each other. */
    filter: managed(
      field.optional<ContactFilter>('a function', (input) => (typeof input === 'function' ? input : undefined)),
    ),
  },
  {
    requires: [Transform],
    hashed: {
      surfaceSpeed: 'unless-default',
      rollingResistance: 'unless-default',
      centreOfMass: 'unless-default',
      meetsStatic: 'unless-default',
      filter: 'unless-default',
    },
    validate(world, entity, changes) {
      const { group, mask, shape } = changes;
      world.resource(PhysicsLimits).checkObject?.(entity, changes);
      const names = group === undefined ? [...(mask ?? [])] : [group, ...(mask ?? [])];
      for (const { surface } of shape?.pieces ?? [])
        if (surface) names.push(surface.group ?? 'default', ...(surface.mask ?? []));
      if (names.length > 0) world.resource(CollisionGroups).maskOf(names);
    },
  },
);
