import { MAX_TEXTURE_SIDE } from '../../src/image/texture.ts';
import { defineComponent, parseValues } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { GloamError, messageOf } from '../../src/errors.ts';

/** How a folder of images is packed. Sizes are in pixels. */
export interface AtlasOptions {
  /** Whether transparent margins are cut off. Sprites keep their size and place. The default is true. */
  readonly trim?: boolean;
  /** The empty gap between pictures. The default is 2. */
  readonly padding?: number;
  /** How far each picture's edge is repeated around it, so that filtering never reads a neighbour. The default is 1. */
  readonly extrude?: number;
  /** The longest side of a page. What does not fit goes on further pages. The default is 2048. */
  readonly maxSize?: number;
  /** Whether the sides of pages are powers of two. The default is false. */
  readonly powerOfTwo?: boolean;
  /** Image pixels per world pixel: 2 for double-resolution art. The default is 1. */
  readonly scale?: number;
  /** What ends the name of a picture's normal map. The default is `_normal`. */
  readonly normalSuffix?: string;
  /** What ends the name of a picture's emissive map. The default is `_emissive`. */
  readonly emissiveSuffix?: string;
  /** Whether the Aseprite files in the folder are packed too, with their tags. The default is false. */
  readonly aseprite?: boolean;
}

const suffix = (input: string): string | undefined => (typeof input === 'string' && input !== '' ? input : undefined);

const Options = defineComponent('atlas', {
  trim: true,
  padding: field.number(2, { min: 0, max: 256, integer: true }),
  extrude: field.number(1, { min: 0, max: 256, integer: true }),
  maxSize: field.number(2048, { min: 1, max: MAX_TEXTURE_SIDE, integer: true }),
  powerOfTwo: false,
  aseprite: false,
  scale: field.number(1, { above: 0 }),
  normalSuffix: field.custom('_normal', 'some text', suffix),
  emissiveSuffix: field.custom('_emissive', 'some text', suffix),
});

export function resolveAtlasOptions(
  owner: string,
  options: AtlasOptions,
  base: AtlasOptions = {},
): Required<AtlasOptions> {
  const defaults = Object.fromEntries(Object.entries(Options.fields).map(([name, { initial }]) => [name, initial]));
  try {
    return { ...defaults, ...base, ...parseValues(Options, options) } as Required<AtlasOptions>;
  } catch (cause) {
    throw new GloamError('invalid-argument', `${owner}: ${messageOf(cause)}`, { cause });
  }
}
