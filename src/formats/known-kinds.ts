// Kinds of file that game makers have, and that Gloam does not read. Each is refused by its name, with what to do.
import { unsupported } from './problems.ts';

const AS_PNG = 'Export it as a PNG.';
const AS_GLTF = 'Export it as glTF 2.0.';
const AS_OGG = 'Convert it to Ogg, MP3 or WAV.';
const UNPACK = 'Unpack it into the assets folder.';

/** What it is, what to do, how its content starts, and the extensions that tell it where the content cannot. */
type KnownKind = readonly [title: string, remedy: string, start?: RegExp, extensions?: string];

/* eslint-disable no-control-regex -- Signatures are bytes. */
const KINDS: readonly KnownKind[] = [
  ['a Photoshop document', AS_PNG, /^8BPS\0/],
  ['a GIMP image', AS_PNG, /^gimp xcf/],
  ['a Krita document', AS_PNG, undefined, 'kra'],
  ['an OpenRaster image', AS_PNG, undefined, 'ora'],
  ['a Paint.NET image', AS_PNG, /^PDN3/],
  ['a Pyxel Edit document', AS_PNG, undefined, 'pyxel'],
  ['a Pixelorama project', AS_PNG, undefined, 'pxo'],
  ['an Affinity document', AS_PNG, /^\0\xffKA/],
  ['a BMP image', AS_PNG, /^BM.{4}\0{4}/s],
  ['a TIFF image', AS_PNG, /^(II\*\0|MM\0\*)/],
  ['a TGA image', 'Export it as a PNG, or put it in a folder that the asset pipeline packs.', undefined, 'tga'],
  ['a Windows icon or cursor', AS_PNG, undefined, 'ico cur'],
  ['a PCX image', AS_PNG, undefined, 'pcx'],
  ['a QOI image', AS_PNG, /^qoif/],
  ['a HEIC image', AS_PNG, /^.{4}ftyp(hei[cx]|hev[cx])/s],
  ['a JPEG XL image', AS_PNG, /^(\xff\n|\0\0\0\fJXL )/],
  ['a JPEG 2000 image', AS_PNG, /^\0\0\0\fjP {2}/],
  ['an OpenEXR image', AS_PNG, /^v\/1\x01/],
  ['a Radiance HDR image', AS_PNG, /^#\?(RADIANCE|RGBE)/],
  ['a DDS texture', AS_PNG, /^DDS \|\0/],
  ['a KTX texture', AS_PNG, /^\xabKTX /],
  ['a PVR texture', AS_PNG, /^PVR\x03/],
  ['a Basis texture', AS_PNG, undefined, 'basis'],
  ['a PDF or Illustrator document', 'Export it as a PNG or an SVG.', /^%PDF-/],
  ['a TexturePacker project', 'Publish its sheet, and load that.', undefined, 'tps'],
  ['a Cocos2d property list', 'Export the atlas as JSON.', undefined, 'plist'],
  ['a Blender scene', AS_GLTF, /^BLENDER[-_\d]/, 'blend'],
  ['an FBX model', AS_GLTF, /^(Kaydara FBX|; FBX )/],
  ['a Wavefront model', AS_GLTF, undefined, 'obj mtl'],
  ['an STL model', AS_GLTF, undefined, 'stl'],
  ['a PLY model', AS_GLTF, /^ply\r?\nformat /],
  ['a 3ds Max model', AS_GLTF, undefined, '3ds max'],
  ['a USD scene', AS_GLTF, /^(PXR-USDC|#usda )/, 'usdz'],
  ['a MagicaVoxel model', AS_GLTF, /^VOX .\0\0\0/s],
  ['a Blockbench project', AS_GLTF, undefined, 'bbmodel'],
  ['a Collada model', 'The asset pipeline converts it: load the .glb that it makes.', /<COLLADA[\s>]/],
  ['a Spine project', 'Export it as JSON or binary, with an atlas.', undefined, 'spine'],
  ['a binary Spine skeleton', `Add spinePlugin, from gloam/spine, to the game's plugins.`, undefined, 'skel'],
  ['an Ogmo Editor file', 'Gloam reads the maps of Tiled and LDtk.', /"ogmoVersion"\s*:/],
  ['a MIDI file', AS_OGG, /^MThd\0/],
  ['an AIFF sound', AS_OGG, /^FORM.{4}AIF[FC]/s],
  ['a Core Audio sound', AS_OGG, /^caff\0/],
  ['a Windows Media file', AS_OGG, /^0&\xb2u\x8ef/],
  ['a tracker module', AS_OGG, /^(Extended Module: |IMPM|.{44}SCRM)/s, 'mod'],
  ['an Audacity project', AS_OGG, undefined, 'aup aup3'],
  ['a video', 'Play it in a <video> element, or export its sound.', /^(RIFF.{4}AVI |.{4}ftyp(?!avi|mif))/s],
  ['a spreadsheet', 'Export it as CSV.', undefined, 'xlsx xls ods numbers'],
  ['a ZIP archive', UNPACK, /^PK\x03\x04/],
  ['a gzip archive', UNPACK, /^\x1f\x8b\x08/],
  ['a 7-Zip archive', UNPACK, /^7z\xbc\xaf/],
  ['a RAR archive', UNPACK, /^Rar!\x1a/],
];
/* eslint-enable no-control-regex */

/** Throws if a file is of a kind that Gloam can name but not read. Ask it only once every reader has declined. */
export function refuseKnownKind(path: string, bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 400));
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';
  const kind = KINDS.find(([, , signature, names]) => signature?.test(start) || names?.split(' ').includes(extension));
  if (kind) unsupported(`this is ${kind[0]}, which Gloam does not load. ${kind[1]}`);
}
