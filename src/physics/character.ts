import { TICK } from '../ecs/time.ts';
import { shortestTurn, type Vec2 } from '../math/geometry.ts';
import { exp } from '../math/powers.ts';
import { cos, hypot, sin } from '../math/trigonometry.ts';
import { canMeet, facesUp, type Body, type BodyPart } from './body.ts';
import { castPieces, overlapPieces, type PartHit } from './queries.ts';
import type { Simulation } from './simulation.ts';

/** A character stays this far from what it touches, so that sliding along a surface never hits it. */
const SKIN = 0.01;
const MAX_SLIDES = 4;
/** A surface whose normal points further down than this stops a jump. */
const CEILING = -0.7;
/** A character that drops through a platform ignores it for this many ticks, and starts with a move down of this many pixels. */
const DROP_TICKS = 10;
const DROP_NUDGE = 0.5;

export interface CharacterSettings {
  readonly mode: 'side' | 'top-down';
  readonly maxSlope: number;
  readonly stepHeight: number;
  readonly snapDistance: number;
  readonly pushForce: number;
}

/** Moves a kinematic body by casting its shape, so it slides along things and never enters them. Up is +y. */
export class Character {
  vx = 0;
  vy = 0;
  ground: Body | undefined;
  groundNormal: Vec2 = [0, 1];
  /** The sign of x toward the wall that stopped it, or 0. */
  wallSide = 0;
  onWall = false;
  onCeiling = false;
  landingSpeed = 0;
  private readonly simulation: Simulation;
  private readonly body: Body;
  private settings!: CharacterSettings;
  private droppingFrom: Body | undefined;
  private dropTicks = 0;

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

  /** One tick: it takes up forces, rides its platform, leaves any overlap, and then moves by its own velocity. */
  move(settings: CharacterSettings, gravityX: number, gravityY: number): void {
    const { body } = this;
    const [startX, startY] = [body.position.x, body.position.y];
    const ground = this.ground?.parts.length ? this.ground : undefined;
    this.settings = settings;
    this.ground = undefined;
    this.onWall = this.onCeiling = false;
    this.wallSide = this.landingSpeed = 0;
    this.accelerate(gravityX, gravityY);

    let carried: Vec2 = [0, 0];
    if (ground?.type === 'kinematic') this.slide((carried = this.moveOfPlatform(ground)), ground);
    this.leaveOverlaps();
    if (settings.mode === 'side') this.walk(ground !== undefined);
    else this.roam();
    // A dynamic body has yet to make this tick's move, so its rider goes ahead of it.
    const footing = this.ground as Body | undefined;
    if (footing?.type === 'dynamic') this.slide((carried = [footing.vx * TICK, footing.vy * TICK]), footing);

    if (this.dropTicks > 0 && --this.dropTicks === 0) this.droppingFrom = undefined;
    // To the solver it is at rest on its ground: only `push` lets it move other bodies.
    body.setMove(carried[0], carried[1], 0);
    if (body.position.x !== startX || body.position.y !== startY) this.simulation.disturb(body);
  }

  /** v ← (v + (g + force / m) Δt) exp(-damping Δt), with no gravity in a top-down game. */
  private accelerate(gravityX: number, gravityY: number): void {
    const { body } = this;
    const pull = this.settings.mode === 'side' ? body.gravityScale : 0;
    const drag = exp(-body.linearDamping * TICK);
    this.vx = (this.vx + (gravityX * pull + body.forceX / body.mass) * TICK) * drag;
    this.vy = (this.vy + (gravityY * pull + body.forceY / body.mass) * TICK) * drag;
    body.forceX = body.forceY = 0;
  }

  /** How far a platform has moved the point under the foot, at r from its centre: Δx + (R(Δθ) - 1) r. */
  private moveOfPlatform({ position, settled, angle, settledAngle }: Body): Vec2 {
    const turn = shortestTurn(angle - settledAngle);
    const [x, y] = [this.body.position.x - settled.x, this.foot - settled.y];
    const [cosine, sine] = [cos(turn), sin(turn)];
    return [position.x - settled.x + x * (cosine - 1) - y * sine, position.y - settled.y + x * sine + y * (cosine - 1)];
  }

  private get foot(): number {
    return Math.min(...this.body.parts.map(({ bottom }) => bottom));
  }

