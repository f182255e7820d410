import { TICK } from '../../src/ecs/time.ts';
import type { World } from '../../src/ecs/world.ts';
import { clamp } from '../../src/math/geometry.ts';
import { MAX_WAITING_MESSAGES, type SentMessage } from '../../src/net/packets.ts';
import type { Change } from '../../src/net/wire-state.ts';
import type { Mirror } from './mirror.ts';
import { sentFieldsOf, type Protocol } from './protocol.ts';
import { TextMirror } from './text-mirror.ts';
import { LOADING, type ValueCodec } from './value-codec.ts';

export interface Patch {
  readonly tick: number;
  /** How many of the client's inputs it takes into account. */
  readonly used: number;
  readonly changes: readonly Change[];
  readonly messages: readonly SentMessage[];
}

/** The shown tick runs fast or slow by this share of its error, but by no more than a tenth. */
const [STIFFNESS, MOST_STRETCH] = [0.02, 0.1];
/** A client that is this many ticks further behind than it means to be, as after a pause, skips ahead. */
const MOST_LAG = 30;

/** Shows the server's world a little in the past, so that there is always a later patch to move toward. */
export class Timeline {
  /** The `used` of the last patch that was shown. */
  used = 0;
  private readonly world: World;
  private readonly protocol: Protocol;
  private readonly codec: ValueCodec;
  private readonly mirror: Mirror;
  private readonly texts: TextMirror;
  private readonly delay: number;
  private readonly coming: Patch[] = [];
  private readonly messages: SentMessage[] = [];
  private lastTick = 0;
  private now = 0;

  /** `delay` is in seconds. */
  constructor(world: World, protocol: Protocol, codec: ValueCodec, mirror: Mirror, delay: number) {
    this.world = world;
    this.protocol = protocol;
    this.codec = codec;
    this.mirror = mirror;
    this.texts = new TextMirror(world, protocol, codec);
    this.delay = delay / TICK;
  }

  /** The server's tick at which the world stands. */
  get shownTick(): number {
    return Math.max(this.now, this.lastTick);
  }

  /** A connection's first patch replaces all that was known. */
  restart(first: Patch): void {
    for (const { messages } of this.coming.splice(0)) this.messages.push(...messages);
    this.mirror.forgetAll();
    this.texts.forgetAll();
    this.take(first);
    this.now = first.tick - this.delay;
  }

  /** Patches go on arriving in a hidden tab, where no tick takes them. Old ones are merged, so that they do not pile up. */
  add(patch: Patch): void {
    const { coming } = this;
    coming.push(patch);
    while (coming[0].tick < patch.tick - this.delay - 2 * MOST_LAG) {
      this.messages.splice(0, this.messages.length - MAX_WAITING_MESSAGES);
      this.take(coming.shift() as Patch);
    }
  }

  advance(): void {
    const { coming } = this;
    const newest = coming.at(-1)?.tick ?? this.lastTick;
    const lag = newest - this.delay - this.now;
    const step = lag > MOST_LAG ? lag : 1 + clamp(lag * STIFFNESS, -MOST_STRETCH, MOST_STRETCH);
    this.now = Math.min(newest, this.now + step);
    while (coming.length > 0 && coming[0].tick <= this.now) this.take(coming.shift() as Patch);
    this.flush();
    const [next] = coming;
    if (next && this.now > this.lastTick)
      this.mirror.glide(next.changes, (this.now - this.lastTick) / (next.tick - this.lastTick));
    this.deliver();
  }

  /** Brings the world up to date with the patches that have been taken. */
  flush(): void {
    this.mirror.flush();
    this.texts.flush(this.mirror);
  }

  /** Emits the messages that are due, in order. One whose file is still loading holds up the rest. */
  deliver(): void {
    const { messages, mirror, codec } = this;
    while (messages.length > 0) {
      const [index, wires] = messages[0];
      const message = this.protocol.messages[index];
      const entries = sentFieldsOf(message.form).map((sent, i) => {
        const wire = wires[i] ?? undefined;
        return [
          sent.name,
          sent.field.kind === 'entity' ? mirror.entityFor(wire as number) : codec.fromWire(sent, wire),
        ];
      });
      if (entries.some(([, value]) => value === LOADING)) return;
      messages.shift();
      this.world.emit(message, Object.fromEntries(entries));
    }
  }

  private take({ tick, used, changes, messages }: Patch): void {
    this.lastTick = tick;
    this.used = used;
    for (const change of changes) (change.kind === this.protocol.textKind ? this.texts : this.mirror).note(change);
    for (const message of messages) this.messages.push(message);
  }
}
