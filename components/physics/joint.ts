import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Component, type Values } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { field, type Field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, show } from '../../src/errors.ts';
import { parseVec2, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import { createPose, toLocalPoint } from '../../src/math/pose.ts';
import { hypot } from '../../src/math/trigonometry.ts';
import { Body } from '../../src/physics/body.ts';
import { isSameList } from '../../src/physics/form.ts';
import { JOINT_KINDS, JOINT_TYPES, type FreedomKind, type JointSettings } from '../../src/physics/joint-settings.ts';
import type { BodyJoint } from '../../src/physics/joint.ts';
import { CollisionObject } from './collision-object.ts';
import { PhysicsLimits } from './internal/physics-limits.ts';
import { Physics } from './internal/physics-link.ts';

const { managed } = field;

type OptionalNumber = Field<number | undefined, number | undefined, true>;

const anyNumber: OptionalNumber = managed(
  field.optional<number>('a finite number', (input) => (Number.isFinite(input) ? input : undefined)),
);
const size: OptionalNumber = managed(
  field.optional<number>('a finite number of at least 0', (input) =>
    Number.isFinite(input) && input >= 0 ? input : undefined,
  ),
);

const fields = {
  /** What it holds. The manual's page on joints describes each type. */
  type: managed(field.enum(JOINT_TYPES)),
  /** One collision object, such as the wheel of a car. The default is the joint's own entity. */
  a: managed(field.entity()),
  /** The other, such as the car. With none, the joint is fixed to the world. */
  b: managed(field.entity()),
  /** The point on `a`, in pixels from its position. */
  anchorA: managed(field.vector([0, 0])),
  /**
   * The point on `b`, or in the world. By default it is where `anchorA` is, but a rope, a spring or a distance joint takes
   * `b`'s position. It is what a mouse joint pulls toward.
   */
  anchorB: managed(field.optional<Vec2, Vec2Input>('[x, y]', parseVec2)),
  /** The length of a rope, of a distance joint, or of a spring at rest. The default is the distance between the anchors. */
  length: size,
  /** How many times a second a spring swings. Wheels, mouse joints and soft welds are springs too. */
  frequency: managed(field.number(2, { above: 0, max: 10 })),
  /** A spring's damping ratio: at 0 it swings for ever, and at 1 it just fails to overshoot. */
  damping: managed(field.number(0.2, { min: 0 })),
  /** Whether the two objects still collide with each other. */
  collide: managed(field.boolean(false)),
  /** The direction that `a` travels in, which turns with `b`. The default is [1, 0] for a slider, and [0, 1] for a wheel. */
  axis: managed(
    field.optional<Vec2, Vec2Input>('a direction, [x, y]', (input) => {
      const direction = parseVec2(input);
      return direction && hypot(...direction) > 0 ? direction : undefined;
    }),
  ),
  /** The least angle of a hinge or a soft weld, travel of a slider or a wheel, or length of a spring. */
  lower: anyNumber,
  /** The greatest. Angles and travel are measured from where the joint was made. */
  upper: anyNumber,
  /** How fast the motor drives `a`: in radians per second for a hinge or a wheel, and pixels per second for a slider. */
  motorSpeed: managed(field.number(0)),
  /** The motor's greatest torque, or for a slider its force. At 0 there is no motor. */
  motorForce: managed(field.number(0, { min: 0 })),
  /** The greatest force of a mouse joint. The default is 50,000 times its object's mass. */
  maxForce: size,
  /** It breaks when it carries a greater force than this, in kilogram pixels per second squared. */
  breakForce: size,
  /** It breaks when it carries a greater torque than this, in kilogram square pixels per second squared. */
  breakTorque: size,
};

export type JointValues = Values<typeof fields>;

const ADDED_FIELDS = ['axis', 'lower', 'upper', 'motorSpeed', 'motorForce', 'maxForce', 'breakForce', 'breakTorque'];

/** Joins two collision objects, or one to the world. It holds while both exist and are enabled. */
export const Joint: Component<typeof fields> = defineComponent('Joint', fields, {
  automatic: {
    length: (values, world, entity) => settingsOf(values, world, entity)?.length,
    anchorB: (values, world, entity) => settingsOf(values, world, entity)?.anchorB,
    axis: (values, world, entity) => settingsOf(values, world, entity)?.axis,
  },
  hashed: Object.fromEntries(ADDED_FIELDS.map((name) => [name, 'unless-default'])),
  validate(world, entity, changes) {
    for (const end of [changes.a, changes.b]) if (end !== undefined) world.rowWith(end, CollisionObject);
    const values = {
      ...(entity !== undefined && world.has(entity, Joint) ? world.get(entity, Joint) : {}),
      ...changes,
    };
    const { a = entity, b } = values;
    if (a !== undefined && a === b)
      throw new GloamError('invalid-field', `A Joint cannot join ${world.describe(a)} to itself.`);
    checkFitsType(values);
    world.resource(PhysicsLimits).checkJoint?.(values);
  },
  owner: (world, joint) => world.get(joint, Joint).a,
});

/** Refuses a limit, a motor or an axis that a joint's type would ignore. */
function checkFitsType({ type = 'hinge', lower, upper, motorForce, axis }: Partial<JointValues>): void {
  const typesWith = (what: keyof FreedomKind): string[] =>
    JOINT_TYPES.filter((name) => JOINT_KINDS[name].turn?.[what] ?? JOINT_KINDS[name].travel?.[what]);
  const check = (what: string, types: string[]): void => {
    if (types.includes(type)) return;
    const fix = `Only these types have: ${types.map((name) => show(name)).join(', ')}.`;
    throw new GloamError('invalid-field', `A Joint of type ${show(type)} has no ${what}. ${fix}`);
  };
  if ((lower ?? upper) !== undefined) check('lower or upper limit', typesWith('hasLimits'));
  if (motorForce) check('motor', typesWith('hasMotor'));
  if (axis) check('axis', ['slider', 'wheel']);
  if (lower !== undefined && upper !== undefined && lower > upper)
    throw new GloamError('invalid-field', `A Joint's lower limit, ${lower}, is above its upper one, ${upper}.`);
}

/** The fields that place a joint. What they leave out is taken afresh when one of them changes, and only then. */
export type JointPlacing = Pick<JointValues, 'type' | 'a' | 'b' | 'anchorA' | 'anchorB' | 'length'>;

export function placingOf({ type, a, b, anchorA, anchorB, length }: JointPlacing): JointPlacing {
  return { type, a, b, anchorA, anchorB, length };
}

/** What the simulation has for a `Joint`. It outlives its bodies, so that a joint disabled for a while keeps its defaults. */
export interface LinkedJoint {
  settings: JointSettings;
  placing: JointPlacing;
  /** While it is in the simulation. */
  solver: BodyJoint | undefined;
  /** Whether the component has been set or removed since. */
  change: 'none' | 'set' | 'removed';
}

/** Each `Joint`'s link, and the fixed body at the origin that stands for the world in a joint with no `b`. */
export const LinkedJoints = defineLocal('LinkedJoints', (world) => {
  const byEntity = new Map<Entity, LinkedJoint>();
  const mark = (change: LinkedJoint['change']) => (entity: Entity) => {
    const link = byEntity.get(entity);
    if (link && link.change !== 'removed') link.change = change;
  };
  world.onSet(Joint, mark('set'));
  world.onRemove(Joint, mark('removed'));
  return { byEntity, ground: new Body(0 as Entity) };
});

/** Fills in what was left out: from the joint's link if it is placed as before, and otherwise from where the bodies are now. */
export function resolveJoint(values: JointValues, a: Body, b: Body, known?: LinkedJoint): JointSettings {
  const { type, anchorA, frequency, damping, collide, lower, upper, motorSpeed, motorForce, maxForce } = values;
  const [x, y] = values.axis ?? (type === 'wheel' ? [0, 1] : [1, 0]);
  const { anchorB, length, angle } = known && isPlacedAs(values, known) ? known.settings : measure(values, a, b);
  const axis: Vec2 = [x / hypot(x, y), y / hypot(x, y)];
  const { breakForce, breakTorque } = values;
  return {
    type,
    anchorA,
    anchorB,
    axis,
    length,
    angle,
    frequency,
    damping,
    collide,
    lower,
    upper,
    motorSpeed,
    motorForce,
    maxForce,
    breakForce,
    breakTorque,
  };
}

function isPlacedAs(values: JointPlacing, { placing, change }: LinkedJoint): boolean {
  return (
    change !== 'removed' &&
    values.type === placing.type &&
    values.a === placing.a &&
    values.b === placing.b &&
    values.length === placing.length &&
    isSameList(values.anchorA, placing.anchorA) &&
    isSameList(values.anchorB, placing.anchorB)
  );
}

function measure(values: JointPlacing, a: Body, b: Body): Pick<JointSettings, 'anchorB' | 'length' | 'angle'> {
  const endA = a.toWorld(values.anchorA);
  const isPinned = values.b === undefined || JOINT_KINDS[values.type].tie !== undefined;
  const [x, y] = b.origin;
  const anchorB: Vec2 =
    values.anchorB ?? (isPinned ? toLocalPoint({ ...createPose(), x, y, rotation: b.angle }, endA) : [0, 0]);
  const endB = b.toWorld(anchorB);
  return { anchorB, length: values.length ?? hypot(endA[0] - endB[0], endA[1] - endB[1]), angle: a.angle - b.angle };
}

/** What a joint holds to, or would if it were made now. */
function settingsOf(values: JointValues, world: World, entity: Entity): JointSettings | undefined {
  const { byEntity, ground } = world.resource(LinkedJoints);
  const known = byEntity.get(entity);
  if (known?.change === 'none') return known.settings;
  const { bodies } = world.resource(Physics).flush();
  const a = bodies.get(values.a ?? entity);
  const b = values.b === undefined ? ground : bodies.get(values.b);
  return a && b && resolveJoint(values, a, b, known);
}

/** What `jointState` gives. */
export interface JointState {
  /** The force that the joint applied to `a` in the last tick, in kilogram pixels per second squared. `b` got the opposite. */
  readonly force: Vec2;
  /** The torque that it applied to `a` about its anchor, counter-clockwise. */
  readonly torque: number;
  /** How far `a` has turned against `b` since they were joined, in radians. */
  readonly angle: number;
  /** How far a slider or a wheel has travelled along its axis. For any other joint, the distance between its anchors. */
  readonly distance: number;
}

/** What a joint carries, and how it lies. It gives `undefined` before the joint's first tick, and while it does not hold. */
export function jointState(world: World, joint: Entity | Row): JointState | undefined {
  checkWorld('jointState', world);
  world.resource(PhysicsLimits).checkJointState?.();
  const link = world.resource(LinkedJoints).byEntity.get(world.entity(world.rowWith(joint, Joint)));
  const solver = link?.change === 'removed' ? undefined : link?.solver;
  if (!solver || !world.resource(Physics).flush().simulation.joints.has(solver)) return undefined;
  const { parentA: a, parentB: b, settings } = solver;
  const [endA, endB] = solver.ends();
  const [x, y] = [endA[0] - endB[0], endA[1] - endB[1]];
  const [axisX, axisY] = solver.worldAxis();
  return {
    // Adding 0 turns -0 into 0.
    force: [solver.forceX + 0, solver.forceY + 0],
    torque: solver.torque + 0,
    angle: a.angle - b.angle - settings.angle,
    distance: JOINT_KINDS[settings.type].tie === 'rail' ? x * axisX + y * axisY + 0 : hypot(x, y),
  };
}
