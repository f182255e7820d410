import { Input } from '../../components/input/input.ts';
import { holdBodies } from '../../components/net/internal/client-bodies.ts';
import { sampleInput } from '../../components/net/internal/player-input.ts';
import { Online, type Role } from '../../components/net/internal/role.ts';
import type { ClientMessage } from '../../components/net/message-types.ts';
import { playerInputOf, Replicated } from '../../components/net/players.ts';
import { parseValues } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { TICK } from '../../src/ecs/time.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber, checkObject, GloamError, show } from '../../src/errors.ts';
import { readServerPacket, writeInputs, writeMessage, type TickInput } from '../../src/net/packets.ts';
import { StateReader } from '../../src/net/wire-state.ts';
import type { Game } from '../game.ts';
import { checkSendable, type JoinRequest } from './admission.ts';
import { keyOf } from './capture.ts';
import type { Peer } from './host.ts';
import { Mirror } from './mirror.ts';
import { Prediction } from './prediction.ts';
import type { Protocol } from './protocol.ts';
import { ConnectionChanged, type ConnectionStatus, type Session, type SessionOptions } from './session.ts';
import { Timeline } from './timeline.ts';
import { ValueCodec } from './value-codec.ts';

/** A client's end of its connection, which lasts through reconnections. */
export interface Line extends Peer {
  /** What takes the same seat again. */
  readonly seat: string;
}

/** More would not fit in the smallest packet that a server takes. */
const INPUTS_PER_PACKET = 20;

/** The client's speed for the inputs that the server has to spare. Too few run out, and too many are needless lag. */
const paceFor = (spare: number): number => (spare < 1 ? 1.01 : spare <= 2 ? 1 : spare <= 8 ? 0.97 : 0.9);

/** Runs a game as a client of a room. It knows no sockets, so `joinGame` and the test kit both drive it. */
export class Guest implements Role, Session {
  readonly isServer = false;
  readonly game: Game;
  status: ConnectionStatus = 'reconnecting';
  /** Why it ended. */
  reason = '';
  line: Line | undefined;
  lag = 0;
  /** Runs when the first patch has come, or the session has ended. */
  onSettled: (() => void) | undefined;
  readonly codec: ValueCodec;
  private readonly world: World;
  private readonly protocol: Protocol;
  private readonly greeting: object;
  private readonly mirror: Mirror;
  private readonly timeline: Timeline;
  private readonly prediction: Prediction;
  private readonly cleanUps: (() => void)[] = [];
  private reader: StateReader | undefined;
  private lastPlayer: Entity | undefined;
  private inputCount = 0;
  private sampled: TickInput | undefined;
  private readonly unsentInputs: TickInput[] = [];
  private readonly unsentMessages: Uint8Array[] = [];
  private backlogCredit = 0;
  /** The `used` of a patch that the prediction has yet to be checked against. */
  private unchecked: number | undefined;
  /** Replicated entities that this client has spawned ahead of the server, each with the number of its input. */
  private guesses: [entity: Entity, input: number][] = [];
  private releaseBodies: (() => void) | undefined;

  constructor(game: Game, protocol: Protocol, { greeting = {}, delay = 0.1 }: SessionOptions) {
    const { world } = game;
    checkObject('A greeting', greeting);
    if (protocol.greeting) parseValues(protocol.greeting.form, greeting);
    else if (Object.keys(greeting).length > 0)
      throw new GloamError('invalid-argument', `${protocol.name} takes no greeting. Give defineOnlineGame one.`);
    const unbound = protocol.actions.find((name) => !world.resource(Input).actions.byName.has(name));
    if (unbound !== undefined)
      throw new GloamError(
        'unknown-name',
        `Action ${show(unbound)} has no controls. Bind it with game.input.bind before joining.`,
      );
    this.game = game;
    this.world = world;
    this.protocol = protocol;
    this.greeting = greeting;
    this.codec = new ValueCodec(world);
    this.mirror = new Mirror(world, protocol, this.codec);
    this.timeline = new Timeline(world, protocol, this.codec, this.mirror, checkNumber("A client's delay", delay, 0));
    this.prediction = new Prediction(game, protocol, this.mirror);
    this.codec.onLoad = () => this.mirror.noteLoad();
    world.resource(Online).role = this;
    // They are the whole game's, whichever scene joins.
    world.events.runAs(undefined, () => {
      this.cleanUps.push(
        game.onDestroy(() => this.leave()),
        ...protocol.kinds.map((kind) => world.onAdd(kind.component, (entity) => this.mirror.noteAdded(entity, kind))),
        world.onRemove(Replicated, (entity) => this.mirror.noteLoss(entity)),
        world.onAdd(Replicated, (entity) => this.mirror.isWriting || this.guesses.push([entity, this.inputCount])),
      );
    });
  }

  get player(): Entity {
    return (this.lastPlayer = this.mirror.own ?? (this.lastPlayer as Entity));
  }

  get ticket(): string {
    return `${this.protocol.stamp}/${this.line?.seat}`;
  }

  get reconciliations(): number {
    return this.prediction.reconciliations;
  }

  get corrections(): number {
    return this.prediction.corrections;
  }

  get isReplaying(): boolean {
    return this.prediction.isReplaying;
  }

  get hasState(): boolean {
    return this.reader !== undefined;
  }

  request(room: string): JoinRequest {
    return { build: this.protocol.build, room, greeting: this.greeting };
  }

  /** Builds the world from the first patch, with the files that it needs. Messages wait for the first tick. */
  async arrive(): Promise<Session> {
    try {
      for (;;) {
        if (this.status === 'ended') throw new GloamError('connection-failed', this.reason);
        this.timeline.flush();
        this.mirror.resetOwn();
        const { loads } = this.codec;
        if (loads.length === 0) return this;
        await Promise.all(loads);
      }
    } catch (error) {
      this.leave();
      throw error;
    }
  }

