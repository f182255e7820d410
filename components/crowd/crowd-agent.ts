import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import { defineStartOrder } from '../../src/ecs/start-order.ts';
import type { World } from '../../src/ecs/world.ts';
import { parseVec2 } from '../../src/math/geometry.ts';
import { walkerFields } from '../path/internal/options.ts';
import { Transform } from '../transform/transform.ts';

const fields = {
  /** The entity that it seeks. While that exists, it comes before `goal`. */
  target: field.entity(),
  /** The point of the world that it seeks. */
  goal: field.optional('[x, y]', parseVec2),
  /** With nothing to seek, it walks this way. A length under 1 is that share of its speed. */
  headingX: 0,
  /** The same, upward. */
  headingY: 0,
  /** The fastest that it walks, in pixels per second. */
  speed: field.number(60, { min: 0 }),
  /** How quickly it starts, turns and brakes, in pixels per second squared. */
  acceleration: field.number(600, { above: 0 }),
  /** How far short of its goal it stops. If the target is an agent too, this is the gap between their circles. */
  stopDistance: field.number(0, { min: 0 }),
  /** The radius of its circle, in the world's pixels, whatever its scale. */
  radius: field.number(6, { above: 0 }),
  /** A heavier agent shoves a lighter one aside. */
  mass: field.number(1, { above: 0 }),
  /** Whether it keeps apart from the others of its group, and they from it. */
  separates: true,
  /** Agents of different groups pass through each other. */
  group: 'default',
  /** The entity with the `Tilemap` whose walls it stays out of and finds its way round. */
  tilemap: field.entity(),
  /** The collision groups whose tiles are not in its way. */
  ignore: walkerFields.ignore,
  /** Costs by a tile's type or an IntGrid value's name, as `findPath` takes them. `Infinity` makes a wall. */
  costs: walkerFields.costs,
  /** Its velocity to the right, in pixels per second. Set it to knock the agent back. */
  vx: 0,
  /** Its velocity upward. */
  vy: 0,
  /** Whether it is at its goal. The system sets it. */
  arrived: false,
  /** Agents are numbered as they are added. It orders their events, and parts two that stand on the same point. */
  order: field.managed(field.number(0)),
};

const startOrder = defineStartOrder(() => CrowdAgent);

function number(world: World, entity: Entity): void {
  const orders = world.registry.store(CrowdAgent).columns.order as number[];
  // A copy of another agent brings that one's number, which must not count.
  orders[rowOf(entity)] = 0;
  orders[rowOf(entity)] = startOrder.next(world);
}

/** Walks an entity toward a target, round the walls of a tilemap and apart from other agents, with no physics. */
export const CrowdAgent: Component<typeof fields> = defineComponent('CrowdAgent', fields, {
  ...startOrder.hooks,
  requires: [Transform],
  hooksManagedOnly: true,
  onAdd: number,
  onSet(world, entity) {
    // The greatest number may have been written over, so it is looked for afresh, as after a load.
    startOrder.hooks.onRestore?.(world, entity);
    if (world.ownColumns(CrowdAgent).order[rowOf(entity)] === 0) number(world, entity);
  },
});

/** Sent when a `CrowdAgent` comes to its goal or its target, and again each time that it has left and come back. */
export const AgentArrived = defineEvent<{ readonly entity: Entity }>('AgentArrived', {
  about: ({ entity }) => [entity],
});
