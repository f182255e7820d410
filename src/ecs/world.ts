import { attempt } from '../attempt.ts';
import { checkFunction, GloamError, messageOf, show } from '../errors.ts';
import { Random } from '../math/random.ts';
import { copyFields } from '../snapshot/data.ts';
import { checkPart, parseValues } from './component.ts';
import type { AnyComponent, Columns, Component, Inputs, Part, Schema, Values } from './component.ts';
import { checkLoop, runLoop, type Views, type Visitor } from './each.ts';
import { ROW_LIMIT, rowOf, type Entity, type Row } from './entity.ts';
import { checkEvent, defineEvent, EventBus, type EventType, type Listener } from './events.ts';
import { Hierarchy } from './hierarchy.ts';
import { Lifecycle } from './lifecycle.ts';
import type { Plugin } from './plugin.ts';
import type { Probe } from './probe.ts';
import { includeDisabled, QueryCache, type Query, type QueryTerm } from './query.ts';
import { Registry } from './registry.ts';
import { checkResource, type Resource } from './resource.ts';
import type { Hook, HookKind, Interest, Store } from './store.ts';
import type { System } from './system.ts';
import { Clock, type Time } from './time.ts';

/** A fault that the game can outlive. With no listener, it goes to the console. */
export const Warning = defineEvent<GloamError>('Warning');

/** Remove hooks may spawn, and what they spawn may have hooks of its own. */
const MAX_SWEEPS = 100;

/** All the state of one game: entities, resources, events and the clock. Worlds share nothing. */
export class World {
  /** @internal */
  readonly clock = new Clock();
  /** @internal */
  readonly registry = new Registry();
  /** @internal */
  readonly hierarchy = new Hierarchy(this.registry);
  /** @internal */
  readonly events = new EventBus(this.clock);
  /** @internal */
  readonly resources = new Map<Resource<unknown>, unknown>();
  /** @internal */
  probes: readonly Probe[] = [];
  /** @internal A copy of the fields that each saved resource was created with. */
  readonly firstValues = new Map<Resource<unknown>, object>();
  /** @internal Entities that a load has put back for a moment, after their remove hooks have run. */
  alreadyRemoved: ReadonlySet<Entity> | undefined = undefined;
  /** @internal The game's plugins. */
  plugins: readonly Plugin[] = [];
  /** The clock, with pause and time scale. */
  readonly time: Time = this.clock;
  /** What `random` started from. */
  readonly seed: number;
  /** The simulation's generator. Use it in fixed systems only, or results will depend on the frame rate. */
  readonly random: Random;
  private readonly queries = new QueryCache();
  private readonly lifecycle = new Lifecycle(this);
  /** @internal */
  running: System | undefined;
  /** @internal How many times a system has been run. */
  runs = 0;
  /** Whether it was a listener that threw, and not the running system itself. */
  private hasListenerFailed = false;
  /** How many operations are under way. Listeners and the reuse of rows wait for the outermost to end. */
  private depth = 0;
  private destroyed = false;

  /** @internal */
  constructor(seed: number) {
    this.seed = seed;
    this.random = new Random(seed);
  }

  /** Makes an entity from parts, plus the components that those require. A later part overrides an earlier one's fields. */
  spawn(...parts: Part[]): Entity {
    this.checkUsable('spawn');
    for (const part of parts) this.checkChange(undefined, part);
    const row = this.registry.create();
    const entity = this.registry.entity(row);
    this.attach(row, parts, true);
    return entity;
  }

  /** Removes an entity and its descendants. It does nothing if the entity is already dead. */
  despawn(target: Entity | Row): void {
    if (!this.alive(target)) return;
    this.depth++;
    try {
      this.lifecycle.despawn(this.registry.entity(rowOf(target)));
    } finally {
      this.depth--;
    }
    this.settle();
  }

  /** Whether the entity exists. */
  alive(target: Entity | Row | undefined): boolean {
    return target !== undefined && this.registry.alive(target);
  }

  /** Whether the entity exists and neither it nor an ancestor is disabled. */
  enabled(target: Entity | Row): boolean {
    return this.alive(target) && !this.registry.isDisabled(rowOf(target));
  }

  /** The lasting handle of a live row. */
  entity(target: Entity | Row): Entity {
    return this.registry.entity(this.row(target));
  }

  /** The index of a live entity in columns. */
  row(target: Entity | Row): Row {
    if (this.alive(target)) return rowOf(target);
    if (!Number.isInteger(target))
      throw new GloamError('invalid-argument', `Expected an entity, but got ${show(target)}.`);
    const what = target < ROW_LIMIT ? `Row ${target} holds no entity` : `Entity ${rowOf(target)} has been despawned`;
    throw new GloamError('dead-entity', `${what}. Ask world.alive() first.`);
  }

