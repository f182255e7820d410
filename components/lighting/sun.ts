import { mat4, vec3 } from 'gl-matrix';
import { defineComponent, type Component, type Values } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { parseDirection, type Vec3, type Vec3Input } from '../../src/math/geometry.ts';
import { definePass } from '../../src/pass/pipeline.ts';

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

const distanceOf = (sun: Values<typeof fields>): number => sun.shadowDistance || sun.shadowArea;
const automaticNear = (sun: Values<typeof fields>): number => distanceOf(sun) / 20;
const automaticFar = (sun: Values<typeof fields>): number => 2 * distanceOf(sun);

/** Light from far away, with shadows. The first enabled one shines. */
export const Sun: Component<typeof fields> = defineComponent('Sun', fields, {
  automatic: { shadowDistance: (sun) => sun.shadowArea, shadowNear: automaticNear, shadowFar: automaticFar },
});

/** Draws what casts shadows as the sun sees it, and shares the result with the camera's later passes. */
export const sunShadowPass = definePass({
  name: 'sun-shadows',
  run(pass, world) {
    const row = world.query(Sun).first;
    const sun = row === undefined ? undefined : world.get(row, Sun);
    if (!sun?.shadows || sun.power === 0) return;
    const { direction, shadowArea: area } = sun;
    const side = Math.min(sun.shadowResolution, pass.capabilities.maxTextureSize);
    const distance = distanceOf(sun);
    const near = sun.shadowNear || automaticNear(sun);
    const far = Math.max(sun.shadowFar || automaticFar(sun), near + 1);

    const toSun = mat4.lookAt([], [0, 0, 0], direction, Math.abs(direction[2]) > 1 - 1e-9 ? [0, 1, 0] : [0, 0, 1]);
    const centre = vec3.transformMat4([], [pass.view.x, pass.view.y, pass.view.z], toSun);
    // Moving by whole texels keeps every edge on the texels that it was on, so nothing shimmers.
    const texel = area / side;
    toSun[12] = -Math.round(centre[0] / texel) * texel;
    toSun[13] = -Math.round(centre[1] / texel) * texel;
    toSun[14] = -Math.round(centre[2] / texel) * texel - distance;
    const projection =
      sun.shadowProjection === 'perspective'
        ? mat4.perspective([], 2 * Math.atan(area / 2 / distance), 1, near, far)
        : mat4.ortho([], -area / 2, area / 2, -area / 2, area / 2, near, far);

    const map = pass.borrowTarget({
      name: 'sun shadows',
      width: side,
      height: side,
      format: [],
      depth: true,
      stencil: true,
    });
    pass.setTarget(map);
    pass.setView(toSun, projection);
    // A sample reads the texels around it, so a sloping surface must be pushed back or it would shade itself.
    pass.setState({ polygonOffset: [1.5, 2] });
    pass.clear({ depth: 1, stencil: 0 });
    pass.draw({ tags: ['world', 'caster'], depthOnly: true });
    pass.share({
      sunShadowMap: map.attachment('depth'),
      sunShadowMatrix: pass.view,
      sunShadowBias: sun.shadowBias,
      sunShadowFilter: SHADOW_FILTERS.indexOf(sun.shadowFilter),
    });
  },
});
