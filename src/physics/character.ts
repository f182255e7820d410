import { TICK } from '../ecs/time.ts';
import type { Vec2 } from '../math/geometry.ts';
import { exp } from '../math/powers.ts';
import { hypot } from '../math/trigonometry.ts';
import { canMeet, type Body, type BodyPart } from './body.ts';
import { CharacterMover, furthestAlong, SKIN, type Press, type Surface } from './character-mover.ts';
import { leaveOverlaps, yieldToSweepers } from './character-shoves.ts';
import { CharacterWalk } from './character-walk.ts';
import type { BodyForm } from './form.ts';
import type { Simulation } from './simulation.ts';

/** A character that drops through a platform ignores it for this many ticks, and starts with a move down of this many pixels. */
const DROP_TICKS = 10;
const DROP_NUDGE = 0.5;
/** A move of less than this many pixels wakes nothing. */
const ROUNDING = 1e-9;
const WORLD_UP: Vec2 = [0, 1];

export interface CharacterSettings {
  readonly mode: 'side' | 'top-down';
  readonly maxSlope: number;
  readonly stepHeight: number;
  readonly snapDistance: number;
  readonly pushForce: number;
  readonly up: Vec2 | undefined;
  readonly constantSpeed: boolean;
  readonly keepPlatformVelocity: boolean;
  readonly hasWeight: boolean;
  readonly drift: number;
}

/** What came of one tick's move. */
export interface CharacterMove {
  readonly mover: CharacterMover;
  readonly walk: CharacterWalk;
  readonly crusher: Body | undefined;
}

/** Moves a kinematic body by casting its shape, so it slides along things and never enters them. */
export class Character {
  ground: Body | undefined = undefined;
  /** The ground's normal, in the character's axes. */
  groundNormal: Vec2 = [0, 1];
  droppingFrom: Body | undefined = undefined;
  dropTicks = 0;
  /** The kinematic bodies that are crushing it. */
  presses: readonly Press[] = [];
  /** With `hasWeight`, the upward speed that it would have if its ground gave way. */
  sinkSpeed = 0;
  private readonly simulation: Simulation;
  private readonly body: Body;

  constructor(simulation: Simulation, body: Body) {
    this.simulation = simulation;
    this.body = body;
  }

  /** Lets it fall through the one-way platform that it stands on. Returns whether it stood on one. */
  dropThrough(): boolean {
    if (!this.ground?.oneWay) return false;
    [this.droppingFrom, this.ground, this.dropTicks] = [this.ground, undefined, DROP_TICKS];
    return true;
  }

