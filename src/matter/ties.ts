// Joints. matter-js has one kind of constraint, which keeps two points at a distance, so each joint is made of those.
import Matter from 'matter-js';
import { TICK } from '../ecs/time.ts';
import type { Vec2 } from '../math/geometry.ts';
import { cos, hypot, sin } from '../math/trigonometry.ts';
import type { Body } from '../physics/body.ts';
import type { JointSettings } from '../physics/joint-settings.ts';
import { FORCE_SCALE, INERTIA_SCALE, TICKS_PER_SECOND, toMatter } from './units.ts';

/** A constraint that corrects over twice its error explodes. None is let correct more than this many times its error. */
const MOST_CORRECTION = 1.4;
/** As on the default solver, in pixels per second squared. */
const MOUSE_ACCELERATION = 50_000;
/** The share of its spin that a body keeps on each tick while a mouse joint holds it. */
const MOUSE_SPIN_KEPT = 0.95;
const NOWHERE: Matter.Vector = { x: 0, y: 0 };

/** One end of a joint. The world has no real body. */
export interface End {
  readonly body: Body;
  readonly real: Matter.Body | undefined;
}

/** Two points, each from its body's entity, and the distance to keep them at. */
type Strut = readonly [onA: Vec2, onB: Vec2, length: number];

/** The settings of a joint's constraints for the coming tick. A spring or a mouse joint is a force instead, and has none. */
export function constraintsOf(settings: JointSettings, a: End, b: End, gravity: Vec2): Matter.IConstraintDefinition[] {
  const { type, anchorA, anchorB, length } = settings;
  if (type === 'spring' || type === 'mouse') return [];
  const struts: Strut[] =
    type === 'hinge' ? hinge(settings, a, b) : type === 'weld' ? weld(settings, a, b) : [[anchorA, anchorB, length]];
  return struts.map(([onA, onB, length]) => {
    const [pointA, pointB] = [armOf(a, onA), armOf(b, onB)];
    const along = length === 0 ? undefined : Matter.Vector.normalise(gapOf(a, pointA, b, pointB));
    // The constraint moves the bodies by its whole error, and turns them as well.
    const correction = (giveOf(a, pointA, along) + giveOf(b, pointB, along)) / (giveOf(a) + giveOf(b)) || 1;
    const isSlack = type === 'rope' && nextLength(a, pointA, b, pointB, gravity) < length;
    const stiffness = isSlack ? 0 : Math.min(1, MOST_CORRECTION / correction);
    const angles = { angleA: a.real?.angle, angleB: b.real?.angle };
    return { bodyA: a.real, bodyB: b.real, pointA, pointB, length, stiffness, ...angles };
  });
}

/**
 * Pulls on the ends of a spring or a mouse joint. With m the mass that is felt at the anchors, and x the stretch:
 *
 *     F = -m (ω² x + 2 ζ ω v / (1 + 2 ζ ω Δt))
 *
 * The divisor keeps any damping stable.
 */
export function applySpring(settings: JointSettings, a: End, b: End): void {
  const { Vector } = Matter;
  const { type, frequency, damping, maxForce = MOUSE_ACCELERATION * a.body.mass } = settings;
  if (type !== 'spring' && type !== 'mouse') return;
  const [armA, armB] = [armOf(a, settings.anchorA), armOf(b, settings.anchorB)];
  const gap = gapOf(a, armA, b, armB);
  const along = type === 'spring' && settings.length > 0 ? Vector.normalise(gap) : undefined;
  const give = giveOf(a, armA, along) + giveOf(b, armB, along);
  if (give === 0) return;
  const velocity = Vector.mult(Vector.sub(moveOf(a, armA), moveOf(b, armB)), TICKS_PER_SECOND);
  const stretch = along ? Vector.sub(gap, Vector.mult(along, settings.length)) : gap;
  const rate = along ? Vector.mult(along, Vector.dot(along, velocity)) : velocity;
  const omega = 2 * Math.PI * frequency;
  const drag = 2 * damping * omega;
  const pull = Vector.add(Vector.mult(stretch, omega * omega), Vector.mult(rate, drag / (1 + drag * TICK)));
  const size = Vector.magnitude(pull) / give;
  const scale = ((type === 'mouse' && size > maxForce ? maxForce / size : 1) * FORCE_SCALE) / give;
  for (const [{ real }, arm, sign] of [[a, armA, -1] as const, [b, armB, 1] as const])
    if (real && !real.isStatic)
      Matter.Body.applyForce(real, Vector.add(real.position, arm), Vector.mult(pull, sign * scale));
  if (type === 'mouse' && a.real && !a.real.isStatic)
    Matter.Body.setAngularVelocity(a.real, Matter.Body.getAngularVelocity(a.real) * MOUSE_SPIN_KEPT);
}

