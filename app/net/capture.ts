import { editedBlocks } from '../../components/net/internal/tile-edits.ts';
import { Replicated } from '../../components/net/players.ts';
import { LiveMaps } from '../../components/tilemap/internal/live-maps.ts';
import type { Component } from '../../src/ecs/component.ts';
import type { Column, Entity } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import type { World } from '../../src/ecs/world.ts';
import { StateWriter, type WireRecord } from '../../src/net/wire-state.ts';
import type { LiveCells, LiveMap } from '../../src/tilemap/live-map.ts';
import type { Kind, Protocol } from './protocol.ts';
import type { ValueCodec } from './value-codec.ts';

interface SentComponent {
  readonly record: WireRecord;
  /** The stored values that were last written, so that finding no change costs one comparison for each. */
  readonly last: unknown[];
  stamp: number;
}

/** Records of one text each, by name. Their keys are their owner's id, a space and the name. */
type Texts = Map<string, { readonly record: WireRecord; text: string }>;

/** The records of one replicated entity. */
export interface SentEntity {
  readonly entity: Entity;
  /** By the index of their kind. */
  readonly components: (SentComponent | undefined)[];
  readonly texts: Texts;
  /** Whether it may have gained a record in this patch. */
  hasGrown: boolean;
  /** What a tilemap's texts were worked out from. */
  mapState?: readonly unknown[];
}

/** An entity's id on the wire is its handle on the server. Resources belong to 0. */
export const keyOf = (id: number): string => id.toString(36);
export const idOf = (key: string): number => parseInt(key, 36);

/** Copies what has changed in the server's world to the records that Colyseus encodes. */
export class Capture {
  readonly writer: StateWriter;
  readonly entities = new Map<Entity, SentEntity>();
  readonly resources: Texts = new Map();
  private readonly world: World;
  private readonly protocol: Protocol;
  private readonly codec: ValueCodec;
  private readonly blocks = new WeakMap<LiveCells, { version: number; texts: Map<string, string> }>();
  private stamp = 0;

  constructor(world: World, protocol: Protocol, codec: ValueCodec) {
    this.world = world;
    this.protocol = protocol;
    this.codec = codec;
    this.writer = new StateWriter(protocol.layout);
  }

  update(): void {
    const { world, protocol, codec } = this;
    this.stamp++;
    for (const sent of this.entities.values()) sent.hasGrown = false;
    for (const kind of protocol.kinds) this.captureKind(kind);
    const maps = world.resource(LiveMaps);
    for (const sent of this.entities.values()) {
      sent.components.forEach((component, kind) => {
        if (!component || component.stamp === this.stamp) return;
        this.writer.remove(kind, keyOf(sent.entity));
        sent.components[kind] = undefined;
      });
      const isGone = !sent.components[0];
      const map = isGone || !protocol.mapKind ? undefined : maps.get(sent.entity);
      if (map || sent.mapState) this.captureMap(sent, map);
      if (isGone) this.entities.delete(sent.entity);
    }
    const texts = protocol.resources.map((one, i) => [`${i}`, codec.encode(world.resource(one), one.name)] as const);
    this.writeTexts(0, this.resources, new Map(texts));
  }

  private captureKind(kind: Kind): void {
    const { index, component, fields } = kind;
    const { world, writer, codec } = this;
    const { rows } =
      index === 0 ? world.query(Replicated, includeDisabled) : world.query(Replicated, component, includeDisabled);
    if (rows.length === 0) return;
    const all = world.ownColumns(component as Component) as Record<string, Column<unknown>>;
    const columns = fields.map(({ name }) => all[name]);
    for (const row of rows) {
      const entity = world.entity(row);
      const sent = this.entities.get(entity)?.components[index] ?? this.addRecord(entity, kind);
      sent.stamp = this.stamp;
      const { last, record } = sent;
      for (let i = 0; i < columns.length; i++) {
        const value = columns[i][row];
        if (value === last[i]) continue;
        last[i] = value;
        writer.set(record, i, codec.toWire(component.name, fields[i], value));
      }
    }
  }

  private addRecord(entity: Entity, { index, fields }: Kind): SentComponent {
    const sent = this.entities.get(entity) ?? { entity, components: [], texts: new Map(), hasGrown: true };
    this.entities.set(entity, sent);
    sent.hasGrown = true;
    const last = fields.map(({ field }) => field.initial);
    return (sent.components[index] = { record: this.writer.add(index, keyOf(entity)), last, stamp: 0 });
  }

  /** The texts are `sources`, a layer's index for its settings, and that index with a block's column and row. */
  private captureMap(sent: SentEntity, map: LiveMap | undefined): void {
    const state = map && [map, map.sources, ...map.layers.flatMap(({ settings, tiles }) => [settings, tiles?.version])];
    if (state?.every((part, i) => part === sent.mapState?.[i])) return;
    sent.mapState = state;
    sent.hasGrown = true;
    const texts = new Map<string, string>();
    if (map && map.sources !== map.asset.sources) {
      const changed = map.sources.map((source, i) => (source === map.asset.sources[i] ? undefined : source));
      texts.set('sources', this.codec.encode(changed, "A tilemap's list of tile sources"));
    }
    map?.layers.forEach(({ layer, settings, tiles }, index) => {
      const changed = Object.entries(settings).filter(([name, value]) => value !== Reflect.get(layer, name));
      if (changed.length > 0) texts.set(`${index}`, this.codec.encode(Object.fromEntries(changed), 'A layer'));
      for (const [block, text] of tiles ? this.blocksOf(tiles) : []) texts.set(`${index} ${block}`, text);
    });
    this.writeTexts(sent.entity, sent.texts, texts);
  }

  private blocksOf(tiles: LiveCells): Map<string, string> {
    const known = this.blocks.get(tiles);
    const now = known?.version === tiles.version ? known : { version: tiles.version, texts: editedBlocks(tiles) };
    this.blocks.set(tiles, now);
    return now.texts;
  }

  private writeTexts(id: number, sent: Texts, wanted: ReadonlyMap<string, string>): void {
    const { writer } = this;
    const { textKind } = this.protocol;
    for (const name of sent.keys())
      if (!wanted.has(name) && sent.delete(name)) writer.remove(textKind, `${keyOf(id)} ${name}`);
    for (const [name, text] of wanted) {
      const entry = sent.get(name) ?? { record: writer.add(textKind, `${keyOf(id)} ${name}`), text: '' };
      sent.set(name, entry);
      if (entry.text !== text) writer.set(entry.record, 0, (entry.text = text));
    }
  }
}
