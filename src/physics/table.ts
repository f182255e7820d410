import type { IndexList } from './index-list.ts';

/**
 * Records that lie side by side in two typed arrays, each with an object that owns it. An engine boxes each fraction that
 * is an object's own field, wherever there is room, and a step over thousands of such objects spends most of its time
 * waiting for memory. So a step's loops read the arrays, and go to an owner only for what is rare.
 *
 * The record at index 0 is nobody's, so 0 can stand for none. Adding a record may replace both arrays.
 */
export class Table<Owner> {
  numbers: Float64Array;
  integers: Int32Array;
  readonly owners = [undefined] as Owner[];
  private readonly free: number[] = [];
  private readonly numberStride: number;
  private readonly integerStride: number;
  /** What `reorder` last left, and will fill next. */
  private spareNumbers: Float64Array | undefined = undefined;
  private spareIntegers: Int32Array | undefined = undefined;

  constructor(numberStride: number, integerStride: number, capacity = 1) {
    this.numberStride = numberStride;
    this.integerStride = integerStride;
    this.numbers = new Float64Array(capacity * numberStride);
    this.integers = new Int32Array(capacity * integerStride);
  }

  get isEmpty(): boolean {
    return this.free.length === this.owners.length - 1;
  }

  /** Makes a record that is all 0, and returns its index. */
  add(owner?: Owner): number {
    const { numbers, integers, numberStride, integerStride } = this;
    const index = this.free.pop() ?? this.owners.length;
    this.owners[index] = owner as Owner;
    if (index * integerStride === integers.length) {
      const capacity = index + (index >> 1) + 8;
      (this.numbers = new Float64Array(capacity * numberStride)).set(numbers);
      (this.integers = new Int32Array(capacity * integerStride)).set(integers);
    } else {
      for (let i = 0; i < numberStride; i++) numbers[index * numberStride + i] = 0;
      for (let i = 0; i < integerStride; i++) integers[index * integerStride + i] = 0;
    }
    return index;
  }

  release(index: number): void {
    this.owners[index] = undefined as Owner;
    this.free.push(index);
  }

  /** Gives the indices from 1 up to the records in a list, which must name all that are in use. */
  reorder(this: Table<Owner & Packed>, { items, count }: IndexList): void {
    const { numbers, integers, owners, numberStride, integerStride, spareNumbers, spareIntegers } = this;
    const newNumbers = spareNumbers?.length === numbers.length ? spareNumbers : new Float64Array(numbers.length);
    const newIntegers = spareIntegers?.length === integers.length ? spareIntegers : new Int32Array(integers.length);
    const oldOwners = owners.slice();
    for (let index = 1; index <= count; index++) {
      const old = items[index - 1];
      for (let i = 0; i < numberStride; i++) newNumbers[index * numberStride + i] = numbers[old * numberStride + i];
      for (let i = 0; i < integerStride; i++)
        newIntegers[index * integerStride + i] = integers[old * integerStride + i];
    }
    for (let index = 1; index <= count; index++) {
      const owner = (owners[index] = oldOwners[items[index - 1]]);
      if (owner) owner.index = index;
    }
    owners.length = count + 1;
    this.free.length = 0;
    [this.numbers, this.spareNumbers] = [newNumbers, numbers];
    [this.integers, this.spareIntegers] = [newIntegers, integers];
  }
}

/** An object that stands for a record. */
export interface Packed {
  readonly table: Pick<Table<unknown>, 'numbers' | 'integers'>;
  index: number;
}

type Fields<Names> = { readonly [Name in keyof Names]: number };

/**
 * Makes a base class that has a property for each number of a record, and one for each of the flags that are its first
 * integer. It takes the files of `fields/` that list the numbers, the integers and the flags.
 */
export function packed<Numbers extends { STRIDE: number }, Flags>(
  numbers: Numbers & Fields<Numbers>,
  integers: { STRIDE: number },
  flags: Flags & Fields<Flags>,
): new (
  table: Packed['table'],
) => Packed & Record<Exclude<keyof Numbers, 'STRIDE'>, number> & Record<keyof Flags, boolean> {
  const [numberStride, integerStride] = [numbers.STRIDE, integers.STRIDE];
  class Base implements Packed {
    readonly table: Packed['table'];
    index = 0;

    constructor(table: Packed['table']) {
      this.table = table;
    }
  }
  Object.entries<number>(numbers).forEach(([name, offset]) =>
    Object.defineProperty(Base.prototype, name, {
      get(this: Packed) {
        return this.table.numbers[this.index * numberStride + offset];
      },
      set(this: Packed, value: number) {
        this.table.numbers[this.index * numberStride + offset] = value;
      },
    }),
  );
  Object.entries<number>(flags).forEach(([name, bit]) =>
    Object.defineProperty(Base.prototype, name, {
      get(this: Packed) {
        return (this.table.integers[this.index * integerStride] & bit) !== 0;
      },
      set(this: Packed, value: boolean) {
        if (value) this.table.integers[this.index * integerStride] |= bit;
        else this.table.integers[this.index * integerStride] &= ~bit;
      },
    }),
  );
  return Base as never;
}
