import type { Server, ServerOptions as ColyseusOptions } from '@colyseus/core';
import type { WebSocketTransport } from '@colyseus/ws-transport';
import { field } from '../../src/ecs/field.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import {
  checkCallbacks,
  checkFunction,
  checkOptions,
  checkString,
  GloamError,
  messageOf,
  refuse,
} from '../../src/errors.ts';
import type { Game } from '../game.ts';
import { protocolOf, type OnlineGame } from '../features/net.ts';
import { needing } from '../net/optional-packages.ts';
import { ROOM_OPTIONS, roomSettings, type RoomOptions } from '../net/room-options.ts';
import { roomClassFor, type RoomContext, type RoomStatus } from './game-room.ts';

/** What `startServer` takes, beside a room's options. */
export interface ServerOptions extends RoomOptions {
  /** What clients are sent, from `defineOnlineGame`. */
  readonly online: OnlineGame;
  /** Makes the game of a new room, with `online` among its plugins. It is given the `room` that the first player asked for. */
  createGame(room: string): Game | Promise<Game>;
  /** The default is 2567. With 0, a free one is chosen. */
  readonly port?: number;
  /** The address to listen on. The default is 127.0.0.1, which only this machine can reach. */
  readonly host?: string;
  /** A folder to serve as well, such as the built game. */
  readonly files?: string;
  /** With an address such as `redis://127.0.0.1:6379`, all the processes that use it share their matchmaking. */
  readonly redis?: string;
  /** Where clients reach this very process, such as `example.com/one`. With Redis, the default is its host and port. */
  readonly publicAddress?: string;
  /** How many rooms this process takes. The default is 100. */
  readonly maxRooms?: number;
  /** Hears of each error in the game's code, which ends its room. By default it goes to the console. */
  onError?(error: unknown): void;
}

/** A running server. */
export interface GameServer {
  /** What `joinGame` takes. */
  readonly url: string;
  /** This process's rooms, as they are now. */
  readonly rooms: readonly RoomStatus[];
  /** Ends every room, and stops listening. */
  close(): Promise<void>;
}

type HttpServer = NonNullable<WebSocketTransport['server']>;

const PACKAGES = '@colyseus/core@0.18 @colyseus/ws-transport@0.18 express@5';
const REDIS_PACKAGES = '@colyseus/redis-presence@0.18 @colyseus/redis-driver@0.18';
/** Room for the largest packet of inputs, and for a request's list of the game's parts. */
const [INPUT_BYTES, REQUEST_BYTES] = [4096, 2 ** 15];

const checkSettings = /* @__PURE__ */ defineOptions('A server', {
  port: field.number(2567, { min: 0, max: 65_535, integer: true }),
  host: '127.0.0.1',
  maxRooms: field.number(100, { min: 1, integer: true }),
});

/** Colyseus keeps its matchmaker in its module, so a process has one server. */
let isRunning = false;

/** Starts a Colyseus server that runs each room's game as its authority, at 60 ticks a second. */
export async function startServer(options: ServerOptions): Promise<GameServer> {
  const own = ['online', 'createGame', 'port', 'host', 'files', 'redis', 'publicAddress', 'maxRooms', 'onError'];
  checkOptions('startServer', options, [...own, ...ROOM_OPTIONS]);
  checkCallbacks('startServer', options, 'onError');
  const { port, host, maxRooms } = checkSettings({
    port: options.port,
    host: options.host,
    maxRooms: options.maxRooms,
  });
  const { redis, files, publicAddress } = options;
  for (const [name, value] of Object.entries({ redis, files, publicAddress }))
    if (value !== undefined) checkString(`A server's ${name}`, value);
  // Node would take an empty one to mean every address.
  if (host === '') refuse("A server's host", 'an address, such as 127.0.0.1', host);
  if (redis !== undefined && !/^rediss?:\/\/./.test(redis))
    throw new GloamError('invalid-argument', "A server's redis must be an address such as redis://127.0.0.1:6379.");
  if (redis && !publicAddress && (port === 0 || host === '0.0.0.0' || host === '::'))
    throw new GloamError(
      'invalid-argument',
      'With Redis, a server needs a publicAddress, or else one host and a fixed port.',
    );
  const context: RoomContext = {
    protocol: protocolOf(options.online),
    settings: roomSettings(options),
    maxRooms,
    rooms: new Map(),
    createGame: checkFunction("A server's createGame", options.createGame),
    onError: options.onError ?? ((error) => console.error('Gloam: a room failed.', error)),
  };
  if (isRunning)
    throw new GloamError('invalid-state', 'A process can run one server at a time. Close the other first.');
  isRunning = true;
  try {
    return await listen(context, port, host, { redis, files, publicAddress });
  } catch (error) {
    isRunning = false;
    throw error;
  }
}

