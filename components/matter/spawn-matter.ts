import Matter from 'matter-js';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Part } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, refuse } from '../../src/errors.ts';
import { reshape } from '../../src/matter/outlines.ts';
import { createTwin } from '../../src/matter/twin.ts';
import { fromMatter } from '../../src/matter/units.ts';
import { massDistribution } from '../../src/physics/mass.ts';
import { polygon } from '../../src/physics/shapes.ts';
import { CollisionObject } from '../physics/collision-object.ts';
import { Joint } from '../physics/joint.ts';
import { Transform } from '../transform/transform.ts';
import { jointOf, nameOf, objectOf } from './internal/describe.ts';
import { MatterWorld, type MatterLink } from './internal/matter-link.ts';
import { MatterFilter, matterFilter } from './matter-filter.ts';

type MatterThing = Matter.Body | Matter.Composite | Matter.Constraint;

/** What `spawnMatter` takes: what `Composite.add` does, or the outline of a body, as `Svg.pathToVertices` gives it. */
export type MatterScene = MatterThing | readonly MatterThing[] | readonly Matter.Vector[];

/** Without the plugin, the entity that each body last became, for constraints that come later. */
const Converted = defineLocal('ConvertedMatter', () => new WeakMap<Matter.Body, Entity>());

/**
 * Spawns a matter-js scene, and gives one entity for each body, in the order of `Composite.allBodies`. matter-js's point
 * (x, y) is the world's (x, -y). With `matterPlugin`, the objects themselves go into the game's engine. Without it, they
 * are turned into components for the default solver.
 */
export function spawnMatter(world: World, scene: MatterScene): Entity[] {
  checkWorld('spawnMatter', world);
  const things = thingsOf(scene);
  // Not `Composite.add`, which would make this their parent.
  const whole = Matter.Composite.create({
    bodies: things.filter((thing): thing is Matter.Body => thing.type === 'body'),
    constraints: things.filter((thing): thing is Matter.Constraint => thing.type === 'constraint'),
    composites: things.filter((thing): thing is Matter.Composite => thing.type === 'composite'),
  });
  const bodies = Matter.Composite.allBodies(whole);
  const link = world.resource(MatterWorld);
  if (link.isOn) link.sync();
  const seen = new Set<Matter.Body>();
  for (const real of bodies) {
    if (real.parent !== real) refuseBody(real, 'is a part of a compound body. Spawn its parent');
    if (seen.has(real)) refuseBody(real, 'is in the scene twice');
    if (link.isOn && link.twinsByReal.has(real)) refuseBody(real, 'has an entity already');
    seen.add(real);
  }
  return link.isOn
    ? adopt(world, link, things, bodies)
    : convert(world, bodies, Matter.Composite.allConstraints(whole));
}

function refuseBody(real: Matter.Body | Matter.Constraint, problem: string): never {
  throw new GloamError('invalid-argument', `spawnMatter cannot take ${nameOf(real)}, which ${problem}.`);
}

function thingsOf(scene: MatterScene): MatterThing[] {
  const items = [scene].flat() as (MatterThing & Matter.Vector)[];
  if (items.length > 0 && items.every((item) => typeof item?.x === 'number')) return [bodyOfOutline(items)];
  const fields = { body: 'vertices', composite: 'bodies', constraint: 'length' } as Record<string, string>;
  for (const item of items) {
    if (item?.type === 'mouseConstraint')
      throw new GloamError('unsupported', 'spawnMatter cannot take a MouseConstraint. Use a Joint of type "mouse".');
    if (!Object.hasOwn(fields, item?.type) || !(fields[item.type] in item))
      refuse('What spawnMatter takes', 'a body, a composite or a constraint of matter-js, or a list of those', item);
  }
  return items;
}

/** Unlike `Bodies.fromVertices`, it stays where it is, and needs no other library to keep its hollows. */
function bodyOfOutline(points: readonly Matter.Vector[]): Matter.Body {
  const { pieces } = polygon(points.map(fromMatter));
  const { centre } = massDistribution(pieces);
  const real = Matter.Body.create({});
  reshape(real, pieces, centre);
  Matter.Body.setPosition(real, { x: centre[0], y: -centre[1] });
  return real;
}

function placeOf(real: Matter.Body): Part {
  const [x, y] = fromMatter(real.position);
  return Transform({ x, y, rotation: 0 - real.angle });
}

function adopt(world: World, link: MatterLink, things: MatterThing[], bodies: Matter.Body[]): Entity[] {
  const { allBodies, allComposites, allConstraints } = Matter.Composite;
  const root = link.engine.world;
  // Making the parts checks their values, so nothing is spawned unless all can be.
  const parts = bodies.map((real) => [placeOf(real), CollisionObject(objectOf(real))]);
  const present = new Set<MatterThing>([root, ...allBodies(root), ...allComposites(root), ...allConstraints(root)]);
  Matter.Composite.add(
    root,
    things.filter((thing) => !present.has(thing)),
  );
  // Hooks wait for the batch, so that none sees an entity before it has its real body.
  return world.batch(() => {
    const entities = bodies.map((real, i) => {
      const twin = link.add(createTwin(world.spawn(...parts[i]), real, true));
      twin.isIn = true;
      return twin.entity;
    });
    for (const entity of entities) link.syncOne(entity);
    return entities;
  });
}

function convert(world: World, bodies: Matter.Body[], constraints: Matter.Constraint[]): Entity[] {
  const converted = world.resource(Converted);
  const parts = bodies.map((real) => {
    if (real.timeScale !== 1) refuseBody(real, 'has a timeScale. Only a game with matterPlugin can run that');
    const { category = 1, mask = -1, group = 0 } = real.collisionFilter;
    const isPlain = category === 1 && (mask | 0) === -1 && group === 0;
    const object = CollisionObject({ ...objectOf(real), filter: isPlain ? undefined : matterFilter });
    return [placeOf(real), object, ...(isPlain ? [] : [MatterFilter({ category, mask: mask | 0, group })])];
  });
  const inScene = new Set(bodies);
  const hasEntity = (real: Matter.Body): boolean => {
    const entity = converted.get(real);
    return inScene.has(real) || (entity !== undefined && world.alive(entity) && world.has(entity, CollisionObject));
  };
  // As in matter-js, a constraint does nothing unless it has two different ends.
  const acting = constraints.filter(({ bodyA, bodyB }) => (bodyA ?? null) !== (bodyB ?? null));
  const joints = acting.map((constraint) => {
    const ends = [constraint.bodyA, constraint.bodyB].filter((real) => real !== null && real !== undefined);
    if (!ends.every(hasEntity)) refuseBody(constraint, 'is tied to a body that has not been spawned');
    return { ends, part: Joint(jointOf(constraint)) };
  });
  const entities = parts.map((list) => world.spawn(...list));
  bodies.forEach((real, i) => converted.set(real, entities[i]));
  for (const { ends, part } of joints) {
    const [a, b] = ends.map((real) => converted.get(real));
    world.spawn(part, Joint({ a, b }));
  }
  return entities;
}
