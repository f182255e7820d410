import type { Body, BodyPart } from './body.ts';
import type { PartContact } from './contact.ts';
import { removeFrom } from './spatial-grid.ts';

/** One side of a touch. Shapes of a compound that have a group of their own touch apart from the rest of it. */
export interface TouchSide {
  readonly body: Body;
  readonly group: string | undefined;
}

/** Two bodies that touch, through however many contacts. Events are about these. */
export class Touch {
  readonly a: TouchSide;
  readonly b: TouchSide;
  /** Then `a` is a trigger. */
  readonly isTrigger: boolean;
  contactCount = 0;
  /** Whether its beginning has been announced. */
  isReported = false;

  constructor(a: TouchSide, b: TouchSide, isTrigger: boolean) {
    this.a = a;
    this.b = b;
    this.isTrigger = isTrigger;
  }
}

const sideOf = ({ parent, piece }: BodyPart): TouchSide => ({ body: parent, group: piece.surface?.group });
const isSameSide = (a: TouchSide, b: TouchSide): boolean => a.body === b.body && a.group === b.group;

/** Counts the contacts through which bodies touch, and notes which pairs began or ceased to. */
export class Touches {
  /** Those whose count has changed since they were last taken. */
  readonly changed = new Set<Touch>();

  set(contact: PartContact, isTouching: boolean): void {
    contact.isSolid = isTouching && !contact.isTrigger;
    if (isTouching === (contact.touch !== undefined)) return;
    const touch = contact.touch ?? this.touchOf(contact);
    touch.contactCount += isTouching ? 1 : -1;
    contact.touch = isTouching ? touch : undefined;
    this.changed.add(touch);
  }

  /** The touches that have begun or ended since they were last taken, optionally those of one body alone. */
  takeChanges(body?: Body): Touch[] {
    const changes: Touch[] = [];
    for (const touch of this.changed) {
      if (body && touch.a.body !== body && touch.b.body !== body) continue;
      this.changed.delete(touch);
      const isTouching = touch.contactCount > 0;
      if (isTouching !== touch.isReported) changes.push(touch);
      touch.isReported = isTouching;
      if (isTouching) continue;
      forget(touch, touch.a.body);
      forget(touch, touch.b.body);
    }
    return changes;
  }

  /** The touch between two sides, which is made if there is none. */
  between(a: TouchSide, b: TouchSide, isTrigger: boolean): Touch {
    const ofA = (a.body.touches ??= []);
    const ofB = (b.body.touches ??= []);
    for (const one of ofA.length < ofB.length ? ofA : ofB) {
      // Each of two compounds may enter the other's trigger, and those are two touches.
      const [first, second] = isTrigger || one.a.body === a.body ? [a, b] : [b, a];
      if (one.isTrigger === isTrigger && isSameSide(one.a, first) && isSameSide(one.b, second)) return one;
    }
    const touch = new Touch(a, b, isTrigger);
    ofA.push(touch);
    ofB.push(touch);
    return touch;
  }

  private touchOf({ partA, partB, isTrigger }: PartContact): Touch {
    const isOneTrigger = partA.surface.isTrigger !== partB.surface.isTrigger;
    const isAFirst = isOneTrigger ? partA.surface.isTrigger : partA.parent.entity < partB.parent.entity;
    return this.between(sideOf(isAFirst ? partA : partB), sideOf(isAFirst ? partB : partA), isTrigger);
  }
}

function forget(touch: Touch, body: Body): void {
  const touches = body.touches as Touch[];
  removeFrom(touches, touch);
  if (touches.length === 0) body.touches = undefined;
}
