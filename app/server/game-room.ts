import type * as Colyseus from '@colyseus/core';
import { TICK } from '../../src/ecs/time.ts';
import { GloamError } from '../../src/errors.ts';
import type { Game } from '../game.ts';
import { admit, checkRequest } from '../net/admission.ts';
import { CHANNEL, REFUSALS } from '../net/colyseus-line.ts';
import { protocolFor } from '../features/net.ts';
import { Host } from '../net/host.ts';
import type { Protocol } from '../net/protocol.ts';
import type { RoomSettings } from '../net/room-options.ts';

/** One room of this process. */
export interface RoomStatus {
  /** Tells rooms apart, in every process. */
  readonly id: string;
  /** The `room` that its players asked for. */
  readonly name: string;
  /** Its game. */
  readonly game: Game;
  /** How many players it has, dropped ones included. */
  readonly players: number;
  /** The bytes of all the patches that it has sent. */
  readonly bytesSent: number;
  /** The milliseconds that each of its last 600 ticks took, sending included, oldest first. */
  readonly tickTimes: readonly number[];
}

/** What all the rooms of one server share. */
export interface RoomContext {
  readonly protocol: Protocol;
  readonly settings: RoomSettings;
  readonly maxRooms: number;
  /** Those that are still being made have no status. */
  readonly rooms: Map<object, (() => RoomStatus) | undefined>;
  createGame(room: string): Game | Promise<Game>;
  onError(error: unknown): void;
}

const KEPT_TICK_TIMES = 600;
/** The most seconds that a room catches up on. The rest of a stall is dropped. */
const LONGEST_STALL = 0.5;
/** Colyseus queues all that is sent to a client until it has answered the handshake, so one that never does must go. */
const HANDSHAKE_SECONDS = 30;
/** Colyseus's own count, for frames that Gloam never sees, such as pings. The limits of `Host` come long before it. */
const MAX_FRAMES_PER_SECOND = 5000;

const seconds = (): number => performance.now() / 1000;

