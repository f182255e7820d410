import { TICK } from '../ecs/time.ts';
import { shortestTurn } from '../math/geometry.ts';
import { cos, sin } from '../math/trigonometry.ts';
import { otherBody, settle, type Body } from './body.ts';
import { BroadPhase } from './broad-phase.ts';
import type { PartContact } from './contact.ts';
import * as BodyFlag from './fields/body-flag.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Contact from './fields/contact.ts';
import * as Motion from './fields/motion.ts';
import type { BodyForm } from './form.ts';
import { IndexList } from './index-list.ts';
import { Islands } from './islands.ts';
import { canBreak, type JointSettings } from './joint-settings.ts';
import type { BodyJoint } from './joint.ts';
import { findOverlaps } from './overlaps.ts';
import type { SpatialGrid } from './spatial-grid.ts';
import type { Stepper } from './stepper.ts';
import { Tables } from './tables.ts';
import { Touches } from './touches.ts';

/** The bodies of one world. A step costs what is awake or has moved: the rest waits in the grid. */
export class Simulation {
  stepper: Stepper;
  readonly tables = new Tables();
  readonly touches = new Touches();
  readonly broadPhase = new BroadPhase(this.tables, this.touches);
  /** Every part, where it now is. */
  readonly grid: SpatialGrid = this.broadPhase.grid;
  readonly islands = new Islands(this.tables);
  readonly joints = new Set<BodyJoint>();
  /** How many of them can break. */
  breakableCount = 0;
  /** How often a joint has come or gone, or a joined body has been given a new form. */
  jointEdition = 0;
  /** The solid contacts of the last step, less those whose bodies were both at rest. */
  readonly touching = new IndexList();
  /** The bodies that are not dynamic, and have moved or changed since the last step. */
  readonly moved = new Set<Body>();
  /** The kinematic bodies that `moved` held in the last step. Those that have since stopped still have a velocity to lose. */
  readonly coasting = new Set<Body>();
  nextPartId = 1;
  gravityX = 0;
  gravityY = 0;
  /** Asks the game about a contact of a body that has a filter. */
  admits: (contact: PartContact) => boolean = () => true;
  private readonly stepped = new IndexList();

  constructor(stepper: Stepper) {
    this.stepper = stepper;
  }

  /** Adds a body with its entity at a place, or gives it new parts there. */
  form(body: Body, form: BodyForm, x: number, y: number, angle: number): void {
    if (form.pieces.length > 0) this.withdraw(body);
    else this.dismiss(body);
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
    body.build(this.tables, firstPartId);
    for (const joint of body.joints) joint.bind();
    this.jointEdition += body.joints.length;
    this.broadPhase.add(body);
    if (body.parts.length > 0) this.stepper.onForm?.(body);
  }

  /** Gives a body a form that has the same parts and mass as its last. */
  retune(body: Body, form: BodyForm): void {
    this.disturb(body);
    body.form = form;
    body.tune();
    this.broadPhase.rematch(body);
  }

  remove(body: Body): void {
    this.dismiss(body);
    body.dropMotion();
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
    const { pairs, pairLists } = this.tables;
    for (let i = pairLists.startOf(body.pairList); i < pairLists.endOf(body.pairList); i++)
      pairs.numbers[pairLists.items[i] * Contact.STRIDE + Contact.drift] = Infinity;
    this.islands.wake(body);
    this.stepper.onDisturb?.(body);
  }

  /** Brings a body's parts to where it now is. */
  refit(body: Body): void {
    this.broadPhase.refit(body);
  }

  addJoint(joint: BodyJoint): void {
    this.insertJoint(joint);
    this.disturbEnds(joint);
  }

  /** Adds a joint, and wakes nothing. */
  insertJoint(joint: BodyJoint): void {
    this.joints.add(joint);
    this.jointEdition++;
    if (canBreak(joint.settings)) this.breakableCount++;
    for (const body of [joint.parentA, joint.parentB]) body.joints.push(joint);
    this.rematchEnds(joint);
    this.stepper.onAddJoint?.(joint);
  }

  changeJoint(joint: BodyJoint, settings: JointSettings): void {
    const hasCollided = joint.settings.collide;
    this.breakableCount += Number(canBreak(settings)) - Number(canBreak(joint.settings));
    joint.configure(settings);
    if (hasCollided !== settings.collide) this.rematchEnds(joint);
    this.disturbEnds(joint);
    this.stepper.onChangeJoint?.(joint);
  }

