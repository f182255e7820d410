// The grids and searches that are kept for each tilemap. They are caches: no result depends on what they remember.
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError } from '../../../src/errors.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import { toLocalPoint, toWorldPoint, type Pose } from '../../../src/math/pose.ts';
import { NavGrid, type WalkerRules } from '../../../src/path/nav-grid.ts';
import type { Path } from '../../../src/path/route.ts';
import { Search } from '../../../src/path/search.ts';
import type { LiveCells, LiveMap } from '../../../src/tilemap/live-map.ts';
import { liveMapOf, Tilemap } from '../../tilemap/tilemap.ts';
import { worldPose } from '../../transform/transform.ts';

const MOST_WALKERS = 8;
const MOST_FLOWS = 4;
/** After this many edits, it is quicker to start afresh. */
const MOST_WAITING_EDITS = 4096;

/** One kind of walker on one map. */
export class Navigator {
  readonly nav: NavGrid;
  /** The edits that it has yet to follow. */
  readonly edits: [LiveCells, number, number][] = [];
  /** The errand that `slow` is working on. */
  slowErrand = '';
  /** The last tick on which a crowd walked by it. It is not dropped while one does. */
  neededAt = -Infinity;
  private readonly searches: { quick?: Search; slow?: Search } = {};
  /** The least recently used comes first. */
  private readonly flows: Search[] = [];

  constructor(nav: NavGrid) {
    this.nav = nav;
  }

  /** The quick one finishes within a call, and the slow one is spread over ticks. */
  search(kind: 'quick' | 'slow'): Search {
    return (this.searches[kind] ??= new Search(this.nav));
  }

  /** A search outward from a goal, as far as it has been taken. */
  flowFrom(goal: number): Search {
    const { flows } = this;
    let flow = flows.at(-1);
    if (flow?.origin !== goal) {
      const known = flows.findIndex(({ origin }) => origin === goal);
      [flow] = known >= 0 || flows.length >= MOST_FLOWS ? flows.splice(Math.max(known, 0), 1) : [new Search(this.nav)];
      flows.push(flow);
    }
    if (flow.origin !== goal || flow.isStale) flow.start(goal);
    return flow;
  }
}

interface MapNavigators {
  /** Everything besides the cells that they were made from. */
  inputs: readonly unknown[];
  /** The least recently used comes first. */
  readonly byRules: Map<string, Navigator>;
}

const navigators = new WeakMap<LiveMap, MapNavigators>();

function navigatorsOf(live: LiveMap): MapNavigators {
  const known = navigators.get(live);
  if (known) return known;
  const all: MapNavigators = { inputs: [], byRules: new Map() };
  navigators.set(live, all);
  for (const { tiles } of live.layers) {
    tiles?.watchers.push({
      noteEdit(column, row) {
        for (const [key, { edits }] of all.byRules)
          if (edits.push([tiles, column, row]) > MOST_WAITING_EDITS) all.byRules.delete(key);
      },
    });
  }
  return all;
}

/** A navigator that is up to date, and where its map is. `rules` has the radius in the world's pixels. */
export function navigatorFor(world: World, tilemap: Entity | Row, rules: WalkerRules): [Navigator, Pose] {
  const live = liveMapOf(world, tilemap);
  const pose = worldPose(world, tilemap);
  const scale = Math.min(Math.abs(pose.scaleX), Math.abs(pose.scaleY));
  if (scale === 0) throw new GloamError('invalid-state', `${world.describe(tilemap)} is scaled to nothing.`);
  const group = world.ownColumns(Tilemap).group[world.row(tilemap)];
  const all = navigatorsOf(live);
  const inputs = [
    live.sources,
    group,
    ...live.layers.flatMap(({ settings: s }) => [s.collision, ...s.offset, ...s.parallax]),
  ];
  if (inputs.some((input, i) => input !== all.inputs[i])) all.byRules.clear();
  all.inputs = inputs;

  const { diagonals, ignore, costs } = rules;
  const radius = rules.radius / scale;
  const key = JSON.stringify([radius, diagonals, ignore, costs]);
  let navigator = all.byRules.get(key);
  if (!navigator?.edits.splice(0).every((edit) => navigator?.nav.noteEdit(...edit))) navigator = undefined;
  all.byRules.delete(key);
  navigator ??= new Navigator(new NavGrid(live, { radius, diagonals, ignore, costs }, group));
  all.byRules.set(key, navigator);
  for (const [oldest, { neededAt }] of all.byRules) {
    if (all.byRules.size <= MOST_WALKERS || oldest === key) break;
    if (Math.abs(world.time.tick - neededAt) > 1) all.byRules.delete(oldest);
  }
  return [navigator, pose];
}

export function toMap(pose: Pose, from: Vec2, to: Vec2): { from: Vec2; to: Vec2 } {
  return { from: toLocalPoint(pose, from), to: toLocalPoint(pose, to) };
}

/** Its ends are given back exactly as they came. */
export function toWorld(pose: Pose, path: Path | undefined, from: Vec2, to: Vec2): Path | undefined {
  if (!path) return undefined;
  const points = path.points.map((point) => toWorldPoint(pose, point));
  points[0] = from;
  if (path.complete) points[points.length - 1] = to;
  return { ...path, points };
}
