import { rowOf, type Entity } from '../ecs/entity.ts';
import type { Vec2 } from '../math/geometry.ts';
import { cos, sin } from '../math/trigonometry.ts';
import type { PartContact } from './contact.ts';
import { Convex, ORIGIN, Point } from './convex.ts';
import * as BodyFlag from './fields/body-flag.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Motion from './fields/motion.ts';
import * as PartFlag from './fields/part-flag.ts';
import * as PartLink from './fields/part-link.ts';
import * as Part from './fields/part.ts';
import { BARE, BodyForm, type BodyType, type Surface } from './form.ts';
import type { BodyJoint } from './joint.ts';
import { packed } from './table.ts';
import { Tables } from './tables.ts';
import type { Touch } from './touches.ts';

/** Something that ties two bodies together, so that they sleep and wake as one: a contact or a joint. */
export interface Coupling {
  readonly parentA: Body;
  readonly parentB: Body;
  /** Whether it passes forces now. */
  readonly isSolid: boolean;
}

const place = new Point();

/** One convex piece of a body. */
export class BodyPart extends Convex {
  readonly parent: Body;
  surface: Surface;

  constructor(id: number, parent: Body, piece: number) {
    const { form, tables, motion } = parent;
    super(tables.parts, form.pieces[piece], form.centre);
    this.parent = parent;
    this.surface = form.surfaces[piece];
    this.table.numbers[this.index * Part.STRIDE + Part.id] = id;
    this.table.integers[this.index * PartLink.STRIDE + PartLink.body] = motion.index;
  }

  get id(): number {
    return this.table.numbers[this.index * Part.STRIDE + Part.id];
  }

  /** Brings it to where its body is. */
  fit(): void {
    const { position } = this.parent;
    this.place(position, position.angle);
  }

  /** Puts it where it was, or will be, when a share `ahead` more of its body's move is made. */
  placeAhead(ahead: number): void {
    const { position, angle, motion, type } = this.parent;
    if (type === 'static') return;
    place.x = position.x + motion.moveX * ahead;
    place.y = position.y + motion.moveY * ahead;
    this.place(place, angle + motion.turn * ahead);
  }
}

/** Where a body is. `fields/motion.ts` explains these. */
class Placement {
  x = 0;
  y = 0;
  angle = 0;
  seenX = 0;
  seenY = 0;
  seenRotation = 0;
}

function copyPlacement<To extends Placement>(to: To, from: Placement): To {
  to.x = from.x;
  to.y = from.y;
  to.angle = from.angle;
  to.seenX = from.seenX;
  to.seenY = from.seenY;
  to.seenRotation = from.seenRotation;
  return to;
}

// It meets its fractions before any is in use, as `Point` does.
copyPlacement(new Placement(), { x: 0.5, y: 0.5, angle: 0.5, seenX: 0.5, seenY: 0.5, seenRotation: 0.5 });

/** What only a body that can move needs. */
export class BodyMotion extends packed(Motion, BodyLink, BodyFlag) {
  /** Which way is up, for a character that has weight. */
  standing: Vec2 | undefined = undefined;
}

const NO_TABLES = new Tables();
/** The motion that all static and removed bodies share. Nothing may write to it. */
export const AT_REST = new BodyMotion(NO_TABLES.bodies);
AT_REST.gravityScale = 1;

const NO_FORM = new BodyForm(BARE, () => 0);

/** A rigid body. A level has thousands of static ones, so whatever they can share is in `form` and `motion`. */
export class Body {
  readonly entity: Entity;
  form = NO_FORM;
  motion = AT_REST;
  type: BodyType = 'static';
  /** True for every type that contacts cannot move. */
  isStatic = true;
  parts: BodyPart[] = [];
  /** The centre of mass. While the body has a motion of its own, this is that. */
  position = new Placement();
  tables = NO_TABLES;
  /** The number of the last walk through contacts and joints that reached it, so that no walk counts it twice. */
  visit = -1;
  /** The index of its list in `tables.pairLists`. */
  pairList = 0;
  readonly joints: BodyJoint[] = [];
  /** What it touches, or has ceased to with no event yet. It has no list until it needs one. */
  touches: Touch[] | undefined = undefined;

  constructor(entity: Entity) {
    this.entity = entity;
  }

  get angle(): number {
    return this.position.angle;
  }

  set angle(angle: number) {
    this.position.angle = angle;
  }

  get isSleeping(): boolean {
    return this.motion.isSleeping;
  }

  get isBullet(): boolean {
    return this.form.settings.bullet;
  }

  get contactCount(): number {
    const { pairLists } = this.tables;
    return pairLists.endOf(this.pairList) - pairLists.startOf(this.pairList);
  }

  /** A new list of its contacts. */
  get contacts(): PartContact[] {
    const { pairLists } = this.tables;
    const contacts: PartContact[] = [];
    for (let i = pairLists.startOf(this.pairList); i < pairLists.endOf(this.pairList); i++)
      contacts.push(this.tables.contactAt(pairLists.items[i]));
    return contacts;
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
    return this.form.centre === ORIGIN ? [this.position.x + 0, this.position.y + 0] : this.toWorld(ORIGIN);
  }

