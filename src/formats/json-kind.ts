// Tells editors' JSON from a game's own, which may well have a key such as "frames" or "maps".
import type { DataFile } from './detect.ts';

type Json = Record<string, unknown>;

export type JsonKind = DataFile['kind'] | 'bitmap-font' | 'model' | 'spine';

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;

/** Whether a list or an object has a member that passes, or none that says anything against it. */
function holds(members: unknown, passes: (member: Json) => unknown): boolean {
  if (!isObject(members)) return false;
  const all = Object.values(members);
  return (
    all.some((member) => isObject(member) && passes(member)) ||
    all.every((member) => isObject(member) && Object.keys(member).length === 0)
  );
}

function isAtlas({ frames, textures, meta }: Json): boolean {
  const isFrame = ({ frame, spriteSourceSize }: Json): unknown => isObject(frame) || spriteSourceSize;
  if (frames && isObject(meta) && meta.image) return true;
  return holds(frames, isFrame) || (Array.isArray(textures) && holds(textures, (page) => holds(page.frames, isFrame)));
}

function isWorld({ maps, patterns }: Json): boolean {
  const lists = [maps, patterns].filter((list) => list !== undefined);
  const isEntry = ({ fileName, regexp }: Json): unknown => fileName ?? regexp;
  return lists.length > 0 && lists.every((list) => Array.isArray(list) && holds(list, isEntry));
}

export function isSpineJson(json: Json): boolean {
  const { bones, skeleton, slots } = json;
  return Array.isArray(bones) && (!!(skeleton ?? slots) || bones.length === 0 || bones[0]?.name === 'root');
}

export function kindOfJson(value: unknown): JsonKind | undefined {
  if (!isObject(value) || Array.isArray(value)) return undefined;
  const { type, defs, tilewidth } = value;
  const hasAny = (...keys: string[]): boolean => keys.some((key) => value[key] !== undefined);
  if (type === 'map' && hasAny('tilewidth', 'tileheight', 'tilesets', 'tiledversion')) return 'tiled-map';
  if (type === 'tileset' && hasAny('tilewidth', 'tileheight', 'tilecount', 'tiledversion')) return 'tiled-tileset';
  if (type === 'template' && isObject(value.object)) return 'tiled-template';
  if (type === 'world' && (isWorld(value) || Object.keys(value).length === 1)) return 'tiled-world';
  if (typeof Object(value.asset).version === 'string') return 'model';
  if (isSpineJson(value)) return 'spine';
  if (isAtlas(value)) return 'atlas';
  if (isObject(defs) && (hasAny('jsonVersion', '__header__') || (defs.tilesets && hasAny('levels', 'worlds'))))
    return 'ldtk-project';
  if (value.layerInstances) return 'ldtk-level';
  if (value.chars && Object(value.common).lineHeight !== undefined) return 'bitmap-font';
  // Older versions of Tiled wrote no type.
  if (tilewidth && value.layers) return 'tiled-map';
  if (tilewidth && hasAny('image', 'tiles', 'tilecount')) return 'tiled-tileset';
  return isWorld(value) ? 'tiled-world' : undefined;
}
