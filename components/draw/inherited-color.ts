import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { refuse } from '../../src/errors.ts';
import type { Color } from '../../src/math/color.ts';

const WHITE: Color = /* @__PURE__ */ Object.freeze({ r: 1, g: 1, b: 1, a: 1 });

/** Reads the colour groups of one world. */
export interface GroupReader {
  /** A colour times those of the groups that a row is in. */
  apply(row: Row, color: Color): Color;
  /** The rows whose groups have changed since it was last asked. The caller empties it. */
  changed(): Set<Row>;
}

/** The first `ColorGroup` in a world leaves its reader here, so that drawing brings none of its code to a bundle. */
export const ColorGroups = defineLocal('ColorGroups', () => ({ reader: undefined as GroupReader | undefined }));

/**
 * A colour times the tint and alpha of each `ColorGroup` on an entity and its ancestors. With no colour, it gives their
 * product alone. A system that draws for an entity uses it as the tint.
 */
export function inheritedColor(world: World, target: Entity | Row, color: Color = WHITE): Color {
  checkWorld('inheritedColor', world);
  const row = world.row(target);
  if (typeof color?.a !== 'number') refuse("inheritedColor's colour", 'a Color, as a component holds it', color);
  return world.resource(ColorGroups).reader?.apply(row, color) ?? color;
}
