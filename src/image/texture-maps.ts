import { checkOptions, GloamError, refuse, show } from '../errors.ts';
import { Animation } from '../flipbook/animation.ts';
import { Atlas } from './atlas.ts';
import { Frame } from './frame.ts';
import { alignedTexture, matchByName, type FrameMatcher } from './matched-frames.ts';
import type { Surface } from './texture.ts';

/** Extra textures for `withTextures`: atlases for an atlas, pictures for a picture. */
export interface ExtraTextures<Source> {
  /** Surface directions, with green pointing up. */
  readonly normal?: Source;
  /** Light that the picture gives off, added after lighting. */
  readonly emissive?: Source;
  /** Replacements made in the extra atlases' frame names before matching, such as `{ _normal: '' }`. */
  readonly rename?: Readonly<Record<string, string>>;
}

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
    for (const frame of frames) checkProportions(frame, match(frame));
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
  // When the maps share the colour atlas, a frame must not become its own map.
  return matchByName(extra, rename, extra === base);
}

/** A map may have another size than its picture, but not other proportions. */
function checkProportions(frame: Frame, other: Frame | undefined): void {
  const { fullWidth, fullHeight } = frame.layout;
  if (!other || other.layout.fullWidth * fullHeight === other.layout.fullHeight * fullWidth) return;
  const [size, otherSize] = [frame, other].map(({ layout }) => `${layout.fullWidth} x ${layout.fullHeight}`);
  throw new GloamError(
    'asset-invalid',
    `"${other.name}" is ${otherSize}, but it goes with "${frame.name}", which is ${size}.`,
  );
}
