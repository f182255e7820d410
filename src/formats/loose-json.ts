import { checkLimit } from './problems.ts';
import { parseJson } from './text.ts';

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*"?)|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\\n]|\\.)*"?)|,(?=\s*[\]}])/g;
const MAX_DEPTH = 256;

/** Parses JSON that a person may have typed, with comments and trailing commas. Errors keep their lines. */
export function parseLooseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const blank = (match: string, string?: string): string => string ?? match.replace(/[^\n]/g, ' ');
    return parseJson(text.replace(STRING_OR_COMMENT, blank).replace(STRING_OR_LAST_COMMA, blank).trimEnd());
  }
}

/** Freezes lists and plain objects, and all those inside them. */
export function freezeData<T>(value: T, depth = 0): T {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  checkLimit(depth, MAX_DEPTH, 'levels of nesting');
  for (const inner of Object.values(value)) freezeData(inner, depth + 1);
  return Object.freeze(value);
}
