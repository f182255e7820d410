import type { Frame } from '../image/frame.ts';

interface Shareable {
  readonly frames: readonly Frame[];
  readonly signature: string;
}

/** The animations that start with one frame. They are held weakly, since a game may ask for a new one on every tick. */
interface Shelf {
  readonly id: number;
  readonly byKey: Map<string, WeakRef<Shareable>>;
  /** The size at which the keys of collected animations are next cleared out. */
  sweepAt: number;
}

const LEAST_SWEEP = 32;
const shelves = new WeakMap<Frame, Shelf>();
let shelfCount = 0;

function shelfOf(frame: Frame): Shelf {
  let shelf = shelves.get(frame);
  if (!shelf) shelves.set(frame, (shelf = { id: shelfCount++, byKey: new Map(), sweepAt: LEAST_SWEEP }));
  return shelf;
}

function keyOf({ frames, signature }: Shareable): string {
  return frames.map((frame) => shelfOf(frame).id).join() + signature;
}

/** The animation in use that equals this one. If there is none, this one becomes it. */
export function sharedAnimation<T extends Shareable>(animation: T): T {
  const shelf = shelfOf(animation.frames[0]);
  const { byKey } = shelf;
  const key = keyOf(animation);
  const known = byKey.get(key)?.deref();
  // A hot swap changes an atlas's animations in place.
  if (known && keyOf(known) === key) return known as T;
  if (byKey.size >= shelf.sweepAt) {
    for (const [other, reference] of byKey) if (!reference.deref()) byKey.delete(other);
    shelf.sweepAt = Math.max(LEAST_SWEEP, byKey.size * 2);
  }
  byKey.set(key, new WeakRef(animation));
  return animation;
}
