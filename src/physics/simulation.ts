import { TICK } from '../ecs/time.ts';
import { shortestTurn } from '../math/geometry.ts';
import { cos, sin } from '../math/trigonometry.ts';
import { AT_REST, BodyPart, Motion, otherBody, type Body } from './body.ts';
import { BroadPhase } from './broad-phase.ts';
import type { PartContact } from './contact.ts';
import type { BodyForm } from './form.ts';
import { Islands } from './islands.ts';
import type { JointSettings } from './joint-settings.ts';
import type { JointSolver } from './joint-solver.ts';
import { findOverlaps } from './overlaps.ts';
import type { SpatialGrid } from './spatial-grid.ts';
import type { Stepper } from './stepper.ts';
import { Touches } from './touches.ts';

/** The bodies of one world. A step costs what is awake or has moved: the rest waits in the grid. */
export class Simulation {
  stepper: Stepper;
  readonly touches = new Touches();
  readonly broadPhase = new BroadPhase(this.touches);
  /** Every part, where it now is. */
  readonly grid: SpatialGrid<BodyPart> = this.broadPhase.grid;
  readonly islands = new Islands();
  readonly joints = new Set<JointSolver>();
  /** The solid contacts of the last step, less those whose bodies were both at rest. */
  touching: PartContact[] = [];
  /** The bodies that are not dynamic, and have moved or changed since the last step. */
  moved = new Set<Body>();
  /** The kinematic bodies that `moved` held in the last step. Those that have since stopped still have a velocity to lose. */
  coasting = new Set<Body>();
  stepCount = 0;
  nextPartId = 1;
  gravityX = 0;
  gravityY = 0;
  /** Asks the game about a contact of a body that has a filter. */
  admits: (contact: PartContact) => boolean = () => true;

  constructor(stepper: Stepper) {
    this.stepper = stepper;
  }

  /** Adds a body with its entity at a place, or gives it new parts there. */
  form(body: Body, form: BodyForm, x: number, y: number, angle: number): void {
    if (form.pieces.length > 0) this.withdraw(body);
    else this.remove(body);
    body.form = form;
    putAt(body, x, y, angle);
    this.insert(body, this.nextPartId);
    this.nextPartId += form.pieces.length;
    body.settle();
    if (body.parts.length === 0) return;
    if (body.type === 'dynamic') this.islands.awake.add(body);
    this.disturb(body);
  }

  /** Builds the parts of a body whose form and place are set, and wakes nothing. */
  insert(body: Body, firstPartId: number): void {
    const { settings, pieces, inertia, swing } = body.form;
    const { type, mass, lockRotation } = settings;
    const isDynamic = type === 'dynamic';
    body.type = type;
    body.isStatic = !isDynamic;
    body.parts = pieces.map((_, i) => new BodyPart(firstPartId + i, body, i));
    copyTraits(body);
    if (type === 'static') body.motion = AT_REST;
    else {
      if (body.motion === AT_REST) body.motion = new Motion();
      const { motion } = body;
      motion.inverseMass = isDynamic ? 1 / mass : 0;
      motion.inverseInertia = isDynamic && !lockRotation ? 1 / (mass * inertia) : 0;
      motion.swing = swing;
      motion.innerRadius = body.parts.reduce((least, { innerRadius }) => Math.min(least, innerRadius), Infinity);
    }
    this.broadPhase.add(body);
    if (pieces.length > 0) this.stepper.onForm?.(body);
  }

  /** Gives a body a form that has the same parts and mass as its last. */
  retune(body: Body, form: BodyForm): void {
    this.disturb(body);
    body.form = form;
    copyTraits(body);
    body.parts.forEach((part, i) => (part.surface = form.surfaces[i]));
    this.broadPhase.rematch(body);
  }

  remove(body: Body): void {
    for (const joint of [...body.joints]) this.removeJoint(joint);
    this.withdraw(body);
    this.stepper.onRemove?.(body);
  }

  /** Puts a body's entity at a place. Unless it jumps, a kinematic body or a trigger gets the velocity of the move. */
  place(body: Body, x: number, y: number, angle: number, jumps: boolean): void {
    putAt(body, x, y, angle);
    if (jumps || !body.isStatic) body.settle();
    this.refit(body);
    this.disturb(body);
  }

  /** Has a body's contacts found afresh in the next step, and wakes what depends on it. */
  disturb(body: Body): void {
    if (body.parts.length === 0) return;
    if (body.isStatic) this.moved.add(body);
    for (const contact of body.contacts) contact.drift = Infinity;
    this.islands.wake(body);
    this.stepper.onDisturb?.(body);
  }

  /** Brings a body's parts to where it now is. */
  refit(body: Body): void {
    this.broadPhase.refit(body);
  }

  addJoint(joint: JointSolver): void {
    this.insertJoint(joint);
    this.disturbEnds(joint);
  }

  /** Adds a joint, and wakes nothing. */
  insertJoint(joint: JointSolver): void {
    this.joints.add(joint);
    for (const body of [joint.parentA, joint.parentB]) body.joints.push(joint);
    this.rematchEnds(joint);
    this.stepper.onAddJoint?.(joint);
  }

