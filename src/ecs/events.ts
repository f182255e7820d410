import { checkCallbacks, checkFunction, isForeign, markOwn, refuse } from '../errors.ts';
import type { Entity } from './entity.ts';
import type { Clock } from './time.ts';

/** A kind of event, whose payload is a `T`. */
export interface EventType<T> {
  /** What errors and snapshots call it. */
  readonly name: string;
  /** The entities that an event is about. It lets `world.on` listen to one entity. */
  about?(event: T): readonly Entity[];
}

/** Defines a kind of event: `defineEvent<{ points: number }>('Scored')`. */
export function defineEvent<T = undefined>(name: string, options: Omit<EventType<T>, 'name'> = {}): EventType<T> {
  checkCallbacks(`Event ${name}`, options ?? {}, 'about');
  return markOwn({ name, ...options });
}

export function checkEvent(type: EventType<unknown>): void {
  if (!type || isForeign(type)) refuse("An event's type", 'from defineEvent', type);
}

export type Listener<T> = (event: T) => void;

export interface Subscription {
  readonly type: EventType<unknown>;
  readonly listener: Listener<unknown>;
  /** Whose code subscribed. */
  readonly author: object | undefined;
}

export interface EventBatch {
  /** A function until the events are first needed. */
  events: readonly unknown[] | (() => readonly unknown[]);
  readonly tick: number;
  readonly frame: number;
}

interface Channel {
  readonly entries: EventBatch[];
  /** How many entries have left the front. Cursors count from the very first. */
  dropped: number;
  /** By the name of the system that reads. */
  readonly cursors: Map<string, number>;
  readonly subscriptions: Set<Subscription>;
  /** How many listeners it has, those on entities included. */
  listenerCount: number;
  hasBeenRead: boolean;
}

/** The events of one kind that systems may still read. */
export interface Backlog {
  readonly entries: readonly EventBatch[];
  /** How many of them each system has read. */
  readonly cursors: ReadonlyMap<string, number>;
  /** Whether any system has ever asked for them. Snapshots of version 1 do not say. */
  readonly hasBeenRead?: boolean;
}

const NOTHING: readonly never[] = Object.freeze([]);

/** A world's events: kept for systems to read, and queued for listeners. */
export class EventBus {
  delivering = false;
  /** Whose code is running, such as a scene's. A listener runs as whoever subscribed it. */
  author: object | undefined = undefined;
  readonly channels = new Map<EventType<unknown>, Channel>();
  readonly byEntity = new Map<Entity, Set<Subscription>>();
  /** Restored events, by the name of a kind that this world has yet to meet. */
  readonly unmet = new Map<string, Channel>();
  private readonly clock: Clock;
  private readonly queue: { type: EventType<unknown>; event: unknown }[] = [];
  /** The despawned entities that have listeners, each with the part of the queue that those may still hear. */
  private readonly ended = new Map<Entity, { readonly from: number; readonly to: number }>();
  private delivered = 0;
  /** Where the events of the running listener start in the queue. */
  private sentSince = 0;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  emit<T>(type: EventType<T>, event: T): void {
    const { entries, listenerCount } = this.channel(type);
    entries.push({ events: [event], tick: this.clock.tick, frame: this.clock.frame });
    if (listenerCount > 0) this.queue.push({ type, event });
  }

  /** Sends events that are costly to build. Until a kind has had a listener or a reader, that waits for the first read. */
  emitLazily<T>(type: EventType<T>, build: () => readonly T[]): void {
    const { entries, listenerCount, hasBeenRead } = this.channel(type);
    if (listenerCount > 0 || hasBeenRead) for (const event of build()) this.emit(type, event);
    else entries.push({ events: build, tick: this.clock.tick, frame: this.clock.frame });
  }

