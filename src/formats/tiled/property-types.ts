import * as v from 'valibot';
import { show } from '../../errors.ts';
import { checkLimit, checkNesting, invalid } from '../problems.ts';
import type { Properties, PropertyValue } from '../properties.ts';
import { validate } from '../validate.ts';
import { toCssColor, type WrittenProperty } from './properties.ts';

/** Classes within classes multiply, so that a small project could ask for any number of values. */
const MAX_DEFAULTS = { forOneThing: 2 ** 12, inOneFile: 2 ** 23 };
const JS_TYPES: Record<string, string> = { int: 'number', float: 'number', object: 'number', bool: 'boolean' };

const TypeSchema = v.object({
  name: v.string(),
  type: v.optional(v.string(), 'enum'),
  values: v.optional(v.array(v.string()), []),
  valuesAsFlags: v.optional(v.boolean(), false),
  useAs: v.optional(v.array(v.string())),
  members: v.optional(
    v.array(
      v.object({
        name: v.string(),
        type: v.optional(v.string(), 'string'),
        // A project spells this key with a capital, and a map without.
        propertyType: v.optional(v.string()),
        value: v.optional(v.unknown()),
      }),
    ),
    [],
  ),
});

type PropertyType = v.InferOutput<typeof TypeSchema>;
/** What a class can be given to. */
export type ClassUse = 'map' | 'layer' | 'object' | 'tile' | 'tileset' | 'wangset' | 'wangcolor';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The classes and enums of a Tiled project. A map holds only the values that differ from a class's own. */
export class PropertyTypes {
  /** The names of each enum's values. */
  readonly enums: Readonly<Record<string, readonly string[]>>;
  private readonly types: readonly PropertyType[];
  private readonly defaultsMade = { forOneThing: 0, inOneFile: 0 };

  /** `json` is a project, or the list of types that Tiled exports from one. */
  constructor(json: unknown = []) {
    this.types = validate(v.array(TypeSchema), Array.isArray(json) ? json : (Object(json).propertyTypes ?? []));
    this.enums = Object.fromEntries(
      this.types.filter(({ type }) => type !== 'class').map(({ name, values }) => [name, values]),
    );
  }

  /** The properties of a thing of some class. Of those with one name, the last wins. */
  resolve(written: readonly WrittenProperty[], className: string, use: ClassUse): Properties {
    return this.read(written, className, use, false);
  }

  /** Those among them that hold an enum which is stored as a number or as flags, with names in its place. */
  choices(written: readonly WrittenProperty[], className: string, use: ClassUse): Properties | undefined {
    if (Object.keys(this.enums).length === 0) return undefined;
    const stored = this.resolve(written, className, use);
    const differing = Object.entries(this.read(written, className, use, true)).filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(stored[name]),
    );
    return differing.length > 0 ? Object.fromEntries(differing) : undefined;
  }

  private read(written: readonly WrittenProperty[], className: string, use: ClassUse, byName: boolean): Properties {
    this.defaultsMade.forOneThing = 0;
    const members = this.membersOf(this.find(className, (type) => type.useAs?.includes(use) ?? true));
    const merged = new Map(members.map((member) => [member.name, member]));
    for (const own of written) merged.set(own.name, overriding(merged.get(own.name), own));
    return Object.fromEntries(Array.from(merged, ([name, property]) => [name, this.valueOf(property, 0, byName)]));
  }

  private find(name: string | undefined, fits: (type: PropertyType) => boolean): PropertyType | undefined {
    return name ? this.types.find((type) => type.name.normalize() === name.normalize() && fits(type)) : undefined;
  }

  private membersOf(type: PropertyType | undefined): WrittenProperty[] {
    const members = type?.members ?? [];
    for (const scope of ['forOneThing', 'inOneFile'] as const)
      checkLimit(
        (this.defaultsMade[scope] += members.length),
        MAX_DEFAULTS[scope],
        'or more values that come from classes',
      );
    return members.map(({ propertyType, ...member }) => ({ ...member, propertytype: propertyType }));
  }

  private valueOf(property: WrittenProperty, depth: number, byName: boolean): PropertyValue {
    checkNesting(depth, 'properties');
    const { name, type, propertytype, value } = property;
    const expected = JS_TYPES[String(type)];
    if (typeof expected === 'string' && typeof value !== expected)
      invalid(`property "${name}" must be a ${expected}, but is ${show(value)}.`);
    const inner = (part: WrittenProperty): PropertyValue => this.valueOf(part, depth + 1, byName);
    if (Array.isArray(value))
      return value.map((item) => inner(isRecord(item) && 'value' in item ? { ...item, name } : { name, value: item }));

    const custom = this.find(propertytype, (found) => found.useAs?.includes('property') ?? true);
    if (isRecord(value) || (type === 'class' && custom)) {
      const members = new Map(this.membersOf(custom).map((member) => [member.name, member]));
      for (const [key, given] of Object.entries(value ?? {})) {
        const member = members.get(key);
        // A value that was set before its member changed type is taken as it is.
        const fits = member && (typeof given === typeof member.value || isRecord(given));
        members.set(key, fits ? { ...member, value: overlay(member.value, given) } : { name: key, value: given });
      }
      return Object.fromEntries(Array.from(members, ([key, member]) => [key, inner(member)]));
    }
    if (byName && custom && custom.type !== 'class') return namesOf(custom, value);
    // With no project, the members of a class have no types, so a colour is known only by its form.
    const isColor =
      typeof value === 'string' &&
      (type === 'color' || (type === undefined && depth > 0 && /^#[\da-f]{8}$/i.test(value)));
    if (isColor) return value === '' ? null : toCssColor(value);
    return (value ?? null) as PropertyValue;
  }
}

/** A value of a class holds only the members that were set, so it leaves the others as they were inherited. */
function overriding(inherited: WrittenProperty | undefined, own: WrittenProperty): WrittenProperty {
  const isSameClass = own.propertytype && own.propertytype === inherited?.propertytype;
  return isSameClass ? { ...own, value: overlay(inherited.value, own.value) } : own;
}

function overlay(under: unknown, over: unknown, depth = 0): unknown {
  checkNesting(depth, 'properties');
  if (!isRecord(under) || !isRecord(over)) return over;
  const merged = Object.entries(over).map(([key, value]) => [key, overlay(under[key], value, depth + 1)]);
  return { ...under, ...Object.fromEntries(merged) };
}

function namesOf({ values, valuesAsFlags }: PropertyType, value: unknown): PropertyValue {
  if (typeof value === 'string') return valuesAsFlags ? value.split(',').filter(Boolean) : value;
  if (typeof value !== 'number') return null;
  return valuesAsFlags ? values.filter((_, bit) => bit < 32 && (value >>> bit) & 1) : (values[value] ?? value);
}
