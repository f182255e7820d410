import { Controlled, Replicated } from '../../components/net/players.ts';
import { CollisionObject } from '../../components/physics/collision-object.ts';
import { teleport, Transform } from '../../components/transform/transform.ts';
import type { Component, Part } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { shortestTurn } from '../../src/math/geometry.ts';
import type { Change, Wire } from '../../src/net/wire-state.ts';
import { Persistent } from '../features/scene.ts';
import { idOf } from './capture.ts';
import type { Kind, Protocol, SentField } from './protocol.ts';
import { LOADING, type ValueCodec } from './value-codec.ts';

/** An entity's fields by the index of their kind. A component that it lacks has none. */
export type EntityState = (readonly Wire[] | undefined)[];

/** One of the server's entities, on a client. */
interface Replica {
  readonly id: number;
  entity: Entity | undefined;
  /** What the server said. */
  readonly truth: EntityState;
  /** What the world was given, with the client's own handles. Only differences from it are written. */
  written: EntityState;
}

const JUMPS = /* @__PURE__ */ Object.keys(Replicated.fields).indexOf('jumps');

/** Keeps an entity in a client's world for each that the server sends. */
export class Mirror {
  /** The server's handle for the local player. */
  ownId: number | undefined;
  /** Whether the mirror is what is spawning just now. */
  isWriting = false;
  private readonly world: World;
  private readonly kinds: readonly Kind[];
  private readonly codec: ValueCodec;
  private readonly transform: Kind;
  private readonly parentField: number;
  private readonly replicas = new Map<number, Replica>();
  private readonly byEntity = new Map<Entity, Replica>();
  private readonly stale = new Set<Replica>();
  /** Those that refer to an entity, or wait for a file. */
  private readonly dependants = new Set<Replica>();
  /** The kinds that the server or a tick has given the local player. Any other that it has is the client's own. */
  private readonly ownKinds = new Set<number>();
  private hasPopulationChanged = false;

  constructor(world: World, { kinds }: Protocol, codec: ValueCodec) {
    this.world = world;
    this.kinds = kinds;
    this.codec = codec;
    this.transform = kinds.find(({ component }) => component === Transform) as Kind;
    this.parentField = this.transform.fields.findIndex(({ name }) => name === 'parent');
  }

  get own(): Entity | undefined {
    return this.entityFor(this.ownId);
  }

  get ids(): number[] {
    return [...this.replicas.keys()];
  }

  entityFor(id: number | undefined): Entity | undefined {
    const entity = this.replicas.get(id as number)?.entity;
    return this.world.alive(entity) ? entity : undefined;
  }

  idFor(entity: Entity): number | undefined {
    return this.byEntity.get(entity)?.id;
  }

  readonly isRemote = (entity: Entity): boolean => (this.idFor(entity) ?? this.ownId) !== this.ownId;

  /** Takes up a change. The world follows at `flush`, or for the local player at `resetOwn`. */
  note({ kind, key, values }: Change): void {
    const id = idOf(key);
    const replica = this.replicas.get(id) ?? { id, entity: undefined, truth: [], written: [] };
    this.replicas.set(id, replica);
    replica.truth[kind] = values;
    if (id === this.ownId) this.ownKinds.add(kind);
    if (id !== this.ownId || replica.entity === undefined) this.stale.add(replica);
    // In a hidden tab, entities come and go with no flush between.
    if (replica.entity === undefined && !replica.truth.some(Boolean)) this.forget(replica);
  }

  /** A component that a tick gives the local player is a prediction, and goes if the server does not agree. */
  noteAdded(entity: Entity, { index }: Kind): void {
    if (this.world.clock.inTick && !this.isWriting && entity === this.own) this.ownKinds.add(index);
  }

  /** Whatever is not noted again before the next `flush` goes. The rest keep their entities. */
  forgetAll(): void {
    for (const replica of this.replicas.values()) {
      replica.truth.length = 0;
      this.stale.add(replica);
    }
  }

