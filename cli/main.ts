#!/usr/bin/env node
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf, suggest } from '../src/errors.ts';
import { START_NAMES, STARTS } from './commands/starts.ts';
import { readPackage } from './own-package.ts';
import { printable } from './terminal.ts';

const USAGE = `Usage: gloam new DIR [--sparks | --platformer | --top-down | --bare | --online]
       gloam assets [DIR] [--watch] [--force]
       gloam inspect FILE [--json]
       gloam zip [DIR]

new      Makes a small game in an empty folder, with a test and a story.
${START_NAMES.map((name) => `         --${name.padEnd(12)}${STARTS[name]}.`).join('\n')}
         With no flag, it asks if there is a terminal, and otherwise makes the first.
assets   Builds the assets of the project in DIR, or in this folder.
         --watch builds again whenever a file changes. --force rebuilds what has not changed too.
inspect  Prints what an asset holds, or why it cannot be loaded. --json prints it as data.
zip      Zips the built game in DIR, or in dist, for itch.io.`;

interface Command {
  /** What the one argument is, and what it is when left out. */
  readonly argument: string;
  readonly fallback?: string;
  readonly flags: readonly string[];
  /** Each command's code is loaded only when it runs. */
  load(): Promise<{ run(argument: string, flags: Readonly<Record<string, unknown>>): Promise<void> }>;
}

const COMMANDS = new Map<string, Command>([
  ['new', { argument: 'folder', flags: START_NAMES, load: () => import('./commands/new.ts') }],
  [
    'assets',
    { argument: 'folder', fallback: '.', flags: ['watch', 'force'], load: () => import('./commands/assets.ts') },
  ],
  ['inspect', { argument: 'file', flags: ['json'], load: () => import('./commands/inspect.ts') }],
  ['zip', { argument: 'folder', fallback: 'dist', flags: [], load: () => import('./commands/zip.ts') }],
]);

/** Gives the work that the arguments ask for, or throws if they make no sense. */
function readArguments([name, ...args]: string[]): () => Promise<void> | void {
  if (name === '--version') return () => console.log(readPackage().version);
  if ([name, ...args].some((arg) => arg === '--help' || arg === '-h')) return () => console.log(USAGE);
  const command = COMMANDS.get(name);
  if (!command)
    throw new Error(name ? `There is no command "${name}".${suggest(name, COMMANDS.keys())}` : 'Name a command.');
  const options: ParseArgsConfig['options'] = Object.fromEntries(
    command.flags.map((flag) => [flag, { type: 'boolean' }]),
  );
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [argument = command.fallback, ...others] = positionals;
  if (!argument || others.length > 0) throw new Error(`Name one ${command.argument}.`);
  return async () => (await command.load()).run(argument, values);
}

// The reader of a pipe, such as head, may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));
let work: ReturnType<typeof readArguments> | undefined;
try {
  work = readArguments(process.argv.slice(2));
  await work();
} catch (error) {
  console.error(printable(messageOf(error)) + (work ? '' : `\n${USAGE}`));
  process.exitCode = work ? 1 : 2;
}
