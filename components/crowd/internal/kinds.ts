// Sorts agents into kinds, each of which shares one view of one map.
import { Space } from '../../../src/crowd/space.ts';
import { Wayfinder } from '../../../src/crowd/wayfinder.ts';
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { NavGrid } from '../../../src/path/nav-grid.ts';
import { navigatorFor, type Navigator } from '../../path/internal/navigators.ts';
import { LiveMaps } from '../../tilemap/internal/live-maps.ts';
import { liveMapOf } from '../../tilemap/tilemap.ts';
import { worldPose } from '../../transform/transform.ts';
import { CrowdAgent } from '../crowd-agent.ts';

export interface Kind {
  readonly nav: NavGrid;
  readonly wayfinder: Wayfinder;
  readonly space: Space;
  /** Their places in the list of rows. */
  readonly members: number[];
}

/** The agents on one map that have the same `ignore` and `costs`. */
interface Ground {
  readonly space: Space;
  /** An eighth of a cell, in the world's pixels. */
  readonly eighth: number;
  readonly bySize: Map<number, Kind>;
}

const wayfinders = new WeakMap<Navigator, Wayfinder>();
const texts = new WeakMap<object, string>();

function textOf(rules: object): string {
  if (!texts.has(rules)) texts.set(rules, JSON.stringify(rules));
  return texts.get(rules) as string;
}

/** Rounds a radius up, in eighths of a cell, to 1, 2, 3, 4, 6, 8, 12, 16, 20 and so on. Each size costs a grid. */
function sizeOf(eighths: number): number {
  const step = eighths <= 4 ? 1 : eighths <= 8 ? 2 : 4;
  return step * Math.max(1, Math.ceil(eighths / step - 1e-9));
}

/** Agents whose tilemap is missing or disabled are of no kind. */
export function sortIntoKinds(world: World, rows: readonly Row[]): Kind[] {
  const { tilemap, ignore, costs, radius } = world.ownColumns(CrowdAgent);
  const grounds = new Map<string, Ground | undefined>();
  const kinds: Kind[] = [];
  let ground: Ground | undefined;
  let kind: Kind | undefined;
  let last: Row | undefined;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const map = tilemap[row];
    if (map === undefined) continue;
    if (
      last === undefined ||
      map !== tilemap[last] ||
      !isSame(ignore[row], ignore[last]) ||
      !isSame(costs[row], costs[last])
    ) {
      const key = map + textOf(ignore[row]) + textOf(costs[row]);
      if (!grounds.has(key)) grounds.set(key, groundOf(world, map));
      ground = grounds.get(key);
      kind = undefined;
    } else if (radius[row] !== radius[last]) kind = undefined;
    last = row;
    if (!ground) continue;
    if (!kind) {
      const size = sizeOf(radius[row] / ground.eighth);
      kind = ground.bySize.get(size);
      if (!kind) {
        const rules = { radius: size * ground.eighth, diagonals: true, ignore: ignore[row], costs: costs[row] };
        kind = kindOf(world, navigatorFor(world, map, rules)[0], ground.space);
        ground.bySize.set(size, kind);
        kinds.push(kind);
      }
    }
    kind.members.push(i);
  }
  return kinds;
}

const isSame = (a: object, b: object): boolean => a === b || textOf(a) === textOf(b);

function groundOf(world: World, tilemap: Entity): Ground | undefined {
  if (!world.resource(LiveMaps).has(tilemap) || !world.enabled(tilemap)) return undefined;
  const space = new Space(worldPose(world, tilemap));
  const { tileWidth, tileHeight } = liveMapOf(world, tilemap).asset.grid;
  const eighth = (space.scale * Math.min(tileWidth, tileHeight)) / 8;
  return eighth > 0 ? { space, eighth, bySize: new Map() } : undefined;
}

function kindOf(world: World, navigator: Navigator, space: Space): Kind {
  navigator.neededAt = world.time.tick;
  const { nav } = navigator;
  if (!wayfinders.has(navigator)) wayfinders.set(navigator, new Wayfinder(nav, (goal) => navigator.flowFrom(goal)));
  return { nav, wayfinder: wayfinders.get(navigator) as Wayfinder, space, members: [] };
}
