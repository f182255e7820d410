// Reads the public API from the built declarations.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

/** An export, or a type that exports refer to. */
export interface Item {
  readonly name: string;
  readonly doc: string;
  /** Its declaration, with its members' comments. */
  readonly code: string;
  /** A component's fields. */
  readonly fields?: { name: string; type: string; doc: string }[];
  /** Itself, or those of its members, that lack a doc comment. */
  readonly undocumented: string[];
}

export interface Api {
  readonly entries: Map<string, Item[]>;
  readonly unexported: Item[];
}

export function readApi(): Api {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const files = new Map<string, string>();
  for (const [path, entry] of Object.entries<{ types?: string; default?: { types?: string } }>(exports)) {
    const types = entry.types ?? entry.default?.types;
    if (types) files.set(`gloam${path.slice(1)}`, types);
  }
  const program = ts.createProgram([...files.values()], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  });
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const docOf = (symbol: ts.Symbol): string =>
    ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/\s+/g, ' ');
  const statementsOf = (symbol: ts.Symbol): ts.Node[] =>
    (symbol.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter(
        ({ parent }) =>
          (ts.isSourceFile(parent) || ts.isModuleBlock(parent)) &&
          !parent.getSourceFile().fileName.includes('node_modules'),
      );

  const exported = new Map(
    Array.from(files, ([entry, file]) => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
      return [entry, checker.getExportsOfModule(module).map(resolve)];
    }),
  );
  const known = new Set([...exported.values()].flat());
  const referred: ts.Symbol[] = [];
  const follow = (node: ts.Node): void => {
    const found = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const symbol = found && resolve(found);
    if (symbol && !known.has(symbol) && statementsOf(symbol).length > 0) referred.push(symbol);
    if (symbol) known.add(symbol);
    node.forEachChild(follow);
  };

  const fieldsOf = (symbol: ts.Symbol): Item['fields'] => {
    const type = checker.getTypeOfSymbol(symbol);
    if (!(symbol.flags & ts.SymbolFlags.Variable) || type.symbol?.name !== 'Component') return undefined;
    const [schema] = checker.getTypeArguments(type as ts.TypeReference);
    return schema.getProperties().map((field) => {
      const spec = checker.getTypeOfSymbol(field);
      const isField = spec.getProperty('parse') !== undefined;
      const [parse] = isField
        ? checker.getTypeOfSymbol(spec.getProperty('parse') as ts.Symbol).getCallSignatures()
        : [];
      const input = parse ? checker.getTypeOfSymbol(parse.parameters[0]) : checker.getBaseTypeOfLiteralType(spec);
      const text = checker.typeToString(
        input,
        undefined,
        ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
      );
      return {
        name: field.name,
        type: text.split(' | ').every((part) => /^"/.test(part)) ? text.split(' | ').sort().join(' | ') : text,
        doc: docOf(field),
      };
    });
  };

  const describe = (symbol: ts.Symbol): Item => {
    const { name } = symbol;
    const fields = fieldsOf(symbol);
    const statements = statementsOf(symbol);
    if (!fields) statements.forEach(follow);
    const members = statements.flatMap((node) =>
      ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) ? [...node.members] : [],
    );
    const bare = members.filter(
      (member) =>
        member.name &&
        !ts.isSetAccessor(member) &&
        !/^(private|protected) /.test(member.getText()) &&
        !member.getFullText().includes('/**'),
    );
    const code = statements
      .map((node) => node.getText().replace(/^(export )?(declare )?/, ''))
      .join('\n')
      .replace(/import\("[^"]*"\)\./g, '')
      .replace(/^( *\/\*\*(?:(?!\*\/)[^])*\*\/\n)? *private .*\n/gm, '');
    const undocumented = [
      ...(docOf(symbol) ? [] : [name]),
      ...bare.map((member) => `${name}.${member.name?.getText()}`),
      ...(fields ?? []).filter(({ doc }) => !doc).map((field) => `${name}.${field.name}`),
    ];
    return { name, doc: docOf(symbol), code, fields, undocumented };
  };
  const byName = (a: Item, b: Item): number => a.name.localeCompare(b.name, 'en') || a.code.localeCompare(b.code, 'en');
  const entries = new Map(Array.from(exported, ([entry, symbols]) => [entry, symbols.map(describe).sort(byName)]));
  const unexported: Item[] = [];
  for (const symbol of referred) unexported.push(describe(symbol));
  return { entries, unexported: unexported.sort(byName) };
}
