import { FrameDrawing } from '../../components/draw/screen.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import { TICK } from '../../src/ecs/time.ts';
import { checkNumber, checkOptions, GloamError, refuse } from '../../src/errors.ts';
import { Random } from '../../src/math/random.ts';
import type { Game } from '../game.ts';
import { admit } from './admission.ts';
import { protocolFor } from '../features/net.ts';
import { Guest } from './guest.ts';
import { Host } from './host.ts';
import { ROOM_OPTIONS, roomSettings, type RoomOptions } from './room-options.ts';
import type { Session, SessionOptions } from './session.ts';

/** What `createTestNetwork` takes, beside a room's options. */
export interface TestNetworkOptions extends RoomOptions {
  /** The seconds that a packet takes each way, so half of a round trip. The default is 0. */
  readonly latency?: number;
  /** Each packet takes up to this many seconds more, at random. Packets never overtake. The default is 0. */
  readonly jitter?: number;
  /** Where the jitter's generator starts. The default is 0. */
  readonly seed?: number;
}

/** A session on a test network, with a hold on its connection. */
export interface TestClient extends Session {
  /** The same player's entity in the server's world. */
  readonly serverPlayer: Entity;
  /** The bytes of the packets that it has been sent. */
  readonly bytesReceived: number;
  /** Cuts the connection. What was on its way is lost. */
  disconnect(): void;
  /** Mends it. That takes effect as ticks pass. */
  reconnect(): void;
  /** Sends the server any bytes, as a faulty client might. */
  sendRaw(packet: Uint8Array): void;
}

/** A server and its clients in one program, with no sockets and no real time. */
export interface TestNetwork {
  /** Adds a client, and runs ticks until its world holds the room's. It refuses what a real server would. */
  join(game: Game, options?: SessionOptions): Promise<TestClient>;
  /** Runs ticks of the server and of each client, and waits for any file that a client loads. A mounted client steps itself. */
  tick(count?: number): Promise<void>;
}

const checkConditions = /* @__PURE__ */ defineOptions('A test network', {
  latency: field.number(0, { min: 0, max: 60 }),
  jitter: field.number(0, { min: 0, max: 60 }),
  seed: field.number(0, { integer: true }),
});

/** Sums of sixtieths are not exact, and must not make a packet a tick late. */
const ROUNDING = 1e-9;

/** One direction of one connection. */
class Pipe {
  private readonly deliveries: { readonly at: number; readonly deliver: () => void }[] = [];

  add(at: number, deliver: () => void): void {
    this.deliveries.push({ at, deliver });
  }

  deliverUntil(now: number): void {
    while (this.deliveries.length > 0 && this.deliveries[0].at <= now + ROUNDING) this.deliveries.shift()?.deliver();
  }

  clear(): void {
    this.deliveries.length = 0;
  }
}

interface Member {
  readonly id: string;
  readonly guest: Guest;
  readonly up: Pipe;
  readonly down: Pipe;
  droppedAt: number | undefined;
}

/** Runs a game as a room's server, for tests. It uses all of the real server's code but Colyseus's rooms and sockets. */
export function createTestNetwork(server: Game, options: TestNetworkOptions = {}): TestNetwork {
  const protocol = protocolFor('createTestNetwork', server);
  checkOptions('A test network', options, ['latency', 'jitter', 'seed', ...ROOM_OPTIONS]);
  const { latency, jitter, seed } = checkConditions({
    latency: options.latency,
    jitter: options.jitter,
    seed: options.seed,
  });
  const settings = roomSettings(options);
  const host = new Host(server, protocol, settings);
  const random = new Random(seed);
  const members: Member[] = [];
  const arriving = new Set<Guest>();
  let ticks = 0;
  const now = (): number => ticks * TICK;
  const arrival = (): number => now() + latency + jitter * random.next();

  function step(): void {
    ticks++;
    for (const { id, up, droppedAt } of members) {
      up.deliverUntil(now());
      if (droppedAt !== undefined && now() - droppedAt > settings.reconnectTime)
        host.remove(id, 'The connection was lost.');
    }
    host.tick();
    for (const { down, guest } of members) {
      const { world } = guest.game;
      down.deliverUntil(now());
      if (guest.status === 'ended' || arriving.has(guest) || world.isBusy) continue;
      if (!world.resource(FrameDrawing).isMounted) guest.game.step(TICK);
    }
  }

  async function tick(count = 1): Promise<void> {
    if (!Number.isInteger(checkNumber('The number of ticks', count, 0))) refuse('The number of ticks', 'whole', count);
    for (let i = 0; i < count; i++) {
      step();
      const loads = members.flatMap(({ guest }) => guest.codec.loads);
      if (loads.length > 0) await Promise.all(loads);
    }
  }

  function seat(guest: Guest, greeting: Record<string, unknown>): TestClient {
    const member: Member = {
      id: `player-${members.length + 1}`,
      guest,
      up: new Pipe(),
      down: new Pipe(),
      droppedAt: undefined,
    };
    const { id, up, down } = member;
    const sendUp = (deliver: () => void): void => void (member.droppedAt === undefined && up.add(arrival(), deliver));
    const sendRaw = (packet: Uint8Array): void => sendUp(() => host.receive(id, packet, now()));
    const connect = (): void =>
      host.connect(id, {
        send(packet) {
          client.bytesReceived += packet.length;
          down.add(arrival(), () => guest.receive(packet));
        },
        close: () => down.add(arrival(), () => guest.end('The connection was lost.')),
      });
    members.push(member);
    guest.line = { seat: id, send: sendRaw, close: () => sendUp(() => host.remove(id, 'The player left.')) };
    host.join(id, greeting);
    const client = Object.assign(guest, {
      serverPlayer: host.seats.get(id)?.player as Entity,
      bytesReceived: 0,
      sendRaw,
      disconnect(): void {
        member.droppedAt ??= now();
        up.clear();
        down.clear();
        host.drop(id);
        guest.drop();
      },
      reconnect(): void {
        if (member.droppedAt === undefined || guest.status === 'ended') return;
        member.droppedAt = undefined;
        sendUp(connect);
      },
    });
    connect();
    return client;
  }

  async function join(game: Game, sessionOptions: SessionOptions = {}): Promise<TestClient> {
    checkOptions('join', sessionOptions, ['greeting', 'delay']);
    const guest = new Guest(game, protocolFor('join', game), sessionOptions);
    try {
      const greeting = await admit(protocol, settings, JSON.parse(JSON.stringify(guest.request(''))));
      if (host.seats.size >= settings.maxPlayers) throw new GloamError('join-refused', 'The room is full.');
      const client = seat(guest, greeting);
      // The newcomer runs no frame before it has arrived, so its first messages wait for the test's listeners.
      arriving.add(guest);
      while (!guest.hasState && guest.status !== 'ended') await tick();
      await guest.arrive();
      return client;
    } catch (error) {
      guest.leave();
      throw error;
    } finally {
      arriving.delete(guest);
    }
  }

  return { join, tick };
}
