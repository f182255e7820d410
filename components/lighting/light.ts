import { layersField } from '../../src/draw/layers.ts';
import { defineComponent } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { Frame } from '../../src/image/frame.ts';
import { Shape } from '../../src/physics/shape.ts';
import { Transform } from '../transform/transform.ts';

/** A point or spot light at the entity. It adds to the `Environment`'s ambient light. */
export const Light = defineComponent(
  'Light',
  {
    /** A point light shines all around. A spot light shines along the entity's own x axis. */
    type: field.enum(['point', 'spot']),
    /** Its colour. Channels may be above 1, or negative to darken. */
    color: field.color('#fff'),
    /** Multiplies the colour. */
    power: field.number(1, { min: 0 }),
    /** The distance in pixels at which the light has faded to nothing. */
    radius: field.number(128, { min: 0 }),
    /** The light seems to come from this far above the entity. A low light brings out the bumps of normal maps. */
    height: field.number(48, { min: 0 }),
    /** Whether it shines. */
    on: true,
    /** The angle of a spot light's whole cone, in radians. */
    angle: field.number(Math.PI / 3, { min: 0.001, max: 2 * Math.PI }),
    /** The share of the way from a spot's edge to its axis over which it fades in. */
    edge: field.number(0.25, { min: 0, max: 1 }),
    /** A picture that multiplies the light. It is spread over a point light's circle, or across a spot's cone. */
    cookie: field.asset(Frame, 'a picture, such as atlas.frame(name) or a loaded image'),
    /** The layers that it shines on. By default, it shines on all of them. */
    layers: layersField(),
    /** Whether it is drawn even when there are more lights than the `Environment`'s `lightBudget`. */
    pinned: false,
    /** Whether occluders block it. */
    shadows: true,
    /** The radius of its source in pixels. 0 makes hard shadows. */
    shadowSoftness: field.number(0, { min: 0, max: 64 }),
    /** How many pixels it reaches into an occluder, which keeps a wall's face lit. It fades over the second half. */
    penetration: field.number(32, { min: 0 }),
  },
  { requires: [Transform] },
);

/** Blocks point and spot lights. With `Static` on both, the shadow is worked out only once. */
export const Occluder = defineComponent(
  'Occluder',
  {
    /**
     * The outline that blocks light. By default, it is the entity's solid tiles. Without those it is the entity's
     * collision shape, and without that its sprite's rectangle.
     */
    shape: field.asset(Shape, 'a shape, such as box(16, 16)'),
  },
  { requires: [Transform] },
);
