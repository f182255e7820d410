// From pictures of the scene to the cells that the cascades solve, and from their result to a map of ambient light.
import { field } from '../ecs/field.ts';
import { defineFilter } from '../filter/filter.ts';
import { QUARTERS } from './cascades.ts';
import { SKIP_IF_STILL } from './stillness.ts';
import { PICTURES, THIN_WALLS } from './walls.ts';

/** Glass leaves light in its own colour after this many pixels. */
const GLASS_DEPTH = 16;
/** How many cells deep a wall's face is lit. */
const FACE_DEPTH = 4;

/**
 * Gives each cell its glow, the share of light that passes it, the share that it reflects, and the light of lamps on it.
 * The glow's alpha is how much of the cell is wall. The outermost cells stand for the sky. Places are in cells.
 */
export const describeCells = defineFilter({
  name: 'bounce-cells',
  constants: {
    samples: 4,
    power: 1,
    bounce: 0,
    lamps: 0,
    sky: field.color('#000'),
    horizon: 0,
    cellSize: 1,
    middle: [0, 0],
    reach: 1,
  },
  samplers: { unlit: {}, walls: {}, occluders: {}, glass: {}, lamplit: {}, thin: {}, thinColor: {} },
  glsl: `${PICTURES}${THIN_WALLS}
    layout(location = 1) out vec4 passes;
    layout(location = 2) out vec4 albedo;
    layout(location = 3) out vec4 lamplight;
    vec4 effect(vec2 uv) {
      int side = int(samples);
      vec4 glow = vec4(0.0);
      vec3 open = vec3(0.0), color = vec3(0.0);
      for (int i = 0; i < side * side; i++) {
        vec2 at = (floor(gl_FragCoord.xy) + (vec2(i % side, i / side) + 0.5) / samples) / resolution;
        vec4 wall = wallAt(at), pane = READ(glass, at);
        vec3 own = max(READ(unlit, at).rgb, 0.0);
        float cover = wall.a;
        vec3 tint = pow(clamp(pane.rgb + 1.0 - pane.a, 1e-3, 1.0), vec3(1.12 * cellSize / ${GLASS_DEPTH}.0));
        glow += vec4(own * power, cover);
        open += tint * (1.0 - max(cover, shineOf(own)));
        color += clamp(wall.rgb - own * cover, 0.0, cover);
      }
      float share = 1.0 / (samples * samples);
      // What comes into the grid as the camera moves fades in, by its distance from the middle of the view.
      vec2 away = abs(gl_FragCoord.xy - middle) / reach;
      float fade = 1.0 - smoothstep(0.75, 1.0, max(away.x, away.y));
      vec4 thinWall = thinWallAt(ivec2(gl_FragCoord.xy));
      glow *= share * vec4(vec3(fade), 1.0);
      passes = vec4(min(open * share, 1.0 - thinWall.a), 1.0);
      albedo = vec4((color * share + thinWall.rgb * max(thinWall.a - glow.a, 0.0)) * bounce * fade, 1.0);
      glow.a = max(glow.a, thinWall.a);
      lamplight = vec4(READ(lamplit, uv).rgb * lamps, 1.0);
      if (gl_FragCoord.xy == clamp(gl_FragCoord.xy, vec2(1.0), resolution - 1.0)) return glow;
      vec3 outside = sky.rgb * sky.a * passes.rgb * clamp(gl_FragCoord.y - horizon + 0.5, 0.0, 1.0);
      passes = albedo = vec4(0.0);
      return vec4(outside, glow.a);
    }`,
});

