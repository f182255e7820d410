import Matter from 'matter-js';
import type { Entity } from '../ecs/entity.ts';
import { TICK } from '../ecs/time.ts';
import { exp } from '../math/powers.ts';
import type { Body } from '../physics/body.ts';
import type { BodyForm } from '../physics/form.ts';
import { hashText } from '../snapshot/file.ts';
import { partsOf, pieceIndexOf, reshape } from './outlines.ts';
import { FORCE_SCALE, FRICTION_SCALE, INERTIA_SCALE, TICKS_PER_SECOND, toFrictionAir } from './units.ts';

/** matter-js's own default: a body sleeps after this many ticks at rest, if the engine has sleeping on. */
const TICKS_TO_SLEEP = 60;

/** What matter-js needs to know of a body's form. */
interface Traits {
  /** A hash of its pieces and their centre. */
  readonly shape: number;
  readonly isStatic: boolean;
  readonly isTrigger: boolean;
  readonly mass: number;
  readonly inertia: number;
  readonly friction: number;
  readonly restitution: number;
  readonly category: number;
  readonly mask: number;
  readonly canSleep: boolean;
}

/**
 * An entity's body in matter-js, with what both sides held when they last agreed. Only what has changed since is copied
 * across, so a body that the game leaves alone is never touched, and moves exactly as it would without Gloam. Snapshots
 * store these fields by name.
 */
export interface Twin {
  readonly entity: Entity;
  readonly real: Matter.Body;
  /** Whether it is in the engine's world. It is not while its entity is disabled. */
  isIn: boolean;
  traits: Traits | undefined;
  /** Whether Gloam's form was made from the real body, so that the next traits need not be applied to it. */
  isSource: boolean;
  /** Gloam's side. */
  x: number;
  y: number;
  angle: number;
  vx: number;
  vy: number;
  spin: number;
  damping: number;
  isSleeping: boolean;
  /** matter-js's side. */
  realX: number;
  realY: number;
  realAngle: number;
  realArea: number;
  realMass: number;
  isRealSensor: boolean;
}

export function createTwin(entity: Entity, real: Matter.Body, isSource: boolean): Twin {
  const own = { x: NaN, y: NaN, angle: NaN, vx: 0, vy: 0, spin: 0, damping: NaN, isSleeping: false };
  const theirs = { realX: 0, realY: 0, realAngle: 0, realArea: 0, realMass: 0, isRealSensor: false };
  const twin = { entity, real, isIn: false, traits: undefined, isSource, ...own, ...theirs };
  noteRealForm(twin);
  noteRealPose(twin);
  return twin;
}

const traitsByForm = new WeakMap<BodyForm, Traits>();

function traitsOf(form: BodyForm): Traits {
  const known = traitsByForm.get(form);
  if (known) return known;
  const { type, mass, lockRotation, friction, restitution, canSleep } = form.settings;
  const { pieces, surfaces, centre } = form;
  const traits = {
    shape: hashText(JSON.stringify([pieces, centre])),
    isStatic: type !== 'dynamic',
    isTrigger: type === 'trigger',
    mass,
    inertia: lockRotation ? Infinity : INERTIA_SCALE * form.inertia,
    friction,
    restitution,
    // A compound's parts are told apart later, pair by pair.
    category: surfaces.reduce((bits, { category }) => bits | category, 0),
    mask: surfaces.reduce((bits, { mask }) => bits | mask, 0),
    canSleep,
  };
  traitsByForm.set(form, traits);
  return traits;
}

/** Gives the real body whatever has changed in Gloam's. */
export function push(twin: Twin, body: Body): void {
  const { real } = twin;
  const { position, angle, motion, isStatic } = body;
  const traits = traitsOf(body.form);
  if (twin.isSource) {
    if (twin.traits?.isStatic !== isStatic) noteMotion(twin, body);
    twin.damping = isStatic ? NaN : motion.linearDamping;
    twin.isSource = false;
  } else if (traits !== twin.traits) applyTraits(twin, body.form, traits);
  twin.traits = traits;

  if (position.x !== twin.x || position.y !== twin.y || angle !== twin.angle) {
    Matter.Body.setPosition(real, { x: position.x, y: 0 - position.y });
    Matter.Body.setAngle(real, 0 - angle);
    noteRealPose(twin);
  }
  // A kinematic body is static to matter-js, which still takes its velocity into account.
  const vx = isStatic ? motion.moveX / TICK : motion.vx;
  const vy = isStatic ? motion.moveY / TICK : motion.vy;
  const spin = isStatic ? motion.turn / TICK : motion.spin;
  if (vx !== twin.vx || vy !== twin.vy) {
    const { x, y } = Matter.Body.getVelocity(real);
    Matter.Body.setVelocity(real, {
      x: vx === twin.vx ? x : vx / TICKS_PER_SECOND,
      y: vy === twin.vy ? y : -vy / TICKS_PER_SECOND,
    });
  }
  if (spin !== twin.spin) Matter.Body.setAngularVelocity(real, -spin / TICKS_PER_SECOND);
  if (twin.isSleeping && !body.isSleeping) Matter.Sleeping.set(real, false);
  if (!isStatic && motion.linearDamping !== twin.damping) {
    twin.damping = motion.linearDamping;
    real.frictionAir = toFrictionAir(twin.damping);
  }
  noteMotion(twin, body);
  twin.vx = vx;
  twin.vy = vy;
  twin.spin = spin;
}

