import * as v from 'valibot';

/** Tiled writes alpha first, and sometimes no `#`. */
export function toCssColor(text: string): string {
  const digits = text.trim().replace(/^#/, '');
  return `#${digits.length === 8 ? digits.slice(2) + digits.slice(0, 2) : digits}`.toLowerCase();
}

export const ColorSchema = v.pipe(
  v.string(),
  v.regex(/^\s*#?([\da-f]{2}){3,4}\s*$/i, 'a colour such as #ff8800'),
  v.transform(toCssColor),
);

/** A custom property as a file has it. `PropertyTypes` gives it its value. */
export interface WrittenProperty {
  readonly name: string;
  readonly type?: string;
  /** The name of its class or enum in the project. */
  readonly propertytype?: string;
  readonly value?: unknown;
}

const PropertySchema = v.object({
  name: v.string(),
  type: v.optional(v.string(), 'string'),
  propertytype: v.optional(v.string()),
  value: v.optional(v.unknown()),
});

/** A list of typed properties or, before Tiled 1.2, a plain object. */
export const PropertiesSchema = v.pipe(
  v.nullish(
    v.lazy((input) => (Array.isArray(input) ? v.array(PropertySchema) : v.record(v.string(), v.unknown()))),
    [],
  ),
  v.transform((written): WrittenProperty[] =>
    Array.isArray(written) ? written : Object.entries(written).map(([name, value]) => ({ name, value })),
  ),
);
