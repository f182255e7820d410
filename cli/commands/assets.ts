import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../src/errors.ts';
import { buildProject, type BuildOptions, type BuildResult } from '../pipeline/build.ts';
import { loadProject } from '../pipeline/config.ts';
import { Rebuilder } from '../pipeline/rebuilder.ts';
import { progressLine, summaryLine } from '../pipeline/report.ts';
import { printable } from '../terminal.ts';

/** In milliseconds. Polling misses no change, whatever the editor or the file system. */
const POLL_INTERVAL = 300;

export async function run(folder: string, flags: { watch?: unknown; force?: unknown }): Promise<void> {
  const project = await loadProject(folder);
  const options: BuildOptions = { onProgress: (progress) => console.log(progressLine(progress)) };
  if (!flags.watch) return show(await buildProject(project, { ...options, force: !!flags.force }));

  const rebuilder = new Rebuilder(project);
  for (let force = !!flags.force; ; force = false) {
    await rebuilder.update({ ...options, force }).then(show, (error) => console.error(printable(messageOf(error))));
    await sleep(POLL_INTERVAL);
  }
}

function show(result: BuildResult | undefined): void {
  if (!result) return;
  for (const warning of result.warnings) console.warn(`Warning: ${printable(warning)}`);
  console.log(summaryLine(result));
}
