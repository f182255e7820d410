// One server process of the load test. It answers its parent's questions, and ends with it.
import { startServer } from 'gloam/server';
import { createArenaRoom, ROOM } from '../../examples/arena/room.ts';
import { arena } from '../../examples/arena/rules.ts';

export interface Reading {
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** In bytes. The heap counts buffers too, and means something only just after a collection. */
  readonly heap: number;
  readonly resident: number;
  readonly rooms: readonly { id: string; players: number; tick: number; tickTimes: readonly number[] }[];
}

const [port, redisPort, maxPlayers] = process.argv.slice(2).map(Number);
process.on('disconnect', () => process.exit());

let seed = 0;
const server = await startServer({
  ...ROOM,
  online: arena,
  createGame: () => createArenaRoom('assets/files', seed++),
  maxPlayers,
  port,
  redis: `redis://127.0.0.1:${redisPort}`,
});

process.on('message', (question) => {
  if (question === 'collect') globalThis.gc?.();
  const [{ user, system }, { heapUsed, arrayBuffers, rss }] = [process.cpuUsage(), process.memoryUsage()];
  process.send?.({
    seconds: performance.now() / 1000,
    cpuSeconds: (user + system) / 1e6,
    heap: heapUsed + arrayBuffers,
    resident: rss,
    rooms: server.rooms.map(({ id, players, game, tickTimes }) => ({
      id,
      players,
      tick: game.world.time.tick,
      tickTimes,
    })),
  } satisfies Reading);
});
process.send?.('ready');
