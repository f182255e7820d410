import { LAYER_SHIFT, MAX_LAYER, NEAREST, UNLIT } from '../src/draw/quad.ts';
import { field } from '../src/ecs/field.ts';
import type { World } from '../src/ecs/world.ts';
import { Screen, type Filtering } from './screen.ts';

/** The fields that sprites and tilemaps share. */
export const lookFields = {
  /** Whether it is drawn. */
  visible: true,
  /** Multiplies its colours. */
  tint: field.color('#fff'),
  /** Its opacity. */
  alpha: field.number(1, { min: 0, max: 1 }),
  /** Higher layers draw in front, whatever their z. */
  layer: field.managed(field.number(0, { min: -MAX_LAYER, max: MAX_LAYER, integer: true })),
  /** Whether ambient light and lights affect it. */
  lit: field.managed(field.boolean(true)),
  /** How it is sampled when scaled. `'inherit'` takes the game's `filtering` option. */
  filtering: field.managed(field.enum(['inherit', 'linear', 'nearest'])),
};

/** The quad flags of a look. */
export function lookFlags(world: World, layer: number, lit: boolean, filtering: Filtering | 'inherit'): number {
  const resolved = filtering === 'inherit' ? world.resource(Screen).filtering : filtering;
  return (layer << LAYER_SHIFT) | (resolved === 'nearest' ? NEAREST : 0) | (lit ? 0 : UNLIT);
}
