import { Logger, WebIO, type Document, type GLTF, type JSONDocument } from '@gltf-transform/core';
import { GloamError, messageOf } from '../errors.ts';
import { invalid, unsupported } from './problems.ts';

const SUPPORTED_EXTENSIONS = ['KHR_materials_unlit', 'KHR_texture_transform', 'KHR_mesh_quantization'];
const MAX_ELEMENTS = 2 ** 24;
const COMPONENT_BYTES: Record<number, number> = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 };
const COMPONENTS: Record<string, number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };

/** A checked glTF file: its JSON, and the same with its data decoded. The two list their things in the same order. */
export interface GltfFile {
  readonly json: GLTF.IGLTF;
  readonly document: Document;
}

/** `source` is the bytes of a GLB, or the JSON of a glTF. Images are left to the caller. */
export async function parseGltf(
  source: Uint8Array | object,
  readBuffer: (uri: string) => Promise<Uint8Array>,
): Promise<GltfFile> {
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const { json, resources }: JSONDocument =
    source instanceof Uint8Array
      ? await damaged(() => io.binaryToJSON(source.slice()))
      : { json: source as GLTF.IGLTF, resources: {} };
  if (!/^2\./.test(json.asset?.version))
    unsupported(`glTF ${json.asset?.version} is not supported. Export it as glTF 2.0.`);
  const missing = (json.extensionsRequired ?? []).filter((name) => !SUPPORTED_EXTENSIONS.includes(name));
  if (missing.length > 0)
    unsupported(`it requires ${missing.join(' and ')}, which Gloam does not read. Export it without.`);

  const buffers = await Promise.all(
    (json.buffers ?? []).map(
      async ({ uri }) =>
        (uri === undefined ? resources['@glb.bin'] : (resources[uri] ?? (await readBuffer(uri)))) ??
        invalid('a buffer has no data.'),
    ),
  );
  checkRanges(json, buffers);
  checkTree(json);
  const document = await damaged(() =>
    io.readJSON({
      json: {
        ...json,
        asset: { version: '2.0' },
        extensionsUsed: [],
        extensionsRequired: [],
        buffers: buffers.map(({ byteLength }, i) => ({ byteLength, uri: `${i}.bin` })),
        // The library wants data for every image, and those with a URI are loaded by the caller.
        images: json.images?.map((image) => (image.uri === undefined ? image : { uri: 'none' })),
      },
      resources: {
        none: new Uint8Array(0),
        ...Object.fromEntries(buffers.map((bytes, i) => [`${i}.bin`, bytes.slice()])),
      },
    }),
  );
  return { json, document };
}

function damaged<T>(read: () => Promise<T>): Promise<T> {
  return read().catch((error) => invalid(`the model is damaged: ${messageOf(error)}`));
}

/** The library reads past the end of a short buffer in silence. */
function checkRanges({ bufferViews = [], accessors = [] }: GLTF.IGLTF, buffers: readonly Uint8Array[]): void {
  bufferViews.forEach(({ buffer, byteOffset = 0, byteLength }, i) => {
    if (!(byteOffset >= 0 && byteOffset + byteLength <= buffers[buffer]?.length))
      invalid(`buffer view ${i} does not fit in buffer ${buffer}.`);
  });
  accessors.forEach(({ bufferView, byteOffset = 0, count, componentType, type }, i) => {
    const size = COMPONENT_BYTES[componentType] * COMPONENTS[type];
    if (!(size > 0 && Number.isInteger(count) && count > 0)) invalid(`accessor ${i} has no valid type and count.`);
    if (count > MAX_ELEMENTS)
      throw new GloamError('limit-exceeded', `accessor ${i} has more than ${MAX_ELEMENTS} elements.`);
    if (bufferView === undefined) return;
    const { byteStride = size, byteLength = 0 } = bufferViews[bufferView] ?? {};
    if (!(byteOffset >= 0 && byteOffset + byteStride * (count - 1) + size <= byteLength))
      invalid(`accessor ${i} does not fit in buffer view ${bufferView}.`);
  });
}

function checkTree({ nodes = [] }: GLTF.IGLTF): void {
  const parents = new Map<number, number>();
  nodes.forEach(({ children = [] }, parent) => {
    for (const child of children) {
      if (!nodes[child] || parents.has(child)) invalid(`node ${child} is missing, or has two parents.`);
      parents.set(child, parent);
    }
  });
  const reached = nodes.flatMap((_, i) => (parents.has(i) ? [] : [i]));
  for (const node of reached) reached.push(...(nodes[node].children ?? []));
  if (reached.length < nodes.length) invalid('some nodes are their own ancestors.');
}
