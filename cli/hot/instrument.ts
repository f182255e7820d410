import type { ESTree } from 'vite';
import type { Unit } from '../../src/asset/module-unit.ts';
import { hashOf } from '../pipeline/files.ts';
import { descendants, namesBoundBy, namesUsedIn, type SyntaxNode } from './syntax.ts';

const SWAPPABLE = ['defineSystem', 'defineMaterial', 'defineFilter'];
const STYLE_SHEET = /\.(css|less|s[ac]ss|styl)(\?|$)/;

/**
 * Rewrites a module that defines things of Gloam's, so that it can be evaluated again without repeating what has not
 * changed: see `HotModule`, which it imports from `runtime`. No line moves. Any other module gives `undefined`.
 */
export function instrument(code: string, program: ESTree.Program, runtime: string): string | undefined {
  const module = new Instrumenter(code);
  const imports = program.body.filter((statement) => statement.type === 'ImportDeclaration');
  for (const statement of imports) module.addImport(statement);
  const others = program.body.filter((statement) => statement.type !== 'ImportDeclaration');
  for (const statement of others) module.addStatement(statement);
  return module.rewrite(runtime, others[0]?.start);
}

class Instrumenter {
  private readonly code: string;
  private readonly units: Unit[] = [];
  private readonly imports: string[] = [];
  /** The imports from Gloam, by their local names. */
  private readonly fromGloam = new Map<string, string>();
  private readonly exported = new Set<string>();
  private readonly insertions: [at: number, text: string][] = [];

  constructor(code: string) {
    this.code = code;
  }

  addImport(statement: ESTree.ImportDeclaration): void {
    const { specifiers, source } = statement;
    if (specifiers.length === 0) this.addDependency(statement, source);
    for (const specifier of specifiers) {
      this.imports.push(specifier.local.name);
      if (source.value === 'gloam' && specifier.type === 'ImportSpecifier' && specifier.imported.type === 'Identifier')
        this.fromGloam.set(specifier.local.name, specifier.imported.name);
    }
  }

  addStatement(statement: SyntaxNode, isExported = false): void {
    switch (statement.type) {
      case 'ExportAllDeclaration':
        return this.addDependency(statement, statement.source);
      case 'ExportNamedDeclaration':
        if (statement.source) return this.addDependency(statement, statement.source);
        if (statement.declaration) return this.addStatement(statement.declaration, true);
        for (const name of statement.specifiers.flatMap(({ local }) => namesUsedIn(local))) {
          this.exported.add(name);
          if (this.imports.includes(name)) this.addUnit(statement, { kind: 'effect', uses: [name] });
        }
        return;
      case 'ExportDefaultDeclaration': {
        const { declaration } = statement;
        if (/Declaration$/.test(declaration.type) && Object(declaration).id)
          return this.addStatement(declaration, true);
        this.addValue(declaration, { key: 'default', isExported: true });
        return this.insert(declaration.end, ';');
      }
      case 'VariableDeclaration':
        for (const declarator of statement.declarations) this.addVariable(declarator, statement, isExported);
        return;
      case 'FunctionDeclaration':
      case 'ClassDeclaration': {
        const name = statement.id?.name ?? '';
        const index = this.addUnit(statement, { key: name, declares: [name], isExported });
        return this.insert(
          statement.end,
          `;${name} = __gloam.runs(${index}) ? __gloam.set(${index}, ${name}) : __gloam.get(${index});`,
        );
      }
      case 'EmptyStatement':
        return;
      default:
        this.insert(statement.start, `;if (__gloam.runs(${this.addUnit(statement, { kind: 'effect' })})) {`);
        return this.insert(statement.end, '}');
    }
  }

  /** The preamble goes at `start`, after the imports, since Vite turns those of CommonJS packages into constants. */
  rewrite(runtime: string, start: number): string | undefined {
    if (!this.units.some(({ kind }) => kind === 'swappable' || kind === 'definition')) return undefined;
    const known = new Set([...this.imports, ...this.units.flatMap(({ declares }) => declares)]);
    const units = this.units.map((unit) => ({
      ...unit,
      uses: unit.uses.filter((name) => known.has(name) && !unit.declares.includes(name)),
      isExported: unit.isExported || unit.declares.some((name) => this.exported.has(name)),
    }));
    const getters = this.imports.map((name) => `${name}: () => ${name}`).join(', ');
    let text = `${this.code.slice(0, start)};import { HotModule as __HotModule } from ${JSON.stringify(runtime)};`;
    text += `import.meta.hot.accept(); const __gloam = new __HotModule(import.meta.hot, ${JSON.stringify(units)}, { ${getters} });`;
    let done = start;
    for (const [at, insertion] of this.insertions.sort(([a], [b]) => a - b))
      text += this.code.slice(done, (done = Math.max(at, start))) + insertion;
    return `${text}${this.code.slice(done)}\n;__gloam.finish();\n`;
  }

