import * as v from 'valibot';
import { show } from '../errors.ts';
import { invalid } from './problems.ts';

export const finite = v.pipe(v.number(), v.finite('a finite number'));
export const integer = v.pipe(v.number(), v.safeInteger('a whole number'));
export const count = v.pipe(integer, v.minValue(0, 'at least 0'));
export const size = v.pipe(integer, v.minValue(1, 'at least 1'));

/** Checks data against a schema and fills in its defaults. Fields that the schema does not know are dropped. */
export function validate<Schema extends v.GenericSchema>(schema: Schema, data: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const place = v.getDotPath(issue) ?? 'the content';
  if (issue.input === undefined) return invalid(`${place} is missing.`);
  return invalid(
    `${place} must be ${issue.kind === 'schema' ? issue.expected : issue.message}, but is ${show(issue.input)}.`,
  );
}
