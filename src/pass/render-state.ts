import { BLEND_MODES, type BlendMode } from '../draw/quad.ts';
import { defineComponent, parseValues, type Schema } from '../ecs/component.ts';
import { field, type Field } from '../ecs/field.ts';
import type { ColorInput } from '../math/color.ts';
import { parseRectangle, parseVec2, RECTANGLE_FORM, type Rectangle, type Vec2 } from '../math/geometry.ts';
import type { Selection } from './blendings.ts';

// Each is the name of a GL constant.
const FACTORS = [
  'zero',
  'one',
  'src-color',
  'one-minus-src-color',
  'dst-color',
  'one-minus-dst-color',
  'src-alpha',
  'one-minus-src-alpha',
  'dst-alpha',
  'one-minus-dst-alpha',
  'constant-color',
  'one-minus-constant-color',
  'constant-alpha',
  'one-minus-constant-alpha',
  'src-alpha-saturate',
] as const;
const COMPARISONS = ['always', 'never', 'less', 'lequal', 'equal', 'gequal', 'greater', 'notequal'] as const;
const OPERATIONS = ['keep', 'zero', 'replace', 'incr', 'incr-wrap', 'decr', 'decr-wrap', 'invert'] as const;
const EQUATIONS = ['add', 'subtract', 'reverse-subtract', 'min', 'max'] as const;

/** A blend factor, named as in GL. */
export type BlendFactor = (typeof FACTORS)[number];

/** A depth or stencil comparison, named as in GL. */
export type Comparison = (typeof COMPARISONS)[number];

/** What happens to a stencil value, named as in GL. */
export type StencilOperation = (typeof OPERATIONS)[number];

/** Blending by factors. Colours are premultiplied by alpha. */
export interface Blending {
  /** Multiplies the colour that is drawn. */
  readonly source: BlendFactor;
  /** Multiplies the colour that is there. */
  readonly destination: BlendFactor;
  /** By default, alpha is blended as colour is. */
  readonly sourceAlpha?: BlendFactor;
  /** The same for the alpha that is there. */
  readonly destinationAlpha?: BlendFactor;
  /** The default is `'add'`. */
  readonly equation?: (typeof EQUATIONS)[number];
  /** For the `constant-` factors. */
  readonly color?: ColorInput;
}

/** A stencil test. By default it always passes and changes nothing. Sprite masks use the top bit. */
export interface StencilTest {
  /** How `reference` is compared with the buffer. */
  readonly compare?: Comparison;
  /** The value to compare and write. */
  readonly reference?: number;
  /** The bits that are compared. */
  readonly readMask?: number;
  /** The bits that may be written. */
  readonly writeMask?: number;
  /** What happens when the stencil test fails, when the depth test fails, and when both pass. */
  readonly fail?: StencilOperation;
  /** What is written where the depth test fails. */
  readonly depthFail?: StencilOperation;
  /** What is written where both tests pass. */
  readonly pass?: StencilOperation;
}

/** How a pass draws. What is not set is left to each thing that is drawn. */
export interface RenderState {
  /** `'none'` replaces what is there. */
  readonly blend?: BlendMode | 'none' | Blending;
  /** Which of red, green, blue and alpha are written. */
  readonly colorMask?: readonly [boolean, boolean, boolean, boolean];
  /** How a pixel's depth is compared with the buffer's. */
  readonly depthTest?: boolean;
  /** The default is `'lequal'`. */
  readonly depthCompare?: Comparison;
  /** Whether depth is written. */
  readonly depthWrite?: boolean;
  /** The stencil test, and what it writes. */
  readonly stencil?: StencilTest;
  /** Which faces are not drawn. Fronts run counter-clockwise. */
  readonly cull?: 'none' | 'back' | 'front';
  /** Added to depth: a factor of the slope, and a number of the smallest steps. */
  readonly polygonOffset?: Vec2;
  /** The part of the target to stay in, in its pixels from the top left. */
  readonly scissor?: Rectangle;
  /** @internal For `composite`. */
  readonly selection?: Selection;
}

function optional<Value, Input>({ expected, parse }: Field<Value, Input>): Field<Value | undefined, Input | undefined> {
  return field.optional(expected, parse);
}

function nested(name: string, schema: Schema): (input: unknown) => Record<string, unknown> | undefined {
  const component = defineComponent(name, schema);
  return (input) => (typeof input === 'object' && input ? parseValues(component, input) : undefined);
}

const factor = field.enum(FACTORS);
const operation = field.enum(OPERATIONS);
const byte = field.number(0, { min: 0, max: 255, integer: true });
const parseBlending = nested('blend', {
  source: factor,
  destination: factor,
  sourceAlpha: factor,
  destinationAlpha: factor,
  equation: field.enum(EQUATIONS),
  color: field.color('#000'),
});

const State = defineComponent('setState', {
  blend: field.optional(`"none", a blend mode, or { source, destination }`, (input: unknown) => {
    if (input === 'none' || BLEND_MODES.includes(input as BlendMode)) return input;
    const blending = parseBlending(input);
    return blending?.source && blending.destination ? blending : undefined;
  }),
  colorMask: field.optional('four booleans', (input: unknown) =>
    Array.isArray(input) && input.length === 4 && input.every((on) => typeof on === 'boolean') ? [...input] : undefined,
  ),
  depthTest: optional(field.boolean(false)),
  depthCompare: optional(field.enum(COMPARISONS)),
  depthWrite: optional(field.boolean(false)),
  stencil: field.optional(
    'an object',
    nested('stencil', {
      compare: field.enum(COMPARISONS),
      reference: byte,
      readMask: byte,
      writeMask: byte,
      fail: operation,
      depthFail: operation,
      pass: operation,
    }),
  ),
  cull: optional(field.enum(['none', 'back', 'front'])),
  polygonOffset: field.optional('[factor, units]', parseVec2),
  scissor: field.optional(RECTANGLE_FORM, parseRectangle),
});

export function parseState(state: RenderState): RenderState {
  return parseValues(State, state);
}
