// Lays pictures that Gloam decodes itself onto pages. A page is painted when it is first drawn, so never in a test.
import { clamp, type Rectangle } from '../math/geometry.ts';
import { Frame } from './frame.ts';
import { Texture, type PackedRegion, type Surface } from './texture.ts';

type Pixels = Uint8ClampedArray<ArrayBuffer>;

export interface Painting {
  /** The part of its canvas that is not empty. */
  readonly area: Rectangle;
  /** Red, green, blue and alpha for that part. */
  paint(area: Rectangle): Pixels;
}

export interface Placement {
  readonly surface: Surface;
  readonly packed: PackedRegion;
}

/** Every device takes a texture of this size. */
const PAGE_SIDE = 2048;
/** How far each picture's edge is repeated around it, so that smoothing reads nothing of its neighbours. */
const BORDER = 2;

/** It is a class so that a hot swap, which looks through plain objects, paints nothing. */
class PaintedContent {
  readonly kind = 'pixels';
  declare readonly pixels: Pixels;

  constructor(paint: () => Pixels) {
    let pixels: Pixels | undefined;
    // As a field of its own, it goes along when a test sends a drawing to a browser.
    Object.defineProperty(this, 'pixels', { enumerable: true, get: () => (pixels ??= paint()) });
  }
}

export function paintedImage(name: string, width: number, height: number, paint: () => Pixels): Frame {
  return new Frame(name, { color: new Texture(name, width, height, new PaintedContent(paint)) });
}

interface Page {
  readonly slots: (Rectangle & { readonly painting: Painting })[];
  readonly border: number;
  width: number;
  height: number;
}

/** Puts paintings in rows, in their order. One that is larger than a page has an image to itself. */
export function layOutPages(
  name: string,
  paintings: readonly Painting[],
): { images: Frame[]; placements: Map<Painting, Placement> } {
  const withBorder = (side: number): number => side + 2 * BORDER;
  const total = paintings.reduce((sum, { area }) => sum + withBorder(area.width) * withBorder(area.height), 0);
  const rowWidth = Math.min(PAGE_SIDE, Math.ceil(Math.sqrt(total)));
  const pages: Page[] = [];
  let page: Page | undefined;
  let [x, y] = [0, 0];
  for (const painting of paintings) {
    const { area } = painting;
    const [width, height] = [withBorder(area.width), withBorder(area.height)];
    if (Math.max(width, height) > PAGE_SIDE) {
      const whole = { width: Math.max(area.width, 1), height: Math.max(area.height, 1) };
      pages.push({ ...whole, border: 0, slots: [{ ...area, x: 0, y: 0, painting }] });
      continue;
    }
    if (page && x + width > rowWidth) [x, y] = [0, page.height];
    if (!page || y + height > PAGE_SIDE) {
      pages.push((page = { slots: [], border: BORDER, width: 0, height: 0 }));
      [x, y] = [0, 0];
    }
    page.slots.push({ ...area, x: x + BORDER, y: y + BORDER, painting });
    page.width = Math.max(page.width, (x += width));
    page.height = Math.max(page.height, y + height);
  }

  const placements = new Map<Painting, Placement>();
  const images = pages.map((one, index) => {
    const image = paintedImage(`${name} (page ${index + 1})`, one.width, one.height, () => paintPage(one));
    for (const { painting, ...region } of one.slots)
      placements.set(painting, { surface: image.surface, packed: { ...region, rotated: false } });
    return image;
  });
  return { images, placements };
}

function paintPage({ width: pageWidth, height: pageHeight, slots, border }: Page): Pixels {
  const page = new Uint32Array(pageWidth * pageHeight);
  for (const { x, y, width, height, painting } of slots) {
    if (width * height === 0) continue;
    const pixels = new Uint32Array(painting.paint(painting.area).buffer);
    for (let row = -border; row < height + border; row++) {
      const [from, to] = [clamp(row, 0, height - 1) * width, (y + row) * pageWidth + x];
      page.fill(pixels[from], to - border, to);
      page.set(pixels.subarray(from, from + width), to);
      page.fill(pixels[from + width - 1], to + width, to + width + border);
    }
  }
  return new Uint8ClampedArray(page.buffer);
}
