import { mat4, vec3 } from 'gl-matrix';
import type { World } from '../../../src/ecs/world.ts';
import type { PassContext } from '../../../src/pass/pass.ts';
import { automaticFar, automaticNear, distanceOf, SHADOW_FILTERS, Sun } from '../sun.ts';

/** Draws what casts shadows as the sun sees it, and shares the result with the camera's later passes. */
export function sunShadows(pass: PassContext, world: World): void {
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
}
