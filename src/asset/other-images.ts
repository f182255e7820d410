// GIF, AVIF and SVG.
import { Animation } from '../flipbook/animation.ts';
import { readAvifHeader } from '../formats/avif.ts';
import { parseGif } from '../formats/gif.ts';
import type { ImageHeader } from '../formats/image.ts';
import { unsupported } from '../formats/problems.ts';
import { otherImageFormat } from '../formats/signatures.ts';
import { decodeText } from '../formats/text.ts';
import { AnimatedImage } from '../image/animated-image.ts';
import { Frame } from '../image/frame.ts';
import { layOutPages, paintedImage, type Placement } from '../image/painted-pages.ts';

type Keep = (image: Frame) => unknown;

/** An animation that is told to play more often than this loops. */
const MOST_PLAYS = 1000;

/** An AVIF gives only its header, since the browser decodes it as it does a PNG. */
export async function readOtherImage(bytes: Uint8Array, name: string, keep: Keep): Promise<Frame | ImageHeader> {
  const format = otherImageFormat(bytes) ?? unsupported('images must be PNG, JPEG, WebP, AVIF, GIF or SVG.');
  if (format === 'gif') return loadGif(bytes, name, keep);
  return format === 'avif' ? readAvifHeader(bytes) : (await import('./svg.ts')).loadSvg(decodeText(bytes), name);
}

function loadGif(bytes: Uint8Array, name: string, keep: Keep): AnimatedImage {
  const { width, height, durations, plays, paint } = parseGif(bytes);
  const first = paintedImage(name, width, height, () => paint(1)[0]);
  // Each frame builds on the one before, so all are painted together. Each is let go once its page has it.
  let pending: (Uint8ClampedArray<ArrayBuffer> | undefined)[] | undefined;
  const paintings = durations.map((_, index) => ({
    area: { x: 0, y: 0, width, height },
    paint: () => (pending ??= paint()).splice(index, 1, undefined)[0] as Uint8ClampedArray<ArrayBuffer>,
  }));
  const { images, placements } = layOutPages(name, paintings);
  images.forEach(keep);
  const frames = paintings.map((painting, index) => {
    const { surface, packed } = placements.get(painting) as Placement;
    return new Frame(`${name} ${index}`, surface, { ...first.layout, packed });
  });
  const ending = plays === 0 || plays > MOST_PLAYS ? {} : ({ playback: 'once-forward', passes: plays } as const);
  const animation = new Animation(frames, { name, durations, ...ending });
  return Object.assign(new AnimatedImage(name, first.surface), { animation });
}
