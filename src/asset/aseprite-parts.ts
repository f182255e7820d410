// What a sprite's own file and an exported sheet have in common.
import { Animation, type AnimationOptions } from '../flipbook/animation.ts';
import type { Slice, Tag } from '../formats/aseprite/document.ts';
import { Frame } from '../image/frame.ts';
import { intersect, type Rectangle, type Sides } from '../math/geometry.ts';

const DIRECTIONS = {
  forward: 'forward',
  reverse: 'backward',
  pingpong: 'pingpong',
  pingpong_reverse: 'pingpong-backward',
} as const;

export function secondsOf(milliseconds: number): number {
  return Math.max(milliseconds, 1) / 1000;
}

export function tagAnimation({ direction, repeat }: Tag, frames: readonly Frame[], more: AnimationOptions): Animation {
  const playback = `${repeat > 0 ? 'once' : 'loop'}-${DIRECTIONS[direction]}` as const;
  return new Animation(frames, { ...more, playback, passes: repeat || undefined });
}

export function marginsAround(centre: Rectangle, width: number, height: number): number[] {
  return [centre.x, centre.y, width - centre.x - centre.width, height - centre.y - centre.height];
}

export function toBorders(texels: number[], resolution: number): Sides {
  const [left, top, right, bottom] = texels.map((side) => Math.max(0, side) / resolution);
  return [left, top, right, bottom];
}

/** A slice as a frame, cut from the frame of the first key at which it shows. */
export function sliceFrame({ name, keys }: Slice, frameAt: (number: number) => Frame | undefined): Frame | undefined {
  const key = keys.find(({ width, height }) => width * height > 0);
  const frame = key && frameAt(key.frame);
  if (!frame) return undefined;
  const { x, y, width, height, center, pivot } = key;
  const { fullWidth, fullHeight, resolution } = frame.layout;
  // A slice may hang over the canvas's edge.
  const inside = intersect(key, { x: 0, y: 0, width: fullWidth, height: fullHeight });
  if (inside.width === 0 || inside.height === 0) return undefined;
  const { layout } = frame.crop(inside);
  return new Frame(name, frame.surface, {
    ...layout,
    trimX: layout.trimX + inside.x - x,
    trimY: layout.trimY + inside.y - y,
    fullWidth: width,
    fullHeight: height,
    pivot: pivot && [pivot[0] / width, 1 - pivot[1] / height],
    borders: center && toBorders(marginsAround(center, width, height), resolution),
  });
}
