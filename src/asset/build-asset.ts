import type { DataFile, ImageFile, OtherFile } from '../formats/detect.ts';
import { greyImages } from '../formats/image.ts';
import { invalid, unsupported } from '../formats/problems.ts';
import { decodeImage, pictureOf } from '../image/decode-image.ts';
import { Frame } from '../image/frame.ts';
import { checkTextureSize, Texture } from '../image/texture.ts';
import type { LoadContext } from './load-context.ts';

/** Turns a file into its asset. Each format's code is fetched only when a file needs it. */
export async function buildAsset(file: ImageFile | OtherFile | DataFile, context: LoadContext): Promise<object> {
  switch (file.kind) {
    case 'image': {
      const name = context.path.startsWith('data:') ? 'embedded image' : context.path;
      if ('header' in file) return buildImage(file, name);
      return buildOtherImage(file.bytes, name, context.keep);
    }
    case 'aseprite':
      return (await import('./aseprite.ts')).loadAseprite(file.bytes, context);
    case 'data':
      return (await import('./data.ts')).loadData(context.path, file.form, file.bytes);
    case 'atlas':
      return (await import('./atlas.ts')).loadAtlas(file, context);
    case 'tiled-map':
      return (await import('./tiled/map.ts')).loadTiledMap(file.json, context);
    case 'tiled-tileset':
      return (await import('./tiled/tileset.ts')).loadTiledTileset(file.json, context);
    case 'tiled-world':
      return (await import('./tiled/world.ts')).loadTiledWorld(file.json, context);
    case 'ldtk-project':
      return (await import('./ldtk/project.ts')).loadLdtkProject(file.json, context);
    case 'tiled-template':
      return unsupported('a Tiled template is only a part of a map. Load a map that uses it.');
    case 'ldtk-level':
      return unsupported('an LDtk level is only a part of a project. Load its .ldtk file.');
  }
}

/** A GIF, an AVIF or an SVG. */
export async function buildOtherImage(bytes: Uint8Array, name: string, keep: LoadContext['keep']): Promise<Frame> {
  const image = await (await import('./other-images.ts')).readOtherImage(bytes, name, keep);
  return image instanceof Frame ? image : buildImage({ header: image, bytes }, name);
}

/** With no browser there is no decoder, and the simulation needs only the size. */
export async function buildImage(
  { header, bytes }: Omit<ImageFile, 'kind'>,
  name: string,
  isPremultiplied = false,
): Promise<Frame> {
  checkTextureSize(header.width, header.height);
  const content = await decodeImage(bytes, isPremultiplied).catch(() =>
    invalid(`the image is damaged, and the browser cannot decode it as ${header.format.toUpperCase()}.`),
  );
  const { width, height } = content.kind === 'blank' ? header : pictureOf(content);
  const color = new Texture(name, width, height, content);
  if (header.isGrey) greyImages.add(color);
  return new Frame(name, { color });
}
