// libGDX's text atlas, old and new, which Spine writes too. Each name is followed by its fields, as "key: a, b".
import { show } from '../errors.ts';
import { invalid, unsupported } from './problems.ts';

interface Entry {
  readonly name: string;
  readonly line: number;
  readonly fields: Map<string, string>;
}

const PAGE_FIELDS = ['format', 'filter', 'repeat', 'pma', 'scale'];

/** Restates the atlas in the shape of TexturePacker's JSON, so that one reader checks both. */
export function gdxToJson(text: string): object {
  const entries: Entry[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const colon = line.indexOf(':');
    // Fields before the first name describe the file.
    if (colon >= 0) entries.at(-1)?.fields.set(line.slice(0, colon).trim(), line.slice(colon + 1).trim());
    else if (line.trim() !== '') entries.push({ name: line.trim(), line: index + 1, fields: new Map() });
  }
  const textures: { frames: object[]; [setting: string]: unknown }[] = [];
  for (const entry of entries) {
    const { name, line, fields } = entry;
    const isPage = /\.\w+$/.test(name) || PAGE_FIELDS.some((key) => fields.has(key));
    if (fields.has('bounds') || fields.has('xy')) {
      const page = textures.at(-1) ?? invalid(`line ${line}: the libGDX atlas has a region before its first image.`);
      page.frames.push(toFrame(entry));
    } else if (isPage) {
      textures.push({ image: name, scale: fields.get('scale'), pma: fields.get('pma') === 'true', frames: [] });
    } else invalid(`line ${line}: ${show(name)} is neither an image nor a region with bounds, in this libGDX atlas.`);
  }
  if (textures.length === 0) invalid('the libGDX atlas names no image.');
  return { textures };
}

function toFrame({ name, line, fields }: Entry): object {
  const numbers = (key: string, count: number): number[] | undefined => {
    const values = fields.get(key)?.split(',');
    if (!values) return undefined;
    if (values.length === count && values.every((value) => /^\s*-?\d+\s*$/.test(value))) return values.map(Number);
    return invalid(
      `line ${line}: ${show(name)} needs ${count} whole numbers for ${key}, but has ${show(values.join())}.`,
    );
  };
  const size = (): number[] => numbers('size', 2) ?? invalid(`line ${line}: ${show(name)} has no size.`);
  const [x, y, w, h] = numbers('bounds', 4) ?? [...(numbers('xy', 2) ?? []), ...size()];
  const offsets = numbers('offsets', 4) ?? [...(numbers('offset', 2) ?? [0, 0]), ...(numbers('orig', 2) ?? [])];
  const [left, bottom, fullWidth, fullHeight] = [offsets[0], offsets[1], offsets[2] || w || 1, offsets[3] || h || 1];
  const [index = -1] = numbers('index', 1) ?? [];
  const split = numbers('split', 4);
  // The degrees are counter-clockwise.
  const turn = (fields.get('rotate') ?? 'false').toLowerCase();
  if (!['false', '0', 'true', '90', '270'].includes(turn))
    unsupported(`line ${line}: ${show(name)} is turned by ${show(turn)}. Pack the atlas as rectangles.`);
  return {
    // The packer took the index from the end of the file's name.
    filename: index < 0 ? name : `${name}_${index}`,
    frame: { x, y, w, h },
    rotated: turn === '270',
    rotatedLeft: turn === 'true' || turn === '90',
    spriteSourceSize: { x: left, y: fullHeight - h - bottom },
    sourceSize: { w: fullWidth, h: fullHeight },
    borders: split && { left: split[0], right: split[1], top: split[2], bottom: split[3] },
  };
}
