import { checkChoice, checkOptions, refuse } from '../errors.ts';
import { Atlas, atlasesOn } from '../image/atlas.ts';
import { Frame } from '../image/frame.ts';
import { alignedTexture, matchByName, type Renaming } from '../image/matched-frames.ts';
import type { Texture } from '../image/texture.ts';
import { field } from '../ecs/field.ts';
import { targetOf, type FrameSampler } from './constants.ts';

/** What `followFrames` takes. */
export interface FollowFramesOptions {
  /** How it reads between texels. The default is `'linear'`. */
  readonly filtering?: 'linear' | 'nearest';
  /** Replacements made in the atlas's frame names before matching, such as `{ _glow: '' }`. */
  readonly rename?: Readonly<Record<string, string>>;
}

/** The sampler has the layout of the picture's texture, at some scale, and is upside down as all samplers are. */
const FRAME_OF = `
vec4 frameOf(sampler2D frames, vec2 uv) {
#if defined(CUSTOM) && !defined(MODEL)
  if (uv != clamp(uv, 0.0, 1.0)) return vec4(0.0);
  vec2 sheet = vec2(textureSize(uTexture0, 0)), edge = min(sheet / vec2(textureSize(frames, 0)), vRegion.zw) * 0.5;
  vec2 at = vRegion.xy + clamp((IS_ROTATED ? uv.yx : vec2(uv.x, 1.0 - uv.y)) * vRegion.zw, edge, vRegion.zw - edge);
  return textureLod(frames, vec2(at.x, sheet.y - at.y) / sheet, 0.0);
#else
  return vec4(0.0);
#endif
}`;

interface Aligned {
  /** The atlases that the texture had when this was made. */
  readonly atlases: readonly Atlas[];
  readonly image: Frame | undefined;
}

/**
 * Declares a material's sampler that takes an atlas. In the GLSL, `frameOf(sampler, uv)` reads the frame that has the name
 * of the picture being drawn. The sampler can also take one picture, for all frames.
 */
export function followFrames(options: FollowFramesOptions = {}): FrameSampler {
  checkOptions('followFrames', options, ['filtering', 'rename']);
  const { filtering = 'linear', rename = {} } = options;
  checkChoice("followFrames's filtering", filtering, ['linear', 'nearest']);
  if (typeof rename !== 'object' || rename === null || Object.values(rename).some((to) => typeof to !== 'string'))
    refuse("followFrames's rename", `an object of strings, such as { _glow: '' }`, rename);
  const known = new WeakMap<object, WeakMap<Texture, Aligned>>();
  const find = (source: unknown, color: Texture): Frame | undefined => {
    if (!isSource(source)) return undefined;
    // What is swapped in place gets another layout, or another map of frames.
    const key = source instanceof Frame ? source.layout : source.frames;
    let byTexture = known.get(key);
    if (!byTexture) known.set(key, (byTexture = new WeakMap()));
    const atlases = atlasesOn(color);
    let aligned = byTexture.get(color);
    if (aligned?.atlases !== atlases)
      byTexture.set(color, (aligned = { atlases, image: align(source, color, rename) }));
    return aligned.image;
  };
  const values = field.optional('an atlas or a picture', (input) => (isSource(input) ? input : undefined));
  return { filtering, follows: { glsl: FRAME_OF, field: values, find } };
}

function isSource(value: unknown): value is Atlas | Frame {
  return value instanceof Atlas || (value instanceof Frame && !targetOf(value));
}

/** A whole image that has the source's frames in the layout of a texture, or `undefined` if none matches. */
function align(source: Atlas | Frame, color: Texture, rename: Renaming): Frame | undefined {
  const all = atlasesOn(color).flatMap(({ frames }) => [...frames.values()]);
  const frames =
    all.length > 0 ? all.filter(({ surface }) => surface.color === color) : [new Frame(color.name, { color })];
  const texture = alignedTexture(
    color,
    frames,
    source instanceof Frame ? () => source : matchByName(source, rename),
    true,
  );
  return texture && new Frame(texture.name, { color: texture });
}
