// Decides whether a released type's successor still serves the programs that were written against it.
//
// Plain assignability cannot: it lets a method's parameter narrow and an option vanish, and it finds two builds' brands
// and private members unrelated. So the package's own types are walked here, and the checker judges all others.
import ts from 'typescript';

/** `in`: a program hands the value to Gloam, which must accept as much. `out`: Gloam gives it, and must promise as much. */
export type Flow = 'in' | 'out';

/** Interfaces whose values a program gets from Gloam and only hands back. Like classes, they may gain any member. */
const HANDLES = new Set(
  `AnyComponent Collision Component EventType Filter MapObject Material MessageType MountedGame Part Prefab QueryFilter
  Resource Side`.split(/\s+/),
);

const { TypeFlags, SymbolFlags, ObjectFlags, ModifierFlags } = ts;
const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike;
const opposite = (flow: Flow): Flow => (flow === 'in' ? 'out' : 'in');
const under = (step: string, problems: string[]): string[] => problems.map((problem) => step + problem);
const membersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);
const partsOf = (type: ts.Type): readonly ts.Type[] => (type.isIntersection() ? type.types : [type]);
const primitiveOf = (type: ts.Type): ts.Type | undefined => partsOf(type).find(({ flags }) => flags & PRIMITIVE);
const isObject = (type: ts.Type): boolean => partsOf(type).every(({ flags }) => flags & TypeFlags.Object);
const isOptional = (symbol: ts.Symbol): boolean => (symbol.flags & SymbolFlags.Optional) !== 0;
const isClass = (type: ts.Type): boolean =>
  ((((type as ts.TypeReference).target ?? type).objectFlags ?? 0) & ObjectFlags.Class) !== 0;
const modifiersOf = (node: ts.Declaration | undefined): number => (node ? ts.getCombinedModifierFlags(node) : 0);
const isPublic = (node: ts.Declaration | undefined): boolean =>
  !(modifiersOf(node) & ModifierFlags.NonPublicAccessibilityModifier);

function isWritable({ flags, valueDeclaration }: ts.Symbol): boolean {
  if (flags & SymbolFlags.Accessor) return (flags & SymbolFlags.SetAccessor) !== 0;
  const isProperty = flags & SymbolFlags.Property && valueDeclaration;
  return Boolean(isProperty) && !(modifiersOf(valueDeclaration) & ModifierFlags.Readonly);
}

function placeOf(parameter: ts.Type): number | undefined {
  const node = parameter.symbol?.declarations?.[0];
  return (node?.parent as ts.SignatureDeclaration | undefined)?.typeParameters?.findIndex((one) => one === node);
}

/** Each problem is the rest of a sentence that starts with the name of what was compared. */
export class TypeComparison {
  private readonly results = { in: new Map<ts.Type, Map<ts.Type, string[]>>(), out: new Map() };
  private readonly named = { in: new Set<ts.Symbol>(), out: new Set<ts.Symbol>() };

  constructor(
    private readonly checker: ts.TypeChecker,
    /** The current export for each released one. */
    private readonly successors: ReadonlyMap<ts.Symbol, ts.Symbol>,
    private readonly isOwn: (symbol: ts.Symbol | undefined) => boolean,
  ) {}

  /** The ways in which a released type has been seen to flow. Failing that, an interface is read and an alias written. */
  flowsOf(symbol: ts.Symbol): Flow[] {
    const flows = (['in', 'out'] as const).filter((flow) => this.named[flow].has(symbol));
    return flows.length > 0 ? flows : [symbol.flags & SymbolFlags.Interface ? 'out' : 'in'];
  }

  compare(old: ts.Type, now: ts.Type, flow: Flow): string[] {
    if (old === now) return [];
    this.named[flow].add(old.aliasSymbol ?? old.symbol);
    const known: Map<ts.Type, string[]> = this.results[flow].get(old) ?? new Map();
    this.results[flow].set(old, known);
    if (!known.has(now)) {
      // A type that refers to itself is taken to be sound until the rest of it has been seen.
      known.set(now, []);
      known.set(now, this.compareAfresh(old, now, flow));
    }
    return known.get(now) as string[];
  }

