import { checkList, checkObject, checkOptions, checkString, refuse } from '../../src/errors.ts';

/** How a game is installed, and what is kept for offline play. */
export interface OfflineOptions {
  /** A square PNG, from the project's root, that the icons are made from. The default is `icon.png`. */
  readonly icon?: string;
  /** Fields of the web app manifest, such as `name` or `orientation`. They take the place of the defaults. */
  readonly manifest?: Readonly<Record<string, unknown>>;
  /** Globs, from the built folder, of files that are not kept, and so need the network. */
  readonly exclude?: readonly string[];
}

/** Checks the plugin's `offline` option, and gives `undefined` if it is off. */
export function checkOffline(offline: boolean | OfflineOptions = false): OfflineOptions | undefined {
  if (typeof offline === 'boolean') return offline ? {} : undefined;
  if (typeof offline !== 'object' || offline === null || Array.isArray(offline))
    refuse('"offline"', 'true, false or an object', offline);
  checkOptions('"offline"', offline, ['icon', 'manifest', 'exclude']);
  const { icon = '', manifest = {}, exclude = [] } = offline;
  checkString('"offline.icon"', icon);
  checkObject('"offline.manifest"', manifest);
  for (const glob of checkList('"offline.exclude"', exclude)) checkString('A glob of "offline.exclude"', glob);
  return offline;
}
