import { Assets } from '../../components/asset/assets.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, messageOf, show } from '../../src/errors.ts';
import type { Wire } from '../../src/net/wire-state.ts';
import { decode, Encoder, type Blanks, type Encoded, type Graph } from '../../src/snapshot/graph.ts';
import { Migrator } from '../../src/snapshot/migrations.ts';
import { filesIn } from '../snapshot/assets.ts';
import { classesOf } from '../snapshot/sections.ts';
import { Vocabulary } from '../snapshot/vocabulary.ts';
import type { SentField } from './protocol.ts';

/** What a text decodes to while a file that it refers to is still loading. */
export const LOADING = Symbol('loading');

const MAX_REMEMBERED = 2000;

const isText = ({ field: { kind } }: SentField): boolean => kind === 'color' || kind === 'asset' || kind === 'custom';

/** Turns values into text and back, in the form that snapshots use: assets by address, and shapes by what they are made of. */
export class ValueCodec {
  /** Runs when a file has arrived or failed. */
  onLoad: (() => void) | undefined;
  private readonly world: World;
  private readonly migrator = new Migrator([], 0);
  private readonly vocabulary: Vocabulary;
  private readonly blanks: Blanks;
  /** Fields share their stored values and never change them in place, so each is converted once. */
  private readonly texts = new WeakMap<object, string>();
  private readonly values = new Map<string, unknown>();
  private readonly files = new Map<string, { readonly release: () => void; loading: Promise<void> | undefined }>();
  private readonly warned = new Set<string>();

  constructor(world: World) {
    this.world = world;
    this.vocabulary = new Vocabulary(world, {}, this.migrator);
    this.blanks = classesOf(world);
  }

  /** The files that are on their way. */
  get loads(): Promise<void>[] {
    return [...this.files.values()].flatMap(({ loading }) => loading ?? []);
  }

  /** An entity stays as it is, for the caller to translate. `owner` names the component or message in a warning. */
  toWire(owner: string, sent: SentField, value: unknown): Wire {
    if (value === sent.field.initial) return undefined;
    if (!isText(sent)) return value as Wire;
    if (Object(value) !== value) return this.encode(value, `${owner}.${sent.name}`);
    const text = this.texts.get(value as object) ?? this.encode(value, `${owner}.${sent.name}`);
    this.texts.set(value as object, text);
    return text;
  }

  fromWire(sent: SentField, wire: Wire): unknown {
    if (wire === undefined) return sent.field.initial;
    if (!isText(sent)) return wire;
    const value = this.values.get(wire as string) ?? this.decode(wire as string);
    if (value === LOADING) return value;
    if (this.values.size === MAX_REMEMBERED) this.values.clear();
    this.values.set(wire as string, value);
    if (Object(value) === value) this.texts.set(value as object, wire as string);
    return value === undefined ? sent.field.initial : value;
  }

  encode(value: unknown, where: string): string {
    const encoder = new Encoder(this.vocabulary.kinds, this.blanks, (part) =>
      this.warnOnce(
        `${where} holds ${show(part)} that was made in code, and so cannot be sent. Name it in the online game's definitions.`,
      ),
    );
    const root = encoder.encode(value, () => where);
    return JSON.stringify([root, encoder.graph.nodes, encoder.graph.layouts]);
  }

  /** Starts to load any file that the value needs. What cannot be had at all costs a warning, and is `undefined`. */
  decode(text: string): unknown {
    const [root, nodes, layouts] = JSON.parse(text) as [Encoded, Graph['nodes'], Graph['layouts']];
    const graph = { nodes, layouts };
    if (filesIn(graph, this.migrator).filter((path) => this.fetch(path)).length > 0) return LOADING;
    const { kinds, deferred, shared } = this.vocabulary;
    try {
      const value = decode(graph, kinds, this.blanks)(root);
      for (const change of deferred) change();
      return value;
    } catch (error) {
      this.warnOnce(`A value from the server cannot be used here: ${messageOf(error)}`);
      return undefined;
    } finally {
      deferred.length = shared.length = 0;
    }
  }

  /** Lets go of the files that were loaded for the server's values. */
  release(): void {
    this.onLoad = undefined;
    if (!this.world.isDestroyed) for (const { release } of this.files.values()) release();
    this.files.clear();
  }

  warnOnce(message: string): void {
    if (this.warned.has(message) || this.world.isDestroyed) return;
    this.warned.add(message);
    this.world.warn(new GloamError('unsupported', message));
  }

  /** Gives whether the file is still loading. */
  private fetch(path: string): boolean {
    const known = this.files.get(path);
    if (known) return known.loading !== undefined;
    const assets = this.world.resource(Assets);
    const file = { release: assets.loader.claims.add([path]), loading: undefined as Promise<void> | undefined };
    this.files.set(path, file);
    if (assets.has(path)) return false;
    file.loading = assets.loader
      .load(path)
      .catch(
        (error) => this.onLoad && this.warnOnce(`A file that the server uses cannot be loaded: ${messageOf(error)}`),
      )
      .then(() => {
        file.loading = undefined;
        this.onLoad?.();
      });
    return true;
  }
}
