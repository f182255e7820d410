import type { Component, Values } from '../../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError } from '../../../src/errors.ts';
import { createPose, removeParent, type Pose } from '../../../src/math/pose.ts';
import { Body } from '../../../src/physics/body.ts';
import { Character } from '../../../src/physics/character.ts';
import { scalePieces } from '../../../src/physics/mass.ts';
import { Simulation } from '../../../src/physics/simulation.ts';
import { GameObject } from '../../transform/game-object.ts';
import { Teleported, Transform, worldPose } from '../../transform/transform.ts';
import { CharacterController } from '../character-controller.ts';
import { CollisionObject } from '../collision-object.ts';
import { announceTouches } from '../physics-events.ts';
import { CollisionGroups } from './collision-groups.ts';

type ObjectValues = typeof CollisionObject extends Component<infer Fields> ? Values<Fields> : never;

/** A body, with what its entity's components said when the two last agreed. */
export class LinkedBody extends Body {
  readonly row = rowOf(this.entity);
  /** The entity's world pose as physics last saw or wrote it. Any other pose means that the game has moved it. */
  readonly seen = createPose();
  /** Everything that its parts and mass were made from. */
  madeFrom: readonly unknown[] = [];
  character: Character | undefined = undefined;
}

/**
 * Ties entities to bodies. Changes made through the world mark an entity as stale, and `flush` catches up before
 * each step or query. Only bodies that can move are also checked for writes to their columns.
 */
export class PhysicsLink {
  readonly simulation = new Simulation();
  readonly bodies = new Map<Entity, LinkedBody>();
  /** Every body that is not static. */
  readonly movable = new Set<LinkedBody>();
  /** The entities that have changed since the last `flush`. */
  readonly stale = new Set<Entity>();
  /** Those among them that were teleported, so that their move gives no velocity. */
  readonly jumped = new Set<Entity>();
  private readonly world: World;
  private readonly objects;
  private readonly transforms;
  private readonly pose = createPose();

  constructor(world: World) {
    this.world = world;
    this.objects = world.columns(CollisionObject);
    this.transforms = world.columns(Transform);
    const markOne = (entity: Entity): void => void this.stale.add(entity);
    const markTree = (entity: Entity): void => this.objectsUnder(entity).forEach(markOne);
    for (const row of world.query(CollisionObject).rows) markOne(world.entity(row));
    world.onAdd(CollisionObject, markOne);
    world.onSet(CollisionObject, markOne);
    world.onRemove(CollisionObject, (entity) => this.drop(entity));
    world.onAdd(CharacterController, markOne);
    world.onRemove(CharacterController, markOne);
    world.onSetOf(Transform, { marker: CollisionObject }, markTree);
    world.onAdd(GameObject, markTree);
    world.onSet(GameObject, markTree);
    world.onRemove(GameObject, markTree);
    world.on(Teleported, ({ entity }) => {
      for (const member of this.objectsUnder(entity)) {
        this.jumped.add(member);
        markOne(member);
      }
    });
  }

  flush(): this {
    if (this.stale.size === 0) return this;
    this.world.batch(() => {
      for (const entity of this.stale) {
        this.stale.delete(entity);
        this.refresh(entity, this.jumped.delete(entity));
      }
    });
    return this;
  }

  /** Takes up any change to the fields whose columns may be written. */
  pullMotion(body: LinkedBody): void {
    const { vx, vy, spin, gravityScale, linearDamping, angularDamping } = this.objects;
    const { row } = body;
    if (!Number.isFinite(vx[row] + vy[row] + spin[row] + gravityScale[row] + linearDamping[row] + angularDamping[row]))
      this.repairMotion(row);
    if (body.isStatic && !body.isCharacter) return;
    body.linearDamping = linearDamping[row];
    body.angularDamping = angularDamping[row];
    if (
      gravityScale[row] === body.gravityScale &&
      vx[row] === body.vx &&
      vy[row] === body.vy &&
      spin[row] === body.spin
    )
      return;
    body.gravityScale = gravityScale[row];
    body.vx = vx[row];
    body.vy = vy[row];
    body.spin = spin[row];
    this.simulation.disturb(body);
  }

  /** Takes up any change to a body's world pose. */
  pullPose(body: LinkedBody): void {
    const pose = this.readPose(body);
    const { seen } = body;
    if (!pose) return;
    if (pose.scaleX !== seen.scaleX || pose.scaleY !== seen.scaleY) this.refresh(body.entity, false);
    else if (hasMoved(body, pose)) this.place(body, pose, false);
  }

  /** Writes a body's place to its `Transform`. */
  pushPose(body: LinkedBody): void {
    const { world } = this;
    const { x, y, rotation, parent } = this.transforms;
    const { seen, row, centre, position } = body;
    if (centre[0] === 0 && centre[1] === 0) {
      seen.x = position.x;
      seen.y = position.y;
    } else [seen.x, seen.y] = body.origin;
    seen.rotation = body.angle;
    const above = parent[row];
    const local = above === undefined ? seen : Object.assign(this.pose, seen);
    if (above !== undefined) removeParent(local, worldPose(world, above));
    x[row] = local.x;
    y[row] = local.y;
    rotation[row] = local.rotation;
    // Going into the parent's space and back may round, and that must not look like a move by the game.
    if (above !== undefined) worldPose(world, row, seen);
  }

