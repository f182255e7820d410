import type { Entity, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError } from '../../../src/errors.ts';
import { blockerOf, gapBetween, type Blocker } from '../../../src/lighting/shadow-map.ts';
import { boundsOf, cornersOf, ellipsePoints, type Bounds, type Vec2 } from '../../../src/math/geometry.ts';
import { createPose, toWorldPoint, type Pose } from '../../../src/math/pose.ts';
import type { Piece } from '../../../src/physics/shape.ts';
import { polygon } from '../../../src/physics/shapes.ts';
import type { LiveCells, LiveLayer, LiveMap } from '../../../src/tilemap/live-map.ts';
import { collidersOfBand } from '../../../src/tilemap/tile-colliders.ts';
import { CollisionObject } from '../../physics/collision-object.ts';
import { SpriteMeasure } from '../../sprite/internal/sprite-measure.ts';
import { Sprite } from '../../sprite/sprite.ts';
import { LiveMaps } from '../../tilemap/internal/live-maps.ts';
import { drawnPose, Static } from '../../transform/transform.ts';
import { Occluder } from '../light.ts';

/** Outlines that change together: an entity's, or those of some rows of tiles. It is replaced, never changed. */
export interface BlockerGroup {
  readonly blockers: readonly Blocker[];
  readonly bounds: Bounds;
  readonly isStatic: boolean;
  /** What it was made from. */
  readonly inputs: readonly unknown[];
}

const ORIGIN = { x: 0, y: 0 };

/** The outlines in the world of all occluders, each made again only when it changes. */
export class Blockers {
  private readonly world: World;
  private readonly measure: SpriteMeasure;
  private readonly pose = createPose();
  private byEntity = new Map<Entity, BlockerGroup>();
  private readonly byBand = new WeakMap<LiveCells, Map<number, BlockerGroup>>();
  private groups: BlockerGroup[] = [];

  constructor(world: World) {
    this.world = world;
    this.measure = new SpriteMeasure(world);
  }

  /** Brings the outlines up to date, and keeps those that touch an area. */
  refresh(area: Bounds): void {
    const { world } = this;
    const last = this.byEntity;
    this.byEntity = new Map();
    this.groups = [];
    for (const row of world.query(Occluder).rows) {
      const entity = world.entity(row);
      const map = world.columns(Occluder).shape[row] ? undefined : world.resource(LiveMaps).get(entity);
      drawnPose(world, row, this.pose);
      if (map) {
        for (const layer of map.layers) this.addTiles(map, layer);
      } else {
        const group = this.groupOf(row, last.get(entity));
        this.byEntity.set(entity, group);
        this.groups.push(group);
      }
    }
    this.groups = this.groups.filter(
      ({ bounds }) =>
        bounds.left < area.right && bounds.right > area.left && bounds.bottom < area.top && bounds.top > area.bottom,
    );
  }

  near(x: number, y: number, radius: number): BlockerGroup[] {
    return this.groups.filter(({ bounds }) => gapBetween(x, y, bounds) < radius);
  }

  private groupOf(row: Row, last: BlockerGroup | undefined): BlockerGroup {
    const { world } = this;
    const own = world.columns(Occluder).shape[row];
    const shape = own ?? (world.has(row, CollisionObject) ? world.columns(CollisionObject).shape[row] : undefined);
    const frame = !shape && world.has(row, Sprite) ? world.ownColumns(Sprite).image[row] : undefined;
    const isStatic = world.has(row, Static);
    if (!frame) return this.reuse(last, [shape], isStatic, () => shape?.pieces.map(outlineOf) ?? []);
    // A sprite's edges are scaled already.
    const { left, bottom, right, top } = this.measure.measure(row, frame, ORIGIN);
    this.pose.scaleX = this.pose.scaleY = 1;
    return this.reuse(last, [left, bottom, right, top], isStatic, () => [cornersOf({ left, bottom, right, top })]);
  }

  private addTiles({ sources }: LiveMap, { tiles, settings }: LiveLayer): void {
    if (!tiles || settings.collision === 'none' || settings.parallax.some((factor) => factor !== 1)) return;
    let bands = this.byBand.get(tiles);
    if (!bands) this.byBand.set(tiles, (bands = new Map()));
    for (const firstRow of new Set([...tiles.cells.bands(), ...(tiles.values?.bands() ?? [])])) {
      const group = this.reuse(bands.get(firstRow), [sources, settings, tiles.bandVersions.get(firstRow)], true, () =>
        collidersOfBand(tiles, sources, settings.collision, firstRow)
          .filter(({ traits }) => !traits.trigger && !traits.oneWay)
          .flatMap(({ kind, points }) => (kind === 'box' ? [points] : piecesOf(points, kind === 'polygon')))
          .map((points) => points.map(([x, y]): Vec2 => [x + settings.offset[0], y + settings.offset[1]])),
      );
      bands.set(firstRow, group);
      this.groups.push(group);
    }
  }

  private reuse(
    last: BlockerGroup | undefined,
    source: readonly unknown[],
    isStatic: boolean,
    outlines: () => (readonly Vec2[])[],
  ): BlockerGroup {
    const pose: Pose = this.pose;
    const inputs = [pose.x, pose.y, pose.rotation, pose.scaleX, pose.scaleY, isStatic, ...source];
    if (last?.inputs.every((input, i) => input === inputs[i])) return last;
    const blockers = outlines().map((points) => blockerOf(points.map((point) => toWorldPoint(pose, point))));
    return { blockers, bounds: boundsOf(blockers.flatMap(({ bounds }) => cornersOf(bounds))), isStatic, inputs };
  }
}

/** A tile's outline as convex pieces. One that crosses itself blocks light along its edges. */
function piecesOf(points: readonly Vec2[], isClosed: boolean): (readonly Vec2[])[] {
  try {
    if (isClosed) return polygon(points).pieces.map(outlineOf);
  } catch (error) {
    if (!(error instanceof GloamError)) throw error;
  }
  return points.flatMap((point, i) => (i > 0 || isClosed ? [[points.at(i - 1) as Vec2, point]] : []));
}

function outlineOf({ points, radius }: Piece): readonly Vec2[] {
  if (radius === 0) return points;
  // Each point of the rim belongs around the end that lies furthest its way.
  return ellipsePoints(2 * radius, 2 * radius, 32).flatMap(([dx, dy], i, rim) =>
    [rim.at(i - 1) as Vec2, rim[(i + 1) % rim.length]]
      .map(([x, y]) => points.reduce((a, b) => ((b[0] - a[0]) * (x + dx) + (b[1] - a[1]) * (y + dy) > 0 ? b : a)))
      .filter((end, j, ends) => j === 0 || end !== ends[0])
      .map(([x, y]): Vec2 => [x + dx, y + dy]),
  );
}
