// Starling's and Sparrow's XML, which Kenney's packs, Adobe Animate and ShoeBox write.
import { show } from '../errors.ts';
import { invalid, unsupported, within } from './problems.ts';
import { elementsOf, readXml } from './xml.ts';

/** Restates the atlas in the shape of TexturePacker's JSON, so that one reader checks both. */
export function starlingToJson(text: string): object {
  const root = readXml(text, 'the Starling atlas');
  const elements = elementsOf(root).slice(1);
  const subTextures = elements.filter(({ name }) => name === 'SubTexture');
  if (subTextures.length === 0 && elements.length > 0)
    unsupported(`this atlas has <${elements[0].name}> elements, not Starling's <SubTexture>. Export it as JSON.`);
  /** Adobe Animate gives a pivot only on the frames of a symbol at which it changes. */
  const pivots = new Map<string, readonly [number, number]>();

  const frames = subTextures.map(({ attributes }) => {
    const filename = attributes.name ?? invalid('a <SubTexture> has no name.');
    return within(`frame "${filename}"`, () => {
      const number = (name: string, fallback = NaN): number => {
        const value = attributes[name] === undefined ? fallback : Number(attributes[name].trim() || NaN);
        return Number.isFinite(value) ? value : invalid(`${name} must be a number, but is ${show(attributes[name])}.`);
      };
      const whole = (name: string, fallback?: number): number => Math.round(number(name, fallback));
      const isSet = (name: string): boolean => /^\s*(true|1)\s*$/i.test(attributes[name] ?? '');
      if (isSet('flipX') || isSet('flipY')) unsupported('it is packed flipped. Export the atlas without flipping.');
      // The size is that of the region on the page, so it is turned with the picture.
      const rotated = isSet('rotated');
      const [w, h] = rotated ? [whole('height'), whole('width')] : [whole('width'), whole('height')];
      const sourceSize = { w: whole('frameWidth', 0) || w || 1, h: whole('frameHeight', 0) || h || 1 };
      const symbol = filename.replace(/\d{1,9}$/, '');
      if (attributes.pivotX ?? attributes.pivotY) pivots.set(symbol, [number('pivotX', 0), number('pivotY', 0)]);
      const pivot = pivots.get(symbol);
      return {
        ...{ filename, rotated, sourceSize },
        frame: { x: whole('x'), y: whole('y'), w, h },
        spriteSourceSize: { x: 0 - whole('frameX', 0), y: 0 - whole('frameY', 0) },
        pivot: pivot && { x: pivot[0] / sourceSize.w, y: pivot[1] / sourceSize.h },
      };
    });
  });
  return { frames, meta: { image: root.attributes.imagePath } };
}
