// Finds every public function, constructor and method from the types, so that none can be forgotten.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const sources = Object.entries(exports).flatMap(([path, target]) => {
  const types = target.types ?? target.default?.types;
  return types ? [[`gloam${path.slice(1)}`, types.replace('./dist/', '').replace('.d.ts', '.ts')]] : [];
});
const { options } = ts.convertCompilerOptionsFromJson(
  ts.readConfigFile('tsconfig.json', ts.sys.readFile).config.compilerOptions,
  process.cwd(),
);
const program = ts.createProgram(
  sources.map(([, file]) => file),
  options,
);
export const checker = program.getTypeChecker();

const isPublic = (node) =>
  node &&
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
  !ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal');

export const propertiesOf = (type) =>
  type.getProperties().filter(({ declarations }) => !declarations || isPublic(declarations[0]));

const parametersOf = ({ parameters }) =>
  parameters.map((symbol, i, all) => {
    const { dotDotDotToken, questionToken, initializer } = symbol.valueDeclaration;
    const type = checker.getTypeOfSymbol(all[i]);
    const item = dotDotDotToken && checker.isArrayType(type) ? checker.getTypeArguments(type)[0] : type;
    return { name: symbol.name, type: item, isOptional: Boolean(questionToken ?? initializer) };
  });

/** One for each overload that takes arguments. A later overload's name ends in its number, as in `World.on 2`. */
function callsOf(name, signatures, details) {
  return signatures
    .filter(({ declaration, parameters }) => isPublic(declaration) && parameters.length > 0)
    .map((signature, i) => ({
      name: i > 0 ? `${name} ${i + 1}` : name,
      parameters: parametersOf(signature),
      result: signature.getReturnType(),
      ...details,
    }));
}

const methodsOf = (name, type, details) =>
  propertiesOf(type).flatMap((method) =>
    callsOf(`${name}.${method.name}`, checker.getTypeOfSymbol(method).getCallSignatures(), {
      ...details,
      method: method.name,
    }),
  );

/** Gloam fills these interfaces in. The methods of all others are a program's own callbacks. */
const MADE_BY_GLOAM = ['Filter', 'Material', 'Prefab', 'Saves', 'SceneContext', 'ShaderFactory'];

export const calls = sources.flatMap(([entry, file]) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).flatMap((exported) => {
    const { name } = exported;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const type = checker.getTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.Class || MADE_BY_GLOAM.includes(name)) {
      const instance = checker.getDeclaredTypeOfSymbol(symbol);
      const isValue = !ts.isTypeOnlyImportOrExportDeclaration(exported.declarations[0]);
      return [
        ...callsOf(`new ${name}`, isValue ? type.getConstructSignatures() : [], { entry, exported: name, isNew: true }),
        ...callsOf(name, instance.getCallSignatures(), { receiver: name }),
        ...methodsOf(name, instance, { receiver: name }),
      ];
    }
    if (!(symbol.flags & ts.SymbolFlags.Value)) return [];
    const isBagOfFunctions = type.symbol?.flags & ts.SymbolFlags.ObjectLiteral;
    const details = { entry, exported: name };
    return isBagOfFunctions ? methodsOf(name, type, details) : callsOf(name, type.getCallSignatures(), details);
  }),
);
