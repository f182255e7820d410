#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { messageOf } from '../src/errors.ts';
import { AssetStore } from '../src/loading/asset-store.ts';
import { defaultFileSource } from '../src/loading/file-source.ts';
import { describeAsset } from './describe.ts';
import { outline } from './outline.ts';

const USAGE = `Usage: gloam inspect FILE [--json]

Prints what an image, an atlas, or a Tiled or LDtk file holds, or why it cannot be loaded.`;

function readArguments(): { file: string; json: boolean } | undefined {
  const options = { json: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } } as const;
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (values.help) return void console.log(USAGE);
    const [command, file] = positionals;
    if (command !== 'inspect') throw new Error(command ? `There is no command "${command}".` : 'Name a command.');
    if (positionals.length !== 2) throw new Error('Name one file.');
    return { file, json: values.json ?? false };
  } catch (error) {
    console.error(`${messageOf(error)}\n${USAGE}`);
    process.exitCode = 2;
    return undefined;
  }
}

const request = readArguments();
// The reader of a pipe, such as head, may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));
try {
  if (request) {
    const assets = new AssetStore(defaultFileSource(''));
    await assets.load(request.file);
    const description = describeAsset(assets, request.file);
    console.log(request.json ? JSON.stringify(description, undefined, 2) : outline(description));
  }
} catch (error) {
  // A message may quote the file, whose control characters must not reach the terminal.
  console.error(messageOf(error).replace(/\p{Cc}/gu, ' '));
  process.exitCode = 1;
}
