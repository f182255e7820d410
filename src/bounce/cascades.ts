// Holographic radiance cascades, after Freeman, Sannikov and Margel (arXiv 2505.02041). The filters solve the light that
// comes from a quarter of the circle, around +x. Four turned copies of the grid are stacked in y, one for each quarter.
//
// A level with a `span` has a probe in every span-th column of every row. Its ray k, from 0 to span, ends at
// (span, 2k - span) from the probe, and holds the light that it gathers and the share of light that passes along it.
// Its cone c lies between rays c and c + 1, and holds all the light that comes from there, times the cone's angle.
import { defineFilter } from '../filter/filter.ts';
import { SKIP_IF_STILL } from './stillness.ts';

const STACK = `
  struct Ray { highp vec3 light; highp vec3 passes; };
  int side() { return int(resolution.y) / 4; }
  vec4 fetch(sampler2D level, int column, int row) {
    if (row < 0 || row >= side() || column >= textureSize(level, 0).x) return vec4(0.0);
    return texelFetch(level, ivec2(column, int(gl_FragCoord.y) / side() * side() + row), 0);
  }
  #define RAY(lights, passings, column, row) Ray(fetch(lights, column, row).rgb, fetch(passings, column, row).rgb)`;

/** Defines `quarter`, the mean light that reaches a cell from the right, from above, from the left or from below. */
export const QUARTERS = `
  const ivec2 WAYS[4] = ivec2[](ivec2(1, 0), ivec2(0, 1), ivec2(-1, 0), ivec2(0, -1));
  vec3 quarter(ivec2 cell, int way) {
    int side = textureSize(quarters, 0).x;
    cell = clamp(cell, 0, side - 1);
    ivec2 turned = (way & 1) == 0 ? cell : cell.yx;
    return texelFetch(quarters, ivec2(way < 2 ? turned.x : side - 1 - turned.x, way * side + turned.y), 0).rgb / 1.5707963;
  }`;

/** The rays of span 1, each of which meets one cell. */
export const firstRays = defineFilter({
  name: 'bounce-first-rays',
  samplers: { stillFor: {}, light: {}, passing: {} },
  glsl: `
    layout(location = 1) out vec4 passes;
    vec4 effect(vec2 uv) {
      ${SKIP_IF_STILL}
      ivec2 at = ivec2(gl_FragCoord.xy);
      int side = textureSize(light, 0).x, way = at.y / side;
      ivec2 end = ivec2(at.x / 2 + 1, at.y % side + (at.x & 1) * 2 - 1);
      if (way >= 2) end.x = side - 1 - end.x;
      ivec2 cell = clamp((way & 1) == 0 ? end : end.yx, 0, side - 1);
      passes = texelFetch(passing, cell, 0);
      return texelFetch(light, cell, 0);
    }`,
});

/** Makes each ray from two of half the span. An odd one lies between two bent paths, and takes their mean. */
export const joinRays = defineFilter({
  name: 'bounce-join-rays',
  constants: { span: 2 },
  samplers: { stillFor: {}, light: {}, passing: {} },
  glsl: `${STACK}
    layout(location = 1) out vec4 passes;
    vec4 effect(vec2 uv) {
      ${SKIP_IF_STILL}
      ivec2 at = ivec2(gl_FragCoord.xy);
      int whole = int(span), part = whole / 2, k = at.x % (whole + 1), row = at.y % side();
      int first = at.x / (whole + 1) * 2 * (part + 1);
      vec3 gathered = vec3(0.0), passed = vec3(0.0);
      for (int path = 0; path <= (k & 1); path++) {
        int nearK = k / 2 + path;
        int farK = k - nearK;
        ivec2 rows = ivec2(row, row + 2 * nearK - part);
        // A level ray that zigzagged would hit the wall that it runs along. So it takes the two cells in its own row.
        if (whole == 2 && k == 1) rows = row + 1 - 2 * ivec2(nearK, farK);
        Ray near = RAY(light, passing, first + nearK, rows.x);
        Ray far = RAY(light, passing, first + part + 1 + farK, rows.y);
        gathered += near.light + near.passes * far.light;
        passed += near.passes * far.passes;
      }
      passes = vec4(passed / float(1 + (k & 1)), 1.0);
      return vec4(gathered / float(1 + (k & 1)), 1.0);
    }`,
});

/**
 * Makes each cone from its two halves in the level above, which it reaches along its edges. A probe in an even column
 * stands on one of that level's own, so it goes twice as far to the next, and takes the mean of the two.
 */
export const mergeCones = defineFilter({
  name: 'bounce-merge-cones',
  constants: { span: 1 },
  samplers: { stillFor: {}, light: {}, passing: {}, longLight: {}, longPassing: {}, above: {} },
  glsl: `${STACK}
    vec4 effect(vec2 uv) {
      ${SKIP_IF_STILL}
      ivec2 at = ivec2(gl_FragCoord.xy);
      int whole = int(span), probe = at.x / whole, cone = at.x % whole, row = at.y % side();
      vec3 total = vec3(0.0);
      for (int k = cone; k <= cone + 1; k++) {
        int narrow = cone + k, rise = 2 * k - whole, next = (probe / 2 + 1) * 2 * whole + narrow;
        float angle = atan(float(narrow + 1) / span - 1.0) - atan(float(narrow) / span - 1.0);
        if ((probe & 1) == 1) {
          Ray edge = RAY(light, passing, probe * (whole + 1) + k, row);
          total += angle * edge.light + edge.passes * fetch(above, next, row + rise).rgb;
        } else {
          Ray edge = RAY(longLight, longPassing, probe / 2 * (2 * whole + 1) + 2 * k, row);
          vec3 beyond = angle * edge.light + edge.passes * fetch(above, next, row + 2 * rise).rgb;
          total += 0.5 * (beyond + fetch(above, probe * whole + narrow, row).rgb);
        }
      }
      return vec4(total, 1.0);
    }`,
});
