// Plays scripted clients against two server processes that share a Redis, and prints the table of docs/online.md.
import { TICK } from 'gloam';
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { installRedis, startRedis, startServerProcess, type ServerProcess } from './processes.ts';
import { ScriptedClient } from './scripted-client.ts';
import type { Reading } from './server.ts';

const ROOM_SIZE = 10;
const [WARM_UP_SECONDS, AFTERMATH_SECONDS, POLL_SECONDS] = [15, 5, 5];
/** A count of ticks is off by a few at each end, as they are run in bursts. */
const TICKS_OF_DOUBT = 15;
/** Code that is compiled late, and tables that grow by doubling, account for this share. */
const HEAP_LEEWAY = 0.1;
/** The share of a core that a server should be run at, to leave room for peaks. */
const SAFE_LOAD = 0.7;

const { values } = parseArgs({
  options: { clients: { type: 'string', default: '100' }, seconds: { type: 'string', default: '60' } },
});
const [clientCount, seconds] = [Number(values.clients), Number(values.seconds)];
if (!(
  clientCount % ROOM_SIZE === 0 &&
  clientCount >= 2 * ROOM_SIZE &&
  clientCount <= 1000 &&
  seconds >= 1 &&
  seconds <= 600
))
  throw new Error('Usage: npm run load -- [--clients 20 to 1000, in tens] [--seconds 1 to 600]');

const failures: string[] = [];
const check = (holds: boolean, failure: string): void => void (holds || failures.push(failure));
const sum = (numbers: readonly number[]): number => numbers.reduce((total, one) => total + one, 0);
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
const clients: ScriptedClient[] = [];

function keepPlaying(): void {
  let played = performance.now() / 1000;
  setInterval(() => {
    const due = Math.floor((performance.now() / 1000 - played) / TICK);
    played += due * TICK;
    if (due > 0) for (const client of clients) client.play(Math.min(due, 15));
  }, 1000 * TICK);
}

/** They take the servers in turn, so only shared matchmaking can fill the rooms. */
async function addClients(count: number, servers: readonly ServerProcess[]): Promise<ScriptedClient[]> {
  for (let i = 0; i < count; i++) {
    const client = new ScriptedClient(clients.length);
    await client.join(servers[i % servers.length].url);
    clients.push(client);
    // A process tells the others of its load once a second.
    await sleep(110);
  }
  return clients.slice(-count);
}

/** Watches a server for a while, and checks that each of its rooms keeps up. */
async function watch(
  server: ServerProcess,
  duration: number,
): Promise<{ first: Reading; last: Reading; tickTimes: number[]; slowest: number }> {
  const first = await server.ask('read');
  const tickTimes: number[] = [];
  const ticksSince = ({ rooms }: Reading, { id, tick }: Reading['rooms'][0]): number =>
    tick - (rooms.find((room) => room.id === id)?.tick ?? tick);
  let last = first;
  for (let left = duration; left > 0; left -= POLL_SECONDS) {
    await sleep(1000 * Math.min(left, POLL_SECONDS));
    const now = await server.ask('read');
    for (const room of now.rooms)
      tickTimes.push(...room.tickTimes.slice(Math.max(0, room.tickTimes.length - ticksSince(last, room))));
    last = now;
  }
  const elapsed = last.seconds - first.seconds;
  const fewest = Math.min(...last.rooms.map((room) => ticksSince(first, room)));
  check(
    first.rooms.length > 0 && last.rooms.length === first.rooms.length,
    `A process had ${first.rooms.length} rooms, and then ${last.rooms.length}.`,
  );
  check(
    fewest >= elapsed / TICK - TICKS_OF_DOUBT,
    `A room fell behind, to ${(fewest / elapsed).toFixed(1)} ticks a second.`,
  );
  return { first, last, tickTimes, slowest: fewest / elapsed };
}