  changeJoint(joint: JointSolver, settings: JointSettings): void {
    const hasCollided = joint.settings.collide;
    joint.configure(settings);
    if (!this.joints.has(joint)) return;
    if (hasCollided !== settings.collide) this.rematchEnds(joint);
    this.disturbEnds(joint);
    this.stepper.onChangeJoint?.(joint);
  }

  removeJoint(joint: JointSolver): void {
    if (!this.joints.delete(joint)) return;
    this.disturbEnds(joint);
    for (const { joints } of [joint.parentA, joint.parentB]) joints.splice(joints.indexOf(joint), 1);
    this.rematchEnds(joint);
    this.stepper.onRemoveJoint?.(joint);
  }

  /** Advances one tick, and returns the dynamic bodies that were awake in it. `movable` holds all that may be asleep. */
  step(gravityX: number, gravityY: number, movable: Iterable<Body>): Body[] {
    this.stepCount++;
    if (gravityX !== this.gravityX || gravityY !== this.gravityY) {
      [this.gravityX, this.gravityY] = [gravityX, gravityY];
      for (const body of movable) if (body.isSleeping) this.islands.wake(body);
    }
    this.driveKinematics();
    const moved = [...this.moved];
    this.moved = new Set();
    this.coasting = new Set(moved.filter(({ type }) => type === 'kinematic'));
    this.touching = [];
    for (const body of moved)
      if (body.type !== 'static') for (const part of body.parts) this.broadPhase.cover(part, -1);

    const bodies = [...this.islands.awake];
    this.stepper.advance(this, bodies, moved);
    for (const body of bodies) this.finishMove(body);
    findOverlaps(this, bodies);
    findOverlaps(this, moved);
    this.stepper.describeContacts?.(this.touching);
    for (const body of bodies) body.settle();
    for (const body of moved) body.settle();
    return bodies;
  }

  /**
   * Turns each kinematic body's move into a velocity, which is zero again on the first tick that it rests, and passes
   * any change on to its riders. Calling it again before the step changes nothing.
   */
  driveKinematics(): void {
    for (const body of this.moved) this.drive(body);
    for (const body of this.coasting) if (!this.moved.has(body)) this.drive(body);
  }

  private drive(body: Body): void {
    if (body.type === 'static' || body.isCharacter) return;
    const { motion } = body;
    const moveX = body.position.x - motion.settledX;
    const moveY = body.position.y - motion.settledY;
    body.setMove(moveX, moveY, shortestTurn(body.angle - motion.settledAngle));
    if (body.type === 'trigger') return;
    const [changeX, changeY] = [moveX / TICK - motion.vx, moveY / TICK - motion.vy];
    if (Math.abs(changeX) + Math.abs(changeY) > 1e-6)
      this.islands.carry(body, changeX, changeY, this.gravityX, this.gravityY);
    motion.vx = moveX / TICK;
    motion.vy = moveY / TICK;
    motion.spin = motion.turn / TICK;
    if (moveX === 0 && moveY === 0 && motion.turn === 0) return;
    for (const link of [...body.contacts, ...body.joints]) {
      const other = otherBody(link, body);
      if (link.isSolid && !other.isStatic) other.motion.restTime = 0;
    }
  }

  /** Takes up where the stepper has left a dynamic body. */
  private finishMove(body: Body): void {
    const { motion, position } = body;
    motion.forceX = motion.forceY = motion.torque = 0;
    motion.moveX = position.x - motion.settledX;
    motion.moveY = position.y - motion.settledY;
    motion.turn = body.angle - motion.settledAngle;
    this.refit(body);
    // A bullet must find the triggers along the way that it really took.
    if (body.isBullet) for (const part of body.parts) this.broadPhase.cover(part, -1);
  }

  private disturbEnds({ parentA, parentB }: JointSolver): void {
    for (const body of [parentA, parentB]) if (body.type !== 'static') this.disturb(body);
  }

  private rematchEnds({ parentA, parentB }: JointSolver): void {
    this.broadPhase.rematch(parentA.parts.length < parentB.parts.length ? parentA : parentB);
  }

  /** Takes a body's parts and contacts out of the simulation. Its joints stay. */
  private withdraw(body: Body): void {
    if (body.parts.length === 0) return;
    this.islands.wake(body);
    this.broadPhase.remove(body);
    body.parts = [];
    for (const set of [this.islands.awake, this.moved, this.coasting]) set.delete(body);
  }
}

function copyTraits(body: Body): void {
  ({ canSleep: body.canSleep, bullet: body.isBullet } = body.form.settings);
}

function putAt(body: Body, x: number, y: number, angle: number): void {
  const [centreX, centreY] = body.form.centre;
  const [cosine, sine] = centreX === 0 && centreY === 0 ? [1, 0] : [cos(angle), sin(angle)];
  body.position.x = x + centreX * cosine - centreY * sine;
  body.position.y = y + centreX * sine + centreY * cosine;
  body.angle = angle;
}
