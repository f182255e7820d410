import { DebugLines } from '../../components/debug/debug-lines.ts';
import { DebugTexts } from '../../components/debug/debug-text.ts';
import { PlaceHistory, type PastPlaces, type Place } from '../../components/net/internal/past-places.ts';
import { Online, type Role } from '../../components/net/internal/role.ts';
import type { Audience, ClientMessage, ServerMessage } from '../../components/net/message-types.ts';
import {
  Controlled,
  NetPlayer,
  playerInputOf,
  PlayerJoined,
  PlayerLeft,
  Replicated,
} from '../../components/net/players.ts';
import { Physics } from '../../components/physics/internal/physics-link.ts';
import { SceneChanges } from '../../components/scene/internal/scene-changes.ts';
import { Teleported } from '../../components/transform/transform.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { runTicks } from '../../src/ecs/loop.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import type { Schedule } from '../../src/ecs/schedule.ts';
import { TICK } from '../../src/ecs/time.ts';
import type { World } from '../../src/ecs/world.ts';
import { Allowance } from '../../src/net/allowance.ts';
import { InputQueue } from '../../src/net/input-queue.ts';
import {
  BadPacket,
  MAX_WAITING_MESSAGES,
  readClientPacket,
  writeFarewell,
  writePatch,
  type SentMessage,
} from '../../src/net/packets.ts';
import { Persistent } from '../features/scene.ts';
import type { Game } from '../game.ts';
import { checkedValues } from './admission.ts';
import { Capture } from './capture.ts';
import { Interest, parentOf } from './interest.ts';
import { sentFieldsOf, type Protocol } from './protocol.ts';
import type { RoomSettings } from './room-options.ts';
import { ValueCodec } from './value-codec.ts';

/** The server's end of one connection. */
export interface Peer {
  send(packet: Uint8Array): void;
  close(): void;
}

interface Connection {
  readonly peer: Peer;
  readonly inputs: InputQueue;
  readonly interest: Interest;
  hasState: boolean;
}

/** One player's place in a room. It outlasts a connection. */
interface Seat {
  readonly id: string;
  readonly player: Entity;
  readonly inputAllowance: Allowance;
  readonly messageAllowance: Allowance;
  readonly inbox: [ClientMessage, Record<string, unknown>][];
  readonly outbox: SentMessage[];
  connection: Connection | undefined;
  seenTick: number | undefined;
}

/** An honest client sends 60 inputs a second. */
const INPUTS_PER_SECOND = 90;
/** How long a network may stall, and then deliver all at once, without its client being taken for a flood. */
const [INPUT_BURST_SECONDS, MESSAGE_BURST_SECONDS] = [15, 3];

/** Runs a game as a room's authority. It knows no sockets, so a Colyseus room and the test kit both drive it. */
export class Host implements Role {
  readonly isServer = true;
  readonly game: Game;
  readonly seats = new Map<string, Seat>();
  bytesSent = 0;
  private readonly world: World;
  private readonly protocol: Protocol;
  private readonly settings: RoomSettings;
  private readonly schedule: Schedule;
  private readonly codec: ValueCodec;
  private readonly capture: Capture;
  private readonly history: PlaceHistory;
  private readonly outgoing: [SentMessage, Audience][] = [];
  private readonly kept: SentMessage[] = [];
  /** Not the world's own count, which a load may set back. */
  private ticks = 0;

  constructor(game: Game, protocol: Protocol, settings: RoomSettings) {
    const { world } = game;
    this.game = game;
    this.world = world;
    this.protocol = protocol;
    this.settings = settings;
    this.schedule = { ...game.schedule, draw: [] };
    this.codec = new ValueCodec(world);
    this.capture = new Capture(world, protocol, this.codec);
    this.history = new PlaceHistory(Math.round(settings.maxRewind / TICK));
    world.resource(Online).role = this;
    world.on(
      Teleported,
      ({ entity }) => world.has(entity, Replicated) && world.columns(Replicated).jumps[world.row(entity)]++,
    );
  }

