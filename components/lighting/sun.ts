import { defineComponent, type Component, type Values } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { parseDirection, type Vec3, type Vec3Input } from '../../src/math/geometry.ts';

export const SHADOW_FILTERS = ['hard', 'pcf', 'poisson'] as const;

const fields = {
  /** Its colour. */
  color: field.color('#fff'),
  /** Multiplies the colour. */
  power: field.number(1, { min: 0 }),
  /** The way that its light travels. */
  direction: field.custom<Vec3, Vec3Input>([0.4, -0.5, -1], 'a direction, [x, y, z]', parseDirection),
  /** Whether things cast shadows in it. */
  shadows: true,
  /** Multiplies its light where there is shadow. */
  shadowColor: field.color('#000'),
  /** The side of the shadow map, in texels. */
  shadowResolution: field.number(1024, { min: 16, max: 8192, integer: true }),
  /** The side of the square that the map covers, in pixels, around the point that a camera looks at. */
  shadowArea: field.number(1024, { above: 0 }),
  /**
   * The shadow map is drawn from this far toward the sun from the point that a camera looks at. 0 uses `shadowArea`.
   */
  shadowDistance: field.number(0, { min: 0 }),
  /** Things cast no shadows if they are nearer than this to where the map is drawn from. 0 chooses a distance. */
  shadowNear: field.number(0, { min: 0 }),
  /**
   * Things cast no shadows if they are further than this from where the map is drawn from. 0 uses twice
   * `shadowDistance`.
   */
  shadowFar: field.number(0, { min: 0 }),
  /** How many pixels nearer to the sun something must be in order to shade a surface. */
  shadowBias: field.number(0.5, { min: 0 }),
  /** In perspective, shadows spread as if from a lamp at `shadowDistance`. */
  shadowProjection: field.enum(['orthographic', 'perspective']),
  /** How the edges of shadows are smoothed. */
  shadowFilter: field.enum(SHADOW_FILTERS, 'pcf'),
};

export const distanceOf = (sun: Values<typeof fields>): number => sun.shadowDistance || sun.shadowArea;
export const automaticNear = (sun: Values<typeof fields>): number => distanceOf(sun) / 20;
export const automaticFar = (sun: Values<typeof fields>): number => 2 * distanceOf(sun);

/** Light from far away, with shadows. The first enabled one shines. */
export const Sun: Component<typeof fields> = defineComponent('Sun', fields, {
  automatic: { shadowDistance: (sun) => sun.shadowArea, shadowNear: automaticNear, shadowFar: automaticFar },
});
