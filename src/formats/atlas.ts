import * as v from 'valibot';
import { PLAYBACKS } from '../flipbook/animation.ts';
import { TAG_DIRECTIONS } from './aseprite/document.ts';
import { checkLimit, invalid, LIMITS, unsupported, within } from './problems.ts';
import { count, finite, integer, size, validate } from './validate.ts';

const MAX_FRAMES = 2 ** 18;

const Rectangle = v.object({ x: count, y: count, w: count, h: count });
const Point = v.object({ x: finite, y: finite });
const Scale = v.nullish(
  v.pipe(v.union([v.number(), v.string()]), v.transform(Number), finite, v.gtValue(0, 'above 0')),
);

const FrameSchema = v.object({
  frame: Rectangle,
  rotated: v.optional(v.boolean(), false),
  /** Turned counter-clockwise, as libGDX does. */
  rotatedLeft: v.optional(v.boolean(), false),
  spriteSourceSize: v.nullish(
    v.object({ x: integer, y: integer, w: v.optional(v.unknown()), h: v.optional(v.unknown()) }),
  ),
  vertices: v.optional(v.unknown()),
  verticesUV: v.optional(v.unknown()),
  sourceSize: v.nullish(v.object({ w: size, h: size })),
  pivot: v.nullish(Point),
  anchor: v.nullish(Point),
  borders: v.nullish(v.object({ left: finite, top: finite, right: finite, bottom: finite })),
  scale9Borders: v.nullish(Rectangle),
  duration: v.nullish(v.pipe(finite, v.minValue(0, 'at least 0'))),
});

const PageSchema = v.object({
  image: v.optional(v.string(), ''),
  normalMap: v.nullish(v.string()),
  emissiveMap: v.nullish(v.string()),
  scale: Scale,
  pma: v.fallback(v.boolean(), false),
});

const MetaSchema = v.object({
  related_multi_packs: v.nullish(v.array(v.string()), []),
  frameTags: v.nullish(
    v.array(
      v.object({
        name: v.string(),
        from: count,
        to: count,
        direction: v.optional(v.picklist(TAG_DIRECTIONS), 'forward'),
        repeat: v.optional(v.pipe(v.union([v.number(), v.string()]), v.transform(Number), count), 0),
      }),
    ),
    [],
  ),
  /** The pipeline's own, for the animations of the Aseprite files that it packs. */
  timings: v.fallback(
    v.record(
      v.string(),
      v.object({
        durations: v.array(finite),
        playback: v.picklist(PLAYBACKS),
        passes: v.optional(size),
        events: v.record(v.string(), v.string()),
      }),
    ),
    {},
  ),
  layers: v.fallback(v.array(v.object({ name: v.string() })), []),
  slices: v.nullish(
    v.array(
      v.object({
        name: v.string(),
        keys: v.array(
          v.object({
            frame: count,
            bounds: v.object({ x: integer, y: integer, w: count, h: count }),
            center: v.nullish(Rectangle),
            pivot: v.nullish(Point),
          }),
        ),
      }),
    ),
    [],
  ),
});

const FileSchema = v.object({
  frames: v.optional(v.unknown()),
  textures: v.optional(v.array(v.looseObject({ frames: v.unknown() }))),
  animations: v.nullish(v.record(v.string(), v.array(v.string())), {}),
  meta: v.optional(v.looseObject({}), {}),
});

export type AtlasFrameData = v.InferOutput<typeof FrameSchema> & { readonly name: string };
export type AtlasPageData = v.InferOutput<typeof PageSchema> & { readonly frames: AtlasFrameData[] };

/** One JSON file from TexturePacker or Aseprite, or another atlas restated as one. */
export interface AtlasData extends v.InferOutput<typeof MetaSchema> {
  readonly pages: AtlasPageData[];
  readonly animations: Record<string, string[]>;
}

