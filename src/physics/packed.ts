/** A page is freed when nothing uses any of it, so it is kept small. */
const NUMBERS_PER_PAGE = 1024;

let page = new Float64Array(0);
let used = 0;

/**
 * An object whose numbers lie side by side in a typed array. An engine boxes each fraction that is an object's own field,
 * wherever there is room, and a step over thousands of such objects spends most of its time waiting for memory.
 */
export interface Packed {
  numbers: Float64Array;
  at: number;
}

/** Makes some fields of a class live in its `numbers`. Returns a function that gives an object room for them, all 0. */
export function pack<T extends Packed>(prototype: T, names: readonly (keyof T)[]): (object: T) => void {
  names.forEach((name, offset) =>
    Object.defineProperty(prototype, name, {
      get(this: Packed) {
        return this.numbers[this.at + offset];
      },
      set(this: Packed, value: number) {
        this.numbers[this.at + offset] = value;
      },
    }),
  );
  return (object) => {
    if (used + names.length > page.length) [page, used] = [new Float64Array(NUMBERS_PER_PAGE), 0];
    object.numbers = page;
    object.at = used;
    used += names.length;
  };
}

/** What an object has until it is given room. Whatever is written here is never read. */
export const NO_NUMBERS = new Float64Array(32);
