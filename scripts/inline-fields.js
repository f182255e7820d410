import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const FIELDS_IMPORT = /^import \* as (\w+) from ['"]([./\w-]*\/fields\/[\w-]+\.[jt]s)['"];\n/gm;
const FIELD = /^export const (\w+) = (\d+);$/gm;

/**
 * Gives the code of a file with the fields of packed records, such as `Pivot.x`, written out as numbers. A bundler
 * does this by itself. Without one, an engine looks an imported name up at every use, which slows a tight loop by up to
 * a fifth.
 * @param {string} path
 * @param {string} source
 */
export function withFieldsInlined(path, source = readFileSync(path, 'utf8')) {
  let code = source;
  for (const [, record, file] of code.matchAll(FIELDS_IMPORT)) {
    for (const [, field, place] of readFileSync(join(dirname(path), file), 'utf8').matchAll(FIELD))
      code = code.replace(new RegExp(`(?<![\\w.])${record}\\.${field}\\b`, 'g'), place);
  }
  return code;
}
