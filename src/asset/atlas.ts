import { GloamError } from '../errors.ts';
import { Animation, type Playback } from '../flipbook/animation.ts';
import { parseAtlas, type AtlasData, type AtlasFrameData, type AtlasPageData } from '../formats/atlas.ts';
import type { DataFile } from '../formats/detect.ts';
import { invalid, LIMITS, within } from '../formats/problems.ts';
import { Atlas, withoutExtension } from '../image/atlas.ts';
import { Frame } from '../image/frame.ts';
import { withTextures } from '../image/texture-maps.ts';
import { intersect, type Sides } from '../math/geometry.ts';
import type { LoadContext } from './load-context.ts';
import { fileName } from './paths.ts';

const DIRECTIONS = {
  forward: 'forward',
  reverse: 'backward',
  pingpong: 'pingpong',
  pingpong_reverse: 'pingpong-backward',
} as const;

interface AtlasFile {
  readonly data: AtlasData;
  readonly context: LoadContext;
}

export async function loadAtlas(file: DataFile, context: LoadContext): Promise<Atlas> {
  const packs = await gatherPacks({ data: parseAtlas(file.json, file.text), context });
  const framesByPack = await Promise.all(
    packs.map(async (pack) => (await Promise.all(pack.data.pages.map((page) => loadPage(page, pack.context)))).flat()),
  );
  const frames = new Map(framesByPack.flat().map((frame) => [frame.name, frame]));
  const animations = new Map(numberedAnimations(frames));
  packs.forEach(({ data }, index) => {
    for (const animation of declaredAnimations(data, framesByPack[index], frames))
      animations.set(animation.name, animation);
    for (const slice of slices(data, framesByPack[index])) if (!frames.has(slice.name)) frames.set(slice.name, slice);
  });
  return new Atlas(context.path, frames, animations);
}

/** The files of a multipack all name each other, so each is read once. */
async function gatherPacks(first: AtlasFile): Promise<AtlasFile[]> {
  const packs = [first];
  const seen = new Set([fileName(first.context.path)]);
  for (const pack of packs) {
    for (const reference of pack.data.related_multi_packs) {
      if (seen.has(fileName(reference))) continue;
      if (seen.add(fileName(reference)).size > LIMITS.atlasFiles) {
        throw new GloamError('limit-exceeded', `an atlas can have at most ${LIMITS.atlasFiles} files.`);
      }
      const { json, text, context } = await pack.context.open('atlas', reference);
      packs.push({ data: within(context.path, () => parseAtlas(json, text)), context });
    }
  }
  return packs;
}

async function loadPage(page: AtlasPageData, context: LoadContext): Promise<Frame[]> {
  const namesake = fileName(context.path).replace(/(\.\w+)?$/, '.png');
  const [color, normal, emissive] = await Promise.all([
    context.load('image', page.image, namesake),
    ...[page.normalMap, page.emissiveMap].map((path) => (path ? context.load('image', path) : undefined)),
  ]);
  const image = normal || emissive ? withTextures(color, { normal, emissive }) : color;
  return page.frames.map((data) => within(`frame "${data.name}"`, () => buildFrame(data, image, page.scale ?? 1)));
}

function buildFrame(data: AtlasFrameData, image: Frame, resolution: number): Frame {
  const { name, frame, rotated, spriteSourceSize, sourceSize, scale9Borders, borders } = data;
  const [right, bottom] = rotated ? [frame.x + frame.h, frame.y + frame.w] : [frame.x + frame.w, frame.y + frame.h];
  if (right > image.width || bottom > image.height) {
    invalid(`it reaches (${right}, ${bottom}), outside ${image.name}, which is ${image.width} x ${image.height}.`);
  }
  const fullWidth = sourceSize?.w ?? Math.max(frame.w, 1);
  const fullHeight = sourceSize?.h ?? Math.max(frame.h, 1);
  const pivot = data.pivot ?? data.anchor;
  const margins = borders
    ? [borders.left, borders.top, borders.right, borders.bottom]
    : scale9Borders && marginsAround(scale9Borders, fullWidth, fullHeight);
  return new Frame(name, image.surface, {
    packed: { x: frame.x, y: frame.y, width: frame.w, height: frame.h, rotated },
    trimX: spriteSourceSize?.x ?? 0,
    trimY: spriteSourceSize?.y ?? 0,
    fullWidth,
    fullHeight,
    resolution,
    pivot: pivot ? [pivot.x, 1 - pivot.y] : undefined,
    borders: margins ? toBorders(margins, resolution) : undefined,
  });
}

