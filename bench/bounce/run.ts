import { launchFastBrowser } from '../../scripts/browser.ts';
import { servePages } from '../../scripts/serve.js';
import { printTable, type Result } from '../report.ts';
import type { Measure, Measurer } from './page.ts';
import { traceLight } from './path-tracer.ts';
import { SCENES, SEALED, VIEW, WHITE_ROOM, type Scene } from './scenes.ts';

const BOUNCE = 0.8;
const TARGET = 0.08;
const PATHS = 1024;
const SPACING = 9;

/** Pixels in a lattice over the view that lie in no box: their middles in the world, and their places in a picture. */
function openPoints({ boxes }: Scene, within = VIEW / 2): { point: number[]; at: number }[] {
  const points = [];
  for (let row = 2; row < VIEW; row += SPACING) {
    for (let column = 2; column < VIEW; column += SPACING) {
      const [x, y] = [column + 0.5 - VIEW / 2, row + 0.5 - VIEW / 2];
      const isOpen = boxes.every(
        ({ edges: [left, bottom, right, top] }) => x < left || x > right || y < bottom || y > top,
      );
      if (isOpen && Math.max(Math.abs(x), Math.abs(y)) < within)
        points.push({ point: [x, y], at: (row * VIEW + column) * 4 });
    }
  }
  return points;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const lightAt = ({ light }: Measure, points: { at: number }[]): number[] =>
  points.flatMap(({ at }) => light.slice(at, at + 3));

/** Compares `BounceLight` with a path tracer. An error is the mean difference over the mean light. */
export async function bounce(): Promise<Result> {
  const server = await servePages(import.meta.dirname, ['index.html']);
  const browser = await launchFastBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: VIEW, height: VIEW } });
    await page.goto(server.url);
    const measure = (...args: Parameters<Measurer>): Promise<Measure> =>
      page.evaluate((given) => Object(window).measure(...given), args);
    const errors: Record<string, Record<string, number>> = {};
    const costs: Record<string, object> = {};
    for (const [name, scene] of Object.entries(SCENES)) {
      const points = openPoints(scene);
      errors[name] = {};
      for (const strength of [0, BOUNCE]) {
        const truth = points.flatMap(({ point }) => traceLight(scene, point, strength, PATHS));
        for (const quality of ['low', 'medium', 'high'] as const) {
          const measured = await measure(scene, quality, strength, strength > 0 ? 20 : 1);
          const differences = lightAt(measured, points).map((value, i) => Math.abs(value - truth[i]));
          errors[name][strength > 0 ? quality : `${quality}, no bounce`] = sum(differences) / sum(truth);
          const { passes, memoryMB, frameMs, stillMs } = measured;
          costs[quality] = { passes, memoryMB, frameMs, stillMs };
        }
      }
    }
    const sealed = Math.max(...lightAt(await measure(SEALED, 'medium', BOUNCE, 20), openPoints(SEALED, 48)));
    const energyAfter = async (frames: number): Promise<number> =>
      sum(lightAt(await measure(WHITE_ROOM, 'low', 0.9, frames, true), openPoints(WHITE_ROOM, 96)));
    const whiteRoomGrowth = (await energyAfter(160)) / (await energyAfter(80));
    printTable(errors);
    printTable(costs);
    console.log('GL runs in software here, so the times say little of a real GPU.');
    const worst = (column: string): number => Math.max(...Object.values(errors).map((row) => row[column]));
    const [error, errorWithoutBounces] = [worst('high'), worst('high, no bounce')];
    return {
      scene: 'bounce',
      peer: `a path tracer, to within ${TARGET}`,
      ratio: TARGET / error,
      error,
      errorWithoutBounces,
      sealed,
      whiteRoomGrowth,
      gl: 'software',
      ...costs,
    };
  } finally {
    await browser.close();
    await server.close();
  }
}
