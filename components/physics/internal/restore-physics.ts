import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { Body, type BodyPart } from '../../../src/physics/body.ts';
import { Character } from '../../../src/physics/character.ts';
import { turnTo } from '../../../src/physics/contact.ts';
import { BARE, type BodyForm, type BodySettings } from '../../../src/physics/form.ts';
import { BodyJoint } from '../../../src/physics/joint.ts';
import type { Simulation } from '../../../src/physics/simulation.ts';
import { CollisionObject } from '../collision-object.ts';
import { Joint, LinkedJoints, placingOf, type LinkedJoint } from '../joint.ts';
import { CollisionGroups, MAX_GROUPS } from './collision-groups.ts';
import { LinkedBody, Physics, type PhysicsLink } from './physics-link.ts';
import { restoreCharacter } from './saved-character.ts';
import type { SavedContact, SavedJoint, SavedMotion, SavedPhysics } from './saved-physics.ts';

/** Builds a simulation that goes on exactly as the saved one would have. Nothing wakes, and no event is sent. */
export function restorePhysics(world: World, saved: SavedPhysics, hasMigrated: boolean): void {
  // Groups that have been declared since the save take the next bits.
  const { bits } = world.resource(CollisionGroups);
  const names = new Set([...saved.groups, ...bits.keys()]);
  bits.clear();
  for (const name of names) if (bits.size < MAX_GROUPS) bits.set(name, 1 << bits.size);

  const link = world.resource(Physics);
  link.reset();
  const { simulation, bodies } = link;
  const bodyOf = (entity: Entity): LinkedBody => bodies.get(entity) as LinkedBody;
  [simulation.gravityX, simulation.gravityY] = saved.gravity;
  simulation.nextPartId = saved.nextPart;
  restoreBodies(link, saved);
  restoreContacts(link, saved);
  restoreJoints(world, saved.joints, hasMigrated);
  for (const entity of saved.movable) link.movable.add(bodyOf(entity));
  for (const entity of saved.awake) simulation.islands.awake.add(bodyOf(entity));
  for (const entity of saved.moved) simulation.moved.add(bodyOf(entity));
  for (const entity of saved.coasting) simulation.coasting.add(bodyOf(entity));
  for (const entity of saved.stale) link.stale.add(entity);
  for (const entity of saved.jumped) link.jumped.add(entity);

  // A component may have come to require a body since the save, and a migration may have changed any.
  const { enabled } = world.ownColumns(CollisionObject);
  for (const row of world.query(CollisionObject).rows)
    if (enabled[row] && !bodies.has(world.entity(row))) link.stale.add(world.entity(row));
  if (hasMigrated) for (const entity of bodies.keys()) link.stale.add(entity);
}

function restoreBodies(link: PhysicsLink, saved: SavedPhysics): void {
  const { simulation, bodies } = link;
  const forms = new Map<BodySettings, BodyForm>();
  for (const { entity, settings, firstPart, pose, centre = pose, motion } of saved.bodies) {
    const body = new LinkedBody(entity);
    bodies.set(entity, body);
    // A setting that has been added since the save takes its default.
    body.form = forms.get(settings) ?? link.formOf({ ...BARE, ...settings });
    forms.set(settings, body.form);
    [body.position.seenX, body.position.seenY, body.position.seenRotation] = pose;
    [body.position.x, body.position.y, body.angle] = centre;
    simulation.insert(body, firstPart);
    if (motion) restoreMotion(body, motion);
  }
  const bodyOf = (entity: Entity | undefined): Body | undefined => bodies.get(entity as Entity);
  for (const { entity, character } of saved.bodies) {
    const body = bodies.get(entity) as LinkedBody;
    if (character) restoreCharacter((body.character = new Character(simulation, body)), body, character, bodyOf);
  }
}

