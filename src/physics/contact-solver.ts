import MatterResolver from 'matter-js/src/collision/Resolver.js';
import { TICK } from '../ecs/time.ts';
import { clamp } from '../math/geometry.ts';
import type { Body } from './body.ts';
import { SLOP, type Contact } from './contact.ts';
import { Point } from './convex.ts';
import type { JointSolver } from './joint-solver.ts';

/** Passes over the contacts. A game with few gets more, which makes stacks stiffer, and a great pile stays affordable. */
const MIN_PASSES = 4;
const MAX_PASSES = 24;
const CONTACT_VISITS = 8000;
const POSITION_PASSES = 3;
/** In pixels per tick, so 30 px/s. Slower impacts do not bounce, or a ball would never come to rest. */
const BOUNCE_THRESHOLD = 0.5;
/**
 * matter-js stops adding up impulses above a closing speed that grows with the step it is given. This step lifts
 * that limit, so `normalImpulse` is always the true total. Nothing else that is switched on depends on it.
 */
const UNLIMITED_STEP = 1e9;
/** A change of velocity, in pixels per tick, that is too small to pass on. */
const SETTLED = 1e-4;
const STEP_MILLISECONDS = 1000 / 60;

/**
 * To matter-js's velocity solver, this is a pair, its collision and its only contact point. One serves each contact in
 * turn, since a pile is solved at the speed of memory. Its own friction and restitution are switched off.
 */
class Pair {
  parentA: Body;
  parentB: Body;
  readonly normal = new Point();
  readonly tangent = new Point();
  readonly vertex = new Point();
  inverseMass = 0;
  normalImpulse = 0;
  tangentImpulse = 0;
  readonly collision = this;
  readonly contacts = [this];
  readonly contactCount = 1;
  readonly isActive = true;
  readonly isSensor = false;
  readonly separation = 0;
  readonly friction = 0;
  readonly frictionStatic = 0;
  readonly restitution = 0;

  constructor({ parentA, parentB }: Contact) {
    this.parentA = parentA;
    this.parentB = parentB;
  }

  standFor(contact: Contact): void {
    const { parentA: a, parentB: b, normal } = contact;
    this.parentA = a;
    this.parentB = b;
    this.tangent.y = this.normal.x = normal.x;
    this.tangent.x = -(this.normal.y = normal.y);
    contact.pointAt(contact.offset, this.vertex);
    this.inverseMass = a.inverseMass + b.inverseMass;
    this.normalImpulse = contact.normalImpulse;
    this.tangentImpulse = 0;
  }
}

interface Resolver {
  preSolveVelocity(pairs: readonly Pair[]): void;
  solveVelocity(pairs: readonly Pair[], delta: number): void;
  solvePosition(pairs: readonly Contact[], delta: number, damping: number): void;
}
const resolver = MatterResolver as Resolver;

/**
 * Resolves one step's contacts, one at a time. matter-js finds the impulses that stop bodies closing, and the moves that
 * part them. Friction and bounce are added here: its friction ignores how hard surfaces press, so bodies stick to walls,
 * and it lets nothing bounce under 120 px/s.
 */
export class ContactSolver {
  private readonly contacts: Contact[] = [];
  /** Those among them that have a body which contacts cannot move, and those that may bounce. */
  private readonly fixed: Contact[] = [];
  private readonly bouncy: Contact[] = [];
  private pair: Pair | undefined = undefined;

  /** Applies the last tick's impulses, as the first guess. */
  add(contact: Contact): void {
    const { parentA: a, parentB: b } = contact;
    this.contacts.push(contact);
    if (a.isStatic || b.isStatic) this.fixed.push(contact);
    if (a.restitution > 0 || b.restitution > 0) this.bouncy.push(contact);
    // matter-js also pulls bodies together, which must not drag a crate into a character.
    contact.isActive = contact.slop !== 0 || contact.depth > 0;
    a.unsettledUntil = a.joints.length > 0 ? MAX_PASSES : 0;
    b.unsettledUntil = b.joints.length > 0 ? MAX_PASSES : 0;
    if (contact.bounced) contact.normalImpulse = contact.frictionImpulse = 0;
    contact.bounced = false;
    contact.offset = clamp(contact.offset, -contact.halfLength, contact.halfLength);
    const pair = (this.pair ??= new Pair(contact));
    pair.standFor(contact);
    pair.tangentImpulse = -contact.frictionImpulse;
    resolver.preSolveVelocity(pair.contacts);
  }

