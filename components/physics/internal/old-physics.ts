// Snapshots of versions 1 and 2 stored the objects of an earlier solver, field by field. This reads what still matters of
// them: every place, velocity, joint and open collision.
import type { Entity } from '../../../src/ecs/entity.ts';
import { TICK } from '../../../src/ecs/time.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import type { Pose } from '../../../src/math/pose.ts';
import type { Point } from '../../../src/physics/convex.ts';
import { BARE, type BodyType } from '../../../src/physics/form.ts';
import type { JointSettings } from '../../../src/physics/joint-settings.ts';
import type { Shape } from '../../../src/physics/shape.ts';
import type { Blanks } from '../../../src/snapshot/graph.ts';
import type { JointPlacing } from '../joint.ts';
import type { SavedBody, SavedContact, SavedJoint, SavedPhysics } from './saved-physics.ts';

/** Stands for each of the old classes, so that their objects load as bare data. */
class Retired {
  isRetired = true;
}

export const OLD_CLASSES: Blanks = Object.fromEntries(
  'Body Character Contact ContactTracker Islands JointSolver LinkedBody Part Point Simulation SpatialGrid Touch'
    .split(' ')
    .map((name) => [name, () => new Retired()]),
);

type Numbers<Name extends string> = Readonly<Record<Name, number>>;

interface OldBody
  extends
    Numbers<'angle' | 'settledAngle' | 'vx' | 'vy' | 'spin' | 'forceX' | 'forceY' | 'torque' | 'restTime' | 'mask'>,
    Numbers<
      'friction' | 'restitution' | 'gravityScale' | 'linearDamping' | 'angularDamping' | 'approachX' | 'approachY'
    >,
    Readonly<Record<'isSleeping' | 'oneWay' | 'bullet' | 'canSleep', boolean>> {
  readonly entity: Entity;
  readonly group: string;
  readonly position: Point;
  readonly settled: Point;
  readonly seen: Pose;
  readonly parts: readonly { readonly id: number }[];
  readonly madeFrom: readonly [BodyType, boolean, Shape | undefined, number, boolean, number, number];
  readonly character?: { ground?: OldBody; groundNormal: Vec2; droppingFrom?: OldBody; dropTicks: number };
}

interface OldContact
  extends
    Numbers<'idA' | 'idB' | 'depth' | 'halfLength' | 'offset' | 'normalImpulse' | 'frictionImpulse'>,
    Readonly<Record<'isTrigger' | 'isPassing' | 'isGhost' | 'isEnded' | 'bounced', boolean>> {
  readonly parentA: OldBody;
  readonly parentB: OldBody;
  readonly normal: Point;
  readonly middle: Point;
  readonly touch?: object;
}

interface OldJoint {
  readonly settings: Pick<JointSettings, 'type' | 'angle' | 'frequency' | 'damping' | 'collide'> &
    JointPlacing & { anchorB: Vec2; length: number };
  readonly solver: { parentA: OldBody; parentB: OldBody; total: Float64Array };
  readonly isStale: boolean;
}

export interface OldPhysics {
  readonly link: {
    readonly simulation: Numbers<'nextPartId' | 'gravityX' | 'gravityY'> & {
      readonly tracker: {
        readonly contacts: readonly OldContact[];
        readonly changed: ReadonlySet<{ a: OldBody; b: OldBody; isTrigger: boolean; isReported: boolean }>;
      };
      readonly islands: { readonly awake: ReadonlySet<OldBody> };
      readonly joints: ReadonlySet<OldJoint['solver']>;
      readonly touching: readonly OldContact[];
      readonly moved: ReadonlySet<OldBody>;
      readonly coasting: ReadonlySet<OldBody>;
    };
    readonly bodies: ReadonlyMap<Entity, OldBody>;
    readonly movable: ReadonlySet<OldBody>;
    readonly stale: ReadonlySet<Entity>;
    readonly jumped: ReadonlySet<Entity>;
  };
  readonly joints: ReadonlyMap<Entity, OldJoint>;
  readonly groups: ReadonlyMap<string, number>;
}

export function upgradePhysics({ link, joints, groups }: OldPhysics): SavedPhysics {
  const { simulation, bodies } = link;
  const entities = (list: Iterable<OldBody>): Entity[] => Array.from(list, ({ entity }) => entity);
  // The shapes that bodies were made from may be other now, so each gets new parts, and keeps its contacts if it can.
  const parts = new Map<number, number>();
  let nextPart = 1;
  const upgraded = Array.from(bodies.values(), (old) => {
    const body = upgradeBody(old, nextPart, groups);
    const count = old.parts.length > 0 ? body.settings.pieces.length : 0;
    old.parts.forEach(({ id }, i) => count > 0 && parts.set(id, nextPart + Math.min(i, count - 1)));
    nextPart += count;
    return body;
  });
  const reported = new Set(simulation.touching);
  const orders = new Map(Array.from(simulation.joints, (solver, i) => [solver, i]));
  return {
    groups: [...groups.keys()],
    gravity: [simulation.gravityX, simulation.gravityY],
    nextPart,
    bodies: upgraded,
    contacts: [...new Set([...reported, ...simulation.tracker.contacts])]
      .filter(({ isEnded, isGhost, idA, idB }) => !isEnded && !isGhost && parts.has(idA) && parts.has(idB))
      .map((old) => upgradeContact(old, parts.get(old.idA) ?? 0, parts.get(old.idB) ?? 0, reported.has(old))),
    changes: Array.from(simulation.tracker.changed, ({ a, b, isTrigger, isReported }) => ({
      entities: [a.entity, b.entity],
      groups: [undefined, undefined],
      isTrigger,
      isReported,
    })),
    joints: Array.from(joints, ([entity, old]) => upgradeJoint(entity, old, orders.get(old.solver))),
    movable: entities(link.movable),
    awake: entities(simulation.islands.awake),
    moved: entities(simulation.moved),
    coasting: entities(simulation.coasting),
    stale: [...link.stale],
    jumped: [...link.jumped],
  };
}

