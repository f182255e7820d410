import { Frame, type Borders } from '../src/draw/frame.ts';
import { BLEND_MODES } from '../src/draw/quad.ts';
import { defineComponent } from '../src/ecs/component.ts';
import { field } from '../src/ecs/field.ts';
import { parseVec2, type Vec2 } from '../src/math/geometry.ts';
import { lookFields } from './look.ts';
import { Transform } from './transform.ts';

/** A picture drawn at the entity. */
export const Sprite = defineComponent(
  'Sprite',
  {
    /** What is drawn: an atlas's frame, a tile source's frame or a loaded image. */
    image: field.asset(Frame, 'a picture, such as atlas.frame(name) or a loaded image'),
    ...lookFields,
    /** The width in pixels. 0 takes the picture's own. */
    width: field.number(0, { min: 0 }),
    /** The height in pixels. 0 takes the picture's own. */
    height: field.number(0, { min: 0 }),
    /** The point that sits on the entity, from [0, 0] at the bottom left to [1, 1]. By default, the frame's pivot or centre. */
    anchor: field.optional<Vec2>('[x, y]', parseVec2),
    /** Mirrors it left to right, about its anchor. */
    flipX: false,
    /** Mirrors it top to bottom, about its anchor. */
    flipY: false,
    /** How the picture covers a size other than its own. */
    fill: field.enum(['stretch', 'nine-slice', 'repeat']),
    /** For nine-slice: the left, top, right and bottom margins that keep their size. By default, the frame's own. */
    borders: field.optional<Borders>('[left, top, right, bottom], none negative', (input) =>
      Array.isArray(input) && input.length === 4 && input.every((side) => Number.isFinite(side) && side >= 0)
        ? [input[0], input[1], input[2], input[3]]
        : undefined,
    ),
    /** For repeat: how far the pattern is moved to the right, in pixels. */
    scrollX: 0,
    /** For repeat: how far the pattern is moved up. */
    scrollY: 0,
    /** How much it moves when the camera pans sideways: 1 like the world, 0 not at all. */
    parallaxX: 1,
    /** The same for panning up and down. */
    parallaxY: 1,
    /** How it combines with what is behind it. */
    blend: field.enum(BLEND_MODES),
    /** Among y-sorted things of one layer and z, the lower on the screen draws in front. */
    ySort: false,
  },
  { requires: [Transform] },
);
