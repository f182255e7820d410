import type { GroupEffects, Voice } from '../../sound/sound.ts';
import type { Guard } from '../guard.ts';
import { Bus } from './bus.ts';
import { Channel, type FrameTimes } from './channel.ts';
import { mediaOf } from './pitched-streams.ts';
import { StreamElements, STREAMS } from './stream-player.ts';

const FEATURE = 'Sound';
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'click', 'keydown'];
/** In seconds. Where the device keeps straying, as in a very slow game, it must not stutter on every frame. */
const BETWEEN_CORRECTIONS = 2;

/** What a game wants heard on one frame. */
export interface Mix {
  readonly voices: ReadonlyMap<number, Voice>;
  /** The voices that ran to their end on this frame. */
  readonly finished: ReadonlySet<number>;
  readonly groups: ReadonlyMap<string, GroupEffects>;
}

interface Device {
  readonly context: AudioContext;
  /** The last node, which a hold silences. */
  readonly output: GainNode;
}

/** Keeps Web Audio playing what the game's voices say. The game leads, and never learns what the device does. */
export class Speaker {
  private device: Device | undefined;
  private readonly channels = new Map<number, Channel>();
  private readonly buses = new Map<string, Bus>();
  private readonly elements = new StreamElements();
  private readonly page: Document;
  private readonly guard: Guard;
  private isHeld = false;
  private hasFailed = false;
  private wasActive = false;
  private frameBegan: number | undefined;

  constructor(page: Document, signal: AbortSignal, guard: Guard) {
    this.page = page;
    this.guard = guard;
    // For good, and not once: a call or a locked screen can suspend or interrupt the context at any time.
    for (const gesture of GESTURES) page.addEventListener(gesture, () => this.unlock(), { signal, capture: true });
    page.addEventListener('visibilitychange', () => this.suspendOrResume(), { signal });
    signal.addEventListener('abort', () => this.close());
    this.noticeActivation();
  }

  hold(isHeld: boolean): void {
    if (isHeld === this.isHeld) return;
    this.isHeld = isHeld;
    this.suspendOrResume();
  }

  beginFrame(): void {
    this.frameBegan = this.device?.context.currentTime;
  }

  /** `routes` has the group of each voice that is to be played, and `delta` the seconds by which they advanced. */
  endFrame(mix: Mix, routes: ReadonlyMap<number, string>, delta: number): void {
    this.noticeActivation();
    if (mix.voices.size > 0) this.open();
    const { device } = this;
    if (!device) return;
    const now = device.context.currentTime;
    const isRunning = device.context.state === 'running' && !this.isSilenced;
    for (const [id, channel] of this.channels) {
      if (routes.has(id) && mix.voices.has(id)) continue;
      this.channels.delete(id);
      this.guard(FEATURE, () =>
        !isRunning ? channel.cut() : mix.finished.has(id) ? channel.finish(now) : channel.fadeOut(now),
      );
    }
    if (!isRunning) return this.pauseChannels();
    const times = { began: this.frameBegan ?? now, now, delta };
    for (const [id, voice] of mix.voices) {
      const group = routes.get(id);
      if (group !== undefined) this.guard(FEATURE, () => this.play(device, id, voice, group, times));
    }
    for (const [group, bus] of this.buses) bus.follow(mix.groups.get(group) ?? {}, now, this.guard);
  }

  /** A hidden page gets no frames, so its game has stopped. */
  private get isSilenced(): boolean {
    return this.isHeld || this.page.hidden;
  }

  private get activation(): UserActivation | undefined {
    return this.page.defaultView?.navigator.userActivation;
  }

  private play(device: Device, id: number, voice: Voice, group: string, times: FrameTimes): void {
    const media = mediaOf(voice);
    const old = this.channels.get(id);
    const fault = old && old.media === media ? old.faultWith(voice, times) : 'changed';
    if (fault) {
      this.channels.delete(id);
      old?.fadeOut(times.now);
      if (!media) return;
      const feature = { decoded: FEATURE, streamed: STREAMS, silent: voice.sound.name }[media.kind];
      const channel = this.guard(feature, () => new Channel(device.context, media, voice, this.elements, this.guard));
      if (!channel) return;
      if (fault === 'strayed') channel.patientUntil = times.now + BETWEEN_CORRECTIONS;
      this.channels.set(id, channel);
    }
    this.channels.get(id)?.follow(voice, this.busOf(device, group).input, times.now);
  }

  private busOf(device: Device, group: string): Bus {
    const bus =
      this.buses.get(group) ?? new Bus(group === 'master' ? device.output : this.busOf(device, 'master').input);
    this.buses.set(group, bus);
    return bus;
  }

  private open(): void {
    // Made before any gesture, a context only logs a warning.
    if (this.device || this.hasFailed || this.isSilenced || this.activation?.hasBeenActive === false) return;
    this.device = this.guard(FEATURE, () => {
      const context = new AudioContext();
      const output = new GainNode(context);
      output.connect(context.destination);
      return { context, output };
    });
    this.hasFailed = !this.device;
  }

  /** A gesture may have come before the game was mounted, or from a gamepad, which sends no event. */
  private noticeActivation(): void {
    const isActive = this.activation?.isActive ?? false;
    if (isActive && !this.wasActive) this.unlock();
    this.wasActive = isActive;
  }

  /** WebKit starts audio only just after a gesture, so it is started then, though nothing may play for a long time. */
  private unlock(): void {
    this.open();
    if (!this.device) return;
    if (this.device.context.state !== 'running') this.suspendOrResume();
    this.guard(STREAMS, () => this.elements.unlock());
    for (const { player } of this.channels.values()) player.retry?.();
  }

  private suspendOrResume(): void {
    if (!this.device) return;
    const { context, output } = this.device;
    output.gain.value = this.isSilenced ? 0 : 1;
    if (this.isSilenced) this.pauseChannels();
    this.guard(FEATURE, () => (this.isSilenced ? context.suspend() : context.resume()));
  }

  /** A suspended context holds what was decoded in its place. A stream would run on, so it is ended and later begun anew. */
  private pauseChannels(): void {
    for (const [id, channel] of this.channels) {
      channel.patientUntil = 0;
      if (channel.media.kind !== 'streamed') continue;
      this.channels.delete(id);
      this.guard(STREAMS, () => channel.cut());
    }
  }

  private close(): void {
    for (const channel of this.channels.values()) this.guard(FEATURE, () => channel.cut());
    this.channels.clear();
    this.guard(FEATURE, () => this.device?.context.close());
    this.device = undefined;
  }
}
