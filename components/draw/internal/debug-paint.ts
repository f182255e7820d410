import { defineMaterial } from '../../../src/material/material.ts';
import { sharedPaint } from '../../../src/material/paint.ts';

/** What the `debug` pass draws, over a camera's filters. */
export const DEBUG_PAINT = sharedPaint('debug', {
  material: defineMaterial({ name: 'debug', tags: [], lighting: 'unlit' })(),
  castShadow: false,
});
