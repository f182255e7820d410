// Tells what a file is, once no added format has claimed it. Content comes first, and the name only settles plain data.
import type { DataFile, OtherFile } from '../formats/detect.ts';
import { hasText } from '../formats/image.ts';
import { kindOfJson } from '../formats/json-kind.ts';
import { refuseKnownKind } from '../formats/known-kinds.ts';
import { parseLooseJson } from '../formats/loose-json.ts';
import { invalid, unsupported } from '../formats/problems.ts';
import { isAseprite, isGdxAtlas, otherImageFormat, textOrNothing, xmlRootOf } from '../formats/signatures.ts';
import { isAac } from '../formats/sound/aac.ts';
import { hasPictures, isMatroska } from '../formats/sound/webm.ts';
import type { AssetFile, AssetFormat } from './asset-format.ts';

type Identified = OtherFile | DataFile | { readonly kind: AssetFormat; readonly file: AssetFile };
type DataForm = Extract<OtherFile, { kind: 'data' }>['form'];

const MISSING_PLUGINS = {
  model: 'a glTF model. Add modelPlugin, from gloam/models,',
  spine: 'a Spine skeleton. Add spinePlugin, from gloam/spine,',
  sound: 'a sound. Add soundPlugin',
  'bitmap-font': 'a bitmap font. Add textPlugin',
};

const byExtension = <T extends string>(lists: Record<T, string>): Map<string, T> =>
  new Map(Object.entries<string>(lists).flatMap(([value, list]) => list.split(' ').map((one) => [one, value as T])));

/** A file with one of these names is never taken for plain data. */
const PROMISED_KINDS = byExtension({
  'an image': 'png jpg jpeg webp gif avif svg',
  'an Aseprite file': 'ase aseprite',
  'an atlas': 'atlas',
  'a sound': 'wav ogg oga opus mp3 m4a flac aac webm weba sound',
  'a font': 'fnt ttf otf woff woff2',
  'a Tiled file': 'tmx tmj tsx tsj tx tj world',
  'an LDtk file': 'ldtk ldtkl',
  'a glTF model': 'gltf glb',
});
/** What a damaged editor's file is read as, so that its own reader says what is wrong with it. */
const PROMISED_JSON = byExtension<'tiled-map' | 'tiled-tileset' | 'tiled-world' | 'ldtk-project' | 'ldtk-level'>({
  'tiled-map': 'tmj',
  'tiled-tileset': 'tsj',
  'tiled-world': 'world',
  'ldtk-project': 'ldtk',
  'ldtk-level': 'ldtkl',
});
const DATA_FORMS = byExtension<DataForm>({
  json: 'json jsonc',
  table: 'csv tsv',
  text: 'txt md xml yaml yml toml ini glsl frag vert',
  bytes: 'bin bytes dat raw',
});

export async function identify(file: AssetFile, formats: readonly AssetFormat[]): Promise<Identified> {
  const { path, bytes } = file;
  const extension = /\.(\w+)$/.exec(/^https?:/i.test(path) ? path.split(/[?#]/)[0] : path)?.[1].toLowerCase() ?? '';
  const form = DATA_FORMS.get(extension);
  const promised = PROMISED_KINDS.get(extension);
  const text = textOrNothing(bytes);
  const inFormat = (name: keyof typeof MISSING_PLUGINS): Identified => {
    const kind = formats.find((format) => format.name === name);
    return kind ? { kind, file } : unsupported(`this is ${MISSING_PLUGINS[name]} to the game's plugins.`);
  };

  // Raw bytes may start like any other file by chance.
  if (form !== 'bytes') {
    if (otherImageFormat(bytes, text)) return { kind: 'image', bytes };
    if (isAseprite(bytes) && !form) return { kind: 'aseprite', bytes };
    if (hasText(bytes, 0, 'glTF') && bytes[5] === 0) return inFormat('model');
    if (isMatroska(bytes) && hasPictures(bytes))
      unsupported('this is a video, which Gloam does not load. Play it in a <video> element, or export its sound.');
    if (isMatroska(bytes) || isAac(bytes)) return inFormat('sound');
    refuseKnownKind(path, bytes);
  }

  const root = text && xmlRootOf(text);
  if (text && (root === 'TextureAtlas' || isGdxAtlas(text) || (extension === 'atlas' && !/^[{<]/.test(text))))
    return { kind: 'atlas', json: undefined, text };
  const isTiledXml = root ? /^(map|tileset|template)$/.test(root) : false;
  if (text?.startsWith('<') && (isTiledXml || promised === 'a Tiled file')) {
    const json = (await import('../formats/tiled/xml.ts')).tiledXmlToJson(text);
    return { kind: `tiled-${json.type}` as DataFile['kind'], json, text };
  }

  // A brace starts nothing but JSON, unless the name says otherwise. A bracket also starts sections and dialogue.
  const mustBeJson = form ? form === 'json' : !!text?.startsWith('{');
  const json = text && (mustBeJson || /^[{[]/.test(text)) ? tryJson(text, mustBeJson) : undefined;
  const kind = kindOfJson(json) ?? (json ? PROMISED_JSON.get(extension) : undefined);
  if (kind === 'model' || kind === 'spine' || kind === 'bitmap-font') return inFormat(kind);
  if (kind) return { kind, json, text: text as string };

  if ((promised || form === 'json' || extension === 'xml') && text === '') invalid('the file is empty.');
  if (promised) {
    // If it is text in a code page, reading it throws with the line.
    if (looksLikeText(bytes)) void file.text;
    if (promised === 'a sound' && !formats.some(({ name }) => name === 'sound')) return inFormat('sound');
    unsupported(`its name says that it is ${promised}, but its content is not one that Gloam can read.`);
  }
  const isText = text === undefined ? looksLikeText(bytes) : !CONTROL_CHARACTER.test(text);
  return { kind: 'data', form: form ?? (json !== undefined ? 'json' : isText ? 'text' : 'bytes'), bytes };
}

// eslint-disable-next-line no-control-regex -- Text has none of these.
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x19\x1c-\x1f]/;

/** Whether bytes that are not UTF-8 are mostly plain letters, as text in a code page is. */
function looksLikeText(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 4096));
  return !CONTROL_CHARACTER.test(start) && start.replace(/[^\x80-\xff]/g, '').length < start.length / 3;
}

function tryJson(text: string, isNeeded: boolean): unknown {
  try {
    return parseLooseJson(text);
  } catch (error) {
    if (isNeeded) throw error;
    return undefined;
  }
}
