import { modelPlugin } from 'gloam/models';
import { readdirSync, readFileSync } from 'node:fs';
import { gameWith, png, toBytes } from '../support/files.ts';
import { gltf, square } from '../support/gltf.ts';
import { fc } from '../support/helpers.ts';
import { aac, avif, binaryFont, webm } from '../support/media-files.ts';
import { ase, aseprite, gif } from '../support/sprite-files.ts';

const files = Object.fromEntries(
  ['cave', 'dungeon', 'village'].flatMap((folder) =>
    readdirSync(`assets/files/${folder}`).map((name) => [
      `${folder}/${name}`,
      readFileSync(`assets/files/${folder}/${name}`),
    ]),
  ),
);
const glb = files['village/mill.glb'];
const jsonEnd = 20 + glb.readUInt32LE(12);
const buffers = [{ uri: 'mill.bin', byteLength: glb.readUInt32LE(jsonEnd) }];
const letter = 'id="65" x="0" y="0" width="4" height="4" xoffset="0" yoffset="0" xadvance="5" page="0"';
const CHAR = { id: 65, x: 0, y: 0, width: 4, height: 4, xoffset: 0, yoffset: 0, xadvance: 5 };
const SPRITE = [
  ...[ase.palette([[1, 2, 3, 4]]), ase.properties(['a', 17, [1, 0, 0, 0, 3, 0, 7]]), ase.tileset(1, [[[1, 2, 3, 4]]])],
  ...[ase.layer('group', { type: 1 }), ase.layer('a', { level: 1, blend: 3 }), ase.layer('map', { type: 2 })],
  ...[ase.tags(['a', 0, 1]), ase.text('b'), ase.slice('s', [0, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0])],
  ...[ase.cel(1, [[[1, 2, 3, 4]]]), ase.tilemap(2, [0])],
];
const tileset = { firstgid: 1, name: 'tiles', tilewidth: 16, tileheight: 16, image: 'tiles.png' };
Object.assign(files, {
  'village/mill.gltf': { ...JSON.parse(glb.toString('utf8', 20, jsonEnd)), buffers },
  'village/mill.bin': glb.subarray(jsonEnd + 8),
  'font.png': png(8, 8),
  'binary.fnt': binaryFont(),
  'f.png': png(8, 8),
  'json.fnt': { info: { size: 4 }, common: { lineHeight: 5, base: 4 }, pages: ['f.png'], chars: [CHAR] },
  'a.aseprite': aseprite([SPRITE, [ase.link(1, 0)]]),
  'a.gif': gif(2, 1, Array(4).fill([1, 2, 3]), [{ rows: [[1, 2]] }, { rows: [[3]], disposal: 2 }], 0),
  'a.svg': '<svg width="8mm" viewBox="0 0 4 2"><rect width="1" height="1"/></svg>',
  'a.avif': avif(4, 2),
  'a.webm': webm({ blocks: 3, duration: 60 }),
  'a.aac': aac(3),
  'f.xml':
    '<TextureAtlas><SubTexture name="a" x="0" y="0" width="4" height="2" frameX="-1" pivotX="1"/></TextureAtlas>',
  'f.atlas': 'f.png\nsize:8,8\nscale:1\na\nindex:1\nbounds:0,0,4,2\noffsets:1,1,6,4\nsplit:1,1,0,0\nrotate:90',
  'f.json': {
    frames: ['a 0', 'a 1', 'b 0'].map((name) => ({ filename: `${name}.ase`, frame: { x: 0, y: 0, w: 4, h: 4 } })),
    meta: { frameTags: [0, 1].map((i) => ({ name: `t${i}`, from: 0, to: 1 - i, repeat: '2' })) },
  },
  'text.fnt': `info face="A" size=4\ncommon lineHeight=5 base=4 scaleW=8 scaleH=8 pages=1\npage id=0 file="font.png"\nchar ${letter}\nkerning first=65 second=65 amount=-1\n`,
  'xml.fnt': `<font><info face="A" size="4"/><common lineHeight="5" base="4"/><pages><page id="0" file="font.png"/></pages><chars><char ${letter}/></chars></font>`,
  'cave/small.tmj': {
    type: 'map',
    width: 2,
    height: 1,
    tilewidth: 16,
    tileheight: 16,
    tilesets: [tileset],
    layers: [{ type: 'tilelayer', name: 'a', width: 2, height: 1, data: [1, 2] }],
  },
  'cave/rich.tmx': `<map class="Cave" orientation="oblique" skewx="8" skewy="2" width="1" height="1" tilewidth="16" tileheight="16">
    <tileset firstgid="1" tilewidth="16" tileheight="16" columns="8"><grid orientation="isometric" width="16" height="8"/>
    <image source="tiles.png" width="128"/><tile id="0" type="Bat"><objectgroup><object width="4" height="4"/></objectgroup></tile>
    <wangsets><wangset type="corner"><wangcolor probability="1"/><wangtile tileid="0" wangid="0,1,0,1,0,1,0,1"/></wangset></wangsets>
    </tileset><objectgroup><object gid="1" width="8" height="8"/><object width="9"><text pixelsize="9">A</text></object></objectgroup></map>`,
  'cave/cave.tiled-project': {
    propertyTypes: [
      { name: 'Kind', type: 'enum', values: ['a', 'b'], valuesAsFlags: true },
      { name: 'Loot', type: 'class', members: [{ name: 'kind', type: 'int', propertyType: 'Kind', value: 3 }] },
      {
        name: 'Bat',
        type: 'class',
        members: [{ name: 'loot', type: 'class', propertyType: 'Loot', value: { kind: 1 } }],
      },
    ],
  },
  'cave/grid.world': { patterns: [{ regexp: 'a(\\d{1})_(\\d{1})', multiplierX: 16, offsetY: 2 }] },
  'morphs.gltf': gltf((data) => {
    const targets = [{ POSITION: data('VEC3', Array(12).fill(1)), NORMAL: 0 }];
    const sampler = { input: data('SCALAR', [0, 1]), output: data('SCALAR', [0, 1]) };
    return {
      meshes: [
        {
          ...square(data, { NORMAL: 0, TANGENT: data('VEC4', Array(16).fill(1)) }, { targets, material: 0 }),
          weights: [1],
        },
      ],
      nodes: [{ mesh: 0 }],
      animations: [{ samplers: [sampler], channels: [{ sampler: 0, target: { node: 0, path: 'weights' } }] }],
      ...{ materials: [{ normalTexture: { index: 0 } }], textures: [{ source: 0 }], images: [{ uri: 'font.png' }] },
    };
  }),
  'cave/all.world': { type: 'world', maps: [{ fileName: 'small.tmj', x: 0, y: 0 }] },
});

