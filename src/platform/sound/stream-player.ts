import type { StreamedMedia, Voice } from '../../sound/sound.ts';
import type { Guard } from '../guard.ts';
import { canPitchStreams } from './pitched-streams.ts';
import { Reckoning, type Player } from './player.ts';

/** What warnings call this feature. */
export const STREAMS = 'Streamed sound';
/** Enough for two pieces of music that cross-fade, over some ambience. */
const SPARE_ELEMENTS = 4;
/** Chromium throws at any slower rate. */
const SLOWEST = 0.0625;
/** WebKit on Linux now and then fails on an undamaged file, so the last source is opened again this often. */
const REOPENINGS = 3;

/** The audio elements of one context. WebKit lets one play only if a gesture has touched it, so they are kept. */
export class StreamElements {
  /** Whether the page's content security policy has refused a stream from memory. */
  refusesBlobs = false;
  private readonly spare: HTMLAudioElement[] = [];
  private readonly nodes = new WeakMap<HTMLAudioElement, AudioNode>();

  /** Call it in a gesture. */
  unlock(): void {
    while (this.spare.length < SPARE_ELEMENTS) this.spare.push(new Audio());
    for (const element of this.spare) element.load();
  }

  take(output: AudioNode): HTMLAudioElement {
    const element = this.spare.pop() ?? new Audio();
    const node = this.nodes.get(element) ?? (output.context as AudioContext).createMediaElementSource(element);
    this.nodes.set(element, node);
    node.connect(output);
    return element;
  }

  /** Silences an element at once, and calls `done` when it has let go of its source. */
  giveBack(element: HTMLAudioElement, done: () => void): void {
    element.onerror = element.onloadedmetadata = element.onplaying = null;
    this.nodes.get(element)?.disconnect();
    let waits = 0;
    const empty = (): void => {
      // WebKit on Linux can freeze the page if a source is taken away while it is being opened or sought in.
      const isBusy = !element.error && (element.seeking || element.readyState < element.HAVE_FUTURE_DATA);
      if (isBusy && !element.ended && waits++ < 50) return void setTimeout(empty, 100);
      element.pause();
      element.removeAttribute('src');
      element.load();
      this.spare.unshift(element);
      done();
    };
    empty();
  }
}

/** Plays a sound that the browser decodes as it goes. */
export class StreamPlayer implements Player {
  /** An element takes a while to start. */
  readonly slack = 0.5;
  reckoning: Reckoning | undefined;
  private readonly element: HTMLAudioElement;
  private readonly elements: StreamElements;
  private readonly guard: Guard;
  private readonly blobUrl: string;
  private voice: Voice;

  constructor(media: StreamedMedia, voice: Voice, output: AudioNode, elements: StreamElements, guard: Guard) {
    this.elements = elements;
    this.guard = guard;
    this.voice = voice;
    const element = (this.element = elements.take(output));
    this.blobUrl = URL.createObjectURL(media.file);
    let isFromMemory = !(elements.refusesBlobs && media.url);
    let time = 0;
    let reopenings = 0;
    element.onloadedmetadata = () => {
      if (!isFromMemory) elements.refusesBlobs = true;
      // The game has gone on meanwhile, but a sound that has only just begun should not lose its start.
      const hasJustBegun = voice.time === 0 && this.voice.time < this.slack / 2;
      if (!hasJustBegun) guard(STREAMS, () => (element.currentTime = time = this.voice.time));
    };
    element.onplaying = () => (this.reckoning ??= new Reckoning({ ...this.voice, time }, output.context.currentTime));
    const open = (): void => {
      this.reckoning = undefined;
      element.src = isFromMemory ? this.blobUrl : (media.url as string);
      this.retry();
    };
    element.onerror = () =>
      guard(STREAMS, () => {
        if (isFromMemory && media.url) isFromMemory = false;
        else if (reopenings++ === REOPENINGS)
          throw new Error(`${voice.sound.name} is damaged, or the content security policy needs "media-src blob:".`);
        open();
      });
    element.crossOrigin = 'anonymous';
    element.preservesPitch = false;
    open();
  }

  get hasEnded(): boolean {
    return this.element.ended;
  }

  follow(voice: Voice, now: number): void {
    const { element } = this;
    this.voice = voice;
    this.reckoning?.follow(voice, now);
    if (element.loop !== voice.loop) element.loop = voice.loop;
    const rate = canPitchStreams() ? Math.max(voice.pitch, SLOWEST) : 1;
    if (element.playbackRate !== rate)
      this.guard('The pitch of a stream', () => (element.playbackRate = element.defaultPlaybackRate = rate));
  }

  retry(): void {
    if (this.reckoning) return;
    this.guard(STREAMS, () =>
      this.element.play().catch((error: Error) => {
        // A pause or a new source aborts it, and `onerror` hears of a source that fails.
        if (error.name !== 'AbortError' && error.name !== 'NotSupportedError') throw error;
      }),
    );
  }

  stop(seconds: number, done: () => void): void {
    const end = (): void => {
      this.elements.giveBack(this.element, () => URL.revokeObjectURL(this.blobUrl));
      done();
    };
    if (seconds === 0) end();
    else setTimeout(() => this.guard(STREAMS, end), seconds * 1000);
  }
}
