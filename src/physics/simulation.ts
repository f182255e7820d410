import { TICK } from '../ecs/time.ts';
import { shortestTurn } from '../math/geometry.ts';
import { exp } from '../math/powers.ts';
import { cos, hypot, sin } from '../math/trigonometry.ts';
import { bearsWeight, BodyPart, otherBody, type Body, type BodyType } from './body.ts';
import { ContactSolver } from './contact-solver.ts';
import { ContactTracker } from './contact-tracker.ts';
import { SLOP, type PartContact } from './contact.ts';
import { isFast, safeFraction } from './continuous.ts';
import { Islands } from './islands.ts';
import type { JointSolver } from './joint-solver.ts';
import { massDistribution } from './mass.ts';
import type { Piece } from './shape.ts';
import { removeFrom, SpatialGrid } from './spatial-grid.ts';

const JOINT_ITERATIONS = 8;
/** A body that has moved less than this many pixels keeps its contacts. It is half the depth at which bodies rest. */
const STILLNESS = SLOP / 2;

/** What decides a body's parts and mass. */
export interface BodyForm {
  readonly type: BodyType;
  readonly pieces: readonly Piece[];
  readonly mass: number;
  readonly lockRotation: boolean;
}

/** The bodies of one world. A step costs what is awake or has moved: the rest waits in the grid. */
export class Simulation {
  private readonly parts = new SpatialGrid<BodyPart>();
  readonly tracker = new ContactTracker(this.parts);
  readonly islands = new Islands();
  readonly joints = new Set<JointSolver>();
  /** The solid contacts of the last step, less those whose bodies were both at rest. */
  touching: PartContact[] = [];
  private stepCount = 0;
  /** The bodies that are not dynamic, and have moved or changed since the last step. */
  private moved = new Set<Body>();
  /** What `moved` held in the last step. Those that have since stopped still have a velocity to lose. */
  private coasting = new Set<Body>();

  /** The bodies that the solver has nudged since their parts were placed. The next step would place them anyway. */
  private unfitted: readonly Body[] = [];
  private nextPartId = 1;
  private gravityX = 0;
  private gravityY = 0;

  /** Every part, where it now is. */
  get grid(): SpatialGrid<BodyPart> {
    this.refitNudged();
    return this.parts;
  }

  refitNudged(): void {
    if (this.unfitted.length === 0) return;
    for (const body of this.unfitted) this.refit(body);
    this.unfitted = [];
  }

  /** Adds a body, or gives it a new form. Call `place` next. */
  form(body: Body, { type, pieces, mass, lockRotation }: BodyForm): void {
    this.withdraw(body);
    const { centre, inertia } = massDistribution(pieces);
    const isDynamic = type === 'dynamic';
    body.type = type;
    body.isStatic = !isDynamic;
    body.centre = centre;
    body.mass = mass;
    body.inverseMass = isDynamic ? 1 / mass : 0;
    body.inverseInertia = isDynamic && !lockRotation ? 1 / (mass * inertia) : 0;
    body.parts = pieces.map((piece) => new BodyPart(this.nextPartId++, body, piece));
    body.reach = 0;
    body.innerRadius = Infinity;
    for (const part of body.parts) {
      for (const { x, y } of part.vertices) body.reach = Math.max(body.reach, hypot(x, y) + part.radius);
      body.innerRadius = Math.min(body.innerRadius, part.innerRadius);
      this.parts.insert(part.place(body.position, body.angle));
    }
    if (isDynamic) this.islands.awake.add(body);
  }

  remove(body: Body): void {
    this.withdraw(body);
    for (const joint of [...body.joints]) this.removeJoint(joint as JointSolver);
  }

  /** Puts a body's entity at a place. Unless it jumps, a kinematic body gets the velocity of the move. */
  place(body: Body, x: number, y: number, angle: number, jumps: boolean): void {
    const [centreX, centreY] = body.centre;
    const [cosine, sine] = [cos(angle), sin(angle)];
    body.position.x = x + centreX * cosine - centreY * sine;
    body.position.y = y + centreX * sine + centreY * cosine;
    body.angle = angle;
    body.setMove(0, 0, 0);
    if (jumps || body.type !== 'kinematic') body.settle();
    this.refit(body);
    this.disturb(body);
  }

  /** Has a body's contacts checked in the next step, and wakes what depends on it. */
  disturb(body: Body): void {
    if (body.isStatic) this.moved.add(body);
    body.checked.x = NaN;
    this.islands.wake(body);
  }

  /** Brings a body's parts to where it now is. */
  refit(body: Body): void {
    for (const part of body.parts) this.parts.update(part.place(body.position, body.angle));
  }

