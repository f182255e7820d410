import { modelPlugin } from 'gloam/models';
import { readdirSync, readFileSync } from 'node:fs';
import { gameWith, png, toBytes } from '../support/files.ts';
import { fc } from '../support/helpers.ts';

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
const tileset = { firstgid: 1, name: 'tiles', tilewidth: 16, tileheight: 16, image: 'tiles.png' };
Object.assign(files, {
  'village/mill.gltf': { ...JSON.parse(glb.toString('utf8', 20, jsonEnd)), buffers },
  'village/mill.bin': glb.subarray(jsonEnd + 8),
  'font.png': png(8, 8),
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
])("damaged copies of %s load, or fail with an error of Gloam's own making", async (name) => {
  const load = (content) => gameWith({ ...files, [name]: content }, { plugins: [modelPlugin] }).assets.load(name);
  await load(files[name]);
  await fc.assert(
    fc.asyncProperty(fc.tuple(share, fc.nat(30), insert, fc.boolean()), async (damage) => {
      const error = await load(damaged(toBytes(files[name]), damage)).then(
        () => undefined,
        (reason) => reason,
      );
      let root = error;
      while (root?.cause) root = root.cause;
      if (error) expect([root.name, error.message]).toEqual(['GloamError', expect.stringMatching(`^${name}`)]);
    }),
    { numRuns: 60 },
  );
});
