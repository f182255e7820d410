// Changes to one line of text and its selection. Places in it count graphemes.
import { clamp } from '../math/geometry.ts';
import { graphemeEdges, graphemesOf } from '../text/graphemes.ts';

export interface TextEdit {
  readonly text: string;
  /** The end of the selection that stays put. With none, it is the caret. */
  readonly anchor: number;
  readonly caret: number;
}

/** The caret at a UTF-16 index, or the one after it if that lies within a grapheme. */
export function caretAtIndex(text: string, index: number): number {
  const edges = graphemeEdges(text);
  const caret = edges.findIndex((edge) => edge >= index);
  return caret < 0 ? edges.length - 1 : caret;
}

export function indexOfCaret(text: string, caret: number): number {
  const edges = graphemeEdges(text);
  return edges[Math.min(caret, edges.length - 1)];
}

/** The game may have shortened the text since the selection was made. */
export function withinText({ text, anchor, caret }: TextEdit): TextEdit {
  const { length } = graphemesOf(text);
  return { text, anchor: Math.min(anchor, length), caret: Math.min(caret, length) };
}

/** Puts some text in the selection's place, and the caret after it. */
export function replaceSelection({ text, anchor, caret }: TextEdit, added: string): TextEdit {
  const head = text.slice(0, indexOfCaret(text, Math.min(anchor, caret))) + added;
  const whole = head + text.slice(indexOfCaret(text, Math.max(anchor, caret)));
  const after = caretAtIndex(whole, head.length);
  return { text: whole, anchor: after, caret: after };
}

/** Erases the selection, or with none, the grapheme before the caret or after it. */
export function erase(edit: TextEdit, way: -1 | 1): TextEdit {
  return replaceSelection(edit.anchor === edit.caret ? { ...edit, caret: Math.max(0, edit.caret + way) } : edit, '');
}

/** Types characters, in which `\b` erases. As in a browser's own field, a pasted line break becomes a space. */
export function typeInto(edit: TextEdit, typed: string): TextEdit {
  const pieces = typed.replace(/\r\n|[\r\n\t]/g, ' ').split(/([\b])/);
  return pieces.reduce(
    (now, piece) => (piece === '\b' ? erase(now, -1) : piece ? replaceSelection(now, piece) : now),
    edit,
  );
}

/** Cuts a text down to a length. What was just typed goes, which is what lies before the caret. */
export function limitLength(edit: TextEdit, most: number): TextEdit {
  const letters = graphemesOf(edit.text);
  const excess = letters.length - most;
  if (excess <= 0) return edit;
  const caret = Math.max(0, edit.caret - excess);
  const kept = [...letters.slice(0, caret), ...letters.slice(edit.caret)].slice(0, most);
  return { text: kept.join(''), anchor: caret, caret };
}

export function moveCaret(edit: TextEdit, to: number, extendsSelection: boolean): TextEdit {
  const caret = clamp(to, 0, graphemesOf(edit.text).length);
  return { text: edit.text, anchor: extendsSelection ? edit.anchor : caret, caret };
}

/** Selects the word at a caret, or the run of spaces or signs there. */
export function selectWord(text: string, at: number): TextEdit {
  const kinds = graphemesOf(text).map((letter) =>
    /[\p{L}\p{N}_]/u.test(letter) ? 'word' : letter.trim() ? 'sign' : 'space',
  );
  const middle = kinds[at] === 'word' || (at < kinds.length && kinds[at - 1] !== 'word') ? at : Math.max(0, at - 1);
  let [anchor, caret] = [middle, middle];
  while (anchor > 0 && kinds[anchor - 1] === kinds[middle]) anchor--;
  while (caret < kinds.length && kinds[caret] === kinds[middle]) caret++;
  return { text, anchor, caret };
}

const WHEEL = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz0123456789.-_@';
const DIGITS = '0123456789.-';

/** For a gamepad: selects the grapheme at an index, and adds one if that is past the end. */
export function selectLetter(text: string, index: number, isNumber: boolean): TextEdit {
  const letters = graphemesOf(text);
  const anchor = clamp(index, 0, letters.length);
  const added = anchor < letters.length ? '' : isNumber ? '0' : /\p{L}/u.test(letters.at(-1) ?? '') ? 'a' : 'A';
  return { text: text + added, anchor, caret: anchor + 1 };
}

/** For a gamepad: changes the selected grapheme to the next on a wheel of letters, or to the one before. */
export function turnLetter({ text, anchor }: TextEdit, way: number, isNumber: boolean): TextEdit {
  const wheel = isNumber ? DIGITS : WHEEL;
  const letters = graphemesOf(text);
  const index = wheel.indexOf(letters[anchor] ?? '\0');
  letters[anchor] = wheel.at(index < 0 ? 0 : (index + way) % wheel.length) as string;
  return { text: letters.join(''), anchor, caret: anchor + 1 };
}