/** A pin that is far from a body's centre has to be weak. A strut from that centre then takes the strain. */
function hinge({ anchorA, anchorB }: JointSettings, a: End, b: End): Strut[] {
  const struts: Strut[] = [[anchorA, anchorB, 0]];
  const [centreA, centreB] = [a.body.form.centre, b.body.form.centre];
  const [reachA, reachB] = [distance(anchorA, centreA), distance(anchorB, centreB)];
  if (!a.body.isStatic && reachA > gyrationOf(a)) struts.push([centreA, anchorB, reachA]);
  if (!b.body.isStatic && reachB > gyrationOf(b)) struts.push([anchorA, centreB, reachB]);
  return struts;
}

/** Two pins hold bodies that are close together. Those far apart are held by four struts, which cross. */
function weld({ anchorA, anchorB, angle }: JointSettings, a: End, b: End): Strut[] {
  const carry = ([x, y]: Vec2, from: Vec2, to: Vec2, turn: number): Vec2 => [
    to[0] + (x - from[0]) * cos(turn) - (y - from[1]) * sin(turn),
    to[1] + (x - from[0]) * sin(turn) + (y - from[1]) * cos(turn),
  ];
  // Every point here is in A's space, with the two as the weld holds them.
  const onB = (point: Vec2): Vec2 => carry(point, anchorA, anchorB, angle);
  const [ownA, ownB] = [a.body.form.centre, carry(b.body.form.centre, anchorB, anchorA, -angle)];
  const [centreA, centreB] = [a.body.isStatic ? ownB : ownA, b.body.isStatic ? ownA : ownB];
  const [radiusA, radiusB] = [gyrationOf(a.body.isStatic ? b : a) / 2, gyrationOf(b.body.isStatic ? a : b) / 2];
  const apart = distance(centreA, centreB);
  const [x, y] = apart > 0 ? [(centreA[1] - centreB[1]) / apart, (centreB[0] - centreA[0]) / apart] : [1, 0];
  const beside = (centre: Vec2, radius: number): Vec2[] =>
    [-radius, radius].map((offset) => [centre[0] + x * offset, centre[1] + y * offset]);
  if (apart < 2 * (radiusA + radiusB)) {
    const share = radiusA / (radiusA + radiusB);
    const middle: Vec2 = [
      centreA[0] + (centreB[0] - centreA[0]) * share,
      centreA[1] + (centreB[1] - centreA[1]) * share,
    ];
    return beside(middle, radiusA + radiusB).map((point) => [point, onB(point), 0]);
  }
  return beside(centreA, 2 * radiusA).flatMap((from) =>
    beside(centreB, 2 * radiusB).map((to): Strut => [from, onB(to), distance(from, to)]),
  );
}

/** The arm at which a push turns a body as much as it moves it. */
function gyrationOf({ body }: End): number {
  return Math.sqrt(INERTIA_SCALE * body.form.inertia);
}

function distance(a: Vec2, b: Vec2): number {
  return hypot(a[0] - b[0], a[1] - b[1]);
}

/** A point of a body as matter-js wants it: from the body's position, in the world's axes. */
function armOf({ body, real }: End, [x, y]: Vec2): Matter.Vector {
  const { centre } = body.form;
  return Matter.Vector.rotate(toMatter([x - centre[0], y - centre[1]]), real?.angle ?? 0);
}

function gapOf(a: End, armA: Matter.Vector, b: End, armB: Matter.Vector): Matter.Vector {
  const { add, sub } = Matter.Vector;
  return sub(add(a.real?.position ?? NOWHERE, armA), add(b.real?.position ?? NOWHERE, armB));
}

/** How far a unit impulse at an arm moves that point: 1 / m + (r × n)² / I. With no direction n, it is the most for any. */
function giveOf({ real }: End, arm = NOWHERE, along?: Matter.Vector): number {
  const lever = along ? Matter.Vector.cross(arm, along) : Matter.Vector.magnitude(arm);
  return real && !real.isStatic ? real.inverseMass + lever * lever * real.inverseInertia : 0;
}

/** How far a point moves in a tick: v + ω × r. */
function moveOf({ real }: End, arm: Matter.Vector): Matter.Vector {
  if (!real) return NOWHERE;
  const [{ x, y }, spin] = [Matter.Body.getVelocity(real), Matter.Body.getAngularVelocity(real)];
  return { x: x - spin * arm.y, y: y + spin * arm.x };
}

/** How far apart two points would be after the coming tick, if nothing held them. */
function nextLength(a: End, armA: Matter.Vector, b: End, armB: Matter.Vector, gravity: Vec2): number {
  const { add, sub, mult, magnitude } = Matter.Vector;
  const fallOf = ({ body }: End): number => (body.isStatic ? 0 : body.motion.gravityScale);
  const fall = mult(toMatter(gravity), (fallOf(a) - fallOf(b)) * TICK * TICK);
  return magnitude(add(add(gapOf(a, armA, b, armB), fall), sub(moveOf(a, armA), moveOf(b, armB))));
}