  /** Gets out of whatever has moved into it. Dynamic bodies are the solver's to push out. */
  private leaveOverlaps(): void {
    for (let i = 0; i < MAX_SLIDES; i++) {
      const overlaps = overlapPieces(
        this.simulation.grid,
        this.body.parts,
        -1e-6,
        (part) => part.parent.isStatic && this.blocks(part),
      ).filter(
        ({ part: { parent }, gap }) =>
          !parent.oneWay ||
          (facesUp(parent, gap.normalX, gap.normalY) && -gap.distance <= parent.position.y - parent.settled.y + SKIN),
      );
      if (overlaps.length === 0) return;
      // The deepest first: a shallower one may be only the seam with the next tile.
      const { distance, normalX, normalY } = overlaps.reduce((a, b) => (b.gap.distance < a.gap.distance ? b : a)).gap;
      this.shift(normalX * (SKIN - distance), normalY * (SKIN - distance));
    }
  }

  /** The move of a side-on game: across, then up or down, and then down again to stay on a slope or stair. */
  private walk(wasGrounded: boolean): void {
    if (this.dropTicks === DROP_TICKS) this.slide([0, -DROP_NUDGE]);
    const staysDown = wasGrounded && this.vy <= 0;
    this.moveSideways(this.vx * TICK, staysDown);
    const fallSpeed = -this.vy;
    this.moveVertically(this.vy * TICK);
    if (!this.ground && this.vy <= 0)
      this.snapDown(staysDown ? Math.max(this.settings.snapDistance, 2 * SKIN) : 2 * SKIN);
    if (!this.ground) return;
    if (!wasGrounded) this.landingSpeed = Math.max(0, fallSpeed);
    this.vy = Math.max(this.vy, 0);
  }

  private moveSideways(distance: number, canStep: boolean): void {
    let [left, rise] = [distance, 0];
    for (let i = 0; i < MAX_SLIDES && Math.abs(left) > 1e-9; i++) {
      const before = this.body.position.x;
      const hit = this.advance(left, left * rise);
      if (!hit) return;
      const { normalX, normalY } = hit.impact;
      left -= this.body.position.x - before;
      // Up a slope it keeps its sideways speed.
      if (this.isWalkable(normalY)) rise = -normalX / normalY;
      else if (canStep && hit.part.parent.isStatic && this.stepUp(left)) return;
      else {
        const side = Math.sign(left);
        this.onWall = true;
        this.wallSide = side;
        this.vx = side * this.push(hit, side, 0);
        return;
      }
    }
  }

  private moveVertically(distance: number): void {
    let [x, y] = [0, distance];
    let lastNormalX = 0;
    for (let i = 0; i < MAX_SLIDES && Math.abs(y) > 1e-9; i++) {
      const hit = this.advance(x, y);
      if (!hit) return;
      const { normalX, normalY, fraction } = hit.impact;
      // Caught between two steep slopes, it has nowhere to slide.
      const isWedged = normalX * lastNormalX < 0;
      if (distance < 0 && (isWedged || this.isWalkable(normalY))) return this.standOn(hit);
      if (distance > 0 && (isWedged || normalY < CEILING)) {
        this.onCeiling = true;
        this.vy = this.push(hit, 0, 1);
        return;
      }
      [x, y] = alongSurface(x * (1 - fraction), y * (1 - fraction), normalX, normalY);
      lastNormalX = normalX;
    }
  }

  private snapDown(distance: number): void {
    const hit = this.cast(0, -distance);
    if (!hit || !this.isFooting(hit)) return;
    this.shift(0, SKIN - distance * hit.impact.fraction);
    this.standOn(hit);
  }

  /** Tries going up, across and down again. It stays put unless that ends on a low enough footing. */
  private stepUp(distance: number): boolean {
    const { stepHeight } = this.settings;
    if (stepHeight === 0) return false;
    const { body, foot } = this;
    const [startX, startY] = [body.position.x, body.position.y];
    this.advance(0, stepHeight + SKIN);
    this.advance(distance, 0);
    const hit = Math.abs(body.position.x - startX) > 2 * SKIN ? this.advance(0, startY - body.position.y) : undefined;
    if (hit && this.isFooting(hit) && hit.impact.y - foot <= stepHeight + SKIN) {
      this.standOn(hit);
      this.vy = 0;
      return true;
    }
    this.shift(startX - body.position.x, startY - body.position.y);
    return false;
  }

  /** The move of a top-down game. It loses the velocity that went into each thing, less what that gave way by. */
  private roam(): void {
    for (const hit of this.slide([this.vx * TICK, this.vy * TICK])) {
      const { normalX, normalY } = hit.impact;
      const yielded = this.push(hit, -normalX, -normalY);
      [this.vx, this.vy] = alongSurface(this.vx, this.vy, normalX, normalY);
      this.vx -= normalX * yielded;
      this.vy -= normalY * yielded;
      this.onWall = true;
      if (Math.abs(normalX) > 0.5) this.wallSide = -Math.sign(normalX);
    }
  }