  /** An entity that the game has despawned is made again. */
  noteLoss(entity: Entity): void {
    const replica = this.byEntity.get(entity);
    if (replica) this.stale.add(replica);
  }

  noteLoad(): void {
    this.hasPopulationChanged = true;
  }

  flush(): void {
    const { stale, world } = this;
    this.write(() => {
      while (stale.size > 0 || this.hasPopulationChanged) {
        const gone = [...stale].filter(({ truth }) => !truth[0]);
        for (const replica of gone) this.forget(replica);
        if (this.hasPopulationChanged) for (const replica of this.dependants) stale.add(replica);
        this.hasPopulationChanged = false;
        for (const replica of stale) this.realize(replica);
        // Last, since a child may have left its parent in the same patch.
        for (const { entity } of gone) if (entity !== undefined) world.despawn(entity);
      }
    });
  }

  /** Puts the smooth fields some share of the way to what the next patch has. */
  glide(next: readonly Change[], share: number): void {
    const { world } = this;
    const jumpsOf = new Map(
      next.flatMap(({ kind, key, values }) => (kind === 0 && values ? [[key, values[JUMPS]]] : [])),
    );
    for (const { kind: index, key, values: to } of next) {
      const kind = this.kinds[index] as Kind | undefined;
      if (!kind?.smooth.length || !to) continue;
      const replica = this.replicas.get(idOf(key));
      const [from, entity] = [replica?.truth[index], replica?.entity];
      if (!replica || !from || entity === undefined || !world.has(entity, kind.component)) continue;
      const isTransform = kind === this.transform;
      const jumps = jumpsOf.has(key) && jumpsOf.get(key) !== replica.truth[0]?.[JUMPS];
      if (isTransform && (jumps || from[this.parentField] !== to[this.parentField])) continue;
      const between: Record<string, number> = {};
      for (const i of kind.smooth) {
        if (from[i] === to[i]) continue;
        const { name, field } = kind.fields[i];
        const [start, end] = [(from[i] ?? field.initial) as number, (to[i] ?? field.initial) as number];
        const value = start + (name.startsWith('rotation') ? shortestTurn(end - start) : end - start) * share;
        if (field.parse(value) !== undefined) between[name] = value;
      }
      world.set(entity, kind.component as Component, between);
    }
  }

  /** The local player as the world has it now. */
  readOwn(): EntityState {
    const { world, codec } = this;
    const entity = this.own as Entity;
    return this.kinds.map(({ index, component, fields }) => {
      if (!this.ownKinds.has(index) || !world.has(entity, component)) return undefined;
      const values = world.get(entity, component as Component);
      return fields.map((sent) => codec.toWire(component.name, sent, values[sent.name]));
    });
  }

  /** Whether the server's word on the local player is what was predicted, as far as this client can tell. */
  confirms(predicted: EntityState): boolean {
    const { truth } = this.replicas.get(this.ownId as number) as Replica;
    return this.kinds.every(({ index, component, fields }) => {
      const [said, guessed] = [truth[index], predicted[index]];
      if (!said || !guessed) return !said && (!guessed || this.isRequired(this.own as Entity, component));
      return fields.every((sent, i) => {
        if (sent.field.kind !== 'entity' || said[i] === undefined) return said[i] === guessed[i];
        return (this.entityFor(said[i] as number) ?? guessed[i]) === guessed[i];
      });
    });
  }

  /** Sets the local player to the server's word, and gives whether that has it teleported. */
  resetOwn(): boolean {
    const replica = this.replicas.get(this.ownId as number) as Replica;
    replica.written = this.readOwn();
    const hasJumped = replica.written[0]?.[JUMPS] !== replica.truth[0]?.[JUMPS];
    this.write(() => this.realize(replica));
    return hasJumped;
  }

  private write(change: () => void): void {
    this.isWriting = true;
    try {
      this.world.batch(change);
    } finally {
      this.isWriting = false;
    }
  }

