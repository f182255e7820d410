// A cell gives back light in all directions. So a wall needs two whole cells, or what it reflects would shine through it.
import { defineFilter } from '../filter/filter.ts';

/** Defines what is at a place in the pictures. It needs the samplers `unlit`, `walls` and `occluders`. */
export const PICTURES = `
  #define READ(picture, at) textureLod(picture, at, 0.0)
  // Premultiplied. The occluders' picture has all that is drawn, with their outlines as its alpha.
  vec4 wallAt(vec2 at) {
    vec4 wall = READ(walls, at), occluder = READ(occluders, at);
    wall.a = min(wall.a, 1.0);
    return wall + (1.0 - wall.a) * occluder.a * vec4(occluder.rgb, 1.0);
  }
  float shineOf(vec3 glow) {
    return min(max(glow.r, max(glow.g, glow.b)) * 8.0, 1.0);
  }`;

/** Defines `thinWallAt`: the colour and opacity of any thin wall within half a cell of one. It needs `thin` and `thinColor`. */
export const THIN_WALLS = `
  vec4 thinWallAt(ivec2 cell) {
    vec4 found = vec4(0.0);
    for (int i = 0; i < 9; i++) {
      ivec2 way = ivec2(i % 3, i / 3) - 1, beside = clamp(cell + way, 0, textureSize(thin, 0).x - 1);
      vec4 near = texelFetch(thin, beside, 0);
      // A neighbour's quarters on its far side do not count.
      near *= vec4(notEqual(ivec4(-1, 1, -1, 1), ivec4(way.x))) * vec4(notEqual(ivec4(-1, -1, 1, 1), ivec4(way.y)));
      float opacity = max(max(near.x, near.y), max(near.z, near.w));
      if (opacity > found.a) found = vec4(texelFetch(thinColor, beside, 0).rgb, opacity);
    }
    return found;
  }`;

/**
 * Finds the middles of walls that are less than three cells thick. It gives their opacity in each quarter of a cell, from
 * the bottom left, and their colour.
 */
export const findThinWalls = defineFilter({
  name: 'bounce-thin-walls',
  constants: { samples: 4 },
  samplers: { unlit: {}, walls: {}, occluders: {} },
  glsl: `${PICTURES}
    layout(location = 1) out vec4 color;
    bool isClear(vec2 at, vec2 way, float most) {
      return wallAt(at + way * 1.5 / resolution).a < most && wallAt(at - way * 1.5 / resolution).a < most;
    }
    vec4 effect(vec2 uv) {
      int side = int(samples);
      vec4 opacities = vec4(0.0), total = vec4(0.0);
      for (int i = 0; i < side * side; i++) {
        ivec2 within = ivec2(i % side, i / side);
        vec2 at = (floor(gl_FragCoord.xy) + (vec2(within) + 0.5) / samples) / resolution;
        vec4 wall = wallAt(at);
        if (wall.a == 0.0) continue;
        float most = 0.5 * wall.a;
        // The last test finds where two such walls meet.
        bool isThin = isClear(at, vec2(1.0, 0.0), most) || isClear(at, vec2(0.0, 1.0), most) ||
          isClear(at, vec2(1.0), most) && isClear(at, vec2(1.0, -1.0), most);
        // What glows must not be shut in by itself.
        if (!isThin || shineOf(READ(unlit, at).rgb) > 0.5) continue;
        ivec2 quarter = 2 * within / side;
        opacities = max(opacities, wall.a * vec4(equal(ivec4(0, 1, 2, 3), ivec4(quarter.x + 2 * quarter.y))));
        total += wall;
      }
      color = vec4(clamp(total.rgb / max(total.a, 1e-3), 0.0, 1.0), 1.0);
      return opacities;
    }`,
});