  /** Makes a move, turning along each surface that it meets. */
  private slide([moveX, moveY]: Vec2, ignored?: Body): PartHit[] {
    const hits: PartHit[] = [];
    let [x, y] = [moveX, moveY];
    // If what is left of the move points against the original, it is in a corner, and stops.
    while (hits.length < MAX_SLIDES && x * moveX + y * moveY > 1e-12) {
      const { position } = this.body;
      const [goalX, goalY] = [position.x + x, position.y + y];
      const hit = this.advance(x, y, ignored);
      if (!hit) break;
      hits.push(hit);
      [x, y] = alongSurface(goalX - position.x, goalY - position.y, hit.impact.normalX, hit.impact.normalY);
    }
    return hits;
  }

  /** Shoves a dynamic body in a direction, and gives the speed that the character may keep along it. */
  private push({ part: { parent: other } }: PartHit, x: number, y: number): number {
    if (other.type !== 'dynamic') return 0;
    const wanted = Math.max(0, this.vx * x + this.vy * y);
    const speed = other.vx * x + other.vy * y + ((other.forceX * x + other.forceY * y) * TICK) / other.mass;
    const gain = Math.min(Math.max(0, wanted - speed), (this.settings.pushForce * TICK) / other.mass);
    // The gain in speed is given as a force, so that a body which friction holds does not creep.
    other.forceX += (gain * x * other.mass) / TICK;
    other.forceY += (gain * y * other.mass) / TICK;
    this.simulation.disturb(other);
    return Math.min(wanted, Math.max(0, speed + gain));
  }

  private standOn({ part, impact }: PartHit): void {
    this.ground = part.parent;
    this.groundNormal = [impact.normalX, impact.normalY];
  }

  private isWalkable(normalY: number): boolean {
    return normalY >= cos(this.settings.maxSlope) - 1e-6;
  }

  /** Whether it can stand where it hit. A round foot meets a step's corner at a slant, so the face there counts too. */
  private isFooting({ part, impact: { x, y, normalY } }: PartHit): boolean {
    if (this.isWalkable(normalY)) return true;
    const isOnFace = ({ x: faceX, y: faceY, index }: BodyPart['normals'][number]): boolean =>
      this.isWalkable(faceY) &&
      Math.abs(faceX * (x - part.vertices[index].x) + faceY * (y - part.vertices[index].y)) < 1e-6;
    return normalY > 0 && part.radius === 0 && part.sides.some(isOnFace);
  }

  /** Moves in a straight line up to the first thing in the way. */
  private advance(x: number, y: number, ignored?: Body): PartHit | undefined {
    const hit = this.cast(x, y, ignored);
    if (!hit) return void this.shift(x, y);
    const { fraction, normalX, normalY, startedInside } = hit.impact;
    const skin = startedInside ? 0 : SKIN;
    // It keeps its distance by backing off the way that it came, so as not to creep down a slope. At a glancing angle
    // that would take it a long way back, so there it steps out along the normal.
    const approach = -(x * normalX + y * normalY);
    if (approach > 0.1 * hypot(x, y)) this.shift(x * (fraction - skin / approach), y * (fraction - skin / approach));
    else this.shift(x * fraction + normalX * skin, y * fraction + normalY * skin);
    return hit;
  }

  private cast(x: number, y: number, ignored?: Body): PartHit | undefined {
    const hits = castPieces(
      this.simulation.grid,
      this.body.parts,
      x,
      y,
      (part) => part.parent !== ignored && this.blocks(part),
    );
    return hits.find(({ part: { parent }, impact: { normalX, normalY, startedInside } }) =>
      parent.oneWay ? !startedInside && facesUp(parent, normalX, normalY) : x * normalX + y * normalY < -1e-9,
    );
  }

  private blocks({ parent: other }: BodyPart): boolean {
    if (other.oneWay && (other === this.droppingFrom || this.dropTicks === DROP_TICKS)) return false;
    return other.type !== 'trigger' && canMeet(this.body, other);
  }

  private shift(x: number, y: number): void {
    this.body.shift(x, y);
    this.simulation.refit(this.body);
  }
}

/** A move or velocity, less the part that goes into a surface: v - min(0, v · n) n. */
function alongSurface(x: number, y: number, normalX: number, normalY: number): [number, number] {
  const into = Math.min(0, x * normalX + y * normalY);
  return [x - into * normalX, y - into * normalY];
}
