import { canMeet, type BodyPart } from './body.ts';
import { findContact } from './broad-phase.ts';
import type { PartContact } from './contact.ts';
import { Point, pointAt } from './convex.ts';
import { Gap, measure } from './distance.ts';
import { findOwnStretch, separate, shareSides } from './narrow-phase.ts';
import { isNear, type SpatialGrid } from './spatial-grid.ts';

/** How far off a surface its neighbours are looked for, in pixels. A step that is lower than this is a seam too. */
const LIFT = 0.25;
/** How much deeper a contact may get by being smoothed, in pixels. A real corner, such as a peak, would need more. */
const MAX_SMOOTHING = 1;
/** Two normals whose dot product is above this are the same. */
const SAME_DIRECTION = 0.99999;

const gap = new Gap();
const probe = pointAt([0, 0]);
const place = new Point();
const nearby: BodyPart[] = [];

/**
 * Corrects a contact that a body has with the seam between fixed shapes. A body sinks a little into a floor, so it meets
 * the side or the corner of the next tile, and would snag. That contact is given the tile's open face instead, or cleared.
 */
export function smoothSeam(contact: PartContact, own: BodyPart, grid: SpatialGrid): void {
  if (!isBuried(contact, own, grid)) return;
  const depth = -contact.gap;
  const [fixed, side] = own === contact.partA ? [contact.partB, 1] : [contact.partA, -1];
  const { position, vertices, radius } = own;
  const faces = fixed.sides.map(({ x, y, index }) => {
    const corner = fixed.vertices[index];
    const heightOf = (point: Point): number => x * (point.x - corner.x) + y * (point.y - corner.y) - fixed.radius;
    return { x, y, distance: Math.min(...vertices.map(heightOf)) - radius, isInFront: heightOf(position) > 0 };
  });
  for (const { x, y, distance, isInFront } of faces.sort((a, b) => b.distance - a.distance)) {
    if (!isInFront && -distance > Math.max(depth, 0) + MAX_SMOOTHING) continue;
    if (holdByFace(contact, own, { x, y, distance }, side) && !isBuried(contact, own, grid)) return;
  }
  // A body that is deep inside a mass of tiles must still be pushed somewhere.
  if (depth <= MAX_SMOOTHING) return contact.clear();
  if (!findOwnStretch(contact, separate(contact.partA.outline, contact.partB.outline))) contact.clear();
}

/** Gives a contact the normal of one of the fixed shape's faces, and returns whether the body is over that face. */
function holdByFace(
  contact: PartContact,
  own: BodyPart,
  { x, y, distance }: { x: number; y: number; distance: number },
  side: number,
): boolean {
  gap.distance = distance;
  gap.normalX = side * x;
  gap.normalY = side * y;
  if (own.vertices.length > 1)
    return shareSides(own.parent.tables, contact.index, contact.partA.outline, contact.partB.outline, gap);
  const fixed = side === 1 ? contact.partB : contact.partA;
  const { position } = own;
  const alongs = fixed.vertices.map((corner) => x * (corner.y - position.y) - y * (corner.x - position.x));
  if (Math.min(...alongs) > 0 || Math.max(...alongs) < 0 || distance > 0) return false;
  const toSurfaceOfB = own.radius + (side === 1 ? distance : 0);
  gap.x = position.x - x * toSurfaceOfB;
  gap.y = position.y - y * toSurfaceOfB;
  contact.setPoint(gap);
  return true;
}

/**
 * Whether a contact is with something that the fixed shapes, taken together, do not have. A point p with the normal n is
 * on their outline only if no other shape is nearer to p + LIFT n than p is. A face is buried if the whole stretch is.
 */
function isBuried(contact: PartContact, own: BodyPart, grid: SpatialGrid): boolean {
  const { normalX, normalY, halfLength, lowGap, highGap } = contact;
  const side = own === contact.partA ? 1 : -1;
  const { normals, vertices } = (side === 1 ? contact.partB : contact.partA).outline;
  let isFace = false;
  for (let i = 0; i < vertices.length && i < normals.length; i++)
    isFace ||= side * (normals[i].x * normalX + normals[i].y * normalY) > SAME_DIRECTION;
  if (!isFace || halfLength === 0) return isCovered(contact, own, lowGap < highGap ? -1 : 1, grid);
  return isCovered(contact, own, 0, grid) && isCovered(contact, own, -1, grid) && isCovered(contact, own, 1, grid);
}

/** Whether another fixed shape covers the low end of a stretch, its middle or its high end, for -1, 0 or 1. */
function isCovered(contact: PartContact, own: BodyPart, end: number, grid: SpatialGrid): boolean {
  const { normalX, normalY } = contact;
  const isA = own === contact.partA;
  const fixed = isA ? contact.partB : contact.partA;
  const { origin } = fixed.outline;
  const along = (isA ? contact.alongB : contact.alongA) + end * contact.halfLength;
  const height = isA ? contact.heightB + LIFT : contact.heightA - LIFT;
  place.x = origin.x + normalX * height - normalY * along;
  place.y = origin.y + normalY * height + normalX * along;
  const reach = LIFT * (1 - 1e-7);
  const count = grid.search(probe.place(place, 0), reach, nearby);
  for (let i = 0; i < count; i++) {
    const other = nearby[i];
    if (other === fixed || !other.parent.isStatic || !isNear(other, probe, reach) || !canHold(other, own)) continue;
    if (measure(gap, probe, other).distance < reach) return true;
  }
  return false;
}

/** Whether a fixed part would stop another near `place`. A one-way part holds only what is above it. */
function canHold(fixed: BodyPart, own: BodyPart): boolean {
  const { parent, surface } = fixed;
  if (surface.isTrigger || parent.isCharacter || !canMeet(fixed, own)) return false;
  if (!parent.oneWay && !parent.form.settings.filter && !own.parent.form.settings.filter) return true;
  const contact = findContact(fixed, own);
  if (contact?.hasStretch && (contact.isRefused || (contact.isPassing && contact.gap < -LIFT))) return false;
  const { cosine, sine } = fixed.outline;
  const height = (own.position.y - place.y) * cosine - (own.position.x - place.x) * sine;
  return !parent.oneWay || height > own.innerRadius - MAX_SMOOTHING;
}
