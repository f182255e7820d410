import { startServer } from 'gloam/server';
import { createRoom } from './room.ts';
import { online } from './rules.ts';

const { PORT = '2567', HOST, REDIS_URL, PUBLIC_ADDRESS } = process.env;
const isDeveloping = process.argv.includes('--develop');

const server = await startServer({
  online,
  createGame: () => createRoom(isDeveloping ? '.gloam/assets' : 'dist'),
  files: isDeveloping ? undefined : 'dist',
  port: Number(PORT),
  host: HOST,
  redis: REDIS_URL,
  publicAddress: PUBLIC_ADDRESS,
});
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close().then(() => process.exit()));

if (isDeveloping) {
  // Vite serves the page and builds the assets.
  process.env.VITE_SERVER_URL = server.url;
  const vite = await (await import('vite')).createServer();
  (await vite.listen()).printUrls();
} else console.log(`The game is at ${server.url}`);
