// The load test's Redis and servers. All listen on 127.0.0.1, and all end when this process does.
import { fork, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Reading } from './server.ts';

const children: ChildProcess[] = [];
process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Waits for something that a child is to do, and fails if it ends first. */
function awaiting<T>(child: ChildProcess, what: string, act: (done: (value: T) => void) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error(`${what} has ended.`));
    if (child.exitCode !== null || child.signalCode !== null) return fail();
    child.once('exit', fail);
    act((value) => {
      child.off('exit', fail);
      resolve(value);
    });
  });
}

export function installRedis(): void {
  const isInstalled = (): boolean => spawnSync('redis-server', ['--version']).status === 0;
  if (isInstalled()) return;
  console.error("Installing Debian's redis-server...");
  for (const command of [
    ['update', '-qq'],
    ['install', '-qq', '--yes', '--no-install-recommends', 'redis-server'],
  ]) {
    const [program, ...rest] = [...(process.getuid?.() === 0 ? [] : ['sudo']), 'apt-get', ...command];
    spawnSync(program, rest, { stdio: ['inherit', 2, 2], env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  }
  if (!isInstalled()) throw new Error('redis-server could not be installed. Install it, and run this again.');
}

/** Gives its port. */
export async function startRedis(): Promise<number> {
  const port = await freePort();
  const child = spawn('redis-server', [
    '--bind',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--save',
    '',
    '--dir',
    tmpdir(),
    '--dbfilename',
    `gloam-load-${port}.rdb`,
  ]);
  children.push(child);
  await awaiting(child, 'Redis', (done) =>
    child.stdout.on('data', (text) => /Ready to accept/.test(text) && done(true)),
  );
  return port;
}

export interface ServerProcess {
  readonly url: string;
  /** `collect` collects garbage first, which stalls the rooms. */
  ask(question: 'read' | 'collect'): Promise<Reading>;
  /** Ends it with no chance to clean up, as a crash would. */
  kill(): Promise<unknown>;
}

export async function startServerProcess(redisPort: number, roomSize: number): Promise<ServerProcess> {
  const port = await freePort();
  const child = fork(join(import.meta.dirname, 'server.ts'), [port, redisPort, roomSize].map(String), {
    execArgv: ['--expose-gc', '--import', 'tsx'],
  });
  children.push(child);
  const answer = (): Promise<Reading> =>
    awaiting(child, 'A server', (done) => child.once('message', (reading) => done(reading as Reading)));
  await answer();
  return {
    url: `http://127.0.0.1:${port}`,
    ask(question) {
      child.send(question, () => undefined);
      return answer();
    },
    kill() {
      child.kill('SIGKILL');
      return once(child, 'exit');
    },
  };
}
