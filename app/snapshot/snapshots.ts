import { betweenFrames } from '../../src/ecs/between-frames.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks, checkOptions, GloamError } from '../../src/errors.ts';
import { writeFile, type Format } from '../../src/snapshot/file.ts';
import { checkMigrations, type Migration } from '../../src/snapshot/migrations.ts';
import { capture } from './capture.ts';
import { inTurn } from './load-queue.ts';

/** What `saveSnapshot` and `loadSnapshot` take. Give both the same. */
export interface SnapshotOptions {
  /**
   * What the game's code defines and its world refers to: components, resources, scenes, messages, materials, filters,
   * functions, and pictures or maps made in code. A module's exports will do.
   */
  readonly definitions?: object;
  /** Every change to the game's components since its first release, the oldest first. Only ever add to it. */
  readonly migrations?: readonly Migration[];
  /** Hears of each thing that cannot be saved, which is then left out. Without it, any such thing is an error. */
  onUnsaved?(problem: string): void;
}

const MOST_LISTED = 10;

function checkSnapshotOptions(call: string, options: SnapshotOptions): void {
  checkOptions(call, options, ['definitions', 'migrations', 'onUnsaved']);
  checkCallbacks(call, options, 'onUnsaved');
  checkMigrations(options.migrations ?? []);
}

/** The whole of a world, as text. From inside a frame, it waits for the frame's end. */
export async function saveSnapshot(world: World, options: SnapshotOptions = {}): Promise<string> {
  checkWorld('saveSnapshot', world);
  checkSnapshotOptions('saveSnapshot', options);
  return writeCapture(world, 'snapshot', options, (refuse) => capture(world, options, refuse));
}

type Take = (refuse: (problem: string) => void) => object;

/** Writes what `take` gives between frames, unless it had to leave out something that the game has not agreed to. */
export function writeCapture(world: World, format: Format, options: SnapshotOptions, take: Take): Promise<string> {
  return betweenFrames(world, () => writeFile(format, takeOrRefuse(world, options, take)));
}

function takeOrRefuse(world: World, options: SnapshotOptions, take: Take): object {
  world.checkIdle('save a snapshot');
  const problems = new Set<string>();
  const saved = take((problem) => problems.add(problem));
  if (problems.size > 0 && !options.onUnsaved) {
    const more = problems.size > MOST_LISTED ? [`And ${problems.size - MOST_LISTED} more`] : [];
    const list = [...[...problems].slice(0, MOST_LISTED), ...more].map((problem) => `- ${problem}.\n`).join('');
    const fix = 'Name each value in the definitions, read events in a system, or leave these out with onUnsaved.';
    throw new GloamError('unsavable', `A snapshot cannot hold:\n${list}${fix}`);
  }
  for (const problem of problems) options.onUnsaved?.(problem);
  return saved;
}

/** Loads a snapshot's assets, and then replaces a world with it. If it rejects, the world is as it was. */
export async function loadSnapshot(world: World, text: string, options: SnapshotOptions = {}): Promise<void> {
  checkWorld('loadSnapshot', world);
  checkSnapshotOptions('loadSnapshot', options);
  // Reading takes more code than writing, and a game needs none of it before its first load.
  await inTurn(world, async () => (await import('./restore.ts')).load(world, text, options));
}
