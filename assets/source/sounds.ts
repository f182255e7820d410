import { hash } from './noise.ts';

const RATE = 16_000;

/** A mono 16-bit WAV file of a function of time. */
function wav(seconds: number, sample: (time: number) => number): Buffer {
  const count = Math.round(seconds * RATE);
  const file = Buffer.alloc(44 + count * 2);
  file.write('RIFF....WAVEfmt ', 0);
  file.write('data', 36);
  for (const [at, value] of [
    [4, 36 + count * 2],
    [16, 16],
    [20, 0x10001],
    [24, RATE],
    [28, RATE * 2],
    [32, 0x100002],
    [40, count * 2],
  ])
    file.writeUInt32LE(value, at);
  for (let i = 0; i < count; i++) file.writeInt16LE(Math.round(Math.tanh(sample(i / RATE)) * 32_000), 44 + i * 2);
  return file;
}

/** A plucked note, in semitones from A at 440 Hz. */
function note(time: number, semitones: number, decay: number): number {
  const phase = 2 * Math.PI * 440 * 2 ** (semitones / 12) * time;
  return time < 0
    ? 0
    : Math.min(1, time * 300) * Math.exp(-time * decay) * (Math.sin(phase) + 0.25 * Math.sin(2 * phase));
}

const tune = (notes: readonly number[], step: number, decay: number) => (time: number) =>
  notes.reduce((sum, semitones, i) => sum + 0.3 * note(time - i * step, semitones, decay), 0);

const MUSIC_SECONDS = 8;
const melody = tune([-12, -5, 0, 3, 7, 3, 0, -5, -16, -9, -4, 0, 3, 2, -2, -7], 0.5, 2.2);

export const SOUNDS = {
  jump: wav(
    0.18,
    (time) => 0.3 * Math.sin(2 * Math.PI * (220 + 900 * time) * time) * Math.sin((time / 0.18) * Math.PI),
  ),
  land: wav(
    0.15,
    (time) =>
      (0.4 * Math.sin(2 * Math.PI * 80 * time) + 0.25 * (hash(Math.floor(time * 2500)) - 0.5)) * Math.exp(-time * 35),
  ),
  coin: wav(0.45, tune([14, 19], 0.07, 14)),
  click: wav(0.08, tune([7], 0, 70)),
  win: wav(1.2, tune([3, 7, 10, 15], 0.12, 6)),
  // The last notes ring on into the start, so that it loops with no click.
  music: wav(MUSIC_SECONDS, (time) => melody(time) + melody(time + MUSIC_SECONDS)),
};