/** Applies a tick's forces to an awake dynamic body, and makes up for what matter-js has only one setting for. */
export function load({ real }: Twin, { motion, mass }: Body, gravityX: number, gravityY: number): void {
  const extraWeight = mass * (motion.gravityScale - 1);
  const [x, y] = [motion.forceX + extraWeight * gravityX, motion.forceY + extraWeight * gravityY];
  if (x !== 0 || y !== 0) Matter.Body.applyForce(real, real.position, { x: x * FORCE_SCALE, y: -y * FORCE_SCALE });
  // The torque is scaled as the inertia is, so that it turns the body as fast as it should.
  if (motion.torque !== 0 && real.inertia < Infinity)
    real.torque -= motion.torque * motion.inverseInertia * real.inertia * FORCE_SCALE;
  if (motion.angularDamping === motion.linearDamping) return;
  const drag = exp((motion.linearDamping - motion.angularDamping) * TICK);
  if (drag < Infinity) Matter.Body.setAngularVelocity(real, Matter.Body.getAngularVelocity(real) * drag);
}

/** Gives Gloam's body the real one's place, and if it is dynamic its velocity. */
export function pull(twin: Twin, body: Body): void {
  const { position, angle, velocity, angularVelocity, isSleeping } = twin.real;
  body.position.x = position.x + 0;
  body.position.y = 0 - position.y;
  body.angle = 0 - angle;
  noteRealPose(twin);
  if (!body.isStatic) {
    body.motion.isSleeping = isSleeping;
    body.motion.vx = twin.vx = velocity.x * TICKS_PER_SECOND + 0;
    body.motion.vy = twin.vy = 0 - velocity.y * TICKS_PER_SECOND;
    body.motion.spin = twin.spin = 0 - angularVelocity * TICKS_PER_SECOND;
  }
  notePose(twin, body);
}

export function hasRealMoved({ real: { position, angle }, realX, realY, realAngle }: Twin): boolean {
  return position.x !== realX || position.y !== realY || angle !== realAngle;
}

/** Whether matter-js's own calls have changed the real body's shape, mass or type. */
export function hasRealFormChanged({ real, realArea, realMass, isRealSensor }: Twin): boolean {
  return real.area !== realArea || !Object.is(real.mass, realMass) || real.isSensor !== isRealSensor;
}

export function noteRealForm(twin: Twin): void {
  twin.realArea = twin.real.area;
  twin.realMass = twin.real.mass;
  twin.isRealSensor = twin.real.isSensor;
}

/** Has the next `push` build the real body afresh, at rest. */
export function reset(twin: Twin): void {
  const [position, positionPrev, positionImpulse, velocity] = [0, 1, 2, 3].map(() => ({ x: 0, y: 0 }));
  const still = { angle: 0, anglePrev: 0, angularVelocity: 0, constraintImpulse: { x: 0, y: 0, angle: 0 } };
  Object.assign(twin.real, { position, positionPrev, positionImpulse, velocity }, still);
  Object.assign(twin, { traits: undefined, vx: 0, vy: 0, spin: 0 });
}

function noteRealPose(twin: Twin): void {
  twin.realX = twin.real.position.x;
  twin.realY = twin.real.position.y;
  twin.realAngle = twin.real.angle;
}

function notePose(twin: Twin, { position, angle, isSleeping }: Body): void {
  twin.x = position.x;
  twin.y = position.y;
  twin.angle = angle;
  twin.isSleeping = isSleeping;
}

function noteMotion(twin: Twin, body: Body): void {
  notePose(twin, body);
  twin.vx = body.motion.vx;
  twin.vy = body.motion.vy;
  twin.spin = body.motion.spin;
}

function applyTraits(twin: Twin, form: BodyForm, traits: Traits): void {
  const { Body } = Matter;
  const { real } = twin;
  const differs = (...names: (keyof Traits)[]): boolean => names.some((name) => traits[name] !== twin.traits?.[name]);
  const isRebuilt = differs('shape', 'isStatic', 'mass', 'inertia');
  if (isRebuilt) {
    // A body's own inertia outlasts a change of mass.
    const inertia = differs('inertia') || real.isStatic ? traits.inertia : real.inertia / real.mass;
    Body.setStatic(real, false);
    if (differs('shape')) {
      Body.setAngle(real, 0);
      Body.setPosition(real, { x: 0, y: 0 });
      reshape(real, form.pieces, form.centre);
    }
    Body.setMass(real, traits.mass);
    Body.setInertia(real, traits.mass * inertia);
    Body.setStatic(real, traits.isStatic);
    if (differs('shape', 'isStatic')) twin.x = twin.vx = twin.vy = twin.spin = NaN;
  }
  // Making a body static overwrites these two.
  const isOverwritten = isRebuilt && (traits.isStatic || differs('isStatic'));
  if (isOverwritten || differs('friction')) real.friction = traits.friction * FRICTION_SCALE;
  if (isOverwritten || differs('restitution')) real.restitution = traits.restitution;
  if (differs('shape', 'isTrigger')) {
    real.isSensor = traits.isTrigger;
    for (const part of partsOf(real)) part.isSensor = form.surfaces[pieceIndexOf(part)].isTrigger;
  }
  if (differs('category')) real.collisionFilter.category = traits.category;
  if (differs('mask')) real.collisionFilter.mask = traits.mask;
  if (differs('canSleep')) real.sleepThreshold = traits.canSleep ? TICKS_TO_SLEEP : 0;
  noteRealForm(twin);
}
