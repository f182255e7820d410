import { shortestTurn, type Vec2 } from '../math/geometry.ts';
import { cos, hypot, sin } from '../math/trigonometry.ts';
import { facesUp, type Body, type BodyPart } from './body.ts';
import { Impact, measure, sweep, type Gap } from './distance.ts';
import type { Simulation } from './simulation.ts';
import { isNear } from './spatial-grid.ts';

/** A character stays this far from what it touches, so that sliding along a surface never hits it. */
export const SKIN = 0.01;
export const MAX_SLIDES = 4;

/** A surface that a character met. Its point and normal are in the character's axes. */
export interface Surface extends Gap {
  readonly part: BodyPart;
}

/** One that stopped a move, after `fraction` of it. */
export type Obstacle = Surface & Impact;

/** A body that is crushing a character, and the world direction in which it pushed when it began to. */
export interface Press {
  readonly body: Body;
  readonly normal: Vec2;
}

const nearby: BodyPart[] = [];
const area = { left: 0, bottom: 0, right: 0, top: 0 };
const impact = new Impact();

/**
 * Casts and moves a character's shape during one tick. It works in the character's own axes, where +y is its up and +x
 * is to the right of that, so that no other code needs to know which way is up.
 */
export class CharacterMover {
  readonly body: Body;
  /** What it has met, in order. */
  readonly hits: Surface[] = [];
  /** What was crushing it at the end of the last tick. */
  presses: readonly Press[] = [];
  readonly isBlockedBy: (own: BodyPart, part: BodyPart) => boolean;
  private readonly simulation: Simulation;
  private readonly upX: number;
  private readonly upY: number;

  constructor(
    simulation: Simulation,
    body: Body,
    [upX, upY]: Vec2,
    isBlockedBy: (own: BodyPart, part: BodyPart) => boolean,
  ) {
    const length = Math.sqrt(upX * upX + upY * upY);
    this.simulation = simulation;
    this.body = body;
    this.isBlockedBy = isBlockedBy;
    this.upX = upX / length;
    this.upY = upY / length;
  }

  get x(): number {
    return this.across(this.body.position.x, this.body.position.y);
  }

  get y(): number {
    return this.upward(this.body.position.x, this.body.position.y);
  }

  /** The height of its lowest point. */
  get foot(): number {
    let foot = Infinity;
    for (const { vertices, radius, surface } of this.body.parts)
      for (const { x, y } of surface.isTrigger ? [] : vertices) foot = Math.min(foot, this.upward(x, y) - radius);
    return foot;
  }

  /** The part of a world vector that points to the character's right. */
  across(x: number, y: number): number {
    return x * this.upY - y * this.upX;
  }

  /** The part that points up. */
  upward(x: number, y: number): number {
    return x * this.upX + y * this.upY;
  }

  toLocal(x: number, y: number): Vec2 {
    return [this.across(x, y), this.upward(x, y)];
  }

  toWorld(x: number, y: number): Vec2 {
    return [x * this.upY + y * this.upX, y * this.upY - x * this.upX];
  }

  /** How far a kinematic body has this tick moved a point at r from its centre: Δx + (R(Δθ) - 1) r. */
  moveOf({ position, settled, angle, settledAngle }: Body, atX: number, atY: number): Vec2 {
    const turn = shortestTurn(angle - settledAngle);
    const [worldX, worldY] = this.toWorld(atX, atY);
    const [x, y] = [worldX - settled.x, worldY - settled.y];
    const [cosine, sine] = [cos(turn), sin(turn)];
    return this.toLocal(
      position.x - settled.x + x * (cosine - 1) - y * sine,
      position.y - settled.y + x * sine + y * (cosine - 1),
    );
  }

  /** Moves it, whatever is in the way. The grid hears of it only when the tick's moves are over. */
  shift(x: number, y: number): void {
    const { body } = this;
    const [worldX, worldY] = this.toWorld(x, y);
    body.shift(worldX, worldY);
    for (const part of body.parts) part.place(body.position, body.angle);
  }

  /** Moves in a straight line up to the first thing in the way. */
  advance(x: number, y: number, admits?: (other: Body) => boolean): Obstacle | undefined {
    const hit = this.cast(x, y, admits);
    if (!hit) return void this.shift(x, y);
    const { fraction, normalX, normalY, startedInside } = hit;
    const skin = startedInside ? 0 : SKIN;
    // It keeps its distance by backing off the way that it came, so as not to creep down a slope. At a glancing angle
    // that would take it a long way back, so there it steps out along the normal.
    const approach = -(x * normalX + y * normalY);
    if (approach > 0.1 * hypot(x, y)) this.shift(x * (fraction - skin / approach), y * (fraction - skin / approach));
    else this.shift(x * fraction + normalX * skin, y * fraction + normalY * skin);
    this.hits.push(hit);
    return hit;
  }

