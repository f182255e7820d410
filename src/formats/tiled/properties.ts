import * as v from 'valibot';
import { show } from '../../errors.ts';
import { checkNesting, invalid } from '../problems.ts';
import type { Properties, PropertyValue } from '../properties.ts';

/** Tiled writes alpha first, and sometimes no `#`. */
function toCssColor(text: string): string {
  const digits = text.trim().replace(/^#/, '');
  return `#${digits.length === 8 ? digits.slice(2) + digits.slice(0, 2) : digits}`.toLowerCase();
}

export const ColorSchema = v.pipe(
  v.string(),
  v.regex(/^\s*#?([\da-f]{2}){3,4}\s*$/i, 'a colour such as #ff8800'),
  v.transform(toCssColor),
);

const JS_TYPES: Record<string, string> = { int: 'number', float: 'number', object: 'number', bool: 'boolean' };

function toValue(name: string, type: unknown, value: unknown, depth: number): PropertyValue {
  checkNesting(depth, 'properties');
  const expected = JS_TYPES[String(type)];
  if (typeof expected === 'string' && typeof value !== expected)
    invalid(`property "${name}" must be a ${expected}, but is ${show(value)}.`);
  if (Array.isArray(value)) return value.map((item) => toValue(name, item?.type, item?.value ?? item, depth + 1));
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(
      Object.entries(value).map(([key, member]) => [key, toValue(key, undefined, member, depth + 1)]),
    );
  }
  // The members of a class carry no types in JSON, so there a colour is known only by its form.
  const isColor =
    typeof value === 'string' &&
    (type === 'color' || (type === undefined && depth > 0 && /^#[\da-f]{8}$/i.test(value)));
  if (isColor) return value === '' ? null : toCssColor(value);
  return (value ?? null) as PropertyValue;
}

/** A list of typed properties or, before Tiled 1.2, a plain object. */
export const PropertiesSchema = v.pipe(
  v.nullish(
    v.lazy((input) =>
      Array.isArray(input)
        ? v.array(
            v.object({ name: v.string(), type: v.optional(v.string(), 'string'), value: v.optional(v.unknown()) }),
          )
        : v.record(v.string(), v.unknown()),
    ),
    [],
  ),
  v.transform((written): Properties => {
    const list = Array.isArray(written)
      ? written
      : Object.entries(written).map(([name, value]) => ({ name, type: undefined, value }));
    return Object.fromEntries(list.map(({ name, type, value }) => [name, toValue(name, type, value, 0)]));
  }),
);
