import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Inputs } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkVec2, type Vec2Input } from '../../src/math/geometry.ts';
import { FlowField } from '../../src/path/flow-field.ts';
import { endsOf, routeOf, type Path } from '../../src/path/route.ts';
import { navigatorFor, toMap, toWorld } from './internal/navigators.ts';
import { pathFields, sightFields, walkerFields } from './internal/options.ts';

/** What `findPath` takes. */
export type PathOptions = Inputs<typeof pathFields>;

const checkPathOptions = defineOptions('findPath', pathFields);
const checkFlowOptions = defineOptions('flowField', walkerFields);
const checkSightOptions = defineOptions('hasLineOfSight', sightFields);

/** The cheapest way between two points of the world, round a tilemap's colliders, or `undefined` if there is none. */
export function findPath(
  world: World,
  tilemap: Entity | Row,
  from: Vec2Input,
  to: Vec2Input,
  options: PathOptions = {},
): Path | undefined {
  checkWorld('findPath', world);
  const [start, end] = [checkVec2("A path's start", from), checkVec2("A path's goal", to)];
  const rules = checkPathOptions(options);
  const [navigator, pose] = navigatorFor(world, tilemap, rules);
  const errand = { ...rules, ...toMap(pose, start, end) };
  const ends = endsOf(navigator.nav, errand);
  if (!ends) return undefined;
  const search = navigator.search('quick');
  search.start(ends.origin, ends.aim, rules.haste);
  search.run(ends.goal);
  return toWorld(pose, routeOf(navigator.nav, search, ends.goal, errand), start, end);
}

/**
 * The ways from everywhere to one goal, for any number of walkers. Ask for it on each tick: the work is kept for as
 * long as the goal stays in its cell.
 */
export function flowField(
  world: World,
  tilemap: Entity | Row,
  goal: Vec2Input,
  options: Inputs<typeof walkerFields> = {},
): FlowField {
  checkWorld('flowField', world);
  const end = checkVec2("A flow field's goal", goal);
  const rules = checkFlowOptions(options);
  const entity = world.entity(tilemap);
  let [navigator, pose] = navigatorFor(world, entity, rules);
  let { tick } = world.time;
  return new FlowField(end, () => {
    // One that is kept goes on following the map.
    if (navigator.edits.length > 0 || tick !== world.time.tick) [navigator, pose] = navigatorFor(world, entity, rules);
    tick = world.time.tick;
    return { navigator, pose };
  });
}

/** Whether the straight line between two points of the world passes all of a tilemap's colliders. */
export function hasLineOfSight(
  world: World,
  tilemap: Entity | Row,
  from: Vec2Input,
  to: Vec2Input,
  options: Inputs<typeof sightFields> = {},
): boolean {
  checkWorld('hasLineOfSight', world);
  const [start, end] = [checkVec2("A line's start", from), checkVec2("A line's end", to)];
  const { radius, ignore } = checkSightOptions(options);
  // Lines of all widths share one grid.
  const [{ nav }, pose] = navigatorFor(world, tilemap, { radius: 0, ignore, diagonals: true, costs: {} });
  const line = toMap(pose, start, end);
  return nav.obstacles.isClear(
    ...line.from,
    ...line.to,
    radius / Math.min(Math.abs(pose.scaleX), Math.abs(pose.scaleY)),
  );
}
