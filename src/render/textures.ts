import { TextureSource, type WebGLRenderer } from 'pixi.js';
import { GloamError, messageOf } from '../errors.ts';
import { Frame } from '../image/frame.ts';
import type { Minifying } from '../image/sampling.ts';
import type { Texture } from '../image/texture.ts';
import { targetOf, type SamplerOptions } from '../material/constants.ts';
import { lacking, type Capabilities } from '../pass/capabilities.ts';
import { Attachment, type RenderTarget } from '../pass/target.ts';
import { ResourceCache } from './resource-cache.ts';
import type { Targets } from './targets.ts';
import { ImageCopy, type ImageUse, type Keyer } from './texture-source.ts';

/** A texture as a sampler reads it. With no sampler object, the texture's own settings hold. */
export interface Binding {
  readonly source: TextureSource;
  readonly sampler: WebGLSampler | null;
}

/** Finds the GPU's texture for whatever a shader is to read. */
export class Textures {
  /** One transparent texel. */
  readonly empty = new TextureSource({ width: 1, height: 1, autoGarbageCollect: false });
  private readonly renderer: WebGLRenderer;
  private readonly targets: Targets;
  private readonly capabilities: Capabilities;
  private readonly warnOnce: (subject: object, error: GloamError) => void;
  private readonly applyKey: Keyer;
  private readonly images = new Map<ImageUse, ResourceCache<Texture, ImageCopy>>();
  private readonly samplers = new Map<string, WebGLSampler>();

  constructor(
    renderer: WebGLRenderer,
    targets: Targets,
    capabilities: Capabilities,
    warnOnce: Textures['warnOnce'],
    applyKey: Keyer,
  ) {
    this.applyKey = applyKey;
    this.renderer = renderer;
    this.targets = targets;
    this.capabilities = capabilities;
    this.warnOnce = warnOnce;
  }

  /** A texture that cannot be drawn is reported once and left transparent, so the rest of its batch still shows. */
  image(texture: Texture, use: ImageUse = 'sprite'): TextureSource {
    const { content, name, width, height } = texture;
    const target = content.kind === 'target' ? (content.target as RenderTarget) : undefined;
    const limit = this.capabilities.maxTextureSize;
    if (width > limit || height > limit) {
      const message = `${name} is not drawn: this device takes images up to ${limit} pixels a side.`;
      this.warnOnce(texture, new GloamError('limit-exceeded', message));
    } else if (texture.unloaded || target?.isDestroyed) {
      const message = `${name} is not drawn: it has been ${target ? 'destroyed' : 'unloaded'}. Despawn what shows it first.`;
      this.warnOnce(texture, new GloamError('invalid-state', message));
    } else if (target) {
      return this.targets.get(target).colors[0];
    } else {
      try {
        return this.cacheFor(use).get(texture).current();
      } catch (cause) {
        this.warnOnce(texture, new GloamError('unsupported', `${name} is not drawn: ${messageOf(cause)}`, { cause }));
      }
    }
    return this.empty;
  }

  /** `minify` is the game's own choice, for a model that makes none. */
  forModel(texture: Texture, own: SamplerOptions = {}, minify: Minifying = 'auto'): Binding {
    const { filtering = 'linear' } = own;
    if (own.minify && own.minify !== 'auto') minify = own.minify;
    if (minify === 'auto' && filtering === 'linear') minify = 'mipmap';
    return this.whole(texture, 'sprite', { wrap: 'repeat', ...own, minify });
  }

  /** A texture to draw into, which the caller must destroy. */
  blank(width: number, height: number, mipLevelCount = 1): TextureSource {
    return new TextureSource({ width, height, mipLevelCount, scaleMode: 'linear', autoGarbageCollect: false });
  }

  /** A texture whose levels the shader chooses between. */
  levelled(source: TextureSource): Binding {
    return { source, sampler: this.sampler({}, 'levels') };
  }

