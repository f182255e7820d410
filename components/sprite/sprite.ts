import { BLEND_MODES, blendFlags, Y_SORT } from '../../src/draw/quad.ts';
import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { Frame } from '../../src/image/frame.ts';
import { sharedPaint, SPRITE_PAINT, type Paint } from '../../src/material/paint.ts';
import { grown } from '../../src/math/buffers.ts';
import { parseSides, parseVec2, SIDES_FORM, type Vec2 } from '../../src/math/geometry.ts';
import { billboardFields, lookFields, lookFlags } from '../draw/look.ts';
import { Transform } from '../transform/transform.ts';

const { managed } = field;

const ownFields = {
  /** What is drawn: an atlas's frame, a tile source's frame or a loaded image. */
  image: field.asset(Frame, 'a picture, such as atlas.frame(name) or a loaded image'),
  /** Mirrors it left to right, about its anchor. */
  flipX: false,
  /** Mirrors it top to bottom, about its anchor. */
  flipY: false,
  /** The width in pixels. 0 takes the picture's own. */
  width: managed(field.number(0, { min: 0 })),
  /** The height in pixels. 0 takes the picture's own. */
  height: managed(field.number(0, { min: 0 })),
  /**
   * The point of the picture that sits on the entity, from [0, 0] at the bottom left to [1, 1] at the top right. By
   * default, it is the frame's pivot, or else its centre.
   */
  anchor: managed(field.optional<Vec2>('[x, y]', parseVec2)),
  /** How the picture covers a size other than its own. */
  fill: managed(field.enum(['stretch', 'nine-slice', 'repeat'])),
  /** For nine-slice: the left, top, right and bottom margins that keep their size. By default, the frame's own. */
  slices: field.optional(SIDES_FORM, parseSides),
  /** For repeat: how far the pattern is moved to the right, in pixels. */
  scrollX: 0,
  /** For repeat: how far the pattern is moved up. */
  scrollY: 0,
  /** How much it moves when the camera pans sideways: 1 like the world, 0 not at all. */
  parallaxX: managed(field.number(1)),
  /** How much it moves when the camera pans up or down: 1 like the world, 0 not at all. */
  parallaxY: managed(field.number(1)),
  /** How it combines with what is behind it. */
  blend: managed(field.enum(BLEND_MODES)),
  /** Among y-sorted things of one layer and z, the lower on the screen draws in front. */
  ySort: managed(field.boolean(false)),
  /**
   * Another sprite that acts as a stencil. This one shows only where the mask's alpha is at least a half. The mask
   * itself need not be visible.
   */
  mask: managed(field.entity()),
  /** Show it only outside its mask. */
  maskOutside: false,
};
export const spriteFields: typeof ownFields & typeof lookFields & typeof billboardFields = {
  ...ownFields,
  ...lookFields,
  ...billboardFields,
};

/** A picture drawn at the entity. */
export const Sprite: Component<typeof spriteFields> = defineComponent('Sprite', spriteFields, {
  requires: [Transform],
  watched: ['image', 'flipX', 'flipY', 'visible', 'tint', 'alpha'],
  automatic: {
    width: ({ image }) => image?.width ?? 0,
    height: ({ image }) => image?.height ?? 0,
    anchor: ({ image }) => image?.layout.pivot ?? [0.5, 0.5],
    slices: ({ image }) => image?.layout.borders ?? 0,
  },
  shrinkable: ['width', 'height'],
  onAdd: noteStyle,
  onSet: noteStyle,
  onRestore: noteStyle,
});

/**
 * Marks a sprite that has a size, anchor or parallax of its own. It uses a bit of the flags that only the shader fills,
 * with texture slots, so it must be cleared before the flags go into a look.
 */
export const HAS_LAYOUT = 1;
/** In the same way, marks a sprite with a fill, paint, billboard, normal or mask, which needs `SpritePacker`. */
export const HAS_DETAIL = 2;
export const OWN_BITS = HAS_LAYOUT | HAS_DETAIL;

/**
 * For each row, the quad flags and the paint that a sprite's managed fields come to. They are worked out when a field
 * is set, so that drawing reads one number in place of a dozen columns.
 */
export const SpriteStyles = defineLocal('SpriteStyles', () => ({ byRow: new Int32Array(0), paints: [] as Paint[] }));

function noteStyle(world: World, entity: Entity): void {
  const row = rowOf(entity);
  const { layer, lit, filtering, blend, ySort, width, height, anchor, fill, parallaxX, parallaxY } =
    world.columns(Sprite);
  const { material, depth, castShadow, receiveShadow, billboard, normal, mask } = world.columns(Sprite);
  const paint = sharedPaint('sprite', {
    material: material[row],
    depth: depth[row],
    castShadow: castShadow[row],
    receiveShadow: receiveShadow[row],
  });
  const hasLayout =
    width[row] !== 0 || height[row] !== 0 || anchor[row] || parallaxX[row] !== 1 || parallaxY[row] !== 1;
  const hasStance = billboard[row] !== 'none' || normal[row] !== 'face';
  const hasDetail = paint !== SPRITE_PAINT || fill[row] !== 'stretch' || hasStance || mask[row] !== undefined;
  const styles = world.resource(SpriteStyles);
  styles.byRow = grown(styles.byRow, row + 1);
  styles.byRow[row] =
    lookFlags(world, layer[row], lit[row], filtering[row]) |
    blendFlags(blend[row]) |
    (ySort[row] ? Y_SORT : 0) |
    (hasLayout ? HAS_LAYOUT : 0) |
    (hasDetail ? HAS_DETAIL : 0);
  while (styles.paints.length < row) styles.paints.push(SPRITE_PAINT);
  styles.paints[row] = paint;
}
