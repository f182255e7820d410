// Turns the Aseprite files in a packed folder into pictures and animations.
import { loadAseprite } from '../../src/asset/aseprite.ts';
import type { AnimationOptions } from '../../src/flipbook/animation.ts';
import type { Frame } from '../../src/image/frame.ts';
import { blankPixels, type Pixels } from './pixels.ts';

export interface UnpackedSprite {
  /** By their names in the atlas. */
  readonly pictures: ReadonlyMap<string, Pixels>;
  /** What the frames of slices have besides, as TexturePacker writes it. */
  readonly details: ReadonlyMap<string, object>;
  readonly animations: readonly { name: string; frames: string[]; timing: AnimationOptions }[];
}

/** Everything is named after the sprite, as `hero/0` and `hero/walk` are. Its whole animation is `hero`. */
export function unpackSprite(name: string, bytes: Uint8Array): UnpackedSprite {
  const sprite = loadAseprite(bytes, { path: name, keep: (image) => image });
  const nameOf = (part: { name: string }): string => `${name}/${part.name}`;
  const frames = [...sprite.frames.values()];
  return {
    pictures: new Map(frames.map((frame) => [nameOf(frame), pixelsOf(frame)])),
    details: new Map(frames.map((frame) => [nameOf(frame), detailsOf(frame)])),
    animations: Array.from(sprite.animations.values(), (animation) => ({
      name: animation.name === 'all' ? name : nameOf(animation),
      frames: animation.frames.map(nameOf),
      timing: { ...animation.options, name: undefined },
    })),
  };
}

function detailsOf({ layout: { pivot, borders } }: Frame): object {
  const [left, top, right, bottom] = borders ?? [];
  return { pivot: pivot && { x: pivot[0], y: 1 - pivot[1] }, borders: borders && { left, top, right, bottom } };
}

/** The pixels of a frame that Gloam has painted itself, with its trimmed margins. */
export function pixelsOf({ surface: { color }, layout }: Frame): Pixels {
  const { packed, trimX, trimY, fullWidth, fullHeight } = layout;
  const whole = blankPixels(fullWidth, fullHeight);
  for (let row = 0; row < packed.height && packed.width > 0 && color.content.kind === 'pixels'; row++) {
    const from = ((packed.y + row) * color.width + packed.x) * 4;
    whole.data.set(
      color.content.pixels.subarray(from, from + packed.width * 4),
      ((trimY + row) * fullWidth + trimX) * 4,
    );
  }
  return whole;
}
