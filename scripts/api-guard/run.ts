// Fails if the built package removes or narrows anything that a release had. With --add NAME, it records a release.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { findBreaks } from './compare.ts';
import { readReport } from './report.ts';

const FOLDER = 'test/stored/api';
const MOST_SHOWN = 40;

const { add } = parseArgs({ options: { add: { type: 'string' } } }).values;
const current = await readReport(process.cwd());
// The flag refuses to write over a report.
if (add) writeFileSync(`${FOLDER}/${add}.json`, `${JSON.stringify(current, undefined, 1)}\n`, { flag: 'wx' });

const reports = readdirSync(FOLDER);
if (reports.length === 0) throw new Error(`${FOLDER} holds no report.`);
for (const name of reports) {
  // One change shows wherever its type is used, and the shortest sentence is the nearest to it.
  const breaks = findBreaks(JSON.parse(readFileSync(`${FOLDER}/${name}`, 'utf8')), current);
  for (const problem of breaks.sort((a, b) => a.length - b.length).slice(0, MOST_SHOWN)) console.error(problem);
  console.log(`${FOLDER}/${name}: ${breaks.length} breaks`);
  if (breaks.length > 0) process.exitCode = 1;
}
