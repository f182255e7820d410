import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SOFTWARE_MESA } from '../browser.ts';

/** A screen and a loudspeaker that only the programs started with `env` use. */
export interface Desktop {
  env: Record<string, string | undefined>;
  /** A folder that is removed with the desktop. */
  home: string;
  close(): Promise<void>;
}

/** Starts a program, and names the remedy if it is not installed. */
export async function start(command: string, args: string[], env: Desktop['env']): Promise<ChildProcess> {
  const child = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'ignore'] });
  await once(child, 'spawn').catch((cause: unknown) => {
    throw new Error(`${command} did not start. On Debian, .ci/install-browsers installs it.`, { cause });
  });
  child.stdout.resume();
  return child;
}

export async function stop(child: ChildProcess): Promise<void> {
  if (child.exitCode === null && child.signalCode === null && child.kill()) await once(child, 'exit');
}

/** Asks until the answer is neither false nor missing. */
export async function poll<T>(what: string, ask: () => T | Promise<T>): Promise<NonNullable<T>> {
  // The longer it takes, the busier the machine is, and the less often it is asked.
  for (const began = Date.now(); Date.now() < began + 60_000; await sleep(20 + (Date.now() - began) / 8)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

export async function openDesktop(): Promise<Desktop> {
  const home = mkdtempSync(join(tmpdir(), 'gloam-desktop-'));
  const socket = join(home, 'pulse.socket');
  const env: Desktop['env'] = {
    PATH: process.env.PATH,
    LANG: 'C.UTF-8',
    HOME: home,
    XDG_RUNTIME_DIR: home,
    PULSE_SERVER: `unix:${socket}`,
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    NO_AT_BRIDGE: '1',
    // These two take seconds to fill, so they outlast the desktop.
    GST_REGISTRY: resolve('node_modules/.cache/gloam-gstreamer.bin'),
    MESA_SHADER_CACHE_DIR: resolve('node_modules/.cache'),
    ...SOFTWARE_MESA,
  };
  const programs: ChildProcess[] = [];
  const close = async (): Promise<void> => {
    await Promise.all(programs.map(stop));
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    // `-r` keeps a held key from repeating, as in the other browsers.
    const screen = await start('Xvfb', '-displayfd 1 -screen 0 2560x2048x24 -nolisten tcp -noreset -r'.split(' '), env);
    programs.push(screen);
    let display = '';
    screen.stdout?.on('data', (text) => (display += text));
    const modules = ['module-null-sink', `module-native-protocol-unix auth-anonymous=1 socket=${socket}`];
    const flags = ['-n', '--exit-idle-time=-1', '--use-pid-file=no', ...modules.map((module) => `--load=${module}`)];
    programs.push(await start('pulseaudio', flags, env));
    await poll('Xvfb and PulseAudio', () => display.endsWith('\n') && existsSync(socket));
    env.DISPLAY = `:${display.trim()}`;
  } catch (error) {
    await close();
    throw error;
  }
  return { env, home, close };
}
