import { defineComponent, type Component, type Values } from '../../src/ecs/component.ts';
import { field } from '../../src/ecs/field.ts';
import { GloamError } from '../../src/errors.ts';
import { parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import type { Vec2, Vec2Input } from '../../src/math/geometry.ts';
import { Shape } from '../../src/physics/shape.ts';
import { CAPS, JOINS } from '../../src/shape/stroke.ts';
import { billboardFields } from '../draw/look.ts';
import { spriteFields } from '../sprite/sprite.ts';
import { Transform } from '../transform/transform.ts';
import { optionalColor, parseList, parsePoints, patchFields, pointsField, WHITE } from './patch-fields.ts';

const CLEAR: Color = { r: 1, g: 1, b: 1, a: 0 };

const parseLengths = (list: readonly number[]): readonly number[] | undefined =>
  parseList(list, (length) => (Number.isFinite(length) && length >= 0 ? length : undefined));

const ownFields = {
  /** What it is. A `'collider'` shows a collision shape. */
  form: field.enum(['rectangle', 'circle', 'ellipse', 'arc', 'pie', 'polygon', 'line', 'collider']),
  /** Of a rectangle or an ellipse, in pixels. */
  width: field.number(32, { min: 0 }),
  /** Of a rectangle or an ellipse, in pixels. */
  height: field.number(32, { min: 0 }),
  /** The point of a rectangle or an ellipse that sits on the entity, from [0, 0] at the bottom left to [1, 1]. */
  anchor: field.vector([0.5, 0.5]),
  /** Rounds a rectangle's corners. */
  cornerRadius: field.number(0, { min: 0 }),
  /** Of a circle, an arc or a pie. */
  radius: field.number(16, { min: 0 }),
  /** Where an arc or a pie starts, in radians counter-clockwise from the right. */
  startAngle: 0,
  /** How far an arc or a pie goes round, in radians. A negative one goes clockwise. */
  sweep: Math.PI,
  /** The corners of a polygon or a line, from the entity. */
  points: pointsField,
  /** The corners of each hole in a polygon. */
  holes: field.custom<readonly (readonly Vec2[])[], readonly (readonly Vec2Input[])[]>(
    [],
    'a list of holes, each a list of [x, y]',
    (holes) => parseList(holes, parsePoints),
  ),
  /** What a `'collider'` shows. By default, it is the shape of the entity's `CollisionObject`, or of another component. */
  shape: field.asset(Shape, 'a shape, such as capsule(8, 32)'),
  /** The colour inside it. By default, that is white, or nothing if it has a stroke. */
  fill: optionalColor,
  /** The colour of its outline. By default, it has none. A line or an arc with none is drawn in its `fill`. */
  stroke: optionalColor,
  /** In pixels. Half of it lies on each side of the outline. */
  strokeWidth: field.number(1, { min: 0 }),
  /** How the stroke turns a corner. */
  join: field.enum(JOINS),
  /** How a line, an arc or a dash ends. */
  cap: field.enum(CAPS),
  /** A `'miter'` that would be longer than this many stroke widths is bevelled. */
  miterLimit: field.number(4, { min: 1 }),
  /** The lengths of the stroke's dashes and gaps, by turns. By default, it is unbroken. */
  dashes: field.optional<readonly number[]>('a list of lengths, none negative and not all 0', (input) =>
    parseLengths(input)?.some((length) => length > 0) ? [...input] : undefined,
  ),
  /** Moves the dashes forward along the stroke, in pixels. */
  dashOffset: 0,
  /** Colours that blend into each other across it. */
  gradient: field.optional<readonly Color[], readonly ColorInput[]>('a list of at least two colours', (input) =>
    input?.length >= 2 ? parseList(input, parseColor) : undefined,
  ),
  /** Where each of those colours is, from 0 to 1. By default, they are evenly spread. */
  gradientStops: field.optional<readonly number[]>('a rising list of numbers from 0 to 1', (input) =>
    parseLengths(input)?.every((stop, i) => stop <= (input[i + 1] ?? 1)) ? [...input] : undefined,
  ),
  /** A `'radial'` gradient runs from its middle to its sides. */
  gradientForm: field.enum(['linear', 'radial']),
  /** The way that a linear gradient runs, in radians counter-clockwise from the right. */
  gradientAngle: 0,
  /** A picture that covers it, in place of any gradient. */
  image: spriteFields.image,
  /** Whether the picture is stretched over it, or repeats at its own size. */
  imageFit: field.enum(['stretch', 'repeat']),
  /** How far a picture that repeats is moved to the right, in pixels. */
  scrollX: 0,
  /** How far it is moved up. */
  scrollY: 0,
  /** What the gradient or the picture covers. It always covers a line or an arc. */
  covers: field.enum(['fill', 'stroke', 'both']),
};

export const figureFields: typeof ownFields & typeof patchFields & typeof billboardFields = {
  ...ownFields,
  ...patchFields,
  ...billboardFields,
};

/** A filled or stroked shape, which is drawn among the sprites and stays sharp at any size. */
export const Figure: Component<typeof figureFields> = defineComponent('Figure', figureFields, {
  requires: [Transform],
  rare: Object.keys(figureFields).filter((name) => name !== 'form'),
  validate(world, entity, changes) {
    if (!changes.gradient && !changes.gradientStops) return;
    const present = entity !== undefined && world.has(entity, Figure) ? world.get(entity, Figure) : undefined;
    const { gradient, gradientStops: stops } = { ...present, ...changes };
    if (!gradient || !stops || gradient.length === stops.length) return;
    throw new GloamError(
      'invalid-field',
      `Figure.gradientStops must have a number for each of the gradient's ${gradient.length} colours, but has ${stops.length}.`,
    );
  },
  automatic: {
    fill: (values) => fillColor(values.stroke, coverOf(values)),
    stroke: (values) =>
      values.form === 'line' || values.form === 'arc' ? (values.fill ?? WHITE) : strokeColor(coverOf(values)),
  },
});

type Cover = Values<typeof figureFields>['covers'] | undefined;

function coverOf({ image, gradient, covers }: Values<typeof figureFields>): Cover {
  return (image ?? gradient) && covers;
}

/** The colour of a fill that has been given none. `cover` is what its gradient or picture covers, if it has one. */
export function fillColor(stroke: Color | undefined, cover: Cover): Color {
  return (cover ? cover !== 'stroke' : !stroke) ? WHITE : CLEAR;
}

/** The same for a stroke. */
export function strokeColor(cover: Cover): Color {
  return cover && cover !== 'fill' ? WHITE : CLEAR;
}
