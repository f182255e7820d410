import { bloom, blur } from '../../src/filter/blur.ts';
import { colorGrade, vignette } from '../../src/filter/color.ts';
import { copyFilter } from '../../src/filter/filter.ts';
import { crt, pixelate } from '../../src/filter/retro.ts';
import { toneMap } from '../../src/filter/tone-map.ts';
import { link } from '../linking.ts';

/** Filters are exported from their own files, so that a game which saves nothing bundles only those that it uses. */
export const filterFeature = link({
  name: 'filter',
  saves: { definitions: { bloom, blur, colorGrade, copyFilter, crt, pixelate, toneMap, vignette } },
});
