import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { bundle } from './bundle.ts';
import type { Measure } from './entities-worker.ts';
import { printTable, type Result } from './report.ts';

/** What one entity costs. The ratio is the worst of a limit over its figure. */
export async function entities(): Promise<Result> {
  const script = await bundle('entities-worker');
  const take = async (measure: Measure): Promise<Record<string, number>> => {
    const worker = new Worker(script, { workerData: measure, execArgv: [] });
    const [figures] = await once(worker, 'message');
    await worker.terminate();
    return figures;
  };
  const figures: Record<string, Record<string, number>> = {
    'Despawning and spawning, with two components': { ...(await take('spawn')), atMostTimes: 1.5 },
    'The same with a `Sprite` too': { ...(await take('spawnSprite')), atMostTimes: 1.5 },
    'Building 100,000 sprites': { ...(await take('sprite')), atMostBytes: 450 },
    'Building 100,000 static bodies': { ...(await take('staticBody')), atMostBytes: 1500 },
  };
  printTable(figures);
  const margins = Object.values(figures).map((one) =>
    'atMostTimes' in one ? one.atMostTimes / one.times : one.atMostBytes / one.bytes,
  );
  return { scene: 'entities', peer: 'the limits', ratio: Math.min(...margins), ...figures };
}
