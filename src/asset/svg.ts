import { invalid } from '../formats/problems.ts';
import { readSvg } from '../formats/svg.ts';
import { createCanvas2d, hasPageCanvas } from '../image/canvas-2d.ts';
import { Frame } from '../image/frame.ts';
import { checkTextureSize, Texture, type TextureContent } from '../image/texture.ts';

/** An SVG is drawn once, at its own size. As in any `<img>`, its scripts do not run and it can fetch nothing. */
export async function loadSvg(source: string, name: string): Promise<Frame> {
  const { width, height, text } = readSvg(source);
  checkTextureSize(width, height);
  const context = hasPageCanvas() ? createCanvas2d(width, height) : undefined;
  context?.drawImage(await decodeSvg(text), 0, 0, width, height);
  const content: TextureContent = context ? { kind: 'canvas', canvas: context.canvas } : { kind: 'blank' };
  return new Frame(name, { color: new Texture(name, width, height, content) });
}

async function decodeSvg(text: string): Promise<HTMLImageElement> {
  const decode = async (src: string): Promise<HTMLImageElement> => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    return image;
  };
  // A data URL comes first, since a blob's taints the canvas if the SVG holds HTML. A page's policy may allow only one.
  return decode(`data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`).catch(() => {
    const url = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
    return decode(url)
      .catch(() => invalid('the SVG image is damaged, or the page allows neither data: nor blob: images.'))
      .finally(() => URL.revokeObjectURL(url));
  });
}