  /** The world position of a point that is given from its entity. */
  toWorld([x, y]: Vec2): Vec2 {
    const [cosine, sine] = [cos(this.angle), sin(this.angle)];
    const [dx, dy] = [x - this.form.centre[0], y - this.form.centre[1]];
    return [this.position.x + dx * cosine - dy * sine, this.position.y + dx * sine + dy * cosine];
  }

  /** Gives it the parts of its form, and a motion if that lets it move. */
  build(tables: Tables, firstPartId: number): void {
    const { settings, pieces, inertia, swing, reach, centre } = this.form;
    const { type, mass, lockRotation } = settings;
    this.tables = tables;
    this.type = type;
    this.isStatic = type !== 'dynamic';
    if (type === 'static') this.dropMotion();
    else if (this.motion === AT_REST) {
      this.motion = new BodyMotion(tables.bodies);
      this.motion.index = tables.bodies.add(this);
      this.motion.gravityScale = 1;
      this.position = copyPlacement(this.motion, this.position);
    }
    const parts = (this.parts = pieces.map((_, i) => new BodyPart(firstPartId + i, this, i)));
    this.tune();
    if (type === 'static') return;
    const { motion } = this;
    motion.isDynamic = !this.isStatic;
    motion.isOffCentre = centre !== ORIGIN;
    motion.inverseMass = this.isStatic ? 0 : 1 / mass;
    motion.inverseInertia = this.isStatic || lockRotation ? 0 : 1 / (mass * inertia);
    motion.swing = swing;
    motion.reach = reach;
    motion.innerRadius = parts.reduce((least, { innerRadius }) => Math.min(least, innerRadius), Infinity);
    motion.scaleX = settings.scaleX;
    motion.scaleY = settings.scaleY;
    tables.bodies.integers[motion.index * BodyLink.STRIDE + BodyLink.row] = rowOf(this.entity);
    tables.bodies.integers[motion.index * BodyLink.STRIDE + BodyLink.firstPart] = parts[0]?.index ?? 0;
    for (let i = 1; i < parts.length; i++)
      tables.parts.integers[parts[i - 1].index * PartLink.STRIDE + PartLink.next] = parts[i].index;
  }

  /** Takes up those settings of its form that need no new parts. */
  tune(): void {
    const { form, motion, parts } = this;
    const { integers } = this.tables.parts;
    for (let i = 0; i < parts.length; i++) {
      const { category, mask, isTrigger } = (parts[i].surface = form.surfaces[i]);
      integers[parts[i].index * PartLink.STRIDE + PartLink.category] = category;
      integers[parts[i].index * PartLink.STRIDE + PartLink.mask] = mask;
      if (isTrigger) integers[parts[i].index * PartLink.STRIDE + PartLink.flags] |= PartFlag.isTrigger;
    }
    if (motion === AT_REST) return;
    motion.canSleep = form.settings.canSleep;
    motion.isBullet = form.settings.bullet;
  }

  /** Gives up the records of its parts. */
  dropParts(): void {
    for (const part of this.parts) {
      part.table.release(part.index);
      part.index = 0;
    }
    this.parts = [];
  }

  /** Gives up the record of its motion. It keeps its place, which events still ask for. */
  dropMotion(): void {
    if (this.motion === AT_REST) return;
    this.position = copyPlacement(new Placement(), this.motion);
    this.tables.bodies.release(this.motion.index);
    this.motion = AT_REST;
  }

  /** Moves it and keeps its velocity. */
  shift(x: number, y: number): void {
    this.position.x += x;
    this.position.y += y;
  }

  /** Forgets any move since the last step, so that it gives the body no velocity. */
  settle(): void {
    if (this.motion !== AT_REST) settle(this.tables.bodies.numbers, this.motion.index * Motion.STRIDE);
  }

  /** Sets the move that the solver sees it make in this step. */
  setMove(x: number, y: number, turn: number): void {
    this.motion.moveX = x;
    this.motion.moveY = y;
    this.motion.turn = turn;
  }

  setPairList(list: number): void {
    this.pairList = list;
    if (this.motion !== AT_REST)
      this.tables.bodies.integers[this.motion.index * BodyLink.STRIDE + BodyLink.pairList] = list;
  }
}

/** `Body.settle`, for the record that starts at a place. */
export function settle(motions: Float64Array, at: number): void {
  motions[at + Motion.settledX] = motions[at + Motion.x];
  motions[at + Motion.settledY] = motions[at + Motion.y];
  motions[at + Motion.settledAngle] = motions[at + Motion.angle];
  motions[at + Motion.moveX] = motions[at + Motion.moveY] = motions[at + Motion.turn] = 0;
}

export function otherBody({ parentA, parentB }: Coupling, body: Body): Body {
  return parentA === body ? parentB : parentA;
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
export function bearsWeight({ parentA, parentB, normalX, normalY }: PartContact): boolean {
  const { standing: a } = parentA.motion;
  const { standing: b } = parentB.motion;
  if (a !== undefined) return normalX * a[0] + normalY * a[1] > 0.5;
  return b !== undefined && normalX * b[0] + normalY * b[1] < -0.5;
}

/** Whether a one-way platform blocks along a normal that points out of it: one within 60° of the platform's own up. */
export function facesUp(platform: Body, normalX: number, normalY: number): boolean {
  return normalY * cos(platform.angle) - normalX * sin(platform.angle) > 0.5;
}
