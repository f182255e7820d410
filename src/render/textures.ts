import { TextureSource, type WebGLRenderer } from 'pixi.js';
import { GloamError, messageOf } from '../errors.ts';
import { Frame } from '../image/frame.ts';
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

  forModel(texture: Texture, { filtering: filter = 'linear', wrap = 'repeat' }: SamplerOptions = {}): Binding {
    const hasMipmaps = filter === 'linear' && texture.content.kind !== 'target';
    const source = this.image(texture, hasMipmaps ? 'mipmapped' : 'sprite');
    return { source, sampler: this.sampler(source.mipLevelCount > 1 ? 'mipmapped' : filter, wrap) };
  }

  /** What a sampler gets for a constant. Nothing reads as transparent. */
  resolve(value: unknown, options: SamplerOptions = {}, comparesDepth = false): Binding {
    if (value instanceof TextureSource) return { source: value, sampler: null };
    if (value && typeof value === 'object' && 'sampler' in value) return value as Binding;
    if (value === undefined) return { source: this.empty, sampler: null };
    const target = targetOf(value);
    if (!target || target.isDestroyed) {
      const source = value instanceof Frame ? this.image(value.surface.color, 'sampler') : this.empty;
      return { source, sampler: this.sampler(options.filtering ?? 'linear', options.wrap ?? 'clamp') };
    }
    const buffers = this.targets.get(target);
    const index = value instanceof Attachment ? value.index : buffers.colors.length > 0 ? 0 : 'depth';
    const source = index === 'depth' ? (buffers.depth as TextureSource) : buffers.colors[index];
    return this.bindingOf(target, source, options, comparesDepth);
  }

  bindingOf(target: RenderTarget, source: TextureSource, options: SamplerOptions = {}, comparesDepth = false): Binding {
    const wrap = options.wrap ?? target.options.wrap;
    if (source.format.startsWith('depth'))
      return { source, sampler: this.sampler(comparesDepth ? 'compared' : 'nearest', wrap) };
    const isFull = source.format.endsWith('32float');
    let filter = options.filtering ?? target.options.filtering;
    if (filter === 'linear' && isFull && !this.capabilities.floatFiltering) {
      this.warnOnce(target, lacking('floatFiltering', `Sampling "${target.options.name}" smoothly`));
      filter = 'nearest';
    }
    return { source, sampler: this.sampler(filter === 'auto' ? (isFull ? 'nearest' : 'linear') : filter, wrap) };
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

  private sampler(
    filter: 'linear' | 'nearest' | 'mipmapped' | 'compared',
    wrap: Required<SamplerOptions>['wrap'],
  ): WebGLSampler {
    const { gl } = this.renderer;
    let sampler = this.samplers.get(filter + wrap);
    if (sampler) return sampler;
    this.samplers.set(filter + wrap, (sampler = gl.createSampler()));
    const magnify = filter === 'nearest' ? gl.NEAREST : gl.LINEAR;
    const edge = { clamp: gl.CLAMP_TO_EDGE, repeat: gl.REPEAT, mirror: gl.MIRRORED_REPEAT }[wrap];
    gl.samplerParameteri(sampler, gl.TEXTURE_MAG_FILTER, magnify);
    gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, filter === 'mipmapped' ? gl.LINEAR_MIPMAP_LINEAR : magnify);
    gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_S, edge);
    gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_T, edge);
    if (filter === 'compared') gl.samplerParameteri(sampler, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    return sampler;
  }
}
