import { relative } from 'node:path';
import { printable } from '../terminal.ts';
import type { BuildProgress, BuildResult } from './build.ts';

export function progressLine({ name, number, total }: BuildProgress): string {
  return printable(number ? `[${number}/${total}] ${name}` : name);
}

export function summaryLine({ output, files, changed, removed }: BuildResult): string {
  const unchanged = Object.keys(files).length - changed.length;
  return printable(
    `${relative('.', output)}: ${changed.length} written, ${removed.length} removed, ${unchanged} unchanged`,
  );
}
