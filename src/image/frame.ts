import { checkObject, GloamError } from '../errors.ts';
import { intersect, type Rectangle, type Sides, type Vec2 } from '../math/geometry.ts';
import { checkTextureSize, Texture, type PackedRegion, type Surface } from './texture.ts';

/** How a picture is packed. All sizes are in texels. */
export interface FrameLayout {
  readonly packed: PackedRegion;
  /** How much was trimmed from the picture's left and top. */
  readonly trimX: number;
  readonly trimY: number;
  /** The picture's size before trimming. */
  readonly fullWidth: number;
  readonly fullHeight: number;
  /** Texels per world pixel: 2 for double-resolution art. */
  readonly resolution: number;
  readonly pivot?: Vec2;
  readonly borders?: Sides;
}

/** A picture that a sprite or tile can show: a whole image, or part of one. */
export class Frame {
  /** Its name in its atlas, or its file's path. */
  readonly name: string;
  /** The natural width in world pixels, trimmed margins included. */
  readonly width: number;
  /** The natural height. */
  readonly height: number;
  /** @internal */
  readonly surface: Surface;
  /** @internal */
  readonly layout: FrameLayout;
  // What follows restates the layout in the form that packing a quad needs.
  /** @internal The default anchor, from the bottom left. */
  readonly pivotX: number;
  /** @internal */
  readonly pivotY: number;
  /** @internal The trimmed margins, as fractions of the whole picture. */
  readonly marginLeft: number;
  /** @internal */
  readonly marginRight: number;
  /** @internal */
  readonly marginTop: number;
  /** @internal */
  readonly marginBottom: number;
  /** @internal */
  readonly rotated: boolean;
  /** @internal This and `packedSize` each hold x in their low 16 bits and y in their high 16, as a look does. */
  readonly packedOrigin: number;
  /** @internal */
  readonly packedSize: number;

  /** @internal */
  constructor(name: string, surface: Surface, layout: FrameLayout = wholeLayout(surface.color)) {
    const { packed, trimX, trimY, fullWidth, fullHeight, resolution, pivot = [0.5, 0.5] } = layout;
    this.name = name;
    this.surface = surface;
    this.layout = layout;
    this.width = fullWidth / resolution;
    this.height = fullHeight / resolution;
    [this.pivotX, this.pivotY] = pivot;
    this.marginLeft = trimX / fullWidth;
    this.marginRight = (fullWidth - trimX - packed.width) / fullWidth;
    this.marginTop = trimY / fullHeight;
    this.marginBottom = (fullHeight - trimY - packed.height) / fullHeight;
    this.rotated = packed.rotated;
    this.packedOrigin = packed.x | (packed.y << 16);
    this.packedSize = packed.width | (packed.height << 16);
    for (const texture of [surface.color, surface.normal, surface.emissive]) texture?.noteRegion(packed);
  }

  /** Part of this picture, given in texels from its top left as if it had not been trimmed or rotated. */
  crop(region: Rectangle, name = this.name): Frame {
    const { x, y, width, height } = checkObject('A region', region);
    const { packed, trimX, trimY, fullWidth, fullHeight, resolution } = this.layout;
    const isWhole = [x, y, width, height].every(Number.isInteger);
    if (!isWhole || x < 0 || y < 0 || width < 1 || height < 1 || x + width > fullWidth || y + height > fullHeight) {
      throw new GloamError(
        'invalid-argument',
        `${width} x ${height} pixels at (${x}, ${y}) is not a part of "${this.name}", which is ${fullWidth} x ${fullHeight}.`,
      );
    }
    const kept = intersect(region, { ...packed, x: trimX, y: trimY });
    return new Frame(name, this.surface, {
      packed: this.packedPart(kept),
      trimX: Math.min(kept.x - x, width),
      trimY: Math.min(kept.y - y, height),
      fullWidth: width,
      fullHeight: height,
      resolution,
    });
  }

  /** @internal Where a part of the picture's kept pixels lies in the texture. */
  packedPart({ x, y, width, height }: Rectangle): PackedRegion {
    const { packed, trimX, trimY } = this.layout;
    if (width === 0 || height === 0) return { ...packed, width: 0, height: 0 };
    const [left, top] = packed.rotated ? [packed.height - (y - trimY) - height, x - trimX] : [x - trimX, y - trimY];
    return { x: packed.x + left, y: packed.y + top, width, height, rotated: packed.rotated };
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

function wholeLayout({ width, height }: Texture): FrameLayout {
  const packed = { x: 0, y: 0, width, height, rotated: false };
  return { packed, trimX: 0, trimY: 0, fullWidth: width, fullHeight: height, resolution: 1 };
}

/** Makes a picture from red, green, blue and alpha bytes, row by row from the top. With none, it is white. */
export function createImage(width: number, height: number, rgba?: ArrayLike<number>, name = 'image'): Frame {
  checkTextureSize(width, height);
  const length = width * height * 4;
  if (rgba && rgba.length !== length) {
    throw new GloamError(
      'invalid-argument',
      `A ${width} x ${height} image takes ${length} bytes, but got ${rgba.length}.`,
    );
  }
  const pixels = rgba ? Uint8ClampedArray.from(rgba) : new Uint8ClampedArray(length).fill(255);
  return new Frame(name, { color: new Texture(name, width, height, { kind: 'pixels', pixels }) });
}