  private compareAfresh(old: ts.Type, now: ts.Type, flow: Flow): string[] {
    const { checker } = this;
    const [given, wanted] = flow === 'in' ? [old, now] : [now, old];
    const verdict = (fits: boolean): string[] => (fits ? [] : [this.mismatch(old, now, flow)]);
    if (wanted.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void)) return [];
    if (given.flags & TypeFlags.Any) return verdict(false);
    // `NoInfer<T>` is T.
    if (old.flags & TypeFlags.Substitution) return this.compare((old as ts.SubstitutionType).baseType, now, flow);
    if (now.flags & TypeFlags.Substitution) return this.compare(old, (now as ts.SubstitutionType).baseType, flow);
    if (old.isUnion() || now.isUnion()) return this.compareUnions(old, now, flow);

    const generic = this.compareGenerics(old, now, flow);
    if (generic) return generic;
    const [givenPrimitive, wantedPrimitive] = [given, wanted].map(primitiveOf);
    if (givenPrimitive && wantedPrimitive) {
      const brandOf = (type: ts.Type): string[] =>
        partsOf(type)
          .filter(isObject)
          .flatMap((part) => part.getProperties().map((one) => checker.typeToString(checker.getTypeOfSymbol(one))));
      const isBranded = brandOf(wanted).every((brand) => brandOf(given).includes(brand));
      return verdict(isBranded && checker.isTypeAssignableTo(givenPrimitive, wantedPrimitive));
    }
    if (!isObject(old) || !isObject(now)) return verdict(checker.isTypeAssignableTo(given, wanted));

    if (this.isList(old) || this.isList(now)) return this.compareLists(old, now, flow);
    const isForeign = (type: ts.Type): boolean =>
      !this.isOwn(type.symbol) && ((type.symbol?.flags ?? 0) & (SymbolFlags.Interface | SymbolFlags.Class)) !== 0;
    if (isForeign(old) && old.symbol === now.symbol) return this.compareEach(this.argumentsOf, old, now, flow);
    if (isForeign(old) || isForeign(now)) return verdict(checker.isTypeAssignableTo(given, wanted));

