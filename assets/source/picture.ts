import { PNG } from 'pngjs';

export type Rgb = readonly [r: number, g: number, b: number];

/** One painted pixel. Its height becomes the normal map. */
export interface Texel {
  readonly color: Rgb;
  readonly height?: number;
  readonly alpha?: number;
  readonly glow?: Rgb;
}

export type Painter = (x: number, y: number) => Texel | undefined;

export function rgb(hex: number): Rgb {
  return [hex >> 16, (hex >> 8) & 255, hex & 255];
}

export function mix(a: Rgb, b: Rgb, share: number): Rgb {
  const [r, g, blue] = a.map((channel, i) => channel + (b[i] - channel) * Math.min(1, Math.max(0, share)));
  return [r, g, blue];
}

export function shade([r, g, b]: Rgb, factor: number): Rgb {
  return [r * factor, g * factor, b * factor];
}

/** Picks from a list of colours by a value from 0 to 1, with no blending, as pixel art does. */
export function ramp(colors: readonly number[], value: number): Rgb {
  return rgb(colors[Math.min(colors.length - 1, Math.max(0, Math.floor(value * colors.length)))]);
}

export const CHANNELS = ['color', 'normal', 'glow'] as const;
type Channel = (typeof CHANNELS)[number];

/** A colour image with its normal map and its emissive map. */
export class Picture {
  readonly width: number;
  readonly height: number;
  readonly images: Record<Channel, PNG>;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.images = {
      color: new PNG({ width, height }),
      normal: new PNG({ width, height }),
      glow: new PNG({ width, height }),
    };
  }

  /** The painter is also asked about the pixels just outside, so a pattern that wraps gets seamless normals. */
  static paint(width: number, height: number, painter: Painter): Picture {
    const picture = new Picture(width, height);
    const stride = width + 2;
    const texels = Array.from({ length: stride * (height + 2) }, (_, i) =>
      painter((i % stride) - 1, Math.floor(i / stride) - 1),
    );
    const heightAt = (i: number): number => texels[i]?.height ?? 0;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const i = (y + 1) * stride + x + 1;
        const texel = texels[i];
        if (!texel) continue;
        // Rows run down, but a normal's green points up.
        const slope = [(heightAt(i - 1) - heightAt(i + 1)) / 2, (heightAt(i + stride) - heightAt(i - stride)) / 2, 1];
        const normal = slope.map((part) => 127.5 + (127.5 * part) / Math.hypot(...slope));
        picture.put('color', x, y, [...texel.color, 255 * (texel.alpha ?? 1)]);
        picture.put('normal', x, y, [...normal, 255]);
        if (texel.glow) picture.put('glow', x, y, [...texel.glow, 255]);
      }
    }
    return picture;
  }

  crop(x: number, y: number, width: number, height: number): Picture {
    const part = new Picture(width, height);
    for (const channel of CHANNELS) PNG.bitblt(this.images[channel], part.images[channel], x, y, width, height, 0, 0);
    return part;
  }

  stamp(part: Picture, x: number, y: number): void {
    for (const channel of CHANNELS)
      PNG.bitblt(part.images[channel], this.images[channel], 0, 0, part.width, part.height, x, y);
  }

  get isEmpty(): boolean {
    return this.images.color.data.every((byte) => byte === 0);
  }

  /** Equal for equal pictures. */
  get fingerprint(): string {
    return CHANNELS.map((channel) => this.images[channel].data.toString('base64')).join();
  }

  png(channel: Channel): Buffer {
    return PNG.sync.write(this.images[channel]);
  }

  private put(channel: Channel, x: number, y: number, rgba: readonly number[]): void {
    this.images[channel].data.set(
      rgba.map((value) => Math.min(255, Math.max(0, Math.round(value)))),
      (y * this.width + x) * 4,
    );
  }
}
