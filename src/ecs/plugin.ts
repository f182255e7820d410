import { defineAssetFormat, type AssetFormat } from '../asset/asset-format.ts';
import { checkCallbacks, checkFunction, checkList, checkOptions, GloamError, show, suggest } from '../errors.ts';
import type { PluginSaves } from '../snapshot/section.ts';
import type { AnyComponent } from './component.ts';
import type { Entity } from './entity.ts';
import { defineSystem, type System } from './system.ts';
import type { World } from './world.ts';

/** A named feature: some systems, and whatever they need set up. */
export interface Plugin {
  /** What `omit` takes. A plugin with a default's name replaces that one. */
  readonly name: string;
  /** Plugins that it cannot do without. A game that has none of such a name gets it too, ahead of this one. */
  readonly requires?: readonly Plugin[];
  /** They run after the game's own. */
  readonly systems?: readonly System[];
  /** Kinds of file that the game's `assets.load` gains. */
  readonly assetFormats?: readonly AssetFormat[];
  /** What snapshots need in order to hold its components and its other state. */
  readonly saves?: PluginSaves;
  /** Rows for the inspector, which shows them under the plugin's name. They do not bring the inspector into a bundle. */
  readonly inspector?: readonly InspectorRow[];
  /** Runs once for each game, before its first frame. */
  setup?(world: World): void;
  /** Runs each time that the game is mounted in a page. `signal` aborts when it is unmounted. */
  mount?(world: World, canvas: HTMLCanvasElement, signal: AbortSignal): FrameHooks | undefined;
}

/** What a plugin does around each frame of a mounted game. */
export interface FrameHooks {
  /** Runs before the game steps. */
  beforeFrame?(): void;
  /** Runs after the game has been drawn. */
  afterFrame?(): void;
}

/** What a row of the inspector shows: a number, a tick box or plain text. */
export type InspectorValue = number | boolean | string;

/** A value or a button that a plugin adds to the inspector. It has either `get` or `press`. */
export interface InspectorRow {
  /** What the row is called. */
  readonly label: string;
  /** With one, the row shows while the selected entity has it, and gets that entity. With none, it gets no entity. */
  readonly component?: AnyComponent;
  /** Gives the value. It is asked a few times a second. */
  get?(world: World, entity: Entity): InspectorValue;
  /** Takes an edited value, of the type that `get` gave. Without it, the value cannot be edited. */
  set?(world: World, value: InspectorValue, entity: Entity): void;
  /** Makes the row a button, and runs when that is pressed. */
  press?(world: World, entity: Entity): void;
}

/** Defines a plugin. */
export function definePlugin(plugin: Plugin): Plugin {
  const all = new Set([plugin]);
  for (const one of all) for (const required of checkPlugin(one)) all.add(required);
  return plugin;
}

/** Gives the plugins that it requires. */
function checkPlugin(plugin: Plugin): readonly Plugin[] {
  if (typeof plugin?.name !== 'string' || plugin.name === '') {
    throw new GloamError('invalid-argument', `A plugin is { name, systems, setup }, but got ${show(plugin)}.`);
  }
  const label = `Plugin "${plugin.name}"`;
  checkOptions(label, plugin, ['name', 'requires', 'systems', 'assetFormats', 'saves', 'inspector', 'setup', 'mount']);
  checkCallbacks(label, plugin, 'setup', 'mount');
  const { systems = [], assetFormats = [] } = plugin;
  // A lone item serves as a list of one.
  [systems].flat().forEach(defineSystem);
  [assetFormats].flat().forEach(defineAssetFormat);
  const { saves = {}, requires = [], inspector = [] } = plugin;
  for (const row of checkList(`${label}: inspector`, inspector))
    checkCallbacks(label, row ?? {}, 'get', 'set', 'press');
  checkOptions(`${label}: saves`, saves, ['definitions', 'classes', 'sections']);
  for (const make of Object.values(saves.classes ?? {})) checkFunction(`${label}: each saved class`, make);
  for (const state of Object.values(saves.sections ?? {})) {
    for (const step of [state?.save, state?.restore]) checkFunction(`${label}: each section's save and restore`, step);
    checkList(`${label}: a section's after`, state.after ?? []);
    if (state.hash !== undefined) checkFunction(`${label}: a section's hash`, state.hash);
  }
  return checkList(`${label}: requires`, requires);
}

/** The defaults less those omitted. An added plugin takes the place of a default with its name, or else goes first. */
export function mergePlugins(defaults: readonly Plugin[], added: readonly Plugin[], omit: readonly string[]): Plugin[] {
  const names = defaults.map(({ name }) => name);
  for (const name of checkList("A game's omit", omit)) {
    if (names.includes(name)) continue;
    throw new GloamError('unknown-name', `There is no default plugin ${show(name)} to omit.${suggest(name, names)}`);
  }
  const byName = new Map<string, Plugin>();
  for (const plugin of added) {
    if (byName.has(plugin.name)) throw new GloamError('duplicate-name', `Two plugins are named "${plugin.name}".`);
    byName.set(plugin.name, plugin);
  }
  const ordered = new Map<string, Plugin>();
  const seen = new Set<string>();
  const addWithRequired = (plugin: Plugin): void => {
    if (seen.has(plugin.name)) return;
    seen.add(plugin.name);
    for (const required of plugin.requires ?? []) {
      const { name } = required;
      if (byName.has(name) || !names.includes(name)) addWithRequired(byName.get(name) ?? required);
      else if (omit.includes(name))
        throw new GloamError(
          'invalid-argument',
          `Plugin "${plugin.name}" requires "${name}", so it cannot be omitted.`,
        );
    }
    ordered.set(plugin.name, plugin);
  };
  added.forEach(addWithRequired);
  return [
    ...[...ordered.values()].filter(({ name }) => !names.includes(name)),
    ...defaults.flatMap((plugin) => byName.get(plugin.name) ?? (omit.includes(plugin.name) ? [] : plugin)),
  ];
}

export function systemsOf(plugins: readonly Plugin[]): System[] {
  return plugins.flatMap(({ systems = [] }) => systems);
}
