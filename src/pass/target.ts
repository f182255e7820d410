import type { Inputs, Values } from '../ecs/component.ts';
import { field, type Field } from '../ecs/field.ts';
import { defineOptions } from '../ecs/options.ts';
import { GloamError, show } from '../errors.ts';
import { Frame } from '../image/frame.ts';
import { MAX_TEXTURE_SIDE, Texture } from '../image/texture.ts';

const FORMATS = ['rgba8', 'rg8', 'r8', 'rgba16f', 'rg16f', 'r16f', 'rgba32f', 'rg32f', 'r32f'] as const;
export const WRAPS = ['clamp', 'repeat', 'mirror'] as const;
const MAX_ATTACHMENTS = 4;

/** The channels of a render target, then the bits of each. `f` is floating point. */
export type TargetFormat = (typeof FORMATS)[number];

export function channelsOf(format: TargetFormat): number {
  return format.search(/\d/);
}

/** A size times a scale, in whole pixels. If a side would pass the limit, it is as large as fits in the same shape. */
export function scaledWithin(width: number, height: number, scale: number, limit: number): [number, number] {
  const fitting = Math.min(scale, limit / Math.max(width, height));
  return [Math.max(1, Math.round(width * fitting)), Math.max(1, Math.round(height * fitting))];
}

export const samplesField = (): Field<number> => field.number(1, { min: 1, max: 16, integer: true });

const side = field.number(0, { min: 0, max: MAX_TEXTURE_SIDE, integer: true });
const fields = {
  /** What errors call it. */
  name: 'target',
  /** In pixels. With no size, it follows the canvas. */
  width: side,
  height: side,
  /** For a target with no size: its share of the canvas's width and height. */
  scale: field.number(1, { above: 0 }),
  /** One format, or a list with one for each colour attachment. An empty list makes a target of depth alone. */
  format: field.custom<readonly TargetFormat[], TargetFormat | readonly TargetFormat[]>(
    'rgba8',
    `one of ${FORMATS.map(show).join(', ')}, or a list of up to ${MAX_ATTACHMENTS}`,
    (input) => {
      const formats = [input].flat();
      return formats.length <= MAX_ATTACHMENTS && formats.every((one) => FORMATS.includes(one)) ? formats : undefined;
    },
  ),
  /** How shaders sample it. `'auto'` is linear, but nearest for 32-bit floats. */
  filtering: field.enum(['auto', 'linear', 'nearest']),
  /** What shaders read outside it. */
  wrap: field.enum(WRAPS),
  /** Whether it has a depth buffer. */
  depth: false,
  /** Whether it has a stencil buffer. */
  stencil: false,
  /** Above 1, the edges of triangles are smoothed with that many samples of each pixel, or as many as the device has. */
  samples: samplesField(),
  /** Lets the GPU discard depth and stencil once drawing moves to another target. They cannot then be sampled. */
  transient: false,
};
const checkTargetOptions = /* @__PURE__ */ defineOptions('createTarget', fields);

/** What `createTarget` takes. */
export type TargetOptions = Inputs<typeof fields>;

/** One buffer of a render target, to give to a sampler. */
export class Attachment {
  /** The target that it is part of. */
  readonly target: RenderTarget;
  /** Which of that target's colour attachments it is, or its depth. */
  readonly index: number | 'depth';

  /** @internal */
  constructor(target: RenderTarget, index: number | 'depth') {
    this.target = target;
    this.index = index;
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

/** A picture that passes and cameras draw into. It is a description: each mounted game has its own pixels for it. */
export class RenderTarget {
  /** What it was made with. */
  readonly options: Values<typeof fields>;
  /** @internal Data to upload, which also comes back after a lost context. */
  data: Float32Array | undefined;
  /** @internal */
  isDestroyed = false;
  private size: readonly [width: number, height: number];
  private follows: boolean;
  private frame: Frame | undefined;

  /** @internal */
  constructor(options: TargetOptions) {
    this.options = checkTargetOptions(options);
    const { width, height, format, depth, stencil, samples } = this.options;
    if (width > 0 !== height > 0) this.refuse('needs both a width and a height, or neither');
    if (format.length === 0 && !depth && !stencil) this.refuse('has no colour, depth or stencil');
    if (samples > 1 && format.length !== 1) this.refuse('needs exactly one colour attachment to be multisampled');
    this.follows = width === 0;
    this.size = [width || 1, height || 1];
  }

  /** In pixels. One that follows the canvas takes its size when a pass uses it. */
  get width(): number {
    return this.size[0];
  }

  /** Its height in pixels. */
  get height(): number {
    return this.size[1];
  }

  /** Its first colour attachment as a picture for sprites. Ask again after a resize. */
  get image(): Frame {
    const { width, height } = this;
    if (this.follows) this.refuse('follows the canvas, but a picture needs a fixed size');
    this.attachment(0);
    const color = (): Texture => new Texture(this.options.name, width, height, { kind: 'target', target: this });
    return (this.frame ??= new Frame(this.options.name, { color: color() }));
  }

  /** A colour attachment by its index, or the depth buffer. */
  attachment(index: number | 'depth'): Attachment {
    const { format, depth, transient, samples } = this.options;
    if (index === 'depth' && (!depth || transient || samples > 1))
      this.refuse('has no depth buffer that can be sampled');
    if (index !== 'depth' && !format[index]) this.refuse(`has no colour attachment ${show(index)}`);
    return new Attachment(this, index);
  }

  /** Gives it a fixed size. A change of size empties it. */
  resize(width: number, height: number): void {
    checkTargetOptions({ width, height });
    if (!(width > 0 && height > 0)) this.refuse(`cannot be ${width} x ${height}`);
    this.follows = false;
    this.setSize(width, height);
  }

  /** Replaces its first colour attachment's numbers before it is next used: row by row, from the bottom. */
  write(data: ArrayLike<number>): void {
    this.attachment(0);
    if (this.follows) this.refuse('follows the canvas, but data needs a fixed size');
    if (this.options.samples > 1) this.refuse('is multisampled, so it can only be drawn into');
    const length = this.width * this.height * channelsOf(this.options.format[0]);
    if (data?.length !== length) this.refuse(`takes ${length} numbers, but got ${show(data?.length)}`);
    this.data = Float32Array.from(data);
  }

  /** Frees its GPU memory for good. Unmounting a game frees that game's copy too. */
  destroy(): void {
    this.isDestroyed = true;
  }

  /** @internal */
  followCanvas(width: number, height: number, limit: number): void {
    if (this.follows) this.setSize(...scaledWithin(width, height, this.options.scale, limit));
  }

  private setSize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    this.size = [width, height];
    this.frame = this.data = undefined;
  }

  private refuse(problem: string): never {
    throw new GloamError('invalid-argument', `Render target "${this.options.name}" ${problem}.`);
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

/** Makes a render target. By default it is 8-bit RGBA, and as large as the canvas. */
export function createTarget(options: TargetOptions = {}): RenderTarget {
  return new RenderTarget(options);
}
