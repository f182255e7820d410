// An ESLint rule for built-in features that must stay what a third party could have written.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';

const root = join(import.meta.dirname, '..');
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
const ENTRY_POINT = join(root, 'app/index.ts');

const parsed = new Map();

/** A program of the package and one file, as the linter has that file now. */
function programWith(path, text) {
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (name, version) => {
    const content = join(name) === path ? text : readFileSync(name, 'utf8');
    if (parsed.get(name)?.text !== content) parsed.set(name, ts.createSourceFile(name, content, version, true));
    return parsed.get(name);
  };
  return ts.createProgram([ENTRY_POINT, path], { ...options, types: [] }, host);
}

/** The feature whose folder a file is in, such as `text` for `components/text/label.ts`. */
const featureOf = (path) => /^(?:src|components|systems)[\\/]([^\\/]+)[\\/]/.exec(relative(root, path))?.[1];

const isInternal = (declaration) => ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'internal');

export const publicApiOnly = {
  meta: {
    type: 'problem',
    messages: {
      unexported: '{{name}} is not exported by "gloam". Use the public API, or make it enough.',
      internal: '{{name}} is @internal. Use the public API, or make it enough.',
      unnamed: 'Import by name, so that each can be checked.',
    },
  },
  create: (context) => ({
    Program() {
      const program = programWith(context.filename, context.sourceCode.text);
      const checker = program.getTypeChecker();
      const file = program.getSourceFile(context.filename);
      const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
      const entryPoint = checker.getSymbolAtLocation(program.getSourceFile(ENTRY_POINT));
      const exported = new Set(checker.getExportsOfModule(entryPoint).map(original));
      const isOwn = (declaration) => featureOf(declaration.getSourceFile().fileName) === featureOf(context.filename);
      const report = (node, messageId, name) =>
        context.report({ loc: context.sourceCode.getLocFromIndex(node.getStart()), messageId, data: { name } });

      const checkImport = (node) => {
        const symbol = original(checker.getSymbolAtLocation(node.name));
        if (!exported.has(symbol) && !symbol.declarations?.some(isOwn)) report(node, 'unexported', symbol.name);
      };
      const checkMember = (holder, name) => {
        const type = checker.getNonNullableType(checker.getTypeAtLocation(holder));
        const declarations = type.getProperty(name.text ?? '')?.declarations ?? [];
        if (declarations.some((one) => isInternal(one) && !isOwn(one))) report(name, 'internal', name.text);
      };
      const visit = (node) => {
        if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) checkImport(node);
        else if (ts.isNamespaceImport(node) || node.kind === ts.SyntaxKind.ImportKeyword) report(node, 'unnamed');
        else if (ts.isPropertyAccessExpression(node)) checkMember(node.expression, node.name);
        else if (ts.isElementAccessExpression(node)) checkMember(node.expression, node.argumentExpression);
        else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
          checkMember(node.parent, node.propertyName ?? node.name);
        ts.forEachChild(node, visit);
      };
      visit(file);
    },
  }),
};
