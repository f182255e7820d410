import type { SoundMedia, Voice } from '../../sound/sound.ts';
import type { Guard } from '../guard.ts';
import { BufferPlayer } from './buffer-player.ts';
import { GLIDE, glide, type Player } from './player.ts';
import { StreamPlayer, type StreamElements } from './stream-player.ts';

/** A jump that leaves the device within this many seconds of the new place needs no new start. */
const NEAR_ENOUGH = 0.02;

/** One frame's times, in seconds. */
export interface FrameTimes {
  /** The context's clock when the frame began, which is the moment that the game's sounds have reached. */
  readonly began: number;
  /** The context's clock now. */
  readonly now: number;
  /** By how much the frame advanced the game's sounds. */
  readonly delta: number;
}

/** One voice on the device: a player, with its gain and pan. */
export class Channel {
  readonly media: SoundMedia;
  readonly player: Player;
  /** The clock's time before which straying is put up with. */
  patientUntil = 0;
  private readonly gain: GainNode;
  private readonly panner: StereoPannerNode | undefined;
  private voice: Voice;
  private bus: AudioNode | undefined;

  constructor(context: AudioContext, media: SoundMedia, voice: Voice, elements: StreamElements, guard: Guard) {
    if (media.kind === 'silent') throw new Error(media.reason);
    this.media = media;
    this.voice = voice;
    this.gain = new GainNode(context, { gain: voice.gain });
    this.panner = guard('Panning', () => new StereoPannerNode(context, { pan: voice.pan }));
    if (this.panner) this.gain.connect(this.panner);
    this.player =
      media.kind === 'decoded'
        ? new BufferPlayer(media.buffer, voice, this.gain)
        : new StreamPlayer(media, voice, this.gain, elements, guard);
  }

  follow(voice: Voice, bus: AudioNode, now: number): void {
    this.voice = voice;
    if (bus !== this.bus) {
      this.disconnect();
      (this.panner ?? this.gain).connect((this.bus = bus));
    }
    this.player.follow(voice, now);
    glide(this.gain.gain, voice.gain, now);
    if (this.panner) glide(this.panner.pan, voice.pan, now);
  }

  /** Whether a new channel must take its place, because the game has changed the sound or the device has strayed. */
  faultWith(voice: Voice, { began, now, delta }: FrameTimes): 'changed' | 'strayed' | undefined {
    const { player, voice: last } = this;
    // Its time was set, or a snapshot was loaded.
    const hasJumped = gap(voice, last.time + delta * voice.pitch) > 1e-6;
    if (player.hasEnded && (voice.loop || hasJumped)) return 'changed';
    const place = player.reckoning?.placeAt(began);
    if (place === undefined) return hasJumped ? 'changed' : undefined;
    const strayed = gap(voice, place) / voice.pitch;
    if (hasJumped) return strayed > NEAR_ENOUGH ? 'changed' : undefined;
    // A stall holds the game up and not the device. What has been heard to its end meanwhile is not played again.
    const isOver = player.hasEnded || (!voice.loop && place >= voice.sound.duration);
    return strayed > player.slack && !isOver && now >= this.patientUntil ? 'strayed' : undefined;
  }

  /** Lets a sound that has run out in the game do so on the device, unless its time was set to its end. */
  finish(now: number): void {
    const { player, voice } = this;
    const left = (voice.sound.duration - (player.reckoning?.placeAt(now) ?? voice.time)) / voice.pitch;
    if (left > player.slack) return this.fadeOut(now);
    player.follow({ ...voice, loop: false }, now);
    player.stop(2 * player.slack, () => this.disconnect());
  }

  fadeOut(now: number): void {
    glide(this.gain.gain, 0, now);
    this.player.stop(5 * GLIDE, () => this.disconnect());
  }

  /** For a context that is not running, where a fade would be heard only once it runs again. */
  cut(): void {
    this.disconnect();
    this.player.stop(0, () => undefined);
  }

  private disconnect(): void {
    (this.panner ?? this.gain).disconnect();
  }
}

/** How far a voice is from some place in its sound, by the shorter way round if it loops. */
function gap({ time, loop, sound }: Voice, place: number): number {
  const straight = Math.abs(time - place);
  if (!loop || sound.duration === 0) return straight;
  return Math.min(straight % sound.duration, sound.duration - (straight % sound.duration));
}
