import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { letterEnds, revealedRuns } from '../../src/text/reveal.ts';
import { drawnText } from '../../src/text/run-text.ts';
import type { Run, TextLayout } from '../../src/text/text-layout.ts';
import { noteTextChange, sourceOf, wordsOf } from './internal/shown-text.ts';

/** Shows the text of its entity's `Label` or `GuiText` a letter at a time. It starts again whenever that text changes. */
export const Typewriter = defineComponent(
  'Typewriter',
  {
    /** Letters for each second. At 0 it types nothing by itself, and `shown` is yours to set. */
    speed: field.number(30, { min: 0 }),
    /** How many letters are shown. An emoji, a picture, or a letter with its accents counts as one. */
    shown: field.number(0, { min: 0 }),
    /** With `'real'`, it goes on typing while the game is paused. */
    clock: field.enum(['frame', 'real']),
    /** The seconds that it has waited so far at a `[pause]`. */
    waited: field.number(0, { min: 0 }),
    /** The text that it is typing. It keeps this itself, to tell when the text has changed. */
    typing: field.optional<string>('a string', (input) => (typeof input === 'string' ? input : undefined)),
    /** Whether it has sent `TypewriterDone` for that text. */
    done: false,
  },
  { onAdd: noteTextChange, onRemove: noteTextChange },
);

/** Sent for each letter that a `Typewriter` types, spaces included. `index` counts from 0. */
export const LetterTyped = defineEvent<{ readonly entity: Entity; readonly letter: string; readonly index: number }>(
  'LetterTyped',
  { about: ({ entity }) => [entity] },
);

/** Sent when a `Typewriter` has shown all of its text. */
export const TypewriterDone = defineEvent<{ readonly entity: Entity }>('TypewriterDone', {
  about: ({ entity }) => [entity],
});

/** Whether an entity's `Typewriter` has letters yet to show. */
export function isTyping(world: World, target: Entity | Row): boolean {
  checkWorld('isTyping', world);
  const row = world.rowWith(target, Typewriter);
  return shownCount(world, row) < letterEnds(wordsOf(world, row).text).length;
}

/** Shows the rest of a `Typewriter`'s text at once. It sends `TypewriterDone`, and no `LetterTyped`. */
export function finishTyping(world: World, target: Entity | Row): void {
  checkWorld('finishTyping', world);
  const row = world.rowWith(target, Typewriter);
  followText(world, row);
  const { text, pauses } = wordsOf(world, row);
  const waited = [...(pauses?.values() ?? [])].reduce((sum, seconds) => sum + seconds, 0);
  if (isTyping(world, row) || !world.get(row, Typewriter).done)
    world.set(row, Typewriter, { shown: letterEnds(text).length, waited, done: false });
}

function hasNewText(world: World, row: Row): boolean {
  const typing = world.columns(Typewriter).typing[row];
  return typing !== undefined && typing !== sourceOf(world, row).text;
}

/** New text shows nothing, even before the system has met it. */
function shownCount(world: World, row: Row): number {
  return hasNewText(world, row) ? 0 : Math.floor(world.columns(Typewriter).shown[row] + 1e-6);
}

function followText(world: World, row: Row): void {
  if (hasNewText(world, row)) world.set(row, Typewriter, { shown: 0, waited: 0, done: false });
  world.columns(Typewriter).typing[row] = sourceOf(world, row).text;
}

export function revealTyped(
  world: World,
  target: Entity | Row,
  { text }: TextLayout,
  runs: readonly Run[],
): readonly Run[] {
  return world.has(target, Typewriter) ? revealedRuns(text, runs, shownCount(world, world.row(target))) : runs;
}

/** Types for some seconds. Listeners run at once, and it stops if one changes the text or the typewriter. */
export function typeOn(world: World, entity: Entity, seconds: number): void {
  const row = world.row(entity);
  followText(world, row);
  const { speed, shown, waited, done, typing } = world.columns(Typewriter);
  const { text, pauses } = wordsOf(world, row);
  const ends = letterEnds(text);
  const source = typing[row];
  let left = seconds;
  for (;;) {
    const index = Math.min(shownCount(world, row), ends.length);
    const start = ends[index - 1] ?? 0;
    let pause = 0;
    for (const [at, length] of pauses ?? []) if (at >= start && at < (ends[index] ?? Infinity)) pause += length;
    if (index === ends.length && done[row]) return;
    done[row] = false;
    const wait = Math.min(left, Math.max(0, pause - waited[row]));
    waited[row] += wait;
    left -= wait;
    if (waited[row] < pause) return;
    if (index === ends.length) break;
    const reached = shown[row] + left * speed[row];
    shown[row] = Math.min(reached, index + 1);
    if (reached + 1e-6 < index + 1) return;
    left = Math.max(0, (reached - index - 1) / speed[row]);
    [shown[row], waited[row]] = [index + 1, 0];
    world.emit(LetterTyped, { entity, letter: drawnText(text.slice(start, ends[index])), index });
    world.deliverEvents();
    const isSame = world.alive(entity) && world.has(row, Typewriter) && typing[row] === source;
    if (!isSame || hasNewText(world, row) || shown[row] !== index + 1) return;
  }
  [done[row], waited[row]] = [true, 0];
  world.emit(TypewriterDone, { entity });
  world.deliverEvents();
}