async function listen(
  context: RoomContext,
  port: number,
  host: string,
  { redis, files, publicAddress }: Pick<ServerOptions, 'redis' | 'files' | 'publicAddress'>,
): Promise<GameServer> {
  const { name, settings } = context.protocol;
  const [colyseus, sockets, { default: express }] = await needing(
    PACKAGES,
    Promise.all([import('@colyseus/core'), import('@colyseus/ws-transport'), import('express')]),
  );
  const transport = new sockets.WebSocketTransport({ maxPayload: INPUT_BYTES + settings.messageBytes });
  const http = transport.server as HttpServer;
  const hostInUrl = host.includes(':') ? `[${host}]` : host;
  const server = new colyseus.Server({
    transport,
    greet: false,
    // It would take over the process's signals and uncaught errors.
    gracefullyShutdown: false,
    publicAddress: publicAddress ?? (redis && `${hostInUrl}:${port}`),
    ...(redis && (await shareThrough(redis))),
    ...(files !== undefined && { express: (app) => void app.use(express.static(files)) }),
  } satisfies ColyseusOptions);
  colyseus.matchMaker.controller.exposedMethods = ['joinOrCreate', 'reconnect'];
  server.define(name, roomClassFor(colyseus, context)).filterBy(['room'] as never);

  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= shutDown(server, http));
  try {
    // Colyseus only logs an error such as a port in use, and never settles.
    await Promise.race([server.listen(port, host), new Promise((_, reject) => http.once('error', reject))]);
  } catch (cause) {
    await close();
    throw new GloamError('connection-failed', `Cannot start a server on ${hostInUrl}:${port}: ${messageOf(cause)}`, {
      cause,
    });
  }
  limitRequests(http, REQUEST_BYTES + settings.messageBytes);
  return {
    url: `http://${hostInUrl}:${(http.address() as { port: number }).port}`,
    get rooms() {
      return [...context.rooms.values()].flatMap((status) => status?.() ?? []);
    },
    close,
  };
}

async function shareThrough(address: string): Promise<Pick<ColyseusOptions, 'presence' | 'driver'>> {
  const [{ RedisPresence }, { RedisDriver }] = await needing(
    REDIS_PACKAGES,
    Promise.all([import('@colyseus/redis-presence'), import('@colyseus/redis-driver')]),
  );
  const presence = new RedisPresence(address);
  try {
    await presence.exists('gloam');
  } catch (cause) {
    // Its own shutdown would wait for Redis to answer.
    for (const client of ['sub', 'pub']) Reflect.get(presence, client).disconnect();
    // The address may hold a password, so it is not shown.
    throw new GloamError('connection-failed', `Cannot reach Redis: ${messageOf(cause)}`, { cause });
  }
  return { presence, driver: new RedisDriver(address) };
}

async function shutDown(server: Server, http: HttpServer): Promise<void> {
  try {
    await server.gracefullyShutdown(false);
    http.closeAllConnections();
  } finally {
    isRunning = false;
  }
}

/** Colyseus reads a request's body whatever its length. */
function limitRequests(http: HttpServer, mostBytes: number): void {
  const handlers = http.listeners('request');
  http.removeAllListeners('request');
  http.on('request', (request, response) => {
    const { 'content-length': length = 0, 'transfer-encoding': chunked } = request.headers;
    if (chunked || Number(length) > mostBytes) response.writeHead(chunked ? 411 : 413, { connection: 'close' }).end();
    else for (const handler of handlers) handler.call(http, request, response);
  });
}