  /** A reader inside a tick measures age in ticks alone, so what it sees does not depend on the frame rate. */
  read<T>(type: EventType<T>, reader: string): readonly T[] {
    const channel = this.channel(type);
    const { entries, dropped, cursors } = channel;
    channel.hasBeenRead = true;
    const start = Math.max(0, (cursors.get(reader) ?? 0) - dropped);
    if (start === entries.length) return NOTHING;
    cursors.set(reader, dropped + entries.length);
    const { inTick, tick, frame } = this.clock;
    return entries
      .slice(start)
      .filter((entry) => (inTick ? entry.tick >= tick - 1 : entry.frame >= frame - 1))
      .flatMap((entry) => (typeof entry.events === 'function' ? (entry.events = entry.events()) : entry.events) as T[]);
  }

  subscribe<T>(type: EventType<T>, entity: Entity | undefined, listener: Listener<T>): () => void {
    checkFunction('A listener', listener);
    const subscription = { type, listener, author: this.author } as Subscription;
    this.keep(entity, subscription);
    return () => {
      const channel = this.channel(type);
      const subscriptions = entity === undefined ? channel.subscriptions : this.byEntity.get(entity);
      if (subscriptions?.delete(subscription)) channel.listenerCount--;
    };
  }

  keep(entity: Entity | undefined, subscription: Subscription): void {
    const channel = this.channel(subscription.type);
    if (entity === undefined) channel.subscriptions.add(subscription);
    else this.byEntity.set(entity, (this.byEntity.get(entity) ?? new Set<Subscription>()).add(subscription));
    channel.listenerCount++;
  }

  hasListeners<T>(type: EventType<T>): boolean {
    return this.channel(type).listenerCount > 0;
  }

  /** The entities that listen to a kind of event. */
  listenersOf(type: EventType<unknown>): Entity[] {
    return [...this.byEntity].flatMap(([entity, all]) => ([...all].some((one) => one.type === type) ? entity : []));
  }

  /**
   * From now on an entity's listeners hear only of its own end, such as the collisions that its despawn breaks off. With
   * `hearsLastWords`, they also get what the running code has sent so far, since to say that something is over and
   * then despawn it is one act. Only the first call for an entity counts.
   */
  beginEnding(entity: Entity, hearsLastWords = false): void {
    if (!this.byEntity.has(entity) || this.ended.has(entity)) return;
    this.ended.set(entity, { from: hearsLastWords ? this.sentSince : this.queue.length, to: Infinity });
  }

  /** An entity's listeners hear nothing that is sent after this. */
  finishEnding(entity: Entity): void {
    if (!this.byEntity.has(entity)) return;
    const { length } = this.queue;
    this.ended.set(entity, { from: this.ended.get(entity)?.from ?? length, to: length });
  }

  /** Runs some code as another author's. */
  runAs(author: object | undefined, code: () => void): void {
    const outer = this.author;
    this.author = author;
    try {
      code();
    } finally {
      this.author = outer;
    }
  }

  /** Calls listeners in the order of emission. If one throws, the later events stay queued. */
  deliver(): void {
    // This check is apart from the work, whose closures would cost an allocation on every call.
    if (!this.delivering && this.queue.length + this.ended.size > 0) this.deliverQueue();
  }

  private deliverQueue(): void {
    this.delivering = true;
    try {
      while (this.delivered < this.queue.length) {
        const index = this.delivered++;
        const { type, event } = this.queue[index];
        this.notify(undefined, index);
        for (const entity of new Set(type.about?.(event))) if (entity !== undefined) this.notify(entity, index);
      }
      this.queue.length = this.delivered = this.sentSince = 0;
      for (const entity of this.ended.keys()) {
        const subscriptions = this.byEntity.get(entity);
        subscriptions?.forEach(({ type }) => this.channel(type).listenerCount--);
        subscriptions?.clear();
        this.byEntity.delete(entity);
      }
      this.ended.clear();
    } finally {
      this.delivering = false;
    }
  }

  /** Gives one of the queued events to an entity's listeners, or to those of no entity. */
  private notify(entity: Entity | undefined, index: number): void {
    const { type, event } = this.queue[index];
    const subscriptions = entity === undefined ? this.channel(type).subscriptions : this.byEntity.get(entity);
    if (!subscriptions?.size) return;
    // A listener may subscribe or unsubscribe others, or despawn their entity.
    for (const subscription of [...subscriptions]) {
      const audible = entity === undefined ? undefined : this.ended.get(entity);
      if (audible && (index < audible.from || index >= audible.to)) return;
      if (subscription.type !== type || !subscriptions.has(subscription)) continue;
      this.sentSince = this.queue.length;
      this.runAs(subscription.author, () => subscription.listener(event));
    }
  }