  /** What a sampler gets for a constant. Nothing reads as transparent. */
  resolve(value: unknown, options: SamplerOptions = {}, comparesDepth = false): Binding {
    if (value instanceof TextureSource) return { source: value, sampler: null };
    if (value && typeof value === 'object' && 'sampler' in value) return value as Binding;
    if (value === undefined) return { source: this.empty, sampler: null };
    const target = targetOf(value);
    if (!target || target.isDestroyed)
      return value instanceof Frame ? this.whole(value.surface.color, 'sampler', options) : this.resolve(undefined);
    const buffers = this.targets.get(target);
    const index = value instanceof Attachment ? value.index : buffers.colors.length > 0 ? 0 : 'depth';
    const source = index === 'depth' ? (buffers.depth as TextureSource) : buffers.colors[index];
    return this.bindingOf(target, source, options, comparesDepth);
  }

  bindingOf(target: RenderTarget, source: TextureSource, options: SamplerOptions = {}, comparesDepth = false): Binding {
    const own = { ...options, wrap: options.wrap ?? target.options.wrap };
    const exact = { ...own, filtering: 'nearest', minify: 'auto' } as const;
    if (source.format.startsWith('depth'))
      return {
        source,
        sampler: comparesDepth ? this.sampler({ ...exact, filtering: 'linear' }, 'compares') : this.sampler(exact),
      };
    const isFull = source.format.endsWith('32float');
    const chosen = options.filtering ?? target.options.filtering;
    const filtering = chosen !== 'auto' ? chosen : isFull ? 'nearest' : 'linear';
    const blends = filtering === 'linear' || options.minify === 'linear' || options.minify === 'mipmap';
    if (!blends || !isFull || this.capabilities.floatFiltering)
      return { source, sampler: this.sampler({ ...own, filtering }) };
    this.warnOnce(target, lacking('floatFiltering', `Sampling "${target.options.name}" smoothly`));
    return { source, sampler: this.sampler(exact) };
  }

  sweep(): void {
    for (const cache of this.images.values()) cache.sweep((texture) => texture.unloaded);
  }

  destroy(): void {
    this.empty.destroy();
    for (const cache of this.images.values()) cache.destroy();
    for (const sampler of this.samplers.values()) this.renderer.gl.deleteSampler(sampler);
  }

  private cacheFor(use: ImageUse): ResourceCache<Texture, ImageCopy> {
    let cache = this.images.get(use);
    if (!cache)
      this.images.set(use, (cache = new ResourceCache((texture) => new ImageCopy(texture, use, this.applyKey))));
    return cache;
  }

  private whole(texture: Texture, use: 'sprite' | 'sampler', options: SamplerOptions): Binding {
    const source = this.image(texture, options.minify === 'mipmap' ? `${use}-mipmapped` : use);
    return { source, sampler: this.sampler(options, source.mipLevelCount > 1 ? 'mipmaps' : undefined) };
  }

  private sampler(options: SamplerOptions, kind?: 'mipmaps' | 'levels' | 'compares'): WebGLSampler {
    const { gl } = this.renderer;
    const { filtering = 'linear', minify = 'auto', wrap = 'clamp', wrapX = wrap, wrapY = wrap } = options;
    const key = filtering + minify + wrapX + wrapY + kind;
    let sampler = this.samplers.get(key);
    if (sampler) return sampler;
    this.samplers.set(key, (sampler = gl.createSampler()));
    const filterOf = (name: string): number => (name === 'nearest' ? gl.NEAREST : gl.LINEAR);
    const plain = filterOf(minify === 'auto' ? filtering : minify);
    const shrinking =
      kind === 'mipmaps' ? gl.LINEAR_MIPMAP_LINEAR : kind === 'levels' ? gl.LINEAR_MIPMAP_NEAREST : plain;
    const edges = { clamp: gl.CLAMP_TO_EDGE, repeat: gl.REPEAT, mirror: gl.MIRRORED_REPEAT };
    gl.samplerParameteri(sampler, gl.TEXTURE_MAG_FILTER, filterOf(filtering));
    gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, shrinking);
    gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_S, edges[wrapX]);
    gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_T, edges[wrapY]);
    if (kind === 'compares') gl.samplerParameteri(sampler, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    return sampler;
  }
}
