import type { Entity } from '../../../src/ecs/entity.ts';
import { Body, BodyPart } from '../../../src/physics/body.ts';
import { Character } from '../../../src/physics/character.ts';
import { ContactTracker } from '../../../src/physics/contact-tracker.ts';
import { PartContact, Touch } from '../../../src/physics/contact.ts';
import { Point } from '../../../src/physics/convex.ts';
import { Islands } from '../../../src/physics/islands.ts';
import { JointSolver, type JointSettings } from '../../../src/physics/joint-solver.ts';
import { Simulation } from '../../../src/physics/simulation.ts';
import { SpatialGrid } from '../../../src/physics/spatial-grid.ts';
import type { Blanks } from '../../../src/snapshot/graph.ts';
import { section } from '../../../src/snapshot/section.ts';
import { CollisionObject } from '../collision-object.ts';
import { Joint, LinkedJoints, type LinkedJoint } from '../joint.ts';
import { CollisionGroups, MAX_GROUPS } from './collision-groups.ts';
import { LinkedBody, Physics, type PhysicsLink } from './physics-link.ts';

/**
 * The solver's objects are stored field by field, since the order of every list in them can change the last bit of a
 * result. So their fields' names and meanings are part of the snapshot format, as are the keys here, some of which are
 * older names of their classes.
 */
export function physicsBlanks(): Blanks {
  const body = new Body(0 as Entity);
  const makePart = (): BodyPart => new BodyPart(0, body, { points: [[0, 0]], radius: 0 });
  const [part, simulation] = [makePart(), new Simulation()];
  return {
    Body: () => new Body(0 as Entity),
    Character: () => new Character(simulation, body),
    Contact: () => new PartContact(part, part),
    ContactTracker: () => new ContactTracker(simulation.grid),
    Islands: () => new Islands(),
    JointSolver: () => new JointSolver(body, body, {} as JointSettings),
    LinkedBody: () => new LinkedBody(0 as Entity),
    Part: makePart,
    Point: () => new Point(),
    Simulation: () => new Simulation(),
    SpatialGrid: () => new SpatialGrid(),
    Touch: () => new Touch(body, body, false),
  };
}

interface SavedSolver {
  readonly link: Pick<PhysicsLink, 'simulation' | 'bodies' | 'movable' | 'stale' | 'jumped'>;
  readonly joints: ReadonlyMap<Entity, LinkedJoint>;
  readonly ground?: Body;
  readonly groups: ReadonlyMap<string, number>;
}

export const solver = section({
  after: ['motion'],
  save(world): SavedSolver {
    const { simulation, bodies, movable, stale, jumped } = world.resource(Physics);
    const { byEntity, ground } = world.resource(LinkedJoints);
    const link = { simulation, bodies, movable, stale, jumped };
    return { link, joints: new Map(byEntity), ground, groups: world.resource(CollisionGroups).bits };
  },
  restore(world, saved, hasMigrated) {
    const { link, joints, ground, groups } = saved ?? emptySolver();
    Object.assign(world.resource(Physics), link);
    const { byEntity } = Object.assign(world.resource(LinkedJoints), ground && { ground });
    byEntity.clear();
    for (const [entity, joint] of joints) byEntity.set(entity, joint);
    // Bodies hold the saved bits. Groups declared since then take the next ones.
    const { bits } = world.resource(CollisionGroups);
    const names = new Set([...groups.keys(), ...bits.keys()]);
    bits.clear();
    for (const name of names) if (bits.size < MAX_GROUPS) bits.set(name, 1 << bits.size);
    // A component may have come to require a body since the save.
    const { enabled } = world.ownColumns(CollisionObject);
    for (const row of world.query(CollisionObject).rows)
      if (enabled[row] && !link.bodies.has(world.entity(row))) link.stale.add(world.entity(row));
    if (!hasMigrated) return;
    for (const entity of link.bodies.keys()) link.stale.add(entity);
    for (const [entity, joint] of joints)
      joint.isStale ||= !world.has(entity, Joint) || !isMadeFrom(joint.settings, world.get(entity, Joint));
  },
});

/** For a save from a program that had not loaded physics. Any collision objects in it then get their bodies. */
function emptySolver(): SavedSolver {
  const link = { simulation: new Simulation(), bodies: new Map(), movable: new Set<LinkedBody>() };
  return { link: { ...link, stale: new Set(), jumped: new Set() }, joints: new Map(), groups: new Map() };
}

function isMadeFrom(settings: JointSettings, values: object): boolean {
  return Object.entries(values).every(
    ([key, value]) => value === undefined || String(value) === String(Reflect.get(settings, key)),
  );
}
