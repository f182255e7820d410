import { checkChoice, checkOptions, refuse } from '../errors.ts';
import type { Texture } from './texture.ts';

export const MINIFYINGS = ['auto', 'nearest', 'linear', 'mipmap'] as const;

/** How a picture is read where it is drawn smaller than it is. `'auto'` follows its `filtering`. */
export type Minifying = (typeof MINIFYINGS)[number];

/** How pictures are read, beyond the `filtering` of what shows them. */
export interface Sampling {
  /** `'mipmap'` averages all the texels that a pixel covers, so that nothing shimmers. The default is `'auto'`. */
  readonly minify?: Minifying;
  /** Has `'nearest'` blend the one pixel in which two texels meet, so that texels look even at any zoom or angle. */
  readonly smoothPixels?: boolean;
  /** Blends the edges of a sprite's rectangle too. Leave it off for pictures that must join, or a faint seam shows. */
  readonly smoothEdges?: boolean;
}

export function checkSampling(sampling: Sampling): Sampling {
  checkOptions('Sampling', sampling, ['minify', 'smoothPixels', 'smoothEdges']);
  const { minify } = sampling;
  if (minify !== undefined) checkChoice("Sampling's minify", minify, MINIFYINGS);
  for (const name of ['smoothPixels', 'smoothEdges'] as const)
    if (sampling[name] !== undefined && typeof sampling[name] !== 'boolean')
      refuse(`Sampling's ${name}`, 'true or false', sampling[name]);
  return Object.fromEntries(Object.entries(sampling).filter(([, value]) => value !== undefined));
}

/** A game's sampling: for all pictures, for files and folders, and for single textures. The most particular wins. */
export class SamplingRules {
  /** Whether anything has been asked for. Until then, shaders leave the code out. */
  isInUse = false;
  private readonly byPath = new Map<string, Sampling>();
  private readonly byTexture = new WeakMap<Texture, Sampling>();
  private found = new WeakMap<Texture, Sampling>();

  /** The empty path stands for all pictures. */
  set(subject: string | Texture, sampling: Sampling): void {
    // A file's rule goes by its name, so that it outlasts a reload.
    const key = typeof subject !== 'string' && subject.content.kind === 'bitmap' ? subject.name : subject;
    if (typeof key === 'string') this.byPath.set(key, { ...this.byPath.get(key), ...sampling });
    else this.byTexture.set(key, { ...this.byTexture.get(key), ...sampling });
    this.isInUse ||= Object.values(sampling).some((value) => value && value !== 'auto');
    this.found = new WeakMap();
  }

  of(texture: Texture): Sampling {
    let sampling = this.found.get(texture);
    if (sampling) return sampling;
    const parts = texture.name.split('/');
    sampling = { ...this.byPath.get('') };
    for (let i = 1; i <= parts.length; i++) Object.assign(sampling, this.byPath.get(parts.slice(0, i).join('/')));
    this.found.set(texture, Object.assign(sampling, this.byTexture.get(texture)));
    return sampling;
  }
}
