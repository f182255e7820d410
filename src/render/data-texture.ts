import { BufferImageSource, type TEXTURE_FORMATS } from 'pixi.js';
import { RECORD_TEXTURE_WIDTH } from '../draw/quad.ts';
import { GloamError } from '../errors.ts';
import type { Gpu } from './gpu.ts';

/** A GPU can be two frames behind. Writing to a texture that it has yet to read makes the driver wait, or copy it. */
const COPIES = 3;

export type DataFormat = `${'r' | 'rg' | 'rgba'}32${'sint' | 'float'}`;

type Words = Int32Array | Float32Array;

interface Copy {
  readonly source: BufferImageSource;
  /** The lasting words that have changed since it was written. */
  start: number;
  end: number;
}

/** A typed array that shaders read as a texture. Only what has changed is uploaded, to copies that take turns. */
export class DataTexture {
  private copies: Copy[] = [];
  private turn = 0;
  private version = -1;
  private readonly gpu: Gpu;
  private readonly format: TEXTURE_FORMATS;
  private readonly width: number;
  private readonly wordsPerTexel: number;

  constructor(gpu: Gpu, format: DataFormat = 'rgba32float', width = RECORD_TEXTURE_WIDTH) {
    this.gpu = gpu;
    this.format = format;
    this.width = width;
    this.wordsPerTexel = format.indexOf('32');
  }

  /** Notes a change to words that later versions read too, so that each copy takes it up in its turn. */
  keep(start: number, end: number): void {
    this.count(start, end);
    for (const copy of this.copies) [copy.start, copy.end] = [Math.min(copy.start, start), Math.max(copy.end, end)];
  }

  /** The texture for some version, whose own words run from `start` up to `end`. `data` must hold whole rows. */
  sync(data: Words, version: number, start: number, end: number): BufferImageSource {
    const last = this.copies.at(this.turn);
    if (last?.end === 0 && (version === this.version || start === end)) return last.source;
    this.version = version;
    this.count(start, end);
    const words = this.fitting(data);
    if ((last?.source.resource as Words | undefined)?.length !== words.length) return this.create(words, COPIES);
    const copy = this.copies[(this.turn = (this.turn + 1) % COPIES)];
    copy.source.resource = words;
    this.upload(copy.source, copy.start, copy.end);
    this.upload(copy.source, start, end);
    copy.start = Infinity;
    copy.end = 0;
    return copy.source;
  }

  /** In place of `sync`, for data that never changes. */
  fill(data: Words, end: number): BufferImageSource {
    this.count(0, end);
    return this.create(this.fitting(data), 1);
  }

  destroy(): void {
    for (const { source } of this.copies) source.destroy();
  }

  /** How many words the device's tallest texture holds. */
  private get room(): number {
    return this.gpu.capabilities.maxTextureSize * this.width * this.wordsPerTexel;
  }

  private fitting(data: Words): Words {
    return data.length > this.room ? data.subarray(0, this.room) : data;
  }

  private count(start: number, end: number): void {
    this.gpu.stats.bytes += (end - start) * 4;
    if (end <= this.room) return;
    const problem = 'A view has more sprites, vertices or shadows than this device can hold, so some are not drawn.';
    this.gpu.warnOnce(DataTexture, new GloamError('limit-exceeded', problem));
  }

  private create(resource: Words, count: number): BufferImageSource {
    const { width, format } = this;
    const height = resource.length / (this.wordsPerTexel * width);
    const settings = { scaleMode: 'nearest', alphaMode: 'no-premultiply-alpha', autoGarbageCollect: false } as const;
    this.destroy();
    this.copies = Array.from({ length: count }, () => {
      const source = new BufferImageSource({ resource, width, height, format, ...settings });
      this.gpu.renderer.texture.getGlSource(source);
      return { source, start: Infinity, end: 0 };
    });
    return this.copies[this.turn].source;
  }

  private upload(source: BufferImageSource, start: number, end: number): void {
    const { wordsPerTexel, room } = this;
    if (start < Math.min(end, room))
      source.update(Math.floor(start / wordsPerTexel), Math.ceil(Math.min(end, room) / wordsPerTexel));
  }
}
