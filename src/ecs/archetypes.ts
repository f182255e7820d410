import * as bitecs from 'bitecs';
import type { Row } from './entity.ts';
import type { Store } from './store.ts';

/** The entities that have the same components, added in the same order. */
export interface Archetype {
  readonly stores: readonly Store[];
  /** In no order. */
  readonly rows: Row[];
  /** By a store's id: 1 if it is among `stores`. */
  readonly members: Uint8Array;
  /** By a store's id: the archetype with that one more. */
  readonly next: (Archetype | undefined)[];
}

/** Every archetype has this, so that a query with no terms finds them all. */
const ANY = {};

/**
 * The archetypes of a world. Each is one entity of a bitecs world, whose queries say which of them match. An entity of
 * bitecs for each of the game's would cost 300 bytes, and a visit to every query on each spawn and despawn.
 */
export class Archetypes {
  /** By their ids in bitecs. */
  readonly byId: Archetype[] = [];
  readonly bare: Archetype;
  private readonly ecs = bitecs.createWorld();

  constructor() {
    this.bare = this.create([]);
  }

  extended(archetype: Archetype, store: Store): Archetype {
    const { next } = archetype;
    while (next.length <= store.id) next.push(undefined);
    return (next[store.id] ??= this.create([...archetype.stores, store]));
  }

  reduced(archetype: Archetype, store: Store): Archetype {
    let rest = this.bare;
    for (const other of archetype.stores) if (other !== store) rest = this.extended(rest, other);
    return rest;
  }

  /** The ids of those that have all of some components and none of others. The list grows as more are made. */
  matching(all: readonly Store[], none: readonly Store[]): readonly number[] {
    return bitecs.query(this.ecs, [ANY, ...all, ...none.map((store) => bitecs.Not(store))]) as readonly number[];
  }

  private create(stores: readonly Store[]): Archetype {
    const members = new Uint8Array(Math.max(-1, ...stores.map(({ id }) => id)) + 1);
    for (const { id } of stores) members[id] = 1;
    const id = bitecs.addEntity(this.ecs);
    for (const component of [...stores, ANY]) bitecs.addComponent(this.ecs, id, component);
    return (this.byId[id] = { stores, rows: [], members, next: [] });
  }
}
