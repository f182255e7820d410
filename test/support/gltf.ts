/** A glTF file's JSON from parts in which `data(type, numbers)` stands for an accessor. */
export function gltf(build) {
  const lists = [];
  const data = (type, numbers) => lists.push([type, numbers.flat()]) - 1;
  const json = build(data);
  const bytes = Buffer.from(Float32Array.from(lists.flatMap(([, numbers]) => numbers)).buffer);
  let end = 0;
  return {
    asset: { version: '2.0' },
    buffers: [{ byteLength: bytes.length, uri: `data:application/octet-stream;base64,${bytes.toString('base64')}` }],
    bufferViews: lists.map(([, { length }]) => ({
      buffer: 0,
      byteLength: length * 4,
      byteOffset: (end += length * 4) - length * 4,
    })),
    accessors: lists.map(([type, { length }], bufferView) => ({
      bufferView,
      type,
      componentType: 5126,
      count: length / { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 }[type],
    })),
    ...json,
  };
}

/** A strip of two triangles that lies on the ground, 8 units a side, from the origin to the north-east. */
export const square = (data, attributes = {}, rest = {}) => ({
  primitives: [
    {
      mode: 5,
      attributes: {
        POSITION: data('VEC3', [
          [0, 0, 0],
          [8, 0, 0],
          [0, 0, -8],
          [8, 0, -8],
        ]),
        ...attributes,
      },
      ...rest,
    },
  ],
});

/** A clip that moves a node along x through some places, one a second. */
export const slide = (data, name, node, places, interpolation = 'LINEAR') => ({
  name,
  channels: [{ sampler: 0, target: { node, path: 'translation' } }],
  samplers: [
    {
      input: data('SCALAR', [0, 1]),
      output: data(
        'VEC3',
        places.map((x) => [x, 0, 0]),
      ),
      interpolation,
    },
  ],
});

/** The same model as a GLB, with its one buffer in the binary chunk. */
export function glb(json) {
  const binary = Buffer.from(json.buffers[0].uri.split(',')[1], 'base64');
  const text = JSON.stringify({ ...json, buffers: json.buffers.with(0, { byteLength: binary.length }) });
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer);
  const chunk = (type, bytes, filler) => {
    const padding = Buffer.alloc(-bytes.length & 3, filler);
    return [word(bytes.length + padding.length), Buffer.from(type), bytes, padding];
  };
  const chunks = Buffer.concat([...chunk('JSON', Buffer.from(text), ' '), ...chunk('BIN\0', binary, 0)]);
  return Buffer.concat([Buffer.from('glTF'), word(2), word(12 + chunks.length), chunks]);
}