function marginsAround(centre: AtlasFrameData['frame'], width: number, height: number): number[] {
  return [centre.x, centre.y, width - centre.x - centre.w, height - centre.y - centre.h];
}

function toBorders(texels: number[], resolution: number): Sides {
  const [left, top, right, bottom] = texels.map((side) => Math.max(0, side) / resolution);
  return [left, top, right, bottom];
}

/** Frames such as `run_1` and `run_2` make an animation `run`, unless the file defines one by that name. */
function numberedAnimations(frames: ReadonlyMap<string, Frame>): [string, Animation][] {
  const groups = new Map<string, { number: number; frame: Frame }[]>();
  for (const [name, frame] of frames) {
    const stem = withoutExtension(name);
    let end = stem.length;
    while (/\d/.test(stem.charAt(end - 1))) end--;
    const prefix = stem.slice(0, end).replace(/[-_ /.]$/, '');
    if (end === stem.length || prefix === '') continue;
    const member = { number: Number(stem.slice(end)), frame };
    if (!groups.get(prefix)?.push(member)) groups.set(prefix, [member]);
  }
  return [...groups]
    .filter(([, members]) => members.length > 1)
    .map(([name, members]) => [
      name,
      new Animation(
        members.sort((a, b) => a.number - b.number).map(({ frame }) => frame),
        { name },
      ),
    ]);
}

function declaredAnimations(data: AtlasData, own: readonly Frame[], byName: ReadonlyMap<string, Frame>): Animation[] {
  const listed = Object.entries(data.animations)
    .filter(([, names]) => names.length > 0)
    .map(([name, names]) => {
      const frames = names.map(
        (frame) => byName.get(frame) ?? invalid(`animation "${name}" lists "${frame}", which is not a frame.`),
      );
      return new Animation(frames, { name });
    });

  const milliseconds = data.pages.flatMap(({ frames }) => frames.map(({ duration }) => duration));
  const durations = milliseconds.map((duration) => Math.max(duration ?? 100, 1) / 1000);
  const tagged = data.frameTags.map(({ name, from, to, direction, repeat }) => {
    if (from > to || to >= own.length)
      invalid(`tag "${name}" runs from frame ${from} to ${to}, but there are ${own.length} frames.`);
    const playback: Playback = `${repeat > 0 ? 'once' : 'loop'}-${DIRECTIONS[direction]}`;
    return new Animation(own.slice(from, to + 1), {
      name,
      durations: durations.slice(from, to + 1),
      playback,
      passes: repeat || undefined,
    });
  });
  // An Aseprite sheet is itself an animation, tags or no tags.
  const whole = milliseconds.some((duration) => typeof duration === 'number')
    ? [new Animation(own, { name: 'all', durations })]
    : [];
  return [...whole, ...listed, ...tagged];
}

/** Each of Aseprite's slices becomes a frame, cut from the frame of its first key. */
function slices(data: AtlasData, own: readonly Frame[]): Frame[] {
  return data.slices.flatMap(({ name, keys: [key] }) => {
    const frame = own[key?.frame];
    if (!frame) return [];
    const { bounds, center, pivot } = key;
    const { fullWidth, fullHeight, resolution } = frame.layout;
    // A slice may hang over the canvas's edge.
    const inside = intersect(
      { ...bounds, width: bounds.w, height: bounds.h },
      { x: 0, y: 0, width: fullWidth, height: fullHeight },
    );
    if (inside.width === 0 || inside.height === 0) return [];
    const { layout } = frame.crop(inside);
    return new Frame(name, frame.surface, {
      ...layout,
      trimX: layout.trimX + inside.x - bounds.x,
      trimY: layout.trimY + inside.y - bounds.y,
      fullWidth: bounds.w,
      fullHeight: bounds.h,
      pivot: pivot ? [pivot.x / bounds.w, 1 - pivot.y / bounds.h] : undefined,
      borders: center ? toBorders(marginsAround(center, bounds.w, bounds.h), resolution) : undefined,
    });
  });
}
