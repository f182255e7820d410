import { applyBlock } from '../../components/net/internal/tile-edits.ts';
import { LiveMaps } from '../../components/tilemap/internal/live-maps.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Change } from '../../src/net/wire-state.ts';
import { define, isPlain } from '../../src/snapshot/graph.ts';
import type { LiveMap } from '../../src/tilemap/live-map.ts';
import type { TileSource } from '../../src/tilemap/tile-source.ts';
import { idOf } from './capture.ts';
import type { Mirror } from './mirror.ts';
import type { Protocol } from './protocol.ts';
import { LOADING, type ValueCodec } from './value-codec.ts';

interface Owner {
  readonly texts: Map<string, string>;
  /** The names whose text, or lack of one, the world has yet to be given. */
  readonly stale: Set<string>;
  map?: LiveMap;
}

/** Gives a client's world the server's resources, and its edits to tilemaps. `Capture` explains the names. */
export class TextMirror {
  private readonly world: World;
  private readonly protocol: Protocol;
  private readonly codec: ValueCodec;
  private readonly owners = new Map<number, Owner>();

  constructor(world: World, protocol: Protocol, codec: ValueCodec) {
    this.world = world;
    this.protocol = protocol;
    this.codec = codec;
  }

  note({ key, values }: Change): void {
    const [id, name] = [idOf(key), key.slice(key.indexOf(' ') + 1)];
    const owner: Owner = this.owners.get(id) ?? { texts: new Map(), stale: new Set() };
    this.owners.set(id, owner);
    if (values) owner.texts.set(name, values[0] as string);
    else owner.texts.delete(name);
    owner.stale.add(name);
  }

  forgetAll(): void {
    for (const { texts, stale } of this.owners.values()) {
      for (const name of texts.keys()) stale.add(name);
      texts.clear();
    }
  }

  flush(mirror: Mirror): void {
    for (const [id, owner] of this.owners) {
      const { texts, stale } = owner;
      const map = this.world.resource(LiveMaps).get(mirror.entityFor(id) as Entity);
      // Another map starts with no edits.
      if (map !== owner.map) for (const name of texts.keys()) stale.add(name);
      owner.map = map;
      // Cells may use the sources that come with them.
      const canEdit =
        map && (!stale.has('sources') || (this.setSources(map, texts.get('sources')) && stale.delete('sources')));
      for (const name of stale) {
        if (canEdit) editLayer(this.codec, map, name, texts.get(name));
        if (canEdit || (id === 0 && this.setResource(Number(name), texts.get(name)))) stale.delete(name);
      }
      if (texts.size === 0 && (!map || stale.size === 0)) this.owners.delete(id);
    }
  }

  /** Gives false while it waits for a file. */
  private setSources(map: LiveMap, text: string | undefined): boolean {
    const changed = text === undefined ? [] : this.codec.decode(text);
    if (changed === LOADING) return false;
    const [own, sent] = [map.asset.sources, (changed ?? []) as (TileSource | undefined)[]];
    map.sources = Array.from({ length: Math.max(own.length, sent.length) }, (_, i) => sent[i] ?? own[i] ?? own[0]);
    return true;
  }

  /** A plain object is changed in place, since the game may hold on to it. */
  private setResource(index: number, text: string | undefined): boolean {
    if (text === undefined) return true;
    const value = this.codec.decode(text);
    if (value === LOADING) return false;
    const resource = this.protocol.resources[index];
    const present = this.world.resource(resource);
    if (isPlain(present) && isPlain(value) && Object.isExtensible(present)) {
      for (const key of Object.keys(present)) Reflect.deleteProperty(present, key);
      for (const [key, field] of Object.entries(value)) define(present, key, field);
    } else this.world.setResource(resource, value);
    return true;
  }
}

function editLayer(codec: ValueCodec, map: LiveMap, name: string, text: string | undefined): void {
  const [index, column, row] = name.split(' ').map(Number);
  const live = map.layers[index];
  if (column !== undefined) return live?.tiles && applyBlock(live.tiles, column, row, text);
  if (!live) return;
  const original = Object.keys(live.settings).map((key) => [key, Reflect.get(live.layer, key)]);
  live.settings = { ...Object.fromEntries(original), ...(text && (codec.decode(text) as object)) };
}
