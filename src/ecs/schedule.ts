import { GloamError, show, suggest } from '../errors.ts';
import { defineSystem, PHASES, type Phase, type System } from './system.ts';

/** The systems of each phase, in running order. */
export type Schedule = Readonly<Record<Phase, readonly System[]>>;

/** The built-in systems that the first release lacked. A game's own may have such a name, and then keeps it. */
const YIELDING = [
  ...['camera-fly', 'crowds', 'draw-figures', 'draw-ribbons', 'draw-screen-text', 'follow-curves'],
  ...['label-links', 'path-requests', 'pointer-events', 'state-machines', 'text-effects', 'tick-flipbooks'],
  ...['tick-particles', 'timelines', 'trails', 'typewriters'],
];

/** For each system, those of its phase that must run earlier. */
type Prerequisites = Map<System, System[]>;

/**
 * Orders systems by phase, then `before` and `after`, then `place`, then their order in the list. Those that are
 * `lenient` may name systems that are not there.
 */
export function buildSchedule(given: readonly System[], lenient: readonly System[] = []): Schedule {
  const yields = (system: System): boolean =>
    lenient.includes(system) &&
    YIELDING.includes(system?.name) &&
    given.some((other) => other !== system && other?.name === system.name);
  const systems = given.map((system) => (yields(system) ? { ...system, name: `gloam.${system.name}` } : system));
  const prerequisites = findPrerequisites(systems.map(defineSystem), lenient);
  const entries = PHASES.map((phase) => [
    phase,
    order(
      systems.filter((system) => system.phase === phase),
      prerequisites,
    ),
  ]);
  return Object.fromEntries(entries);
}

function findPrerequisites(systems: readonly System[], lenient: readonly System[]): Prerequisites {
  const byName = new Map<string, System>();
  for (const system of systems) {
    if (byName.has(system.name)) {
      throw new GloamError('duplicate-name', `Two systems are named "${system.name}". Rename one.`);
    }
    byName.set(system.name, system);
  }
  const prerequisites: Prerequisites = new Map(systems.map((system) => [system, []]));
  for (const system of systems) {
    for (const relation of ['before', 'after'] as const) {
      for (const name of [system[relation] ?? []].flat()) {
        const wish = `System "${system.name}" is to run ${relation} ${show(name)}`;
        const other = byName.get(name);
        if (!other && lenient.includes(system)) continue;
        if (!other)
          throw new GloamError('unknown-name', `${wish}, but no system has that name.${suggest(name, byName.keys())}`);
        const [earlier, later] = relation === 'before' ? [system, other] : [other, system];
        if (PHASES.indexOf(earlier.phase) > PHASES.indexOf(later.phase)) {
          throw new GloamError('order-cycle', `${wish}, but phase ${later.phase} comes before phase ${earlier.phase}.`);
        }
        if (earlier.phase === later.phase) prerequisites.get(later)?.push(earlier);
      }
    }
  }
  return prerequisites;
}

function order(systems: readonly System[], prerequisites: Prerequisites): System[] {
  // Whatever must precede a first system is itself first.
  const first = new Set(systems.filter(({ place }) => place === 'first'));
  for (const system of first) prerequisites.get(system)?.forEach((earlier) => first.add(earlier));
  const rank = (system: System): number => (first.has(system) ? 0 : system.place === 'last' ? 2 : 1);

  const waiting = systems.toSorted((a, b) => rank(a) - rank(b));
  const blockerOf = (system: System): System | undefined =>
    prerequisites.get(system)?.find((earlier) => waiting.includes(earlier));
  const ordered: System[] = [];
  while (waiting.length > 0) {
    const ready = waiting.findIndex((system) => !blockerOf(system));
    if (ready < 0) throw cycleError(waiting[0], blockerOf);
    ordered.push(...waiting.splice(ready, 1));
  }
  return ordered;
}

function cycleError(start: System, blockerOf: (system: System) => System | undefined): GloamError {
  const path: System[] = [];
  let system = start;
  while (!path.includes(system)) {
    path.push(system);
    system = blockerOf(system) ?? system;
  }
  const cycle = [...path.slice(path.indexOf(system)), system].map(({ name }) => `"${name}"`).join(' after ');
  return new GloamError('order-cycle', `Systems are ordered in a cycle: ${cycle}. Remove one before or after.`);
}