  solveVelocities(joints: readonly JointSolver[]): void {
    const { contacts } = this;
    const passes = clamp(Math.floor(CONTACT_VISITS / contacts.length), MIN_PASSES, MAX_PASSES);
    for (let i = 0, isUnsettled = true; i < passes && (isUnsettled || joints.length > 0); i++) {
      for (const joint of joints) joint.solveVelocity();
      isUnsettled = this.pair !== undefined && solvePass(contacts, this.pair, i);
    }
    for (let i = 0; i < MIN_PASSES; i++) this.bouncy.forEach(bounce);
  }

  /**
   * Contacts are found after bodies have moved, so a resting body has already sunk by one tick of gravity. That much
   * is taken back first, along the change that the contacts made to its velocity. Otherwise it would creep down slopes.
   * Each body's correction is left in its `positionImpulse`.
   */
  solvePositions(bodies: readonly Body[]): void {
    const { contacts } = this;
    for (const body of bodies) {
      const changeX = body.position.x - body.positionPrev.x - body.vx * TICK;
      const changeY = body.position.y - body.positionPrev.y - body.vy * TICK;
      const change = Math.sqrt(changeX * changeX + changeY * changeY);
      const share = change > body.pushedBy ? body.pushedBy / change : 1;
      body.positionImpulse.x = changeX * share;
      body.positionImpulse.y = changeY * share;
      // matter-js shares a body's correction among its contact points. With fewer than two each, it overshoots.
      body.totalContacts = 2 * body.solidCount;
    }
    for (let i = 0; i < POSITION_PASSES; i++) {
      resolver.solvePosition(contacts, STEP_MILLISECONDS, 1);
      if (contacts.every(({ isActive, separation, slop }) => !isActive || Math.abs(separation - slop) < SLOP / 10))
        break;
    }
    this.fixed.forEach(holdAgainstFixed);
  }
}

/** Returns whether it changed enough to need another. */
function solvePass(contacts: readonly Contact[], pair: Pair, pass: number): boolean {
  let isUnsettled = false;
  for (let i = 0; i < contacts.length; i++) {
    const contact = contacts[i];
    const { parentA: a, parentB: b } = contact;
    // Once a pass has changed next to nothing for either body, more would not either.
    if (pass > a.unsettledUntil && pass > b.unsettledUntil) continue;
    const { normalImpulse, frictionImpulse, offset } = contact;
    rubAndAim(contact);
    pair.standFor(contact);
    resolver.solveVelocity(pair.contacts, UNLIMITED_STEP);
    contact.normalImpulse = pair.normalImpulse;
    const turned = (normalImpulse * (contact.offset - offset)) / (contact.halfLength || 1);
    const change =
      Math.abs(contact.normalImpulse - normalImpulse) +
      Math.abs(contact.frictionImpulse - frictionImpulse) +
      Math.abs(turned);
    if (change * pair.inverseMass < SETTLED) continue;
    isUnsettled = true;
    if (!a.isStatic) a.unsettledUntil = Math.max(a.unsettledUntil, pass + 1);
    if (!b.isStatic) b.unsettledUntil = Math.max(b.unsettledUntil, pass + 1);
  }
  return isUnsettled;
}

/** However hard others press on a body, it goes no deeper into something fixed, or it would come out on the far side. */
function holdAgainstFixed({ parentA, parentB, normal, depth, slop }: Contact): void {
  const { positionImpulse } = parentA.isStatic ? parentB : parentA;
  const side = parentA.isStatic ? -1 : 1;
  const excess =
    depth - side * (positionImpulse.x * normal.x + positionImpulse.y * normal.y) - Math.max(2 * slop, depth / 4);
  if (excess <= 0) return;
  positionImpulse.x += side * excess * normal.x;
  positionImpulse.y += side * excess * normal.y;
}

