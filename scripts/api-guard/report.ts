// Records all that a built package promises to programs, as data that needs neither its source nor its history.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AnyComponent, Field, NumberRange } from 'gloam';
import ts from 'typescript';
import { COMPILER_OPTIONS, type Declarations } from './declarations.ts';

export interface FieldReport {
  readonly initial: string;
  readonly range?: NumberRange;
  readonly choices?: readonly string[];
}

export interface EntryReport {
  /** The names that `import` gives. */
  readonly imported: string[];
  /** The names that `require` gives, where there is a CommonJS copy. */
  readonly required?: string[];
}

export interface Report extends Declarations {
  readonly version: 1;
  readonly entries: Record<string, EntryReport>;
  /** The fields of each exported component, and the constants of each exported filter. */
  readonly fields: Record<string, Record<string, FieldReport>>;
  /** What each exported component requires. */
  readonly requires: Record<string, string[]>;
  /** The flags of each command, such as `gloam assets`. */
  readonly commands: Record<string, string[]>;
}

interface Target {
  readonly types: string;
  readonly default: string;
}

function readDeclarations(root: string, types: Record<string, string>): Record<string, string> {
  const roots = Object.values(types).map((path) => resolve(root, path));
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const files = ts
    .createProgram(roots, COMPILER_OPTIONS)
    .getSourceFiles()
    .map((file) => [relative(root, file.fileName).replaceAll('\\', '/'), file] as const)
    .filter(([path]) => !/^\.\.|node_modules/.test(path));
  return Object.fromEntries(files.map(([path, file]) => [path, printer.printFile(file)]));
}

/** Data is written out. Anything else, such as a material or a shape, is known by its name or kind. */
function describeDefault(initial: unknown): string {
  const text = JSON.stringify(initial, (_, value) => {
    if (typeof value === 'function') return 'a function';
    if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
    return value?.definition?.name ?? value?.name ?? value?.kind ?? value;
  });
  return text ?? 'undefined';
}

const mapValues = <From, To>(record: Readonly<Record<string, From>>, map: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));

const describeField = ({ initial, range, choices }: Field): FieldReport => ({
  initial: describeDefault(initial),
  range,
  choices,
});

/** The commands and flags that the usage lists, and that the program does not treat as it treats made-up ones. */
function readCommands(name: string, program: string): Record<string, string[]> {
  const run = (...args: string[]): string => {
    const options = { cwd: tmpdir(), encoding: 'utf8', timeout: 60_000 } as const;
    const { stdout, stderr } = spawnSync(process.execPath, [program, ...args], options);
    return stdout + stderr;
  };
  const knows = (before: string[], word: string): boolean => {
    // With too many arguments, no command starts its work.
    const answer = (to: string): string => run(...before, to, 'a', 'b', 'c').split(to)[0];
    return answer(word) !== answer(word.replace(/\w+/, 'made-up'));
  };
  const commands = { [name]: ['--help', '-h', '--version'].filter((flag) => knows([], flag)) };
  for (const [, command, rest] of run('--help').matchAll(new RegExp(`^(?:Usage:)? +${name} ([a-z-]+)(.*)`, 'gm'))) {
    if (!knows([], command)) continue;
    commands[`${name} ${command}`] = (rest.match(/--[a-z-]+/g) ?? []).filter((flag) => knows([command], flag));
  }
  return commands;
}

/** The report of the built package in a folder. */
export async function readReport(root: string): Promise<Report> {
  const { name, exports, bin } = JSON.parse(readFileSync(resolve(root, 'package.json'), 'utf8'));
  const require = createRequire(resolve(root, 'package.json'));
  // pixi.js reads this as it loads, and Node 20 has none.
  globalThis.navigator ??= { userAgent: '' } as Navigator;
  const report = { version: 1, commands: {}, entries: {}, fields: {}, requires: {}, types: {} } as Report;
  for (const [path, target] of Object.entries<string | Target | { default: Target; require: Target }>(exports)) {
    const entry = name + path.slice(1);
    if (typeof target === 'string') {
      report.entries[entry] = { imported: [] };
      continue;
    }
    const { types, default: code } = 'types' in target ? target : target.default;
    const values = await import(pathToFileURL(resolve(root, code)).href);
    report.types[entry] = types.replace('./', '');
    report.entries[entry] = {
      imported: Object.keys(values),
      required: 'require' in target ? Object.keys(require(target.require.default)).sort() : undefined,
    };
    for (const [key, value] of Object.entries(values)) {
      if (typeof value !== 'function') continue;
      const { fields, options, definition } = value as Partial<AnyComponent> & {
        definition?: { schema: AnyComponent };
      };
      const specs = fields ?? definition?.schema.fields;
      if (specs) report.fields[`${entry}: ${key}`] = mapValues(specs, describeField);
      if (options) report.requires[`${entry}: ${key}`] = (options.requires ?? []).map((one) => one.name);
    }
  }
  for (const [command, program] of Object.entries<string>(bin))
    Object.assign(report.commands, readCommands(command, resolve(root, program)));
  return JSON.parse(JSON.stringify({ ...report, files: readDeclarations(root, report.types) }));
}
