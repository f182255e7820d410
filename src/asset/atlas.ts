import { GloamError } from '../errors.ts';
import { Animation } from '../flipbook/animation.ts';
import type { Slice } from '../formats/aseprite/document.ts';
import { layOutSheet, type SheetLayout } from '../formats/aseprite/sheet-tags.ts';
import { parseAtlas, type AtlasData, type AtlasFrameData, type AtlasPageData } from '../formats/atlas.ts';
import type { DataFile } from '../formats/detect.ts';
import { checkLimit, invalid, LIMITS, within } from '../formats/problems.ts';
import { Atlas, withoutExtension } from '../image/atlas.ts';
import { Frame } from '../image/frame.ts';
import { withTextures } from '../image/texture-maps.ts';
import { Texture, type Surface } from '../image/texture.ts';
import type { Rectangle } from '../math/geometry.ts';
import { marginsAround, secondsOf, sliceFrame, tagAnimation, toBorders } from './aseprite-parts.ts';
import type { LoadContext } from './load-context.ts';
import { fileName } from './paths.ts';

const MAX_SLICES_BY_SPRITES = 2 ** 20;
/** What Aseprite gives a new frame. */
const USUAL_MILLISECONDS = 100;

interface AtlasFile {
  readonly data: AtlasData;
  readonly context: LoadContext;
}

/** How long each frame shows, in seconds, if its file says. */
type Durations = ReadonlyMap<Frame, number>;

export async function loadAtlas(file: DataFile, context: LoadContext): Promise<Atlas> {
  const packs = await gatherPacks({ data: await parseAnyAtlas(file), context });
  const framesByPack = await Promise.all(
    packs.map(async (pack) => (await Promise.all(pack.data.pages.map((page) => loadPage(page, pack.context)))).flat()),
  );
  const all = framesByPack.flat();
  const frames = new Map(all.map((frame) => [frame.name, frame]));
  const durations: Durations = new Map(
    packs
      .flatMap(({ data }) => data.pages.flatMap((page) => page.frames))
      .flatMap(({ duration }, index) => (typeof duration === 'number' ? [[all[index], secondsOf(duration)]] : [])),
  );
  const animations = new Map(numberedAnimations(frames, durations));
  const warn = (problem: string): void => context.warn(new GloamError('asset-invalid', `${context.path}: ${problem}`));
  packs.forEach(({ data }, index) => {
    const own = framesByPack[index];
    const namesOf = (things: readonly { name: string }[]): string[] => things.map(({ name }) => name);
    const isSheet = data.frameTags.length + data.slices.length > 0 && own.length > 0;
    const sheet = isSheet ? layOutSheet(namesOf(own), data.frameTags, namesOf(data.layers), warn) : undefined;
    for (const animation of declaredAnimations(data, sheet, own, frames, durations))
      animations.set(animation.name, animation);
    for (const slice of sheet ? slices(data, sheet, own, warn) : [])
      if (!frames.has(slice.name)) frames.set(slice.name, slice);
  });
  return new Atlas(context.path, frames, animations);
}

async function parseAnyAtlas({ json, text }: DataFile): Promise<AtlasData> {
  if (json !== undefined) return parseAtlas(json, text);
  if (text.startsWith('<')) return parseAtlas((await import('../formats/starling.ts')).starlingToJson(text), '');
  return parseAtlas((await import('../formats/libgdx.ts')).gdxToJson(text), '');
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
      const { context, ...file } = await pack.context.open('atlas', reference);
      packs.push({ data: await within(context.path, () => parseAnyAtlas(file)), context });
    }
  }
  return packs;
}

async function loadPage(page: AtlasPageData, context: LoadContext): Promise<Frame[]> {
  const namesake = fileName(context.path).replace(/(\.\w+)?$/, '.png');
  const [color, normal, emissive] = await Promise.all([
    page.pma ? loadPremultiplied(page.image, context) : context.load('image', page.image, namesake),
    ...[page.normalMap, page.emissiveMap].map((path) => (path ? context.load('image', path) : undefined)),
  ]);
  const image = normal || emissive ? withTextures(color, { normal, emissive }) : color;
  const turned = page.frames.some(({ rotatedLeft }) => rotatedLeft) ? turnRight(image, context) : image.surface;
  return page.frames.map((data) =>
    within(`frame "${data.name}"`, () => buildFrame(data, image, turned, page.scale ?? 1)),
  );
}

/** Such a page is decoded differently, so it is not the image that the same path gives by itself. */
async function loadPremultiplied(reference: string, context: LoadContext): Promise<Frame> {
  const { bytes, path } = (await context.read(reference)).file;
  return context.decodeImage(bytes, path, true);
}

/** Sprites can undo only a clockwise turn. Pictures that are turned the other way stand upright in this copy. */
function turnRight({ name, surface, layout: { packed } }: Frame, context: LoadContext): Surface {
  const copies = [{ texture: surface.color, from: packed, to: { ...packed, rotated: true } }];
  const color = new Texture(name, packed.height, packed.width, { kind: 'assembled', copies });
  return context.keep(new Frame(`${name} (turned)`, { color })).surface;
}

