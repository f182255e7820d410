import Matter from 'matter-js';
import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { copyGraph, type Thing } from '../../../src/matter/copy.ts';
import type { Twin } from '../../../src/matter/twin.ts';
import { refuseFile } from '../../../src/snapshot/file.ts';
import { section } from '../../../src/snapshot/section.ts';
import { CollisionObject } from '../../physics/collision-object.ts';
import { Joint } from '../../physics/joint.ts';
import { includeDisabled } from '../../../src/ecs/query.ts';
import { checkJoint, checkObject } from './limits.ts';
import { MatterWorld, type MatterLink } from './matter-link.ts';

/** It must be raised with any change to what is stored here, which includes a new version of matter-js. */
const VERSION = 1;
/** matter-js hands out ids and groups one at a time, so a load can only catch up with so many. */
const MOST_IDS = 1e9;

const ENGINE_FIELDS = [
  'world',
  'pairs',
  'detector',
  'gravity',
  'timing',
  'plugin',
  'enableSleeping',
  'positionIterations',
  'velocityIterations',
  'constraintIterations',
] as const;

/** matter-js's own objects are stored whole, since the order of each list in them can change the last bit of a result. */
interface SavedMatter {
  readonly version: number;
  readonly engine: Pick<Matter.Engine & { plugin?: object }, (typeof ENGINE_FIELDS)[number]>;
  readonly gravity: MatterLink['gravity'];
  readonly twins: readonly Twin[];
  readonly ties: readonly [Entity, Matter.Constraint[]][];
  readonly parked: Matter.Constraint[];
}

/** The objects that a game may still hold, by id. A load fills those again, so that they and their listeners stay good. */
const Known = defineLocal('KnownMatter', () => new Map<number, WeakRef<Thing>>());

function stateOf({ engine, gravity, twins, ties, parked }: MatterLink): SavedMatter {
  const fields = Object.fromEntries(
    ENGINE_FIELDS.map((name) => [name, Reflect.get(engine, name)]),
  ) as SavedMatter['engine'];
  // The time that the last step took would make equal states differ.
  const timing = { ...engine.timing, lastElapsed: 0 };
  return {
    version: VERSION,
    engine: { ...fields, timing },
    gravity,
    twins: [...twins.values()],
    ties: [...ties],
    parked,
  };
}

function save(world: World): SavedMatter {
  const known = world.resource(Known);
  for (const [id, reference] of known) if (!reference.deref()) known.delete(id);
  return copyGraph(stateOf(world.resource(MatterWorld)), (thing) => {
    if (known.get(thing.id)?.deref() !== thing) known.set(thing.id, new WeakRef(thing));
    return undefined;
  });
}

function restore(world: World, saved: SavedMatter | undefined): void {
  const link = world.resource(MatterWorld);
  if (saved && saved.version !== VERSION) refuseFile('snapshot', 'its matter-js state is from a newer Gloam.');
  if (!saved) checkComponents(world);
  const source = saved ?? emptyState(link);
  const known = world.resource(Known);
  const things: Thing[] = [];
  const { engine, gravity, twins, ties, parked } = copyGraph(source, (thing) => {
    things.push(thing);
    if (thing === source.engine.world) return link.engine.world;
    const vessel = known.get(thing.id)?.deref();
    return vessel?.type === thing.type && vessel !== link.engine.world ? vessel : undefined;
  });
  reserveIds(things);
  Object.assign(link.engine, engine);
  Object.assign(link, { gravity, parked });
  for (const map of [link.twins, link.twinsByReal, link.ties]) map.clear();
  for (const twin of twins) link.add(twin);
  for (const [entity, constraints] of ties) link.ties.set(entity, constraints);
}

/** A save from the default solver has no real bodies. They are made from its components, if matter-js can do all those ask. */
function checkComponents(world: World): void {
  for (const row of world.query(CollisionObject, includeDisabled)) checkObject(world.get(row, CollisionObject));
  for (const row of world.query(Joint, includeDisabled)) checkJoint(world.get(row, Joint));
}

function emptyState(link: MatterLink): SavedMatter {
  const { world, pairs, detector, gravity } = Matter.Engine.create();
  const engine = { ...stateOf(link).engine, world, pairs, detector, gravity };
  return { version: VERSION, engine, gravity: [NaN, NaN], twins: [], ties: [], parked: [] };
}

/** Keeps what is made after a load from getting an id or a collision group that is in use. */
function reserveIds(things: readonly Thing[]): void {
  let [id, highest, lowest] = [0, 0, 0];
  for (const thing of things) {
    const group = (thing as Matter.Body).collisionFilter?.group ?? 0;
    id = Math.max(id, thing.id);
    // A game may have chosen a large number for a group itself.
    if (Math.abs(group) <= id + things.length) [highest, lowest] = [Math.max(highest, group), Math.min(lowest, group)];
  }
  if (id > MOST_IDS) refuseFile('snapshot', `it has a matter-js id of ${id}.`);
  while (Matter.Common.nextId() < id);
  while (highest > 0 && Matter.Body.nextGroup(false) < highest);
  while (lowest < 0 && Matter.Body.nextGroup(true) > lowest);
}

export const savedMatter = section<SavedMatter>({ after: ['physics'], save, restore });
