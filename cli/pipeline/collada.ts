import { Logger, WebIO, type GLTF, type JSONDocument } from '@gltf-transform/core';
import { parseXml } from '@rgrove/parse-xml';
import { GloamError, messageOf } from '../../src/errors.ts';
import { readImageHeader } from '../../src/formats/image.ts';
import { invalid, within } from '../../src/formats/problems.ts';
import { decodeText } from '../../src/formats/text.ts';
import { candidatePaths } from '../../src/asset/paths.ts';
import type { ReadSource } from './files.ts';
import { decodePixels, encodePng } from './pixels.ts';

interface Assimp {
  ConvertFile(
    name: string,
    format: string,
    content: Uint8Array,
    exists: () => boolean,
    read: () => Uint8Array,
  ): Conversion;
}

interface Conversion {
  IsSuccess(): boolean;
  GetErrorCode(): string;
  FileCount(): number;
  GetFile(index: number): { GetPath(): string; GetContent(): Uint8Array };
  delete(): void;
}

const NAME_MARK = /~gloam\d+~/g;

/** Converts a Collada file to a GLB that holds its textures. */
export async function colladaToGlb(path: string, bytes: Uint8Array, read: ReadSource): Promise<Uint8Array> {
  const { json, resources } = convert(await loadAssimp(), prepare(decodeText(bytes)));
  for (const animation of json.animations ?? []) animation.name = animation.name?.replace(NAME_MARK, '');
  for (const [index, image] of (json.images ?? []).entries()) {
    const { uri } = image;
    if (!uri || uri.startsWith('data:')) continue;
    const texture = within(`texture ${uri}`, () => readTexture(path, uri, read));
    image.mimeType = `image/${readImageHeader(texture)?.format}`;
    resources[(image.uri = `texture-${index}`)] = new Uint8Array(texture);
  }
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  return io.writeBinary(await io.readJSON({ json, resources }));
}

async function loadAssimp(): Promise<Assimp> {
  const name = 'assimpjs';
  const { default: start } = await import(name).catch((cause) => {
    const fix = `Collada files are converted by ${name}, which is optional. Run "npm install --save-dev ${name}".`;
    throw new GloamError('unsupported', fix, { cause });
  });
  return start();
}

/** Assimp gives no reasons, so the XML is checked first. */
function prepare(text: string): string {
  let root: string | undefined;
  try {
    root = parseXml(text).root?.name;
  } catch (error) {
    invalid(`its XML is broken: ${messageOf(error).split('\n')[0]}`);
  }
  if (root !== 'COLLADA') invalid(`it is not Collada: its first element is <${root}>.`);
  // Assimp fails on an animation that has the name of a node, which is how Blender names them.
  let count = 0;
  return text
    .replace(/^<\?xml[^>]*>/, '')
    .replace(
      /(<animation(?:_clip)?\s(?:[^>]*?\s)?name\s*=\s*)(["'])(.*?)\2/g,
      (_, start, quote, name) => `${start}${quote}${name}~gloam${count++}~${quote}`,
    );
}

function convert(assimp: Assimp, text: string): JSONDocument {
  const result = assimp.ConvertFile(
    'model.dae',
    'gltf2',
    Buffer.from(text),
    () => false,
    () => new Uint8Array(),
  );
  try {
    if (!result.IsSuccess())
      invalid(`Assimp could not convert it (${result.GetErrorCode()}). Export it as glTF instead.`);
    const [main, ...others] = Array.from({ length: result.FileCount() }, (_, index) => result.GetFile(index));
    const json: GLTF.IGLTF = JSON.parse(decodeText(main.GetContent()));
    return {
      json,
      resources: Object.fromEntries(others.map((file) => [file.GetPath(), new Uint8Array(file.GetContent())])),
    };
  } finally {
    result.delete();
  }
}

/** glTF allows only PNG and JPEG, and older tools favour TGA. */
function readTexture(from: string, reference: string, read: ReadSource): Uint8Array {
  for (const path of candidatePaths(from, reference)) {
    const bytes = read(path);
    if (!bytes) continue;
    const format = readImageHeader(bytes)?.format;
    return format === 'png' || format === 'jpeg' ? bytes : encodePng(decodePixels(path, bytes));
  }
  throw new GloamError('asset-missing', 'there is no such file. Put it beside the model.');
}
