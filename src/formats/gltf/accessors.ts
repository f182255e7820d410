import { checkLimit, invalid } from '../problems.ts';
import { itemAt, MODEL_LIMITS, type Gltf, type GltfAccessor } from './schema.ts';

export const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };

type Component = readonly [bytes: number, largest: number, read: (view: DataView, at: number) => number];

export const COMPONENT_TYPES: Record<GltfAccessor['componentType'], Component> = {
  5120: [1, 0x7f, (view, at) => view.getInt8(at)],
  5121: [1, 0xff, (view, at) => view.getUint8(at)],
  5122: [2, 0x7fff, (view, at) => view.getInt16(at, true)],
  5123: [2, 0xffff, (view, at) => view.getUint16(at, true)],
  5125: [4, 0xffffffff, (view, at) => view.getUint32(at, true)],
  5126: [4, 1, (view, at) => view.getFloat32(at, true)],
};

/** Where some elements lie, and of what kind their components are. */
interface Run {
  readonly bufferView: number;
  readonly byteOffset: number;
  readonly componentType: GltfAccessor['componentType'];
  readonly count: number;
}

/** Reads a model's binary data, and counts what it reads against the limit. */
export class Accessors {
  private readonly gltf: Gltf;
  private readonly buffers: readonly Uint8Array[];
  private spent = 0;

  constructor(gltf: Gltf, buffers: readonly Uint8Array[]) {
    this.gltf = gltf;
    this.buffers = buffers;
  }

  bytesOf(bufferView: number): Uint8Array {
    const { buffer, byteOffset, byteLength } = itemAt(this.gltf.bufferViews, bufferView, 'buffer view');
    const bytes = itemAt(this.buffers, buffer, 'buffer');
    if (byteOffset + byteLength > bytes.length) invalid(`buffer view ${bufferView} does not fit in buffer ${buffer}.`);
    return bytes.subarray(byteOffset, byteOffset + byteLength);
  }

  countOf(index: number): number {
    return itemAt(this.gltf.accessors, index, 'accessor').count;
  }

  isStored(index: number): boolean {
    return itemAt(this.gltf.accessors, index, 'accessor').bufferView !== undefined;
  }

  /** Counts numbers that are about to be made. */
  spend(numbers: number): void {
    checkLimit((this.spent += numbers), MODEL_LIMITS.numbers, 'or more numbers in its meshes and clips');
  }

  /** All of an accessor's components in a row. Its type must be one of `types`. */
  read(index: number, ...types: GltfAccessor['type'][]): Float32Array {
    const accessor = itemAt(this.gltf.accessors, index, 'accessor');
    const { bufferView, componentType, count, normalized, sparse, type } = accessor;
    if (!types.includes(type)) invalid(`accessor ${index} is a ${type}, where a ${types.join(' or ')} is needed.`);
    const size = COMPONENTS[type];
    this.spend((count + (sparse?.count ?? 0)) * size);
    const values =
      bufferView === undefined
        ? new Float32Array(count * size)
        : this.readRun(index, { ...accessor, bufferView }, size);
    if (sparse) {
      const places = this.readRun(index, { ...sparse.indices, count: sparse.count }, 1);
      const replacements = this.readRun(index, { ...sparse.values, componentType, count: sparse.count }, size);
      places.forEach((place, i) => {
        if (place >= count) invalid(`accessor ${index} replaces element ${place}, but has only ${count}.`);
        values.set(replacements.subarray(i * size, (i + 1) * size), place * size);
      });
    }
    const [, largest] = COMPONENT_TYPES[componentType];
    if (normalized && largest > 1)
      for (let i = 0; i < values.length; i++) values[i] = Math.max(values[i] / largest, -1);
    return values;
  }

  /** A 32-bit float holds any valid index exactly, since the limit on vertices is below 2^24. */
  private readRun(accessor: number, { bufferView, byteOffset, componentType, count }: Run, size: number): Float32Array {
    const [bytesEach, , read] = COMPONENT_TYPES[componentType];
    const bytes = this.bytesOf(bufferView);
    const stride = this.gltf.bufferViews[bufferView].byteStride || size * bytesEach;
    if (count > 0 && byteOffset + stride * (count - 1) + size * bytesEach > bytes.length)
      invalid(`accessor ${accessor} does not fit in buffer view ${bufferView}.`);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const values = new Float32Array(count * size);
    for (let i = 0; i < count; i++)
      for (let part = 0; part < size; part++)
        values[i * size + part] = read(view, byteOffset + i * stride + part * bytesEach);
    return values;
  }
}