  /**
   * One tick: it takes up forces, rides its platform, gets out of what has moved into it, and then moves by its body's
   * own velocity. `sweepers` are the moving parts near it.
   */
  move(settings: CharacterSettings, gravity: Vec2, sweepers: readonly BodyPart[]): CharacterMove {
    const { body, simulation } = this;
    const isSideOn = settings.mode === 'side';
    const up = (isSideOn && settings.up) || WORLD_UP;
    const mover = new CharacterMover(simulation, body, up, (own, part) => this.isBlockedBy(own, part));
    const walk = new CharacterWalk(simulation, mover, settings);
    const start: Vec2 = [mover.x, mover.y];
    const ground = this.ground?.parts.length ? this.ground : undefined;
    const pull: Vec2 = !isSideOn ? [0, 0] : settings.up ? [0, -hypot(...gravity)] : gravity;
    this.accelerate(walk, mover, pull, isSideOn ? settings.drift : 0);
    const isWeightNew = (settings.hasWeight && isSideOn) !== (body.motion.standing !== undefined);
    body.motion.standing = settings.hasWeight && isSideOn ? mover.toWorld(0, 1) : undefined;

    mover.presses = this.presses;
    let carried: Vec2 = [0, 0];
    if (ground?.type === 'kinematic') mover.slide((carried = mover.moveOf(ground, mover.x, mover.foot)), ground);
    const belt = ground && hasBelt(ground.form) ? beltUnder(mover) : undefined;
    if (belt) mover.slide([belt[0] * TICK, belt[1] * TICK]);
    const crusher = this.giveWay(mover, sweepers, start);

    if (this.dropTicks === DROP_TICKS && isSideOn) mover.slide([0, -DROP_NUDGE]);
    if (isSideOn) walk.walk(ground && -this.groundNormal[0] / this.groundNormal[1]);
    else walk.roam();
    const { footing } = walk;
    this.ground = footing?.part.parent;
    if (footing) this.groundNormal = [footing.normalX, footing.normalY];
    else if (settings.keepPlatformVelocity && isSideOn) this.takeOff(walk, mover, ground, belt);

    // A dynamic body has yet to make this tick's move, so its rider goes ahead of it.
    const bearer = this.ground?.type === 'dynamic' ? this.ground : undefined;
    if (bearer && body.motion.standing)
      this.sinkSpeed = ground?.type === 'dynamic' ? this.sinkSpeed : -walk.landingSpeed;
    if (bearer) mover.slide((carried = mover.toLocal(bearer.motion.vx * TICK, bearer.motion.vy * TICK)), bearer);
    const hasMoved = Math.abs(mover.x - start[0]) + Math.abs(mover.y - start[1]) > ROUNDING;
    if (footing && bearer && body.motion.standing) {
      if (bearer.isSleeping && (hasMoved || isWeightNew)) simulation.disturb(bearer);
      if (!bearer.isSleeping) this.weighOn(footing, mover, pull[1] * body.motion.gravityScale);
    }

    if (this.dropTicks > 0 && --this.dropTicks === 0) this.droppingFrom = undefined;
    [body.motion.vx, body.motion.vy] = mover.toWorld(walk.vx, walk.vy);
    simulation.refit(body);
    // To the solver it is at rest on its ground: only its pushes and its weight move other bodies.
    body.setMove(...mover.toWorld(...carried), 0);
    if (hasMoved || isWeightNew) simulation.disturb(body);
    return { mover, walk, crusher };
  }

  /** v ← (v + (g + force / m) Δt) exp(-damping Δt) */
  private accelerate(walk: CharacterWalk, mover: CharacterMover, [pullX, pullY]: Vec2, drift: number): void {
    const { body } = this;
    const { mass } = body;
    const { vx, vy, forceX, forceY, gravityScale } = body.motion;
    const drag = exp(-body.motion.linearDamping * TICK);
    walk.vx = (mover.across(vx, vy) + (pullX * gravityScale + mover.across(forceX, forceY) / mass) * TICK) * drag;
    walk.vy = (mover.upward(vx, vy) + (pullY * gravityScale + mover.upward(forceX, forceY) / mass) * TICK) * drag;
    walk.drift = drift * drag;
    body.motion.forceX = body.motion.forceY = 0;
  }

  /** Lets whatever has moved into it push it, and returns the body that crushes it, if any does. */
  private giveWay(mover: CharacterMover, sweepers: readonly BodyPart[], start: Vec2): Body | undefined {
    const swept = sweepers.length > 0 ? yieldToSweepers(mover, sweepers, start) : [];
    const stuck = swept.concat(leaveOverlaps(mover));
    if (stuck.length === 0 && mover.presses.length === 0) return undefined;
    const presses: Press[] = [];
    for (const { part, normalX, normalY } of stuck) {
      const body = part.parent;
      if (body.type === 'kinematic' && !body.isCharacter && !presses.some((press) => press.body === body))
        presses.push({ body, normal: mover.toWorld(normalX, normalY) });
    }
    mover.presses = this.presses = presses;
    // Neither another character nor the body that bears it can crush it: those give way.
    return presses[0]?.body ?? stuck.find(({ part }) => part.parent.type === 'static')?.part.parent;
  }