  /** A module that is imported for its effects, or passed on, has a new namespace once it has been edited. */
  private addDependency(statement: SyntaxNode, source: ESTree.StringLiteral): void {
    if (STYLE_SHEET.test(source.value)) return;
    const name = `__gloam_${hashOf(source.value)}`;
    if (!this.imports.includes(name)) {
      this.imports.push(name);
      this.insert(0, `;import * as ${name} from ${JSON.stringify(source.value)};`);
    }
    this.addUnit(statement, { kind: 'effect', uses: [name] });
  }

  private addVariable(
    declarator: ESTree.VariableDeclarator,
    statement: ESTree.VariableDeclaration,
    isExported: boolean,
  ): void {
    const { id, init } = declarator;
    const declares = namesBoundBy(id);
    const isMutable = statement.kind !== 'const';
    const facts = { key: declares.join(), declares, isExported, isMutable };
    const index = init ? this.addValue(init, facts, declarator) : this.addUnit(declarator, facts);
    if (!init) this.insert(id.end, ` = __gloam.runs(${index}) ? undefined : __gloam.get(${index})`);
    if (isMutable && id.type === 'Identifier')
      this.insert(statement.end, `;__gloam.track(${index}, () => ${id.name});`, true);
  }

  private addValue(value: SyntaxNode, facts: Partial<Unit>, whole: SyntaxNode = value): number {
    // A material or filter is often made as soon as it is defined: defineMaterial({ ... })().
    const isMadeAtOnce =
      value.type === 'CallExpression' && value.arguments.length === 0 && value.callee.type === 'CallExpression';
    const call = isMadeAtOnce ? value.callee : value;
    const callee = call.type === 'CallExpression' && call.callee.type === 'Identifier' ? call.callee : undefined;
    const called = this.fromGloam.get(callee?.name ?? '') ?? '';
    const kind = SWAPPABLE.includes(called) ? 'swappable' : /^define[A-Z]/.test(called) ? 'definition' : undefined;
    const index = this.addUnit(
      whole,
      kind ? { ...facts, kind, key: `${facts.key}${isMadeAtOnce ? '()' : ''}` } : facts,
    );
    // A function takes its name from the property, as it would have from its variable.
    const name = JSON.stringify(facts.key);
    const [open, close] = /Function|Class/.test(value.type) ? [`{ [${name}]: `, ` }[${name}]`] : ['(', ')'];
    this.insert(value.start, `__gloam.runs(${index}) ? __gloam.set(${index}, ${open}`);
    if (callee && kind === 'swappable') {
      this.insert(callee.start, `__gloam.define.bind(__gloam, ${index}, `);
      this.insert(callee.end, ')');
    }
    this.insert(value.end, `${close}) : __gloam.get(${index})`);
    return index;
  }

  private addUnit(node: SyntaxNode, facts: Partial<Unit>): number {
    const hash = hashOf(this.code.slice(node.start, node.end)).slice(0, 12);
    const name = facts.key || hash;
    const key = this.units.some((unit) => unit.key === name) ? `${name}#${this.units.length}` : name;
    const kind = hasEffects(node) ? 'effect' : 'pure';
    return (
      this.units.push({
        hash,
        kind,
        declares: [],
        uses: namesUsedIn(node),
        isExported: false,
        isMutable: false,
        ...facts,
        key,
      }) - 1
    );
  }

  /** Insertions at one place keep their order. One that ends a statement follows those that end its expression. */
  private insert(at: number, text: string, isLast = false): void {
    this.insertions.push([isLast ? at + 0.5 : at, text]);
  }
}

/** Whether evaluating a node may do more than make a value. Only the calls of `Math` and new collections are trusted. */
function hasEffects(node: SyntaxNode): boolean {
  return [...descendants(node, ({ type }) => !/Function/.test(type))].some((part) => {
    if (part.type === 'CallExpression') return Object(part.callee).object?.name !== 'Math';
    if (part.type === 'NewExpression') return !/^((Weak)?(Map|Set)|\w*Array)$/.test(Object(part.callee).name);
    return /^(Await|Assignment|Update|Import|TaggedTemplate)Expression$/.test(part.type);
  });
}
