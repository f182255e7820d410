import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { GloamError, messageOf } from '../../src/errors.ts';
import { findChromium, QUIET_FLAGS, SWIFTSHADER_FLAGS } from './find-chromium.ts';

/** In milliseconds. */
const PATIENCE = 120_000;

interface Answer {
  readonly targetId?: string;
  readonly sessionId?: string;
  readonly result?: { readonly value?: unknown };
  readonly exceptionDetails?: { readonly exception?: { readonly description?: string } };
}

type Ask = (method: string, params?: object, sessionId?: string) => Promise<Answer>;

/** Speaks the DevTools protocol over two pipes, on which each message ends with a zero. */
function connect(requests: Writable, answers: Readable): Ask {
  const waiting: { resolve(answer: Answer): void; reject(error: Error): void }[] = [];
  let unread = '';
  // A browser that has ended says why by its exit.
  for (const pipe of [requests, answers]) pipe.on('error', () => undefined);
  answers.setEncoding('utf8').on('data', (text: string) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop() as string;
    for (const { id, result, error } of messages.map((message) => JSON.parse(message))) {
      if (error) waiting[id]?.reject(new Error(error.message));
      else waiting[id]?.resolve(result);
    }
  });
  return (method, params = {}, sessionId) =>
    new Promise((resolve, reject) => {
      requests.write(`${JSON.stringify({ id: waiting.push({ resolve, reject }) - 1, method, params, sessionId })}\0`);
    });
}

async function evaluate(ask: Ask, script: Promise<string>): Promise<unknown> {
  const openPage = async (): Promise<Answer> => {
    const { targetId } = await ask('Target.createTarget', { url: 'about:blank' });
    return ask('Target.attachToTarget', { targetId, flatten: true });
  };
  const [{ sessionId }, expression] = await Promise.all([openPage(), script]);
  const { result, exceptionDetails } = await ask('Runtime.evaluate', { expression, awaitPromise: true }, sessionId);
  if (!exceptionDetails) return result?.value;
  const reason = exceptionDetails.exception?.description?.split('\n    at ')[0];
  throw new GloamError('invalid-state', `The browser could not draw the picture. ${reason}`);
}

/**
 * Gives what a script comes to in a new, blank page. It draws in software, so that pixels do not depend on a graphics
 * card. The browser opens no port, and ends with this process, whose pipe it reads.
 */
export async function evaluateInChromium(writeScript: () => Promise<string>): Promise<unknown> {
  const { executablePath, env } = findChromium();
  const profile = mkdtempSync(join(tmpdir(), 'gloam-browser-'));
  const flags = ['--headless', '--remote-debugging-pipe', `--user-data-dir=${profile}`, '--use-mock-keychain'];
  // Chromium refuses to start as root with its sandbox on, and the packed one has none.
  if (process.getuid?.() === 0 || env) flags.push('--no-sandbox');
  const browser = spawn(executablePath, [...flags, ...QUIET_FLAGS, ...SWIFTSHADER_FLAGS], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    timeout: PATIENCE,
  });
  let complaints = '';
  browser.stderr?.on('data', (text) => (complaints = (complaints + text).slice(-1000)));
  const ended = new Promise<string>((resolve) => {
    browser.on('error', (error) => resolve(messageOf(error))).on('exit', () => resolve(complaints));
  });
  const failed = ended.then((reason) => {
    throw new GloamError('invalid-state', `${executablePath} ended before it had drawn the picture. ${reason}`);
  });
  const ask = connect(browser.stdio[3] as Writable, browser.stdio[4] as Readable);
  try {
    return await Promise.race([evaluate(ask, writeScript()), failed]);
  } finally {
    ask('Browser.close').catch(() => browser.kill());
    await ended;
    try {
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      // One of the browser's helpers may still be writing there, which is no reason to fail a test.
    }
  }
}