/** Applies friction, and then moves the contact's point to where one impulse would stop the whole stretch closing. */
function rubAndAim(contact: Contact): void {
  const { parentA: a, parentB: b, normal, middle, halfLength } = contact;
  const inverseMass = a.inverseMass + b.inverseMass;
  const { inverseInertia: turnA } = a;
  const { inverseInertia: turnB } = b;
  const { x, y } = normal;
  const pressure = -contact.normalImpulse;
  // The middle, from each centre of mass: along the normal, and along the tangent.
  const heightA = (middle.x - a.position.x) * x + (middle.y - a.position.y) * y;
  const heightB = (middle.x - b.position.x) * x + (middle.y - b.position.y) * y;
  const alongA = (middle.y - a.position.y) * x - (middle.x - a.position.x) * y;
  const alongB = (middle.y - b.position.y) * x - (middle.x - b.position.x) * y;
  const speedX = a.position.x - a.positionPrev.x - b.position.x + b.positionPrev.x;
  const speedY = a.position.y - a.positionPrev.y - b.position.y + b.positionPrev.y;
  let spinA = a.angle - a.anglePrev;
  let spinB = b.angle - b.anglePrev;

  // Coulomb's law: friction stops the sliding, up to the grip times the pressure.
  const sliding = speedY * x - speedX * y + spinA * heightA - spinB * heightB;
  const limit = a.isCharacter || b.isCharacter ? 0 : Math.sqrt(a.friction * b.friction) * pressure;
  const wanted =
    contact.frictionImpulse - sliding / (inverseMass + turnA * heightA * heightA + turnB * heightB * heightB);
  const rub = (wanted > limit ? limit : wanted < -limit ? -limit : wanted) - contact.frictionImpulse;
  contact.frictionImpulse += rub;
  let torqueA = rub * heightA;
  let torqueB = -rub * heightB;

  if (halfLength > 0 && turnA + turnB > 0) {
    spinA += torqueA * turnA;
    spinB += torqueB * turnB;
    // An impulse at this point turns both bodies alike, so pushing and turning can be worked out apart.
    const neutral = -(turnA * alongA + turnB * alongB) / (turnA + turnB);
    const armA = alongA + neutral;
    const armB = alongB + neutral;
    const closing = speedX * x + speedY * y - spinA * armA + spinB * armB;
    const push = pressure - closing / (inverseMass + turnA * armA * armA + turnB * armB * armB);
    const moment = pressure * (contact.offset - neutral) + (spinA - spinB) / (turnA + turnB);
    const offset = clamp(push > 0 ? neutral + moment / push : Math.sign(moment) * halfLength, -halfLength, halfLength);
    torqueA -= pressure * (offset - contact.offset);
    torqueB += pressure * (offset - contact.offset);
    contact.offset = offset;
  }
  a.positionPrev.x += y * rub * a.inverseMass;
  a.positionPrev.y -= x * rub * a.inverseMass;
  a.anglePrev -= torqueA * turnA;
  b.positionPrev.x -= y * rub * b.inverseMass;
  b.positionPrev.y += x * rub * b.inverseMass;
  b.anglePrev -= torqueB * turnB;
}

const bouncePoint = new Point();

function bounce(contact: Contact): void {
  const { parentA: a, parentB: b, normal } = contact;
  const restitution = Math.max(a.restitution, b.restitution);
  if (contact.normalImpulse === 0 && !contact.bounced) return;
  const vertex = contact.pointAt(contact.offset, bouncePoint);
  const { x, y } = normal;
  const armA = (vertex.x - a.position.x) * y - (vertex.y - a.position.y) * x;
  const armB = (vertex.x - b.position.x) * y - (vertex.y - b.position.y) * x;
  const before =
    (a.approachX - b.approachX) * x + (a.approachY - b.approachY) * y + a.approachTurn * armA - b.approachTurn * armB;
  if (before > -BOUNCE_THRESHOLD) return;
  const now =
    (a.position.x - a.positionPrev.x - b.position.x + b.positionPrev.x) * x +
    (a.position.y - a.positionPrev.y - b.position.y + b.positionPrev.y) * y +
    (a.angle - a.anglePrev) * armA -
    (b.angle - b.anglePrev) * armB;
  const needed =
    (-restitution * before - now) /
    (a.inverseMass + b.inverseMass + a.inverseInertia * armA ** 2 + b.inverseInertia * armB ** 2);
  const impulse = Math.max(needed, contact.normalImpulse);
  a.push(x * impulse, y * impulse, vertex.x - a.position.x, vertex.y - a.position.y);
  b.push(-x * impulse, -y * impulse, vertex.x - b.position.x, vertex.y - b.position.y);
  contact.normalImpulse -= impulse;
  contact.bounced = true;
}
