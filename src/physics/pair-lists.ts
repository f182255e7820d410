import * as PairList from './fields/pair-list.ts';
import type { IndexList } from './index-list.ts';
import { Table } from './table.ts';

const FIRST_ROOM = 8;

/** For each body, the indices of its contacts. All the lists lie in one array, and the one at index 0 is always empty. */
export class PairLists {
  /** Adding to any list may replace this, and move them all. */
  items = new Int32Array(0);
  private readonly table = new Table<never>(0, PairList.STRIDE);
  private spare = new Int32Array(0);
  private used = 0;

  startOf(list: number): number {
    return this.table.integers[list * PairList.STRIDE + PairList.start];
  }

  endOf(list: number): number {
    return this.table.integers[list * PairList.STRIDE + PairList.end];
  }

  /** Makes an empty list, and returns its index. */
  open(): number {
    return this.table.add();
  }

  /** Gives up a list that is empty. */
  close(list: number): void {
    this.table.integers.fill(0, list * PairList.STRIDE, (list + 1) * PairList.STRIDE);
    this.table.release(list);
  }

  /** `place` counts from the list's start. */
  insert(list: number, place: number, pair: number): void {
    const { integers } = this.table;
    const at = list * PairList.STRIDE;
    if (integers[at + PairList.end] === integers[at + PairList.limit]) this.widen(list);
    const { items } = this;
    const position = integers[at + PairList.start] + place;
    for (let i = integers[at + PairList.end]++; i > position; i--) items[i] = items[i - 1];
    items[position] = pair;
  }

  remove(list: number, place: number): void {
    const { items } = this;
    const end = --this.table.integers[list * PairList.STRIDE + PairList.end];
    for (let i = this.startOf(list) + place; i < end; i++) items[i] = items[i + 1];
  }

  /**
   * Gives the contacts new indices, in the order that the lists come to them. `order` holds the old indices of those that
   * have new ones already, and is added to. `newIndices` is its inverse, with 0 for the rest.
   */
  renumber(order: IndexList, newIndices: Int32Array): void {
    const { items } = this;
    for (let list = 1; list < this.table.owners.length; list++) {
      for (let i = this.startOf(list), end = this.endOf(list); i < end; i++) {
        const pair = items[i];
        if (newIndices[pair] === 0) {
          order.push(pair);
          newIndices[pair] = order.count;
        }
        items[i] = newIndices[pair];
      }
    }
    this.pack(0);
  }

  /** Moves a full list to the end of the array, with twice the room. */
  private widen(list: number): void {
    const room = Math.max(FIRST_ROOM, 2 * (this.endOf(list) - this.startOf(list)));
    if (this.used + room > this.items.length) this.pack(room);
    this.append(list, this.items, room);
  }

  /** Closes the holes that lists have left, and leaves at least some room after them. */
  private pack(room: number): void {
    const { items: old } = this;
    const { length } = this.table.owners;
    const roomOf = (list: number): number => {
      const size = this.endOf(list) - this.startOf(list);
      return size === 0 ? 0 : size + 2;
    };
    let needed = room + length;
    for (let list = 1; list < length; list++) needed += roomOf(list);
    this.items = this.spare.length >= 1.5 * needed ? this.spare : new Int32Array(2 * needed);
    this.spare = old;
    this.used = 0;
    for (let list = 1; list < length; list++) this.append(list, old, roomOf(list));
  }

  private append(list: number, from: Int32Array, room: number): void {
    const { items, used } = this;
    const { integers } = this.table;
    let end = used;
    for (let i = this.startOf(list); i < this.endOf(list); i++) items[end++] = from[i];
    integers[list * PairList.STRIDE + PairList.start] = used;
    integers[list * PairList.STRIDE + PairList.end] = end;
    integers[list * PairList.STRIDE + PairList.limit] = this.used += room;
  }
}
