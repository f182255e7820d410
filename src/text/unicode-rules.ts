import { forgetLayouts } from './recent-cache.ts';
import type { UnicodeRules } from './unicode-tables.ts';

let rules: UnicodeRules | undefined;
let isFetching = false;
let failure: unknown;

export function useUnicodeRules(loaded: UnicodeRules): void {
  if (rules) return;
  rules = loaded;
  forgetLayouts();
}

/** Most text needs no tables, so a bundle that lacks them fetches them when first asked. All text is then laid out again. */
export function unicodeRules(): UnicodeRules | undefined {
  if (rules || isFetching) return rules;
  isFetching = true;
  import('./unicode-tables.ts').then(
    ({ unicodeTables }) => useUnicodeRules(unicodeTables),
    (cause: unknown) => (failure = cause),
  );
  return undefined;
}

/** Why the tables could not be fetched. It is told once. */
export function takeUnicodeFailure(): unknown {
  const cause = failure;
  failure = undefined;
  return cause;
}
