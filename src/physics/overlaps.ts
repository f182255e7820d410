import { TICK } from '../ecs/time.ts';
import type { Body, BodyPart } from './body.ts';
import { KEEP_MARGIN, type PartContact } from './contact.ts';
import { Impact, sweep } from './distance.ts';
import { closingAt } from './forecast.ts';
import { findOverlap, findOwnStretch } from './narrow-phase.ts';
import { checkOneWay } from './one-way.ts';
import { smoothSeam } from './seams.ts';
import type { Simulation } from './simulation.ts';
import { isNear } from './spatial-grid.ts';

const impact = new Impact();

/**
 * Finds what a body touches at the end of a step, through the contacts that the stepper has not seen to: those of
 * triggers, and those between bodies that contacts cannot move.
 */
export function findOverlaps(simulation: Simulation, { pairList }: Body): void {
  const { broadPhase, touches, tables } = simulation;
  const { pairLists } = tables;
  for (let i = pairLists.startOf(pairList); i < pairLists.endOf(pairList); i++) {
    const contact = tables.contactAt(pairLists.items[i]);
    if (contact.step === broadPhase.step || contact.isDynamic) continue;
    contact.step = broadPhase.step;
    touches.set(contact, isTouching(contact, simulation) || hasCrossed(contact, simulation));
    if (contact.isSolid) describe(contact, simulation);
  }
}

function isTouching(contact: PartContact, { grid, tables }: Simulation): boolean {
  const { partA, partB, parentA: a, parentB: b, isTrigger, hasStretch } = contact;
  // A known contact lasts across a small gap. So does a character's, since it stops just short of what it touches.
  const margin = !isTrigger && (hasStretch || contact.hasCharacter) ? KEEP_MARGIN : 0;
  const overlap = isNear(partA, partB, margin) ? findOverlap(partA, partB, margin) : undefined;
  if (isTrigger) return overlap !== undefined;
  if (!overlap || !findOwnStretch(contact, overlap)) {
    contact.clear();
    return false;
  }
  checkOneWay(contact, !hasStretch, Math.max(0, closingAt(tables, contact.index, 0)));
  const isMover = (body: Body): boolean => !body.isStatic || body.isCharacter;
  if (isMover(a) !== isMover(b) && !contact.isPassing) smoothSeam(contact, isMover(a) ? partA : partB, grid);
  return contact.hasStretch && !contact.isPassing;
}

/** Whether a bullet has gone right through something in this step. The two then touch for this step alone. */
function hasCrossed(contact: PartContact, simulation: Simulation): boolean {
  const { partA, partB, parentA: a, parentB: b } = contact;
  if (!(a.isBullet || b.isBullet) || contact.hasStretch) return false;
  const moveX = a.motion.moveX - b.motion.moveX;
  const moveY = a.motion.moveY - b.motion.moveY;
  if (moveX === 0 && moveY === 0) return false;
  const rewind = (ahead: number) => (part: BodyPart) => part.placeAhead(ahead);
  [partA, partB].forEach(rewind(-1));
  const wasIn = contact.touch !== undefined && findOverlap(partA, partB, KEEP_MARGIN) !== undefined;
  let isHit = !wasIn && sweep(impact, partA, partB, moveX, moveY) && impact.fraction < 1;
  if (isHit && !contact.isTrigger) {
    contact.setPoint(impact);
    checkOneWay(contact, true, 0);
    isHit = !contact.isPassing;
    // The point is where they met, which A has since left.
    contact.alongA += contact.normalY * moveX - contact.normalX * moveY;
    contact.heightA -= contact.normalX * moveX + contact.normalY * moveY;
    if (!isHit) contact.clear();
  }
  for (const part of [partA, partB]) part.fit();
  // Even if both stop now, the next step must end the touch.
  if (isHit) for (const body of [a, b]) if (body.isStatic && body.type !== 'static') simulation.moved.add(body);
  return isHit;
}

function describe(contact: PartContact, { touching }: Simulation): void {
  const { motion: a } = contact.parentA;
  const { motion: b } = contact.parentB;
  contact.impulse = 0;
  contact.depth = -contact.gap;
  contact.approachX = (a.moveX - b.moveX) / TICK;
  contact.approachY = (a.moveY - b.moveY) / TICK;
  touching.push(contact.index);
}
