import { checkString } from '../errors.ts';
import { isolated } from './direction.ts';

/** Makes any text safe to put among markup. It is shown as it is, and its direction does not reorder what is around it. */
export function escapeMarkup(text: string): string {
  // The invisible marks around it also keep it from finishing a tag that the text before it has begun.
  return isolated(checkString('The text to escape', text).replaceAll('[', '[['));
}