  private objectsUnder(entity: Entity): Entity[] {
    const { world } = this;
    const rows = world.alive(entity) ? world.hierarchy.subtree(rowOf(entity)) : [];
    return rows.filter((row) => world.has(row, CollisionObject)).map((row) => world.entity(row));
  }

  /** Makes, updates or drops an entity's body, so that it agrees with the entity's components. */
  private refresh(entity: Entity, jumps: boolean): void {
    const { world } = this;
    const values =
      world.enabled(entity) && world.keeps(entity, CollisionObject) ? world.get(entity, CollisionObject) : undefined;
    if (!values?.enabled) return this.drop(entity);
    const body = this.bodies.get(entity) ?? new LinkedBody(entity);
    const pose = this.readPose(body);
    if (!pose) return;
    this.bodies.set(entity, body);

    const isReformed = this.reform(body, values, pose);
    const hasNewTraits = this.copyTraits(body, values);
    if (isReformed || jumps || hasMoved(body, pose) || hasNewTraits) this.place(body, pose, isReformed || jumps);
    this.pullMotion(body);
    if (jumps && body.character) body.character.ground = undefined;
  }

  /** Gives a body new parts and mass if anything that they are made from has changed, and returns whether it did. */
  private reform(body: LinkedBody, values: ObjectValues, { scaleX, scaleY }: Pose): boolean {
    const { world, simulation } = this;
    const { shape, mass, lockRotation } = values;
    const isCharacter = world.has(body.entity, CharacterController);
    const type = isCharacter ? 'kinematic' : values.type;
    const madeFrom = [type, isCharacter, shape, mass, lockRotation, scaleX, scaleY];
    if (madeFrom.every((value, i) => value === body.madeFrom[i])) return false;
    body.madeFrom = madeFrom;
    body.isCharacter = isCharacter;
    body.character = isCharacter ? (body.character ?? new Character(simulation, body)) : undefined;
    // Scaled to nothing, it has no parts until it grows again.
    const pieces = scaleX * scaleY === 0 ? [] : scalePieces(shape.pieces, scaleX, scaleY);
    if (pieces.length > 0) simulation.form(body, { type, pieces, mass, lockRotation });
    else simulation.remove(body);
    if (type !== 'dynamic') body.vx = body.vy = body.spin = 0;
    if (type === 'static') this.movable.delete(body);
    else this.movable.add(body);
    return true;
  }

  /** Copies a body's plain settings. Returns whether one has changed that could wake it, or change what it touches. */
  private copyTraits(body: LinkedBody, values: ObjectValues): boolean {
    const { group, mask, oneWay, friction, canSleep, restitution, bullet } = values;
    const groups = this.world.resource(CollisionGroups);
    const traits = { group, category: groups.maskOf([group]), mask: groups.maskOf(mask), oneWay, friction, canSleep };
    const hasChanged = Object.entries(traits).some(([name, value]) => body[name as keyof typeof traits] !== value);
    Object.assign(body, traits, { restitution, bullet });
    return hasChanged;
  }

  private place(body: LinkedBody, pose: Pose, jumps: boolean): void {
    Object.assign(body.seen, pose);
    this.simulation.place(body, pose.x, pose.y, pose.rotation, jumps);
  }

  /** A pose that is not finite can only come from a write to a column. It is reported and undone. */
  private readPose(body: LinkedBody): Pose | undefined {
    const pose = worldPose(this.world, body.row, this.pose);
    if (isFinitePose(pose)) return pose;
    const { world } = this;
    const columns = this.transforms;
    for (let row: Row | undefined = body.row; row !== undefined; row = world.hierarchy.parentOf(row)) {
      for (const name of ['x', 'y', 'rotation', 'scaleX', 'scaleY'] as const) {
        if (Number.isFinite(columns[name][row])) continue;
        this.warnOfReset(`Transform.${name}`, row, columns[name][row]);
        columns[name][row] = (columns.parent[row] === undefined && row === body.row ? body.seen : createPose())[name];
      }
    }
    worldPose(world, body.row, pose);
    return isFinitePose(pose) ? pose : undefined;
  }

  private repairMotion(row: Row): void {
    for (const name of ['vx', 'vy', 'spin', 'gravityScale', 'linearDamping', 'angularDamping'] as const) {
      const column = this.objects[name];
      if (Number.isFinite(column[row])) continue;
      this.warnOfReset(`CollisionObject.${name}`, row, column[row]);
      column[row] = CollisionObject.fields[name].initial as number;
    }
  }

  private warnOfReset(field: string, row: Row, value: number): void {
    const { world } = this;
    world.warn(
      new GloamError(
        'invalid-field',
        `${field} of ${world.describe(row)} was set to ${value}, so physics has reset it.`,
      ),
    );
  }

  private drop(entity: Entity): void {
    const body = this.bodies.get(entity);
    if (!body) return;
    this.bodies.delete(entity);
    this.movable.delete(body);
    this.simulation.remove(body);
    announceTouches(this.world, this.simulation.tracker.takeChanges(body));
  }
}

function hasMoved({ seen }: LinkedBody, pose: Pose): boolean {
  return pose.x !== seen.x || pose.y !== seen.y || pose.rotation !== seen.rotation;
}

function isFinitePose(pose: Pose): boolean {
  return Number.isFinite(pose.x + pose.y + pose.rotation + pose.scaleX + pose.scaleY);
}

export const Physics = defineLocal('Physics', (world) => new PhysicsLink(world));