  /** Adds the velocity of the ground that it has just left, at its foot: v + ω × r. */
  private takeOff(walk: CharacterWalk, mover: CharacterMover, stoodOn: Body | undefined, belt: Vec2 = [0, 0]): void {
    const ground = stoodOn ?? (this.dropTicks === DROP_TICKS ? this.droppingFrom : undefined);
    if (!ground || ground.isCharacter) return;
    const [x, y] = mover.toWorld(mover.x, mover.foot);
    const { position } = ground;
    const { vx, vy, spin } = ground.motion;
    const [across, upward] = mover.toLocal(vx - spin * (y - position.y), vy + spin * (x - position.x));
    walk.drift += across + belt[0];
    // One that drops through a lift must not be carried back up on to it.
    walk.vy += stoodOn ? upward + belt[1] : Math.min(0, upward);
  }

  /**
   * Presses on a dynamic body as a free body of the character's mass would. It takes the impulse that brings the two to
   * one speed, at an arm r from the body's centre:
   *
   *     P = (v_ground - v_sink) / (1 / m + 1 / M + r² / I)        v_sink ← v_sink + P / m + g Δt
   *
   * On firm ground, P settles at the weight. Unlike a bare force, it never hurls a light plank away from under the feet.
   */
  private weighOn({ part }: Surface, mover: CharacterMover, gravity: number): void {
    const ground = part.parent;
    const [rightX, rightY] = mover.toWorld(1, 0);
    const [left, right] = [-furthestAlong(part, -rightX, -rightY), furthestAlong(part, rightX, rightY)];
    const arm = Math.min(right, Math.max(left, mover.x)) - mover.across(ground.position.x, ground.position.y);
    const closing = mover.upward(ground.motion.vx, ground.motion.vy) + ground.motion.spin * arm - this.sinkSpeed;
    const inverseMass = 1 / this.body.mass + ground.motion.inverseMass + arm * arm * ground.motion.inverseInertia;
    const impulse = Math.max(0, closing) / inverseMass;
    // It stays on its ground, and so never rises faster than that does.
    this.sinkSpeed += Math.min(0, closing) + impulse / this.body.mass + gravity * TICK;
    const [forceX, forceY] = mover.toWorld(0, -impulse / TICK);
    ground.motion.forceX += forceX;
    ground.motion.forceY += forceY;
    ground.motion.torque -= (arm * impulse) / TICK;
  }

  private isBlockedBy(own: BodyPart, part: BodyPart): boolean {
    const other = part.parent;
    if (other.oneWay && (other === this.droppingFrom || this.dropTicks === DROP_TICKS)) return false;
    return !own.surface.isTrigger && !part.surface.isTrigger && canMeet(own, part);
  }
}

const belted = new WeakMap<BodyForm, boolean>();

/** Whether any shape of a body is a conveyor. A long line has very many shapes, so the answer is kept. */
function hasBelt(form: BodyForm): boolean {
  const known = belted.get(form) ?? form.surfaces.some(({ surfaceSpeed }) => surfaceSpeed !== 0);
  belted.set(form, known);
  return known;
}

/** The velocity of the surface under a character's foot, which runs clockwise round its shape. */
function beltUnder(mover: CharacterMover): Vec2 | undefined {
  const hit = mover.cast(0, -20 * SKIN);
  const speed = hit?.part.surface.surfaceSpeed;
  if (!speed) return undefined;
  // A round foot meets the belt's end at a slant, and must still be carried straight off it.
  const sides = hit.part.radius > 0 ? [] : hit.part.sides.map(({ x, y }) => mover.toLocal(x, y));
  const facing = ([x, y]: Vec2): number => (y > 0.1 ? x * hit.normalX + y * hit.normalY : -1);
  const [x, y] = sides.sort((a, b) => facing(b) - facing(a))[0] ?? [hit.normalX, hit.normalY];
  return [speed * y, -speed * x];
}
