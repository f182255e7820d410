import type { Entity } from '../ecs/entity.ts';
import type { Vec2 } from '../math/geometry.ts';
import { cos, sin } from '../math/trigonometry.ts';
import { Convex, Point } from './convex.ts';
import type { Piece } from './shape.ts';
import type { GridItem } from './spatial-grid.ts';

export const BODY_TYPES = ['static', 'dynamic', 'kinematic', 'trigger'] as const;
export type BodyType = (typeof BODY_TYPES)[number];

/** Something that ties two bodies together, so that they sleep and wake as one: a contact or a joint. */
export interface Coupling {
  readonly parentA: Body;
  readonly parentB: Body;
  /** Whether it passes forces now. */
  readonly isSolid: boolean;
}

/** One convex piece of a body, with the cells of the spatial grid that it is filed under. */
export class BodyPart extends Convex implements GridItem {
  readonly id: number;
  readonly parent: Body;
  firstColumn = 0;
  firstRow = 0;
  lastColumn = 0;
  lastRow = 0;
  searchStamp = -1;

  constructor(id: number, parent: Body, piece: Piece) {
    super(piece, parent.centre);
    this.id = id;
    this.parent = parent;
  }
}

/**
 * A rigid body, with the fields that matter-js's solver reads. Snapshots store its fields by name.
 *
 * Between steps, its velocity is `vx`, `vy` and `spin`, per second. During a step, it is kept as matter-js keeps it, as
 * a move per tick, so an impulse changes the previous position:
 *
 *     v = position - positionPrev        ω = angle - anglePrev
 */
export class Body {
  readonly entity: Entity;
  type: BodyType = 'static';
  parts: BodyPart[] = [];
  /** Its centre of mass, from its entity's position. */
  centre: Vec2 = [0, 0];
  /** The distance from its centre of mass to its furthest point. */
  reach = 0;
  /** Half the thickness of its thinnest part. */
  innerRadius = 0;

  /** The centre of mass. */
  readonly position = new Point();
  angle = 0;
  readonly positionPrev = new Point();
  anglePrev = 0;
  /** The move that will take it out of its overlaps. matter-js divides each contact's share by `totalContacts`. */
  readonly positionImpulse = new Point();
  totalContacts = 0;
  inverseMass = 0;
  inverseInertia = 0;
  /** True for every type that contacts cannot move. */
  isStatic = true;
  isSleeping = false;

  vx = 0;
  vy = 0;
  spin = 0;
  forceX = 0;
  forceY = 0;
  torque = 0;
  /** Where the last step left it. A kinematic body's velocity is its move since then. */
  readonly settled = new Point();
  settledAngle = 0;
  /** Where it was when its contacts were last found. NaN asks for them to be found again. */
  readonly checked = new Point(NaN, NaN);
  checkedAngle = 0;
  /** How far this tick's forces alone moved it. */
  pushedBy = 0;
  /** The seconds for which it has been still enough to sleep. */
  restTime = 0;
  /** The last step in which it moved or changed, and so had its contacts checked. */
  activeStep = -1;
  /** The last step in which it was found against something that contacts cannot move. */
  fixedStep = -1;
  /** The last step in which the solver could change its velocity. */
  solvedStep = -1;
  /** How many contacts the solver had for it in that step. */
  solidCount = 0;
  /** The last step in which it touched something solid, and its move per tick before that was solved. */
  touchedStep = -1;
  approachX = 0;
  approachY = 0;
  approachTurn = 0;
  /** The last pass of the solver that its contacts need. */
  unsettledUntil = 0;
  /** The number of the last walk through contacts and joints that reached it, so that no walk counts it twice. */
  visit = -1;

  mass = 1;
  friction = 0;
  restitution = 0;
  linearDamping = 0;
  angularDamping = 0;
  gravityScale = 1;
  group = '';
  /** The bit of its own group, and the bits of the groups that it meets. */
  category = 1;
  mask = -1;
  oneWay = false;
  bullet = false;
  canSleep = true;
  isCharacter = false;
  /** Which way is up, for a character that has weight. */
  standing: Vec2 | undefined = undefined;

  readonly contacts: Coupling[] = [];
  readonly joints: (Coupling & { readonly collide: boolean })[] = [];

  constructor(entity: Entity) {
    this.entity = entity;
  }

  /** The world position of its entity. */
  get origin(): Vec2 {
    return this.toWorld([0, 0]);
  }

  /** The world position of a point that is given from its entity. */
  toWorld([x, y]: Vec2): Vec2 {
    const [cosine, sine] = [cos(this.angle), sin(this.angle)];
    const [dx, dy] = [x - this.centre[0], y - this.centre[1]];
    return [this.position.x + dx * cosine - dy * sine, this.position.y + dx * sine + dy * cosine];
  }

  /**
   * Changes the solver's velocity by an impulse P = (x, y), at an offset r from the centre of mass, and an angular
   * impulse L = `turn`:
   *
   *     Δv = P / m        Δω = (r × P + L) / I
   */
  push(x: number, y: number, offsetX: number, offsetY: number, turn = 0): void {
    this.positionPrev.x -= x * this.inverseMass;
    this.positionPrev.y -= y * this.inverseMass;
    this.anglePrev -= (offsetX * y - offsetY * x + turn) * this.inverseInertia;
  }

  /** Moves it during a step and keeps the solver's velocity. */
  shift(x: number, y: number, turn = 0): void {
    this.position.x += x;
    this.position.y += y;
    this.angle += turn;
    this.positionPrev.x += x;
    this.positionPrev.y += y;
    this.anglePrev += turn;
  }

  /** Forgets any move since the last step, so that it gives the body no velocity. */
  settle(): void {
    this.settled.x = this.position.x;
    this.settled.y = this.position.y;
    this.settledAngle = this.angle;
  }

  /** Sets the solver's velocity, in pixels and radians per tick. */
  setMove(x: number, y: number, turn: number): void {
    this.positionPrev.x = this.position.x - x;
    this.positionPrev.y = this.position.y - y;
    this.anglePrev = this.angle - turn;
  }
}

export function otherBody({ parentA, parentB }: Coupling, body: Body): Body {
  return parentA === body ? parentB : parentA;
}

/** Whether two bodies collide or trigger. Statics meet only what can move, and each mask must admit the other. */
export function canMeet(a: Body, b: Body): boolean {
  if (a === b || (a.category & b.mask) === 0 || (b.category & a.mask) === 0) return false;
  if (a.type === 'static' ? b.type === 'static' || b.type === 'trigger' : b.type === 'static' && a.type === 'trigger')
    return false;
  for (const joint of a.joints) if (!joint.collide && otherBody(joint, a) === b) return false;
  return true;
}

/**
 * Whether one of two bodies is a character that weighs on the other, given their normal from B toward A. Such a contact
 * is not solved, since contacts cannot move a character, and it would hold the other down.
 */
export function bearsWeight({ standing: a }: Body, { standing: b }: Body, normalX: number, normalY: number): boolean {
  if (a !== undefined) return normalX * a[0] + normalY * a[1] > 0.5;
  return b !== undefined && normalX * b[0] + normalY * b[1] < -0.5;
}

/** Whether a one-way platform blocks along a normal that points out of it: one within 60° of the platform's own up. */
export function facesUp(platform: Body, normalX: number, normalY: number): boolean {
  return normalY * cos(platform.angle) - normalX * sin(platform.angle) > 0.5;
}
