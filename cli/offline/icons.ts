import { blankPixels, encodePng, type Pixels } from '../pipeline/pixels.ts';

export interface Icon {
  readonly src: string;
  readonly size: number;
  /** What a manifest calls it. The icon for iPhones has none, since the page names that one. */
  readonly purpose?: 'any' | 'maskable';
  readonly png: Buffer;
}

/** Android may cut a maskable icon down to a circle 0.8 as wide, and this is the square inside that circle. */
const SAFE_SHARE = 0.8 / Math.SQRT2;

/** The colour around an icon: that of its top left pixel, or black if that is see-through. */
export function backdropOf({ data }: Pixels): number[] {
  return data[3] === 255 ? [...data.subarray(0, 3)] : [0, 0, 0];
}

/** The icons that browsers and phones ask for, from one square picture. */
export function makeIcons(picture: Pixels): Icon[] {
  const backdrop = backdropOf(picture);
  const icon = (name: string, pixels: Pixels, purpose?: Icon['purpose']): Icon => ({
    ...{ src: `app-icons/${name}.png`, size: pixels.width, purpose },
    png: encodePng(pixels),
  });
  return [
    icon('192', resize(picture, 192), 'any'),
    icon('512', resize(picture, 512), 'any'),
    icon('maskable', centreOn(backdrop, 512, resize(picture, 2 * Math.floor(256 * SAFE_SHARE))), 'maskable'),
    icon('apple', centreOn(backdrop, 180, resize(picture, 180))),
  ];
}

/** Each new pixel is the mean of the area that it covers, which shrinks smoothly and keeps enlarged pixel art crisp. */
function resize({ width, data }: Pixels, size: number): Pixels {
  const result = blankPixels(size, size);
  const step = width / size;
  const overlap = (old: number, fresh: number): number =>
    (Math.min(old + 1, (fresh + 1) * step) - Math.max(old, fresh * step)) / step;
  for (let i = 0; i < size * size; i++) {
    const [column, row] = [i % size, Math.floor(i / size)];
    const color = [0, 0, 0];
    let alpha = 0;
    for (let y = Math.floor(row * step); y < Math.min(width, (row + 1) * step); y++) {
      for (let x = Math.floor(column * step); x < Math.min(width, (column + 1) * step); x++) {
        const at = (y * width + x) * 4;
        const weight = overlap(x, column) * overlap(y, row) * data[at + 3];
        for (let channel = 0; channel < 3; channel++) color[channel] += data[at + channel] * weight;
        alpha += weight;
      }
    }
    if (alpha > 0) result.data.set([...color.map((sum) => Math.round(sum / alpha)), Math.round(alpha)], i * 4);
  }
  return result;
}

function centreOn(backdrop: number[], size: number, { width, data }: Pixels): Pixels {
  const result = blankPixels(size, size);
  result.data.fill(Buffer.from([...backdrop, 255]));
  const margin = (size - width) / 2;
  for (let i = 0; i < width * width; i++) {
    const share = data[i * 4 + 3] / 255;
    const blended = backdrop.map((under, channel) => Math.round(under + (data[i * 4 + channel] - under) * share));
    result.data.set(blended, ((margin + Math.floor(i / width)) * size + margin + (i % width)) * 4);
  }
  return result;
}
