import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = fileURLToPath(import.meta.url);

/** Whether this is Gloam's TypeScript source, and not its build. */
export const isSource = extname(here) === '.ts';

/** The folder of this copy of Gloam. */
export const packageRoot = join(here, isSource ? '../..' : '../../..');

/** The file of one of Gloam's own modules, given from its root and without an extension. */
export function moduleFile(name: string): string {
  return join(here, '../..', name + extname(here));
}

export interface PackageJson {
  readonly name: string;
  readonly version: string;
  readonly files: readonly string[];
  readonly devDependencies: Readonly<Record<string, string>>;
}

export function readPackage(): PackageJson {
  return JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
}

/** Whether Gloam can import an optional package. */
export function isInstalled(name: string): boolean {
  try {
    return !!createRequire(here).resolve(name);
  } catch {
    return false;
  }
}
