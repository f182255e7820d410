import { AgentArrived, CrowdAgent } from '../../components/crowd/crowd-agent.ts';
import { sortIntoKinds } from '../../components/crowd/internal/kinds.ts';
import { readPlaces } from '../../components/crowd/internal/places.ts';
import { Transform, worldPose } from '../../components/transform/transform.ts';
import { Agents, NO_GROUP } from '../../src/crowd/agents.ts';
import { Separation } from '../../src/crowd/separation.ts';
import type { Space } from '../../src/crowd/space.ts';
import { keepOutOfWalls } from '../../src/crowd/walls.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';

/** An agent has arrived within the first of these many pixels, and has left again beyond the second. */
const [ARRIVED, LEFT] = [0.5, 2];

const Workspace = defineLocal('CrowdWorkspace', () => ({ agents: new Agents(0), separation: new Separation() }));

/** Moves every `CrowdAgent`. All of them see the crowd as it was before any moved, so their order does not matter. */
export const crowds = defineSystem({
  name: 'crowds',
  phase: 'fixed',
  run(world, dt) {
    const { rows } = world.query(CrowdAgent);
    if (rows.length === 0) return;
    const workspace = world.resource(Workspace);
    if (workspace.agents.x.length < rows.length) workspace.agents = new Agents(2 * rows.length);
    const { agents, separation } = workspace;
    agents.count = rows.length;

    const parentSpaces = readPlaces(world, rows, agents.x, agents.y);
    readBodies(world, rows, agents);
    readGoals(world, rows, agents);
    const kinds = sortIntoKinds(world, rows);
    for (const { wayfinder, members, space } of kinds) wayfinder.run(agents, members, space);
    const arrivals = steer(world, rows, agents, dt);
    separation.run(agents, dt);
    for (const { members, nav, space } of kinds) keepOutOfWalls(agents, members, nav, space);
    move(world, rows, agents, parentSpaces);

    for (const entity of arrivals) {
      // A listener to an earlier arrival may have ended this one.
      if (!world.has(entity, CrowdAgent) || !world.enabled(entity)) continue;
      world.emit(AgentArrived, { entity });
      world.deliverEvents();
    }
  },
});

function readBodies(world: World, rows: readonly Row[], agents: Agents): void {
  const { radius, mass, order, vx, vy, group, separates } = world.ownColumns(CrowdAgent);
  const groups = new Map<string, number>();
  let name: string | undefined;
  let id = NO_GROUP;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (group[row] !== name) {
      name = group[row];
      groups.set(name, (id = groups.get(name) ?? groups.size));
    }
    agents.group[i] = separates[row] ? id : NO_GROUP;
    agents.radius[i] = radius[row];
    agents.mass[i] = mass[row];
    agents.order[i] = order[row];
    agents.lastVx[i] = vx[row];
    agents.lastVy[i] = vy[row];
  }
}

interface Target {
  readonly x: number;
  readonly y: number;
  /** 0 unless it is an agent. */
  readonly radius: number;
}

function targetOf(world: World, entity: Entity): Target | undefined {
  if (!world.has(entity, Transform) || !world.enabled(entity)) return undefined;
  const { x, y } = worldPose(world, entity);
  return { x, y, radius: world.has(entity, CrowdAgent) ? world.ownColumns(CrowdAgent).radius[rowOf(entity)] : 0 };
}

/** Each agent's way starts as the straight line to its goal. */
function readGoals(world: World, rows: readonly Row[], agents: Agents): void {
  const { target, goal, stopDistance } = world.ownColumns(CrowdAgent);
  const { x, y, radius, goalX, goalY, reach, wayX, wayY } = agents;
  const targets = new Map<Entity, Target | undefined>();
  let entity: Entity | undefined;
  let sought: Target | undefined;
  agents.isDetouring.fill(0, 0, rows.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (target[row] !== entity) {
      entity = target[row];
      if (entity !== undefined && !targets.has(entity)) targets.set(entity, targetOf(world, entity));
      sought = entity && targets.get(entity);
    }
    const point = goal[row];
    if (sought) {
      goalX[i] = sought.x;
      goalY[i] = sought.y;
      reach[i] = stopDistance[row] + (sought.radius > 0 ? sought.radius + radius[i] : 0);
    } else if (point) {
      goalX[i] = point[0];
      goalY[i] = point[1];
      reach[i] = stopDistance[row];
    } else reach[i] = -1;
    wayX[i] = goalX[i] - x[i];
    wayY[i] = goalY[i] - y[i];
  }
}