  removeJoint(joint: BodyJoint): void {
    if (!this.joints.delete(joint)) return;
    this.jointEdition++;
    if (canBreak(joint.settings)) this.breakableCount--;
    this.disturbEnds(joint);
    for (const { joints } of [joint.parentA, joint.parentB]) joints.splice(joints.indexOf(joint), 1);
    this.rematchEnds(joint);
    this.stepper.onRemoveJoint?.(joint);
    joint.release();
  }

  /** Advances one tick, and returns the dynamic bodies that were awake in it. `movable` holds all that may be asleep. */
  step(gravityX: number, gravityY: number, movable: Iterable<Body>): IndexList {
    const { broadPhase, stepped } = this;
    broadPhase.beginStep();
    if (gravityX !== this.gravityX || gravityY !== this.gravityY) {
      [this.gravityX, this.gravityY] = [gravityX, gravityY];
      for (const body of movable) if (body.isSleeping) this.islands.wake(body);
    }
    this.driveKinematics();
    const moved = [...this.moved];
    if (moved.length > 0) this.moved.clear();
    if (this.coasting.size > 0) this.coasting.clear();
    for (const body of moved) {
      if (body.type === 'kinematic') this.coasting.add(body);
      broadPhase.cover(body.motion.index, -1);
    }
    this.touching.count = 0;

    stepped.copy(this.islands.awake.indices);
    this.stepper.advance(this, stepped, moved);
    const { items, count } = stepped;
    const { numbers: motions, integers: links, owners } = this.tables.bodies;
    for (let i = 0; i < count; i++) this.finishMove(items[i]);
    for (let i = 0; i < count; i++)
      if (links[items[i] * BodyLink.STRIDE + BodyLink.overlapCount] > 0) findOverlaps(this, owners[items[i]]);
    for (const body of moved) findOverlaps(this, body);
    for (let i = 0; i < count; i++) settle(motions, items[i] * Motion.STRIDE);
    for (const body of moved) body.settle();
    return stepped;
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
  private finishMove(body: number): void {
    const { numbers: motions, integers: links } = this.tables.bodies;
    const at = body * Motion.STRIDE;
    motions[at + Motion.forceX] = motions[at + Motion.forceY] = motions[at + Motion.torque] = 0;
    motions[at + Motion.moveX] = motions[at + Motion.x] - motions[at + Motion.settledX];
    motions[at + Motion.moveY] = motions[at + Motion.y] - motions[at + Motion.settledY];
    motions[at + Motion.turn] = motions[at + Motion.angle] - motions[at + Motion.settledAngle];
    this.broadPhase.follow(body);
    // A bullet must find the triggers along the way that it really took.
    if ((links[body * BodyLink.STRIDE + BodyLink.flags] & BodyFlag.isBullet) !== 0) this.broadPhase.cover(body, -1);
  }

  private disturbEnds({ parentA, parentB }: BodyJoint): void {
    for (const body of [parentA, parentB]) if (body.type !== 'static') this.disturb(body);
  }

  private rematchEnds({ parentA, parentB }: BodyJoint): void {
    this.broadPhase.rematch(parentA.parts.length < parentB.parts.length ? parentA : parentB);
  }

  /** Takes out all of a body but its motion. */
  private dismiss(body: Body): void {
    for (const joint of [...body.joints]) this.removeJoint(joint);
    this.withdraw(body);
    this.stepper.onRemove?.(body);
  }

  /** Takes a body's parts and contacts out of the simulation. Its joints stay. */
  private withdraw(body: Body): void {
    if (body.parts.length === 0) return;
    this.islands.wake(body);
    this.broadPhase.remove(body);
    body.dropParts();
    for (const set of [this.islands.awake, this.moved, this.coasting]) set.delete(body);
  }
}

function putAt(body: Body, x: number, y: number, angle: number): void {
  const [centreX, centreY] = body.form.centre;
  const [cosine, sine] = centreX === 0 && centreY === 0 ? [1, 0] : [cos(angle), sin(angle)];
  body.position.x = x + centreX * cosine - centreY * sine;
  body.position.y = y + centreX * sine + centreY * cosine;
  body.angle = angle;
}