  /** Drops the events that every system has had its turn to read. */
  expire(): void {
    for (const channel of this.channels.values()) expire(channel, this.clock);
    if (this.unmet.size > 0) for (const channel of this.unmet.values()) expire(channel, this.clock);
  }

  clear(): void {
    this.channels.clear();
    this.byEntity.clear();
  }

  /** Drops every event and every entity's listeners, and takes up other events. Other listeners stay. */
  restore(backlogs: ReadonlyMap<string, Backlog>): void {
    this.queue.length = this.delivered = this.sentSince = 0;
    this.ended.clear();
    this.byEntity.clear();
    this.unmet.clear();
    for (const [name, backlog] of backlogs) this.unmet.set(name, createChannel(backlog));
    for (const [type, { subscriptions }] of this.channels) this.meet(type, subscriptions);
  }

  /** Gives a function that brings back the present events and the entities' listeners. Other listeners stay. */
  checkpoint(): () => void {
    const copyOf = (channel: Channel): Channel => ({ ...createChannel(channel), dropped: channel.dropped });
    const channels = new Map(Array.from(this.channels, ([type, channel]) => [type, copyOf(channel)]));
    const unmet = Array.from(this.unmet, ([name, channel]) => [name, copyOf(channel)] as const);
    const listeners = Array.from(this.byEntity, ([entity, all]) => [entity, [...all]] as const);
    const [queue, ended] = [[...this.queue], [...this.ended]];
    const { delivered, sentSince } = this;
    return () => {
      this.restore(new Map());
      for (const [name, channel] of unmet) this.unmet.set(name, copyOf(channel));
      for (const [type, { subscriptions }] of this.channels) {
        const channel = channels.get(type);
        this.meet(type, subscriptions, channel && copyOf(channel));
      }
      for (const [entity, all] of listeners) for (const subscription of all) this.keep(entity, subscription);
      for (const one of queue) this.queue.push(one);
      for (const [entity, audible] of ended) this.ended.set(entity, audible);
      Object.assign(this, { delivered, sentSince });
    };
  }

  /** Gives a function that brings back the present listeners of no entity, and ends any others. */
  checkpointListeners(): () => void {
    const listeners = new Map(Array.from(this.channels, ([type, { subscriptions }]) => [type, [...subscriptions]]));
    return () => {
      for (const [type, channel] of this.channels) {
        channel.listenerCount -= channel.subscriptions.size;
        channel.subscriptions.clear();
        for (const subscription of listeners.get(type) ?? []) this.keep(undefined, subscription);
      }
    };
  }

  private channel(type: EventType<unknown>): Channel {
    return this.channels.get(type) ?? this.meet(type, new Set());
  }

  /** Gives a kind its channel, which by default has any restored events of that name. */
  private meet(type: EventType<unknown>, subscriptions: Set<Subscription>, own?: Channel): Channel {
    checkEvent(type);
    const source = own ?? this.unmet.get(type.name) ?? createChannel();
    if (!own) this.unmet.delete(type.name);
    const channel = { ...source, subscriptions, listenerCount: subscriptions.size };
    this.channels.set(type, channel);
    return channel;
  }
}

function createChannel({ entries = [], cursors, hasBeenRead = false }: Partial<Backlog> = {}): Channel {
  return {
    entries: [...entries],
    dropped: 0,
    cursors: new Map(cursors),
    subscriptions: new Set(),
    listenerCount: 0,
    hasBeenRead,
  };
}

function expire(channel: Channel, { tick, frame }: Clock): void {
  const { entries } = channel;
  let count = 0;
  while (count < entries.length && entries[count].tick < tick && entries[count].frame < frame - 1) count++;
  if (count > 0) entries.splice(0, count);
  channel.dropped += count;
}