  /** Makes a move, turning along each surface that it meets. */
  slide([moveX, moveY]: Vec2, ignored?: Body): Obstacle[] {
    const hits: Obstacle[] = [];
    let [x, y] = [moveX, moveY];
    // If what is left of the move points against the original, it is in a corner, and stops.
    while (hits.length < MAX_SLIDES && x * moveX + y * moveY > 1e-12) {
      const [goalX, goalY] = [this.x + x, this.y + y];
      const hit = this.advance(x, y, (other) => other !== ignored);
      if (!hit) break;
      hits.push(hit);
      [x, y] = alongSurface(goalX - this.x, goalY - this.y, hit.normalX, hit.normalY);
    }
    return hits;
  }

  /** The first thing that would stop a move. Of two that are equally near, it is the older part. */
  cast(x: number, y: number, admits?: (other: Body) => boolean): Obstacle | undefined {
    const [moveX, moveY] = this.toWorld(x, y);
    let first: Obstacle | undefined;
    for (const own of this.body.parts) {
      area.left = own.left + Math.min(0, moveX);
      area.right = own.right + Math.max(0, moveX);
      area.bottom = own.bottom + Math.min(0, moveY);
      area.top = own.top + Math.max(0, moveY);
      const count = this.simulation.grid.search(area, 1e-6, nearby);
      for (let i = 0; i < count; i++) {
        const part = nearby[i];
        const other = part.parent;
        if (!isNear(part, area, 1e-6) || !this.isBlockedBy(own, part)) continue;
        if (admits?.(other) === false || !sweep(impact, own, part, moveX, moveY)) continue;
        if (impact.startedInside) this.keepSide(impact, own, part);
        const { normalX, normalY, fraction, startedInside } = impact;
        const stops = other.oneWay
          ? !startedInside && facesUp(other, normalX, normalY)
          : moveX * normalX + moveY * normalY < -1e-9;
        if (stops && (!first || (fraction - first.fraction || part.id - first.part.id) < 0))
          first = { ...this.surfaceOf(part, impact), fraction, startedInside };
      }
    }
    nearby.length = 0;
    return first;
  }

  /** What it is inside, deepest first. */
  overlaps(admits: (other: Body) => boolean): Surface[] {
    const found: Surface[] = [];
    for (const own of this.body.parts) {
      const count = this.simulation.grid.search(own, 0, nearby);
      for (let i = 0; i < count; i++) {
        const part = nearby[i];
        if (!isNear(part, own, 0) || !this.isBlockedBy(own, part)) continue;
        if (!admits(part.parent) || measure(impact, own, part).distance > -1e-6) continue;
        this.keepSide(impact, own, part);
        found.push(this.surfaceOf(part, impact));
      }
    }
    nearby.length = 0;
    return found.sort((a, b) => a.distance - b.distance || a.part.id - b.part.id);
  }

  /** Takes a gap from the world's axes into the character's. */
  surfaceOf(part: BodyPart, { x, y, normalX, normalY, distance }: Gap): Surface {
    return {
      part,
      distance,
      x: this.across(x, y),
      y: this.upward(x, y),
      normalX: this.across(normalX, normalY),
      normalY: this.upward(normalX, normalY),
    };
  }

  /**
   * Deep in a crush, the shortest way out is through the crusher's far side. So the direction stays what it was when
   * the crush began, and the depth is measured along that.
   */
  private keepSide(gap: Gap, own: BodyPart, part: BodyPart): void {
    for (const { body, normal } of this.presses) {
      if (body !== part.parent) continue;
      const [x, y] = normal;
      gap.normalX = x;
      gap.normalY = y;
      gap.distance = -furthestAlong(own, -x, -y) - furthestAlong(part, x, y);
    }
  }
}

/** How far a part reaches along a world direction. */
export function furthestAlong({ vertices, radius }: BodyPart, x: number, y: number): number {
  let furthest = -Infinity;
  for (const vertex of vertices) furthest = Math.max(furthest, vertex.x * x + vertex.y * y);
  return furthest + radius;
}

/** A move or velocity, less the part that goes into a surface: v - min(0, v · n) n. */
export function alongSurface(x: number, y: number, normalX: number, normalY: number): [number, number] {
  const into = Math.min(0, x * normalX + y * normalY);
  return [x - into * normalX, y - into * normalY];
}
