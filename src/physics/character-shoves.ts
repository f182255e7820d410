import { shortestTurn, type Vec2 } from '../math/geometry.ts';
import { hypot } from '../math/trigonometry.ts';
import { canMeet, facesUp, type Body, type BodyPart } from './body.ts';
import { alongSurface, MAX_SLIDES, SKIN } from './character-mover.ts';
import type { CharacterMover, Obstacle, Surface } from './character-mover.ts';
import { Impact, sweep } from './distance.ts';
import { partsNear } from './queries.ts';
import type { Simulation } from './simulation.ts';

/** A character that cannot get out of something this many pixels deep is crushed. */
const CRUSH_DEPTH = 0.1;
/** Two surfaces squeeze a character out if the sine of the angle between them is at least this. Others crush it. */
const LEAST_SQUEEZE = 0.25;

/** Dynamic bodies and other characters never stop a shove: they are pushed out in their turn. */
const isFixed = (other: Body): boolean => other.isStatic && !other.isCharacter;

/** For each character, the parts of the kinematic bodies that have swept near it in this tick. */
export function findSweepers(simulation: Simulation, bodies: Iterable<Body>): Map<Body, BodyPart[]> {
  const sweepers = new Map<Body, BodyPart[]>();
  for (const body of bodies) {
    if (body.type !== 'kinematic' || body.isCharacter) continue;
    const [moveX, moveY] = [body.position.x - body.settled.x, body.position.y - body.settled.y];
    const swing = Math.min(2, Math.abs(shortestTurn(body.angle - body.settledAngle))) * body.form.reach;
    if (moveX === 0 && moveY === 0 && swing === 0) continue;
    for (const part of body.parts) {
      const area = {
        left: part.left - Math.max(0, moveX),
        bottom: part.bottom - Math.max(0, moveY),
        right: part.right - Math.min(0, moveX),
        top: part.top - Math.min(0, moveY),
      };
      for (const near of partsNear(simulation.grid, area, swing)) {
        const { parent } = near;
        if (!parent.isCharacter || !canMeet(near, part)) continue;
        const parts = sweepers.get(parent) ?? [];
        if (!parts.includes(part)) sweepers.set(parent, [...parts, part]);
      }
    }
  }
  for (const parts of sweepers.values()) parts.sort((a, b) => a.id - b.id);
  return sweepers;
}

/**
 * Puts a character back in front of each part that has moved so far into it that the overlap no longer tells which side
 * it was on. Seen from the part, the character came from its `start` plus the part's move, and that path is cast.
 * Returns the faces that crush it.
 */
export function yieldToSweepers(mover: CharacterMover, sweepers: readonly BodyPart[], start: Vec2): Surface[] {
  const impact = new Impact();
  const stuck: Surface[] = [];
  for (const part of sweepers) {
    const other = part.parent;
    if (mover.presses.some(({ body }) => body === other)) continue;
    const [moveX, moveY] = mover.moveOf(other, ...start);
    const [pathX, pathY] = [mover.x - start[0] - moveX, mover.y - start[1] - moveY];
    const path = mover.toWorld(pathX, pathY);
    const [endX, endY] = [mover.x, mover.y];
    let face: Surface | undefined;
    mover.shift(-pathX, -pathY);
    for (const own of mover.body.parts) {
      if (!mover.isBlockedBy(own, part) || !sweep(impact, own, part, ...path)) continue;
      const { normalX, normalY, fraction, startedInside } = impact;
      const deep = -(own.innerRadius + part.innerRadius) / 2;
      // The path leaves out the part's turn, so it may start a little way inside.
      if (other.oneWay ? startedInside || !facesUp(other, normalX, normalY) : impact.distance < deep) continue;
      impact.distance += (1 - fraction) * (path[0] * normalX + path[1] * normalY);
      if (impact.distance < (face?.distance ?? deep)) face = mover.surfaceOf(part, impact);
    }
    mover.shift(endX - mover.x, endY - mover.y);
    if (!face || !shove(mover, face, (body) => body !== other && isFixed(body)) || other.oneWay) continue;
    const escaped = (mover.x - endX) * face.normalX + (mover.y - endY) * face.normalY;
    if (face.distance + escaped > -CRUSH_DEPTH) continue;
    // Pinned against something else, it is crushed, even if the part has gone right through it.
    stuck.push(face);
    mover.presses = [...mover.presses, { body: other, normal: mover.toWorld(face.normalX, face.normalY) }];
  }
  return stuck;
}