/** A Colyseus room that passes its clients' comings, goings and packets to a `Host`. */
export function roomClassFor(colyseus: typeof Colyseus, context: RoomContext): new () => Colyseus.Room {
  const { ClientState, CloseCode, ErrorCode, Protocol: Frame, Room, ServerError } = colyseus;
  const { protocol, settings, rooms } = context;
  const CONTROL_FRAMES: readonly number[] = [Frame.JOIN_ROOM, Frame.LEAVE_ROOM, Frame.PING];

  /** Only a refusal's own words reach the client. Any other error may hold the server's secrets. */
  function forClient(error: unknown): Error {
    const status = error instanceof GloamError ? REFUSALS[error.code as keyof typeof REFUSALS] : undefined;
    if (status) return new ServerError(status, (error as GloamError).message);
    context.onError(error);
    return new ServerError(ErrorCode.APPLICATION_ERROR, 'The server had an error.');
  }

  return class GameRoom extends Room {
    private host: Host | undefined;
    private game: Game | undefined;
    /** When the next tick is due, in seconds. */
    private dueAt = 0;
    private readonly tickTimes: number[] = [];
    /** The clients that have yet to answer the handshake, with when they came. */
    private readonly arriving = new Map<Colyseus.Client, number>();

    /** This runs before any room is found or made. */
    static override async onAuth(_token: string, request: unknown): Promise<boolean> {
      await admit(protocol, settings, request).catch((error) => Promise.reject(forClient(error)));
      return true;
    }

    override async onCreate({ room: name }: { room: string }): Promise<void> {
      if (rooms.size >= context.maxRooms) throw new ServerError(REFUSALS['join-refused'], 'The server is full.');
      rooms.set(this, undefined);
      try {
        const game = await context.createGame(name);
        if (protocolFor('a room', game).stamp !== protocol.stamp)
          throw new GloamError(
            'invalid-argument',
            'createGame gave a game with another online game among its plugins.',
          );
        this.game = game;
        this.host = new Host(game, protocol, settings);
      } catch (error) {
        rooms.delete(this);
        throw forClient(error);
      }
      const { host, tickTimes, roomId: id } = this;
      rooms.set(this, () => ({
        id,
        name,
        game: host.game,
        players: host.seats.size,
        bytesSent: host.bytesSent,
        tickTimes: [...tickTimes],
      }));
      this.maxClients = settings.maxPlayers;
      this.maxMessagesPerSecond = MAX_FRAMES_PER_SECOND;
      this.onMessageBytes(CHANNEL, (client: Colyseus.Client, packet: Uint8Array) =>
        this.guarded(() => host.receive(client.sessionId, packet, seconds())),
      );
      this.dueAt = seconds();
      this.setTimestep(() => this.catchUp(), 1000 * TICK);
      // The host sends its own patches, on ticks. Set any earlier, this would start a second timer.
      this.patchRate = null;
    }

    override onJoin(client: Colyseus.Client, request: unknown): void {
      let greeting: Record<string, unknown>;
      try {
        // A process of another version may have made the match.
        greeting = checkRequest(protocol, request);
      } catch (error) {
        throw forClient(error);
      }
      this.guarded((host) => host.join(client.sessionId, greeting));
      this.watch(client);
    }

    override onReconnect(client: Colyseus.Client): void {
      // Colyseus reads `WebSocket.OPEN` next, and Node 20 has no such global. This class is the same thing, from ws.
      globalThis.WebSocket ??= client.ref.constructor as typeof WebSocket;
      this.watch(client);
    }

    override onDrop(client: Colyseus.Client): void {
      this.arriving.delete(client);
      this.guarded((host) => host.drop(client.sessionId));
      if (!this.host?.seats.has(client.sessionId) || settings.reconnectTime === 0) return;
      // Colyseus's own timer would outlive the room. It calls `onLeave` when the wait is rejected.
      const wait = this.allowReconnection(client, 'manual');
      const timer = this.clock.setTimeout(() => wait.reject?.(), 1000 * settings.reconnectTime);
      const stop = (): void => timer.clear();
      wait.then(stop, stop);
    }

    override onLeave(client: Colyseus.Client, code?: number): void {
      this.arriving.delete(client);
      const reason = code === CloseCode.CONSENTED ? 'The player left.' : 'The connection was lost.';
      this.guarded((host) => host.remove(client.sessionId, reason));
    }

    override onBeforeShutdown(): void {
      this.end('The server has stopped.', CloseCode.SERVER_SHUTDOWN);
    }

    override onDispose(): void {
      rooms.delete(this);
      this.host = undefined;
      try {
        this.game?.destroy();
      } catch (error) {
        context.onError(error);
      }
    }

    /** Colyseus's own fixed step forgets any stall of over five ticks, while clients go on sending input for it. */
    private catchUp(): void {
      const now = seconds();
      for (this.dueAt = Math.max(this.dueAt, now - LONGEST_STALL); this.dueAt <= now; this.dueAt += TICK)
        this.guarded((host) => this.tick(host));
    }

    private tick(host: Host): void {
      const started = performance.now();
      for (const [client, since] of this.arriving) {
        const { sessionId } = client;
        const hasAnswered = client.state === ClientState.JOINED;
        if (!hasAnswered && seconds() - since < HANDSHAKE_SECONDS) continue;
        this.arriving.delete(client);
        const close = (): void => this.kickClient(sessionId);
        if (hasAnswered) host.connect(sessionId, { send: (packet) => client.sendBytes(CHANNEL, packet), close });
        else close();
      }
      host.tick();
      if (this.tickTimes.push(performance.now() - started) > KEPT_TICK_TIMES) this.tickTimes.shift();
    }

    /** Listens ahead of Colyseus, which would unpack and answer kinds of frame that no Gloam client sends. */
    private watch(client: Colyseus.Client): void {
      const expel = (offence: string): void => {
        this.guarded((host) => host.expel(client.sessionId, offence));
        this.kickClient(client.sessionId);
      };
      this.arriving.set(client, seconds());
      client.ref.prependListener('message', ([code, channel]: Uint8Array) => {
        if (!CONTROL_FRAMES.includes(code) && !(code === Frame.ROOM_DATA_BYTES && channel === CHANNEL))
          expel('it sent something that is neither input nor a message');
      });
      client.ref.on('error', ({ code }: { code?: string }) => {
        if (code?.startsWith('WS_ERR')) expel('it sent a frame that is too long or malformed');
      });
    }

    /** All of the game's code runs through here, so that a room that throws ends alone. */
    private guarded(code: (host: Host) => void): void {
      try {
        if (this.host) code(this.host);
      } catch (error) {
        this.end('The room has ended, because of an error on the server.', CloseCode.WITH_ERROR);
        context.onError(error);
      }
    }

    private end(reason: string, code: number): void {
      const { host } = this;
      this.host = undefined;
      host?.close(reason);
      this.disconnect(code).catch(context.onError);
    }
  };
}