/** Adds to each cell's glow what it reflects of lamps and of the last solve. `toLast` has the shift and scale to that one's cells. */
export const reflectLight = defineFilter({
  name: 'bounce-reflect',
  constants: { toLast: [0, 0, 1] },
  samplers: { stillFor: {}, glow: {}, passing: {}, albedo: {}, lamplight: {}, quarters: {} },
  glsl: `${QUARTERS}
    vec4 effect(vec2 uv) {
      ${SKIP_IF_STILL}
      ivec2 cell = ivec2(gl_FragCoord.xy);
      vec4 own = texelFetch(glow, cell, 0);
      vec3 color = texelFetch(albedo, cell, 0).rgb;
      vec4 total = vec4(0.0);
      // A wall faces each neighbour that is more open than it is.
      for (int i = 0; i < 8 && color != vec3(0.0); i++) {
        int way = i & 3, turned = (way + 1) & 3;
        ivec2 beside = clamp(cell + WAYS[way] + (i < 4 ? ivec2(0) : WAYS[turned]), 0, int(resolution.x) - 1);
        // Rays that graze a wall stumble on it, so the light is read a cell further out where that is open.
        ivec2 further = clamp(2 * beside - cell, 0, int(resolution.x) - 1);
        bool isOpen = texelFetch(glow, beside, 0).a < 0.5 && texelFetch(passing, further, 0).rgb == vec3(1.0);
        ivec2 last = ivec2(floor((vec2(isOpen ? further : beside) + 0.5) * toLast.z + toLast.xy));
        vec3 ahead = quarter(last, way), left = quarter(last, turned);
        // By the cosine, a face takes 71% from the quarter ahead. Half of each side quarter is the wall itself.
        vec3 sides = max(left + quarter(last, way + 3 & 3) - quarter(last, way + 2 & 3), 0.0);
        vec3 arriving = i < 4 ? mix(sides, ahead, 0.7071) : 0.5 * (ahead + left);
        arriving += texelFetch(lamplight, beside, 0).rgb;
        total += vec4(arriving, 1.0) * max(own.a - texelFetch(glow, beside, 0).a, 0.0) * (i < 4 ? 1.0 : 0.05);
      }
      return vec4(own.rgb + color * total.rgb / max(total.a, 0.01), 1.0);
    }`,
});

/** Sums the quarters into each cell's mean light, and the way to where it comes from, times its brightness. */
export const gatherLight = defineFilter({
  name: 'bounce-gather',
  samplers: { stillFor: {}, glow: {}, passing: {}, quarters: {} },
  glsl: `${QUARTERS}
    layout(location = 1) out vec4 toward;
    vec4 effect(vec2 uv) {
      ${SKIP_IF_STILL}
      ivec2 cell = ivec2(gl_FragCoord.xy);
      float cover = texelFetch(glow, cell, 0).a;
      vec4 total = vec4(0.0);
      vec2 flow = vec2(0.0);
      // Rays step diagonally, which leaves a checkerboard. Cells that are alike are blurred in a cross against it.
      for (int i = 0; i < 5; i++) {
        ivec2 beside = clamp(cell + (i < 4 ? WAYS[i & 3] : ivec2(0)), 0, int(resolution.x) - 1);
        float weight = i < 4 ? 1.0 - max(texelFetch(glow, beside, 0).a - cover, 0.0) : 4.0;
        for (int way = 0; way < 4; way++) {
          // Quarters that start at one cell share their diagonals, which draws a bright X through a small source. So each
          // starts a cell ahead, if that is open.
          ivec2 ahead = clamp(beside + WAYS[way], 0, int(resolution.x) - 1);
          vec3 light = quarter(texelFetch(passing, ahead, 0).rgb == vec3(1.0) ? ahead : beside, way);
          total += weight * vec4(light, 1.0);
          flow += weight * vec2(WAYS[way]) * (light.r + light.g + light.b);
        }
      }
      toward = vec4(flow / total.a, 0.0, 1.0);
      return vec4(total.rgb / total.a, 1.0 - cover);
    }`,
});

/** Makes the ambient map, in which walls take the light of the open cells that are nearest to them. */
export const lightFaces = defineFilter({
  name: 'bounce-faces',
  samplers: { stillFor: {}, light: {}, toward: {} },
  glsl: `
    vec4 effect(vec2 uv) {
      ${SKIP_IF_STILL}
      int side = int(resolution.y);
      ivec2 cell = ivec2(gl_FragCoord.xy) % side;
      int reach = texelFetch(light, cell, 0).a > 0.99 ? 0 : ${FACE_DEPTH};
      vec4 total = vec4(0.0);
      vec2 flow = vec2(0.0);
      float nearness = 0.0;
      for (int y = -reach; y <= reach; y++) {
        for (int x = -reach; x <= reach; x++) {
          ivec2 beside = clamp(cell + ivec2(x, y), 0, side - 1);
          vec4 there = texelFetch(light, beside, 0);
          float away = length(vec2(x, y)), weight = there.a * exp2(-7.0 * away);
          total += weight * vec4(there.rgb, 1.0);
          flow += weight * texelFetch(toward, beside, 0).xy;
          nearness = max(nearness, there.a * (1.0 - smoothstep(0.0, 1.0, (away - 1.0) / ${FACE_DEPTH}.0)));
        }
      }
      if (int(gl_FragCoord.x) < side) return vec4(total.rgb / max(total.a, 1e-20) * nearness, 1.0);
      return vec4(flow / max(total.r + total.g + total.b, 1e-20), 0.0, 1.0);
    }`,
});