/**
 * Gets a character out of whatever has moved into it, and out of any dynamic body that bears its weight, without
 * pushing it into anything else. Returns what it is still inside if it is crushed.
 */
export function leaveOverlaps(mover: CharacterMover): Surface[] {
  const overlaps = (): Surface[] =>
    mover
      .overlaps((other) => other.isStatic || mover.body.motion.standing !== undefined)
      .filter((overlap) => pushesOut(mover, overlap));
  let blocker: Obstacle | undefined;
  for (let i = 0; i < MAX_SLIDES && !blocker; i++) {
    // The deepest first: a shallower one may be only the seam with the next tile.
    const inside = overlaps();
    const deepest = inside.find(({ part }) => isFixed(part.parent)) ?? inside[0];
    if (!deepest) return [];
    blocker = shove(mover, deepest);
    if (blocker?.startedInside && deepest.part.parent.type === 'static' && digOut(mover, overlaps)) return [];
  }
  if (!blocker) return [];
  return overlaps().filter(({ part: { parent }, distance }) => !parent.oneWay && distance < -CRUSH_DEPTH);
}

/** A dynamic body pushes only from below, and a one-way platform lifts only what it has just risen into. */
function pushesOut(mover: CharacterMover, { part: { parent }, normalX, normalY, distance }: Surface): boolean {
  if (!parent.isStatic) return normalY > 0.5 && (!parent.oneWay || -distance < mover.body.motion.innerRadius);
  if (!parent.oneWay) return true;
  const rise = mover.upward(parent.position.x - parent.settled.x, parent.position.y - parent.settled.y);
  return facesUp(parent, ...mover.toWorld(normalX, normalY)) && -distance <= rise + SKIN;
}

/**
 * Moves a character out of a surface. Along a direction t other than the normal, that takes depth / (t · n). Returns
 * what it is pinned against, if it could not go all the way.
 */
function shove(mover: CharacterMover, surface: Surface, stops = isFixed): Obstacle | undefined {
  const { normalX, normalY } = surface;
  let [left, x, y] = [SKIN - surface.distance, normalX, normalY];
  let blocker: Obstacle | undefined;
  mover.hits.push(surface);
  for (let i = 0; i < MAX_SLIDES; i++) {
    const length = i === 0 ? left : left / (x * normalX + y * normalY);
    const [startX, startY] = [mover.x, mover.y];
    blocker = mover.advance(x * length, y * length, stops);
    if (!blocker) break;
    left -= (mover.x - startX) * normalX + (mover.y - startY) * normalY;
    [x, y] = alongSurface(normalX, normalY, blocker.normalX, blocker.normalY);
    const squeeze = hypot(x, y);
    if (squeeze < LEAST_SQUEEZE) break;
    [x, y] = [x / squeeze, y / squeeze];
  }
  return blocker;
}

/**
 * A character that was put inside a floor of tiles is pinned between two of them, and its way out leads through one. It
 * may go any way but down, and stays where it was unless that frees it.
 */
function digOut(mover: CharacterMover, overlaps: () => Surface[]): boolean {
  const [startX, startY] = [mover.x, mover.y];
  for (let i = 0; i <= MAX_SLIDES; i++) {
    const [deepest] = overlaps();
    if (!deepest) return true;
    const { normalX, normalY, distance, part } = deepest;
    if (normalY < -0.5 || part.parent.type !== 'static') break;
    mover.shift(normalX * (SKIN - distance), normalY * (SKIN - distance));
  }
  mover.shift(startX - mover.x, startY - mover.y);
  return false;
}
