import { LIST_PARTS, type NamedParts } from '../asset/asset-parts.ts';
import { GloamError, show, suggest } from '../errors.ts';
import type { Animation, AnimationOptions } from '../flipbook/animation.ts';
import type { Frame } from './frame.ts';
import type { Texture } from './texture.ts';

const atlases = new WeakMap<Frame, Atlas>();

/** The atlas that a picture is a frame of. */
export function atlasOf(frame: Frame): Atlas | undefined {
  return atlases.get(frame);
}

const byTexture = new WeakMap<Texture, readonly Atlas[]>();
const NONE: readonly Atlas[] = [];

/** The atlases that have frames in a texture. The list is replaced whenever one of them changes. */
export function atlasesOn(texture: Texture): readonly Atlas[] {
  return byTexture.get(texture) ?? NONE;
}

/** Named frames and animations, from one or more images. */
export class Atlas {
  /** The file that it came from. */
  readonly name: string;
  /** Every frame, by name. */
  readonly frames: ReadonlyMap<string, Frame>;
  /** Every animation, by name. */
  readonly animations: ReadonlyMap<string, Animation>;

  /** @internal */
  constructor(name: string, frames: ReadonlyMap<string, Frame>, animations: ReadonlyMap<string, Animation>) {
    this.name = name;
    this.frames = frames;
    this.animations = animations;
    this.claimFrames();
  }

  /** @internal */
  claimFrames(): void {
    for (const frame of this.frames.values()) atlases.set(frame, this);
    for (const texture of new Set(Array.from(this.frames.values(), ({ surface }) => surface.color)))
      byTexture.set(texture, [...atlasesOn(texture).filter((other) => other !== this), this]);
  }

  /** @internal */
  *[LIST_PARTS](): NamedParts {
    for (const [name, frame] of this.frames) yield [`frame:${name}`, frame];
    for (const [name, animation] of this.animations) yield [`animation:${name}`, animation];
  }

  /** A frame by name. An extension such as `.png` can be left off. */
  frame(name: string): Frame {
    return this.frames.get(name) ?? this.frames.get(`${name}.png`) ?? this.findByStem(name);
  }

  /** An animation by name, optionally with other timing or events. */
  animation(name: string, changes?: AnimationOptions): Animation {
    const animation = this.animations.get(name) ?? this.refuse('Animation', name, this.animations.keys());
    return changes ? animation.with(changes) : animation;
  }

  private findByStem(name: string): Frame {
    for (const [key, frame] of this.frames) if (withoutExtension(key) === name) return frame;
    return this.refuse('Frame', name, this.frames.keys());
  }

  private refuse(kind: string, name: string, known: Iterable<string>): never {
    const hint = suggest(name, Array.from(known, withoutExtension));
    throw new GloamError('unknown-name', `${kind} ${show(name)} is not in ${this.name}.${hint}`);
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

export function withoutExtension(name: string): string {
  return name.replace(/\.(png|jpe?g|webp|gif|bmp|tga|psd|ase|aseprite)$/i, '');
}
