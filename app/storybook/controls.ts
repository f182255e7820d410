import type { Field } from '../../src/ecs/field.ts';
import { GloamError, checkList, checkString } from '../../src/errors.ts';
import { toHex, type Color } from '../../src/math/color.ts';
import { referenceKindOf, type ReferenceKind } from './references.ts';

/** A field as Storybook shows it. */
export interface Control {
  readonly argType: object;
  readonly arg: unknown;
  /** The field's input for what the control gives. */
  read(arg: unknown): unknown;
  /** Set if the control gives text that stands for something, which must be looked up in the game. */
  readonly refersTo?: ReferenceKind;
}

const HINTS = {
  asset: 'Give a path, with # and a name for a frame or an animation.',
  shape: 'Write it as in code, with no options.',
  entity: 'Give the name of a game object.',
};

/** Empty text leaves the field as the story has it. */
function referenceControl(field: Field, refersTo: ReferenceKind, list: readonly string[] | undefined): Control {
  const description = `${refersTo === 'entity' ? 'an entity' : field.expected}. ${HINTS[refersTo]}`;
  const options = list && checkList("A control's choices", list).map((item) => checkString('A choice', item));
  const argType = options ? { control: 'select', options, description } : { control: 'text', description };
  return { argType, arg: options?.[0] ?? '', read: (value) => value, refersTo };
}

/** Functions, and other values that no one can type, get no control. */
export function controlFor(field: Field, given: unknown, list?: readonly string[]): Control | undefined {
  const refersTo = referenceKindOf(field);
  if (refersTo) return referenceControl(field, refersTo, list);
  if (list)
    throw new GloamError(
      'invalid-argument',
      `Only assets, shapes and entities have choices, and ${field.expected} is none.`,
    );
  const { kind, range = {}, choices, expected: description } = field;
  const arg = given === undefined ? field.initial : (field.parse(given) ?? field.initial);
  const plain = (control: unknown, extra = {}): Control => ({
    argType: { control, description, ...extra },
    arg,
    read: (value) => value,
  });
  if (kind === 'boolean') return plain(kind);
  if (kind === 'string') return plain('text');
  if (kind === 'enum') return plain('select', { options: choices });
  if (kind === 'color') return { ...plain(kind), arg: toHex(arg as Color), read: fromPicker };
  if (kind === 'custom')
    return Array.isArray(arg) && arg.length > 0 && arg.every(Number.isFinite) ? plain('object') : undefined;
  if (kind !== 'number') return undefined;
  const { min, max, integer } = range;
  const isSlider = min !== undefined && max !== undefined;
  return plain({
    type: isSlider ? 'range' : 'number',
    min,
    max,
    step: integer ? 1 : isSlider ? (max - min) / 100 : 0.1,
  });
}

/** The colour picker gives `rgba(...)` unless it is switched to hex. */
function fromPicker(value: unknown): unknown {
  const channels = /^rgba?\((.*)\)$/.exec(String(value))?.[1].split(',').map(Number);
  return channels?.map((channel, i) => (i < 3 ? channel / 255 : channel)) ?? value;
}
