import { createImage, type Frame } from '../image/frame.ts';
import type { Color } from '../math/color.ts';
import { clamp, lerp } from '../math/geometry.ts';

/** A texel for each value of a byte, so that no step shows under either filtering. */
const STEPS = 256;
/** A tween makes a new gradient on each frame, so only the latest are remembered. */
const MOST_KEPT = 128;

type Stops = readonly number[] | undefined;

/** Turns gradients into pictures. Equal ones get the same picture, and so share a draw call. */
export class GradientPictures {
  private readonly byColors = new WeakMap<readonly Color[], { stops: Stops; picture: Frame }>();
  private readonly byContent = new Map<string, Frame>();

  find(colors: readonly Color[], stops: Stops): Frame {
    const known = this.byColors.get(colors);
    if (known && known.stops === stops) return known.picture;
    const { byContent } = this;
    const key = JSON.stringify([colors, stops]);
    const picture = byContent.get(key) ?? paintGradient(colors, stops);
    byContent.delete(key);
    byContent.set(key, picture);
    if (byContent.size > MOST_KEPT) byContent.delete(byContent.keys().next().value as string);
    this.byColors.set(colors, { stops, picture });
    return picture;
  }
}

/** Colours count by their opacity, so that one which fades to clear keeps its hue. */
function paintGradient(colors: readonly Color[], given: Stops): Frame {
  const stops = colors.map((_, i) => given?.[i] ?? i / (colors.length - 1));
  const pixels = new Uint8ClampedArray(STEPS * 4);
  for (let texel = 0, next = 1; texel < STEPS; texel++) {
    const place = (texel + 0.5) / STEPS;
    while (next < stops.length - 1 && stops[next] < place) next++;
    const [from, to] = [colors[next - 1], colors[next]];
    const share = clamp((place - stops[next - 1]) / (stops[next] - stops[next - 1]) || 0, 0, 1);
    const alpha = lerp(from.a, to.a, share);
    const weight = alpha > 0 ? (to.a * share) / alpha : share;
    const channels = [lerp(from.r, to.r, weight), lerp(from.g, to.g, weight), lerp(from.b, to.b, weight), alpha];
    channels.forEach((channel, i) => (pixels[texel * 4 + i] = channel * 255));
  }
  return createImage(STEPS, 1, pixels, 'gradient');
}
