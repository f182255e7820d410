// A game's schedule has a place for every built-in system, but its bundle holds only the features that it uses.
//
// Each file of `features/` is the manifest of one feature. Loading it links the feature here, and a bundler keeps the
// file only if the game imports something that the file exports. So a manifest exports whatever can make its components.
// It does so with `export import`, which makes a variable and keeps the doc comment: a bundler would skip a file that
// only re-exports. Only code is linked, so games still share no state.
import type { FrameHooks, Plugin } from '../src/ecs/plugin.ts';
import type { Phase, System } from '../src/ecs/system.ts';

/** The built-in features that this program has loaded, by name. */
export const linkedFeatures = new Map<string, Plugin>();
const linkedSystems = new Map<string, System>();

/** Makes a feature's systems run in their places, and its state part of snapshots, in every game. */
export function link(feature: Plugin): Plugin {
  linkedFeatures.set(feature.name, feature);
  for (const system of feature.systems ?? []) linkedSystems.set(system.name, system);
  return feature;
}

/** A system's name, with its `before` and `place` if it has those and is not always linked. */
type Place = string | Pick<System, 'name' | 'before' | 'place'>;

/**
 * A default plugin, which holds the places of some systems. Each runs from when it is linked, since a lazy import may
 * come after the game is made. The feature of the plugin's name is set up and mounted with it. `always` is what every
 * game gets, and the features that it `requires` are in every bundle that has the plugin.
 */
export function holdPlaces(
  name: string,
  places: Partial<Record<Phase, readonly Place[]>>,
  always: Pick<Plugin, 'requires' | 'assetFormats' | 'setup'> = {},
): Plugin {
  const present = always.requires?.flatMap(({ systems = [] }) => systems);
  const systemAt = (phase: Phase, place: Place): System => {
    const order = typeof place === 'string' ? { name: place } : place;
    const run: System['run'] = (world, dt) => linkedSystems.get(order.name)?.run(world, dt);
    return present?.find((system) => system.name === order.name) ?? { ...order, phase, run };
  };
  return {
    name,
    systems: Object.entries(places).flatMap(([phase, list]) => list.map((place) => systemAt(phase as Phase, place))),
    assetFormats: always.assetFormats,
    setup(world) {
      always.setup?.(world);
      linkedFeatures.get(name)?.setup?.(world);
    },
    mount(world, canvas, signal) {
      let mounted: FrameHooks | undefined;
      const hooks = (): FrameHooks | undefined =>
        (mounted ??= linkedFeatures.get(name)?.mount?.(world, canvas, signal));
      hooks();
      return { beforeFrame: () => hooks()?.beforeFrame?.(), afterFrame: () => hooks()?.afterFrame?.() };
    },
  };
}
