// Writes what the site serves beside its pages: the samples' player, the examples, and the manual as plain text.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { buildExamples } from './build-examples.ts';
import { buildPlayer } from './build-player.ts';
import { llmsText } from './llms.ts';

const FOLDER = 'out/site-files';

rmSync(FOLDER, { recursive: true, force: true });
await buildPlayer(`${FOLDER}/player`);
await buildExamples(`${FOLDER}/play`);
cpSync('docs', `${FOLDER}/docs`, { recursive: true });
cpSync('examples/icon.svg', `${FOLDER}/icon.svg`);
writeFileSync(`${FOLDER}/llms.txt`, llmsText());
