import { checkList, checkNumber, checkOptions, checkString } from '../errors.ts';
import type { TimedEvent } from './chart-options.ts';

/** In seconds. Adding up ticks must not leave a clock a hair short of a time that is due. */
export const TIME_ROUNDING = 1e-7;

/** Checked copies, in order of time. Those at one time stay in the order given. */
export function parseTimedEvents(owner: string, events: readonly TimedEvent[] = []): TimedEvent[] {
  const copies = checkList(`${owner}: events`, events).map((event) => {
    checkOptions(`${owner}: an event`, event, ['time', 'name']);
    checkString(`${owner}: an event's name`, event.name);
    return { time: checkNumber(`${owner}: the time of event "${event.name}"`, event.time, 0), name: event.name };
  });
  return copies.sort((a, b) => a.time - b.time);
}

/** Whether a clock passes a time on its way from one reading to another. A reading of 0 has passed nothing yet. */
export function passes(time: number, from: number, to: number): boolean {
  return (from === 0 || time > from + TIME_ROUNDING) && time <= to + TIME_ROUNDING;
}
