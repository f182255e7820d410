import { GloamError, messageOf } from '../errors.ts';

/**
 * Makes a call to the browser for a feature, such as `'Gamepads'`, and gives its result, or `undefined` if it throws.
 * If it gives a promise, so does the guard, and that one gives `undefined` in place of a rejection.
 */
export type Guard = <Result>(
  feature: string,
  call: () => Result,
) => (Result extends Promise<infer Value> ? Promise<Value | undefined> : Result) | undefined;

/** A browser call that is missing, forbidden or throws costs its feature and one warning, and never the game. */
export function createGuard(warn: (error: GloamError) => void): Guard {
  const warned = new Set<string>();
  return (feature, call) => {
    const fail = (cause: unknown): undefined => {
      if (warned.has(feature)) return;
      warned.add(feature);
      warn(new GloamError('unsupported', `${feature} cannot be used in this page: ${messageOf(cause)}`, { cause }));
    };
    try {
      const result = call();
      return (result instanceof Promise ? result.catch(fail) : result) as never;
    } catch (cause) {
      return fail(cause);
    }
  };
}
