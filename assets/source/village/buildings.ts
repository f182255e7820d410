import { Document, WebIO, type Accessor, type Material, type Node, type vec3 } from '@gltf-transform/core';
import { hash, stoneAt, wrap } from '../noise.ts';
import { Picture, ramp, rgb, shade, type Painter, type Texel } from '../picture.ts';

/** Every texture repeats at this many pixels, and has one texel for each. */
const SIDE = 24;
const NEAREST = 9728;
const BEAM: Texel = { color: rgb(0x5a3a28) };

const plaster: Painter = (x, y) =>
  x < 1 || x > 22 || y < 1 || y > 22 ? BEAM : { color: shade(rgb(0xf0e2c4), 0.94 + hash(x, y) * 0.06) };
const boards: Painter = (x, y) => ({
  color: shade(rgb(0xa84a38), x % 4 === 0 ? 0.7 : 0.9 + hash(x >> 2, y >> 3) * 0.15),
});
const stone: Painter = (x, y) => {
  const { inset, id } = stoneAt(x, y, 6, 4, SIDE);
  return { color: inset < 0.4 ? rgb(0x6a6468) : ramp([0x948e90, 0xa8a09c, 0xbcb2a8], id) };
};
const windowed =
  (wall: Painter): Painter =>
  (x, y) => {
    if (x < 7 || x > 17 || y < 6 || y > 16) return wall(x, y);
    return x % 5 === 2 || y % 5 === 1 ? BEAM : { color: rgb(0x3c4c68), glow: rgb(y < 11 ? 0xf08c20 : 0xffb848) };
  };
const shingles =
  (colors: readonly number[]): Painter =>
  (x, y) => {
    const u = wrap(x + (y >> 2) * 2, SIDE);
    return { color: shade(ramp(colors, hash(u >> 2, y >> 2)), y % 4 === 3 ? 0.68 : u % 4 === 0 ? 0.86 : 1) };
  };

const PAINTERS = {
  plaster: (x: number, y: number) => (Math.abs(x - y) < 1 ? BEAM : plaster(x, y)),
  window: windowed(plaster),
  boards,
  boardWindow: windowed(boards),
  stone,
  stoneWindow: windowed(stone),
  door: (x: number) => ({ color: shade(rgb(0x7a4e2c), x % 3 === 0 ? 0.7 : 1) }),
  red: shingles([0xb8503c, 0xc85e42, 0xd4704c]),
  slate: shingles([0x4c6488, 0x587498, 0x6684a4]),
  thatch: shingles([0xc09c54, 0xd0ac60, 0xdcbc70]),
  sail: (x: number, y: number) => (x % 6 === 0 || y % 4 === 0 ? BEAM : { color: rgb(0xf4ecd8) }),
};
type Skin = keyof typeof PAINTERS;
type Face = readonly [skin: Skin, corners: readonly vec3[]];

const minus = (a: vec3, b: vec3): vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: vec3, b: vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const unit = (a: vec3): vec3 => a.map((part) => part / Math.hypot(...a)) as vec3;
const cross = ([a, b, c]: vec3, [x, y, z]: vec3): vec3 => [b * z - c * y, c * x - a * z, a * y - b * x];
/** Faces are described with z up, and glTF has y up. */
const toGltf = ([x, y, z]: vec3): vec3 => [x, z, -y];

/** The sides of a prism, from the corners of its floor counter-clockwise. `taper` narrows its top. */
function walls(skin: Skin, floor: readonly (readonly number[])[], bottom: number, top: number, taper = 1): Face[] {
  return floor.map(([x, y], i) => {
    const [u, v] = floor[(i + 1) % floor.length];
    return [
      skin,
      [
        [x, y, bottom],
        [u, v, bottom],
        [u * taper, v * taper, top],
        [x * taper, y * taper, top],
      ],
    ];
  });
}

const rectangle = (halfX: number, halfY: number, x = 0, y = 0): number[][] => [
  [x - halfX, y - halfY],
  [x + halfX, y - halfY],
  [x + halfX, y + halfY],
  [x - halfX, y + halfY],
];
const doorAt = (y: number): Face => [
  'door',
  [
    [-5, y, 0],
    [5, y, 0],
    [5, y, 19],
    [-5, y, 19],
  ],
];

