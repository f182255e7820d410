import { field } from '../ecs/field.ts';
import { checkFunction, checkObject, GloamError, show } from '../errors.ts';
import { createImage, type Frame } from '../image/frame.ts';
import { toByte } from '../math/color.ts';
import { defineFilter } from './filter.ts';

/** Darkens the picture toward its corners. */
export const vignette = /* @__PURE__ */ defineFilter({
  name: 'vignette',
  constants: {
    /** How much of `color` the corners take. */
    strength: field.number(0.6, { min: 0, max: 1 }),
    /** Where the darkening starts: 0 is the centre and 1 the corners. */
    radius: field.number(0.4, { min: 0, max: 0.99 }),
    color: field.color('#000'),
  },
  glsl: `
    vec4 effect(vec2 uv) {
      float fromCentre = length(uv - 0.5) * sqrt(2.0);
      return mix(texture(scene, uv), vec4(color.rgb, 1.0), strength * smoothstep(radius, 1.0, fromCentre));
    }`,
});

/** Replaces colours through a lookup `table`: a strip of square slices of rising blue, with red to the right and green down. */
export const colorGrade = /* @__PURE__ */ defineFilter({
  name: 'color-grade',
  constants: {
    /** How much of the table's colour is taken. */
    strength: field.number(1, { min: 0, max: 1 }),
  },
  samplers: { table: { filtering: 'linear' } },
  prepare(_tools, _scene, { table }) {
    if (!table || !('width' in table) || table.width === table.height ** 2) return {};
    throw new GloamError(
      'invalid-argument',
      `A colour table is n² x n pixels, such as 256 x 16, but this one is ${table.width} x ${table.height}.`,
    );
  },
  glsl: `
    vec4 effect(vec2 uv) {
      vec4 color = texture(scene, uv);
      color.a = min(color.a, 1.0);
      float size = float(textureSize(table, 0).y);
      if (size < 2.0 || color.a == 0.0) return color;
      vec3 cell = clamp(color.rgb / color.a, 0.0, 1.0) * (size - 1.0);
      float slice = min(floor(cell.b), size - 2.0);
      vec2 at = vec2((slice * size + cell.r + 0.5) / (size * size), 1.0 - (cell.g + 0.5) / size);
      vec3 graded = mix(textureLod(table, at, 0.0).rgb, textureLod(table, at + vec2(1.0 / size, 0.0), 0.0).rgb, cell.b - slice);
      return vec4(mix(color.rgb, graded * color.a, strength), color.a);
    }`,
});

/** Makes a table for `colorGrade` from a function of red, green and blue, each from 0 to 1. */
export function createColorTable(grade: (r: number, g: number, b: number) => readonly number[], size = 16): Frame {
  checkFunction("A colour table's grade", grade);
  if (!Number.isInteger(size) || size < 2 || size > 64)
    throw new GloamError('invalid-argument', `A colour table's size must be from 2 to 64, but is ${show(size)}.`);
  const pixels = Array.from({ length: size ** 3 }, (_, i) => {
    const [r, b, g] = [i % size, Math.floor(i / size) % size, Math.floor(i / size ** 2)];
    const graded = checkObject(
      'The [r, g, b] that a grade gives',
      grade(r / (size - 1), g / (size - 1), b / (size - 1)),
    );
    return [toByte(graded[0]), toByte(graded[1]), toByte(graded[2]), 255];
  });
  return createImage(size * size, size, pixels.flat(), 'colour table');
}