  /** Adds a component. If the entity has it already, every field is replaced. */
  add(target: Entity | Row, part: Part): void {
    const entity = this.entity(target);
    this.checkChange(entity, part);
    const store = this.registry.store(part.component);
    if (!this.registry.has(rowOf(entity), store)) return this.attach(rowOf(entity), [part], false);
    store.writeDefaults(rowOf(entity));
    store.write(rowOf(entity), part.values);
    this.announceChange(entity, store);
  }

  /** Removes a component, unless another on the entity requires it. It does nothing if the entity lacks it. */
  remove(target: Entity | Row, component: AnyComponent): void {
    const entity = this.entity(target);
    if (!this.has(entity, component) || this.isDespawning(entity)) return;
    const dependant = this.components(entity).find(({ options }) => options.requires?.includes(component));
    if (dependant) {
      throw new GloamError(
        'required-component',
        `${component.name} cannot be removed from ${this.describe(entity)}: ${dependant.name} requires it. Remove that first.`,
      );
    }
    this.batch(() => this.lifecycle.remove(entity, this.registry.store(component)));
  }

  /** Whether the entity is alive and has the component. */
  has(target: Entity | Row, component: AnyComponent): boolean {
    const store = this.registry.store(component);
    return this.alive(target) && this.registry.has(rowOf(target), store);
  }

  /** A read-only copy of a component's fields. */
  get<S extends Schema>(target: Entity | Row, component: Component<S>): Values<S> {
    const store = this.registry.store(component);
    return store.read(this.rowIn(target, store)) as Values<S>;
  }

  /** Changes some fields of a component. If any value is refused, none changes. */
  set<S extends Schema>(target: Entity | Row, component: Component<S>, changes: Inputs<S>): void {
    const store = this.registry.store(component);
    const row = this.rowIn(target, store);
    if (store.writeQuietly(row, changes, this.hierarchy.marksOf(row))) return this.settle();
    const entity = this.registry.entity(row);
    const values = parseValues(component, changes);
    component.options.validate?.(this, entity, values);
    const hookedFrom = store.write(row, values);
    if (hookedFrom <= this.hierarchy.marksOf(row)) this.announceChange(entity, store);
    else this.settle();
  }

  /** The components that an entity has. */
  components(target: Entity | Row): AnyComponent[] {
    return this.registry.storesOf(this.row(target)).map((store) => store.definition);
  }

  /** A component's storage, one array per field. It stays valid for the world's life. Writes to it are not checked. */
  columns<S extends Schema>(component: Component<S>): Columns<S> {
    return this.registry.store(component).watch.lender as unknown as Columns<S>;
  }

  /**
   * @internal The same, without their counting as lent. A write to a watched one must be reported. The column of a `rare`
   * field is only to be read, and never kept.
   */
  ownColumns<S extends Schema>(component: Component<S>): Columns<S> {
    return this.registry.store(component).columns as unknown as Columns<S>;
  }

  /** The enabled entities that have all the components. Terms can also be filters, such as `without(C)` and `changed(C)`. */
  query(...terms: QueryTerm[]): Query {
    return this.queries.find(this, terms);
  }

  /**
   * Calls `visit` for each entity that matches the terms, with the fields of each component in the list and then the
   * entity. Assigning to a field acts as `set` does. The objects move on to the next entity, so do not keep them.
   */
  each<const Terms extends readonly QueryTerm[]>(
    terms: Terms,
    visit: (...viewsAndEntity: [...Views<Terms>, Entity]) => void,
  ): void {
    checkLoop(terms, visit as Visitor);
    this.depth++;
    try {
      runLoop(this, terms, visit as Visitor);
    } finally {
      this.depth--;
    }
    this.settle();
  }

  /** Calls `hook` when an entity has gained the component and has its values. Returns a function that stops it. */
  onAdd(component: AnyComponent, hook: (entity: Entity) => void): () => void {
    return this.addHook('onAdd', component, hook);
  }

  /** Calls `hook` after `set`, a write in `each`, or an `add` that replaces values. Returns a function that stops it. */
  onSet(component: AnyComponent, hook: (entity: Entity) => void): () => void {
    return this.addHook('onSet', component, hook);
  }

  /** @internal An `onSet` that may be skipped for other changes, so that those stay cheap. */
  onSetOf(component: AnyComponent, interest: Interest, hook: (entity: Entity) => void): () => void {
    if (interest.marker) this.hierarchy.addMarker(this.registry.store(interest.marker));
    return this.addHook('onSet', component, (entity) => hook(entity), interest);
  }

  /** Calls `hook` just before an entity loses the component or is despawned. Returns a function that stops it. */
  onRemove(component: AnyComponent, hook: (entity: Entity) => void): () => void {
    return this.addHook('onRemove', component, hook);
  }

