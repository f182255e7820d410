import { defineComponent } from '../src/ecs/component.ts';
import { field } from '../src/ecs/field.ts';
import { Transform } from './transform.ts';

/** A point light at the entity. It adds to the `Environment`'s ambient light. */
export const Light = defineComponent(
  'Light',
  {
    /** Channels may be above 1, or negative to darken. */
    color: field.color('#fff'),
    /** Multiplies the colour. */
    power: field.number(1, { min: 0 }),
    /** The distance in pixels at which the light has faded to nothing. */
    radius: field.number(128, { min: 0 }),
    /** Pixels in front of the scene. A low light rakes across normal maps; a high one lights evenly. */
    height: field.number(48, { above: 0 }),
    /** Whether it shines. */
    on: true,
  },
  { requires: [Transform] },
);
