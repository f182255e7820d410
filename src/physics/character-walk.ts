import { TICK } from '../ecs/time.ts';
import { cos } from '../math/trigonometry.ts';
import type { BodyPart } from './body.ts';
import { alongSurface, MAX_SLIDES, SKIN, type CharacterMover, type Surface } from './character-mover.ts';
import type { CharacterSettings } from './character.ts';
import type { Simulation } from './simulation.ts';

/** A surface whose normal points further down than this is a ceiling. */
const CEILING = -0.7;

/** A character's move by its own velocity in one tick, and what came of it. All of it is in the character's axes. */
export class CharacterWalk {
  vx = 0;
  vy = 0;
  /** The sideways speed that it has kept from a platform. */
  drift = 0;
  footing: Surface | undefined = undefined;
  /** The sign of x toward the wall that stopped it, or 0. */
  wallSide = 0;
  onWall = false;
  onCeiling = false;
  landingSpeed = 0;
  private readonly simulation: Simulation;
  private readonly mover: CharacterMover;
  private readonly settings: CharacterSettings;

  constructor(simulation: Simulation, mover: CharacterMover, settings: CharacterSettings) {
    this.simulation = simulation;
    this.mover = mover;
    this.settings = settings;
  }

  /**
   * The move of a side-on game: across, then up or down, and then down again to stay on a slope or stair. `slope` is the
   * rise of the ground that it stood on, for each pixel to the right.
   */
  walk(slope: number | undefined): void {
    const staysDown = slope !== undefined && this.vy <= 0;
    let distance = (this.vx + this.drift) * TICK;
    if (staysDown && slope * distance < 0) distance *= this.shareAcross(slope);
    this.moveSideways(distance, staysDown);
    const fallSpeed = -this.vy;
    this.moveVertically(this.vy * TICK);
    if (!this.footing && this.vy <= 0)
      this.snapDown(staysDown ? Math.max(this.settings.snapDistance, 2 * SKIN) : 2 * SKIN);
    if (!this.footing) return;
    if (slope === undefined) this.landingSpeed = Math.max(0, fallSpeed);
    this.vy = Math.max(this.vy, 0);
    this.drift = 0;
  }

  /** The move of a top-down game. It loses the velocity that went into each thing, less what that gave way by. */
  roam(): void {
    for (const hit of this.mover.slide([this.vx * TICK, this.vy * TICK])) {
      const { normalX, normalY } = hit;
      const yielded = this.push(hit, -normalX, -normalY);
      [this.vx, this.vy] = alongSurface(this.vx, this.vy, normalX, normalY);
      this.vx -= normalX * yielded;
      this.vy -= normalY * yielded;
      this.onWall = true;
      if (Math.abs(normalX) > 0.5) this.wallSide = -Math.sign(normalX);
    }
  }

  private moveSideways(distance: number, isOnFoot: boolean): void {
    const { mover } = this;
    let [left, rise, share] = [distance, 0, 1];
    let [hasFloor, hasCeiling] = [isOnFoot, false];
    for (let i = 0; i < MAX_SLIDES && Math.abs(left) > 1e-9; i++) {
      const before = mover.x;
      const hit = mover.advance(left * share, left * share * rise);
      if (!hit) return;
      const { normalX, normalY, part } = hit;
      left -= (mover.x - before) / share;
      // It keeps its sideways speed up a slope, and under a ceiling. Where the two close in, it has met a wall.
      if (!hasCeiling && this.isWalkable(normalY)) {
        hasFloor = true;
        rise = -normalX / normalY;
        share = this.shareAcross(rise);
      } else if (!hasFloor && normalY < CEILING && part.parent.isStatic) {
        hasCeiling = this.onCeiling = true;
        rise = -normalX / normalY;
        this.vy = Math.min(this.vy, 0);
      } else if (isOnFoot && part.parent.isStatic && this.stepUp(left * share)) return;
      else return this.stopAtWall(hit, Math.sign(left));
    }
  }