function house(wall: Skin, gable: Skin, roof: Skin, halfX: number, storeys: number): Face[] {
  const [halfY, eaves] = [24, 4 + SIDE * storeys];
  const ridge = eaves + 24;
  const ends = [1, -1].flatMap((side): Face[] => {
    const [x, y, over] = [side * halfX, side * halfY, side * 4];
    return [
      [
        gable,
        [
          [x, -y, eaves],
          [x, y, eaves],
          [x, 0, ridge],
        ],
      ],
      [
        roof,
        [
          [-x - over, -y - over, eaves - 3],
          [x + over, -y - over, eaves - 3],
          [x + over, 0, ridge + 1],
          [-x - over, 0, ridge + 1],
        ],
      ],
    ];
  });
  const chimney = rectangle(4, 4, 16, 6);
  return [
    ...walls('stone', rectangle(halfX, halfY), -1, 4),
    ...walls(wall, rectangle(halfX, halfY), 4, eaves),
    ...ends,
    doorAt(-halfY - 0.4),
    ...walls('stone', chimney, eaves + 10, ridge + 6),
    ['door', chimney.map(([x, y]): vec3 => [x, y, ridge + 5])],
  ];
}

const octagon = (radius: number): number[][] =>
  Array.from({ length: 8 }, (_, i) => [
    Math.cos(((i + 0.5) * Math.PI) / 4) * radius,
    Math.sin(((i + 0.5) * Math.PI) / 4) * radius,
  ]);
const MILL = [
  ...walls('stoneWindow', octagon(31), -1, 71, 0.7),
  ...walls('red', octagon(26), 69, 98, 0.02),
  doorAt(-29.2),
];
const SAILS = [0, 1, 2, 3].map((i): Face => {
  const [cos, sin] = [Math.cos((i * Math.PI) / 2), Math.sin((i * Math.PI) / 2)];
  return [
    'sail',
    [
      [0, -1],
      [54, -1],
      [54, 13],
      [12, 11],
    ].map(([u, v]): vec3 => [u * cos - v * sin, 0, u * sin + v * cos]),
  ];
});

class ModelWriter {
  readonly document = new Document();
  private readonly buffer = this.document.createBuffer();
  private readonly scene = this.document.createScene();

  numbers(type: 'SCALAR' | 'VEC2' | 'VEC3' | 'VEC4', values: number[]): Accessor {
    return this.document.createAccessor().setType(type).setArray(Float32Array.from(values)).setBuffer(this.buffer);
  }

  add(name: string, faces: readonly Face[]): Node {
    const mesh = this.document.createMesh(name);
    for (const skin of new Set(faces.map(([own]) => own))) {
      const vertices = faces.flatMap(([own, corners]) => {
        const across = unit(minus(corners[1], corners[0]));
        const normal = unit(cross(across, minus(corners[2], corners[0])));
        const fan = own === skin ? corners.slice(2).flatMap((corner, i) => [corners[0], corners[i + 1], corner]) : [];
        return fan.map((point) => ({
          point,
          normal,
          uv: [across, cross(across, normal)].map((axis) => dot(minus(point, corners[0]), axis) / SIDE),
        }));
      });
      const primitive = this.document.createPrimitive().setMaterial(this.material(skin));
      primitive.setAttribute(
        'POSITION',
        this.numbers(
          'VEC3',
          vertices.flatMap(({ point }) => toGltf(point)),
        ),
      );
      primitive.setAttribute(
        'NORMAL',
        this.numbers(
          'VEC3',
          vertices.flatMap(({ normal }) => toGltf(normal)),
        ),
      );
      mesh.addPrimitive(
        primitive.setAttribute(
          'TEXCOORD_0',
          this.numbers(
            'VEC2',
            vertices.flatMap(({ uv }) => uv),
          ),
        ),
      );
    }
    const node = this.document.createNode(name).setMesh(mesh);
    this.scene.addChild(node);
    return node;
  }

