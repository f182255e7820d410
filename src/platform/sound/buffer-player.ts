import type { Voice } from '../../sound/sound.ts';
import { glide, Reckoning, type Player } from './player.ts';

/** Plays a sound that was decoded whole. */
export class BufferPlayer implements Player {
  readonly slack = 0.25;
  readonly reckoning: Reckoning;
  hasEnded = false;
  private readonly source: AudioBufferSourceNode;
  private done: (() => void) | undefined;

  constructor(buffer: AudioBuffer, voice: Voice, output: AudioNode) {
    const { sound, time, pitch, loop } = voice;
    const { context } = output;
    // A decoder may leave an encoder's padding on, which a loop must not play.
    this.source = new AudioBufferSourceNode(context, { buffer, loop, loopEnd: sound.duration, playbackRate: pitch });
    this.source.connect(output);
    this.source.onended = () => {
      this.hasEnded = true;
      this.done?.();
    };
    this.source.start(0, time);
    this.reckoning = new Reckoning(voice, context.currentTime);
  }

  follow(voice: Voice, now: number): void {
    this.reckoning.follow(voice, now);
    this.source.loop = voice.loop;
    glide(this.source.playbackRate, voice.pitch, now);
  }

  stop(seconds: number, done: () => void): void {
    this.done = done;
    if (this.hasEnded) done();
    else this.source.stop(this.source.context.currentTime + seconds);
  }
}
