import { Random } from '../math/random.ts';

/** Seconds before the first echo, which keep the sound itself clear. */
const FIRST_ECHO = 0.012;
/** The logarithm of 1000, since a room's time is how long its echoes take to fall to a thousandth, or by 60 dB. */
const DECAY = 6.907755;

/**
 * A room's answer to a click, for the left and the right: noise that dies away, and its high notes first. Each side has
 * the energy of the click, so that the room's time does not change its loudness.
 */
export function reverbImpulse(seconds: number, sampleRate: number): Float32Array<ArrayBuffer>[] {
  const [start, length] = [Math.round(FIRST_ECHO * sampleRate), Math.round(seconds * sampleRate)];
  const random = new Random(1);
  return [0, 1].map(() => {
    const samples = new Float32Array(start + length);
    let [level, noise, energy] = [1, 0, 0];
    for (let i = 0; i < length; i++) {
      // Smoothing noise by a weight w scales its power by w / (2 - w), which the root takes back.
      const weight = 0.7 - (0.55 * i) / length;
      noise += weight * (random.range(-1, 1) - noise);
      const sample = (samples[start + i] = level * noise * Math.sqrt((2 - weight) / weight));
      energy += sample * sample;
      level *= 1 - DECAY / length;
    }
    const scale = 1 / Math.sqrt(energy);
    return samples.map((sample) => sample * scale);
  });
}
