import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError } from '../../../src/errors.ts';
import { createPose, removeParent, type Pose } from '../../../src/math/pose.ts';
import { Body } from '../../../src/physics/body.ts';
import { Character } from '../../../src/physics/character.ts';
import { ORIGIN } from '../../../src/physics/convex.ts';
import * as BodyLink from '../../../src/physics/fields/body-link.ts';
import * as Motion from '../../../src/physics/fields/motion.ts';
import { BodyForm, hasSameParts, isSameSettings, type BodySettings } from '../../../src/physics/form.ts';
import { BodySet } from '../../../src/physics/index-list.ts';
import { Simulation } from '../../../src/physics/simulation.ts';
import { SoftStepper } from '../../../src/physics/soft-stepper.ts';
import type { Stepper } from '../../../src/physics/stepper.ts';
import { GameObject } from '../../transform/game-object.ts';
import { Teleported, Transform, worldPose } from '../../transform/transform.ts';
import { CharacterController } from '../character-controller.ts';
import { CollisionObject } from '../collision-object.ts';
import { announceTouches } from '../physics-events.ts';
import { CollisionGroups } from './collision-groups.ts';

/** The fields whose columns may be written. Each step looks at them, so a change to one needs no hook. */
const MOTION_FIELDS = ['vx', 'vy', 'spin', 'gravityScale', 'linearDamping', 'angularDamping'] as const;
/** How many of the forms that were last made are kept, for new bodies that are like them. */
const RECENT_FORMS = 8;

/** A body, with what its entity's components said when the two last agreed. */
export class LinkedBody extends Body {
  readonly row = rowOf(this.entity);
  character: Character | undefined = undefined;

  see({ x, y, rotation }: Pose): void {
    this.position.seenX = x;
    this.position.seenY = y;
    this.position.seenRotation = rotation;
  }
}

/**
 * Ties entities to bodies. Changes made through the world mark an entity as stale, and `flush` catches up before
 * each step or query. Only bodies that can move are also checked for writes to their columns.
 */
export class PhysicsLink {
  /** Makes the stepper of each new simulation, such as the one that a load builds. */
  makeStepper: () => Stepper = () => new SoftStepper();
  simulation = new Simulation(this.makeStepper());
  readonly bodies = new Map<Entity, LinkedBody>();
  /** Every body that is not static. */
  readonly movable = new BodySet<LinkedBody>();
  /** The entities that have changed since the last `flush`. */
  readonly stale = new Set<Entity>();
  /** Those among them that were teleported, so that their move gives no velocity. */
  readonly jumped = new Set<Entity>();
  private readonly world: World;
  private readonly objects;
  private readonly transforms;
  private readonly pose = createPose();
  private recentForms: BodyForm[] = [];

