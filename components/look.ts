import { MAX_LAYER } from '../src/draw/quad.ts';
import { field } from '../src/ecs/field.ts';

/** The fields that sprites and tilemaps share. */
export const lookFields = {
  /** Whether it is drawn. */
  visible: true,
  /** Multiplies its colours. */
  tint: field.color('#fff'),
  /** Its opacity. */
  alpha: field.number(1, { min: 0, max: 1 }),
  /** Higher layers draw in front, whatever their z. */
  layer: field.number(0, { min: -MAX_LAYER, max: MAX_LAYER, integer: true }),
  /** Whether ambient light and lights affect it. */
  lit: true,
  /** How it is sampled when scaled. `'inherit'` takes the game's `filtering` option. */
  filtering: field.enum(['inherit', 'linear', 'nearest']),
};
