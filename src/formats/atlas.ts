import * as v from 'valibot';
import { invalid, within } from './problems.ts';
import { count, finite, integer, size, validate } from './validate.ts';

const Rectangle = v.object({ x: count, y: count, w: count, h: count });
const Point = v.object({ x: finite, y: finite });
const Scale = v.nullish(
  v.pipe(v.union([v.number(), v.string()]), v.transform(Number), finite, v.gtValue(0, 'above 0')),
);

const FrameSchema = v.object({
  frame: Rectangle,
  rotated: v.optional(v.boolean(), false),
  spriteSourceSize: v.nullish(v.object({ x: integer, y: integer })),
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
});

const MetaSchema = v.object({
  related_multi_packs: v.nullish(v.array(v.string()), []),
  frameTags: v.nullish(
    v.array(
      v.object({
        name: v.string(),
        from: count,
        to: count,
        direction: v.optional(v.picklist(['forward', 'reverse', 'pingpong', 'pingpong_reverse']), 'forward'),
        repeat: v.optional(v.pipe(v.union([v.number(), v.string()]), v.transform(Number), count), 0),
      }),
    ),
    [],
  ),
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

/** One JSON file from TexturePacker or Aseprite. */
export interface AtlasData extends v.InferOutput<typeof MetaSchema> {
  readonly pages: AtlasPageData[];
  readonly animations: Record<string, string[]>;
}

/** `text` is the JSON's source, which alone has the order of frames whose names are numbers. */
export function parseAtlas(json: unknown, text: string): AtlasData {
  const { frames, textures, animations, meta } = validate(FileSchema, json);
  const pages = (textures ?? [{ ...meta, frames }]).map((page) => ({
    ...validate(PageSchema, page),
    frames: parseFrames(page.frames, text),
  }));
  return { ...within('meta', () => validate(MetaSchema, meta)), pages, animations };
}

function parseFrames(frames: unknown, text: string): AtlasFrameData[] {
  if (typeof frames !== 'object' || frames === null) return invalid('frames must be a list or an object.');
  const entries: [string, unknown][] = Array.isArray(frames)
    ? frames.map((frame, index) => [String(frame?.filename || index), frame])
    : (inSequence(Object.entries(frames)) ?? inWrittenOrder(Object.entries(frames), text));
  return entries.map(([name, frame]) => ({ name, ...within(`frame "${name}"`, () => validate(FrameSchema, frame)) }));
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
