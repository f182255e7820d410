import { createImage, defineMaterial, field, type Frame, type Random } from 'gloam';

const PATTERN = 128;
const [STONE_WIDTH, STONE_HEIGHT] = [16, 8];

/** Stones that repeat. Red and green hold their slope, and blue their shade. */
export function paintStones(random: Random): Frame {
  const [across, down] = [PATTERN / STONE_WIDTH, PATTERN / STONE_HEIGHT];
  const stones = Array.from({ length: across * down }, () => [random.next(), random.next(), random.range(0.72, 1)]);
  const pixels = new Uint8ClampedArray(PATTERN * PATTERN * 4);
  for (let i = 0; i < PATTERN * PATTERN; i++) {
    const [x, y] = [(i % PATTERN) / STONE_WIDTH, Math.floor(i / PATTERN) / STONE_HEIGHT];
    let [nearest, next, slopeX, slopeY, shade] = [9, 9, 0, 0, 0];
    for (let j = 0; j < 9; j++) {
      const [column, row] = [Math.floor(x) + (j % 3) - 1, Math.floor(y) + Math.floor(j / 3) - 1];
      const stone = stones[((column + across) % across) + ((row + down) % down) * across];
      const [dx, dy] = [x - column - stone[0], y - row - stone[1]];
      const away = Math.sqrt(dx * dx + dy * dy) + 0.01;
      next = Math.min(next, Math.max(away, nearest));
      if (away < nearest) [nearest, slopeX, slopeY, shade] = [away, dx / away, dy / away, stone[2]];
    }
    const gap = next - nearest;
    const slope = gap < 0.24 ? 90 : 18;
    pixels.set([128 + slopeX * slope, 128 - slopeY * slope, 255 * (gap < 0.08 ? 0.52 : shade), 255], i * 4);
  }
  return createImage(PATTERN, PATTERN, pixels, 'stones');
}

/** Layers of stone, wherever it is put in the world. With `turf`, the surface has soil and grass. */
export const stone = defineMaterial({
  name: 'stone',
  constants: { warm: field.color('#fff'), cool: field.color('#fff'), size: 1, relief: 1, turf: false },
  samplers: { stones: { wrap: 'repeat', filtering: 'nearest' } },
  glsl: `
    #include <noise>
    void shade(inout Surface surface) {
      vec2 at = floor(surface.position.xy) + 0.5;
      float fold = 14.0 * noise(at * 0.012) + at.x * 0.12;
      vec3 texel = textureLod(stones, vec2(at.x, at.y + floor(fold)) / size / ${PATTERN}.0, 0.0).rgb;
      vec3 color = mix(cool.rgb, warm.rgb, noise(vec2(at.x * 0.01, (at.y + fold) * 0.07))) * mix(1.0, texel.b, relief);
      surface.normal = normalize(vec3((texel.rg * 2.0 - 1.0) * relief, 1.0));
      float depth = 82.0 + 5.0 * sin(at.x / 47.0 + 1.0) + 2.0 * sin(at.x / 19.0) - at.y, blade = hash(vec2(at.x, 7.0));
      if (turf && depth > -4.0 && depth < 12.0 + 4.0 * blade) {
        color = depth < 4.0 + 3.0 * blade ? vec3(0.17, 0.27, 0.08) * (1.1 - depth * 0.08) : vec3(0.3, 0.19, 0.13) * texel.b;
      }
      surface.color.rgb = color * surface.color.a;
    }`,
});

/** Molten rock, which creeps along `flow` and is hottest just under `level`. */
export const lava = defineMaterial({
  name: 'lava',
  lighting: 'unlit',
  constants: { level: 0, flow: [4, 0], grain: [0.09, 0.3], heat: 0 },
  glsl: `
    #include <noise>
    void shade(inout Surface surface) {
      vec2 at = floor(surface.position.xy), drift = (at - flow * time) * grain;
      if (at.y > level + sin(at.x * 0.14 + time * 1.5)) discard;
      float vein = 1.0 - abs(noise(drift) + noise(drift * 1.9 + time * 0.3) - 1.0) * 2.4;
      float glow = floor((heat + 0.45 * vein + 0.6 * exp((at.y - level) * 0.22)) * 7.0) / 7.0;
      vec3 color = mix(vec3(0.7, 0.07, 0.02), vec3(2.4, 0.75, 0.06), clamp(glow * 2.0, 0.0, 1.0));
      surface.color.rgb = (color + vec3(3.0, 3.0, 0.7) * max(glow - 0.5, 0.0)) * surface.color.a;
    }`,
});

export const sky = defineMaterial({
  name: 'sky',
  lighting: 'unlit',
  glsl: `
    #include <noise>
    void shade(inout Surface surface) {
      vec2 at = floor(surface.position.xy);
      float cloud = 0.7 * noise(at * vec2(0.014, 0.13) + vec2(time * 0.03, 0.0)) + 0.3 * noise(at * vec2(0.06, 0.25));
      float sun = exp(-length((at - vec2(-60.0, 140.0)) * vec2(0.012, 0.02)));
      vec3 color = mix(vec3(1.5, 0.8, 0.34), vec3(0.16, 0.45, 1.0), smoothstep(88.0, 138.0, at.y));
      color = mix(color, vec3(1.3, 1.0, 0.86), 0.35 * (step(0.6, cloud) + step(0.7, cloud)));
      surface.color = vec4(color + vec3(1.3, 0.8, 0.2) * sun * sun, 1.0);
    }`,
});

/** Shines in its own colours. */
export const gleam = defineMaterial({
  name: 'gleam',
  constants: { power: 1.5 },
  glsl: 'void shade(inout Surface surface) { surface.emissive = power * (surface.emissive + surface.color.rgb); surface.color.rgb *= 0.05; }',
});