  private material(skin: Skin): Material {
    const picture = Picture.paint(SIDE, SIDE, PAINTERS[skin]);
    const [color, glow] = (['color', 'glow'] as const).map(
      (channel) => () => this.document.createTexture().setMimeType('image/png').setImage(picture.png(channel)),
    );
    const material = this.document.createMaterial(skin).setDoubleSided(true).setBaseColorTexture(color());
    material.getBaseColorTextureInfo()?.setMagFilter(NEAREST);
    return /window/i.test(skin) ? material.setEmissiveTexture(glow()).setEmissiveFactor([1, 1, 1]) : material;
  }
}

/** The village's models as GLB files, in pixels. */
export async function buildings(): Promise<[name: string, bytes: Uint8Array][]> {
  const shapes = {
    cottage: house('window', 'plaster', 'red', 24, 1),
    inn: house('window', 'plaster', 'slate', 36, 2),
    barn: house('boardWindow', 'boards', 'thatch', 36, 1),
    mill: MILL,
  };
  return Promise.all(
    Object.entries(shapes).map(async ([name, faces]) => {
      const writer = new ModelWriter();
      const { document } = writer;
      writer.add(name, faces);
      if (name === 'mill') {
        const quarters = [0, 1, 2, 3, 4];
        const turns = quarters.flatMap((i) => [0, 0, Math.sin((i * Math.PI) / 4), Math.cos((i * Math.PI) / 4)]);
        const sampler = document
          .createAnimationSampler()
          .setInput(
            writer.numbers(
              'SCALAR',
              quarters.map((i) => i * 3),
            ),
          )
          .setOutput(writer.numbers('VEC4', turns));
        const sails = writer.add('sails', SAILS).setTranslation(toGltf([0, -31, 72]));
        const channel = document
          .createAnimationChannel()
          .setTargetNode(sails)
          .setTargetPath('rotation')
          .setSampler(sampler);
        document.createAnimation('turn').addSampler(sampler).addChannel(channel);
      }
      return [name, await new WebIO().writeBinary(document)];
    }),
  );
}

/** A lantern that swings from a post, as the JSON of a glTF file with a light in it. */
export async function lantern(): Promise<string> {
  const writer = new ModelWriter();
  const { document } = writer;
  writer.add('post', [
    ...walls('door', rectangle(2, 2, -36), 0, 74),
    ...walls('door', rectangle(22, 1.5, -14), 68, 72),
  ]);
  const cage = [...walls('door', rectangle(0.5, 0.5), -26, 0), ...walls('window', rectangle(6, 6), -42, -26, 0.8)];
  const hook = writer.add('lantern', cage).setTranslation(toGltf([0, 0, 68]));
  hook.addChild(document.createNode('flame').setTranslation(toGltf([0, -9, -34])));
  const beats = Array.from({ length: 17 }, (_, i) => i / 16);
  const turns = beats
    .map((beat) => 0.25 * Math.sin(2 * Math.PI * beat))
    .flatMap((half) => [0, 0, Math.sin(half), Math.cos(half)]);
  const times = writer.numbers(
    'SCALAR',
    beats.map((beat) => 2 * beat),
  );
  const sampler = document.createAnimationSampler().setInput(times).setOutput(writer.numbers('VEC4', turns));
  const channel = document.createAnimationChannel().setTargetNode(hook).setTargetPath('rotation').setSampler(sampler);
  document.createAnimation('swing').addSampler(sampler).addChannel(channel);

  // The library writes lights only with a further package, so this one is added to its JSON.
  const { json, resources } = await new WebIO().writeJSON(document);
  const lights = [{ type: 'point', color: [1, 0.62, 0.25], intensity: 3e6, range: 150 }];
  for (const file of [...(json.buffers ?? []), ...(json.images ?? [])])
    file.uri = `data:application/octet-stream;base64,${Buffer.from(resources[file.uri as string]).toString('base64')}`;
  const nodes = json.nodes?.map((node) =>
    node.name === 'flame' ? { ...node, extensions: { KHR_lights_punctual: { light: 0 } } } : node,
  );
  return JSON.stringify({
    ...json,
    nodes,
    extensionsUsed: ['KHR_lights_punctual'],
    extensions: { KHR_lights_punctual: { lights } },
  });
}
