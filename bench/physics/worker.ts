// One engine in a thread of its own. Gloam calls into matter-js too, and sharing its compiled code would slow both.
import { parentPort, workerData } from 'node:worker_threads';
import { engines } from './engines.ts';
import { statesOf } from './layout.ts';

const run = await engines(workerData.box2dUrl)[workerData.engine](workerData.layout);
parentPort?.on('message', (ticks: number) => {
  const start = performance.now();
  let readMs = 0;
  for (let i = 0; i < ticks; i++) {
    run.tick();
    const stepped = performance.now();
    run.readBack?.();
    readMs += performance.now() - stepped;
  }
  const tickMs = (performance.now() - start) / ticks;
  parentPort?.postMessage({ tickMs, stepMs: tickMs - readMs / ticks, states: statesOf(run, workerData.layout) });
});
