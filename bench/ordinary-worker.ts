import { readDrawList } from 'gloam/testing';
import { parentPort, workerData } from 'node:worker_threads';
import { build, CASES } from './ordinary-cases.ts';

/** On a busy machine, a warm-up that went by the clock alone would end before the loops had been compiled. */
const WARM_UP_FRAMES = 200;

const game = build(CASES[workerData]);
game.tick(WARM_UP_FRAMES);

/** It is sent how long to play for, and answers with each frame's time. Sent 0, it counts what is drawn. */
parentPort?.on('message', (ms: number) => {
  if (ms === 0) return parentPort?.postMessage(readDrawList(game.world).quads.length);
  const frames: number[] = [];
  for (const end = performance.now() + ms; performance.now() < end;) {
    const began = performance.now();
    game.tick();
    frames.push(performance.now() - began);
  }
  parentPort?.postMessage(frames);
});
