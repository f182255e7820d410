import type { Entity } from './entity.ts';
import type { Clock } from './time.ts';

/** A kind of event, whose payload is a `T`. */
export interface EventType<T> {
  readonly name: string;
  /** The entities that an event is about. It lets `world.on` listen to one entity. */
  about?(event: T): readonly Entity[];
}

/** Defines a kind of event: `defineEvent<{ points: number }>('Scored')`. */
export function defineEvent<T = undefined>(name: string, options: Omit<EventType<T>, 'name'> = {}): EventType<T> {
  return { name, ...options };
}

export type Listener<T> = (event: T) => void;

interface Subscription {
  readonly type: EventType<unknown>;
  readonly listener: Listener<unknown>;
}

interface Entry {
  /** A function until the events are first needed. */
  events: readonly unknown[] | (() => readonly unknown[]);
  readonly tick: number;
  readonly frame: number;
}

interface Channel {
  readonly entries: Entry[];
  /** How many entries have left the front. Cursors count from the very first. */
  dropped: number;
  readonly cursors: WeakMap<object, number>;
  readonly subscriptions: Set<Subscription>;
  /** How many listeners it has, those on entities included. */
  listenerCount: number;
  hasBeenRead: boolean;
}

const NOTHING: readonly never[] = Object.freeze([]);

/** A world's events: kept for systems to read, and queued for listeners. */
export class EventBus {
  private readonly clock: Clock;
  private readonly channels = new Map<EventType<unknown>, Channel>();
  private readonly byEntity = new Map<Entity, Set<Subscription>>();
  private readonly queue: { type: EventType<unknown>; event: unknown }[] = [];
  private readonly ended: Entity[] = [];
  private delivered = 0;
  private delivering = false;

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
  read<T>(type: EventType<T>, reader: object): readonly T[] {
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
    const channel = this.channel(type);
    let { subscriptions } = channel;
    if (entity !== undefined) this.byEntity.set(entity, (subscriptions = this.byEntity.get(entity) ?? new Set()));
    const subscription = { type, listener } as Subscription;
    subscriptions.add(subscription);
    channel.listenerCount++;
    return () => void (subscriptions.delete(subscription) && channel.listenerCount--);
  }

  hasListeners<T>(type: EventType<T>): boolean {
    return this.channel(type).listenerCount > 0;
  }

  /** The entities that listen to a kind of event. */
  listenersOf(type: EventType<unknown>): Entity[] {
    return [...this.byEntity].flatMap(([entity, all]) => ([...all].some((one) => one.type === type) ? entity : []));
  }

  /** Ends an entity's listeners, once they have had the events that are already queued. */
  forget(entity: Entity): void {
    if (this.byEntity.has(entity)) this.ended.push(entity);
  }

  /** Calls listeners in the order of emission. If one throws, the later events stay queued. */
  deliver(): void {
    if (this.delivering) return;
    this.delivering = true;
    try {
      while (this.delivered < this.queue.length) {
        const { type, event } = this.queue[this.delivered++];
        notify(this.channel(type).subscriptions, type, event);
        for (const entity of new Set(type.about?.(event))) notify(this.byEntity.get(entity), type, event);
      }
      this.queue.length = this.delivered = 0;
      for (const entity of this.ended) {
        const subscriptions = this.byEntity.get(entity);
        subscriptions?.forEach(({ type }) => this.channel(type).listenerCount--);
        subscriptions?.clear();
        this.byEntity.delete(entity);
      }
      this.ended.length = 0;
    } finally {
      this.delivering = false;
    }
  }

  /** Drops the events that every system has had its turn to read. */
  expire(): void {
    const { tick, frame } = this.clock;
    for (const channel of this.channels.values()) {
      const { entries } = channel;
      let count = 0;
      while (count < entries.length && entries[count].tick < tick && entries[count].frame < frame - 1) count++;
      if (count > 0) entries.splice(0, count);
      channel.dropped += count;
    }
  }

  clear(): void {
    this.channels.clear();
    this.byEntity.clear();
  }

  private channel(type: EventType<unknown>): Channel {
    let channel = this.channels.get(type);
    if (!channel) {
      channel = {
        entries: [],
        dropped: 0,
        cursors: new WeakMap(),
        subscriptions: new Set(),
        listenerCount: 0,
        hasBeenRead: false,
      };
      this.channels.set(type, channel);
    }
    return channel;
  }
}

function notify(subscriptions: Set<Subscription> | undefined, type: EventType<unknown>, event: unknown): void {
  if (!subscriptions?.size) return;
  // A listener may subscribe or unsubscribe others.
  for (const subscription of [...subscriptions]) {
    if (subscription.type === type && subscriptions.has(subscription)) subscription.listener(event);
  }
}