  /** The share of its speed that goes sideways on a slope: all of it, or with `constantSpeed` the slope's cosine. */
  private shareAcross(rise: number): number {
    return this.settings.constantSpeed ? 1 / Math.sqrt(1 + rise * rise) : 1;
  }

  private stopAtWall(hit: Surface, side: number): void {
    this.onWall = true;
    this.wallSide = side;
    this.vx += this.drift;
    this.drift = 0;
    this.vx = side * this.push(hit, side, 0);
  }

  private moveVertically(distance: number): void {
    let [x, y] = [0, distance];
    let lastNormalX = 0;
    for (let i = 0; i < MAX_SLIDES && Math.abs(y) > 1e-9; i++) {
      const hit = this.mover.advance(x, y);
      if (!hit) return;
      const { normalX, normalY, fraction } = hit;
      // Caught between two steep slopes, it has nowhere to slide.
      const isWedged = normalX * lastNormalX < 0;
      if (distance < 0 && (isWedged || this.isWalkable(normalY))) {
        this.footing = hit;
        return;
      }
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
    const { mover } = this;
    const hit = mover.cast(0, -distance);
    if (!hit || !this.isFooting(hit)) return;
    if (!hit.startedInside || hit.part.parent.type === 'dynamic') mover.shift(0, SKIN - distance * hit.fraction);
    mover.hits.push(hit);
    this.footing = hit;
  }

  /** Tries going up, across and down again. It stays put unless that ends on a low enough footing. */
  private stepUp(distance: number): boolean {
    const { stepHeight } = this.settings;
    if (stepHeight === 0) return false;
    const { mover } = this;
    const { x, y, foot } = mover;
    const hitsBefore = mover.hits.length;
    mover.advance(0, stepHeight + SKIN);
    mover.advance(distance, 0);
    const hit = Math.abs(mover.x - x) > 2 * SKIN ? mover.advance(0, y - mover.y) : undefined;
    if (hit && this.isFooting(hit) && hit.y - foot <= stepHeight + SKIN) {
      this.footing = hit;
      this.vy = 0;
      return true;
    }
    mover.shift(x - mover.x, y - mover.y);
    mover.hits.length = hitsBefore;
    return false;
  }

  /** Shoves a dynamic body in a direction, and gives the speed that the character may keep along it. */
  private push({ part: { parent: other } }: Surface, towardX: number, towardY: number): number {
    if (other.type !== 'dynamic') return 0;
    const wanted = Math.max(0, this.vx * towardX + this.vy * towardY);
    const [x, y] = this.mover.toWorld(towardX, towardY);
    const speed =
      other.motion.vx * x +
      other.motion.vy * y +
      ((other.motion.forceX * x + other.motion.forceY * y) * TICK) / other.mass;
    const gain = Math.min(Math.max(0, wanted - speed), (this.settings.pushForce * TICK) / other.mass);
    // The gain in speed is given as a force, so that a body which friction holds does not creep.
    other.motion.forceX += (gain * x * other.mass) / TICK;
    other.motion.forceY += (gain * y * other.mass) / TICK;
    this.simulation.disturb(other);
    return Math.min(wanted, Math.max(0, speed + gain));
  }

  private isWalkable(normalY: number): boolean {
    return normalY >= cos(this.settings.maxSlope) - 1e-6;
  }

  /** Whether it can stand where it hit. A round foot meets a step's corner at a slant, so the face there counts too. */
  private isFooting(hit: Surface): boolean {
    const { part, normalY } = hit;
    if (this.isWalkable(normalY)) return true;
    const [x, y] = this.mover.toWorld(hit.x, hit.y);
    const isOnFace = ({ x: faceX, y: faceY, index }: BodyPart['normals'][number]): boolean =>
      this.isWalkable(this.mover.upward(faceX, faceY)) &&
      Math.abs(faceX * (x - part.vertices[index].x) + faceY * (y - part.vertices[index].y)) < 1e-6;
    return normalY > 0 && part.radius === 0 && part.sides.some(isOnFace);
  }
}
