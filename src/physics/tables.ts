import type { Body, BodyPart } from './body.ts';
import { PartContact } from './contact.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Contact from './fields/contact.ts';
import * as JointLink from './fields/joint-link.ts';
import * as Joint from './fields/joint.ts';
import * as Motion from './fields/motion.ts';
import * as Pair from './fields/pair.ts';
import * as PartLink from './fields/part-link.ts';
import * as Part from './fields/part.ts';
import { IndexList } from './index-list.ts';
import type { BodyJoint } from './joint.ts';
import { PairLists } from './pair-lists.ts';
import { Table } from './table.ts';

/** All that a step reads of one simulation. */
export class Tables {
  /** Those that can move. Every static body counts as the one at index 0, which has no velocity and no inverse mass. */
  readonly bodies = new Table<Body>(Motion.STRIDE, BodyLink.STRIDE);
  readonly parts = new Table<BodyPart>(Part.STRIDE, PartLink.STRIDE);
  /** A contact that has a stretch or a touch has an owner. Any other may not yet, so ask `contactAt`. */
  readonly pairs = new Table<PartContact>(Contact.STRIDE, Pair.STRIDE);
  readonly joints = new Table<BodyJoint>(Joint.STRIDE, JointLink.STRIDE);
  /** Each body has a contact for each part that is near one of its own, touching or not, in the order of their ids. */
  readonly pairLists = new PairLists();
  private readonly order = new IndexList();
  private newIndices = new Int32Array(0);

  /** Half of a pile's contacts never come near enough to need an object, so each is made when it is first asked for. */
  contactAt(pair: number): PartContact {
    return (this.pairs.owners[pair] ??= new PartContact(this, pair));
  }

  /**
   * Moves the records of contacts, so that some come first and in order. Memory is read far faster from front to back than
   * at random. Any index of a contact that is kept elsewhere is then void.
   */
  arrangePairs({ items, count }: IndexList): void {
    const { pairs, order } = this;
    if (this.newIndices.length < pairs.owners.length) this.newIndices = new Int32Array(2 * pairs.owners.length);
    const newIndices = this.newIndices.fill(0);
    order.count = 0;
    for (let i = 0; i < count; i++) {
      // It may have ended since it was listed.
      if (pairs.owners[items[i]] === undefined) continue;
      order.push(items[i]);
      newIndices[items[i]] = order.count;
    }
    this.pairLists.renumber(order, newIndices);
    pairs.reorder(order);
  }
}