    const successor = this.successors.get(old.symbol);
    if (isClass(old) && successor) {
      // An exported class is compared once, under its own name. Elsewhere, it only has to be the same class.
      const heir = checker.getDeclaredTypeOfSymbol(successor);
      return verdict(flow === 'in' ? checker.isTypeAssignableTo(heir, now) : checker.isTypeAssignableTo(now, heir));
    }
    const isHandle = HANDLES.has(old.symbol?.name) && old.symbol.name === now.symbol?.name;
    // Gloam's own events are there to be heard, so their payloads may grow, though `about` takes one.
    const isEvent = isHandle && old.symbol.name === 'EventType' && old !== (old as ts.TypeReference).target;
    if (isEvent) return this.compareEach(this.argumentsOf, old, now, 'out');
    return this.compareObjects(old, now, isHandle || (isClass(old) && isClass(now)) ? 'out' : flow);
  }

  private mismatch(old: ts.Type, now: ts.Type, flow: Flow): string {
    const [before, after] = [old, now].map((type) => this.checker.typeToString(type));
    return flow === 'in' ? ` took ${before}, but now takes ${after}.` : ` gave ${before}, but now gives ${after}.`;
  }

  private compareUnions(old: ts.Type, now: ts.Type, flow: Flow): string[] {
    const [olds, nows] = [membersOf(old), membersOf(now)];
    const lost = olds.find((one) => one.isStringLiteral() && !this.checker.isTypeAssignableTo(one, now));
    if (lost) return [` has lost the choice ${this.checker.typeToString(lost)}.`];
    // A list of names or of kinds, such as the error codes, may grow.
    const isNewKind = (one: ts.Type): boolean =>
      one.isStringLiteral()
        ? olds.some((other) => other.isStringLiteral())
        : isObject(one) && olds.filter(isObject).length > 1 && nows.length > olds.length;
    for (const member of flow === 'in' ? olds : nows.filter((one) => !isNewKind(one))) {
      const others = flow === 'in' ? nows : olds;
      const tries = others.map((other) =>
        flow === 'in' ? this.compare(member, other, flow) : this.compare(other, member, flow),
      );
      if (tries.some((problems) => problems.length === 0)) continue;
      const alike = tries.filter((_, i) => isObject(member) && isObject(others[i]));
      return alike.length === 1 ? alike[0] : [this.mismatch(old, now, flow)];
    }
    return [];
  }

  /** Types that wait for a type argument are compared piece by piece. Gives `undefined` for any others. */
  private compareGenerics(old: ts.Type, now: ts.Type, flow: Flow): string[] | undefined {
    const { checker } = this;
    const both = (flag: ts.TypeFlags): boolean => (old.flags & now.flags & flag) !== 0;
    if (both(TypeFlags.TypeParameter)) return placeOf(old) === placeOf(now) ? [] : [this.mismatch(old, now, flow)];
    if (now.flags & TypeFlags.TypeParameter) return this.compare(old, this.limitOf(now), flow);
    if (old.flags & TypeFlags.TypeParameter && flow === 'in') return this.compare(this.limitOf(old), now, flow);
    if (both(TypeFlags.Index | TypeFlags.StringMapping))
      return this.compareEach((type) => [(type as ts.IndexType).type], old, now, flow);
    if (both(TypeFlags.TemplateLiteral)) {
      const [before, after] = [old, now].map((type) => (type as ts.TemplateLiteralType).texts.join('*'));
      if (before !== after) return undefined;
      return this.compareEach((type) => (type as ts.TemplateLiteralType).types, old, now, flow);
    }
    if (both(TypeFlags.IndexedAccess)) {
      const pieces = (type: ts.Type): ts.Type[] => [(type as ts.IndexedAccessType).objectType];
      return this.compareEach(pieces, old, now, flow);
    }
    const written = (...nodes: (ts.TypeNode | undefined)[]): ts.Type[] =>
      nodes.flatMap((node) => (node ? [checker.getTypeFromTypeNode(node)] : []));
    if (both(TypeFlags.Conditional)) {
      const pieces = (type: ts.Type): ts.Type[] => {
        const { checkType, root } = type as ts.ConditionalType;
        return [checkType, ...written(root.node.extendsType, root.node.trueType, root.node.falseType)];
      };
      return this.compareEach(pieces, old, now, flow);
    }
    const [before, after] = [old, now].map((type) => this.openMapping(type));
    if (before && after) {
      const [given, wanted] = flow === 'in' ? [before, after] : [after, before];
      if (given.questionToken && !wanted.questionToken) return [this.mismatch(old, now, flow)];
      return this.compareEach((type) => written((type === old ? before : after).type), old, now, flow);
    }
    const isOpen = (type: ts.Type): boolean =>
      (type.flags & TypeFlags.InstantiableNonPrimitive) !== 0 || !!this.openMapping(type);
    if (!partsOf(old).some(isOpen) && !partsOf(now).some(isOpen)) return undefined;
    if (!old.isIntersection() && !now.isIntersection()) return [this.mismatch(old, now, flow)];
    const fits = (wanted: ts.Type): boolean =>
      flow === 'in'
        ? partsOf(old).some((part) => this.compare(part, wanted, flow).length === 0) ||
          (isObject(wanted) && !isOpen(wanted) && wanted.getProperties().every(isOptional))
        : partsOf(now).some((part) => this.compare(wanted, part, flow).length === 0);
    return partsOf(flow === 'in' ? now : old).every(fits) ? [] : [this.mismatch(old, now, flow)];
  }

  /** The declaration of a mapped type whose keys are not known yet, such as `Inputs<S>`. */
  private openMapping(type: ts.Type): ts.MappedTypeNode | undefined {
    const node = type.symbol?.declarations?.[0];
    if (!node || !ts.isMappedTypeNode(node) || !this.isOwn(type.symbol)) return undefined;
    const isOpen = (one: ts.Type): boolean =>
      partsOf(one).some((part) => part.isTypeParameter() || this.openMapping(part));
    return (type.aliasTypeArguments?.some(isOpen) ?? type.getProperties().length === 0) ? node : undefined;
  }

  private limitOf(parameter: ts.Type): ts.Type {
    return parameter.getConstraint() ?? this.checker.getUnknownType();
  }

  private readonly argumentsOf = (type: ts.Type): readonly ts.Type[] =>
    (type as ts.ObjectType).objectFlags & ObjectFlags.Reference
      ? this.checker.getTypeArguments(type as ts.TypeReference)
      : [];

  private compareEach(
    piecesOf: (type: ts.Type) => readonly ts.Type[],
    old: ts.Type,
    now: ts.Type,
    flow: Flow,
  ): string[] {
    const pieces = piecesOf(now);
    return piecesOf(old).flatMap((piece, i) => (pieces[i] ? this.compare(piece, pieces[i], flow) : []));
  }

  private isList(type: ts.Type): boolean {
    return this.checker.isArrayType(type) || this.checker.isTupleType(type);
  }

  private compareLists(old: ts.Type, now: ts.Type, flow: Flow): string[] {
    const [given, wanted] = flow === 'in' ? [old, now] : [now, old];
    const shapeOf = (type: ts.Type): { least: number; most: number; readonly: boolean } => {
      if (!this.checker.isTupleType(type)) return { least: 0, most: Infinity, readonly: type.symbol?.name !== 'Array' };
      const { minLength, fixedLength, combinedFlags, readonly } = (type as ts.TupleTypeReference).target;
      return { least: minLength, most: combinedFlags & ts.ElementFlags.Variable ? Infinity : fixedLength, readonly };
    };
    const [from, to] = [given, wanted].map(shapeOf);
    const takesLists = this.isList(wanted) || ['ArrayLike', 'Iterable'].includes(wanted.symbol?.name);
    const fits = from.least >= to.least && from.most <= to.most && (to.readonly || !from.readonly);
    if (!this.isList(given) || !takesLists || !fits) return [this.mismatch(old, now, flow)];
    return this.argumentsOf(given).flatMap((item, i) => {
      const place = this.argumentsOf(wanted)[to.most === Infinity ? 0 : i];
      return under('[]', flow === 'in' ? this.compare(item, place, flow) : this.compare(place, item, flow));
    });
  }

  compareObjects(old: ts.Type, now: ts.Type, flow: Flow): string[] {
    const { checker } = this;
    const propertiesOf = (type: ts.Type): Map<string, ts.Symbol> =>
      new Map(
        checker
          .getPropertiesOfType(type)
          .filter(({ name, valueDeclaration }) => isPublic(valueDeclaration) && !/^(#|prototype$)/.test(name))
          // The name of a symbol key ends in a number that differs between the builds.
          .map((one) => [one.name.replace(/^__@(\w+)@\d+$/, '[$1]'), one]),
      );
    const [before, after] = [propertiesOf(old), propertiesOf(now)];
    const problems: string[] = [];
    for (const [name, was] of before) {
      const is = after.get(name);
      const found = is ? this.compareProperties(was, is, flow) : [' is gone.'];
      problems.push(...under(`.${name}`, found));
    }
    for (const [name, is] of after) {
      const mustBeGiven = flow === 'in' && !isOptional(is);
      const mustBeWritten = modifiersOf(is.valueDeclaration) & ModifierFlags.Abstract;
      if (!before.has(name) && (mustBeGiven || mustBeWritten)) problems.push(`.${name} is new, and is required.`);
    }
    for (const was of checker.getIndexInfosOfType(old)) {
      const is = checker.getIndexInfosOfType(now).find(({ keyType }) => !this.compare(was.keyType, keyType, 'in')[0]);
      if (!is) problems.push('[key] is gone.');
      else if (flow === 'out' && is.isReadonly && !was.isReadonly) problems.push('[key] is now read-only.');
      else problems.push(...under('[key]', this.compare(was.type, is.type, flow)));
    }
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      const [olds, nows] = [old, now].map((type) => this.signaturesOf(type, kind));
      for (const was of olds) {
        const tries = nows.map((is) => this.compareSignatures(was, is, flow));
        if (tries.some((found) => found.length === 0)) continue;
        problems.push(...(tries.length === 1 ? tries[0] : [` has lost the form ${checker.signatureToString(was)}.`]));
      }
    }
    return problems;
  }

  /** A class whose constructor is internal seems to have an empty one, which is no promise. */
  private signaturesOf(type: ts.Type, kind: ts.SignatureKind): ts.Signature[] {
    return this.checker
      .getSignaturesOfType(type, kind)
      .filter(({ declaration }) => declaration && isPublic(declaration));
  }

  private compareProperties(was: ts.Symbol, is: ts.Symbol, flow: Flow): string[] {
    const [old, now] = [was, is].map((symbol) => this.checker.getTypeOfSymbol(symbol));
    if (flow === 'in') return isOptional(was) && !isOptional(is) ? [' is now required.'] : this.compare(old, now, flow);
    if (isOptional(is) && !isOptional(was)) return [' may now be missing.'];
    if (!isWritable(was)) return this.compare(old, now, flow);
    if (!isWritable(is) && !(is.flags & SymbolFlags.Method)) return [' is now read-only.'];
    return [...this.compare(old, now, flow), ...(isObject(old) ? [] : this.compare(old, now, 'in'))];
  }

  private compareSignatures(was: ts.Signature, is: ts.Signature, flow: Flow): string[] {
    const { checker } = this;
    const parametersOf = (signature: ts.Signature): { name: string; type: ts.Type; rest: boolean; needed: boolean }[] =>
      signature.parameters.map((symbol, i) => {
        const node = symbol.valueDeclaration as ts.ParameterDeclaration;
        const rest = node.dotDotDotToken !== undefined;
        const name = ts.isIdentifier(node.name) ? symbol.name : `argument ${i + 1}`;
        return { name, type: checker.getTypeOfSymbol(symbol), rest, needed: !rest && !node.questionToken };
      });
    const [olds, nows] = [parametersOf(was), parametersOf(is)];
    const problems = olds.flatMap(({ name, type, rest }, i) => {
      const heir = nows[i] ?? (nows.at(-1)?.rest ? nows.at(-1) : undefined);
      if (!heir || (rest && !heir.rest)) return [`(${name}) is gone.`];
      const now = heir.rest && !rest ? is.getTypeParameterAtPosition(i) : heir.type;
      return under(`(${name})`, this.compare(type, now, opposite(flow)));
    });
    if (flow === 'out') {
      const added = nows.filter(({ needed }, i) => needed && !olds[i]?.needed);
      problems.push(...added.map(({ name }) => `(${name}) is now required.`));
    }
    was.typeParameters?.forEach((parameter, i) => {
      const heir = is.typeParameters?.[i];
      const found = heir ? this.compare(this.limitOf(parameter), this.limitOf(heir), opposite(flow)) : [' is gone.'];
      problems.push(...under(`<${parameter.symbol.name}>`, found));
    });
    // What `defineSystem` and its like give back is the program's own value.
    const givesBack = [was, is].every((one) => parametersOf(one)[0]?.type === one.getReturnType());
    return givesBack
      ? problems
      : [...problems, ...under('()', this.compare(was.getReturnType(), is.getReturnType(), flow))];
  }
}
