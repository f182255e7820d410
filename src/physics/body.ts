import type { Entity } from '../ecs/entity.ts';
import type { Bounds, Vec2 } from '../math/geometry.ts';
import { cos, sin } from '../math/trigonometry.ts';
import type { PartContact } from './contact.ts';
import { Convex, Outline, Point } from './convex.ts';
import { BARE, BodyForm, type BodyType, type Surface } from './form.ts';
import type { JointSolver } from './joint-solver.ts';
import { NO_NUMBERS, pack, type Packed } from './packed.ts';
import type { GridItem } from './spatial-grid.ts';

/** Something that ties two bodies together, so that they sleep and wake as one: a contact or a joint. */
export interface Coupling {
  readonly parentA: Body;
  readonly parentB: Body;
  /** Whether it passes forces now. */
  readonly isSolid: boolean;
}

const place = new Point();

/** One convex piece of a body. A static one has only its bounds until something comes near and asks for its corners. */
export class BodyPart extends Convex implements GridItem {
  /** A body's parts have consecutive ids. They decide the order in which contacts are solved. */
  readonly id: number;
  readonly parent: Body;
  surface: Surface;
  /** What it is filed under. A part that can move has room to spare in it, so that it is seldom filed again. */
  box: Bounds = this;
  searchStamp = -1;

  constructor(id: number, parent: Body, index: number) {
    super(parent.form.pieces[index]);
    this.id = id;
    this.parent = parent;
    this.surface = parent.form.surfaces[index];
  }

  /** Brings it to where its body is. */
  fit(): void {
    const { position, angle, type } = this.parent;
    if (this.built || type !== 'static' || angle !== 0) return void this.place(position, angle);
    const { form } = this.parent;
    const { points, radius } = this.piece;
    this.left = this.bottom = Number.MAX_VALUE;
    this.right = this.top = -Number.MAX_VALUE;
    for (const point of points) {
      const x = position.x + (point[0] - form.centre[0]);
      const y = position.y + (point[1] - form.centre[1]);
      this.left = Math.min(this.left, x - radius);
      this.bottom = Math.min(this.bottom, y - radius);
      this.right = Math.max(this.right, x + radius);
      this.top = Math.max(this.top, y + radius);
    }
  }

  /** Puts it where it was, or will be, when a share `ahead` more of its body's move is made. */
  placeAhead(ahead: number): void {
    const { position, angle, motion, type } = this.parent;
    if (type === 'static') return;
    place.x = position.x + motion.moveX * ahead;
    place.y = position.y + motion.moveY * ahead;
    this.place(place, angle + motion.turn * ahead);
  }

  protected override build(): Outline {
    const { form, position, angle } = this.parent;
    this.built = new Outline(this.piece, form.centre);
    return this.place(position, angle).frame;
  }
}

/** What only a body that can move needs. */
export class Motion implements Packed {
  numbers = NO_NUMBERS;
  at = 0;
  /** Its place in the solver's arrays. */
  slot = 0;
  /** How many of its contacts are with bodies that are not dynamic, and how many are no business of the solver's. */
  fixedCount = 0;
  overlapCount = 0;
  /** Which way is up, for a character that has weight. */
  standing: Vec2 | undefined = undefined;
  /** Per second. */
  declare vx: number;
  declare vy: number;
  declare spin: number;
  /** What the game applies in the next step. */
  declare forceX: number;
  declare forceY: number;
  declare torque: number;
  declare gravityScale: number;
  declare linearDamping: number;
  declare angularDamping: number;
  /**
   * Its move in this step. A dynamic body has yet to make it, so this is a forecast until the solver has run. Any other
   * body has made it already.
   */
  declare moveX: number;
  declare moveY: number;
  declare turn: number;
  /** Where the last step left it. A kinematic body's velocity is its move since then. */
  declare settledX: number;
  declare settledY: number;
  declare settledAngle: number;
  /** The seconds for which it has been still enough to sleep. */
  declare restTime: number;
  /** These follow from its form, and are kept here since every step reads them. */
  declare inverseMass: number;
  declare inverseInertia: number;
  declare swing: number;
  /** Half the thickness of its thinnest part. */
  declare innerRadius: number;

  constructor() {
    makeRoom(this);
    this.gravityScale = 1;
  }
}

// prettier-ignore
const makeRoom = pack(Motion.prototype, [
  'moveX', 'moveY', 'turn', 'swing', 'inverseMass', 'inverseInertia', 'vx', 'vy', 'spin', 'forceX', 'forceY', 'torque',
  'gravityScale', 'linearDamping', 'angularDamping', 'settledX', 'settledY', 'settledAngle', 'restTime', 'innerRadius',
]);

