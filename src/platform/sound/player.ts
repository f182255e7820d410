import type { Voice } from '../../sound/sound.ts';

/** Changes glide over about this many seconds, or they would click. */
export const GLIDE = 0.01;

const targets = /* @__PURE__ */ new WeakMap<AudioParam, number>();

export function glide(parameter: AudioParam, value: number, now: number): void {
  // Set on every frame, a parameter's list of events would only grow.
  if (targets.get(parameter) === value) return;
  targets.set(parameter, value);
  parameter.setTargetAtTime(value, now, GLIDE);
}

/** Plays one sound from some place on, into a node. To go to another place, a new one is made. */
export interface Player {
  /** The real seconds by which it may stray from the game before it is put right. */
  readonly slack: number;
  /** Where it is, or `undefined` while it waits to start. */
  readonly reckoning: Reckoning | undefined;
  /** Whether it has run out. */
  readonly hasEnded: boolean;
  /** Takes a voice's pitch and looping. */
  follow(voice: Voice, now: number): void;
  /** Tries again what the browser allows only in a gesture. */
  retry?(): void;
  /** Ends it after some seconds, and then calls `done`. */
  stop(seconds: number, done: () => void): void;
}

/**
 * Works out a player's place from the context's clock. A buffer's source does not tell its own, and an audio element
 * in WebKit tells one that is a second ahead of what is heard.
 */
export class Reckoning {
  /** As it was at the time `since`. */
  private voice: Voice;
  private since: number;

  constructor(voice: Voice, now: number) {
    this.voice = voice;
    this.since = now;
  }

  placeAt(now: number): number {
    const { time, pitch, loop, sound } = this.voice;
    const reached = time + (now - this.since) * pitch;
    return loop ? reached % (sound.duration || Infinity) : reached;
  }

  follow(voice: Voice, now: number): void {
    if (voice.pitch === this.voice.pitch && voice.loop === this.voice.loop) return;
    this.voice = { ...voice, time: this.placeAt(now) };
    this.since = now;
  }
}
