import { readDrawList } from 'gloam/testing';
import { parentPort, workerData } from 'node:worker_threads';
import { build, CASES } from './ordinary-cases.ts';

const game = build(CASES[workerData]);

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
