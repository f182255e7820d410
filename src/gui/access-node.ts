import type { Rectangle } from '../math/geometry.ts';

/** One thing that screen readers are told of. */
export interface AccessNode {
  /** Unique in its tree, and the same for the same thing from frame to frame. */
  readonly key: string;
  /** An ARIA role, or `'text'`. */
  readonly role: string;
  /** What its element holds. */
  readonly text?: string;
  /** ARIA attributes, by their names without `aria-`. */
  readonly aria: Readonly<Record<string, string | number | boolean | undefined>>;
  /** In CSS pixels from the canvas's top left. */
  readonly bounds: Rectangle;
  readonly takesFocus?: boolean;
  readonly children: readonly AccessNode[];
}