/** `text` is the JSON's source, which alone has the order of frames whose names are numbers. */
export function parseAtlas(json: unknown, text: string): AtlasData {
  const { frames, textures, animations, meta } = validate(FileSchema, json);
  checkLimit(textures?.length ?? 1, LIMITS.atlasFiles, 'pages');
  const pages = (textures ?? [{ ...meta, frames }]).map((page) => ({
    ...validate(PageSchema, page),
    frames: parseFrames(page.frames, text),
  }));
  return { ...within('meta', () => validate(MetaSchema, meta)), pages, animations };
}

function parseFrames(frames: unknown, text: string): AtlasFrameData[] {
  if (typeof frames !== 'object' || frames === null) return invalid('frames must be a list or an object.');
  checkLimit(Object.keys(frames).length, MAX_FRAMES, 'frames on a page');
  const entries: [string, unknown][] = Array.isArray(frames)
    ? frames.map((frame, index) => [String(frame?.filename || index), frame])
    : (inSequence(Object.entries(frames)) ?? inWrittenOrder(Object.entries(frames), text));
  const parsed = entries.map(([name, frame]) =>
    withoutInnerPadding({ name, ...within(`frame "${name}"`, () => validate(FrameSchema, frame)) }),
  );
  checkPolygons(parsed);
  return parsed;
}

/** Aseprite counts its inner padding into a frame's rectangle, but not into the picture's size. */
function withoutInnerPadding(data: AtlasFrameData): AtlasFrameData {
  const { frame, spriteSourceSize, duration } = data;
  const [w, h] = [Number(spriteSourceSize?.w), Number(spriteSourceSize?.h)];
  const padding = (frame.w - w) / 2;
  const isPadded = typeof duration === 'number' && w > 0 && h > 0 && padding > 0 && frame.h - h === 2 * padding;
  if (!isPadded || !Number.isInteger(padding) || !Number.isInteger(w)) return data;
  return { ...data, frame: { x: frame.x + padding, y: frame.y + padding, w, h } };
}

/** A sprite shows all of its rectangle. Outlines are harmless until the packer uses them to fit pictures together. */
function checkPolygons(frames: readonly AtlasFrameData[]): void {
  const boxes = frames
    .filter(({ vertices, verticesUV }) => vertices ?? verticesUV)
    .map(({ name, frame: { x, y, w, h }, rotated, vertices, verticesUV }) => ({
      ...{ name, x, y, right: x + (rotated ? h : w), bottom: y + (rotated ? w : h) },
      // Equal pictures share one place.
      outline: JSON.stringify([x, y, verticesUV ?? vertices]),
    }));
  const distinct = [...new Map(boxes.map((box) => [box.outline, box])).values()].sort((a, b) => a.x - b.x);
  distinct.forEach((box, index) => {
    for (let next = index + 1; next < distinct.length && distinct[next].x < box.right; next++) {
      const other = distinct[next];
      if (other.y < box.bottom && box.y < other.bottom)
        unsupported(
          `frames "${box.name}" and "${other.name}" are packed as polygons, and their rectangles overlap. Export the atlas with the MaxRects algorithm.`,
        );
    }
  });
}

/**
 * If the frames' names differ only by a number with no gaps, they are put in its order. That order survives a tool that
 * sorts the file's keys.
 */
function inSequence(entries: [string, unknown][]): [string, unknown][] | undefined {
  const numbered = entries.map((entry) => {
    const parts = entry[0].split(/(\d+)/);
    return { entry, number: Number(parts.splice(-2, 1)[0]), rest: parts.join('') };
  });
  const [first] = numbered.sort((a, b) => a.number - b.number);
  const isUnbroken = numbered.every(({ number, rest }, i) => number === first.number + i && rest === first.rest);
  return isUnbroken ? numbered.map(({ entry }) => entry) : undefined;
}

/** JavaScript lists keys such as "10" first and by value, but Aseprite's tags count frames as they are written. */
function inWrittenOrder(entries: [string, unknown][], text: string): [string, unknown][] {
  if (!entries.some(([name]) => /^\d+$/.test(name))) return entries;
  const places = new Map<string, number>();
  for (const { 1: key, 2: opensObject, index } of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:\s*\{)?/g)) {
    if (opensObject && !places.has(JSON.parse(key))) places.set(JSON.parse(key), index);
  }
  return entries.sort(([a], [b]) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
}