  addJoint(joint: JointSolver): void {
    this.joints.add(joint);
    for (const body of [joint.parentA, joint.parentB]) body.joints.push(joint);
    for (const body of [joint.parentA, joint.parentB]) this.disturb(body);
  }

  removeJoint(joint: JointSolver): void {
    if (!this.joints.delete(joint)) return;
    for (const body of [joint.parentA, joint.parentB]) this.disturb(body);
    for (const body of [joint.parentA, joint.parentB]) removeFrom(body.joints, joint);
  }

  /**
   * Advances one tick, and returns the dynamic bodies that were awake in it. Bodies move first. Then their contacts are
   * found and solved, which corrects both their velocities and their places.
   */
  step(gravityX: number, gravityY: number): Body[] {
    const step = ++this.stepCount;
    if (gravityX !== this.gravityX || gravityY !== this.gravityY) {
      [this.gravityX, this.gravityY] = [gravityX, gravityY];
      for (const { parent } of this.parts.items) if (parent.isSleeping) this.islands.wake(parent);
    }
    this.driveKinematics();
    const moved = [...this.moved];
    this.coasting = this.moved;
    this.moved = new Set();
    const bodies = [...this.islands.awake];
    const joints = [...this.joints].filter(({ parentA, parentB }) => isAwake(parentA) || isAwake(parentB));

    this.moveBodies(bodies, joints);
    this.findContacts(bodies, moved);
    const held = this.solve(bodies, joints);
    this.islands.rest(bodies, step);

    for (const body of held) if (body.isSleeping) this.refit(body);
    this.unfitted = held;
    for (const body of bodies) body.settle();
    for (const body of moved) body.settle();
    return bodies;
  }

  /** Applies forces and joints to the bodies' velocities, and moves them by those. */
  private moveBodies(bodies: readonly Body[], joints: readonly JointSolver[]): void {
    for (const body of bodies) this.accelerate(body);
    for (const joint of joints) joint.begin();
    for (let i = 0; i < JOINT_ITERATIONS; i++) for (const joint of joints) joint.solveVelocity();
    // Bullets go last, so that they are swept against where the others end up.
    for (const body of bodies) if (!body.bullet) this.advance(body);
    for (const body of bodies) if (body.bullet) this.advance(body);
  }

  /** Finds the contacts of whatever has moved. The sleepers that this wakes are added to `bodies`. */
  private findContacts(bodies: Body[], moved: readonly Body[]): void {
    const step = this.stepCount;
    const active = bodies.filter(hasStirred).concat(moved);
    for (const body of active) {
      body.activeStep = step;
      body.checked.x = body.position.x;
      body.checked.y = body.position.y;
      body.checkedAngle = body.angle;
    }
    for (const sleeper of this.tracker.detect(active, step)) {
      for (const body of this.islands.wake(sleeper)) {
        this.accelerate(body);
        // It has not moved in this step, so there is nothing to take back.
        body.pushedBy = 0;
        bodies.push(body);
      }
    }
  }

  /** Solves the contacts and joints, and returns the bodies that have any. */
  private solve(bodies: readonly Body[], joints: readonly JointSolver[]): Body[] {
    const step = this.stepCount;
    const solver = this.gatherContacts();
    const held = bodies.filter((body) => body.solvedStep === step);
    solver.solveVelocities(joints);
    solver.solvePositions(held);
    for (const body of held) this.correct(body);
    for (let i = 0; i < JOINT_ITERATIONS / 2; i++) for (const joint of joints) joint.solvePosition();
    for (const body of held) readVelocity(body);
    return held;
  }

  /** Takes a body's parts and contacts out of the simulation. Its joints stay. */
  private withdraw(body: Body): void {
    this.islands.wake(body);
    this.tracker.endContactsOf(body);
    for (const part of body.parts) this.parts.remove(part);
    body.parts = [];
    for (const set of [this.islands.awake, this.moved, this.coasting]) set.delete(body);
  }

  /**
   * Turns each kinematic body's move into a velocity, which is zero again on the first tick that it rests, and passes
   * any change on to its riders. Calling it again before the step changes nothing.
   */
  driveKinematics(): void {
    for (const body of new Set([...this.moved, ...this.coasting])) {
      if (body.type !== 'kinematic' || body.isCharacter) continue;
      const moveX = body.position.x - body.settled.x;
      const moveY = body.position.y - body.settled.y;
      const [changeX, changeY] = [moveX / TICK - body.vx, moveY / TICK - body.vy];
      if (Math.abs(changeX) + Math.abs(changeY) > 1e-6)
        this.islands.carry(body, changeX, changeY, this.gravityX, this.gravityY);
      body.setMove(moveX, moveY, shortestTurn(body.angle - body.settledAngle));
      readVelocity(body);
      if (moveX === 0 && moveY === 0 && body.spin === 0) continue;
      for (const link of [...body.contacts, ...body.joints]) if (link.isSolid) otherBody(link, body).restTime = 0;
    }
  }

