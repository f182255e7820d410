import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineResource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber, checkObject, checkOptions, GloamError, show } from '../../src/errors.ts';
import { checkVec2, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import type { BodyPart } from '../../src/physics/body.ts';
import { placePiece, pointAt, type Convex } from '../../src/physics/convex.ts';
import { castPieces, overlapPieces } from '../../src/physics/queries.ts';
import type { Shape } from '../../src/physics/shape.ts';
import { checkShape } from '../../src/physics/shapes.ts';
import { drawLine } from '../debug/debug-lines.ts';
import { CollisionGroups, isNameList } from './internal/collision-groups.ts';
import { Physics } from './internal/physics-link.ts';
import { PhysicsDebug } from './physics-debug.ts';
import type { CastHit } from './physics-events.ts';

/** What a query may find. */
export interface QueryOptions {
  /** Only objects in these groups. */
  readonly mask?: readonly string[];
  /** Not this entity, which is usually the one that asks. */
  readonly ignore?: Entity | Row;
  /** Triggers too. The default is false. */
  readonly triggers?: boolean;
}

/** What a query with a shape takes. */
export interface ShapeQueryOptions extends QueryOptions {
  /** The shape's angle, in radians. */
  readonly rotation?: number;
}

function ignoredEntity(world: World, { ignore }: QueryOptions): Entity | undefined {
  return ignore !== undefined && world.alive(ignore) ? world.entity(ignore) : undefined;
}

export function filterFor(world: World, options: QueryOptions): (part: BodyPart) => boolean {
  checkOptions('A physics query', options, ['mask', 'ignore', 'triggers', 'rotation']);
  const { mask: groups, triggers = false } = options;
  if (groups !== undefined && !isNameList(groups)) {
    throw new GloamError('invalid-argument', `A query's mask must be a list of group names, but is ${show(groups)}.`);
  }
  const mask = world.resource(CollisionGroups).maskOf(groups);
  const ignored = ignoredEntity(world, options);
  return ({ parent, surface }) =>
    (surface.category & mask) !== 0 && parent.entity !== ignored && (triggers || !surface.isTrigger);
}

function piecesOf(shape: Shape, at: Vec2Input, options: ShapeQueryOptions): Convex[] {
  const { rotation = 0 } = checkObject("A query's options", options);
  checkNumber("A query's rotation", rotation);
  return checkShape(shape).pieces.map((piece) => placePiece(piece, checkVec2("A query's position", at), rotation));
}

function cast(
  world: World,
  pieces: Convex[],
  from: Vec2Input,
  to: Vec2Input,
  options: QueryOptions,
  isRay: boolean,
): CastHit[] {
  checkVec2("A cast's end", to);
  const admits = filterFor(world, options);
  const found = castPieces(
    world.resource(Physics).flush().simulation.grid,
    pieces,
    to[0] - from[0],
    to[1] - from[1],
    admits,
  );
  const seen = new Set<Entity>();
  const hits: CastHit[] = [];
  for (const { part, impact } of found) {
    const { entity } = part.parent;
    if (seen.has(entity)) continue;
    seen.add(entity);
    if (isRay && impact.startedInside) continue;
    hits.push({
      entity,
      group: part.surface.group,
      position: [impact.x, impact.y],
      normal: [impact.normalX + 0, impact.normalY + 0],
      fraction: Math.min(impact.fraction, 1),
    });
  }
  drawCast(world, from, to, hits[0]);
  return hits;
}

/** Shows a cast as far as its first hit, if a `PhysicsDebug` asks for rays. */
function drawCast(world: World, from: Vec2Input, to: Vec2Input, hit: CastHit | undefined): void {
  const debug = world.query(PhysicsDebug).first;
  if (debug === undefined || !world.columns(PhysicsDebug).rays[debug]) return;
  const reached = hit?.fraction ?? 1;
  const end: Vec2 = [from[0] + (to[0] - from[0]) * reached, from[1] + (to[1] - from[1]) * reached];
  drawLine(world, from, end, hit ? '#f0f' : '#0ff');
}

/** The first object on the way from one point to another. An object that the ray starts inside is not hit. */
export function rayCast(world: World, from: Vec2Input, to: Vec2Input, options: QueryOptions = {}): CastHit | undefined {
  checkWorld('rayCast', world);
  return rayCastAll(world, from, to, options)[0];
}

/** Every object on the way, once each, nearest first. */
export function rayCastAll(world: World, from: Vec2Input, to: Vec2Input, options: QueryOptions = {}): CastHit[] {
  checkWorld('rayCastAll', world);
  return cast(world, [pointAt(checkVec2("A ray's start", from))], from, to, options, true);
}

/** The first object that a shape would touch as it slides from one point to another. One that it starts in is hit at 0. */
export function shapeCast(
  world: World,
  shape: Shape,
  from: Vec2Input,
  to: Vec2Input,
  options: ShapeQueryOptions = {},
): CastHit | undefined {
  checkWorld('shapeCast', world);
  return cast(world, piecesOf(shape, from, options), from, to, options, false)[0];
}

function overlap(world: World, pieces: Convex[], within: number, options: QueryOptions): Entity[] {
  const admits = filterFor(world, options);
  const found = overlapPieces(world.resource(Physics).flush().simulation.grid, pieces, within, admits);
  return [...new Set(found.map(({ part }) => part.parent.entity))];
}

/** The objects that contain a point, their edges included. */
export function overlapPoint(world: World, point: Vec2Input, options: QueryOptions = {}): Entity[] {
  checkWorld('overlapPoint', world);
  return overlap(world, [pointAt(checkVec2("A query's point", point))], 1e-9, options);
}

/** The objects that overlap a shape put at a position. Merely touching does not count. */
export function overlapShape(
  world: World,
  shape: Shape,
  position: Vec2Input,
  options: ShapeQueryOptions = {},
): Entity[] {
  checkWorld('overlapShape', world);
  return overlap(world, piecesOf(shape, position, options), -1e-9, options);
}

interface RayRequest {
  readonly request: number;
  readonly from: Vec2;
  readonly to: Vec2;
  readonly options: QueryOptions;
}

export const RayRequests = defineResource('RayRequests', () => ({ lastId: 0, waiting: [] as RayRequest[] }));

/** Queues a ray for after the next physics step. Returns the `request` that its `RayHit` or `RayMissed` will carry. */
export function requestRayCast(world: World, from: Vec2Input, to: Vec2Input, options: QueryOptions = {}): number {
  checkWorld('requestRayCast', world);
  const ends = { from: checkVec2("A ray's start", from), to: checkVec2("A ray's end", to) };
  filterFor(world, options);
  const requests = world.resource(RayRequests);
  const ignore = ignoredEntity(world, options);
  requests.waiting.push({ request: ++requests.lastId, ...ends, options: { ...options, ignore } });
  return requests.lastId;
}
