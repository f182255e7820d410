import { GloamError } from '../errors.ts';
import { hasText, readImageHeader, type ImageHeader } from './image.ts';
import { invalid, unsupported } from './problems.ts';

export const KIND_NAMES = {
  image: 'an image',
  atlas: 'an atlas',
  'tiled-map': 'a Tiled map',
  'tiled-tileset': 'a Tiled tileset',
  'tiled-template': 'a Tiled template',
  'tiled-world': 'a Tiled world',
  'ldtk-project': 'an LDtk project',
  'ldtk-level': 'an LDtk level',
};

const NEEDS_MODELS = `this is a glTF model. Add modelPlugin, from gloam/models, to the game's plugins.`;

export type FileKind = keyof typeof KIND_NAMES;

export interface ImageFile {
  readonly kind: 'image';
  readonly header: ImageHeader;
  readonly bytes: Uint8Array;
}

export interface DataFile {
  readonly kind: Exclude<FileKind, 'image'>;
  readonly json: unknown;
  readonly text: string;
}

/** Refuses what a server or Git may give in the place of a file, such as an HTML page or a Git LFS pointer. */
export function checkNotStandIn(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes.subarray(0, 8192)).trim();
  const firstTag = text.replace(/^(<\?xml[^>]*>|<!--.*?-->|\s)+/s, '');
  if (/^<(!doctype html|html|head|body|script|meta|title|link|style|base|div|canvas|main)[\s>]/i.test(firstTag)) {
    throw new GloamError(
      'asset-missing',
      'a web page came in its place, which is how a dev server answers for a missing file. Check the path.',
    );
  }
  if (text.startsWith('version https://git-lfs'))
    invalid('this is a Git LFS pointer, not the file. Run "git lfs pull".');
}

/** Tells what a file is from its content, so that its name and extension do not matter. */
export async function detectFile(file: {
  path: string;
  bytes: Uint8Array;
  text: string;
  json: unknown;
}): Promise<ImageFile | DataFile> {
  const { bytes } = file;
  const header = readImageHeader(bytes);
  if (header) return { kind: 'image', header, bytes };
  if (hasText(bytes, 4, '\xe0\xa5'))
    unsupported('.aseprite files are not supported. Export it as a PNG, and use that.');
  if (hasText(bytes, 0, 'GIF8')) unsupported('images must be PNG, JPEG or WebP. Convert this one.');
  if (hasText(bytes, 0, 'glTF')) unsupported(NEEDS_MODELS);
  (await import('./known-kinds.ts')).refuseKnownKind(file.path, bytes);

  const { text } = file;
  if (text === '') invalid('the file is empty.');
  if (!/^[<{[]/.test(text)) unsupported('this is not an image, an atlas, or a Tiled or LDtk file.');
  const json = text.startsWith('<') ? (await import('./tiled/xml.ts')).tiledXmlToJson(text) : file.json;
  return { kind: kindOf(Object(json)), json, text };
}

export function isSpineJson(json: Record<string, unknown>): boolean {
  return Array.isArray(json.bones);
}

function kindOf(json: Record<string, unknown>): DataFile['kind'] {
  const { type } = json;
  if (type === 'map' || type === 'tileset' || type === 'template' || type === 'world') return `tiled-${type}`;
  if (typeof Object(json.asset).version === 'string') unsupported(NEEDS_MODELS);
  if (isSpineJson(json))
    unsupported(`this is a Spine skeleton. Add spinePlugin, from gloam/spine, to the game's plugins.`);
  if (json.frames || json.textures) return 'atlas';
  if (json.defs) return 'ldtk-project';
  if (json.layerInstances) return 'ldtk-level';
  // Older versions of Tiled wrote no type.
  if (json.layers && json.tilewidth) return 'tiled-map';
  if (json.tilewidth) return 'tiled-tileset';
  if (json.maps || json.patterns) return 'tiled-world';
  return unsupported('this JSON is not a TexturePacker or Aseprite atlas, or a Tiled or LDtk file.');
}
