// Reads components' comments from source text, since a running program no longer has them.
import { readFileSync } from 'node:fs';
import type { parseSync } from 'vite';
import { descendants, type SyntaxNode } from '../hot/syntax.ts';

/** A top-level constant, with the doc comments of its file. */
export interface Constant {
  readonly name: string;
  readonly value: SyntaxNode;
  readonly comment: string;
  readonly file: SourceFile;
}

export interface SourceFile {
  readonly path: string;
  readonly constants: Constant[];
  /** The names that it exports, by their names inside it. */
  readonly exports: Map<string, string>;
  commentBefore(node: SyntaxNode): string;
}

export interface ComponentComments {
  readonly name: string;
  readonly comment: string;
  readonly fields: Record<string, string>;
}

export function readSource(path: string, parse: typeof parseSync): SourceFile {
  const text = readFileSync(path, 'utf8');
  const { program, comments } = parse(path, text);
  const docs = new Map<number, string>();
  for (const { type, value, end } of comments) {
    const next = end + text.slice(end).search(/\S/);
    if (type === 'Block' && value.startsWith('*'))
      docs.set(
        next,
        value
          .replace(/^\s*\*/gm, '')
          .replace(/\s+/g, ' ')
          .trim(),
      );
  }
  const file: SourceFile = {
    path,
    constants: [],
    exports: new Map(),
    commentBefore: ({ start }) => docs.get(start) ?? '',
  };
  for (const statement of program.body) {
    const isExport = statement.type === 'ExportNamedDeclaration';
    for (const { local, exported } of isExport ? statement.specifiers : [])
      if ('name' in local && 'name' in exported) file.exports.set(local.name, exported.name);
    const declaration = isExport ? statement.declaration : statement;
    for (const { id, init } of declaration?.type === 'VariableDeclaration' ? declaration.declarations : []) {
      if (id.type !== 'Identifier' || !init) continue;
      file.constants.push({ name: id.name, value: init, comment: file.commentBefore(statement), file });
      if (isExport) file.exports.set(id.name, id.name);
    }
  }
  return file;
}

/** The last name in `name` or `module.name`. */
export function nameOf(node: SyntaxNode | undefined): string | undefined {
  return node?.type === 'MemberExpression'
    ? nameOf(node.property)
    : node?.type === 'Identifier'
      ? node.name
      : undefined;
}

/** The arguments of the first call of a function within a node. */
export function argumentsOf(callee: string, within: SyntaxNode): SyntaxNode[] | undefined {
  for (const node of descendants(within))
    if (node.type === 'CallExpression' && nameOf(node.callee) === callee) return node.arguments;
  return undefined;
}

/** Finds constants by name: in the file that uses the name, or else among the exports of the first file that has it. */
export class Sources {
  private readonly files: readonly SourceFile[];

  constructor(files: readonly SourceFile[]) {
    this.files = files;
  }

  componentOf(node: SyntaxNode, user: SourceFile): ComponentComments | undefined {
    for (const { value, comment, file } of this.constantsNamed(node, user)) {
      const [name, schema] = argumentsOf('defineComponent', value) ?? [];
      if (name?.type === 'Literal') return { name: String(name.value), comment, fields: this.fieldsOf(schema, file) };
    }
    return undefined;
  }

  private constantsNamed(node: SyntaxNode, user: SourceFile): Constant[] {
    const name = nameOf(node) ?? '';
    const files = [user, ...this.files.filter(({ exports }) => exports.has(name))];
    return files.flatMap(({ constants }) => constants.filter((constant) => constant.name === name));
  }

  private fieldsOf(schema: SyntaxNode | undefined, file: SourceFile, depth = 0): Record<string, string> {
    // Constants of one name in two files could otherwise lead to each other for good.
    if (!schema || depth > 16) return {};
    if ('expression' in schema && typeof schema.expression === 'object')
      return this.fieldsOf(schema.expression, file, depth + 1);
    if (schema.type !== 'ObjectExpression') {
      const [constant] = this.constantsNamed(schema, file);
      return constant ? this.fieldsOf(constant.value, constant.file, depth + 1) : {};
    }
    const entries = schema.properties.flatMap((property) =>
      property.type === 'SpreadElement'
        ? Object.entries(this.fieldsOf(property.argument, file, depth + 1))
        : [[nameOf(property.key) ?? String(Object(property.key).value), file.commentBefore(property)]],
    );
    return Object.fromEntries(entries);
  }
}
