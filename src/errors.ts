/** The stable identifier of each kind of error. */
export type ErrorCode =
  | 'invalid-argument'
  | 'invalid-field'
  | 'unknown-field'
  | 'unknown-name'
  | 'duplicate-name'
  | 'dead-entity'
  | 'missing-component'
  | 'required-component'
  | 'parent-cycle'
  | 'order-cycle'
  | 'system-failed'
  | 'invalid-state'
  | 'limit-exceeded'
  | 'asset-missing'
  | 'asset-invalid'
  | 'unsupported'
  | 'shader-failed'
  | 'unsavable'
  | 'save-missing'
  | 'storage-full'
  | 'storage-unavailable'
  | 'snapshot-invalid'
  | 'connection-failed'
  | 'version-mismatch'
  | 'join-refused'
  | 'check-failed';

/** Every error that Gloam throws. Branch on `code`; the message is for people and may change. */
export class GloamError extends Error {
  /** The same for every code. */
  override readonly name = 'GloamError';
  /** The kind of error, which is stable. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  // Not `instanceof`: errors cross realms, in jest for one.
  return typeof error === 'object' && error && 'message' in error ? String(error.message) : String(error);
}

// What Gloam makes has a `gloamCopy`, which is the `GloamError` of the copy that made it.

/** Marks a definition as made by this copy of Gloam. Classes have a getter instead, which costs an instance nothing. */
export function markOwn<T extends object>(definition: T): T {
  return Object.defineProperty(definition, 'gloamCopy', { value: GloamError });
}

/** Whether another copy of Gloam made a value. */
export function isForeign(value: unknown): boolean {
  return ((value as { gloamCopy?: unknown } | undefined)?.gloamCopy ?? GloamError) !== GloamError;
}

/** A short rendering of any value, for messages. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (isForeign(value))
    return 'one from another copy of Gloam. Two copies are mixed, as by import and require: load it one way everywhere';
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) {
    const flat = value.length <= 4 && !value.some(Array.isArray);
    return flat ? `[${value.map(show).join(', ')}]` : `a list of ${value.length}`;
  }
  if (value instanceof Promise) return 'a promise (is an await missing?)';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Refuses an argument. `expected` completes "It must be ...". */
export function refuse(what: string, expected: string, value: unknown): never {
  throw new GloamError('invalid-argument', `${what} must be ${expected}, but is ${show(value)}.`);
}

export function checkString(what: string, value: string): string {
  return typeof value === 'string' ? value : refuse(what, 'a string', value);
}

export function checkObject<T>(what: string, value: T): T {
  return typeof value === 'object' && value !== null ? value : refuse(what, 'an object', value);
}

export function checkList<T extends readonly unknown[]>(what: string, value: T): T {
  return Array.isArray(value) ? value : refuse(what, 'a list', value);
}

export function checkFunction<T>(what: string, value: T): T {
  return typeof value === 'function' ? value : refuse(what, 'a function', value);
}

/** Refuses options in which one of the optional callbacks is given, and is not a function. */
export function checkCallbacks<T>(owner: string, options: T, ...names: (keyof T & string)[]): void {
  for (const name of names) {
    const callback = options[name];
    if (callback !== undefined && callback !== null) checkFunction(`${owner}: ${name}`, callback);
  }
}

/** Refuses an argument that is not a finite number of at least `min`. */
export function checkNumber(what: string, value: number, min = -Infinity): number {
  if (Number.isFinite(value) && value >= min) return value;
  const range = min === -Infinity ? '' : ` of at least ${min}`;
  throw new GloamError('invalid-argument', `${what} must be a finite number${range}, but is ${show(value)}.`);
}

/** Refuses an argument that is none of some choices. */
export function checkChoice<const Choice extends string>(
  what: string,
  value: Choice,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value)) return value;
  throw new GloamError('invalid-argument', `${what} cannot be ${show(value)}.${suggest(value, choices)}`);
}

/** The parsed form of an argument. `expected` completes "It must be ...", for when `parse` gives `undefined`. */
export function checked<Input, Value>(
  what: string,
  input: Input,
  expected: string,
  parse: (input: Input) => Value | undefined,
): Value {
  const value = parse(input);
  return value === undefined ? refuse(what, expected, input) : value;
}

/** Refuses an options object with a key outside `known`, since a misspelt option would do nothing in silence. */
export function checkOptions(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null)
    throw new GloamError('invalid-argument', `${owner} takes an object of options, but got ${show(options)}.`);
  for (const key in options) {
    if (known.includes(key) || !Object.hasOwn(options, key)) continue;
    throw new GloamError('invalid-argument', `${owner} has no option ${show(key)}.${suggest(key, known)}`);
  }
}

/** The end of a message about an unknown name: the nearest known ones, or else the list if it is short. */
export function suggest(name: string, known: Iterable<string>): string {
  const names = [...known];
  const wanted = String(name).toLowerCase();
  const distances = names.map((candidate) => editDistance(wanted, candidate.toLowerCase()));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  const nearest = names.filter((_, i) => distances[i] === least).slice(-3);
  if (least <= Math.max(2, wanted.length / 3) && least < wanted.length)
    return ` Did you mean ${nearest.map(show).join(' or ')}?`;
  return names.length > 0 && names.length <= 32 ? ` Choose from ${names.map(show).join(', ')}.` : '';
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[b.length];
}
