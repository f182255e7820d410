import { checkNumber, checkObject, checkOptions, GloamError, show, suggest } from '../errors.ts';
import { Frame } from '../image/frame.ts';
import { sharedAnimation } from './shared-animations.ts';

export const PLAYBACKS = [
  'loop-forward',
  'loop-backward',
  'loop-pingpong',
  'loop-pingpong-backward',
  'once-forward',
  'once-backward',
  'once-pingpong',
  'once-pingpong-backward',
] as const;

/** Whether an animation repeats, and which way it runs. The backward ping-pong starts from the last frame. */
export type Playback = (typeof PLAYBACKS)[number];

/** The timing of an animation. */
export interface AnimationOptions {
  /** What errors and events call it. */
  readonly name?: string;
  /** Frames per second. The default is 12. */
  readonly fps?: number;
  /** Seconds for each frame, in place of `fps`. */
  readonly durations?: readonly number[];
  /** The default is `'loop-forward'`. */
  readonly playback?: Playback;
  /** How many passes a `once` playback makes. Each direction of a ping-pong is a pass. */
  readonly passes?: number;
  /** Names for frames, by index, that are sent as `FlipbookEvent`s. */
  readonly events?: Readonly<Record<number, string>>;
}

/** One cycle of an animation, laid out in time. */
export interface Timeline {
  /** The frame index of each step. */
  readonly steps: readonly number[];
  /** The frame of each step. */
  readonly pictures: readonly Frame[];
  /** When each step ends, as a fraction of the cycle. */
  readonly ends: readonly number[];
  readonly duration: number;
  readonly loops: boolean;
  /** Whether all steps last alike. */
  readonly isEven: boolean;
}

const MAX_PASSES = 1000;

/**
 * A sequence of frames with timing. Get one from an atlas, a tile source or `createAnimation`. The same frames and
 * options always give the same object.
 */
export class Animation {
  /** Its name in its atlas. */
  readonly name: string;
  /** Its pictures, in forward order. */
  readonly frames: readonly Frame[];
  /** Seconds for each frame. */
  readonly durations: readonly number[];
  /** How it plays unless a flipbook says otherwise. */
  readonly playback: Playback;
  /** @internal Its own copy, in one form for every way of spelling it. */
  readonly options: AnimationOptions;
  /** @internal Those options as text. */
  readonly signature: string;
  /** @internal */
  readonly hasEvents: boolean;
  private readonly timelines = new Map<Playback, Timeline>();

  /** @internal */
  constructor(frames: readonly Frame[], options: AnimationOptions) {
    checkOptions('An animation', options, ['name', 'fps', 'durations', 'playback', 'passes', 'events']);
    const { name = 'animation', fps = 12, playback = 'loop-forward', passes = 1, events = {} } = options;
    const refuse = (problem: string): never => {
      throw new GloamError('invalid-argument', `Animation "${name}" ${problem}`);
    };
    if (!Array.isArray(frames) || frames.length === 0) refuse('needs a list of at least one frame.');
    for (const frame of frames)
      if (!(frame instanceof Frame)) refuse(`takes frames, such as atlas.frame(name), but got ${show(frame)}.`);
    if (!PLAYBACKS.includes(playback))
      refuse(`has the unknown playback ${show(playback)}.${suggest(playback, PLAYBACKS)}`);
    if (!Number.isInteger(passes) || passes < 1 || passes > MAX_PASSES)
      refuse(`can make 1 to ${MAX_PASSES} passes, not ${passes}.`);
    const { durations = frames.map(() => 1 / fps) } = options;
    if (!durations?.[Symbol.iterator]) refuse(`needs a list of durations, but got ${show(durations)}.`);
    if (durations.length !== frames.length) refuse(`has ${frames.length} frames but ${durations.length} durations.`);
    for (const duration of durations) checkNumber(`Each frame's duration in animation "${name}"`, duration, 1e-6);
    for (const index of Object.keys(checkObject(`The events of animation "${name}"`, events)))
      if (!(index in frames)) refuse(`has no frame ${index} to put an event on.`);
    this.name = name;
    this.frames = [...frames];
    this.durations = [...durations];
    this.playback = playback;
    this.options = { name, durations: this.durations, playback, passes: options.passes, events: { ...events } };
    this.signature = JSON.stringify(this.options);
    this.hasEvents = Object.keys(events).length > 0;
    sharedAnimation(this);
  }

  /** The animation with these frames, and other timing or events. */
  with(changes: AnimationOptions): Animation {
    checkObject("An animation's changes", changes);
    const durations = changes.durations ?? (changes.fps === undefined ? this.durations : undefined);
    const changed = createAnimation(this.frames, { ...this.options, ...changes, durations });
    return changed.signature === this.signature ? this : changed;
  }

  /** @internal */
  timeline(chosen: Playback | 'inherit' = 'inherit'): Timeline {
    const playback = chosen === 'inherit' ? this.playback : chosen;
    let timeline = this.timelines.get(playback);
    if (!timeline) {
      const steps = listSteps(this.frames.length, playback, this.options.passes);
      let duration = 0;
      const ends = steps.map((index) => (duration += this.durations[index])).map((end) => end / duration);
      const pictures = steps.map((index) => this.frames[index]);
      const isEven = this.durations.every((one) => one === this.durations[0]);
      this.timelines.set(
        playback,
        (timeline = { steps, pictures, ends, duration, isEven, loops: playback.startsWith('loop') }),
      );
    }
    return timeline;
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

function listSteps(frameCount: number, playback: Playback, oncePasses: number | undefined): number[] {
  const loops = playback.startsWith('loop');
  const bounces = playback.includes('pingpong');
  const pass = Array.from({ length: frameCount }, (_, i) => (playback.endsWith('backward') ? frameCount - 1 - i : i));
  const passes = (loops ? undefined : oncePasses) ?? (bounces ? 2 : 1);
  const steps = [...pass];
  // A ping-pong shows the frame at which it turns only once.
  for (let i = 1; i < passes; i++) for (const index of bounces ? pass.reverse().slice(1) : pass) steps.push(index);
  if (loops && bounces && frameCount > 1) steps.pop();
  return steps;
}

/** In cycles. Adding up frame times must not leave a cursor a hair short of a step that is due. */
export const CURSOR_ROUNDING = 1e-9;

/** The step that shows at a cursor from 0 to 1. */
export function stepAt({ ends, isEven }: Timeline, cursor: number): number {
  const at = cursor + CURSOR_ROUNDING;
  if (isEven) return at >= 1 ? ends.length - 1 : at > 0 ? (at * ends.length) | 0 : 0;
  let step = 0;
  while (step < ends.length - 1 && at >= ends[step]) step++;
  return step;
}

/** The animation of any frames. Asking again with the same frames and options gives the same object. */
export function createAnimation(frames: readonly Frame[], options: AnimationOptions = {}): Animation {
  return sharedAnimation(new Animation(frames, options));
}
