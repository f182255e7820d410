// Builds the arena's page, and serves it and its rooms from this one process.
import { startServer } from 'gloam/server';
import { resolve } from 'node:path';
import { build } from 'vite';
import { createArenaRoom, ROOM } from '../examples/arena/room.ts';
import { arena } from '../examples/arena/rules.ts';
import { alias } from './entry-points.js';

const { PORT = '2567', HOST, REDIS_URL, PUBLIC_ADDRESS } = process.env;
const assets = resolve('assets/files');
// Each process has its own, so that one does not empty the folder that another serves.
const files = resolve('out/arena', PORT);

await build({
  configFile: false,
  root: 'examples/arena/online',
  publicDir: assets,
  logLevel: 'error',
  resolve: { alias },
  build: { outDir: files, emptyOutDir: true },
});
const server = await startServer({
  ...ROOM,
  online: arena,
  createGame: () => createArenaRoom(assets, Date.now()),
  files,
  port: Number(PORT),
  host: HOST,
  redis: REDIS_URL,
  publicAddress: PUBLIC_ADDRESS,
});
console.log(`The arena is at ${server.url}. Open it twice for two players.`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close().then(() => process.exit()));
