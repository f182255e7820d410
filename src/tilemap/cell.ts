/**
 * A cell is one 32-bit integer, and 0 when empty. From the low bits: the tile's index in its source (18 bits), the
 * source's place in the map plus one (8), the rotation in twelfths of a turn counter-clockwise (4), flip x, flip y.
 */
export const MAX_TILES = 2 ** 18;
export const MAX_SOURCES = 255;
export const FLIP_X = 1 << 30;
export const FLIP_Y = 1 << 31;
export const TURN_STEP = Math.PI / 6;
export const QUARTER_TURN = 3;

export function packCell(source: number, index: number, turn = 0, flipX = false, flipY = false): number {
  return index | ((source + 1) << 18) | ((((turn % 12) + 12) % 12) << 26) | (flipX ? FLIP_X : 0) | (flipY ? FLIP_Y : 0);
}

export function indexOfCell(cell: number): number {
  return cell & (MAX_TILES - 1);
}

export function sourceOfCell(cell: number): number {
  return ((cell >> 18) & MAX_SOURCES) - 1;
}

export function turnOfCell(cell: number): number {
  return (cell >> 26) & 15;
}
