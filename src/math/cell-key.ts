/** A small integer for a cell of an unbounded grid. It repeats every 32,768 cells. Snapshots store these keys. */
export function cellKey(major: number, minor: number): number {
  return ((major & 0x7fff) << 15) | (minor & 0x7fff);
}
