import { checkFunction, checkList, checkObject, GloamError, refuse, show } from '../errors.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../math/color.ts';
import { parseVec2, type Vec2, type Vec2Input } from '../math/geometry.ts';
import { ROW_LIMIT, type Entity } from './entity.ts';

/** One field of a component: its default, its validation, and what tools need in order to show it. */
export interface Field<Value = unknown, Input = Value, Managed extends boolean = boolean> {
  /** What tools show it as. */
  readonly kind: 'number' | 'boolean' | 'string' | 'enum' | 'color' | 'entity' | 'asset' | 'custom';
  /** Its default, in stored form. */
  readonly initial: Value;
  /** Completes the sentence "It must be ...". */
  readonly expected: string;
  /** Whether `undefined` is a value, and so clears the field. */
  readonly optional: boolean;
  /** Whether its column is read-only. */
  readonly managed: Managed;
  /** A number's limits. */
  readonly range?: NumberRange;
  /** An enum's values. */
  readonly choices?: readonly string[];
  /** The stored form of an input, or `undefined` to refuse it. */
  parse(input: Input): Value | undefined;
}

/** Limits of a number field. Without any, it takes every finite number. */
export interface NumberRange {
  /** The least value. */
  readonly min?: number;
  /** The greatest value. */
  readonly max?: number;
  /** An exclusive lower limit. */
  readonly above?: number;
  /** Whether it must be whole. */
  readonly integer?: boolean;
}

export function takesAnyNumber({ kind, range }: Field): boolean {
  return kind === 'number' && range !== undefined && Object.keys(range).length === 0;
}

type Traits<Value, Input> = Pick<Field<Value, Input>, 'kind' | 'expected' | 'parse' | 'range' | 'choices'>;

function withDefault<Value, Input>(initial: Input, traits: Traits<Value, Input>): Field<Value, Input, false> {
  const parsed = traits.parse(initial);
  if (parsed === undefined) {
    throw new GloamError('invalid-field', `A field's default must be ${traits.expected}, but is ${show(initial)}.`);
  }
  return { ...traits, initial: parsed, optional: false, managed: false };
}

function withoutDefault<Value, Input>(
  traits: Traits<Value, Input>,
): Field<Value | undefined, Input | undefined, false> {
  return { ...traits, initial: undefined, optional: true, managed: false };
}

function describeRange({ min, max, above, integer }: NumberRange): string {
  const limits = Object.entries({ above, 'at least': min, 'at most': max })
    .filter(([, limit]) => limit !== undefined)
    .map(([words, limit]) => `${words} ${limit}`);
  return `a ${integer ? 'whole' : 'finite'} number${limits.length > 0 ? ` that is ${limits.join(' and ')}` : ''}`;
}

/** The kinds of field. A bare number, boolean or string in `defineComponent` is short for the first three. */
export const field = {
  /** A finite number, optionally in a range. */
  number(initial: number, range: NumberRange = {}): Field<number, number, false> {
    const { min = -Infinity, max = Infinity, above = -Infinity, integer } = checkObject("A field's range", range);
    const isNumber = integer ? Number.isInteger : Number.isFinite;
    return withDefault(initial, {
      kind: 'number',
      expected: describeRange(range),
      range,
      parse: (input) => (isNumber(input) && input >= min && input <= max && input > above ? input : undefined),
    });
  },

  /** True or false. */
  boolean(initial: boolean): Field<boolean, boolean, false> {
    const parse = (input: boolean): boolean | undefined => (typeof input === 'boolean' ? input : undefined);
    return withDefault(initial, { kind: 'boolean', expected: 'true or false', parse });
  },

  /** Any text. */
  string(initial: string): Field<string, string, false> {
    const parse = (input: string): string | undefined => (typeof input === 'string' ? input : undefined);
    return withDefault(initial, { kind: 'string', expected: 'a string', parse });
  },

  /** One of some strings. The default is the first, unless another is given. */
  enum<const Choice extends string>(
    choices: readonly Choice[],
    initial: NoInfer<Choice> = choices?.[0],
  ): Field<Choice, Choice, false> {
    checkList("An enum's choices", choices);
    return withDefault<Choice, Choice>(initial, {
      kind: 'enum',
      expected: `one of ${choices.map(show).join(', ')}`,
      choices,
      parse: (input) => choices.find((choice) => choice === input),
    });
  },

  /** A colour. It takes any `ColorInput` and holds a `Color`. */
  color(initial: ColorInput): Field<Color, ColorInput, false> {
    return withDefault(initial, { kind: 'color', expected: COLOR_FORMS, parse: parseColor });
  },

  /** A pair of finite numbers. For what changes often, two number fields are faster. */
  vector(initial: Vec2): Field<Vec2, Vec2Input, false> {
    return withDefault<Vec2, Vec2Input>(initial, { kind: 'custom', expected: '[x, y]', parse: parseVec2 });
  },

  /** A reference to an entity, or `undefined`. It outlives its entity: ask `world.alive` before use. */
  entity(): Field<Entity | undefined, Entity | undefined, false> {
    return withoutDefault<Entity, Entity>({
      kind: 'entity',
      expected: 'an entity (for a row, use world.entity(row))',
      parse: (input) => (Number.isInteger(input) && input > ROW_LIMIT ? input : undefined),
    });
  },

  /** A reference to an asset of the given class, or `undefined`. `expected` names it in errors. */
  asset<Asset extends object>(
    type: abstract new (...args: never[]) => Asset,
    expected = `a ${type?.name}`,
  ): Field<Asset | undefined, Asset | undefined, false> {
    if (!type?.prototype) refuse("An asset field's type", 'a class', type);
    const parse = (input: Asset): Asset | undefined => (input instanceof type ? input : undefined);
    return withoutDefault({ kind: 'asset', expected, parse });
  },

  /**
   * Any other value. `parse` gives the stored form, or `undefined` to refuse the input. Entities share the stored
   * value, so it should never be changed in place.
   */
  custom<Value, Input = Value>(
    initial: NoInfer<Input>,
    expected: string,
    parse: (input: Input) => Value | undefined,
  ): Field<Value, Input, false> {
    return withDefault(initial, { kind: 'custom', expected, parse: checkFunction("A field's parse", parse) });
  },

  /** Like `custom`, for a value that is `undefined` by default. */
  optional<Value, Input = Value>(
    expected: string,
    parse: (input: Input) => Value | undefined,
  ): Field<Value | undefined, Input | undefined, false> {
    return withoutDefault({ kind: 'custom', expected, parse: checkFunction("A field's parse", parse) });
  },

  /** Makes a field's column read-only, so that every change goes through `world.set` and its hooks. */
  managed<Value, Input>(inner: Field<Value, Input>): Field<Value, Input, true> {
    if (typeof inner?.parse !== 'function') refuse('What field.managed wraps', 'a field', inner);
    return { ...inner, managed: true };
  },
};