function upgradeBody(old: OldBody, firstPart: number, groups: OldPhysics['groups']): SavedBody {
  const { entity, seen, position, settled, character, friction, restitution, group, oneWay, bullet, canSleep } = old;
  const { gravityScale, linearDamping, angularDamping, restTime, isSleeping } = old;
  const [type, isCharacter, shape, mass, lockRotation, scaleX, scaleY] = old.madeFrom;
  const mask = old.mask === -1 ? undefined : [...groups].filter(([, bit]) => old.mask & bit).map(([name]) => name);
  const form = { type, isCharacter, pieces: shape?.pieces ?? [], scaleX, scaleY, mass, lockRotation };
  const body: SavedBody = {
    entity,
    settings: { ...BARE, ...form, friction, restitution, group, mask, oneWay, bullet, canSleep },
    firstPart,
    pose: [seen.x, seen.y, seen.rotation],
    centre: [position.x, position.y, old.angle],
  };
  if (type === 'static') return body;
  return {
    ...body,
    motion: {
      velocity: [old.vx, old.vy, old.spin],
      load: [old.forceX, old.forceY, old.torque],
      from: [settled.x, settled.y, old.settledAngle],
      gravityScale,
      linearDamping,
      angularDamping,
      restTime,
      isSleeping,
    },
    character: character && {
      ground: character.ground?.entity,
      groundNormal: character.groundNormal,
      droppingFrom: character.droppingFrom?.entity,
      dropTicks: character.dropTicks,
    },
  };
}

/** An old contact had one impulse, in kilogram pixels per tick, which acted at `offset` along its stretch. */
function upgradeContact(old: OldContact, idA: number, idB: number, isReported: boolean): SavedContact {
  const isTouching = old.touch !== undefined;
  // The part with the lower id comes first, which turns the normal and the tangent round if the two have changed places.
  const side = idA < idB ? 1 : -1;
  const parts = side === 1 ? ([idA, idB] as const) : ([idB, idA] as const);
  if (old.isTrigger) return { parts, isTouching };
  const { middle, depth, halfLength, isPassing } = old;
  const [a, b] = side === 1 ? [old.parentA, old.parentB] : [old.parentB, old.parentA];
  const [x, y] = [side * old.normal.x, side * old.normal.y];
  const armOf = ({ position }: OldBody): Vec2 => {
    const [dx, dy] = [middle.x - position.x, middle.y - position.y];
    return [x * dy - y * dx, x * dx + y * dy];
  };
  const toForce = old.bounced ? 0 : 1 / (TICK * TICK);
  const high = halfLength > 0 ? (1 + (side * old.offset) / halfLength) / 2 : 0;
  const force = -old.normalImpulse * toForce;
  const approach: Vec2 = [(a.approachX - b.approachX) / TICK, (a.approachY - b.approachY) / TICK];
  return {
    parts,
    isTouching,
    stretch: {
      normal: [x, y],
      arms: [...armOf(a), ...armOf(b)],
      halfLength,
      gaps: [-depth, -depth],
      drift: Infinity,
      forces: [force * (1 - high), force * high, old.frictionImpulse * toForce, 0],
      isPassing,
      isRefused: false,
    },
    report: isReported ? { impulse: -old.normalImpulse / TICK, depth, approach } : undefined,
  };
}

function upgradeJoint(entity: Entity, { settings, solver, isStale }: OldJoint, order: number | undefined): SavedJoint {
  const { type, anchorA, anchorB, length, angle, frequency, damping, collide } = settings;
  const unset = { lower: undefined, upper: undefined, maxForce: undefined, breakForce: undefined };
  const added = { ...unset, breakTorque: undefined, axis: [1, 0] as Vec2, motorSpeed: 0, motorForce: 0 };
  const [x, y, turn] = Array.from(solver.total, (impulse) => impulse / (TICK * TICK));
  const isPinned = type === 'hinge' || type === 'weld';
  const held = {
    a: solver.parentA.entity,
    b: settings.b,
    load: isPinned ? [x, y, turn] : [0, 0, 0],
    tie: isPinned ? [x, y] : [0, 0],
    turn: [type === 'weld' ? turn : 0, 0, 0, 0],
    travel: [0, 0, 0, type === 'rope' ? -x : 0],
  } satisfies Partial<SavedJoint['held']>;
  return {
    entity,
    settings: { type, anchorA, anchorB, length, angle, frequency, damping, collide, ...added },
    change: isStale ? 'removed' : 'none',
    held: order === undefined ? undefined : { order, ...held },
  };
}
