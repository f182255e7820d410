import { compareDeclarations } from './declarations.ts';
import type { FieldReport, Report } from './report.ts';

const missing = (before: readonly string[] = [], after: readonly string[] = []): string[] =>
  before.filter((name) => !after.includes(name));

function narrowsRange({ range: before = {} }: FieldReport, { range: after = {} }: FieldReport): boolean {
  const { min = -Infinity, max = Infinity, above = -Infinity, integer } = before;
  return (
    (after.min ?? -Infinity) > Math.max(min, above) ||
    (after.above !== undefined && after.above > above && after.above >= min) ||
    (after.max ?? Infinity) < max ||
    (after.integer === true && !integer)
  );
}

function* compareFields(label: string, before: FieldReport, after: FieldReport | undefined): Generator<string> {
  if (!after) return yield `${label} is gone.`;
  if (before.initial !== after.initial)
    yield `${label} had the default ${before.initial}, but now has ${after.initial}.`;
  if (narrowsRange(before, after))
    yield `${label} had the range ${JSON.stringify(before.range ?? {})}, but now has ${JSON.stringify(after.range)}.`;
  if (!after.choices) return;
  for (const choice of missing(before.choices, after.choices)) yield `${label} has lost the choice "${choice}".`;
}

/** The breaks that show in the running package, and not in its types. */
export function* compareValues(released: Report, current: Report): Generator<string> {
  for (const [entry, before] of Object.entries(released.entries)) {
    const after = current.entries[entry];
    if (!after) {
      yield `The entry point ${entry} is gone.`;
      continue;
    }
    for (const name of missing(before.imported, after.imported)) yield `${entry}: ${name} cannot be imported.`;
    for (const name of missing(before.required, after.required)) yield `${entry}: ${name} cannot be required.`;
  }
  for (const [owner, fields] of Object.entries(released.fields)) {
    for (const [name, before] of Object.entries(fields))
      yield* compareFields(`${owner}.${name}`, before, current.fields[owner]?.[name]);
  }
  for (const [owner, before] of Object.entries(released.requires)) {
    for (const name of missing(before, current.requires[owner])) yield `${owner} no longer brings ${name} with it.`;
    for (const name of missing(current.requires[owner], before)) yield `${owner} now requires ${name}.`;
  }
  for (const [command, flags] of Object.entries(released.commands)) {
    if (!current.commands[command]) yield `The command ${command} is gone.`;
    else for (const flag of missing(flags, current.commands[command])) yield `${command} has lost the flag ${flag}.`;
  }
}

/** All that `current` removes from `released` or narrows in it, as sentences. */
export function findBreaks(released: Report, current: Report): string[] {
  return [...new Set([...compareValues(released, current), ...compareDeclarations(released, current)])];
}
