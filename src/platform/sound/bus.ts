import { reverbImpulse } from '../../sound/reverb.ts';
import type { GroupEffects } from '../../sound/sound.ts';
import type { Guard } from '../guard.ts';
import { glide } from './player.ts';

/** In decibels, the resonance at which a low-pass filter has no peak. */
const FLAT = -3.0103;
const DEFAULT_REVERB_TIME = 2;

/** Where a group's sounds meet, pass through its low-pass filter, and gain its reverb. Each is made when first needed. */
export class Bus {
  readonly input: GainNode;
  private readonly filtered: GainNode;
  private readonly output: AudioNode;
  private filter: BiquadFilterNode | undefined;
  private room: { readonly send: GainNode; readonly seconds: number } | undefined;

  constructor(output: AudioNode) {
    this.output = output;
    this.input = new GainNode(output.context);
    this.filtered = new GainNode(output.context);
    this.input.connect(this.filtered).connect(output);
  }

  follow({ lowpass, reverb = 0, reverbTime = DEFAULT_REVERB_TIME }: GroupEffects, now: number, guard: Guard): void {
    if (lowpass !== undefined || this.filter) guard('Low-pass filters', () => this.setLowpass(lowpass, now));
    // Rounded, so that a time which changes on every frame does not make a new room on each.
    if (reverb > 0 || this.room) guard('Reverb', () => this.setReverb(reverb, Math.round(reverbTime * 10) / 10, now));
  }

  private setLowpass(hertz = Infinity, now: number): void {
    const { context } = this.output;
    // At half the sample rate it lets everything through.
    const frequency = Math.min(hertz, context.sampleRate / 2);
    if (!this.filter) {
      this.filter = new BiquadFilterNode(context, { type: 'lowpass', frequency, Q: FLAT });
      this.input.disconnect();
      this.input.connect(this.filter).connect(this.filtered);
    }
    glide(this.filter.frequency, frequency, now);
  }

  private setReverb(gain: number, seconds: number, now: number): void {
    if (this.room && (gain === 0 || seconds !== this.room.seconds)) {
      // The old room rings out, and the browser then frees it.
      this.filtered.disconnect(this.room.send);
      this.room = undefined;
    }
    if (gain === 0) return;
    this.room ??= { send: this.createRoom(gain, seconds), seconds };
    glide(this.room.send.gain, gain, now);
  }

  private createRoom(gain: number, seconds: number): GainNode {
    const { context } = this.output;
    const convolver = new ConvolverNode(context, { disableNormalization: true });
    const sides = reverbImpulse(seconds, context.sampleRate);
    const buffer = context.createBuffer(sides.length, sides[0].length, context.sampleRate);
    sides.forEach((samples, side) => buffer.copyToChannel(samples, side));
    convolver.buffer = buffer;
    const send = new GainNode(context, { gain });
    this.filtered.connect(send).connect(convolver).connect(this.output);
    return send;
  }
}
