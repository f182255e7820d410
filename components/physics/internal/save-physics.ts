import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Body } from '../../../src/physics/body.ts';
import type { PartContact } from '../../../src/physics/contact.ts';
import type { BodyJoint } from '../../../src/physics/joint.ts';
import { LinkedJoints } from '../joint.ts';
import { CollisionGroups } from './collision-groups.ts';
import { Physics, type LinkedBody } from './physics-link.ts';
import { saveCharacter } from './saved-character.ts';
import type { Place, SavedBody, SavedContact, SavedJoint, SavedPhysics } from './saved-physics.ts';

export function savePhysics(world: World): SavedPhysics {
  const { simulation, bodies, movable, stale, jumped } = world.resource(Physics);
  const { touching, touches, islands } = simulation;
  const entityOf = (body: Body | undefined): Entity | undefined =>
    body && bodies.get(body.entity) === body ? body.entity : undefined;
  const entities = (list: Iterable<Body>): Entity[] => Array.from(list, ({ entity }) => entity);
  const reported = new Set(touching.toOwners(simulation.tables.pairs).filter(({ isEnded }) => !isEnded));
  const contacts = new Set(reported);
  for (const body of movable) for (const one of body.contacts) if (one.hasStretch || one.touch) contacts.add(one);
  return {
    groups: [...world.resource(CollisionGroups).bits.keys()],
    gravity: [simulation.gravityX, simulation.gravityY],
    nextPart: simulation.nextPartId,
    bodies: Array.from(bodies.values(), (body) => saveBody(body, entityOf)),
    contacts: Array.from(contacts, (contact) => saveContact(contact, reported.has(contact))),
    changes: Array.from(touches.changed, ({ a, b, isTrigger, isReported }) => ({
      entities: [a.body.entity, b.body.entity],
      groups: [a.group, b.group],
      isTrigger,
      isReported,
    })),
    joints: saveJoints(world),
    movable: entities(movable),
    awake: entities(islands.awake),
    moved: entities(simulation.moved),
    coasting: entities(simulation.coasting),
    stale: [...stale],
    jumped: [...jumped],
  };
}

/** Leaves out what a load can take for granted. */
function unless(usual: Place, place: Place): Place | undefined {
  return place.every((value, i) => Object.is(value, usual[i])) ? undefined : place;
}

const NONE: Place = [0, 0, 0];

function saveBody(body: LinkedBody, entityOf: (body: Body | undefined) => Entity | undefined): SavedBody {
  const { entity, form, parts, position, angle, motion, character, isSleeping } = body;
  const pose: Place = [position.seenX, position.seenY, position.seenRotation];
  const centre: Place = [position.x, position.y, angle];
  const saved = { entity, settings: form.settings, firstPart: parts[0]?.id ?? 0, pose, centre: unless(pose, centre) };
  if (body.type === 'static') return saved;
  const { gravityScale, linearDamping, angularDamping, restTime } = motion;
  return {
    ...saved,
    motion: {
      velocity: [motion.vx, motion.vy, motion.spin],
      load: unless(NONE, [motion.forceX, motion.forceY, motion.torque]),
      from: unless(centre, [motion.settledX, motion.settledY, motion.settledAngle]),
      move: unless(NONE, [motion.moveX, motion.moveY, motion.turn]),
      gravityScale,
      linearDamping,
      angularDamping,
      restTime,
      isSleeping,
    },
    character: character && saveCharacter(character, body, entityOf),
  };
}

function saveContact(contact: PartContact, isReported: boolean): SavedContact {
  const { normalX, normalY, halfLength, drift, isPassing, isRefused, impulse, depth } = contact;
  return {
    parts: [contact.partA.id, contact.partB.id],
    isTouching: contact.touch !== undefined,
    stretch: contact.hasStretch
      ? {
          normal: [normalX, normalY],
          arms: [contact.alongA, contact.heightA, contact.alongB, contact.heightB],
          halfLength,
          gaps: [contact.lowGap, contact.highGap],
          drift,
          forces: [contact.lowForce, contact.highForce, contact.frictionForce, contact.rollingTorque],
          isPassing,
          isRefused,
        }
      : undefined,
    report: isReported ? { impulse, depth, approach: [contact.approachX, contact.approachY] } : undefined,
  };
}

function saveJoints(world: World): SavedJoint[] {
  const { byEntity, ground } = world.resource(LinkedJoints);
  const orders = new Map(Array.from(world.resource(Physics).simulation.joints, (solver, i) => [solver, i]));
  const heldBy = (solver: BodyJoint): SavedJoint['held'] => ({
    order: orders.get(solver) as number,
    a: solver.parentA.entity,
    b: solver.parentB === ground ? undefined : solver.parentB.entity,
    load: [solver.forceX, solver.forceY, solver.torque],
    tie: [solver.tieX, solver.tieY],
    turn: solver.forcesOf('turn'),
    travel: solver.forcesOf('travel'),
  });
  return Array.from(byEntity, ([entity, { settings, placing, change, solver }]) => ({
    entity,
    settings,
    placing,
    change,
    held: solver && orders.has(solver) ? heldBy(solver) : undefined,
  }));
}
