import { checkNumber, checkObject, checkOptions, GloamError, refuse, show, suggest } from '../errors.ts';
import type { Comparison, Param, Params } from './chart-options.ts';

/** One test of one parameter. */
export interface Condition {
  readonly param: string;
  readonly test: keyof Comparison | 'is';
  readonly value: Param;
}

export function isParam(value: unknown): value is Param {
  return typeof value === 'boolean' || typeof value === 'string' || Number.isFinite(value);
}

/** Refuses a value for a parameter that is not among `defaults`, or that holds another type. */
export function checkParam(owner: string, defaults: Params, name: string, value: unknown): Param {
  if (!Object.hasOwn(defaults, name)) {
    const hint = suggest(name, Object.keys(defaults)) || " List it in the chart's params.";
    throw new GloamError('unknown-name', `${owner} has no parameter ${show(name)}.${hint}`);
  }
  const type = typeof defaults[name];
  if (typeof value !== type || !isParam(value))
    refuse(`${owner}: parameter "${name}"`, type === 'number' ? 'a finite number' : `a ${type}`, value);
  return value as Param;
}

export function parseConditions(owner: string, defaults: Params, when: object): Condition[] {
  return Object.entries(checkObject(`${owner}: when`, when)).flatMap(([param, wanted]): Condition[] => {
    if (typeof wanted !== 'object') return [{ param, test: 'is', value: checkParam(owner, defaults, param, wanted) }];
    checkOptions(`${owner}: the condition on "${param}"`, wanted, ['above', 'below', 'atLeast', 'atMost', 'not']);
    const tests = Object.entries(wanted as Comparison) as [keyof Comparison, Param][];
    if (tests.length === 0) refuse(`${owner}: the condition on "${param}"`, 'such as { above: 0 }', wanted);
    return tests.map(([test, value]) => {
      if (test !== 'not') checkNumber(`${owner}: ${test} for "${param}"`, value as number);
      return { param, test, value: checkParam(owner, defaults, param, value) };
    });
  });
}

export function holds({ param, test, value }: Condition, params: Params): boolean {
  const actual = params[param];
  switch (test) {
    case 'is':
      return actual === value;
    case 'not':
      return actual !== value;
    case 'above':
      return actual > value;
    case 'below':
      return actual < value;
    case 'atLeast':
      return actual >= value;
    case 'atMost':
      return actual <= value;
  }
}
