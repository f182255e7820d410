import type { AnyComponent, Part } from '../../src/ecs/component.ts';
import type { Field } from '../../src/ecs/field.ts';
import { show, suggest } from '../../src/errors.ts';
import { hashText, refuseFile } from '../../src/snapshot/file.ts';
import { tagOf } from '../../src/snapshot/graph.ts';
import type { MigratedField } from '../../src/snapshot/migrations.ts';

/** By field: its kind, a space, and a hash of what it takes. They tell a changed field from a value written unchecked. */
export type Signatures = Readonly<Record<string, string>>;

const known = new WeakMap<AnyComponent, Signatures>();

export function signaturesOf(component: AnyComponent): Signatures {
  const signatureOf = ({ kind, expected, initial }: Field): string =>
    kind === 'custom' || kind === 'enum' ? `${kind} ${hashText(expected + tagOf(initial)).toString(36)}` : kind;
  if (!known.has(component)) {
    const entries = Object.entries(component.fields).map(([key, field]) => [key, signatureOf(field)]);
    known.set(component, Object.fromEntries(entries));
  }
  return known.get(component) as Signatures;
}

/**
 * Columns can be written unchecked, so a field that is as it was takes whatever it held. A value is checked if its field
 * has changed, or if a migration gave it.
 */
export function checkedPart(
  component: AnyComponent,
  fields: ReadonlyMap<string, MigratedField>,
  saved: Signatures = {},
): Part {
  const values: Record<string, unknown> = {};
  const signatures = signaturesOf(component);
  for (const [key, { savedAs, isUpdated, read }] of fields) {
    const field: Field | undefined = component.fields[key];
    if (!field) {
      const hint = suggest(key, Object.keys(component.fields));
      refuseFile('snapshot', `${component.name} has no field ${show(key)}. Rename or remove it in a migration.${hint}`);
    }
    const value = read();
    if (value === undefined) {
      if (field.optional) values[key] = undefined;
      continue;
    }
    const was = savedAs === undefined ? undefined : saved[savedAs];
    if (!isUpdated && changesMeaning(was, field))
      refuseFile(
        'snapshot',
        `${component.name}.${key} was saved as a field of kind ${show(was)}, and is now of kind ${show(field.kind)}. Update or remove it in a migration.`,
      );
    // An asset's file may have become another kind of thing.
    const isUnchanged = was === signatures[key] && field.kind !== 'asset';
    const fits = savedAs !== undefined && (isUnchanged || couldHold(field, value, was));
    values[key] = fits ? value : parsed(component, key, value);
  }
  return { component, values };
}

function parsed({ name, fields }: AnyComponent, key: string, value: unknown): unknown {
  const stored = tryToParse(fields[key], value);
  if (stored !== undefined) return stored;
  return refuseFile('snapshot', `${name}.${key} must be ${fields[key].expected}, but is ${show(value)}.`);
}

/** Each of these kinds takes a number, and means something else by it. */
function changesMeaning(was: string | undefined, { kind }: Field): boolean {
  return (was === 'number' || was === 'entity') && was !== kind && ['number', 'entity', 'color'].includes(kind);
}

/** Whether a value looks like one that the field stores. `was` is unknown for a snapshot of version 1. */
function couldHold(field: Field, value: unknown, was: string | undefined): boolean {
  if (field.kind === 'number') return typeof value === 'number';
  if (field.kind !== 'custom' || (was !== undefined && !was.startsWith('custom'))) return false;
  const stored = tryToParse(field, value);
  if (stored !== undefined) return tagOf(stored) === tagOf(value);
  // What a field stores need not be something that it takes, and then its default is all that there is to go by.
  const { initial } = field;
  if (initial === undefined) return was === undefined;
  if (tagOf(initial) !== tagOf(value)) return false;
  if (tryToParse(field, initial) === undefined) return true;
  const length = Array.isArray(initial) ? initial.length : 0;
  return was === undefined && (length === 0 || length === (value as unknown[]).length);
}

export function tryToParse(field: Field | undefined, value: unknown): unknown {
  try {
    return field?.parse(value);
  } catch {
    // A game's own parser may trip on a value of another type, which is a refusal.
    return undefined;
  }
}
