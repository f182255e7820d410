import { BLEND_MODES } from '../../src/draw/quad.ts';
import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { Frame } from '../../src/image/frame.ts';
import { parseSides, parseVec2, SIDES_FORM, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import { billboardFields, lookFields } from '../draw/look.ts';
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
  anchor: managed(field.optional<Vec2, Vec2Input>('[x, y]', parseVec2)),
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
   * Another sprite, or a figure or a rope, that acts as a stencil. This one shows only where the mask's alpha is at least a half. The mask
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
  rare: Object.keys(spriteFields).filter((name) => name !== 'image'),
  watched: ['image', 'flipX', 'flipY', 'visible', 'tint', 'alpha'],
  automatic: {
    width: ({ image }) => image?.width ?? 0,
    height: ({ image }) => image?.height ?? 0,
    anchor: ({ image }) => image?.layout.pivot ?? [0.5, 0.5],
    slices: ({ image }) => image?.layout.borders ?? 0,
  },
  shrinkable: ['width', 'height'],
});