function restoreMotion(body: Body, saved: SavedMotion): void {
  const { motion } = body;
  body.settle();
  motion.isSleeping = saved.isSleeping;
  [motion.vx, motion.vy, motion.spin] = saved.velocity;
  if (saved.load) [motion.forceX, motion.forceY, motion.torque] = saved.load;
  if (saved.from) [motion.settledX, motion.settledY, motion.settledAngle] = saved.from;
  if (saved.move) body.setMove(...saved.move);
  motion.gravityScale = saved.gravityScale;
  motion.linearDamping = saved.linearDamping;
  motion.angularDamping = saved.angularDamping;
  motion.restTime = saved.restTime;
}

function restoreContacts({ simulation, bodies }: PhysicsLink, { contacts, changes }: SavedPhysics): void {
  const { touches } = simulation;
  const parts = new Map<number, BodyPart>();
  for (const body of bodies.values()) for (const part of body.parts) parts.set(part.id, part);
  for (const saved of contacts)
    restoreContact(simulation, parts.get(saved.parts[0]) as BodyPart, parts.get(saved.parts[1]) as BodyPart, saved);
  // Every touch has been announced, but for those that are listed.
  for (const touch of touches.changed) touch.isReported = true;
  touches.changed.clear();
  for (const { entities, groups, isTrigger, isReported } of changes) {
    const [a, b] = entities.map((entity, i) => ({ body: bodies.get(entity) as Body, group: groups[i] }));
    touches.changed.add(Object.assign(touches.between(a, b, isTrigger), { isReported }));
  }
}

function restoreContact(simulation: Simulation, a: BodyPart, b: BodyPart, saved: SavedContact): void {
  const { stretch, report } = saved;
  const contact = simulation.broadPhase.contactOf(a, b);
  simulation.touches.set(contact, saved.isTouching);
  if (stretch) {
    turnTo(simulation.tables, contact.index, ...stretch.normal);
    [contact.alongA, contact.heightA, contact.alongB, contact.heightB] = stretch.arms;
    [contact.lowGap, contact.highGap] = stretch.gaps;
    [contact.lowForce, contact.highForce, contact.frictionForce, contact.rollingTorque] = stretch.forces;
    contact.halfLength = stretch.halfLength;
    contact.drift = stretch.drift;
    contact.isPassing = stretch.isPassing;
    contact.isRefused = stretch.isRefused;
  }
  if (!report) return;
  contact.impulse = report.impulse;
  contact.depth = report.depth;
  [contact.approachX, contact.approachY] = report.approach;
  contact.step = simulation.broadPhase.step;
  simulation.touching.push(contact.index);
}

function restoreJoints(world: World, joints: readonly SavedJoint[], hasMigrated: boolean): void {
  const { simulation, bodies } = world.resource(Physics);
  const { byEntity, ground } = Object.assign(world.resource(LinkedJoints), { ground: new Body(0 as Entity) });
  const solvers: BodyJoint[] = [];
  byEntity.clear();
  for (const { entity, settings, placing, change, held } of joints) {
    const values = world.alive(entity) && world.has(entity, Joint) ? world.get(entity, Joint) : undefined;
    const link: LinkedJoint = {
      settings,
      placing: placing ?? placingOf(values ?? { ...settings, a: undefined, b: undefined }),
      solver: undefined,
      change: !values ? 'removed' : hasMigrated && change === 'none' ? 'set' : change,
    };
    byEntity.set(entity, link);
    if (!held) continue;
    const b = held.b === undefined ? ground : bodies.get(held.b);
    const solver =
      (link.solver =
      solvers[held.order] =
        new BodyJoint(simulation.tables.joints, bodies.get(held.a) as Body, b as Body, settings));
    [solver.forceX, solver.forceY, solver.torque] = held.load;
    [solver.tieX, solver.tieY] = held.tie;
    solver.setForces('turn', held.turn);
    solver.setForces('travel', held.travel);
  }
  for (const solver of solvers) simulation.insertJoint(solver);
}