async function measure(servers: readonly ServerProcess[]): Promise<[string, string][]> {
  const collect = (): Promise<Reading[]> => Promise.all(servers.map((server) => server.ask('collect')));
  const before = await collect();
  await sleep(1000);
  const [bytesBefore, started] = [sum(clients.map(({ bytes }) => bytes)), performance.now()];
  const watched = await Promise.all(servers.map((server) => watch(server, seconds)));
  const rate =
    (sum(clients.map(({ bytes }) => bytes)) - bytesBefore) / clients.length / ((performance.now() - started) / 1000);
  const after = await collect();

  const rooms = after.flatMap((reading) => reading.rooms);
  check(
    rooms.every(({ players }) => players === ROOM_SIZE),
    `The rooms have ${rooms.map(({ players }) => players).join(', ')} players.`,
  );
  check(!clients.some(({ hasBeenCutOff }) => hasBeenCutOff), 'A client was cut off.');
  after.forEach(({ heap }, i) =>
    check(
      heap <= before[i].heap * (1 + HEAP_LEEWAY),
      `Memory grew from ${megabytes(before[i].heap)} to ${megabytes(heap)}.`,
    ),
  );

  const times = Float64Array.from(watched.flatMap(({ tickTimes }) => tickTimes)).sort();
  const timeAt = (share: number): string => `${times[Math.floor(share * (times.length - 1))].toFixed(2)} ms`;
  const cores = watched.map(({ first, last }) => (last.cpuSeconds - first.cpuSeconds) / (last.seconds - first.seconds));
  const roomsPerCore = Math.floor((SAFE_LOAD * rooms.length) / sum(cores));
  const each = (texts: readonly unknown[]): string => texts.join(' and ');
  return [
    ['Clients', `${clients.length}, in rooms of ${ROOM_SIZE}, for ${seconds} s`],
    ['Rooms in each process', each(after.map((reading) => reading.rooms.length))],
    ['Ticks a second, in the slowest room', Math.min(...watched.map(({ slowest }) => slowest)).toFixed(1)],
    ["A room's tick: median, 99th percentile and longest", [0.5, 0.99, 1].map(timeAt).join(', ')],
    ['Sent to each client', `${(rate / 1000).toFixed(1)} kB a second`],
    [
      'Heap of each process, before and after',
      each(after.map(({ heap }, i) => `${megabytes(before[i].heap)} to ${megabytes(heap)}`)),
    ],
    ['Resident memory of each process', each(after.map(({ resident }) => megabytes(resident)))],
    ['Share of a core that each process used', each(cores.map((share) => `${Math.round(100 * share)}%`))],
    [
      `What one core holds, at ${100 * SAFE_LOAD}% of its time`,
      `${roomsPerCore} rooms, or ${roomsPerCore * ROOM_SIZE} players`,
    ],
  ];
}

async function endOne(survivor: ServerProcess, doomed: ServerProcess): Promise<[string, string][]> {
  const { rooms } = await survivor.ask('read');
  const spared = clients.filter(({ roomId }) => rooms.some(({ id }) => id === roomId));
  await doomed.kill();
  for (const client of clients) if (!spared.includes(client)) client.leave();
  const started = performance.now();
  const newcomers = await addClients(1, [survivor]);
  const wait = (performance.now() - started) / 1000;
  newcomers.push(...(await addClients(ROOM_SIZE - 1, [survivor])));

  const playing = [...spared, ...newcomers];
  const patches = playing.map((client) => client.patches);
  const { slowest, last } = await watch(survivor, AFTERMATH_SECONDS);
  check(
    rooms.every(({ id }) => last.rooms.some((room) => room.id === id)),
    'A room of the other process ended too.',
  );
  check(
    playing.every((client, i) => !client.hasBeenCutOff && client.patches > patches[i]),
    'A client of the other process stopped getting patches.',
  );
  return [
    ["With one process killed: the other's slowest room", `${slowest.toFixed(1)} ticks a second`],
    ['With one process killed: new players', `${newcomers.length} joined, the first after ${wait.toFixed(1)} s`],
  ];
}

installRedis();
setTimeout(
  () => {
    console.error('FAILED: the load test ran out of time.');
    process.exit(1);
  },
  1000 * (seconds + 180 + clientCount),
);
// Colyseus's client tells of every attempt to reconnect.
console.info = () => undefined;

const redisPort = await startRedis();
const servers = [await startServerProcess(redisPort, ROOM_SIZE), await startServerProcess(redisPort, ROOM_SIZE)];
keepPlaying();
console.error(`Joining ${clientCount} clients, warming up for ${WARM_UP_SECONDS} s, and playing for ${seconds} s...`);
await addClients(clientCount, servers);
await sleep(1000 * WARM_UP_SECONDS);
const rows = [...(await measure(servers)), ...(await endOne(servers[0], servers[1]))];

console.log(`Node ${process.versions.node}, on ${cpus().length} cores of ${cpus()[0]?.model}\n`);
for (const [name, figure] of [['Measure', 'Figure'], ['---', '---'], ...rows]) console.log(`| ${name} | ${figure} |`);
for (const failure of failures) console.error(`FAILED: ${failure}`);
process.exit(failures.length > 0 ? 1 : 0);