const share = fc.nat(1e6).map((n) => n / 1e6);
const insert = fc.constantFrom('', '-1', '0', '1e99', '"', '<', '{}', '[]', 'null', '9999999', '\xff\xff\xff\xff');

/** Cutting bytes mostly breaks the syntax, so half of the damage replaces a number and keeps it. */
function damaged(bytes, [place, cut, text, keepsSyntax]) {
  const source = Buffer.from(bytes).toString('latin1');
  const numbers = keepsSyntax ? [...source.slice(0, 20_000).matchAll(/-?\d[\d.]*/g)] : [];
  const number = numbers[Math.floor(place * numbers.length)];
  // Binary files keep their structure near the start.
  const at = number?.index ?? Math.floor(place ** 3 * source.length);
  return Buffer.from(source.slice(0, at) + text + source.slice(at + (number?.[0].length ?? cut)), 'latin1');
}

test.each([
  ...['cave/level.tmx', 'cave/tiles.tsx', 'cave/small.tmj', 'cave/all.world', 'cave/things.json', 'cave/tiles.png'],
  ...['cave/coin.wav', 'dungeon/dungeon.ldtk', 'village/mill.glb', 'village/mill.gltf', 'text.fnt', 'xml.fnt'],
  ...['binary.fnt', 'json.fnt', 'a.aseprite', 'a.gif', 'a.svg', 'a.avif', 'a.webm', 'a.aac'],
  ...['f.xml', 'f.atlas', 'f.json', 'cave/foes.csv'],
  ...['cave/rich.tmx', 'cave/cave.tiled-project', 'cave/grid.world', 'morphs.gltf', 'village/lantern.gltf'],
])("damaged copies of %s load, or fail with an error of Gloam's own making", async (name) => {
  // A project is read for a map's sake.
  const loaded = name.endsWith('.tiled-project') ? 'cave/rich.tmx' : name;
  const load = (content) => gameWith({ ...files, [name]: content }, { plugins: [modelPlugin] }).assets.load(loaded);
  await load(files[name]);
  await fc.assert(
    fc.asyncProperty(fc.tuple(share, fc.nat(30), insert, fc.boolean()), async (damage) => {
      const error = await load(damaged(toBytes(files[name]), damage)).then(
        () => undefined,
        (reason) => reason,
      );
      let root = error;
      while (root?.cause) root = root.cause;
      if (error) expect([root.name, error.message]).toEqual(['GloamError', expect.stringMatching(`^${loaded}`)]);
    }),
    { numRuns: 60 },
  );
});

test.each(['a.aseprite', 'a.gif', 'a.avif', 'a.webm', 'binary.fnt'])(
  '%s with any one byte changed loads and can be painted, or is refused',
  async (name) => {
    const changed = { 'f.png': files['f.png'] };
    const { assets } = gameWith(changed);
    for (let at = 0; at < files[name].length; at++) {
      changed[name] = Buffer.from(files[name]).fill((at * 37) % 256, at, at + 1);
      let outcome = await assets.load(name).catch((error) => error);
      const frames = outcome.animation?.frames ?? [...(outcome.frames?.values() ?? [])];
      for (const { content, width, height } of frames.map(({ surface }) => surface.color))
        expect(content.pixels.length).toBe(width * height * 4);
      while (outcome.cause) outcome = outcome.cause;
      expect({ at, isRaw: /^(Type|Range)Error$/.test(outcome.name) }).toEqual({ at, isRaw: false });
      assets.unloadAll();
    }
  },
);
