// The script of the page that runs one sample. The site shows that page in a frame, and makes a new frame for each run.
import type { Game } from 'gloam';

export interface Report {
  readonly kind: 'log' | 'warn' | 'error';
  readonly text: string;
}

export interface Player {
  /** Runs a module of JavaScript, and tells of all that it logs or throws, then or later. */
  play(code: string, report: (report: Report) => void): Promise<void>;
  /** Destroys the games that it mounted. */
  stop(): void;
}

const games = new Set<Game>();
document.addEventListener('gloam:mount', (event) => games.add((event as CustomEvent).detail.game));

function describe(value: unknown): string {
  if (value instanceof Error) {
    // The sample is the only module that is loaded from a blob.
    const line = /blob:.*?:(\d+):\d+\)?$/m.exec(value.stack ?? '')?.[1];
    return `${line ? `Line ${line}: ` : ''}${value.name}: ${value.message}`;
  }
  try {
    return typeof value === 'object' ? JSON.stringify(value) : String(value);
  } catch {
    return String(value);
  }
}

const player: Player = {
  async play(code, report) {
    const fail = (error: unknown): void => report({ kind: 'error', text: describe(error) });
    addEventListener('error', (event) => fail(event.error ?? event.message));
    addEventListener('unhandledrejection', (event) => fail(event.reason));
    for (const kind of ['log', 'warn', 'error'] as const)
      console[kind] = (...values) => report({ kind, text: values.map(describe).join(' ') });
    await import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))).catch(fail);
  },
  stop() {
    for (const game of games) game.destroy();
    games.clear();
  },
};

Object.assign(window, { player });
