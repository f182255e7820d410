/** What a scene prints as its last line. `ratio` is the peer's cost over Gloam's. */
export interface Result {
  readonly scene: string;
  readonly peer: string;
  readonly ratio: number;
  readonly [detail: string]: unknown;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, item) =>
    typeof item === 'number' && !Number.isInteger(item) ? Number(item.toPrecision(3)) : item,
  );
}

export function printTable(rows: object): void {
  console.table(JSON.parse(toJson(rows)));
}

/** The contenders in a different order for each round, so that none always follows the same one. */
export function inTurn<T>(contenders: readonly T[], round: number): T[] {
  return contenders.map((_, i) => contenders[(i + round) % contenders.length]);
}