/** Changes each velocity toward the one that the agent wants, and gives those that have just arrived, in order. */
function steer(world: World, rows: readonly Row[], agents: Agents, dt: number): Entity[] {
  const { speed, acceleration, headingX, headingY, arrived, order } = world.ownColumns(CrowdAgent);
  const { wayX, wayY, goalX, goalY, x, y, reach, isDetouring, lastVx, lastVy, vx, vy } = agents;
  const arrivals: Row[] = [];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const hasGoal = reach[i] >= 0;
    const towardX = hasGoal ? wayX[i] : headingX[row];
    const towardY = hasGoal ? wayY[i] : headingY[row];
    const length = Math.sqrt(towardX * towardX + towardY * towardY);
    const change = acceleration[row] * dt;
    let pace = hasGoal || length > 1 ? speed[row] : speed[row] * length;
    let left = Infinity;
    if (hasGoal && !isDetouring[i]) {
      left = Math.max(0, Math.sqrt((goalX[i] - x[i]) ** 2 + (goalY[i] - y[i]) ** 2) - reach[i]);
      pace = Math.min(pace, stoppingSpeed(left / dt, change));
    }
    const isThere = left <= (arrived[row] ? LEFT : ARRIVED);
    if (isThere && !arrived[row]) arrivals.push(row);
    arrived[row] = isThere;

    const perLength = length > 0 ? pace / length : 0;
    const lackX = towardX * perLength - lastVx[i];
    const lackY = towardY * perLength - lastVy[i];
    const lack = Math.sqrt(lackX * lackX + lackY * lackY);
    const share = lack > change ? change / lack : 1;
    vx[i] = lastVx[i] + share * lackX;
    vy[i] = lastVy[i] + share * lackY;
  }
  return arrivals.sort((a, b) => order[a] - order[b]).map((row) => world.entity(row));
}

/** The speed v from which v + (v - c) + (v - 2c) + ..., with n terms above 0, makes a given sum. */
function stoppingSpeed(sum: number, change: number): number {
  const terms = Math.floor(Math.sqrt((2 * sum) / change + 0.25) + 0.5);
  return sum / terms + (change * (terms - 1)) / 2;
}

function move(world: World, rows: readonly Row[], agents: Agents, parentSpaces: Map<Entity, Space>): void {
  const { x, y, parent } = world.ownColumns(Transform);
  const { vx, vy, order } = world.ownColumns(CrowdAgent);
  const placeSlots = world.registry.store(Transform).slots.filter(({ name }) => name === 'x' || name === 'y');
  const hookedFrom = Math.min(...placeSlots.map((slot) => slot.hookedFrom));
  const hooked: { entity: Entity; order: number; x: number; y: number }[] = [];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    vx[row] = agents.vx[i];
    vy[row] = agents.vy[i];
    const above = parent[row];
    const space = above === undefined ? undefined : parentSpaces.get(above);
    const dx = space ? space.toLocalDx(agents.moveX[i], agents.moveY[i]) : agents.moveX[i];
    const dy = space ? space.toLocalDy(agents.moveX[i], agents.moveY[i]) : agents.moveY[i];
    // A parent that is scaled to nothing has no other place for it.
    if (!Number.isFinite(dx + dy) || (dx === 0 && dy === 0)) continue;
    if (hookedFrom <= world.hierarchy.marksOf(row))
      hooked.push({ entity: world.entity(row), order: order[row], x: x[row] + dx, y: y[row] + dy });
    else {
      x[row] += dx;
      y[row] += dy;
    }
  }
  for (const place of hooked.sort((a, b) => a.order - b.order))
    if (world.has(place.entity, CrowdAgent)) world.set(place.entity, Transform, { x: place.x, y: place.y });
}