  /** This world's value of a resource. */
  resource<T>(resource: Resource<T>): T {
    if (!this.resources.has(resource)) this.resources.set(resource, this.create(resource));
    return this.resources.get(resource) as T;
  }

  /** Replaces this world's value of a resource. */
  setResource<T>(resource: Resource<T>, value: NoInfer<T>): void {
    checkResource(resource);
    this.resources.set(resource, value);
  }

  /** Sends an event. Listeners get it when the running system ends, or at once if none is running. */
  emit<T>(type: EventType<T>, ...[event]: undefined extends T ? [event?: NoInfer<T>] : [event: NoInfer<T>]): void {
    this.events.emit(type, event as T);
    this.settle();
  }

  /** The events that the calling system has not yet read. A system that reads on every run sees each exactly once. */
  read<T>(type: EventType<T>): readonly T[] {
    return this.events.read(type, this.running?.name ?? '');
  }

  /** Listens to all events of a kind. Returns a function that stops it. */
  on<T>(type: EventType<T>, listener: (event: T) => void): () => void;
  /** Listens to the events that are about one entity, until it is despawned. Returns a function that stops it. */
  on<T>(type: EventType<T>, target: Entity | Row, listener: (event: T) => void): () => void;
  on<T>(type: EventType<T>, ...rest: [Listener<T>] | [Entity | Row, Listener<T>]): () => void {
    if (rest.length === 1) return this.events.subscribe(type, undefined, rest[0]);
    checkEvent(type);
    if (!type.about) {
      throw new GloamError(
        'invalid-argument',
        `Event ${type.name} is about no entity. Give defineEvent an "about" option.`,
      );
    }
    return this.events.subscribe(type, this.entity(rest[0]), rest[1]);
  }

  /**
   * Runs some operations as one, and gives what the function returns. Listeners hear of their events only when it ends,
   * and no row is reused before then. Hooks still run at once, and nothing is undone if it throws.
   */
  batch<T>(operations: () => T): T {
    checkFunction('What world.batch runs', operations);
    let result: T;
    this.depth++;
    try {
      result = operations();
    } finally {
      this.depth--;
    }
    this.settle();
    return result;
  }

  /** Reports a fault without stopping the game, as a `Warning` event. */
  warn(error: GloamError): void {
    if (!this.events.hasListeners(Warning)) console.warn(`Gloam: ${messageOf(error)}`);
    this.emit(Warning, error);
  }

  /** Names an entity for a message, such as `entity 3 (Transform, Sprite)`. */
  describe(target: Entity | Row): string {
    const names = this.alive(target) ? this.components(target).map(({ name }) => name) : ['despawned'];
    return `entity ${rowOf(target)} (${names.join(', ') || 'empty'})`;
  }

  /** @internal The fields that a resource starts with. Creating one may add hooks, so it is not done twice. */
  defaultsOf(resource: Resource<unknown>): object {
    if (!this.firstValues.has(resource)) this.create(resource);
    return this.firstValues.get(resource) as object;
  }

  /** @internal Lets a tool watch frames. Returns a function that stops it. */
  watch(probe: Probe): () => void {
    this.probes = [...this.probes, probe];
    return () => void (this.probes = this.probes.filter((other) => other !== probe));
  }

  /** @internal Whether a system, a hook or a listener is running. */
  get isBusy(): boolean {
    return this.running !== undefined || this.depth > 0 || this.events.delivering;
  }

  /** @internal Whether the entity's remove hooks are running because it is being despawned. */
  isDespawning(entity: Entity): boolean {
    return this.lifecycle.isDespawning(entity);
  }

  /** @internal Whether the entity has the component, and no remove hook is running for it. */
  keeps(entity: Entity, component: AnyComponent): boolean {
    return this.lifecycle.keeps(entity, this.registry.store(component));
  }

  /** @internal Whether the game has been destroyed. */
  get isDestroyed(): boolean {
    return this.destroyed;
  }

  /**
   * @internal Calls the listeners now, and not when the running system ends. A system that ends things one by one does
   * so after each, so that it never announces what a listener has already cancelled.
   */
  deliverEvents(): void {
    try {
      this.events.deliver();
    } catch (error) {
      this.hasListenerFailed = true;
      throw error;
    }
  }

  /** @internal The row of a live entity that must have the component. */
  rowWith(target: Entity | Row, component: AnyComponent): Row {
    return this.rowIn(target, this.registry.store(component));
  }

