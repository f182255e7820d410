import fc from 'fast-check';

fc.configureGlobal({ seed: 1, numRuns: 100 });
export { fc };

/** Matches a GloamError by its code and some words of its message. */
export function gloamError(code, message) {
  return expect.objectContaining({
    name: 'GloamError',
    code,
    message: typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message),
  });
}

/** Matches numbers, or arrays and objects of them, to some decimal places. */
export function near(expected, digits = 4) {
  if (typeof expected === 'number') return expect.closeTo(expected, digits);
  if (Array.isArray(expected)) return expected.map((item) => near(item, digits));
  if (typeof expected !== 'object' || expected.asymmetricMatch) return expected;
  return expect.objectContaining(
    Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, near(value, digits)])),
  );
}