  private forget(replica: Replica): void {
    this.replicas.delete(replica.id);
    this.byEntity.delete(replica.entity as Entity);
    this.stale.delete(replica);
    this.dependants.delete(replica);
    this.hasPopulationChanged = true;
  }

  /** Brings one entity up to date, after its parent. */
  private realize(replica: Replica): void {
    const { world } = this;
    const { truth } = replica;
    this.stale.delete(replica);
    this.dependants.delete(replica);
    const parent = this.replicas.get(truth[this.transform.index]?.[this.parentField] as number);
    if (parent && this.stale.has(parent)) this.realize(parent);

    const isNew = replica.entity === undefined || !world.has(replica.entity, Replicated);
    // The game may have taken a component off.
    const isThere = (kind: number): boolean =>
      !isNew && world.has(replica.entity as Entity, this.kinds[kind].component);
    replica.written = replica.written.map((values, kind) => (isThere(kind) ? values : undefined));
    const before = [...replica.written];
    const parts = this.kinds.flatMap((kind) => (truth[kind.index] && this.changedPart(replica, kind)) ?? []);
    if (isNew) return this.spawn(replica, parts);

    const entity = replica.entity as Entity;
    for (const { component, values } of parts) {
      const present = world.has(entity, component) ? world.get(entity, component as Component) : undefined;
      // Unlike `set`, this takes values in their stored form.
      world.add(entity, { component, values: { ...present, ...values } });
    }
    this.removeLost(replica, entity);
    if (before[0]?.[JUMPS] !== truth[0]?.[JUMPS] && world.has(entity, Transform)) teleport(world, entity, {});
  }

  private spawn(replica: Replica, parts: readonly Part[]): void {
    if (replica.entity !== undefined && this.byEntity.delete(replica.entity)) this.world.despawn(replica.entity);
    // No scene of the client's may take it.
    replica.entity = this.world.spawn(...parts, Persistent(), ...(replica.id === this.ownId ? [Controlled()] : []));
    this.byEntity.set(replica.entity, replica);
    this.hasPopulationChanged = true;
  }

  /** The fields that differ from what the world was last given. */
  private changedPart(replica: Replica, { index, component, fields }: Kind): Part | undefined {
    const [said, before] = [replica.truth[index] as readonly Wire[], replica.written[index]];
    const isRemote = replica.id !== this.ownId;
    const values: Record<string, unknown> = {};
    let hasChanged = !before;
    replica.written[index] = fields.map((sent, i) => {
      const isReference = sent.field.kind === 'entity';
      if (isReference && isRemote && said[i] !== undefined) this.dependants.add(replica);
      const wire = isReference ? this.entityFor(said[i] as number) : said[i];
      if (wire === before?.[i]) return wire;
      const value = this.codec.fromWire(sent, wire);
      if (value === LOADING) {
        if (isRemote) this.dependants.add(replica);
        return before?.[i];
      }
      hasChanged = true;
      values[sent.name] = isRemote && isDynamicType(component, sent, value) ? 'kinematic' : value;
      return wire;
    });
    return hasChanged ? { component, values } : undefined;
  }

  /** A component stays for as long as another requires it. */
  private removeLost({ truth, written }: Replica, entity: Entity): void {
    for (;;) {
      const lost = this.kinds.find(
        ({ index, component }) => written[index] && !truth[index] && !this.isRequired(entity, component),
      );
      if (!lost) return;
      written[lost.index] = undefined;
      this.world.remove(entity, lost.component);
    }
  }

  private isRequired(entity: Entity, component: Kind['component']): boolean {
    return this.world.components(entity).some(({ options }) => options.requires?.includes(component));
  }
}

/** Only the server simulates such a body. Here it follows its `Transform`. */
function isDynamicType(component: Kind['component'], { name }: SentField, value: unknown): boolean {
  return component === CollisionObject && name === 'type' && value === 'dynamic';
}
