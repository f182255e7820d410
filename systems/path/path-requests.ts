import { navigatorFor, toMap, toWorld } from '../../components/path/internal/navigators.ts';
import { PathFound, PathRequest } from '../../components/path/path-request.ts';
import { LiveMaps } from '../../components/tilemap/internal/live-maps.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { endsOf, routeOf, type Path } from '../../src/path/route.ts';

/** What the rest of a request counts as, in cells, so that a crowd's short searches are spread out too. */
const OVERHEAD = 20;

/** Works on the requests for paths, the oldest first, and sends `PathFound` for each that it finishes. */
export const pathRequests = defineSystem({
  name: 'path-requests',
  phase: 'fixed',
  run(world) {
    const { rows } = world.query(PathRequest);
    if (rows.length === 0) return;
    const { order, cellsPerTick, searched } = world.ownColumns(PathRequest);
    const queue = rows.toSorted((a, b) => order[a] - order[b]).map((row) => world.entity(row));
    let budget = cellsPerTick[rowOf(queue[0])];
    for (const entity of queue) {
      if (budget <= 0) return;
      // A listener to an earlier request may have ended this one.
      if (!world.has(entity, PathRequest) || !world.enabled(entity)) continue;
      const before = searched[rowOf(entity)];
      const outcome = work(world, entity, before + budget);
      if (!outcome) return;
      budget -= Math.max(0, searched[rowOf(entity)] - before) + OVERHEAD;
      world.remove(entity, PathRequest);
      world.emit(PathFound, { entity, path: outcome.path });
      world.deliverEvents();
    }
  },
});

/**
 * Takes a search up to a number of steps in all, and gives its outcome if it ends. Only that number is state: after a
 * load, or an edit where the search has been, the steps are taken again.
 */
function work(world: World, entity: Entity, steps: number): { path: Path | undefined } | undefined {
  const request = world.get(entity, PathRequest);
  const { tilemap, from, to } = request;
  if (tilemap === undefined || !world.resource(LiveMaps).has(tilemap)) return { path: undefined };
  const [navigator, pose] = navigatorFor(world, tilemap, request);
  const errand = { ...request, ...toMap(pose, from, to) };
  const ends = endsOf(navigator.nav, errand);
  if (!ends) return { path: undefined };

  const search = navigator.search('slow');
  const key = JSON.stringify([ends, request.haste]);
  if (navigator.slowErrand !== key || search.steps !== request.searched || search.isStale)
    search.start(ends.origin, ends.aim, request.haste);
  navigator.slowErrand = key;
  search.run(ends.goal, steps);
  world.ownColumns(PathRequest).searched[rowOf(entity)] = search.steps;
  if (!search.hasSettled(ends.goal) && !search.isExhausted) return undefined;
  return { path: toWorld(pose, routeOf(navigator.nav, search, ends.goal, errand), from, to) };
}
