import { GloamError } from '../errors.ts';
import type { Color } from '../math/color.ts';
import type { Rectangle } from '../math/geometry.ts';

/** The longest side of any texture. */
export const MAX_TEXTURE_SIDE = 16384;

/** A game that crops a new part on every frame must not fill the memory. */
const MAX_REGIONS = 1 << 16;

/** Where the kept pixels of a picture lie in a texture. `width` and `height` are those of the upright picture. */
export interface PackedRegion extends Rectangle {
  /** Whether the pixels are stored turned a quarter clockwise. */
  readonly rotated: boolean;
}

/** Pixels to copy while assembling a texture. They are stretched if the two regions differ in upright size. */
export interface TextureCopy {
  readonly texture: Texture;
  readonly from: PackedRegion;
  readonly to: PackedRegion;
}

/** What stands for an image or a line of text where there is no browser, with what `toMatchPicture` draws it from. */
export interface Undrawn {
  readonly kind: 'blank';
  /** The image's file, or the font's. */
  readonly file?: Uint8Array;
  readonly line?: { readonly font: string; readonly outline: number };
}

/** What a texture shows. The derived kinds are recipes that the stage follows, so they can be made with no DOM. */
export type TextureContent =
  | Undrawn
  | { readonly kind: 'bitmap'; readonly bitmap: ImageBitmap }
  | { readonly kind: 'canvas'; readonly canvas: OffscreenCanvas | HTMLCanvasElement }
  | { readonly kind: 'pixels'; readonly pixels: Uint8ClampedArray<ArrayBuffer> }
  | { readonly kind: 'target'; readonly target: object }
  | { readonly kind: 'keyed'; readonly original: Texture; readonly transparent: Color }
  | { readonly kind: 'assembled'; readonly copies: readonly TextureCopy[] };

/** An image as the simulation knows it: a size, and content that only the stage looks at. */
export class Texture {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly content: TextureContent;
  /** Raise it after changing the pixels, to have them uploaded again. */
  version = 0;
  /** @internal The left, top, right and bottom of each part that a frame shows, which mipmaps keep apart. */
  regions: Map<string, readonly [number, number, number, number]> | undefined;
  private readonly ingredients: readonly Texture[];
  private freed = false;

  constructor(name: string, width: number, height: number, content: TextureContent) {
    checkTextureSize(width, height);
    this.name = name;
    this.width = width;
    this.height = height;
    this.content = content;
    const copied = content.kind === 'assembled' ? content.copies.map(({ texture }) => texture) : [];
    this.ingredients = content.kind === 'keyed' ? [content.original] : [...new Set(copied)];
  }

  /** Changes when it does, or anything that it is made from. */
  get revision(): number {
    return this.ingredients.reduce((sum, texture) => sum + texture.revision, this.version);
  }

  get unloaded(): boolean {
    return this.freed || this.ingredients.some((texture) => texture.unloaded);
  }

  /** @internal */
  noteRegion({ x, y, width, height, rotated }: PackedRegion): void {
    const [across, down] = rotated ? [height, width] : [width, height];
    if (Math.min(across, down) < 2 || (across === this.width && down === this.height)) return;
    const edges = [x, y, x + across, y + down] as const;
    if ((this.regions ??= new Map()).size < MAX_REGIONS) this.regions.set(edges.join(), edges);
  }

  unload(): void {
    this.freed = true;
    if (this.content.kind === 'bitmap') this.content.bitmap.close();
  }
}

export function checkTextureSize(width: number, height: number): void {
  if ([width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= MAX_TEXTURE_SIDE)) return;
  throw new GloamError(
    'limit-exceeded',
    `An image's sides must be whole numbers from 1 to ${MAX_TEXTURE_SIDE} pixels, but this one is ${width} x ${height}.`,
  );
}

/** Textures with one layout, drawn together. */
export interface Surface {
  readonly color: Texture;
  readonly normal?: Texture;
  readonly emissive?: Texture;
}