function buildFrame(data: AtlasFrameData, image: Frame, turned: Surface, resolution: number): Frame {
  const { name, frame, rotated, rotatedLeft, spriteSourceSize, sourceSize, scale9Borders, borders } = data;
  const [across, down] = rotated || rotatedLeft ? [frame.h, frame.w] : [frame.w, frame.h];
  const [right, bottom] = [frame.x + across, frame.y + down];
  if (right > image.width || bottom > image.height) {
    invalid(`it reaches (${right}, ${bottom}), outside ${image.name}, which is ${image.width} x ${image.height}.`);
  }
  const fullWidth = sourceSize?.w ?? Math.max(frame.w, 1);
  const fullHeight = sourceSize?.h ?? Math.max(frame.h, 1);
  const pivot = data.pivot ?? data.anchor;
  const margins = borders
    ? [borders.left, borders.top, borders.right, borders.bottom]
    : scale9Borders && marginsAround(toRectangle(scale9Borders), fullWidth, fullHeight);
  const [x, y] = rotatedLeft ? [image.height - bottom, frame.x] : [frame.x, frame.y];
  return new Frame(name, rotatedLeft ? turned : image.surface, {
    packed: { x, y, width: frame.w, height: frame.h, rotated },
    trimX: spriteSourceSize?.x ?? 0,
    trimY: spriteSourceSize?.y ?? 0,
    fullWidth,
    fullHeight,
    resolution,
    pivot: pivot ? [pivot.x, 1 - pivot.y] : undefined,
    borders: margins ? toBorders(margins, resolution) : undefined,
  });
}

function toRectangle({ x, y, w, h }: AtlasFrameData['frame']): Rectangle {
  return { x, y, width: w, height: h };
}

function secondsFor(frames: readonly Frame[], durations: Durations): number[] {
  return frames.map((frame) => durations.get(frame) ?? secondsOf(USUAL_MILLISECONDS));
}

/** It plays at the usual rate unless the file times its frames. */
function animationOf(name: string, frames: readonly Frame[], durations: Durations): Animation {
  const isTimed = frames.some((frame) => durations.has(frame));
  return new Animation(frames, { name, durations: isTimed ? secondsFor(frames, durations) : undefined });
}

/** Frames such as `run_1` and `run_2` make an animation `run`, unless the file defines one by that name. */
function numberedAnimations(frames: ReadonlyMap<string, Frame>, durations: Durations): [string, Animation][] {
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
    .map(([name, members]) => {
      const inOrder = members.sort((a, b) => a.number - b.number).map(({ frame }) => frame);
      return [name, animationOf(name, inOrder, durations)];
    });
}

function declaredAnimations(
  data: AtlasData,
  sheet: SheetLayout | undefined,
  own: readonly Frame[],
  byName: ReadonlyMap<string, Frame>,
  durations: Durations,
): Animation[] {
  const listed = Object.entries(data.animations)
    .filter(([, names]) => names.length > 0)
    .map(([name, names]) => {
      const frames = names.map(
        (frame) => byName.get(frame) ?? invalid(`animation "${name}" lists "${frame}", which is not a frame.`),
      );
      const timing = Object.hasOwn(data.timings, name) && data.timings[name];
      return timing ? new Animation(frames, { ...timing, name }) : animationOf(name, frames, durations);
    });

  const tagged = (sheet?.tags ?? []).flatMap(({ tag, names, indices }) => {
    const frames = indices.map((index) => own[index]);
    return names.map((name) => tagAnimation(tag, frames, { name, durations: secondsFor(frames, durations) }));
  });
  // An Aseprite sheet is itself an animation, tags or no tags.
  const whole = own.some((frame) => durations.has(frame)) ? [animationOf('all', own, durations)] : [];
  return [...whole, ...listed, ...tagged];
}

/** A sheet does not say which sprite a slice is from. It is cut from the first that it lies inside. */
function slices(data: AtlasData, sheet: SheetLayout, own: readonly Frame[], warn: (problem: string) => void): Frame[] {
  checkLimit(data.slices.length * sheet.sprites.length, MAX_SLICES_BY_SPRITES, 'pairs of a slice and a sprite');
  return data.slices.flatMap(({ name, keys }) => {
    const slice: Slice = {
      name,
      keys: keys.map(({ frame, bounds, center, pivot }) => ({
        ...{ frame, ...toRectangle(bounds) },
        center: center ? toRectangle(center) : undefined,
        pivot: pivot ? [pivot.x, pivot.y] : undefined,
      })),
    };
    const finders = sheet.sprites.map((placeOf) => (number: number) => own[placeOf(number) ?? -1]);
    const fitting = finders.filter((frameAt) =>
      slice.keys.every(({ frame, x, y, width, height }) => {
        const layout = frameAt(frame)?.layout;
        return layout && x + width <= layout.fullWidth && y + height <= layout.fullHeight;
      }),
    );
    if (fitting.length > 1) warn(`slice "${name}" could be of several sprites, and is cut from the first.`);
    return sliceFrame(slice, fitting[0] ?? finders[0]) ?? [];
  });
}
