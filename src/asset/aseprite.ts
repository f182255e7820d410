import { Animation } from '../flipbook/animation.ts';
import { BLEND_MODES } from '../formats/aseprite/blend.ts';
import { compose, type Composition } from '../formats/aseprite/compose.ts';
import type { AsepriteDocument, Layer } from '../formats/aseprite/document.ts';
import { parseAseprite } from '../formats/aseprite/parse.ts';
import { checkLimit, LIMITS } from '../formats/problems.ts';
import { AsepriteSprite, type AsepriteLayer } from '../image/aseprite-sprite.ts';
import { Atlas } from '../image/atlas.ts';
import { Frame } from '../image/frame.ts';
import { layOutPages, paintedImage, type Placement } from '../image/painted-pages.ts';
import { checkTextureSize } from '../image/texture.ts';
import { secondsOf, sliceFrame, tagAnimation } from './aseprite-parts.ts';
import type { LoadContext } from './load-context.ts';

/** Frames, steps of tags and slices, times the layers, each of which has an atlas of its own. */
const MAX_PARTS = 2 ** 20;
/** Linked cels let a small file ask for much blending. */
const MAX_BLENDED_PIXELS = 2 ** 30;

type Keeper = Pick<LoadContext, 'path' | 'keep'>;

export function loadAseprite(bytes: Uint8Array, context: Keeper): AsepriteSprite {
  const document = parseAseprite(bytes);
  const { width, height, frames, layers, tags, slices, tilesets, userData } = document;
  checkTextureSize(width, height);
  const steps = tags.reduce((sum, { from, to }) => sum + Math.max(1, Math.min(to + 1, frames.length) - from), 0);
  const parts = (frames.length + steps + slices.length) * (layers.length + 1);
  checkLimit(parts, MAX_PARTS, 'frames, tagged frames and slices in all its layers');

  const shown = layers.filter(({ parent, isVisible }) => !parent && isVisible);
  const events = frames.map(({ cels }) =>
    Array.from(cels.values(), ({ image }) => /^event:\s*(.+)/.exec(image.userData.text)?.[1]).find(Boolean),
  );
  const contentOf = (name: string, some: readonly Layer[]): AtlasContent =>
    buildContent(document, layOutFrames(document, some, name, context), events);
  const describeLayer = (layer: Layer): AsepriteLayer => {
    const name = `${context.path}, layer ${layer.index}`;
    return {
      path: pathOf(layer),
      kind: layer.children ? 'group' : layer.tilesetId === undefined ? 'image' : 'tilemap',
      visible: isShown(layer),
      opacity: layer.children && !document.composesGroups ? 1 : layer.opacity / 255,
      blendMode: BLEND_MODES[layer.blendMode][0],
      userData: layer.userData,
      cels: frames.map(({ cels }) => cels.get(layer)?.image.userData),
      atlas: new Atlas(context.path, ...contentOf(name, [layer])),
    };
  };
  const paintFirst = (): Uint8ClampedArray<ArrayBuffer> =>
    compose(document, frames[0], shown).paint({ x: 0, y: 0, width, height });
  return Object.assign(new AsepriteSprite(context.path, ...contentOf(context.path, shown)), {
    image: context.keep(paintedImage(context.path, width, height, paintFirst)),
    userData,
    layers: layers.map(describeLayer),
    tags: tags.map(({ name, from, to, userData: noted }) => ({ name, from, to, userData: noted })),
    slices,
    tilesets: Array.from(tilesets.values(), ({ name, userData: noted, tiles }) => ({
      name,
      userData: noted,
      tiles: tiles.map((tile) => tile.userData),
    })),
  });
}

const pathOf = ({ parent, name }: Layer): string => (parent ? `${pathOf(parent)}/${name}` : name);
const isShown = ({ parent, isVisible, isReference }: Layer): boolean =>
  isVisible && !isReference && (!parent || isShown(parent));

/** Frames of the same cels are stored once. */
function layOutFrames(document: AsepriteDocument, layers: readonly Layer[], name: string, context: Keeper): Frame[] {
  const byKey = new Map<string, Composition>();
  const compositions = document.frames.map((frame) => {
    const composition = compose(document, frame, layers);
    if (!byKey.has(composition.key)) byKey.set(composition.key, composition);
    return byKey.get(composition.key) as Composition;
  });
  const distinct = [...byKey.values()];
  const total = (of: (one: Composition) => number): number => distinct.reduce((sum, one) => sum + of(one), 0);
  checkLimit(
    total(({ area }) => area.width * area.height),
    LIMITS.pixels,
    'pixels in its frames',
  );
  checkLimit(
    total(({ work }) => work),
    MAX_BLENDED_PIXELS,
    'pixels to blend',
  );
  const { images, placements } = layOutPages(name, distinct);
  images.forEach(context.keep);
  return compositions.map((composition, index) => {
    const { surface, packed } = placements.get(composition) as Placement;
    const { x: trimX, y: trimY } = composition.area;
    const layout = { packed, trimX, trimY, fullWidth: document.width, fullHeight: document.height, resolution: 1 };
    return new Frame(String(index), surface, layout);
  });
}

type AtlasContent = [frames: Map<string, Frame>, animations: Map<string, Animation>];

function buildContent(
  document: AsepriteDocument,
  own: readonly Frame[],
  events: readonly (string | undefined)[],
): AtlasContent {
  const seconds = document.frames.map(({ milliseconds }) => secondsOf(milliseconds));
  const timing = (from: number, end: number): { durations: number[]; events: Record<number, string> } => ({
    durations: seconds.slice(from, end),
    events: Object.fromEntries(events.slice(from, end).flatMap((name, index) => (name ? [[index, name]] : []))),
  });
  const animations = new Map([['all', new Animation(own, { name: 'all', ...timing(0, own.length) })]]);
  const uses = new Map<string, number>();
  for (const tag of document.tags) {
    // Deleting frames can leave a tag that reaches past the last.
    const frames = own.slice(tag.from, tag.to + 1);
    if (frames.length === 0) continue;
    const use = (uses.get(tag.name) ?? 0) + 1;
    uses.set(tag.name, use);
    const name = use === 1 ? tag.name : `${tag.name}#${use}`;
    animations.set(name, tagAnimation(tag, frames, { name, ...timing(tag.from, tag.to + 1) }));
  }
  const frames = new Map(own.map((frame) => [frame.name, frame]));
  for (const slice of document.slices) {
    const frame = frames.has(slice.name) ? undefined : sliceFrame(slice, (number) => own[number]);
    if (frame) frames.set(slice.name, frame);
  }
  return [frames, animations];
}
