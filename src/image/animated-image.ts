import { LIST_PARTS, type NamedParts } from '../asset/asset-parts.ts';
import type { Animation } from '../flipbook/animation.ts';
import { Frame } from './frame.ts';

/** A GIF. As a picture it is its first frame. */
export class AnimatedImage extends Frame {
  /** All its frames, with their timing, for a `Flipbook`. */
  declare readonly animation: Animation;

  /** @internal */
  *[LIST_PARTS](): NamedParts {
    for (const [index, frame] of this.animation.frames.entries()) yield [`frame:${index}`, frame];
    yield ['animation', this.animation];
  }
}
