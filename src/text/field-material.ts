import { markOwn } from '../errors.ts';
import type { Material, MaterialDefinition } from '../material/material.ts';

/** Turns a texel of a distance field into white with the letter's coverage. `range` and `inAlpha` must be declared. */
export const READ_FIELD = `
  vec4 texel = surface.color;
  float inside = inAlpha ? texel.a : max(min(texel.r, texel.g), min(max(texel.r, texel.g), texel.b)) / max(texel.a, 1e-3);
  vec2 texelsPerPixel = fwidth(surface.uv) * pictureSize();
  surface.color = vec4(clamp((inside - 0.5) * max(2.0 * range / (texelsPerPixel.x + texelsPerPixel.y), 1.0) + 0.5, 0.0, 1.0));`;

const definitions = /* @__PURE__ */ new WeakMap<MaterialDefinition, Map<string, MaterialDefinition>>();
const combined = /* @__PURE__ */ new WeakMap<Material, Map<MaterialDefinition, Material>>();

/** The material for letters: a game's own, after the font's if that is a distance field. It shares the game's constants. */
export function letterMaterial(own: Material | undefined, ofFont: Material | undefined): Material | undefined {
  if (!own || !ofFont) return own ?? ofFont;
  const { range, inAlpha } = ofFont.constants;
  const declarations = `float range = float(${range as number}); bool inAlpha = ${inAlpha as boolean};`;
  const definition = remembered(definitions, own.definition, declarations, () =>
    afterField(own.definition, declarations),
  );
  return remembered(combined, own, definition, () => markOwn({ ...own, definition }));
}

/** It inherits all else, so it keeps its name and follows a replacement of the GLSL. */
function afterField(own: MaterialDefinition, declarations: string): MaterialDefinition {
  const glsl = (): string =>
    `#define shade gloamOwnShade\n#line 1\n${own.glsl || 'void shade(inout Surface surface) {}'}\n#undef shade\n` +
    `void shade(inout Surface surface) { ${declarations} ${READ_FIELD} gloamOwnShade(surface); }`;
  return Object.create(own, { glsl: { get: glsl } }) as MaterialDefinition;
}

function remembered<A extends object, B, Value>(
  cache: WeakMap<A, Map<B, Value>>,
  a: A,
  b: B,
  make: () => Value,
): Value {
  const byB = cache.get(a) ?? new Map<B, Value>();
  if (!byB.has(b)) cache.set(a, byB.set(b, make()));
  return byB.get(b) as Value;
}
