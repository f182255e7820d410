import { intersect, type Rectangle } from '../math/geometry.ts';
import { withoutExtension, type Atlas } from './atlas.ts';
import type { Frame } from './frame.ts';
import { MAX_TEXTURE_SIDE, Texture, type PackedRegion, type TextureCopy } from './texture.ts';

/** Gives the picture that goes with a frame, if there is one. */
export type FrameMatcher = (frame: Frame) => Frame | undefined;
export type Renaming = Readonly<Record<string, string>>;

/** Finds the frame of an atlas whose name, after some replacements, is that of another frame. */
export function matchByName(atlas: Atlas, rename: Renaming, leavesOutUnrenamed = false): FrameMatcher {
  const byName = new Map<string, Frame>();
  for (const [name, frame] of atlas.frames) {
    const renamed = Object.entries(rename).reduce((text, [from, to]) => text.split(from).join(to), name);
    const key = withoutExtension(renamed);
    if (renamed !== name || !(leavesOutUnrenamed || byName.has(key))) byName.set(key, frame);
  }
  return (frame) => byName.get(withoutExtension(frame.name));
}

/**
 * The matched pictures in the layout of `color`, so that one set of texture coordinates serves both. Each is stretched
 * over its frame. With `keepsDetail`, the result may be larger or smaller than `color`, in proportion.
 */
export function alignedTexture(
  color: Texture,
  frames: readonly Frame[],
  match: FrameMatcher,
  keepsDetail = false,
): Texture | undefined {
  const copies: TextureCopy[] = [];
  let detail = 1;
  for (const frame of frames) {
    const other = match(frame);
    if (!other) continue;
    const x = other.layout.fullWidth / frame.layout.fullWidth;
    const y = other.layout.fullHeight / frame.layout.fullHeight;
    const shared = intersect(keptRegion(frame), scaled(keptRegion(other), 1 / x, 1 / y));
    const from = other.packedPart(scaled(shared, x, y));
    copies.push({ texture: other.surface.color, from, to: frame.packedPart(shared) });
    detail = Math.max(detail, x, y);
  }
  if (copies.length === 0) return undefined;
  const [{ texture: first }] = copies;
  const ratio = keepsDetail ? first.width / color.width : 1;
  const isAligned = copies.every(({ texture, from, to }, i) => {
    const isWhole = !keepsDetail || isSame(to, frames[i].layout.packed);
    return texture === first && isWhole && isSame(from, scaled(to, ratio, ratio));
  });
  const hasSameShape = first.width === color.width * ratio && first.height === color.height * ratio;
  if (isAligned && hasSameShape && copies.length === frames.length) return first;

  const room = Math.max(1, Math.floor(MOST_DETAILED_SIDE / Math.max(color.width, color.height)));
  const times = keepsDetail ? Math.min(Math.ceil(detail), room) : 1;
  return new Texture(first.name, color.width * times, color.height * times, {
    kind: 'assembled',
    copies: copies.map((copy) => ({ ...copy, to: scaled(copy.to, times, times) })),
  });
}

/** A texture is not enlarged beyond this, which nearly every device can hold. */
const MOST_DETAILED_SIDE = MAX_TEXTURE_SIDE / 4;

function keptRegion({ layout }: Frame): Rectangle {
  return { ...layout.packed, x: layout.trimX, y: layout.trimY };
}

function scaled<Region extends Rectangle>(region: Region, x: number, y: number): Region {
  return { ...region, x: region.x * x, y: region.y * y, width: region.width * x, height: region.height * y };
}

function isSame(a: PackedRegion, b: PackedRegion): boolean {
  return a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height && a.rotated === b.rotated;
}
