import { RenderTarget as PixiTarget, TextureSource, type TEXTURE_FORMATS, type WebGLRenderer } from 'pixi.js';
import { channelsOf, type RenderTarget, type TargetFormat } from '../pass/target.ts';
import type { Multisamples } from './multisamples.ts';

/** The GPU's textures and framebuffer for a target at one size. */
export class Buffers {
  readonly colors: TextureSource[];
  readonly depth: TextureSource | undefined;
  readonly framebuffer: PixiTarget;
  readonly width: number;
  readonly height: number;
  /** Made when a multisampled target is first drawn into. */
  samples: Multisamples | undefined;

  constructor({ options, width, height }: RenderTarget) {
    const create = (format: TEXTURE_FORMATS, isSmooth: boolean): TextureSource =>
      new TextureSource({
        width,
        height,
        format,
        scaleMode: isSmooth ? 'linear' : 'nearest',
        autoGarbageCollect: false,
      });
    this.width = width;
    this.height = height;
    this.colors = options.format.map((format) => create(pixiFormat(format), !format.endsWith('32f')));
    if (options.depth || options.stencil)
      this.depth = create(options.stencil ? 'depth24plus-stencil8' : 'depth24plus', false);
    this.framebuffer = new PixiTarget({ width, height, colorTextures: this.colors, depthStencilTexture: this.depth });
  }

  destroy(): void {
    this.samples?.destroy();
    this.framebuffer.destroy();
    for (const source of [...this.colors, this.depth]) source?.destroy();
  }
}

function pixiFormat(format: TargetFormat): TEXTURE_FORMATS {
  return `${format}${format.endsWith('f') ? 'loat' : 'unorm'}` as TEXTURE_FORMATS;
}

interface TargetRecord {
  buffers: Buffers;
  /** What a kernel writes while it reads the others. */
  twin?: Buffers;
  uploaded?: Float32Array;
}

/** A stage's own pixels for each render target. They stay until the target is destroyed, since they may hold state. */
export class Targets {
  private readonly renderer: WebGLRenderer;
  private readonly entries = new Map<RenderTarget, TargetRecord>();

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
  }

  get(target: RenderTarget): Buffers {
    return this.entryOf(target).buffers;
  }

  /** Makes a target's twin the target, and gives the buffers that were it. */
  swap(target: RenderTarget): Buffers {
    const entry = this.entryOf(target);
    [entry.buffers, entry.twin] = [entry.twin ?? new Buffers(target), entry.buffers];
    return entry.twin;
  }

  /** The target must be bound. */
  read(target: RenderTarget, attachment: number): Float32Array {
    const { gl } = this.renderer;
    const { width, height } = target;
    const format = target.options.format[attachment];
    const isFloat = format.endsWith('f');
    const pixels = new (isFloat ? Float32Array : Uint8Array)(width * height * 4);
    gl.readBuffer(gl.COLOR_ATTACHMENT0 + attachment);
    gl.readPixels(0, 0, width, height, gl.RGBA, isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE, pixels);
    gl.readBuffer(gl.COLOR_ATTACHMENT0);
    const channels = channelsOf(format);
    const data = new Float32Array(width * height * channels);
    for (let i = 0; i < data.length; i++)
      data[i] = pixels[Math.floor(i / channels) * 4 + (i % channels)] / (isFloat ? 1 : 255);
    return data;
  }

  sweep(): void {
    for (const target of this.entries.keys()) if (target.isDestroyed) this.free(target);
  }

  destroy(): void {
    for (const target of this.entries.keys()) this.free(target);
  }

  private entryOf(target: RenderTarget): TargetRecord {
    let entry = this.entries.get(target);
    if (entry?.buffers.width !== target.width || entry.buffers.height !== target.height) {
      this.free(target);
      this.entries.set(target, (entry = { buffers: new Buffers(target) }));
    }
    if (target.data && target.data !== entry.uploaded)
      this.upload(target, entry.buffers, (entry.uploaded = target.data));
    return entry;
  }

  private upload({ options, width, height }: RenderTarget, { colors }: Buffers, data: Float32Array): void {
    const { gl, texture } = this.renderer;
    const [format] = options.format;
    const isFloat = format.endsWith('f');
    texture.getGlSource(colors[0]);
    // This makes pixi bind for real, and switches its premultiplying off.
    texture.resetState();
    texture.bindSource(colors[0], 0);
    const layout = { 1: gl.RED, 2: gl.RG }[channelsOf(format)] ?? gl.RGBA;
    const pixels = isFloat ? data : Uint8ClampedArray.from(data, (value) => value * 255);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, layout, isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE, pixels);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 4);
  }

  private free(target: RenderTarget): void {
    const entry = this.entries.get(target);
    entry?.buffers.destroy();
    entry?.twin?.destroy();
    this.entries.delete(target);
  }
}