  /** @internal */
  run(system: System, dt: number): void {
    this.running = system;
    this.runs++;
    this.depth++;
    this.hasListenerFailed = false;
    try {
      try {
        system.run(this, dt);
      } finally {
        this.depth--;
      }
      this.deliverEvents();
      this.settle();
    } catch (cause) {
      const culprit = this.hasListenerFailed ? 'A listener to an event from system' : 'System';
      throw new GloamError(
        'system-failed',
        `${culprit} "${system.name}" threw in phase ${system.phase}: ${messageOf(cause)}`,
        {
          cause,
        },
      );
    } finally {
      this.running = undefined;
    }
  }

  /** @internal */
  checkIdle(action: string): void {
    this.checkUsable(action);
    if (!this.running) return;
    throw new GloamError(
      'invalid-state',
      `Cannot ${action} while system "${this.running.name}" runs. Do it between frames.`,
    );
  }

  /** @internal */
  destroy(): void {
    this.checkIdle('destroy the game');
    this.events.clear();
    try {
      this.despawnWhere(() => true);
    } finally {
      this.resources.clear();
      this.destroyed = true;
    }
  }

  /**
   * @internal Despawns the entities that pass a test, and those that their remove hooks spawn. Their listeners hear
   * nothing that was sent before. A hook that throws spares none of them.
   */
  despawnWhere(isDoomed: (row: Row) => boolean): void {
    const failures: unknown[] = [];
    this.batch(() => {
      for (let sweep = 0; ; sweep++) {
        const doomed = this.query(includeDisabled).rows.filter(
          (row) => !this.isDespawning(this.registry.entity(row)) && isDoomed(row),
        );
        if (doomed.length === 0) return;
        if (sweep === MAX_SWEEPS) throw new GloamError('invalid-state', 'A remove hook keeps spawning entities.');
        for (const row of doomed) this.events.beginEnding(this.registry.entity(row));
        for (const row of doomed) attempt(failures, () => this.despawn(row));
      }
    });
    if (failures.length > 0) throw failures[0];
  }

  private create(resource: Resource<unknown>): unknown {
    checkResource(resource);
    // A resource is the whole game's, and so are its hooks and listeners, whichever scene first asks for it.
    let value: unknown;
    this.events.runAs(undefined, () => (value = resource.create(this)));
    if (resource.saved) this.firstValues.set(resource, copyFields(value));
    return value;
  }

  private checkUsable(action: string): void {
    if (this.destroyed) throw new GloamError('invalid-state', `Cannot ${action}: the game has been destroyed.`);
  }

  private checkChange(entity: Entity | undefined, part: Part): void {
    checkPart(part);
    this.register(part.component);
    part.component.options.validate?.(this, entity, part.values);
  }

  /** @internal A clash of names is refused here, before anything has changed. */
  register(component: AnyComponent): void {
    const { requires } = this.registry.use(component);
    for (let i = 0; i < requires.length; i++) this.register(requires[i]);
  }

  private attach(row: Row, parts: readonly Part[], isNew: boolean): void {
    const entity = this.registry.entity(row);
    const added: Store[] = [];
    this.depth++;
    try {
      for (const { component, values } of parts) this.attachWithDefaults(row, component, added).write(row, values);
      this.lifecycle.added(entity, added, isNew);
    } finally {
      this.depth--;
    }
    this.settle();
  }

  /** @internal */
  attachWithDefaults(row: Row, component: AnyComponent, added: Store[]): Store {
    const store = this.registry.store(component);
    if (this.registry.has(row, store)) return store;
    const { requires } = store;
    for (let i = 0; i < requires.length; i++) this.attachWithDefaults(row, requires[i], added);
    store.writeDefaults(row);
    this.registry.attach(row, store);
    added.push(store);
    return store;
  }

  private rowIn(target: Entity | Row, store: Store): Row {
    const row = this.row(target);
    if (this.registry.has(row, store)) return row;
    const { name } = store.definition;
    throw new GloamError('missing-component', `There is no ${name} on ${this.describe(row)}. Add it first.`);
  }

  private announceChange(entity: Entity, store: Store): void {
    this.batch(() => this.lifecycle.changed(entity, store));
  }

  private addHook(kind: HookKind, component: AnyComponent, given: Hook, interest?: Interest): () => void {
    const store = this.registry.store(component);
    checkFunction(`A hook for ${kind}`, given);
    // What a scene's hook spawns is that scene's, whoever sets it off.
    const { author } = this.events;
    const hook: Hook = author ? (entity) => this.events.runAs(author, () => given(entity)) : given;
    if (interest) store.interests.set(hook, interest);
    store.setHooks(kind, [...store.hooks[kind], hook]);
    return () =>
      store.setHooks(
        kind,
        store.hooks[kind].filter((other) => other !== hook),
      );
  }

  private settle(): void {
    if (this.depth > 0) return;
    this.events.deliver();
    this.registry.recycle();
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}
