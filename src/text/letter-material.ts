import { markOwn } from '../errors.ts';
import type { Material, MaterialDefinition } from '../material/material.ts';

const bodies = /* @__PURE__ */ new WeakMap<Material, Map<string, string>>();
const definitions = /* @__PURE__ */ new WeakMap<MaterialDefinition, Map<string, MaterialDefinition>>();
const combined = /* @__PURE__ */ new WeakMap<Material, Map<MaterialDefinition, Material>>();

/** The material for letters: a game's own, after the font's if it has one. It shares the game's constants. */
export function letterMaterial(own: Material | undefined, ofFont: Material | undefined): Material | undefined {
  if (!own || !ofFont) return own ?? ofFont;
  const first = remembered(bodies, ofFont, 'body', () => bodyOf(ofFont));
  const definition = remembered(definitions, own.definition, first, () => after(first, own.definition));
  return remembered(combined, own, definition, () => markOwn({ ...own, definition }));
}

/** The statements of a font's `shade`, its only function. Its constants, numbers and booleans that never change, go first. */
function bodyOf({ definition: { glsl, types }, constants }: Material): string {
  const declared = Object.entries(constants).map(
    ([name, value]) => `${types[name]} ${name} = ${types[name]}(${String(value)});`,
  );
  return declared.join(' ') + glsl.slice(glsl.indexOf('{') + 1, glsl.lastIndexOf('}'));
}

/** It inherits all else, so it keeps its name and follows a replacement of the GLSL. */
function after(first: string, own: MaterialDefinition): MaterialDefinition {
  const glsl = (): string =>
    `#define shade gloamOwnShade\n#line 1\n${own.glsl || 'void shade(inout Surface surface) {}'}\n#undef shade\n` +
    `void shade(inout Surface surface) { ${first} gloamOwnShade(surface); }`;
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
