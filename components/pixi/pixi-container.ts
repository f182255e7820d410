import { BLEND_MODES } from '../../src/draw/quad.ts';
import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { billboardFields, lookFields } from '../draw/look.ts';
import { Transform } from '../transform/transform.ts';

/** A pixi.js `Container`, or anything that extends it. */
export interface Container {
  readonly destroyed: boolean;
  getLocalBounds(): { minX: number; minY: number; maxX: number; maxY: number };
}

const ownFields = {
  /** Its origin is on the entity, with y down as usual in pixi.js. Its own position, scale and rotation are ignored. */
  container: field.optional<Container>('a pixi.js Container', (input) =>
    typeof input?.getLocalBounds === 'function' ? input : undefined,
  ),
  /** How it combines with what is behind it. */
  blend: field.enum(BLEND_MODES),
  /** Among y-sorted things of one layer and z, the lower on the screen draws in front. */
  ySort: false,
  /** Pixels to add around its bounds, for filters that reach outside them. */
  padding: field.number(0, { min: 0 }),
  /** Pixels of its picture for each one on the screen. At 2, the edges of shapes are smooth. */
  resolution: field.number(1, { min: 0.1, max: 4 }),
};

/**
 * Shows a pixi.js container in draw order, in a game with `pixiPlugin`. It is drawn into a picture on each frame, which
 * takes light as a sprite does.
 */
export const PixiContainer: Component<typeof ownFields & typeof lookFields & typeof billboardFields> = defineComponent(
  'PixiContainer',
  { ...ownFields, ...lookFields, ...billboardFields },
  { requires: [Transform] },
);
