// Checks a game's own data against the fields that components use, or against any library's Standard Schema.
import type { Field } from '../ecs/field.ts';
import { GloamError, refuse, show, suggest } from '../errors.ts';
import { invalid } from '../formats/problems.ts';

/** The part of the Standard Schema interface, version 1, that Gloam uses. Zod, Valibot and ArkType all have it. */
interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Validated | Promise<Validated>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

interface Validated {
  readonly value?: unknown;
  readonly issues?:
    | readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[]
    | undefined;
}

/** What data must look like: a field or its default, an object of shapes, a list of one shape, or a Standard Schema. */
export type DataShape =
  number | boolean | string | Field | StandardSchema | readonly DataShape[] | { readonly [name: string]: DataShape };

/** The type of data that has a shape. */
export type DataOf<Shape> = Shape extends number
  ? number
  : Shape extends boolean
    ? boolean
    : Shape extends string
      ? string
      : Shape extends StandardSchema<infer Output>
        ? Output
        : Shape extends { readonly initial: infer Value; parse(input: never): unknown }
          ? Value
          : Shape extends readonly (infer Item)[]
            ? readonly DataOf<Item>[]
            : { readonly [Name in keyof Shape]: DataOf<Shape[Name]> };

/** What is needed to convert a table's cells, and to tell where one is. */
export interface TableFacts {
  readonly columns: readonly string[] | undefined;
  readonly lines: readonly number[];
  readonly separator: string;
}

type Place = readonly PropertyKey[];

const isStandard = (shape: unknown): shape is StandardSchema =>
  typeof Object(shape)['~standard']?.validate === 'function';
const isField = (shape: unknown): shape is Field =>
  typeof Object(shape).parse === 'function' && 'expected' in Object(shape);
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

export function checkShape(shape: unknown, place = 'A shape of data'): void {
  if (isStandard(shape) || isField(shape) || Number.isFinite(shape) || /^(boolean|string)$/.test(typeof shape)) return;
  if (Array.isArray(shape) && shape.length === 1) return checkShape(shape[0], place);
  if (!isRecord(shape) || Object.prototype.toString.call(shape) !== '[object Object]')
    refuse(place, 'a field, a default, an object of shapes, a list of one shape or a Standard Schema', shape);
  for (const [name, inner] of Object.entries(shape)) checkShape(inner, `The shape of ${show(name)}`);
}

export function checkData(data: unknown, wholeShape: DataShape, table: TableFacts | undefined): unknown {
  const complain = (place: Place, problem: string): never => invalid(`${describePlace(place, table)}${problem}`);

  const check = (value: unknown, shape: DataShape, place: Place): unknown => {
    if (isStandard(shape)) {
      const result: Validated | Promise<Validated> = Object(shape['~standard'].validate(value));
      if ('then' in result) throw new GloamError('unsupported', 'its schema is asynchronous, and must not be.');
      const { path = [], message } = result.issues?.[0] ?? {};
      const keys = path.map((step) => (typeof step === 'object' ? step.key : step));
      return result.issues ? complain([...place, ...keys], `: ${message}`) : result.value;
    }
    if (Array.isArray(shape)) {
      const items = value ?? [];
      if (!Array.isArray(items)) return complain(place, ` must be a list, but is ${show(value)}.`);
      return Object.freeze(items.map((item, index) => check(item, shape[0], [...place, index])));
    }
    if (typeof shape === 'object' && !isField(shape)) return checkRecord(value ?? {}, shape as Shapes, place);

    const { initial, expected, kind, parse } = toField(shape);
    const isCell = table && typeof value === 'string';
    if (value === undefined || value === null || (isCell && value === '')) return initial;
    const input = isCell ? convertCell(value, kind, table, (problem) => complain(place, problem)) : value;
    return parse(input) ?? complain(place, ` must be ${expected}, but is ${show(value)}.`);
  };

  type Shapes = Readonly<Record<string, DataShape>>;
  const checkRecord = (value: unknown, shapes: Shapes, place: Place): unknown => {
    if (!isRecord(value)) {
      const hint = Array.isArray(value) ? ' For a list or a table, put the shape in brackets.' : '';
      return complain(place, ` must be an object, but is ${show(value)}.${hint}`);
    }
    // A misspelt name would give its default in silence.
    const unknown = Object.keys(value).find((name) => !Object.hasOwn(shapes, name) && name !== '$schema');
    if (unknown !== undefined)
      complain(place, ` has ${show(unknown)}, which is not a field.${suggest(unknown, Object.keys(shapes))}`);
    const entries = Object.entries(shapes).map(([name, shape]) => [
      name,
      check(Object.hasOwn(value, name) ? value[name] : undefined, shape, [...place, name]),
    ]);
    return Object.freeze(Object.fromEntries(entries));
  };

  return check(data, wholeShape, []);
}

/** It does not use `field`, whose module a bundler would then split from every game's first file. */
function toField(shape: number | boolean | string | Field): Pick<Field, 'initial' | 'expected' | 'kind' | 'parse'> {
  if (typeof shape === 'object') return shape;
  const kind = typeof shape as 'number' | 'boolean' | 'string';
  const expected = { number: 'a finite number', boolean: 'true or false', string: 'a string' }[kind];
  const fits = (input: unknown): boolean => (kind === 'number' ? Number.isFinite(input) : typeof input === kind);
  return { initial: shape, kind, expected, parse: (input) => (fits(input) ? input : undefined) };
}

function describePlace(place: Place, table: TableFacts | undefined): string {
  const [row, column] = place;
  if (row === undefined) return 'its content';
  if (!table)
    return place.map((key, i) => (typeof key === 'number' ? `[${key}]` : (i ? '.' : '') + String(key))).join('');
  const line = `line ${table.lines[row as number]}`;
  return column === undefined ? line : `${line}: column ${show(typeof column === 'number' ? column + 1 : column)}`;
}

/** A cell that cannot be converted stays text, for its field to refuse. */
function convertCell(
  cell: string,
  kind: Field['kind'],
  table: TableFacts,
  complain: (problem: string) => never,
): unknown {
  if (kind === 'boolean') return /^(true|yes|1)$/i.test(cell) ? true : /^(false|no|0)$/i.test(cell) ? false : cell;
  if (kind !== 'number') return cell;
  // Spreadsheets that write a decimal comma part cells with semicolons, and may group thousands with a point.
  const hasTwoReadings = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell) && (cell.includes(',') || table.separator === ';');
  if (hasTwoReadings) {
    const [whole, fraction] = [cell.replace(/[.,]/, ''), `${cell}0`];
    complain(` is ${show(cell)}, which may be thousands or a fraction. Write ${whole} or ${fraction}.`);
  }
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(cell) ? Number(cell.replace(',', '.')) : cell;
}
