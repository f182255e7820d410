import { Gravity } from '../../components/physics/gravity.ts';
import type { Plugin } from '../../src/ecs/plugin.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import { refuseFile } from '../../src/snapshot/file.ts';
import type { Blanks, Kind } from '../../src/snapshot/graph.ts';
import { section, type Section } from '../../src/snapshot/section.ts';
import { filterFeature } from '../features/filter.ts';
import { materialFeature } from '../features/material.ts';
import { transformFeature } from '../features/transform.ts';
import { linkedFeatures } from '../linking.ts';
import { events } from './events.ts';

const time = section({
  save: ({ clock: { tick, frame, alpha, realDelta, paused, scale }, seed, random }) => ({
    clock: { tick, frame, alpha, realDelta, paused, scale },
    seed,
    random: random.state,
  }),
  restore(world, saved) {
    const { clock, seed, random } = saved ?? refuseFile('snapshot', 'it has no clock.');
    Object.assign(world.clock, clock);
    Object.assign(world, { seed });
    world.random.state = random;
  },
});

/** Any world may hold what these define, whichever exports the game has imported. */
function features(): Set<Plugin> {
  return new Set([transformFeature, materialFeature, filterFeature, ...linkedFeatures.values()]);
}

function prefixed<T>(prefix: string, values: object = {}): [string, T][] {
  return Object.entries(values).map(([key, value]) => [prefix + key, value]);
}

/** What the linked features define, by the names that snapshots store. */
export function builtInDefinitions(): Record<string, unknown> {
  const all = [{ Gravity }, ...Array.from(features(), ({ saves }) => saves?.definitions)];
  return Object.fromEntries(all.flatMap((definitions) => prefixed('gloam.', definitions)));
}

/** Those, with what the game's plugins define. */
export function definitionsOf(world: World): Record<string, unknown> {
  const ofPlugins = world.plugins.flatMap(({ name, saves }) => prefixed(`${name}.`, saves?.definitions));
  return { ...builtInDefinitions(), ...Object.fromEntries(ofPlugins) };
}

/** The kinds of value that the linked features store as what they were made from. */
export function builtInKinds(): Kind[] {
  return [...features()].flatMap(({ saves }) => saves?.kinds ?? []);
}

/** The classes that are stored field by field. */
export function classesOf(world: World): Blanks {
  const classes = [
    ...[...features()].flatMap(({ saves }) => prefixed<() => object>('', saves?.classes)),
    ...world.plugins.flatMap(({ name, saves }) => prefixed<() => object>(`${name}.`, saves?.classes)),
  ];
  return Object.fromEntries(classes);
}

/** In the order that they are restored. Events go last, so that nobody hears of the change itself. */
export function sectionsOf(world: World): Map<string, Section> {
  const byName = new Map<string, Section>();
  for (const { saves } of [...features(), ...world.plugins]) {
    for (const [name, one] of Object.entries(saves?.sections ?? {})) {
      if (byName.has(name) || name === 'time' || name === 'events')
        throw new GloamError('duplicate-name', `Two plugins save their state as "${name}". Rename one.`);
      byName.set(name, one);
    }
  }
  const ofPlugins = world.plugins.flatMap(({ saves }) => Object.keys(saves?.sections ?? {}));
  const ordered = new Map<string, Section>([['time', time]]);
  const add = (name: string): void => {
    const one = byName.get(name);
    if (!one || !byName.delete(name)) return;
    one.after?.forEach(add);
    ordered.set(name, one);
  };
  // Features are linked in whatever order a bundle has them, so names decide.
  for (const name of [...byName.keys()].sort()) if (!ofPlugins.includes(name)) add(name);
  ofPlugins.forEach(add);
  return ordered.set('events', events);
}
