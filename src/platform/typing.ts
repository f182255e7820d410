import { dependsOnLayout, labelOfCharacter } from '../input/labels.ts';
import { element } from './elements.ts';

/** What the field holds before anything is typed, since a phone's keyboard tells nothing of erasing in an empty one. */
const FILLER = '\u200b'.repeat(64);

const isCharacter = (key: string): boolean => [...key].length === 1;

/** What a key types without a text field, if anything. */
export function textOfKey({ key, altKey, ctrlKey, metaKey }: KeyboardEvent): string | undefined {
  // Windows gives AltGr as Control with Alt. A Mac's Option types signs, while Alt with a letter is a shortcut.
  const isShortcut = metaKey || (ctrlKey && !altKey) || (altKey && /^\w$/.test(key));
  return isShortcut ? undefined : key === 'Backspace' ? '\b' : isCharacter(key) ? key : undefined;
}

/** What a press shows of its key's label. */
export function labelOfKey(event: KeyboardEvent): string | undefined {
  const isPlain = !['Shift', 'Control', 'Alt', 'AltGraph', 'Meta'].some((key) => event.getModifierState(key));
  return isPlain && dependsOnLayout(event.code) && isCharacter(event.key) ? labelOfCharacter(event.key) : undefined;
}

/** The labels of the player's layout by code, where the browser tells them. */
export async function readLayout(page: Document): Promise<[code: string, label: string][]> {
  type WithKeyboard = { keyboard?: { getLayoutMap(): Promise<Map<string, string>> } };
  try {
    const layout = await (page.defaultView?.navigator as WithKeyboard).keyboard?.getLayoutMap();
    return Array.from(layout ?? [], ([code, character]) => [code, labelOfCharacter(character)]);
  } catch {
    // Most frames may not ask. Nothing is lost for good, since labels are also learnt from presses.
    return [];
  }
}

/** Puts an unseen text field in the focus, for phones' keyboards, accents and pasting. Gives a function that ends that. */
export function openTextEntry(canvas: HTMLCanvasElement, onText: (text: string) => void): () => void {
  const lifetime = new AbortController();
  const options = { signal: lifetime.signal };
  // iOS zooms in on a field whose letters are under 16 pixels.
  const field = element('input', 'position:fixed;width:1px;height:1px;opacity:0;pointer-events:none;font-size:16px');
  const attributes = { autocomplete: 'off', autocapitalize: 'off', autocorrect: 'off', spellcheck: 'false' };
  for (const [name, value] of Object.entries({ ...attributes, tabindex: '-1', 'aria-label': 'Text for the game' }))
    field.setAttribute(name, value);
  let known: string[] = [];
  const refill = (): void => {
    field.value = FILLER;
    field.setSelectionRange(FILLER.length, FILLER.length);
    known = [...FILLER];
  };
  const focus = (): void => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    // An input method shows its choices beside the field.
    Object.assign(field.style, { left: `${left + width / 2}px`, top: `${Math.max(0, top + height / 2)}px` });
    field.focus({ preventScroll: true });
  };
  // A word that is being composed changes as a whole, so what differs is erased and typed again.
  const onInput = (event: Event): void => {
    const now = [...field.value];
    let same = 0;
    while (same < known.length && known[same] === now[same]) same++;
    const text = '\b'.repeat(known.length - same) + now.slice(same).join('');
    known = now;
    if (!(event as InputEvent).isComposing && !field.value.startsWith(FILLER.slice(FILLER.length / 2))) refill();
    if (text) onText(text);
  };
  // Keys that type nothing, such as Enter, Escape and the arrows, are still the game's.
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    // These are the game's keys, and the page must hear none of them twice.
    event.stopPropagation();
    // Safari ends a composition before the Enter that ends it, which only this old code tells.
    if (event.isComposing || event.keyCode === 229 || isCharacter(key) || /^(Backspace|Dead)$/.test(key)) return;
    const isKept = !canvas.dispatchEvent(new KeyboardEvent('keydown', event));
    // The caret stays at the end.
    if (isKept || /^(Arrow|Home|End|Page|Enter)/.test(key)) event.preventDefault();
  };
  field.addEventListener('input', onInput);
  field.addEventListener('keydown', onKeyDown);
  // A click gives the canvas the focus. It is also the gesture that a phone needs in order to show its keyboard.
  canvas.addEventListener('click', focus, options);
  canvas.after(field);
  refill();
  focus();
  return () => {
    lifetime.abort();
    if ((field.getRootNode() as Document).activeElement === field) canvas.focus({ preventScroll: true });
    field.remove();
  };
}