/** The motion that all static bodies share. Nothing may write to it. */
export const AT_REST = new Motion();

const NO_FORM = new BodyForm(BARE, () => 0);

/** A rigid body. A level has thousands of static ones, so whatever they can share is in `form` and `motion`. */
export class Body {
  readonly entity: Entity;
  form = NO_FORM;
  motion = AT_REST;
  type: BodyType = 'static';
  /** True for every type that contacts cannot move. */
  isStatic = true;
  isSleeping = false;
  /** These two are copies of its settings, which every step reads. */
  canSleep = true;
  isBullet = false;
  parts: BodyPart[] = [];
  /** The centre of mass. */
  readonly position = new Point();
  angle = 0;
  /** The number of the last walk through contacts and joints that reached it, so that no walk counts it twice. */
  visit = -1;
  /** One for each part that is near one of its own, touching or not, in the order of their ids. */
  readonly contacts: PartContact[] = [];
  readonly joints: JointSolver[] = [];

  constructor(entity: Entity) {
    this.entity = entity;
  }

  get mass(): number {
    return this.form.settings.mass;
  }

  get oneWay(): boolean {
    return this.form.settings.oneWay;
  }

  get isCharacter(): boolean {
    return this.form.settings.isCharacter;
  }

  /** Where the last step left it. */
  get settled(): Point {
    return this.type === 'static' ? this.position : new Point(this.motion.settledX, this.motion.settledY);
  }

  get settledAngle(): number {
    return this.type === 'static' ? this.angle : this.motion.settledAngle;
  }

  /** The world position of its entity. */
  get origin(): Vec2 {
    return this.toWorld([0, 0]);
  }

  /** The world position of a point that is given from its entity. */
  toWorld([x, y]: Vec2): Vec2 {
    const [cosine, sine] = [cos(this.angle), sin(this.angle)];
    const [dx, dy] = [x - this.form.centre[0], y - this.form.centre[1]];
    return [this.position.x + dx * cosine - dy * sine, this.position.y + dx * sine + dy * cosine];
  }

  /** Moves it and keeps its velocity. */
  shift(x: number, y: number): void {
    this.position.x += x;
    this.position.y += y;
  }

  /** Forgets any move since the last step, so that it gives the body no velocity. */
  settle(): void {
    if (this.type === 'static') return;
    const { motion } = this;
    motion.settledX = this.position.x;
    motion.settledY = this.position.y;
    motion.settledAngle = this.angle;
    motion.moveX = motion.moveY = motion.turn = 0;
  }

  /** Sets the move that the solver sees it make in this step. */
  setMove(x: number, y: number, turn: number): void {
    this.motion.moveX = x;
    this.motion.moveY = y;
    this.motion.turn = turn;
  }
}

export function otherBody({ parentA, parentB }: Coupling, body: Body): Body {
  return parentA === body ? parentB : parentA;
}

/** Whether a body is dynamic and awake. */
export function isAwake(body: Body): boolean {
  return !body.isStatic && !body.isSleeping;
}

/** Whether two parts collide or trigger. Each mask must admit the other, and a joint may keep its bodies from meeting. */
export function canMeet(partA: BodyPart, partB: BodyPart): boolean {
  const { parent: a, surface: surfaceA } = partA;
  const { parent: b, surface: surfaceB } = partB;
  if (a === b || (surfaceA.category & surfaceB.mask) === 0 || (surfaceB.category & surfaceA.mask) === 0) return false;
  if (a.type === 'static' ? !meetsStatic(partB) : b.type === 'static' && !meetsStatic(partA)) return false;
  const body = a.joints.length < b.joints.length ? a : b;
  for (const joint of body.joints)
    if (!joint.settings.collide && otherBody(joint, body) === (body === a ? b : a)) return false;
  return true;
}

function meetsStatic({ parent, surface }: BodyPart): boolean {
  return parent.type !== 'static' && (!surface.isTrigger || parent.form.settings.meetsStatic);
}

/**
 * Whether one of a contact's bodies is a character that weighs on the other. Such a contact is not solved, since contacts
 * cannot move a character, and it would hold the other down.
 */
export function bearsWeight({ motionA, motionB, normalX, normalY }: PartContact): boolean {
  const { standing: a } = motionA;
  const { standing: b } = motionB;
  if (a !== undefined) return normalX * a[0] + normalY * a[1] > 0.5;
  return b !== undefined && normalX * b[0] + normalY * b[1] < -0.5;
}

/** Whether a one-way platform blocks along a normal that points out of it: one within 60° of the platform's own up. */
export function facesUp(platform: Body, normalX: number, normalY: number): boolean {
  return normalY * cos(platform.angle) - normalX * sin(platform.angle) > 0.5;
}
