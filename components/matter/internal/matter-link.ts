import Matter from 'matter-js';
import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError } from '../../../src/errors.ts';
import { createTwin, push, type Twin } from '../../../src/matter/twin.ts';
import { CollisionObject } from '../../physics/collision-object.ts';
import { Physics, type LinkedBody } from '../../physics/internal/physics-link.ts';

/** Ties Gloam's bodies and joints to those of a `Matter.Engine`. */
export class MatterLink {
  readonly engine = Matter.Engine.create();
  /** Whether the game has the plugin. */
  isOn = false;
  /** Whether `Matter.Engine.update` is running, and may be calling the game's listeners. */
  isStepping = false;
  /** The world's gravity when it was last given to the engine. */
  gravity: readonly [x: number, y: number] = [NaN, NaN];
  /** A twin lasts as long as its entity has a `CollisionObject`. */
  readonly twins = new Map<Entity, Twin>();
  readonly twinsByReal = new Map<Matter.Body, Twin>();
  /** The constraints of each `Joint`. */
  readonly ties = new Map<Entity, Matter.Constraint[]>();
  /** The game's own constraints that wait for a disabled body. */
  parked: Matter.Constraint[] = [];
  private readonly world: World;

  constructor(world: World) {
    this.world = world;
  }

  add(twin: Twin): Twin {
    this.twins.set(twin.entity, twin);
    this.twinsByReal.set(twin.real, twin);
    return twin;
  }

  readonly bodyOf = (real: Matter.Body): LinkedBody | undefined =>
    this.world.resource(Physics).bodies.get(this.twinsByReal.get(real)?.entity as Entity);

  /** Brings the engine up to date with Gloam's bodies. */
  sync(): this {
    if (this.isStepping) return this;
    let count = 0;
    for (const body of this.world.resource(Physics).flush().bodies.values()) if (this.syncBody(body)) count++;
    if (count < this.twins.size) this.takeOutAbsent();
    if (this.parked.length > 0) this.unpark();
    return this;
  }

  /** Does that for one entity, if it has a twin already or can have one now. */
  syncOne(entity: Entity): Twin | undefined {
    const known = this.twins.get(entity);
    // In the middle of a step, the real body is ahead of Gloam's.
    if (known?.traits && this.isStepping) return known;
    const physics = this.world.resource(Physics).flush();
    const body = physics.bodies.get(entity);
    if (body && body.type !== 'static') physics.pullMotion(body);
    if (body) this.syncBody(body);
    return this.twins.get(entity);
  }

  /** Gives the engine a new gravity. Until there is one, it keeps any that a game has given it directly. */
  setGravity(x: number, y: number): void {
    if (x === this.gravity[0] && y === this.gravity[1]) return;
    this.gravity = [x, y];
    Object.assign(this.engine.gravity, { x: x / 1000, y: 0 - y / 1000, scale: 0.001 });
  }

  private syncBody(body: LinkedBody): boolean {
    if (body.parts.length === 0) return false;
    const twin = this.twins.get(body.entity) ?? this.add(createTwin(body.entity, Matter.Body.create({}), false));
    push(twin, body);
    if (!twin.isIn) Matter.Composite.add(this.engine.world, twin.real);
    return (twin.isIn = true);
  }

  private takeOutAbsent(): void {
    const { world } = this;
    const { bodies } = world.resource(Physics);
    const leaving = new Set<Matter.Body | null>();
    const ended = new Set<Matter.Body | null>();
    for (const twin of this.twins.values()) {
      const { entity, real } = twin;
      if (bodies.get(entity)?.parts.length) continue;
      if (twin.isIn) leaving.add(real);
      twin.isIn = false;
      if (world.alive(entity) && world.keeps(entity, CollisionObject)) continue;
      ended.add(real);
      this.twins.delete(entity);
      this.twinsByReal.delete(real);
    }
    if (leaving.size > 0) this.takeOut(this.engine.world, leaving, new Set([...this.ties.values()].flat()));
    this.parked = this.parked.filter(({ bodyA, bodyB }) => !ended.has(bodyA) && !ended.has(bodyB));
  }

  /** Takes bodies out of a composite, with the constraints on them. Returns whether that has emptied it. */
  private takeOut(from: Matter.Composite, bodies: Set<Matter.Body | null>, ties: Set<Matter.Constraint>): boolean {
    const loose = from.constraints.filter((one) => !ties.has(one) && (bodies.has(one.bodyA) || bodies.has(one.bodyB)));
    const emptied = from.composites.filter((inner) => this.takeOut(inner, bodies, ties));
    const all = [...from.bodies.filter((real) => bodies.has(real)), ...loose, ...emptied];
    if (all.length === 0) return false;
    for (const constraint of loose) this.parked.push(constraint);
    Matter.Composite.remove(from, all);
    return from.bodies.length + from.constraints.length + from.composites.length === 0;
  }

  private unpark(): void {
    const isOut = (real: Matter.Body | null): boolean => this.twinsByReal.get(real as Matter.Body)?.isIn === false;
    const ready = this.parked.filter(({ bodyA, bodyB }) => !isOut(bodyA) && !isOut(bodyB));
    if (ready.length === 0) return;
    this.parked = this.parked.filter((constraint) => !ready.includes(constraint));
    Matter.Composite.add(this.engine.world, ready);
  }
}

export const MatterWorld = defineLocal('MatterWorld', (world) => new MatterLink(world));

/** The link of a game that has the plugin. `call` names what needs it. */
export function linkFor(call: string, world: World): MatterLink {
  const link = world.resource(MatterWorld);
  if (link.isOn) return link;
  throw new GloamError(
    'invalid-state',
    `${call} needs a game that runs on matter-js. Add matterPlugin, from gloam/matter, to the game's plugins.`,
  );
}
