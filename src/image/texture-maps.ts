import { checkOptions, GloamError, refuse, show } from '../errors.ts';
import { Animation } from '../flipbook/animation.ts';
import { intersect, type Rectangle } from '../math/geometry.ts';
import { Atlas, withoutExtension } from './atlas.ts';
import { Frame } from './frame.ts';
import { Texture, type Surface, type TextureCopy } from './texture.ts';

/** Extra textures for `withTextures`: atlases for an atlas, pictures for a picture. */
export interface ExtraTextures<Source> {
  /** Surface directions, with green pointing up. */
  readonly normal?: Source;
  /** Light that the picture gives off, added after lighting. */
  readonly emissive?: Source;
  /** Replacements made in the extra atlases' frame names before matching, such as `{ _normal: '' }`. */
  readonly rename?: Readonly<Record<string, string>>;
}

type FrameMatcher = (frame: Frame) => Frame | undefined;
const CHANNELS = ['normal', 'emissive'] as const;

/** A copy of a picture that has a normal map, an emissive map or both. */
export function withTextures(image: Frame, extras: ExtraTextures<Frame>): Frame;
/** A copy of an atlas whose frames have normal or emissive maps, matched by name. The atlases' layouts may differ. */
export function withTextures(atlas: Atlas, extras: ExtraTextures<Atlas>): Atlas;
export function withTextures(base: Frame | Atlas, extras: ExtraTextures<Frame | Atlas>): Frame | Atlas {
  if (!(base instanceof Frame || base instanceof Atlas))
    refuse('What withTextures adds to', 'a picture or an atlas', base);
  checkOptions('withTextures', extras, [...CHANNELS, 'rename']);
  const frames = base instanceof Atlas ? [...base.frames.values()] : [base];
  const surfaces = new Map<Surface, Surface>(frames.map(({ surface }) => [surface, surface]));
  for (const channel of CHANNELS) {
    const extra = extras[channel];
    if (!extra) continue;
    const match = matcherFor(base, extra, extras.rename ?? {});
    if (!frames.some(match)) {
      throw new GloamError(
        'unknown-name',
        `No frame of ${extra.name} has the name of one in ${base.name}. Is a rename pattern missing?`,
      );
    }
    for (const [original, extended] of surfaces) {
      const texture = alignedTexture(
        original.color,
        frames.filter(({ surface }) => surface === original),
        match,
      );
      if (texture) surfaces.set(original, { ...extended, [channel]: texture });
    }
  }

  const copies = new Map(
    frames.map((frame) => [frame, new Frame(frame.name, surfaces.get(frame.surface) ?? frame.surface, frame.layout)]),
  );
  const copyOf = (frame: Frame): Frame => copies.get(frame) ?? frame;
  if (base instanceof Frame) return copyOf(base);
  return new Atlas(
    base.name,
    new Map([...base.frames].map(([name, frame]) => [name, copyOf(frame)])),
    new Map(
      [...base.animations].map(([name, { frames, options }]) => [name, new Animation(frames.map(copyOf), options)]),
    ),
  );
}

function matcherFor(base: Frame | Atlas, extra: Frame | Atlas, rename: Readonly<Record<string, string>>): FrameMatcher {
  if (base instanceof Frame && extra instanceof Frame) return () => extra;
  if (!(base instanceof Atlas && extra instanceof Atlas)) {
    throw new GloamError(
      'invalid-argument',
      `withTextures joins pictures to a picture, or atlases to an atlas, but got ${show(extra)}.`,
    );
  }
  const byName = new Map<string, Frame>();
  for (const [name, frame] of extra.frames) {
    const renamed = Object.entries(rename).reduce((text, [from, to]) => text.split(from).join(to), name);
    // When the maps share the colour atlas, a frame must not become its own map.
    if (renamed !== name || extra !== base) byName.set(withoutExtension(renamed), frame);
  }
  return (frame) => byName.get(withoutExtension(frame.name));
}

/** The matched pictures in the layout of `color`, so that one set of texture coordinates serves both. */
function alignedTexture(color: Texture, frames: readonly Frame[], match: FrameMatcher): Texture | undefined {
  const copies: TextureCopy[] = [];
  for (const frame of frames) {
    const other = match(frame);
    if (!other) continue;
    const [size, otherSize] = [frame, other].map(({ layout }) => `${layout.fullWidth} x ${layout.fullHeight}`);
    if (size !== otherSize) {
      throw new GloamError(
        'asset-invalid',
        `"${other.name}" is ${otherSize}, but it goes with "${frame.name}", which is ${size}.`,
      );
    }
    const shared = intersect(keptRegion(frame), keptRegion(other));
    copies.push({ texture: other.surface.color, from: other.packedPart(shared), to: frame.packedPart(shared) });
  }
  if (copies.length === 0) return undefined;
  const [{ texture: first }] = copies;
  const isAligned = copies.every(
    ({ texture, from, to }) => texture === first && from.x === to.x && from.y === to.y && from.rotated === to.rotated,
  );
  if (isAligned && copies.length === frames.length && first.width === color.width && first.height === color.height)
    return first;
  return new Texture(first.name, color.width, color.height, { kind: 'assembled', copies });
}

function keptRegion({ layout }: Frame): Rectangle {
  return { ...layout.packed, x: layout.trimX, y: layout.trimY };
}
