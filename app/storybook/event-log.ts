import type { EventType } from '../../src/ecs/events.ts';
import type { World } from '../../src/ecs/world.ts';
import { isPlain } from '../../src/snapshot/graph.ts';
import { describeValue, nameEntity } from '../describe-value.ts';

/** A kind that is sent on more ticks in a row than this is left out until it stops, unless the story asks for it. */
const MOST_IN_A_ROW = 3;

interface Reader {
  /** How many of the kind's entries have been seen. */
  seen: number;
  lastTick: number;
  ticksInARow: number;
}

/** An event's fields as text, with the entities that it is about by their names. */
function describeEvent(world: World, type: EventType<unknown>, event: unknown): unknown {
  const entities: readonly unknown[] = type.about?.(event) ?? [];
  const describe = (value: unknown): unknown => {
    if (value !== undefined && entities.includes(value)) return nameEntity(world, value as never);
    return typeof value === 'object' ? describeValue(world, value) : value;
  };
  return isPlain(event)
    ? Object.fromEntries(Object.entries(event).map(([key, value]) => [key, describe(value)]))
    : describe(event);
}

/** Tells of events after the system that sent them. It adds no listener, since a game can tell when it has one. */
export function logEvents(
  world: World,
  kinds: readonly EventType<unknown>[] | undefined,
  log: (title: string, details: unknown) => void,
): void {
  const readers = new WeakMap<object, Reader>();
  const readAll = (): void => {
    for (const [type, channel] of world.events.channels) {
      if (kinds && !kinds.includes(type)) continue;
      const { entries, dropped } = channel;
      const reader = readers.get(channel) ?? { seen: 0, lastTick: -1, ticksInARow: 0 };
      readers.set(channel, reader);
      for (const { events, tick } of entries.slice(Math.max(0, reader.seen - dropped))) {
        if (tick !== reader.lastTick) reader.ticksInARow = tick === reader.lastTick + 1 ? reader.ticksInARow + 1 : 1;
        reader.lastTick = tick;
        if (!kinds && reader.ticksInARow > MOST_IN_A_ROW) continue;
        for (const event of typeof events === 'function' ? events() : events)
          log(`${type.name} at tick ${tick}`, describeEvent(world, type, event));
      }
      reader.seen = dropped + entries.length;
    }
  };
  world.watch({ systemEnded: readAll });
}