  /**
   * The first half of semi-implicit Euler. Damping c is an exact decay, so it is stable at any strength:
   *
   *     v ← (v + (g + force / m) Δt) exp(-c Δt)        ω ← (ω + torque / I Δt) exp(-c Δt)
   */
  private accelerate(body: Body): void {
    const changeX = (this.gravityX * body.gravityScale + body.forceX * body.inverseMass) * TICK;
    const changeY = (this.gravityY * body.gravityScale + body.forceY * body.inverseMass) * TICK;
    const drag = body.linearDamping === 0 ? 1 : exp(-body.linearDamping * TICK);
    const spinDrag = body.angularDamping === 0 ? 1 : exp(-body.angularDamping * TICK);
    body.vx = (body.vx + changeX) * drag;
    body.vy = (body.vy + changeY) * drag;
    body.spin = body.inverseInertia === 0 ? 0 : (body.spin + body.torque * body.inverseInertia * TICK) * spinDrag;
    body.pushedBy = Math.sqrt(changeX * changeX + changeY * changeY) * TICK;
    body.forceX = body.forceY = body.torque = body.solidCount = 0;

    if (body.joints.length > 0) body.solvedStep = this.stepCount;
    body.setMove(body.vx * TICK, body.vy * TICK, body.spin * TICK);
  }

  /** The second half: x ← x + v Δt, and θ ← θ + ω Δt. A fast body stops at the first thing in its way. */
  private advance(body: Body): void {
    if (body.joints.length > 0) readVelocity(body);
    const moveX = body.vx * TICK;
    const moveY = body.vy * TICK;
    let fraction = 1;
    if (isFast(body)) {
      // A sweep starts from where the parts really are.
      this.refit(body);
      fraction = safeFraction(body, moveX, moveY, body.spin * TICK, this.parts, this.tracker, this.stepCount);
    }
    body.shift(moveX * fraction, moveY * fraction, body.spin * TICK * fraction);
    this.refit(body);
  }

  /** A large correction is swept like a fast move, since it may be toward a wall that the body has not yet touched. */
  private correct(body: Body): void {
    const { x, y } = body.positionImpulse;
    const isLarge = 4 * (x * x + y * y) > body.innerRadius * body.innerRadius;
    const fraction = isLarge ? safeFraction(body, x, y, 0, this.parts, this.tracker, this.stepCount) : 1;
    body.shift(x * fraction, y * fraction);
    body.positionImpulse.x = body.positionImpulse.y = 0;
  }

  /** Fills `touching`, and returns a solver with those of its contacts that need one. */
  private gatherContacts(): ContactSolver {
    const step = this.stepCount;
    this.touching = [];
    const solver = new ContactSolver();
    for (const contact of this.tracker.contacts) {
      const { parentA: a, parentB: b } = contact;
      const needsSolving = isAwake(a) || isAwake(b);
      if (!contact.isSolid || !(needsSolving || contact.step === step)) continue;
      this.touching.push(contact);
      contact.depth = contact.reach - contact.spacing;
      if (a.touchedStep !== step) noteApproach(a, step);
      if (b.touchedStep !== step) noteApproach(b, step);
      if (!needsSolving) continue;
      if (!bearsWeight(a, b, contact.normal.x, contact.normal.y)) solver.add(contact);
      a.solvedStep = b.solvedStep = step;
      if (!a.isStatic) a.solidCount++;
      if (!b.isStatic) b.solidCount++;
    }
    return solver;
  }
}

/** Whether any point of a body may have moved since its contacts were found. A NaN in `checked` also says yes. */
function hasStirred({ position, checked, angle, checkedAngle, reach }: Body): boolean {
  return !(
    Math.abs(position.x - checked.x) + Math.abs(position.y - checked.y) + Math.abs(angle - checkedAngle) * reach <
    STILLNESS
  );
}

/** Notes a body's velocity before any contact changes it, which bounces and events need. */
function noteApproach(body: Body, step: number): void {
  body.touchedStep = step;
  body.approachX = body.position.x - body.positionPrev.x;
  body.approachY = body.position.y - body.positionPrev.y;
  body.approachTurn = body.angle - body.anglePrev;
}

function isAwake(body: Body): boolean {
  return !body.isStatic && !body.isSleeping;
}

/** Turns the solver's move per tick back into a velocity per second. */
function readVelocity(body: Body): void {
  body.vx = (body.position.x - body.positionPrev.x) / TICK;
  body.vy = (body.position.y - body.positionPrev.y) / TICK;
  body.spin = (body.angle - body.anglePrev) / TICK;
}
