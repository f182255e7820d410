import { otherBody, type Body, type BodyPart } from './body.ts';
import { SLOP, type PartContact } from './contact.ts';
import { Point, pointAt } from './convex.ts';
import { Gap, measure } from './distance.ts';
import { updateManifold } from './narrow-phase.ts';

/** How much deeper a contact may get by being smoothed, in pixels. A real corner, such as a peak, would need more. */
const MAX_SMOOTHING = 1;

/** Two normals whose dot product is above the first are the same, and below the second they face each other. */
const SAME_DIRECTION = 0.99999;
const OPPOSED = -0.9;

const gap = new Gap();
const probe = pointAt([0, 0]);
const place = new Point();

/**
 * Marks the contacts that a body has with the seams between fixed shapes. A body sinks a little into a floor, so it
 * meets the side of the next tile, and would snag. Such a contact lies wholly within a neighbour that holds the body
 * more deeply and in another direction.
 */
export function markGhosts(body: Body, step: number): void {
  if (body.contacts.length < 2) return;
  const contacts = (body.contacts as PartContact[]).filter((contact) => isAgainstFixed(contact, body, step));
  if (contacts.length < 2) return;
  if (!body.isCharacter) for (const contact of contacts) smoothCorner(contact, body, contacts);
  for (const contact of contacts) {
    const { normal } = contact;
    // For a flat shape, the test is made just outside it: a face that is open to the air is never a seam.
    const clearance = contact.partA.radius + contact.partB.radius === 0 ? 2 * SLOP : 0;
    for (const holder of contacts) {
      if (holder === contact || holder.isGhost) continue;
      const flip = (contact.parentA === body) === (holder.parentA === body) ? 1 : -1;
      const agreement = flip * (normal.x * holder.normal.x + normal.y * holder.normal.y);
      const isOpposed = agreement < OPPOSED;
      if (agreement > SAME_DIRECTION || (holder.depth <= contact.depth && !isOpposed)) continue;
      if (!liesWithin(contact, body, fixedPartOf(holder, body), clearance)) continue;
      contact.isGhost = !isOpposed;
      // A thin body that has slipped into a seam is pinched from both sides. The way out is along the seam.
      for (const pinch of isOpposed ? [holder, contact] : []) {
        holdBySide(pinch, body, ({ x, y }) => Math.abs(x * normal.x + y * normal.y) < 0.7, Infinity);
      }
      break;
    }
  }
}

/** A corner that two fixed shapes share is no corner to the body, so it is held by a side of the shape instead. */
function smoothCorner(contact: PartContact, body: Body, neighbours: readonly PartContact[]): void {
  const fixed = fixedPartOf(contact, body);
  const side = contact.parentA === body ? 1 : -1;
  const agreement = ({ x, y }: Point): number => side * (x * contact.normal.x + y * contact.normal.y);
  if (fixed.sides.some((face) => agreement(face) > SAME_DIRECTION)) return;
  const isShared = neighbours.some(
    (other) => other !== contact && liesWithin(contact, body, fixedPartOf(other, body), 0),
  );
  if (isShared) holdBySide(contact, body, (face) => agreement(face) > 0, contact.depth + MAX_SMOOTHING);
}

/** Gives a contact the normal of the fixed shape's side that the body is least deep behind, if it is within `maxDepth`. */
function holdBySide(contact: PartContact, body: Body, admits: (face: Point) => boolean, maxDepth: number): void {
  const fixed = fixedPartOf(contact, body);
  const [own, side] = contact.parentA === body ? [contact.partA, 1] : [contact.partB, -1];
  gap.distance = -Infinity;
  for (const { x, y, index } of fixed.sides.filter(admits)) {
    const face = fixed.vertices[index];
    const distance =
      Math.min(...own.vertices.map((vertex) => x * (vertex.x - face.x) + y * (vertex.y - face.y))) -
      own.radius -
      fixed.radius;
    if (distance > gap.distance) Object.assign(gap, { distance, normalX: side * x, normalY: side * y, x: NaN });
  }
  if (-gap.distance < maxDepth) updateManifold(contact, gap);
}

function fixedPartOf(contact: PartContact, body: Body): BodyPart {
  return contact.parentA === body ? contact.partB : contact.partA;
}

function isAgainstFixed(contact: PartContact, body: Body, step: number): boolean {
  return contact.step === step && otherBody(contact, body).isStatic && !contact.isTrigger && !contact.isPassing;
}

/** Whether both ends of a contact's stretch, lifted off the fixed shape by `clearance`, are inside or on a neighbour. */
function liesWithin(contact: PartContact, body: Body, neighbour: BodyPart, clearance: number): boolean {
  const { normal, depth, halfLength } = contact;
  // The point must be on the fixed shape's surface, and it is stored on B's.
  const across = contact.parentB === body ? depth + clearance : -clearance;
  for (let side = -1; side <= 1; side += 2) {
    contact.pointAt(side * halfLength, place);
    place.x -= normal.x * across;
    place.y -= normal.y * across;
    if (measure(gap, probe.place(place, 0), neighbour).distance >= SLOP) return false;
  }
  return true;
}
