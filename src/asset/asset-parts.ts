import { Frame } from '../image/frame.ts';

/** Where a loaded asset, or a part of one, comes from. It is plain data, and holds in any game with the same files. */
export interface AssetAddress {
  /** The file to load. */
  readonly path: string;
  /** The steps from that file's asset to the part, such as `['frame:run_1']`. The asset itself has none. */
  readonly part: readonly string[];
}

export type NamedParts = Iterable<readonly [name: string, part: object | undefined]>;

/** Atlases, maps and tile sources list their own parts by this method, which keeps them out of a bundle that has none. */
export const LIST_PARTS: unique symbol = Symbol('list parts');

/** The objects directly inside one of Gloam's own. Snapshots store these names, so they must never change. */
export function* builtInParts(owner: object): NamedParts {
  if (owner instanceof Frame) {
    const { color, normal, emissive } = owner.surface;
    yield* Object.entries({ color, normal, emissive });
  }
  if (LIST_PARTS in owner) yield* (owner as { [LIST_PARTS](): NamedParts })[LIST_PARTS]();
}

/** Finds the parts of loaded assets by name, and their names by part. It does no work until it is asked. */
export class PartIndex {
  private readonly parts = new WeakMap<object, ReadonlyMap<string, object>>();
  private readonly addresses = new WeakMap<object, AssetAddress>();

  /** The parts of an object, which for an asset of a plugin's format are those that `list` gives. */
  partsOf(owner: object, list: (owner: object) => NamedParts = builtInParts): ReadonlyMap<string, object> {
    const known = this.parts.get(owner);
    if (known) return known;
    const parts = new Map<string, object>();
    const uses = new Map<string, number>();
    for (const [name, part] of list(owner)) {
      if (!part) continue;
      // Editors let layers and tilesets share a name.
      const use = (uses.get(name) ?? 0) + 1;
      uses.set(name, use);
      parts.set(use === 1 ? name : `${name}#${use}`, part);
    }
    if (parts.size > 0) this.parts.set(owner, parts);
    return parts;
  }

  /** Gives addresses to an object and all that is in it. What has one already keeps it. */
  add(owner: object, address: AssetAddress): void {
    if (this.addresses.has(owner)) return;
    this.addresses.set(owner, address);
    for (const [name, part] of this.partsOf(owner)) this.add(part, { ...address, part: [...address.part, name] });
  }

  addressOf(value: object): AssetAddress | undefined {
    return this.addresses.get(value);
  }
}
