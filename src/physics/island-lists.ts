import * as BodyFlag from './fields/body-flag.ts';
import * as BodyLink from './fields/body-link.ts';
import * as JointLink from './fields/joint-link.ts';
import * as Pair from './fields/pair.ts';
import { IndexList } from './index-list.ts';
import type { Tables } from './tables.ts';

/** Marks the end of a list. */
export const END = -1;

/** Items by their place in a list, threaded into one list for each island. */
export class Threads {
  first = new Int32Array(0);
  next = new Int32Array(0);

  reset(islandCount: number, itemCount: number): void {
    if (this.first.length < islandCount) this.first = new Int32Array(2 * islandCount);
    if (this.next.length < itemCount) this.next = new Int32Array(2 * itemCount);
    this.first.fill(END, 0, islandCount);
  }

  prepend(island: number, item: number): void {
    this.next[item] = this.first[island];
    this.first[island] = item;
  }
}

/**
 * Sorts a step's bodies, contacts and joints into islands, which do not affect each other and so are solved one by one. An
 * island is known by the place of its first body in the step's list.
 */
export class IslandLists {
  readonly bodies = new Threads();
  readonly contacts = new Threads();
  readonly joints = new Threads();
  /** For each island, how many contacts and joints it has. */
  linkCounts = new Int32Array(0);
  /** For each body, another of its island that comes before it, or itself if it is the first. */
  private parents = new Int32Array(0);
  /** For each contact and then each joint, one of its dynamic bodies. */
  private readonly members = new IndexList();

  sort(tables: Tables, bodies: IndexList, contacts: IndexList, joints: IndexList): void {
    const { items, count } = bodies;
    const { integers: links } = tables.bodies;
    if (this.parents.length < count) [this.parents, this.linkCounts] = [0, 0].map(() => new Int32Array(2 * count));
    for (let i = 0; i < count; i++) this.parents[i] = links[items[i] * BodyLink.STRIDE + BodyLink.slot] = i;
    this.linkCounts.fill(0, 0, count);
    this.members.count = 0;
    const { integers: pairs } = tables.pairs;
    for (let i = 0; i < contacts.count; i++) {
      const link = contacts.items[i] * Pair.STRIDE;
      this.join(links, pairs[link + Pair.bodyA] * BodyLink.STRIDE, pairs[link + Pair.bodyB] * BodyLink.STRIDE);
    }
    const { integers: ties } = tables.joints;
    for (let i = 0; i < joints.count; i++) {
      const link = joints.items[i] * JointLink.STRIDE;
      this.join(links, ties[link + JointLink.bodyA] * BodyLink.STRIDE, ties[link + JointLink.bodyB] * BodyLink.STRIDE);
    }
    // A body's parent comes before it, and so knows its island already.
    const { parents } = this;
    for (let i = 0; i < count; i++) parents[i] = parents[parents[i]];
    this.bodies.reset(count, count);
    for (let i = count - 1; i >= 0; i--) this.bodies.prepend(parents[i], i);
    this.thread(this.contacts, 0, contacts.count, count);
    this.thread(this.joints, contacts.count, joints.count, count);
  }

  /** `a` and `b` are where the integers of two bodies start. At least one of them is dynamic. */
  private join(links: Int32Array, a: number, b: number): void {
    const isDynamicA = (links[a + BodyLink.flags] & BodyFlag.isDynamic) !== 0;
    this.members.push(links[(isDynamicA ? a : b) + BodyLink.slot]);
    if (!isDynamicA || (links[b + BodyLink.flags] & BodyFlag.isDynamic) === 0) return;
    const one = this.islandOf(links[a + BodyLink.slot]);
    const other = this.islandOf(links[b + BodyLink.slot]);
    if (one < other) this.parents[other] = one;
    else this.parents[one] = other;
  }

  private thread(threads: Threads, first: number, count: number, islandCount: number): void {
    const { parents, linkCounts } = this;
    const { items: members } = this.members;
    threads.reset(islandCount, count);
    for (let i = count - 1; i >= 0; i--) {
      const island = parents[members[first + i]];
      threads.prepend(island, i);
      linkCounts[island]++;
    }
  }

  private islandOf(body: number): number {
    const { parents } = this;
    let at = body;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  }
}
