import { isPlain } from '../../src/snapshot/graph.ts';

/** Compares lists and plain objects by what they hold, and numbers within a tolerance. `expected` may be a matcher. */
export function isNear(actual: unknown, expected: unknown, tolerance: number): boolean {
  const matcher = expected as { asymmetricMatch?(value: unknown): boolean } | undefined;
  if (actual === expected) return true;
  if (matcher?.asymmetricMatch) return matcher.asymmetricMatch(actual);
  if (typeof actual === 'number' && typeof expected === 'number') return Math.abs(actual - expected) <= tolerance;
  if (![actual, expected].every((value) => Array.isArray(value) || isPlain(value))) return false;
  const [a, b] = [actual, expected] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every((key) => isNear(a[key], b[key], tolerance));
}
