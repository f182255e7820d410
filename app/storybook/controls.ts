import type { Field } from '../../src/ecs/field.ts';
import { toHex, type Color } from '../../src/math/color.ts';

/** A field as Storybook shows it. */
export interface Control {
  readonly argType: object;
  readonly arg: unknown;
  /** The field's input for what the control gives. */
  read(arg: unknown): unknown;
}

/** Assets, entities and functions get no control. */
export function controlFor(field: Field, given: unknown): Control | undefined {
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
