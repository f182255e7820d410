import { sin } from '../math/trigonometry.ts';
import { drawnRange, edgesOfRun, runUpTo } from './run-text.ts';
import type { Run, TextLayout } from './text-layout.ts';

/** In radians for each second, and for each letter's height along the line. */
const WAVE_SPEED = 7;
const WAVE_LAG = 1.3;
const JOLTS_PER_SECOND = 20;
/** Scripts whose letters are joined, and so move a word at a time. */
const JOINED = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Gurmukhi}]/u;

const lettersOfRuns = /* @__PURE__ */ new WeakMap<Run, Run[]>();

export const isMoving = ({ style }: Run): boolean => Boolean(style.wave || style.shake);

/** The runs of a layout at some time, with each letter that waves or shakes as a run of its own. */
export function movedRuns({ text, runs }: TextLayout, time: number, strength: number): readonly Run[] {
  if (strength === 0 || !runs.some(isMoving)) return runs;
  const jolt = Math.floor(time * JOLTS_PER_SECOND);
  return runs.flatMap((run) => {
    if (!isMoving(run)) return run;
    const { wave = 0, shake = 0, size } = run.style;
    return lettersOf(text, run).map((letter) => {
      const rise = wave * sin(time * WAVE_SPEED - (letter.x / size) * WAVE_LAG) + shake * noise(letter.start * 2, jolt);
      const x = letter.x + strength * shake * noise(letter.start * 2 + 1, jolt);
      return { ...letter, x, baseline: letter.baseline - strength * rise };
    });
  });
}

function lettersOf(text: string, run: Run): Run[] {
  if (run.style.picture || run.start === run.end) return [run];
  let letters = lettersOfRuns.get(run);
  if (letters) return letters;
  const isWithinWord = (at: number): boolean =>
    at > run.start && at < run.end && JOINED.test(text[at]) && text[at - 1] !== ' ';
  const edges = edgesOfRun(text, run).filter((at) => !isWithinWord(at));
  letters = edges.slice(1).flatMap((end, i) => {
    const drawn = drawnRange(text, edges[i], end, run.isBackward);
    const width = run.style.font.measure(drawn, run.style.size);
    // From the far end of all that goes before it, so that kerning is kept.
    const before = runUpTo(text, run, end);
    const x = run.isBackward ? before.x : before.x + before.width - width;
    return drawn.trim() === '' ? [] : { ...run, text: drawn, start: edges[i], end, x, width };
  });
  lettersOfRuns.set(run, letters);
  return letters;
}

/** From -1 to 1. It takes nothing from the world's generator, so drawing changes no game. */
function noise(a: number, b: number): number {
  let bits = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  return Math.imul(bits ^ (bits >>> 13), 0x297a2d39) / 2 ** 31;
}