  /** Gives a new player an entity. They are sent nothing until `connect`. */
  join(id: string, greeting: Record<string, unknown>): void {
    const { world, protocol } = this;
    const player = world.spawn(NetPlayer({ id }), Controlled(), Persistent());
    const seat: Seat = {
      id,
      player,
      inputAllowance: new Allowance(INPUTS_PER_SECOND, INPUT_BURST_SECONDS),
      messageAllowance: new Allowance(protocol.settings.messagesPerSecond, MESSAGE_BURST_SECONDS),
      inbox: [],
      outbox: [...this.kept],
      connection: undefined,
      seenTick: undefined,
    };
    this.seats.set(id, seat);
    world.emit(PlayerJoined, { player });
    if (protocol.greeting) this.announce(seat, protocol.greeting, greeting);
  }

  connect(id: string, peer: Peer): void {
    const seat = this.seats.get(id);
    if (seat) this.setConnection(seat, { peer, inputs: new InputQueue(), interest: new Interest(), hasState: false });
    else peer.close();
  }

  /** The player's entity stays, and does nothing. */
  drop(id: string): void {
    const seat = this.seats.get(id);
    if (seat) this.setConnection(seat, undefined);
  }

  /** Ends a player's stay. If they are still connected, they are told the reason. */
  remove(id: string, reason: string): void {
    const seat = this.seats.get(id);
    if (!seat) return;
    const peer = seat.connection?.peer;
    this.seats.delete(id);
    seat.connection?.interest.view.dispose();
    peer?.send(writeFarewell(reason));
    peer?.close();
    this.dismiss(seat.player, reason, this.isSeated(seat));
  }

  /** Removes a player whose client has broken the rules. `offence` completes "because ...". */
  expel(id: string, offence: string): void {
    this.remove(id, `The server dropped this client, because ${offence}.`);
  }

  /** `now` is in real seconds, since a server that falls behind must not blame its clients. */
  receive(id: string, bytes: Uint8Array, now: number): void {
    const seat = this.seats.get(id);
    if (!seat) return;
    const { actions, messages, settings } = this.protocol;
    try {
      const packet = readClientPacket(bytes, actions.length, settings.messageBytes);
      if ('inputs' in packet) {
        if (!seat.inputAllowance.spend(packet.inputs.length, now))
          throw new BadPacket('it sent input faster than ticks pass');
        for (const input of packet.inputs) seat.connection?.inputs.push(input);
        return;
      }
      if (!seat.messageAllowance.spend(1, now))
        throw new BadPacket(`it sent more than ${settings.messagesPerSecond} messages a second`);
      const message = Number.isInteger(packet.index) ? messages[packet.index as number] : undefined;
      if (message?.sender !== 'client') throw new BadPacket('it sent a message that is not declared for clients');
      seat.inbox.push([message, checkedValues(message, packet.values)]);
    } catch (error) {
      if (!(error instanceof BadPacket)) throw error;
      this.expel(id, error.message);
    }
  }

  tick(): void {
    const { world } = this;
    this.removeUnseated();
    runTicks(world, this.schedule, 1);
    // The draw phase is left out, so what it would have used up is dealt with here.
    const [{ lines }, texts, { fade }] = [
      world.resource(DebugLines),
      world.resource(DebugTexts),
      world.resource(SceneChanges),
    ];
    lines.length = texts.inWorld.length = texts.onScreen.length = 0;
    if (fade.speed !== 0) fade.opacity = Number(fade.speed > 0);
    if (++this.ticks % this.settings.ticksPerPatch === 0) this.sendPatches();
  }

  /** Says goodbye to every client, and runs none of the game's code, which may be why the room is ending. */
  close(reason: string): void {
    const seats = [...this.seats.values()];
    this.seats.clear();
    for (const { connection } of seats) connection?.peer.send(writeFarewell(reason));
  }

  beginTick(): void {
    for (const seat of this.seats.values()) {
      const input = seat.connection?.inputs.take();
      seat.seenTick = input?.seenTick;
      if (this.world.has(seat.player, Controlled)) playerInputOf(this.world, seat.player).load(input);
      if (seat.inbox.length > 0)
        for (const [message, values] of seat.inbox.splice(0)) this.announce(seat, message, values);
    }
  }

  sendToPlayers(message: ServerMessage, values: Record<string, unknown>, audience: Audience): void {
    const wire = sentFieldsOf(message.form).map((sent) =>
      sent.name in values ? this.codec.toWire(message.name, sent, values[sent.name]) : undefined,
    );
    this.outgoing.push([[this.protocol.indexOf(message), wire], { ...audience }]);
  }

  seenBy(player: Entity): PastPlaces | undefined {
    const seat = this.world.has(player, NetPlayer) ? this.seats.get(this.world.get(player, NetPlayer).id) : undefined;
    return seat?.seenTick === undefined ? undefined : this.history.at(seat.seenTick);
  }

