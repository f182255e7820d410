import * as v from 'valibot';
import { COMPONENT_TYPES, COMPONENTS } from '../../src/formats/gltf/accessors.ts';
import { itemAt, type GltfAccessor } from '../../src/formats/gltf/schema.ts';
import { invalid, within } from '../../src/formats/problems.ts';
import { count, validate } from '../../src/formats/validate.ts';

type Extended = { extensions?: Record<string, unknown> };
type LoosePrimitive = Extended & { attributes: Record<string, number>; indices?: number; mode?: number };

/** The parts of a glTF's JSON that unpacking changes, as they were written. */
export interface LooseGltf {
  extensionsUsed?: string[];
  extensionsRequired?: string[];
  buffers?: { uri?: string }[];
  bufferViews?: Extended[];
  accessors?: Pick<GltfAccessor, 'componentType' | 'type' | 'count' | 'bufferView'>[];
  meshes?: { primitives?: LoosePrimitive[] }[];
}

interface DracoMesh {
  num_points(): number;
  num_faces(): number;
}

interface DracoAttribute {
  readonly ptr: number;
  num_components(): number;
}

/** What is used of the package's WebAssembly module. */
interface Draco extends Record<(typeof DATA_TYPES)[keyof typeof DATA_TYPES], number> {
  readonly HEAPU8: Uint8Array;
  readonly Mesh: new () => DracoMesh;
  readonly Decoder: new () => {
    DecodeArrayToMesh(bytes: Uint8Array, length: number, mesh: DracoMesh): { ok(): boolean; error_msg(): string };
    GetAttributeByUniqueId(mesh: DracoMesh, id: number): DracoAttribute;
    GetAttributeDataArrayForAllPoints(
      mesh: DracoMesh,
      from: DracoAttribute,
      type: number,
      size: number,
      to: number,
    ): boolean;
    GetTrianglesUInt32Array(mesh: DracoMesh, size: number, to: number): boolean;
  };
  _malloc(size: number): number;
  _free(pointer: number): void;
  destroy(object: object): void;
}

const EXTENSION = 'KHR_draco_mesh_compression';
const DATA_TYPES = {
  5120: 'DT_INT8',
  5121: 'DT_UINT8',
  5122: 'DT_INT16',
  5123: 'DT_UINT16',
  5125: 'DT_UINT32',
  5126: 'DT_FLOAT32',
} as const;
const Extension = v.object({ bufferView: count, attributes: v.record(v.string(), count) });

/** Gives the accessors of compressed primitives their data. `contents` holds each buffer view's bytes, and grows. */
export async function unpackDraco(
  gltf: LooseGltf,
  contents: Uint8Array[],
  spend: (bytes: number) => void,
): Promise<void> {
  let draco: Draco | undefined;
  const used = new Set<number>();
  for (const [index, { primitives = [] }] of (gltf.meshes ?? []).entries()) {
    for (const primitive of primitives.filter(({ extensions }) => extensions?.[EXTENSION])) {
      const name = 'draco3dgltf';
      const module: Draco = (draco ??= await (await import(name)).default.createDecoderModule());
      used.add(within(`mesh ${index}`, () => unpackPrimitive(module, primitive, gltf, contents, spend)));
    }
  }
  // The compressed views keep their places in the list, and a view may not be empty.
  for (const view of used) contents[view] = new Uint8Array(4);
}

/** Gives the index of the buffer view that it has unpacked. */
function unpackPrimitive(
  draco: Draco,
  primitive: LoosePrimitive,
  gltf: LooseGltf,
  contents: Uint8Array[],
  spend: (bytes: number) => void,
): number {
  const { bufferView, attributes } = validate(Extension, primitive.extensions?.[EXTENSION]);
  const packed = itemAt(contents, bufferView, 'buffer view');
  const accessors = (gltf.accessors ??= []);
  const [decoder, mesh] = [new draco.Decoder(), new draco.Mesh()];
  const copyOut = (size: number, write: (pointer: number) => boolean): Uint8Array => {
    spend(size);
    const pointer = draco._malloc(size);
    const bytes = write(pointer) && draco.HEAPU8.slice(pointer, pointer + size);
    draco._free(pointer);
    return bytes || invalid('its Draco data does not match its accessors.');
  };
  try {
    const status = decoder.DecodeArrayToMesh(packed, packed.length, mesh);
    if (!status.ok()) invalid(`its Draco data is damaged (${status.error_msg()}).`);
    for (const [name, id] of Object.entries(attributes)) {
      const accessor = itemAt(accessors, primitive.attributes[name], 'accessor');
      const attribute = decoder.GetAttributeByUniqueId(mesh, id);
      const [bytesEach] = COMPONENT_TYPES[accessor.componentType] ?? [];
      if (!attribute.ptr || !bytesEach || attribute.num_components() !== COMPONENTS[accessor.type])
        invalid(`its Draco data has no ${name} that matches the accessor.`);
      const size = mesh.num_points() * attribute.num_components() * bytesEach;
      const type = draco[DATA_TYPES[accessor.componentType]];
      const bytes = copyOut(size, (pointer) =>
        decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, type, size, pointer),
      );
      // Primitives may share an accessor although their data differs, so each gets its own.
      const own = { ...accessor, count: mesh.num_points(), bufferView: contents.push(bytes) - 1, byteOffset: 0 };
      primitive.attributes[name] = accessors.push(own) - 1;
    }
    const corners = mesh.num_faces() * 3;
    const indices = copyOut(corners * 4, (pointer) => decoder.GetTrianglesUInt32Array(mesh, corners * 4, pointer));
    const view = contents.push(indices) - 1;
    primitive.indices = accessors.push({ type: 'SCALAR', componentType: 5125, count: corners, bufferView: view }) - 1;
    // The decoder gives separate triangles, even for a strip.
    delete primitive.mode;
    delete primitive.extensions?.[EXTENSION];
    return bufferView;
  } finally {
    draco.destroy(mesh);
    draco.destroy(decoder);
  }
}