  entityFor(serverEntity: number): Entity | undefined {
    return this.mirror.entityFor(serverEntity);
  }

  leave(): void {
    this.end('The player left.');
  }

  receive(bytes: Uint8Array): void {
    if (this.status === 'ended') return;
    const packet = readServerPacket(bytes);
    if ('farewell' in packet) return this.end(packet.farewell);
    const { tick, used, spare, player, messages = [] } = packet;
    const { mirror, timeline } = this;
    if (player !== undefined) this.reader = new StateReader(this.protocol.layout);
    const changes = (this.reader as StateReader).read(packet.state);
    this.unchecked = used;
    if (player !== undefined) {
      mirror.ownId = player;
      this.inputCount = this.unsentInputs.length = 0;
      this.guesses = this.guesses.map(([entity]) => [entity, 0]);
      this.prediction.restart();
      timeline.restart({ tick, used, changes, messages });
      this.setStatus('connected');
      return this.onSettled?.();
    }
    // The local player lives ahead of the rest, so word of it does not wait.
    const ownKey = keyOf(mirror.ownId as number);
    for (const change of changes) if (change.key === ownKey) mirror.note(change);
    timeline.add({ tick, used, changes: changes.filter(({ key }) => key !== ownKey), messages });
    this.lag = (this.inputCount - used) * TICK;
    this.world.time.scale = paceFor(spare);
  }

  drop(): void {
    if (this.status === 'connected') this.setStatus('reconnecting');
  }

  end(reason: string): void {
    if (this.status === 'ended') return;
    const { world } = this;
    const entities = [...this.guesses.map(([entity]) => entity), ...this.mirror.ids.map((id) => this.entityFor(id))];
    this.lastPlayer = this.player;
    this.reason = reason;
    for (const cleanUp of this.cleanUps) cleanUp();
    this.line?.close();
    world.resource(Online).role = undefined;
    world.time.scale = 1;
    try {
      world.batch(() => {
        this.setStatus('ended');
        for (const entity of entities) if (entity !== undefined) world.despawn(entity);
      });
    } finally {
      this.codec.release();
      this.onSettled?.();
    }
  }

  beginFrame(): void {
    const { unchecked } = this;
    this.prediction.undoShift();
    if (unchecked === undefined) return;
    this.unchecked = undefined;
    this.timeline.flush();
    if (this.mirror.own !== undefined) this.prediction.reconcile(unchecked);
  }

  beginTick(): void {
    const { world, protocol } = this;
    const { own } = this.mirror;
    const input = world.resource(Input);
    const isHeard = this.status === 'connected' && own !== undefined;
    this.sampled = isHeard
      ? sampleInput(input, protocol.actions, protocol.settings.pointer, this.timeline.shownTick)
      : undefined;
    if (this.sampled) {
      this.inputCount++;
      this.unsentInputs.push(this.sampled);
    }
    if (own !== undefined) playerInputOf(world, own).load(this.sampled);
  }

  beforePhysics(): void {
    const { world, timeline } = this;
    if (!this.hasState) return;
    timeline.advance();
    // By now the server's own entity is shown, if it made one.
    while (this.guesses.length > 0 && this.guesses[0][1] <= timeline.used)
      world.despawn((this.guesses.shift() as [Entity, number])[0]);
    this.releaseBodies = holdBodies(world, this.mirror.isRemote);
  }

  endTick(): void {
    this.releaseBodies?.();
    this.releaseBodies = undefined;
    if (this.sampled && this.mirror.own !== undefined) this.prediction.remember(this.inputCount, this.sampled);
  }

  beforeDrawing(dt: number): void {
    const { line, unsentInputs, unsentMessages } = this;
    if (this.status === 'connected') {
      while (unsentInputs.length > 0)
        line?.send(writeInputs(unsentInputs.splice(0, INPUTS_PER_PACKET), this.protocol.actions.length));
      // A backlog from an outage goes at the rate that is allowed, so as not to look like a flood.
      this.backlogCredit += this.world.time.realDelta * this.protocol.settings.messagesPerSecond;
      for (; unsentMessages.length > 0 && this.backlogCredit >= 1; this.backlogCredit--)
        line?.send(unsentMessages.shift() as Uint8Array);
      if (unsentMessages.length === 0) this.backlogCredit = 0;
    }
    this.prediction.applyShift(dt);
  }

  afterDrawing(): void {
    this.prediction.undoShift();
  }

  sendToServer(message: ClientMessage, inputs: object): void {
    if (this.isReplaying) return;
    const entries = Object.entries(inputs).map(([name, value]) => [
      name,
      message.form.fields[name].kind === 'entity' ? this.mirror.idFor(value) : value,
    ]);
    const packet = writeMessage(this.protocol.indexOf(message), Object.fromEntries(entries));
    const { messageBytes } = this.protocol.settings;
    if (packet.length > messageBytes)
      throw new GloamError(
        'limit-exceeded',
        `${message.name} takes ${packet.length} bytes, and the online game's messageBytes is ${messageBytes}.`,
      );
    checkSendable(message, packet);
    if (this.status === 'connected' && this.unsentMessages.length === 0) this.line?.send(packet);
    else this.unsentMessages.push(packet);
  }

  private setStatus(status: ConnectionStatus): void {
    const isFirst = this.lastPlayer === undefined && this.mirror.own === undefined;
    this.status = status;
    if (!isFirst) this.world.emit(ConnectionChanged, { status, reason: this.reason });
  }
}