  /** A client may name only the entities that it is being sent. */
  private announce({ player, connection }: Seat, message: ClientMessage, values: Record<string, unknown>): void {
    for (const [name, { kind }] of Object.entries(message.form.fields)) {
      const entity = values[name] as Entity;
      if (kind === 'entity' && !(connection?.interest.entities.has(entity) && this.world.alive(entity)))
        values[name] = undefined;
    }
    this.world.emit(message, { ...values, from: player } as never);
  }

  private setConnection(seat: Seat, connection: Connection | undefined): void {
    seat.connection?.interest.view.dispose();
    seat.connection = connection;
    if (this.isSeated(seat)) this.world.set(seat.player, NetPlayer, { connected: connection !== undefined });
  }

  private isSeated({ id, player }: Seat): boolean {
    return this.world.has(player, NetPlayer) && this.world.get(player, NetPlayer).id === id;
  }

  private dismiss(player: Entity, reason: string, isThere: boolean): void {
    this.world.emit(PlayerLeft, { player, reason });
    if (isThere) this.world.despawn(player);
  }

  /** The game may have despawned a player, or loaded a snapshot with other players in it. */
  private removeUnseated(): void {
    const { world, seats } = this;
    for (const seat of seats.values()) if (!this.isSeated(seat)) this.remove(seat.id, 'The game removed this player.');
    const players = world.query(NetPlayer, includeDisabled);
    if (players.length === seats.size) return;
    for (const player of players.rows.map((row) => world.entity(row)))
      if (world.has(player, NetPlayer) && seats.get(world.get(player, NetPlayer).id)?.player !== player)
        this.dismiss(player, 'The player is not in this room.', true);
  }

  private sendPatches(): void {
    const { world, capture } = this;
    this.removeUnseated();
    capture.update();
    this.warnOfOrphans();
    this.history.add(this.ticks, this.places());
    for (const seat of this.seats.values()) {
      const { connection, player } = seat;
      connection?.interest.update(world, this.protocol, capture, player, this.settings);
      for (const [message, { to = player, except, seeing }] of this.outgoing)
        if (to === player && except !== player && (seeing === undefined || connection?.interest.entities.has(seeing)))
          seat.outbox.push(message);
      if (connection) this.sendPatch(seat, connection);
      else seat.outbox.splice(0, seat.outbox.length - MAX_WAITING_MESSAGES);
    }
    capture.writer.endPatch();
    for (const [message, { to, seeing }] of this.outgoing.splice(0))
      if ((to ?? seeing) === undefined) this.keep(message);
  }

  private sendPatch(seat: Seat, connection: Connection): void {
    const { used, spare } = connection.inputs;
    const player = connection.hasState ? undefined : seat.player;
    const messages = seat.outbox.length > 0 ? seat.outbox.splice(0) : undefined;
    const state = this.capture.writer.patchFor(connection.interest.view);
    const packet = writePatch({ tick: this.ticks, used, spare, player, messages }, state);
    connection.hasState = true;
    this.bytesSent += packet.length;
    connection.peer.send(packet);
  }

  private keep(message: SentMessage): void {
    const [index] = message;
    const { keep } = this.protocol.messages[index] as ServerMessage;
    if (keep === 0) return;
    this.kept.push(message);
    const alike = this.kept.filter(([other]) => other === index);
    if (alike.length > keep) this.kept.splice(this.kept.indexOf(alike[0]), 1);
  }

  private warnOfOrphans(): void {
    const { world } = this;
    for (const entity of this.capture.entities.keys()) {
      const parent = parentOf(world, entity);
      if (parent !== undefined && !this.capture.entities.has(parent))
        this.codec.warnOnce('A replicated entity is not being sent, because its parent lacks Replicated.');
    }
  }

  private places(): Map<Entity, Place> {
    const { world } = this;
    const places = new Map<Entity, Place>();
    if (!world.resources.has(Physics)) return places;
    const { jumps } = world.ownColumns(Replicated);
    for (const { entity, row, position } of world.resource(Physics).flush().movable)
      places.set(entity, {
        x: position.seenX,
        y: position.seenY,
        rotation: position.seenRotation,
        jumps: world.has(entity, Replicated) ? jumps[row] : 0,
      });
    return places;
  }
}
