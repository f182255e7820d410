// The symbols in this file's equations. Velocities are per tick, so an impulse is in kilogram pixels per tick.
//
//     n, t    the contact's normal, from B toward A, and its tangent
//     m, I    a body's mass and moment of inertia
//     v, ω    its velocity and spin
//     r       the contact's point, from the body's centre of mass
//     N, F    the total impulses so far along n and along t
import MatterResolver from 'matter-js/src/collision/Resolver.js';
import { TICK } from '../ecs/time.ts';
import { clamp } from '../math/geometry.ts';
import type { Body } from './body.ts';
import { SLOP, type PartContact } from './contact.ts';
import { Point } from './convex.ts';
import type { JointSolver } from './joint-solver.ts';

/**
 * A step makes CONTACT_VISITS / contacts passes over its contacts, within these limits. So a small game gets many, which
 * makes its stacks stiff, and a great pile stays affordable.
 */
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
class MatterPair {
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

  constructor({ parentA, parentB }: PartContact) {
    this.parentA = parentA;
    this.parentB = parentB;
  }

  standFor(contact: PartContact): void {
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
  preSolveVelocity(pairs: readonly MatterPair[]): void;
  solveVelocity(pairs: readonly MatterPair[], delta: number): void;
  solvePosition(pairs: readonly PartContact[], delta: number, damping: number): void;
}
const resolver = MatterResolver as Resolver;

/**
 * Resolves one step's contacts, one at a time. matter-js finds the impulses that stop bodies closing, and the moves that
 * part them. Friction and bounce are added here: its friction ignores how hard surfaces press, so bodies stick to walls,
 * and it lets nothing bounce under 120 px/s.
 */
export class ContactSolver {
  private readonly contacts: PartContact[] = [];
  /** The contacts that have a body which contacts cannot move. */
  private readonly fixed: PartContact[] = [];
  /** The contacts that have a body with some restitution. */
  private readonly bouncy: PartContact[] = [];
  private pair: MatterPair | undefined = undefined;

  /** Takes a contact into this step, and applies its impulses from the last tick as a first guess (warm starting). */
  add(contact: PartContact): void {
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
    const pair = (this.pair ??= new MatterPair(contact));
    pair.standFor(contact);
    pair.tangentImpulse = -contact.frictionImpulse;
    resolver.preSolveVelocity(pair.contacts);
  }

  /** Sequential impulses: each joint and contact is solved as if it were alone, over and over until they agree. */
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
   * With Δv for that change, the move is
   *
   *     Δx = Δv min(1, pushedBy / |Δv|)
   *
   * matter-js then adds to it until the overlaps are down to their slop. The sum is left in each `positionImpulse`.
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

/**
 * Solves each contact once, and returns whether any changed enough to need another pass. After friction, matter-js finds
 * the impulse that stops the point closing, and never lets the total pull:
 *
 *     u = (vA + ωA × rA - vB - ωB × rB) · n
 *     N ← max(0, N - u / (1/mA + 1/mB + (rA × n)²/IA + (rB × n)²/IB))
 */
function solvePass(contacts: readonly PartContact[], pair: MatterPair, pass: number): boolean {
  let isUnsettled = false;
  for (let i = 0; i < contacts.length; i++) {
    const contact = contacts[i];
    const { parentA: a, parentB: b } = contact;
    // Once a pass has changed next to nothing for either body, more would not either.
    if (pass > a.unsettledUntil && pass > b.unsettledUntil) continue;
    const { normalImpulse, frictionImpulse, offset } = contact;
    solveFrictionAndTipping(contact);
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

/**
 * However hard others press on a body, it must not be pushed into something fixed, or it would come out on the far side.
 * So its correction Δx is lengthened along the normal until
 *
 *     depth - Δx · n ≤ max(2 slop, depth / 4)
 */
function holdAgainstFixed({ parentA, parentB, normal, depth, slop }: PartContact): void {
  const { positionImpulse } = parentA.isStatic ? parentB : parentA;
  const side = parentA.isStatic ? -1 : 1;
  const excess =
    depth - side * (positionImpulse.x * normal.x + positionImpulse.y * normal.y) - Math.max(2 * slop, depth / 4);
  if (excess <= 0) return;
  positionImpulse.x += side * excess * normal.x;
  positionImpulse.y += side * excess * normal.y;
}

/**
 * Applies friction, and then moves the contact's point to its centre of pressure, where one impulse would stop the whole
 * stretch closing. The two stay in one function, since numbers passed to a second would be boxed on every call.
 */
function solveFrictionAndTipping(contact: PartContact): void {
  const { parentA: a, parentB: b, normal, middle, halfLength } = contact;
  const inverseMass = a.inverseMass + b.inverseMass;
  const { inverseInertia: turnA } = a;
  const { inverseInertia: turnB } = b;
  const { x, y } = normal;
  const pressure = -contact.normalImpulse;
  // The middle of the stretch, from each centre of mass: its height h along n, and its distance s along t.
  const heightA = (middle.x - a.position.x) * x + (middle.y - a.position.y) * y;
  const heightB = (middle.x - b.position.x) * x + (middle.y - b.position.y) * y;
  const alongA = (middle.y - a.position.y) * x - (middle.x - a.position.x) * y;
  const alongB = (middle.y - b.position.y) * x - (middle.x - b.position.x) * y;
  const speedX = a.position.x - a.positionPrev.x - b.position.x + b.positionPrev.x;
  const speedY = a.position.y - a.positionPrev.y - b.position.y + b.positionPrev.y;
  let spinA = a.angle - a.anglePrev;
  let spinB = b.angle - b.anglePrev;

  // By Coulomb's law, friction stops the sliding u, up to a limit that grows with the pressure:
  //     u = (vA - vB) · t + ωA hA - ωB hB
  //     F ← clamp(F - u / (1/mA + 1/mB + hA²/IA + hB²/IB), -μ N, μ N)        μ = √(μA μB)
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
    // An impulse at the neutral point c turns both bodies alike. So the push N' that stops c closing, and the moment M
    // that makes the two spins equal, can be found apart:
    //     c  = -(sA/IA + sB/IB) / (1/IA + 1/IB)
    //     u  = (vA - vB) · n - ωA (sA + c) + ωB (sB + c)
    //     N' = N - u / (1/mA + 1/mB + (sA + c)²/IA + (sB + c)²/IB)
    //     M  = N (offset - c) + (ωA - ωB) / (1/IA + 1/IB)
    // The centre of pressure is c + M / N'. If that is beyond an end of the stretch, the body tips over that end.
    const neutral = -(turnA * alongA + turnB * alongB) / (turnA + turnB);
    const armA = alongA + neutral;
    const armB = alongB + neutral;
    const closing = speedX * x + speedY * y - spinA * armA + spinB * armB;
    const push = pressure - closing / (inverseMass + turnA * armA * armA + turnB * armB * armB);
    const moment = pressure * (contact.offset - neutral) + (spinA - spinB) / (turnA + turnB);
    const offset = clamp(push > 0 ? neutral + moment / push : Math.sign(moment) * halfLength, -halfLength, halfLength);
    // Sliding the impulse along the stretch changes only the torque that it gives.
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

/**
 * Newton's law of restitution: a point that met at the speed u₀ along n parts at -e u₀. With u for its speed now, the
 * impulse to add is
 *
 *     ΔN = max((-e u₀ - u) / (1/mA + 1/mB + (rA × n)²/IA + (rB × n)²/IB), -N)        e = max(eA, eB)
 */
function bounce(contact: PartContact): void {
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
