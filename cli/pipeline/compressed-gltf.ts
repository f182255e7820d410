// Unpacks Draco and meshopt, so that a game ships no decoder. All else in the model stays as it was written.
import * as v from 'valibot';
import { createAssetFile } from '../../src/asset/asset-format.ts';
import { candidatePaths } from '../../src/asset/paths.ts';
import { GloamError, messageOf } from '../../src/errors.ts';
import { isGlb, splitGlb, uriToPath } from '../../src/formats/gltf/container.ts';
import { COMPRESSIONS, itemAt, MODEL_LIMITS, requiredExtensions } from '../../src/formats/gltf/schema.ts';
import { checkLimit, invalid, within } from '../../src/formats/problems.ts';
import { decodeBase64 } from '../../src/formats/text.ts';
import { count, validate } from '../../src/formats/validate.ts';
import { isInstalled } from '../own-package.ts';
import { unpackDraco, type LooseGltf } from './draco.ts';
import type { Completion, ReadSource } from './files.ts';

const Range = v.object({ buffer: count, byteOffset: v.optional(count, 0), byteLength: count });
const Meshopt = v.object({
  ...Range.entries,
  count,
  byteStride: count,
  mode: v.string(),
  filter: v.optional(v.string()),
});

/** A model that needs a missing package is copied, and the build's checks then say what to install. */
export function gltfCompletion(path: string): Completion | undefined {
  if (!/\.(glb|gltf)$/i.test(path)) return undefined;
  const decoders = [...new Set(COMPRESSIONS.values())].filter(isInstalled);
  return {
    recipe: `unpack with ${decoders.join()}`,
    async complete(bytes, read) {
      const { json, binary, needed = [] } = peek(bytes) ?? {};
      const canUnpack =
        needed.length > 0 && needed.every((name) => decoders.includes(COMPRESSIONS.get(name) as string));
      if (!canUnpack) return bytes;
      const gltf = json as LooseGltf;
      const buffer = await unpack(gltf, bufferReader(gltf, binary, path, read));
      return isGlb(bytes) ? toGlb(gltf, buffer) : toJson(gltf, buffer);
    },
  };
}

/** A file that cannot be read is left for the build's checks to report. */
function peek(bytes: Uint8Array): { json: unknown; binary?: Uint8Array; needed: string[] } | undefined {
  try {
    const parts = isGlb(bytes) ? splitGlb(bytes) : { json: createAssetFile('', bytes).json };
    return { ...parts, needed: requiredExtensions(parts.json).filter((name) => COMPRESSIONS.has(name)) };
  } catch {
    return undefined;
  }
}

type RangeReader = (range: unknown) => Uint8Array;

function bufferReader(
  { buffers = [] }: LooseGltf,
  binary: Uint8Array | undefined,
  path: string,
  read: ReadSource,
): RangeReader {
  const loaded = new Map<number, Uint8Array>();
  const load = (uri: string | undefined): Uint8Array => {
    if (uri === undefined) return binary ?? invalid('a buffer has no data.');
    if (uri.startsWith('data:')) return decodeBase64(uri.slice(uri.indexOf(',') + 1));
    for (const candidate of candidatePaths(path, uriToPath(uri))) {
      const bytes = read(candidate);
      if (bytes) return bytes;
    }
    throw new GloamError('asset-missing', `${uri}: there is no such file.`);
  };
  return (range) => {
    const { buffer, byteOffset, byteLength } = validate(Range, range);
    const bytes = loaded.get(buffer) ?? load(itemAt(buffers, buffer, 'buffer').uri);
    loaded.set(buffer, bytes);
    if (byteOffset + byteLength > bytes.length) invalid(`it does not fit in buffer ${buffer}.`);
    return bytes.subarray(byteOffset, byteOffset + byteLength);
  };
}

/** Changes the JSON to describe one plain buffer, and gives that. */
async function unpack(gltf: LooseGltf, readRange: RangeReader): Promise<Buffer> {
  const views = (gltf.bufferViews ??= []);
  const contents: Uint8Array[] = [];
  let total = 0;
  const spend = (bytes: number): void =>
    checkLimit((total += bytes), MODEL_LIMITS.numbers * 4, 'or more bytes once unpacked');
  for (const [index, view] of views.entries()) {
    const name = [...COMPRESSIONS.keys()].find((extension) => view.extensions?.[extension]);
    const unpackView = async (): Promise<Uint8Array> => {
      if (name) return unpackMeshopt(view.extensions?.[name], readRange, spend);
      const bytes = readRange(view);
      spend(bytes.length);
      return bytes;
    };
    contents.push(await within(`buffer view ${index}`, unpackView));
    if (name) delete view.extensions?.[name];
  }
  await unpackDraco(gltf, contents, spend);

  const pieces = contents.map((bytes) => padded(bytes, 0));
  let byteOffset = 0;
  gltf.bufferViews = contents.map(({ length: byteLength }, i) => {
    const view = { ...views[i], buffer: 0, byteOffset, byteLength };
    byteOffset += pieces[i].length;
    return view;
  });
  for (const key of ['extensionsUsed', 'extensionsRequired'] as const) {
    const left = gltf[key]?.filter((name) => !COMPRESSIONS.has(name));
    gltf[key] = left?.length ? left : undefined;
  }
  return Buffer.concat(pieces);
}

async function unpackMeshopt(
  extension: unknown,
  readRange: RangeReader,
  spend: (bytes: number) => void,
): Promise<Uint8Array> {
  const { count: elements, byteStride, mode, filter } = validate(Meshopt, extension);
  spend(elements * byteStride);
  const packed = readRange(extension);
  const name = 'meshoptimizer';
  const { MeshoptDecoder } = await import(name);
  await MeshoptDecoder.ready;
  const bytes = new Uint8Array(elements * byteStride);
  try {
    MeshoptDecoder.decodeGltfBuffer(bytes, elements, byteStride, packed, mode, filter);
  } catch (error) {
    invalid(`its meshopt data is damaged (${messageOf(error)}).`);
  }
  return bytes;
}

function padded(bytes: Uint8Array, filler: number): Buffer {
  return Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, filler)]);
}

function toJson(gltf: LooseGltf, buffer: Buffer): Uint8Array {
  const uri = `data:application/octet-stream;base64,${buffer.toString('base64')}`;
  return Buffer.from(JSON.stringify({ ...gltf, buffers: [{ byteLength: buffer.length, uri }] }));
}

function toGlb(gltf: LooseGltf, buffer: Buffer): Uint8Array {
  const json = padded(Buffer.from(JSON.stringify({ ...gltf, buffers: [{ byteLength: buffer.length }] })), 0x20);
  const word = (value: number): Uint8Array => new Uint8Array(Uint32Array.of(value).buffer);
  const chunks = Buffer.concat([
    word(json.length),
    Buffer.from('JSON'),
    json,
    word(buffer.length),
    Buffer.from('BIN\0'),
    buffer,
  ]);
  return Buffer.concat([Buffer.from('glTF'), word(2), word(12 + chunks.length), chunks]);
}
