import { useUnicodeRules } from '../../src/text/unicode-rules.ts';
import { unicodeTables } from '../../src/text/unicode-tables.ts';
import { link } from '../linking.ts';

/**
 * Puts Unicode's tables for line breaks and mixed directions in the game's own bundle, so that its first frame has them.
 * Without it, they are fetched when some text first needs them.
 */
export const unicodePlugin = link({ name: 'unicode' });

useUnicodeRules(unicodeTables);
