import type { Body } from './body.ts';

/** A list of the indices of records, which keeps its room when it is emptied. Pushing may replace `items`. */
export class IndexList {
  items = new Int32Array(16);
  count = 0;

  push(index: number): void {
    if (this.count === this.items.length) this.grow();
    this.items[this.count++] = index;
  }

  copy({ items, count }: IndexList): void {
    this.count = 0;
    for (let i = 0; i < count; i++) this.push(items[i]);
  }

  /** The owners of its records. */
  toOwners<Owner>({ owners }: { owners: readonly Owner[] }): Owner[] {
    return Array.from(this.items.subarray(0, this.count), (index) => owners[index]);
  }

  private grow(): void {
    const { items } = this;
    (this.items = new Int32Array(2 * items.length)).set(items);
  }
}

/** Bodies that can move, in the order that they were added. Loops can go through their indices, and leave the objects alone. */
export class BodySet<Member extends Body = Body> extends Set<Member> {
  /** How often `indices` has changed. */
  edition = 0;
  private readonly list = new IndexList();
  private hasChanged = false;

  /** It follows changes to the set only when it is next asked for. */
  get indices(): IndexList {
    const { list } = this;
    if (this.hasChanged || list.count !== this.size) {
      list.count = 0;
      for (const { motion } of this) list.push(motion.index);
      this.hasChanged = false;
      this.edition++;
    }
    return list;
  }

  override add(body: Member): this {
    this.hasChanged ||= !this.has(body);
    return super.add(body);
  }
}
