import type { Body, Coupling } from './body.ts';

/** Marks the end of a list. */
export const END = -1;

/** Items by their index, threaded into one list for each island. */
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
 * island is known by the index of its first body.
 */
export class IslandLists {
  readonly bodies = new Threads();
  readonly contacts = new Threads();
  readonly joints = new Threads();
  /** For each island, how many contacts and joints it has. */
  linkCounts = new Int32Array(0);
  /** For each body, another of its island that comes before it, or itself if it is the first. */
  private parents = new Int32Array(0);

  sort(bodies: readonly Body[], contacts: readonly Coupling[], joints: readonly Coupling[]): void {
    const count = bodies.length;
    if (this.parents.length < count) [this.parents, this.linkCounts] = [0, 0].map(() => new Int32Array(2 * count));
    for (let i = 0; i < count; i++) this.parents[i] = bodies[i].motion.slot = i;
    this.linkCounts.fill(0, 0, count);
    this.join(contacts);
    this.join(joints);
    this.bodies.reset(count, count);
    for (let i = count - 1; i >= 0; i--) this.bodies.prepend(this.islandOf(i), i);
    this.thread(this.contacts, contacts, count);
    this.thread(this.joints, joints, count);
  }

  private join(links: readonly Coupling[]): void {
    for (let i = 0; i < links.length; i++) {
      const { parentA: a, parentB: b } = links[i];
      if (a.isStatic || b.isStatic) continue;
      const one = this.islandOf(a.motion.slot);
      const other = this.islandOf(b.motion.slot);
      if (one < other) this.parents[other] = one;
      else this.parents[one] = other;
    }
  }

  private thread(threads: Threads, links: readonly Coupling[], islandCount: number): void {
    threads.reset(islandCount, links.length);
    for (let i = links.length - 1; i >= 0; i--) {
      const { parentA: a, parentB: b } = links[i];
      const island = this.islandOf((a.isStatic ? b : a).motion.slot);
      threads.prepend(island, i);
      this.linkCounts[island]++;
    }
  }

  private islandOf(body: number): number {
    const { parents } = this;
    let at = body;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  }
}