  constructor(world: World) {
    this.world = world;
    this.objects = world.columns(CollisionObject);
    this.transforms = world.columns(Transform);
    const markOne = (entity: Entity): void => void this.stale.add(entity);
    const markTree = (entity: Entity): void => this.objectsUnder(entity).forEach(markOne);
    for (const row of world.query(CollisionObject).rows) markOne(world.entity(row));
    world.onAdd(CollisionObject, markOne);
    const fields = Object.keys(CollisionObject.fields).filter((name) => CollisionObject.fields[name as 'vx'].managed);
    world.onSetOf(CollisionObject, { fields }, markOne);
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

  /** Forgets every body, with no events, so that a load can build others. */
  reset(): void {
    this.simulation = new Simulation(this.makeStepper());
    this.recentForms = [];
    for (const collection of [this.bodies, this.movable, this.stale, this.jumped]) collection.clear();
  }

  formOf(settings: BodySettings): BodyForm {
    const known = this.recentForms.find((form) => isSameSettings(form.settings, settings));
    if (known) return known;
    const groups = this.world.resource(CollisionGroups);
    const form = new BodyForm(settings, (names) => groups.maskOf(names));
    if (this.recentForms.unshift(form) > RECENT_FORMS) this.recentForms.pop();
    return form;
  }

  /** Calls `pullMotion` for each body that can move and whose columns differ from it. */
  pullMotions(): void {
    const { vx, vy, spin, gravityScale, linearDamping, angularDamping } = this.objects;
    const { numbers: motions, integers: links, owners } = this.simulation.tables.bodies;
    const { items, count } = this.movable.indices;
    for (let i = 0; i < count; i++) {
      const at = items[i] * Motion.STRIDE;
      const row = links[items[i] * BodyLink.STRIDE + BodyLink.row] as Row;
      // Unlike a comparison, a difference also finds a number that is infinite on both sides.
      const isSame =
        vx[row] - motions[at + Motion.vx] === 0 &&
        vy[row] - motions[at + Motion.vy] === 0 &&
        spin[row] - motions[at + Motion.spin] === 0 &&
        gravityScale[row] === motions[at + Motion.gravityScale] &&
        linearDamping[row] === motions[at + Motion.linearDamping] &&
        angularDamping[row] === motions[at + Motion.angularDamping];
      if (!isSame) this.pullMotion(owners[items[i]] as LinkedBody);
    }
  }

  /** Takes up any change to the fields whose columns may be written. */
  pullMotion(body: LinkedBody): void {
    const { vx, vy, spin, gravityScale, linearDamping, angularDamping } = this.objects;
    const { row, motion } = body;
    const sum = vx[row] + vy[row] + spin[row] + gravityScale[row] + linearDamping[row] + angularDamping[row];
    if (sum - sum !== 0) this.repairMotion(row);
    if (body.isStatic && !body.isCharacter) return;
    motion.linearDamping = linearDamping[row];
    motion.angularDamping = angularDamping[row];
    if (
      gravityScale[row] === motion.gravityScale &&
      vx[row] === motion.vx &&
      vy[row] === motion.vy &&
      spin[row] === motion.spin
    )
      return;
    motion.gravityScale = gravityScale[row];
    motion.vx = vx[row];
    motion.vy = vy[row];
    motion.spin = spin[row];
    this.simulation.disturb(body);
  }

  /** Takes up any change to a body's world pose. */
  pullPose(body: LinkedBody): void {
    const pose = this.readPose(body);
    const { scaleX, scaleY } = body.form.settings;
    if (!pose) return;
    if (pose.scaleX !== scaleX || pose.scaleY !== scaleY) this.refresh(body.entity, false);
    else if (hasMoved(body, pose)) this.place(body, pose, false);
  }

  /** Writes a body's place to its `Transform`. */
  pushPose(body: LinkedBody): void {
    const { world } = this;
    const { x, y, rotation, parent } = this.transforms;
    const { row, position } = body;
    if (body.form.centre === ORIGIN) {
      body.position.seenX = position.x;
      body.position.seenY = position.y;
    } else [body.position.seenX, body.position.seenY] = body.origin;
    body.position.seenRotation = body.angle;
    const above = parent[row];
    if (above === undefined) {
      x[row] = body.position.seenX;
      y[row] = body.position.seenY;
      rotation[row] = body.angle;
      return;
    }
    const local = Object.assign(worldPose(world, row, this.pose), {
      x: body.position.seenX,
      y: body.position.seenY,
      rotation: body.angle,
    });
    removeParent(local, worldPose(world, above));
    x[row] = local.x;
    y[row] = local.y;
    rotation[row] = local.rotation;
    // Going into the parent's space and back may round, and that must not look like a move by the game.
    body.see(worldPose(world, row, this.pose));
  }

  private objectsUnder(entity: Entity): Entity[] {
    const { world } = this;
    const rows = world.alive(entity) ? world.hierarchy.subtree(rowOf(entity)) : [];
    return rows.filter((row) => world.has(row, CollisionObject)).map((row) => world.entity(row));
  }

  /** Makes, updates or drops an entity's body, so that it agrees with the entity's components. */
  private refresh(entity: Entity, jumps: boolean): void {
    const { world, simulation } = this;
    if (!(world.enabled(entity) && world.keeps(entity, CollisionObject) && this.objects.enabled[rowOf(entity)]))
      return this.drop(entity);
    const body = this.bodies.get(entity) ?? new LinkedBody(entity);
    const pose = this.readPose(body);
    if (!pose) return;
    this.bodies.set(entity, body);

    const settings = this.settingsOf(body, pose);
    if (hasSameParts(settings, body.form.settings)) {
      if (!isSameSettings(settings, body.form.settings)) simulation.retune(body, this.formOf(settings));
      if (jumps || hasMoved(body, pose)) this.place(body, pose, jumps);
    } else this.reform(body, settings, pose);
    this.pullMotion(body);
    if (jumps && body.character) body.character.ground = undefined;
  }

  private settingsOf({ row }: LinkedBody, { scaleX, scaleY }: Pose): BodySettings {
    const { objects } = this;
    const isCharacter = this.world.has(row, CharacterController);
    return {
      type: isCharacter ? 'kinematic' : objects.type[row],
      isCharacter,
      pieces: objects.shape[row].pieces,
      scaleX,
      scaleY,
      mass: objects.mass[row],
      lockRotation: objects.lockRotation[row],
      centreOfMass: objects.centreOfMass[row],
      friction: objects.friction[row],
      restitution: objects.restitution[row],
      surfaceSpeed: objects.surfaceSpeed[row],
      rollingResistance: objects.rollingResistance[row],
      group: objects.group[row],
      mask: objects.mask[row],
      oneWay: objects.oneWay[row],
      bullet: objects.bullet[row],
      canSleep: objects.canSleep[row],
      meetsStatic: objects.meetsStatic[row],
      filter: objects.filter[row],
    };
  }

  /** Gives a body new parts and mass. */
  private reform(body: LinkedBody, settings: BodySettings, pose: Pose): void {
    const { simulation } = this;
    const { type, isCharacter } = settings;
    body.see(pose);
    simulation.form(body, this.formOf(settings), pose.x, pose.y, pose.rotation);
    body.character = isCharacter ? (body.character ?? new Character(simulation, body)) : undefined;
    if (type === 'static') return void this.movable.delete(body);
    if (type !== 'dynamic') body.motion.vx = body.motion.vy = body.motion.spin = 0;
    if (!isCharacter) body.motion.standing = undefined;
    this.movable.add(body);
  }

  private place(body: LinkedBody, pose: Pose, jumps: boolean): void {
    body.see(pose);
    this.simulation.place(body, pose.x, pose.y, pose.rotation, jumps);
  }

  /** A pose that is not finite can only come from a write to a column. It is reported and undone. */
  private readPose(body: LinkedBody): Pose | undefined {
    const pose = worldPose(this.world, body.row, this.pose);
    if (isFinitePose(pose)) return pose;
    const { world } = this;
    const columns = this.transforms;
    const { scaleX, scaleY } = body.form.settings;
    const seen = {
      x: body.position.seenX,
      y: body.position.seenY,
      rotation: body.position.seenRotation,
      scaleX,
      scaleY,
    };
    for (let row: Row | undefined = body.row; row !== undefined; row = world.hierarchy.parentOf(row)) {
      for (const name of ['x', 'y', 'rotation', 'scaleX', 'scaleY'] as const) {
        if (Number.isFinite(columns[name][row])) continue;
        this.warnOfReset(`Transform.${name}`, row, columns[name][row]);
        columns[name][row] = (columns.parent[row] === undefined && row === body.row ? seen : createPose())[name];
      }
    }
    worldPose(world, body.row, pose);
    return isFinitePose(pose) ? pose : undefined;
  }

  private repairMotion(row: Row): void {
    for (const name of MOTION_FIELDS) {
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
    announceTouches(this.world, this.simulation.touches.takeChanges(body));
  }
}

function hasMoved(body: LinkedBody, pose: Pose): boolean {
  return (
    pose.x !== body.position.seenX || pose.y !== body.position.seenY || pose.rotation !== body.position.seenRotation
  );
}

function isFinitePose(pose: Pose): boolean {
  return Number.isFinite(pose.x + pose.y + pose.rotation + pose.scaleX + pose.scaleY);
}

export const Physics = defineLocal('Physics', (world) => new PhysicsLink(world));
