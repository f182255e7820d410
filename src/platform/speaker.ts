import type { Voice } from '../sound/sound.ts';

/** Changes glide over about this many seconds, or they would click. */
const GLIDE = 0.01;
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];

interface Playing {
  readonly source: AudioBufferSourceNode;
  readonly gain: GainNode;
  readonly panner: StereoPannerNode;
}

/** Keeps Web Audio playing what the game's voices say. */
export class Speaker {
  private context: AudioContext | undefined;
  private readonly playing = new Map<number, Playing>();
  private readonly page: Document;
  private isHeld = false;

  constructor(page: Document, signal: AbortSignal) {
    this.page = page;
    // For good, and not once: a call or a locked screen can suspend or interrupt the context at any time.
    for (const gesture of GESTURES) page.addEventListener(gesture, () => this.resume(), { signal, capture: true });
    // A hidden page gets no frames, so its game has stopped.
    page.addEventListener('visibilitychange', () => (page.hidden ? void this.context?.suspend() : this.resume()), {
      signal,
    });
    signal.addEventListener('abort', () => void this.context?.close());
  }

  hold(isHeld: boolean): void {
    this.isHeld = isHeld;
    if (isHeld) this.context?.suspend().catch(() => undefined);
    else this.context?.resume().catch(() => undefined);
  }

  sync(voices: ReadonlyMap<number, Voice>, finished: ReadonlySet<number>): void {
    // Made before any gesture, a context only logs a warning.
    if (voices.size > 0 && !this.isHeld && (this.page.defaultView?.navigator.userActivation?.hasBeenActive ?? true))
      this.context ??= new AudioContext();
    const { context, playing } = this;
    if (!context) return;
    const now = context.currentTime;
    for (const [id, { source, gain }] of playing) {
      if (voices.get(id)?.sound.buffer === source.buffer) continue;
      playing.delete(id);
      if (finished.has(id) && context.state === 'running') continue;
      gain.gain.setTargetAtTime(0, now, GLIDE);
      source.stop(now + 5 * GLIDE);
    }
    if (context.state !== 'running') return;
    for (const [id, voice] of voices) {
      const { source, gain, panner } = playing.get(id) ?? this.start(context, id, voice);
      source.loop = voice.loop;
      source.playbackRate.setTargetAtTime(voice.pitch, now, GLIDE);
      gain.gain.setTargetAtTime(voice.gain, now, GLIDE);
      panner.pan.setTargetAtTime(voice.pan, now, GLIDE);
    }
  }

  private start(context: AudioContext, id: number, voice: Voice): Playing {
    const source = new AudioBufferSourceNode(context, { buffer: voice.sound.buffer, playbackRate: voice.pitch });
    const nodes = {
      source,
      gain: new GainNode(context, { gain: voice.gain }),
      panner: new StereoPannerNode(context, { pan: voice.pan }),
    };
    source.connect(nodes.gain).connect(nodes.panner).connect(context.destination);
    source.onended = () => nodes.panner.disconnect();
    source.start(0, voice.time);
    this.playing.set(id, nodes);
    return nodes;
  }

  private resume(): void {
    // It is refused if the event does not count as a gesture, and the next one tries again.
    if (!this.isHeld && this.context && this.context.state !== 'running') this.context.resume().catch(() => undefined);
  }
}
