import Matter from 'matter-js';
import type { Body } from './body.ts';
import type { Contact, ContactPoint } from './contact.ts';
import type { JointSolver } from './joint-solver.ts';

const VELOCITY_ITERATIONS = 4;
const POSITION_ITERATIONS = 4;
/** In pixels per tick, so 30 px/s. Slower impacts do not bounce, or a ball would never come to rest. */
const BOUNCE_THRESHOLD = 0.5;
/**
 * matter-js stops adding up impulses above a closing speed that grows with the step it is given. This step lifts
 * that limit, so `normalImpulse` is always the true total. Nothing else that is switched on depends on it.
 */
const UNLIMITED_STEP = 1e9;
const STEP_MILLISECONDS = 1000 / 60;

interface Resolver {
  preSolveVelocity(pairs: readonly ContactPoint[]): void;
  solveVelocity(pairs: readonly ContactPoint[], delta: number): void;
  preSolvePosition(pairs: readonly Contact[]): void;
  solvePosition(pairs: readonly Contact[], delta: number, damping: number): void;
}
const resolver = Matter.Resolver as unknown as Resolver;

/**
 * Resolves contacts. matter-js finds the impulses that stop bodies closing, and the moves that part them. Friction
 * and bounce are added here: its friction ignores how hard surfaces press, so bodies stick to walls, and it lets
 * nothing bounce under 120 px/s.
 */
export class ContactSolver {
  private readonly points: ContactPoint[] = [];

  solveVelocities(contacts: readonly Contact[], joints: readonly JointSolver[]): void {
    const { points } = this;
    let count = 0;
    let anyBounces = false;
    for (const contact of contacts) {
      const { parentA: a, parentB: b } = contact;
      contact.grip = a.isCharacter || b.isCharacter ? 0 : Math.sqrt(a.friction * b.friction);
      anyBounces ||= a.restitution > 0 || b.restitution > 0;
      for (const point of contact.points) if (point.isActive) points[count++] = prepare(point);
    }
    points.length = count;

    resolver.preSolveVelocity(points);
    for (const point of points) pushAlongTangent(point, point.frictionImpulse);
    for (let i = 0; i < VELOCITY_ITERATIONS; i++) {
      for (const joint of joints) joint.solveVelocity();
      solveFriction(points);
      resolver.solveVelocity(points, UNLIMITED_STEP);
    }
    if (anyBounces) for (let i = 0; i < VELOCITY_ITERATIONS; i++) points.forEach(bounce);
  }

  /**
   * Contacts are found after bodies have moved, so a resting body has already sunk by one tick of gravity. That much
   * is taken back first, along the change that the contacts made to its velocity. Otherwise it would creep down slopes.
   */
  solvePositions(contacts: readonly Contact[], bodies: readonly Body[], tick: number): void {
    for (const body of bodies) {
      const changeX = body.position.x - body.positionPrev.x - body.vx * tick;
      const changeY = body.position.y - body.positionPrev.y - body.vy * tick;
      const change = Math.sqrt(changeX * changeX + changeY * changeY);
      const share = change > body.pushedBy ? body.pushedBy / change : 1;
      body.positionImpulse.x = changeX * share;
      body.positionImpulse.y = changeY * share;
      body.totalContacts = 0;
    }
    // matter-js also pulls bodies together, which must not drag a crate into a character.
    for (const contact of contacts) contact.isActive = contact.slop > 0 || contact.depth > 0;
    resolver.preSolvePosition(contacts);
    for (let i = 0; i < POSITION_ITERATIONS; i++) resolver.solvePosition(contacts, STEP_MILLISECONDS, 1);
    for (const body of bodies) {
      body.shift(body.positionImpulse.x, body.positionImpulse.y);
      body.positionImpulse.x = body.positionImpulse.y = 0;
    }
  }
}

function prepare(point: ContactPoint): ContactPoint {
  const { parentA: a, parentB: b, normal, tangent } = point.collision;
  if (point.bounced) point.normalImpulse = point.frictionImpulse = 0;
  point.bounced = false;
  point.inverseMass = a.inverseMass + b.inverseMass;
  point.tangentMass = effectiveMass(point, tangent.x, tangent.y);
  point.normalSpeed = a.restitution > 0 || b.restitution > 0 ? relativeSpeed(point, normal.x, normal.y) : 0;
  return point;
}

function effectiveMass({ vertex, collision: { parentA: a, parentB: b } }: ContactPoint, x: number, y: number): number {
  const armA = (vertex.x - a.position.x) * y - (vertex.y - a.position.y) * x;
  const armB = (vertex.x - b.position.x) * y - (vertex.y - b.position.y) * x;
  return 1 / (a.inverseMass + b.inverseMass + a.inverseInertia * armA * armA + b.inverseInertia * armB * armB);
}

/** A's speed relative to B at the point, along a direction. */
function relativeSpeed({ vertex, collision: { parentA: a, parentB: b } }: ContactPoint, x: number, y: number): number {
  const armA = (vertex.x - a.position.x) * y - (vertex.y - a.position.y) * x;
  const armB = (vertex.x - b.position.x) * y - (vertex.y - b.position.y) * x;
  return (
    (a.position.x - a.positionPrev.x - b.position.x + b.positionPrev.x) * x +
    (a.position.y - a.positionPrev.y - b.position.y + b.positionPrev.y) * y +
    (a.angle - a.anglePrev) * armA -
    (b.angle - b.anglePrev) * armB
  );
}

function pushApart({ vertex, collision: { parentA: a, parentB: b } }: ContactPoint, x: number, y: number): void {
  a.push(x, y, vertex.x - a.position.x, vertex.y - a.position.y);
  b.push(-x, -y, vertex.x - b.position.x, vertex.y - b.position.y);
}

function pushAlongTangent(point: ContactPoint, impulse: number): void {
  if (impulse !== 0) pushApart(point, point.collision.tangent.x * impulse, point.collision.tangent.y * impulse);
}

/** Coulomb's law: friction stops the sliding, up to the grip times the push between the surfaces. */
function solveFriction(points: readonly ContactPoint[]): void {
  for (let i = 0; i < points.length; i++) {
    const point = points[i];
    const { tangent, grip } = point.collision;
    const limit = -grip * point.normalImpulse;
    if (limit === 0 && point.frictionImpulse === 0) continue;
    const wanted = point.frictionImpulse - relativeSpeed(point, tangent.x, tangent.y) * point.tangentMass;
    const total = wanted > limit ? limit : wanted < -limit ? -limit : wanted;
    pushAlongTangent(point, total - point.frictionImpulse);
    point.frictionImpulse = total;
  }
}

function bounce(point: ContactPoint): void {
  if (point.normalSpeed > -BOUNCE_THRESHOLD || (point.normalImpulse === 0 && !point.bounced)) return;
  const { parentA, parentB, normal } = point.collision;
  const wanted = -Math.max(parentA.restitution, parentB.restitution) * point.normalSpeed;
  const needed = (wanted - relativeSpeed(point, normal.x, normal.y)) * effectiveMass(point, normal.x, normal.y);
  const impulse = Math.max(needed, point.normalImpulse);
  pushApart(point, normal.x * impulse, normal.y * impulse);
  point.normalImpulse -= impulse;
  point.bounced = true;
}
