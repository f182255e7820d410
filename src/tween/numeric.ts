/** Whether a value is a number, or a vector, colour or list of such. */
export function isNumeric(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isNumeric);
  return typeof value === 'object' ? Object.values(value ?? [null]).every(Number.isFinite) : Number.isFinite(value);
}
