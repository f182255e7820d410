// Loads the declarations of two builds into one TypeScript program, and compares what their entry points export.
import { posix } from 'node:path';
import ts from 'typescript';
import { TypeComparison } from './types.ts';

export interface Declarations {
  /** The file of each entry point, among `files`. */
  readonly types: Record<string, string>;
  /** Declaration files without their comments. The paths matter only to each other. */
  readonly files: Record<string, string>;
}

export const COMPILER_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
};

/** Inside the project, so that dependencies resolve. Nothing is written there. */
const FOLDER = `${process.cwd().replaceAll('\\', '/')}/.api-guard`;
const parsed = new Map<string, ts.SourceFile>();

function createProgram(files: ReadonlyMap<string, string>): ts.Program {
  const host = ts.createCompilerHost(COMPILER_OPTIONS);
  return ts.createProgram([...files.keys()], COMPILER_OPTIONS, {
    ...host,
    directoryExists: (path) => path.startsWith(FOLDER) || ts.sys.directoryExists(path),
    fileExists: (path) => files.has(path) || host.fileExists(path),
    getSourceFile(path, version) {
      const text = files.get(path);
      const known = parsed.get(path);
      if (known && (text === undefined || known.text === text)) return known;
      const file = text === undefined ? host.getSourceFile(path, version) : ts.createSourceFile(path, text, version);
      if (file) parsed.set(path, file);
      return file;
    },
  });
}

/** A component's call shows what its fields take. This module shows what `get` and `columns` give for them. */
function storedForms(main: string, entry: string): string {
  const from = (path: string): string => `import('./${path.replace(/\.d\.ts$/, '.js')}')`;
  return `type Entry = typeof ${from(entry)};
    type SchemaOf<T> = T extends { fields: object; options: object } ? T extends ${from(main)}.Component<infer S> ? S : {} : {};
    export declare const get: { readonly [Name in keyof Entry]: ${from(main)}.Values<SchemaOf<Entry[Name]>> };
    export declare const columns: { readonly [Name in keyof Entry]: ${from(main)}.Columns<SchemaOf<Entry[Name]>> };`;
}

/** What `current` removes from the types of `released`, or narrows in them. */
export function compareDeclarations(released: Declarations, current: Declarations): string[] {
  const files = new Map<string, string>();
  const formsFile = (entry: string): string => `${entry.replaceAll('/', '-')}-forms.d.ts`;
  for (const [side, build] of Object.entries({ released, current })) {
    for (const [path, text] of Object.entries(build.files)) files.set(posix.join(FOLDER, side, path), text);
    for (const [entry, path] of Object.entries(build.types))
      files.set(posix.join(FOLDER, side, formsFile(entry)), storedForms(build.types.gloam, path));
  }
  const program = createProgram(files);
  const checker = program.getTypeChecker();
  const exportsOf = (side: string, path: string): Map<string, ts.Symbol> => {
    const file = program.getSourceFile(posix.join(FOLDER, side, path));
    const module = file && checker.getSymbolAtLocation(file);
    const resolve = (one: ts.Symbol): ts.Symbol =>
      one.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(one) : one;
    return new Map((module ? checker.getExportsOfModule(module) : []).map((one) => [one.name, resolve(one)]));
  };

  const problems: string[] = [];
  const pairs: { label: string; before: ts.Symbol; after: ts.Symbol }[] = [];
  const entries = Object.keys(released.types).filter((entry) => entry in current.types);
  for (const entry of entries) {
    const [before, after] = [exportsOf('released', released.types[entry]), exportsOf('current', current.types[entry])];
    for (const [name, symbol] of before) {
      const successor = after.get(name);
      if (successor) pairs.push({ label: `${entry}: ${name}`, before: symbol, after: successor });
      else problems.push(`${entry}: ${name} is gone.`);
    }
  }
  const isOwn = (symbol: ts.Symbol | undefined): boolean =>
    symbol?.declarations?.some((node) => node.getSourceFile().fileName.startsWith(FOLDER)) ?? false;
  const comparison = new TypeComparison(checker, new Map(pairs.map(({ before, after }) => [before, after])), isOwn);
  const compareValues = (label: string, before: ts.Symbol, after: ts.Symbol): void => {
    const found = comparison.compare(checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after), 'out');
    problems.push(...found.map((problem) => label + problem));
  };

  for (const { label, before, after } of pairs) {
    if (!(before.flags & ts.SymbolFlags.Value)) continue;
    if (after.flags & ts.SymbolFlags.Value) compareValues(label, before, after);
    else problems.push(`${label} is no longer a value.`);
  }
  for (const entry of entries) {
    const [before, after] = ['released', 'current'].map((side) => exportsOf(side, formsFile(entry)));
    for (const form of ['get', 'columns'])
      compareValues(`${entry}: ${form}`, before.get(form) as ts.Symbol, after.get(form) as ts.Symbol);
  }
  // By now the values have shown which way each named type flows.
  for (const { label, before, after } of pairs) {
    if (!(before.flags & ts.SymbolFlags.Type)) continue;
    const [old, now] = [before, after].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
    const found =
      before.flags & ts.SymbolFlags.Class
        ? comparison.compareObjects(old, now, 'out')
        : comparison.flowsOf(before).flatMap((flow) => comparison.compare(old, now, flow));
    problems.push(...found.map((problem) => label + problem));
  }
  return problems;
}
