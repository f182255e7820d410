import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { bundle } from './bundle.ts';
import { CASES, PLAINEST, SPRITE_COUNT } from './ordinary-cases.ts';
import { inTurn, median, printTable, type Result } from './report.ts';

const WARM_UP_MS = 500;
const ROUNDS = 15;
const ROUND_MS = 60;

async function ask<Answer>(worker: Worker, ms: number): Promise<Answer> {
  worker.postMessage(ms);
  return (await once(worker, 'message'))[0];
}

/**
 * Headless frames of moving sprites, each case as a multiple of the plainest. Each is bundled as a game would be, and has
 * a thread of its own, so that none slows the code of another. The ratio is the worst of a case's limit over its multiple.
 */
export async function ordinary(): Promise<Result> {
  const script = await bundle('ordinary-worker');
  const runs: { name: string; worker: Worker; rounds: number[] }[] = [];
  try {
    for (const name of Object.keys(CASES)) {
      const worker = new Worker(script, { workerData: name, execArgv: [] });
      runs.push({ name, worker, rounds: [] });
      await ask(worker, WARM_UP_MS);
    }
    for (let round = 0; round < ROUNDS; round++)
      for (const { worker, rounds } of inTurn(runs, round)) rounds.push(median(await ask(worker, ROUND_MS)));
    for (const { name, worker } of runs) {
      const drawn = await ask<number>(worker, 0);
      if (drawn !== SPRITE_COUNT) throw new Error(`"${name}" drew ${drawn} of its ${SPRITE_COUNT} sprites.`);
    }
  } finally {
    await Promise.all(runs.map(({ worker }) => worker.terminate()));
  }

  const frameTimes = Object.fromEntries(runs.map(({ name, rounds }) => [name, median(rounds)]));
  const figures = Object.fromEntries(
    Object.entries(frameTimes).map(([name, frameMs]) => [
      name,
      { frameMs, times: frameMs / frameTimes[PLAINEST], atMost: CASES[name].atMost },
    ]),
  );
  printTable(figures);
  const ratio = Math.min(...Object.values(figures).map(({ times, atMost = Infinity }) => atMost / times));
  return { scene: 'ordinary', peer: 'the limits', ratio, ...figures };
}
