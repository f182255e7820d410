import { otherBody, type Body, type Part } from './body.ts';
import { SLOP, type Contact } from './contact.ts';
import { Point, pointAt } from './convex.ts';
import { Gap, measure } from './distance.ts';

const gap = new Gap();
const probe = pointAt([0, 0]);
const place = new Point();

/**
 * Marks the contacts that a body has with the seams between fixed shapes. A body sinks a little into a floor, so it
 * meets the side of the next tile, and would snag. Such a contact lies wholly within a neighbour that holds the body
 * more deeply and in another direction.
 */
export function markGhosts(body: Body, step: number): void {
  const contacts = body.contacts as Contact[];
  if (contacts.length < 2) return;
  for (const contact of contacts) {
    if (!isAgainstFixed(contact, body, step)) continue;
    for (const holder of contacts) {
      if (holder === contact || holder.depth <= contact.depth || holder.isGhost || !isAgainstFixed(holder, body, step))
        continue;
      const flip = (contact.parentA === body) === (holder.parentA === body) ? 1 : -1;
      if (flip * (contact.normal.x * holder.normal.x + contact.normal.y * holder.normal.y) > 0.99999) continue;
      contact.isGhost = liesWithin(contact, body, holder.parentA === body ? holder.partB : holder.partA);
      if (contact.isGhost) break;
    }
  }
}

function isAgainstFixed(contact: Contact, body: Body, step: number): boolean {
  return contact.step === step && otherBody(contact, body).isStatic && !contact.isTrigger && !contact.isPassing;
}

function liesWithin(contact: Contact, body: Body, neighbour: Part): boolean {
  const { normal, depth, halfLength } = contact;
  // The point must be on the fixed shape's surface, and it is stored on B's.
  const across = contact.parentB === body ? depth : 0;
  for (let side = -1; side <= 1; side += 2) {
    contact.pointAt(side * halfLength, place);
    place.x -= normal.x * across;
    place.y -= normal.y * across;
    if (measure(gap, probe.place(place, 0), neighbour).distance >= SLOP) return false;
  }
  return true;
}
