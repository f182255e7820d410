import type { TypedNumbers } from './geometry.ts';

/** A colour whose channels are 0 to 1 for what a screen shows. Lights may go outside that range. */
export interface Color {
  /** Red. */
  readonly r: number;
  /** Green. */
  readonly g: number;
  /** Blue. */
  readonly b: number;
  /** Opacity. */
  readonly a: number;
}

/** `'#f80'`, `'#ff8800'`, `'#ff880080'`, `0xff8800`, `[1, 0.5, 0]`, `[1, 0.5, 0, 0.5]` or `{ r, g, b, a }`. */
export type ColorInput = string | number | readonly number[] | TypedNumbers | Color;

export const COLOR_FORMS = `a colour such as '#ff8800', 0xff8800 or [1, 0.5, 0]`;

/** Gives `undefined` for anything that is not a colour. */
export function parseColor(input: unknown): Color | undefined {
  const channels = channelsOf(input);
  if (!channels || channels.length < 3 || channels.length > 4 || !channels.every(Number.isFinite)) return undefined;
  const { 0: r, 1: g, 2: b, 3: a = 1 } = channels as number[];
  return Object.freeze({ r, g, b, a });
}

function channelsOf(input: unknown): unknown[] | undefined {
  if (Array.isArray(input)) return input;
  if (input instanceof Float32Array || input instanceof Float64Array) return [...input];
  if (typeof input === 'number') {
    if (input !== (input & 0xffffff)) return undefined;
    return [(input >> 16) / 255, ((input >> 8) & 255) / 255, (input & 255) / 255];
  }
  if (typeof input === 'string') {
    if (!/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(input)) return undefined;
    const digits = input.length <= 5 ? input.slice(1).replace(/./g, '$&$&') : input.slice(1);
    return digits.match(/../g)?.map((pair) => parseInt(pair, 16) / 255);
  }
  if (typeof input !== 'object' || input === null) return undefined;
  const { r, g, b, a = 1 } = input as Partial<Color>;
  return [r, g, b, a];
}

/** Red, green and blue as the low three bytes of an integer, red lowest. */
export function packRgb({ r, g, b }: Color): number {
  return toByte(r) | (toByte(g) << 8) | (toByte(b) << 16);
}

export function toByte(channel: number): number {
  return channel >= 1 ? 255 : channel > 0 ? (channel * 255 + 0.5) | 0 : 0;
}

export function toHex({ r, g, b }: Color): string {
  return `#${[r, g, b].map((channel) => toByte(channel).toString(16).padStart(2, '0')).join('')}`;
}

export function multiplyColors(a: Color, b: Color): Color {
  return { r: a.r * b.r, g: a.g * b.g, b: a.b * b.b, a: a.a * b.a };
}
