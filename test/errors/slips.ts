// Makes valid values from types, and the slips that a program could make in them.
import ts from 'typescript';
import { checker, propertiesOf } from './signatures.ts';

const { TypeFlags, SymbolFlags } = ts;
const DEEPEST = 5;

const nameOf = (type) => type?.aliasSymbol?.name ?? type?.symbol?.name;
const limitOf = (type) => (type?.isTypeParameter() ? type.getConstraint() : type);
const membersOf = (type) =>
  (limitOf(type)?.types && limitOf(type).isUnion() ? limitOf(type).types : [limitOf(type)]).filter(
    // Wherever a vector of gl-matrix is taken, so is a tuple, whose slips are the same.
    (member) => member && !(member.flags & TypeFlags.Undefined) && nameOf(member) !== 'TypedNumbers',
  );
const isList = (type) => checker.isArrayType(type) || checker.isTupleType(type) || nameOf(type) === 'ArrayLike';
const isCallback = (type) => type.getCallSignatures().length > 0 && type.getProperties().length === 0;
const isPlain = (value) => value?.constructor === Object;
const isRecord = (type) =>
  (type.isIntersection() ? type.types : [type]).every(({ flags }) => flags & TypeFlags.Object) &&
  !(type.symbol?.flags & SymbolFlags.Class) &&
  !isList(type) &&
  type.getCallSignatures().length === 0;

/** Things that a program gets from Gloam and hands back whole. No slip is made inside them. */
const WHOLE =
  /^(AnyComponent|ClientMessage|Container|DrawMesh|DrawQuad|Element|EventType|Filter|MapObject|Material|MessageType|MountedGame|NetMessage|OnlineGame|Part|QueryFilter|Resource|Scene|ServerMessage)$/;

/** A valid value, with only what is required. The stage has those that cannot be made up, by name or by type. */
export function sampleOf(type, name, stage) {
  const [member] = membersOf(type);
  if (!member) return undefined;
  if (membersOf(type).some((one) => nameOf(one) === 'Animation')) return stage.types.Animation;
  if (nameOf(member) === 'Entity') return name in stage.entities ? stage.entities[name] : stage.entities.target;
  if (name === 'scene') return stage.types.Scene;
  for (const one of [type, member]) if (nameOf(one) in stage.types) return stage.types[nameOf(one)];
  if (member.isLiteral()) return member.value;
  if (member.flags & TypeFlags.BooleanLike) return true;
  if (member.flags & TypeFlags.NumberLike) return 1;
  if (member.flags & TypeFlags.StringLike) return stage.strings[name] ?? 'a';
  if (isCallback(member)) return () => undefined;
  if (isList(member)) return checker.getTypeArguments(member).map((item) => sampleOf(item, name, stage));
  const required = propertiesOf(member).filter(({ flags }) => !(flags & SymbolFlags.Optional));
  return Object.fromEntries(required.map((one) => [one.name, sampleOf(checker.getTypeOfSymbol(one), one.name, stage)]));
}

const WRONG = {
  null: () => null,
  undefined: () => undefined,
  'a number': () => 7,
  'a string': () => 'oops',
  true: () => true,
  'an empty object': () => ({}),
  'a function': () => () => undefined,
  'a list of it': (valid) => [valid],
};

/**
 * Each slip has a `label`, and an `apply` that spoils a valid value. `mustFail` marks what takes a callback's place,
 * which could otherwise lie in wait for longer than any test.
 */
export function* slipsOf(type, name, isOptional, example, stage, depth = 0) {
  const members = membersOf(type);
  const takes = (flags) => members.some((member) => member.flags & flags);
  const wantsCallback = members.length > 0 && members.every(isCallback);
  for (const [label, make] of Object.entries(WRONG)) {
    const isNoSlip = { undefined: isOptional, 'a string': takes(TypeFlags.String), 'a function': wantsCallback };
    if (isNoSlip[label]) continue;
    const mustFail = wantsCallback && !(isOptional && label === 'null');
    yield { label: ` as ${label}`, mustFail, apply: (valid, now) => make(valid ?? sampleOf(type, name, now)) };
  }
  const kind = nameOf(members[0]);
  if (kind === 'World') yield { label: ' as the game', apply: (_, now) => now.types.Game };
  if (kind === 'Game') yield { label: ' as the world', apply: (_, now) => now.types.World };
  if (depth === DEEPEST || WHOLE.test(nameOf(type)) || WHOLE.test(kind)) return;

  const lists = members.filter(isList);
  for (const list of lists.length === 0 && Array.isArray(example) ? [undefined] : lists) {
    const fill = (valid, now) => (Array.isArray(valid) && valid.length > 0 ? valid : sampleOf(list, name, now));
    yield { label: ' as its first item', apply: (valid, now) => fill(valid, now)[0] };
    yield { label: ' as an empty list', apply: () => [] };
    const item = list && checker.getTypeArguments(list)[0];
    for (const slip of slipsOf(item, name, false, fill(example, stage)[0], stage, depth + 1)) {
      const apply = (valid, now) => fill(valid, now).map((one, i) => (i === 0 ? slip.apply(one, now) : one));
      yield { ...slip, label: `[0]${slip.label}`, apply };
    }
  }

  const records = members.filter((member) => isRecord(member) && !WHOLE.test(nameOf(member)));
  for (const record of records.length === 0 && isPlain(example) ? [undefined] : records) {
    const fill = (valid, now) => (isPlain(valid) && records.length < 2 ? valid : sampleOf(record, name, now));
    const given = fill(example, stage);
    const keys = new Map(
      (record ? propertiesOf(record) : []).map((one) => [
        one.name,
        [checker.getTypeOfSymbol(one), (one.flags & SymbolFlags.Optional) !== 0],
      ]),
    );
    const anyKey = record?.getStringIndexType() ?? record?.getNumberIndexType();
    const others = anyKey && Object.keys(given).length === 0 ? ['0'] : Object.keys(given);
    for (const key of others) if (!keys.has(key)) keys.set(key, [anyKey, false]);
    yield { label: ' with a misspelt key', apply: (valid, now) => ({ ...fill(valid, now), mispelt: 1 }) };
    for (const [key, [inner, mayLack]] of keys) {
      for (const slip of slipsOf(inner, key, mayLack, given[key], stage, depth + 1)) {
        const apply = (valid, now) => ({ ...fill(valid, now), [key]: slip.apply(fill(valid, now)[key], now) });
        // A table of callbacks may have gaps.
        const isGap = inner === anyKey && / as (null|undefined)$/.test(slip.label);
        yield { label: `.${key}${slip.label}`, mustFail: slip.mustFail && !isGap, apply };
      }
    }
  }
}
