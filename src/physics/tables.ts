import type { Body, BodyPart } from './body.ts';
import type { PartContact } from './contact.ts';
import * as BodyLink from './fields/body-link.ts';
import * as Contact from './fields/contact.ts';
import * as JointLink from './fields/joint-link.ts';
import * as Joint from './fields/joint.ts';
import * as Motion from './fields/motion.ts';
import * as Pair from './fields/pair.ts';
import * as PartLink from './fields/part-link.ts';
import * as Part from './fields/part.ts';
import type { BodyJoint } from './joint.ts';
import { Table } from './table.ts';

/** All that a step reads of one simulation. */
export class Tables {
  /** Those that can move. Every static body counts as the one at index 0, which has no velocity and no inverse mass. */
  readonly bodies = new Table<Body>(Motion.STRIDE, BodyLink.STRIDE);
  readonly parts = new Table<BodyPart>(Part.STRIDE, PartLink.STRIDE);
  readonly pairs = new Table<PartContact>(Contact.STRIDE, Pair.STRIDE);
  readonly joints = new Table<BodyJoint>(Joint.STRIDE, JointLink.STRIDE);
}
