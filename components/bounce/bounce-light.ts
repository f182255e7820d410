import type { Layers } from '../../src/draw/layers.ts';
import { defineGameComponent as defineComponent } from '../../src/ecs/component.ts';
import { field, type Field } from '../../src/ecs/field.ts';
import { GloamError } from '../../src/errors.ts';
import { Camera } from '../camera/camera.ts';
import { Pipeline } from '../pass/pipeline.ts';

const layers = Camera.fields.layers as Field<Layers | undefined, Layers | undefined, false>;

/** On a flat camera: whatever glows lights the scene, and occluders block that light and give it back in their own colour. */
export const BounceLight = defineComponent(
  'BounceLight',
  {
    /** Layers whose pictures block light and reflect it, as every `Occluder` does. By default, there are none. */
    walls: layers,
    /** The layers whose pictures let light through in their own colour. By default, there are none. */
    glass: layers,
    /** The layers on which whatever is emissive or unlit gives light. By default, all do. */
    sources: layers,
    /** Multiplies the light that sources give. */
    power: field.number(1, { min: 0, max: 64 }),
    /** The share of the light that a white wall gives back. At 0, nothing bounces. */
    bounce: field.number(0.8, { min: 0, max: 0.9 }),
    /** Multiplies what walls give back of the light of lamps and the sun. */
    lamps: field.number(1, { min: 0, max: 8 }),
    /** The light that comes from outside the area that is solved. Channels may be above 1. */
    sky: field.color('#000'),
    /** The height in the world below which no sky light comes in. By default, it comes from all around. */
    horizon: field.optional<number>('a finite number', (input) => (Number.isFinite(input) ? input : undefined)),
    /** Light is solved on a grid of 64, 128 or 256 cells a side. */
    quality: field.enum(['low', 'medium', 'high'], 'medium'),
    /** The side of the square that the grid covers, in pixels. By default, it follows the size of the view. */
    area: field.optional<number>('a number above 0', (input) =>
      Number.isFinite(input) && input > 0 ? input : undefined,
    ),
  },
  {
    requires: [Camera],
    onAdd(world) {
      if (world.resource(Pipeline).passes.some(({ name }) => name === 'bounce')) return;
      world.warn(
        new GloamError(
          'invalid-state',
          "BounceLight does nothing. Add bouncePlugin, from gloam/bounce, to the game's plugins.",
        ),
      );
    },
  },
);
