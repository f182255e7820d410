import { facesUp } from './body.ts';
import { KEEP_MARGIN, SLOP, type PartContact } from './contact.ts';

/** How deep a body may be in a one-way platform when it is first found there, and still be standing on it. */
const LANDING_TOLERANCE = 1;

/**
 * Decides whether a contact is passing through a one-way platform. A body is held only if it comes from above. Once it is
 * passing, it passes until it is clear. `closed` is how much of its depth its last move explains.
 */
export function checkOneWay(contact: PartContact, isNew: boolean, closed: number): void {
  const { parentA: a, parentB: b, normalX, normalY } = contact;
  if (!contact.hasOneWay) return void (contact.isPassing = false);
  if (b.oneWay ? !facesUp(b, normalX, normalY) : !facesUp(a, -normalX, -normalY))
    return void (contact.isPassing = true);
  if (!isNew && !contact.isPassing) return;
  const tolerance = contact.hasCharacter ? SLOP : isNew ? LANDING_TOLERANCE : KEEP_MARGIN;
  const rise = (a.motion.moveX - b.motion.moveX) * normalX + (a.motion.moveY - b.motion.moveY) * normalY;
  contact.isPassing = -contact.gap > closed + tolerance || (rise > SLOP && contact.gap < KEEP_MARGIN);
}
