import { ContactPoint, type Contact, type ContactSide } from '../../components/physics-events.ts';
import { Physics, type LinkedBody } from '../../components/physics-link.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { TICK } from '../../src/ecs/time.ts';
import type { Body } from '../../src/physics/body.ts';

/** Numbers kept for each contact: its point, normal, relative velocity, impulse and depth, and then each side's. */
const SHARED = 8;
const PER_SIDE = 3;
const SIZE = SHARED + 2 * PER_SIDE;

/** Sends the last step's contacts. A pile has thousands, so they are kept as numbers until someone asks for them. */
export const contactPoints = defineSystem({
  name: 'contact-points',
  phase: 'fixed',
  run(world) {
    const { tracker, stepCount } = world.resource(Physics).simulation;
    const contacts = tracker.contacts.filter(({ isSolid, isEnded, step }) => isSolid && !isEnded && step === stepCount);
    if (contacts.length === 0) return;
    const numbers = new Float64Array(contacts.length * SIZE);
    const groups: string[] = [];
    let at = 0;
    const recordSide = (body: Body): void => {
      const { seen } = body as LinkedBody;
      numbers[at++] = seen.x;
      numbers[at++] = seen.y;
      numbers[at++] = body.isStatic ? 0 : body.mass;
      groups.push(body.group);
    };
    for (const { middle, normalImpulse, normal, approachX, approachY, depth, parentA, parentB } of contacts) {
      numbers[at++] = middle.x;
      numbers[at++] = middle.y;
      numbers[at++] = normal.x;
      numbers[at++] = normal.y;
      numbers[at++] = approachX / TICK;
      numbers[at++] = approachY / TICK;
      numbers[at++] = 0 - normalImpulse / TICK;
      numbers[at++] = Math.max(0, depth);
      recordSide(parentA);
      recordSide(parentB);
    }

    world.events.emitLazily(ContactPoint, () =>
      contacts.map(({ parentA, parentB }, index): Contact => {
        const [x, y, normalX, normalY, vx, vy, impulse, penetration] = numbers.subarray(index * SIZE);
        const sideOf = ({ entity }: Body, side: 0 | 1): ContactSide => {
          const [sideX, sideY, mass] = numbers.subarray(index * SIZE + SHARED + side * PER_SIDE);
          const sign = side === 0 ? 1 : -1;
          return {
            entity,
            group: groups[index * 2 + side],
            position: [sideX, sideY],
            mass,
            normal: [sign * normalX + 0, sign * normalY + 0],
            relativeVelocity: [sign * vx + 0, sign * vy + 0],
          };
        };
        return { position: [x, y], impulse, penetration, a: sideOf(parentA, 0), b: sideOf(parentB, 1) };
      }),
    );
  },
});
