import { PointGrid } from '../../src/crowd/point-grid.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import type { Query, QueryTerm } from '../../src/ecs/query.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks, checkList, checkOptions, refuse } from '../../src/errors.ts';
import { grown } from '../../src/math/buffers.ts';
import { checkVec2, type Vec2Input } from '../../src/math/geometry.ts';
import { Transform } from '../transform/transform.ts';
import { readPlaces } from './internal/places.ts';

/** Says whether an entity counts. */
type Test = (entity: Entity) => boolean;

/** How many entities, spread through the list, show how dense they all are. */
const SAMPLES = 15;

/** Where some entities were when `spatialQuery` was last called for them, filed so that the near ones are found quickly. */
export class SpatialQuery {
  private readonly world: World;
  private readonly query: Query;
  private readonly grid = new PointGrid();
  private xs = new Float64Array(0);
  private ys = new Float64Array(0);
  private entities = new Float64Array(0);
  private side = 1;

  /** @internal */
  constructor(world: World, query: Query) {
    this.world = world;
    this.query = query;
  }

  /** The entity that is nearest to a point, of those within `radius` that pass the test `where`. */
  nearest(point: Vec2Input, options: { readonly radius?: number; readonly where?: Test } = {}): Entity | undefined {
    checkOptions('nearest', options, ['radius', 'where']);
    return this.within(point, options.radius ?? Infinity, { limit: 1, where: options.where })[0];
  }

  /** The entities that are at most `radius` from a point, the nearest first. The radius may be `Infinity`. */
  within(point: Vec2Input, radius: number, options: { readonly limit?: number; readonly where?: Test } = {}): Entity[] {
    const [x, y] = checkVec2('A point', point);
    checkOptions('within', options, ['limit', 'where']);
    checkCallbacks('A spatial query', options, 'where');
    const { limit = Infinity, where } = options;
    if (typeof radius !== 'number' || !(radius >= 0)) refuse('A radius', 'a number that is at least 0', radius);
    if (!(limit >= 0 && Math.floor(limit) === limit)) refuse('A limit', 'a whole number that is at least 0', limit);

    const chosen: Entity[] = [];
    // For a few, it looks in ever wider rings.
    let outer = limit < this.grid.count ? Math.min(this.side, radius) : radius;
    for (let seen = 0; ; outer = Math.min(radius, outer > 1e12 ? Infinity : 2 * outer)) {
      const found = this.sortedWithin(x, y, outer);
      for (; seen < found.length && chosen.length < limit; seen++)
        if (this.isStillThere(found[seen]) && (!where || where(found[seen]))) chosen.push(found[seen]);
      if (chosen.length === limit || outer === radius || seen === this.grid.count) return chosen;
    }
  }

  /** @internal */
  refresh(): void {
    const { rows } = this.query;
    const xs = (this.xs = grown(this.xs, rows.length));
    const ys = (this.ys = grown(this.ys, rows.length));
    const entities = (this.entities = grown(this.entities, rows.length));
    readPlaces(this.world, rows, xs, ys);
    for (let i = 0; i < rows.length; i++) entities[i] = this.world.registry.entity(rows[i]);
    this.side = (2 * Math.max(spreadOf(xs, rows.length), spreadOf(ys, rows.length))) / Math.sqrt(rows.length) || 16;
    this.grid.file(xs, ys, rows.length, this.side);
  }

  /** Ties go to the lower, and then to the one further left, so that rows decide only between those on one point. */
  private sortedWithin(x: number, y: number, radius: number): Entity[] {
    const { grid, entities } = this;
    const count = grid.collect(x, y, radius);
    if (count === 0) return [];
    const { xs, ys, items, found } = grid;
    const squareTo = (place: number): number => (xs[place] - x) ** 2 + (ys[place] - y) ** 2;
    const places: number[] = [];
    for (let i = 0; i < count; i++) places.push(found[i]);
    return places
      .sort((a, b) => squareTo(a) - squareTo(b) || ys[a] - ys[b] || xs[a] - xs[b] || items[a] - items[b])
      .map((place) => entities[items[place]] as Entity);
  }

  private isStillThere(entity: Entity): boolean {
    return this.world.alive(entity) && this.query.matches(rowOf(entity));
  }
}

/** About how wide the values lie, leaving out strays. It changes only how quick a search is. */
function spreadOf(values: Float64Array, count: number): number {
  const some = Float64Array.from({ length: SAMPLES }, (_, i) => values[Math.floor((i * count) / SAMPLES)]).sort();
  return some[SAMPLES - 2] - some[1];
}

const spatialQueries = new WeakMap<Query, SpatialQuery>();

/**
 * Notes where the entities that match some terms are now, to find the nearest ones or those in a radius. Call it once in
 * a system, and ask it any number of questions.
 */
export function spatialQuery(world: World, terms: readonly QueryTerm[]): SpatialQuery {
  checkWorld('spatialQuery', world);
  const query = world.query(Transform, ...checkList('The terms of spatialQuery', terms));
  const spatial = spatialQueries.get(query) ?? new SpatialQuery(world, query);
  spatialQueries.set(query, spatial);
  spatial.refresh();
  return spatial;
}
