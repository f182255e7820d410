// The blend modes of the W3C's Compositing and Blending, with Aseprite's 8-bit rounding so that frames equal its exports.

type Triple = number[];
/** The colour that a source takes over an opaque backdrop. */
export type BlendMode = (backdrop: Triple, source: Triple) => Triple;

/** a b / 255, rounded. */
export function times(a: number, b: number): number {
  const product = a * b + 128;
  return ((product >> 8) + product) >> 8;
}

/** 255 a / b, rounded, and at most 255. */
const over = (a: number, b: number): number => (a === 0 ? 0 : a >= b ? 255 : Math.floor((a * 255 + (b >> 1)) / b));
const screen = (b: number, s: number): number => b + s - times(b, s);
const hardLight = (b: number, s: number): number => (s < 128 ? times(b, 2 * s) : screen(b, 2 * s - 255));

function softLight(backdrop: number, source: number): number {
  const [b, s] = [backdrop / 255, source / 255];
  const lifted = b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b);
  return Math.round(255 * (s <= 0.5 ? b - (1 - 2 * s) * b * (1 - b) : b + (2 * s - 1) * (lifted - b)));
}

const luminosity = ([red, green, blue]: Triple): number => 0.3 * red + 0.59 * green + 0.11 * blue;
const saturation = (color: Triple): number => Math.max(...color) - Math.min(...color);

function withLuminosity(color: Triple, wanted: number): Triple {
  const shift = wanted - luminosity(color);
  let moved = color.map((part) => part + shift);
  const [middle, least, most] = [luminosity(moved), Math.min(...moved), Math.max(...moved)];
  if (least < 0) moved = moved.map((part) => middle + ((part - middle) * middle) / (middle - least));
  if (most > 1) moved = moved.map((part) => middle + ((part - middle) * (1 - middle)) / (most - middle));
  return moved;
}

/** Where green and a neighbour tie for least, Aseprite's exports leave the first of the two as it was. */
function withSaturation(color: Triple, wanted: number): Triple {
  const [least, range] = [Math.min(...color), saturation(color)];
  const kept = color[1] === least ? [color[0], color[2]].indexOf(least) : -1;
  const stretch = (above: number): number => (above === 0 ? 0 : above === range ? wanted : (above * wanted) / range);
  return color.map((part, channel) => (channel === kept ? part : stretch(part - least)));
}

const byChannel =
  (mix: (backdrop: number, source: number) => number): BlendMode =>
  (backdrop, source) => [mix(backdrop[0], source[0]), mix(backdrop[1], source[1]), mix(backdrop[2], source[2])];

const toFractions = (color: Triple): Triple => color.map((part) => part / 255);
const inFractions =
  (mix: BlendMode): BlendMode =>
  (backdrop, source) =>
    mix(toFractions(backdrop), toFractions(source)).map((part) => Math.trunc(255 * part));

/** By their numbers in a file. */
export const BLEND_MODES: readonly (readonly [name: string, mix: BlendMode | undefined])[] = [
  ['normal', undefined],
  ['multiply', byChannel(times)],
  ['screen', byChannel(screen)],
  ['overlay', byChannel((b, s) => hardLight(s, b))],
  ['darken', byChannel(Math.min)],
  ['lighten', byChannel(Math.max)],
  ['color-dodge', byChannel((b, s) => over(b, 255 - s))],
  ['color-burn', byChannel((b, s) => 255 - over(255 - b, s))],
  ['hard-light', byChannel(hardLight)],
  ['soft-light', byChannel(softLight)],
  ['difference', byChannel((b, s) => Math.abs(b - s))],
  ['exclusion', byChannel((b, s) => b + s - 2 * times(b, s))],
  ['hue', inFractions((b, s) => withLuminosity(withSaturation(s, saturation(b)), luminosity(b)))],
  ['saturation', inFractions((b, s) => withLuminosity(withSaturation(b, saturation(s)), luminosity(b)))],
  ['color', inFractions((b, s) => withLuminosity(s, luminosity(b)))],
  ['luminosity', inFractions((b, s) => withLuminosity(b, luminosity(s)))],
  ['addition', byChannel((b, s) => Math.min(b + s, 255))],
  ['subtract', byChannel((b, s) => Math.max(b - s, 0))],
  ['divide', byChannel(over)],
];

/** Lays one pixel over another, which it changes. Neither is premultiplied. */
export function blendPixel(
  target: Uint8ClampedArray,
  at: number,
  source: Uint8ClampedArray,
  from: number,
  opacity: number,
  mix: BlendMode | undefined,
): void {
  const [sourceAlpha, backdropAlpha] = [times(source[from + 3], opacity), target[at + 3]];
  if (sourceAlpha === 0) return;
  const alpha = sourceAlpha + backdropAlpha - times(sourceAlpha, backdropAlpha);
  const mixed =
    backdropAlpha > 0 &&
    mix?.([target[at], target[at + 1], target[at + 2]], [source[from], source[from + 1], source[from + 2]]);
  for (let channel = 0; channel < 3; channel++) {
    const backdrop = target[at + channel];
    let result = backdrop + Math.trunc(((source[from + channel] - backdrop) * sourceAlpha) / alpha);
    if (mixed) {
      // The mode shows as far as the backdrop is opaque, and again as far as both are.
      const blended = backdrop + Math.trunc(((mixed[channel] - backdrop) * sourceAlpha) / alpha);
      result += times(blended - result, backdropAlpha);
      result += times(blended - result, times(backdropAlpha, sourceAlpha));
    }
    target[at + channel] = result;
  }
  target[at + 3] = alpha;
}
