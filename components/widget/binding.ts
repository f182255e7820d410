import { defineComponent, type Component, type Values } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, show } from '../../src/errors.ts';
import type { Binding } from '../../src/input/bindings.ts';
import { isControl, isSpeltAsControl } from '../../src/input/controls.ts';
import { POINTER_BUTTONS, type RawInput } from '../../src/input/raw-input.ts';
import { Device } from '../device/device.ts';
import { GuiNode } from '../gui/gui-nodes.ts';
import type { PlacedNode } from '../gui/gui-state.ts';
import { getTheme } from '../gui/gui-theme.ts';
import { shows } from '../gui/internal/placed-node.ts';
import { Input } from '../input/input.ts';
import { GuiChanged } from './gui-changed.ts';
import type { WholeWidget } from './internal/add-widget.ts';
import { endStrandedWork, endWork, followFlag } from './internal/at-work.ts';
import { fieldOf, fieldWidth, rowLook, textAreaOf } from './internal/field-row.ts';
import { takePress } from './internal/keys.ts';
import { drawLine, typeOf } from './internal/lettering.ts';
import { accentOf, faceOf, opacityOf, raised, stateOf } from './internal/panels.ts';

/** Real seconds after which it stops waiting, since a gamepad has no button that cannot be bound. */
const PATIENCE = 5;

const fields = {
  /** The action or axis that it binds. The game must have bound it already. */
  action: '',
  /** For an axis, which direction. */
  direction: field.enum(['positive', 'negative']),
  /** Whose controls it shows and takes. `'keyboard'` includes the mouse's buttons and wheel. */
  device: field.enum(['keyboard', 'gamepad']),
  /** Which of that device's controls for the action it is: 0 for the first, and 1 for a second key. */
  slot: field.number(0, { min: 0, integer: true }),
  /** Whether another row's action that has the new control gets the old one in its place. If not, both have the new one. */
  swaps: true,
  /** What it says while it waits. By default, that is "Press a key" or "Press a button". */
  prompt: field.optional<string>('a string', (input) => (typeof input === 'string' ? input : undefined)),
  /** How wide it is beside its label, in GUI pixels. With no label it fills its node, and this is that node's usual width. */
  fieldWidth,
  /** Whether it ignores input. */
  disabled: false,
  /** The name of the theme's panel. */
  panel: 'widget-binding',
  /** Whether it is waiting for a control. */
  listening: field.managed(field.boolean(false)),
  /** For how many real seconds it has waited. */
  waited: field.number(0, { min: 0 }),
};
type Row = Values<typeof fields>;

/** Shows a control of an action, and lets the player press another in its place. A `GuiText` on the node is its label. */
export const GuiBinding: Component<typeof fields> = defineComponent('GuiBinding', fields, {
  requires: [GuiNode],
  ...followFlag(() => GuiBinding, 'listening'),
  validate(world, _entity, { action }) {
    if (!action) return;
    if (isSpeltAsControl(action))
      throw new GloamError(
        'invalid-field',
        `GuiBinding.action must be an action such as "jump", but is ${show(action)}.`,
      );
    world.resource(Input).actions.get(action);
  },
});

const deviceOf = (control: string): string =>
  control.startsWith('Gamepad') ? 'gamepad' : control.startsWith('Touch') ? 'screen' : 'keyboard';

const listOf = (binding: Binding, direction: Row['direction']): readonly string[] =>
  'negative' in binding ? binding[direction] : binding;

function controlOf(world: World, { action, direction, device, slot }: Row): string | undefined {
  const binding = world.resource(Input).actions.byName.get(action) ?? [];
  return listOf(binding, direction).filter((control) => deviceOf(control) === device)[slot];
}

function wordsOf(world: World, row: Row): string {
  if (row.listening) return row.prompt ?? (row.device === 'gamepad' ? 'Press a button' : 'Press a key');
  const control = controlOf(world, row);
  if (control === undefined) return '-';
  // The left arrow and the left stick's left must not both be "Left".
  return world.resource(Device).labelOf(control) + (control.startsWith('Arrow') ? ' Arrow' : '');
}

const stop = (world: World, entity: Entity): void => endWork(world, entity, GuiBinding, 'listening');

function rebind(world: World, entity: Entity, control: string): void {
  const input = world.resource(Input);
  const row = world.get(entity, GuiBinding);
  const old = controlOf(world, row);
  stop(world, entity);
  if (control === old) return;
  const rows = world
    .query(GuiBinding)
    .rows.map((one) => ({ entity: world.entity(one), ...world.get(one, GuiBinding) }));
  const before = rows.map((one) => controlOf(world, one));
  const own = (list: readonly string[]): string[] =>
    old === undefined
      ? [...new Set([...list, control])]
      : list.map((one) => (one === old ? control : one === control ? old : one));
  const other = (list: readonly string[]): string[] =>
    list.flatMap((one) => (one !== control || !row.swaps ? one : old === undefined || list.includes(old) ? [] : old));
  const changed = [...new Set(rows.map(({ action }) => action))].flatMap((action): [string, Binding][] => {
    const binding = input.actions.byName.get(action);
    if (!binding) return [];
    if (!('negative' in binding)) return [[action, (action === row.action ? own : other)(binding)]];
    const side = (direction: Row['direction']): string[] =>
      (action === row.action && direction === row.direction ? own : other)(binding[direction]);
    return [[action, { negative: side('negative'), positive: side('positive') }]];
  });
  input.bind(Object.fromEntries(changed));
  rows.forEach((one, i) => {
    const value = controlOf(world, one);
    if (value !== before[i]) world.emit(GuiChanged, { entity: one.entity, value: value ?? '' });
  });
}

/** A keyboard may send a code that no action can be bound to. */
function isBindable(control: string): boolean {
  try {
    return isControl(control) && control !== 'Unidentified';
  } catch {
    return false;
  }
}

function keys(world: World, { entity }: PlacedNode): boolean {
  const row = world.get(entity, GuiBinding);
  if (!row.listening) return false;
  const pressed = [...world.resource(Input).current.pressed];
  for (const control of pressed) takePress(world, control);
  // A pad's button presses two controls, such as `GamepadA` and `Gamepad2A`. The row keeps to the kind that it has.
  const padOf = (control = ''): string => /^Gamepad(\d*)/.exec(control)?.[1] ?? '';
  const pad = padOf(controlOf(world, row));
  const control = pressed.find((one) => deviceOf(one) === row.device && padOf(one) === pad && isBindable(one));
  const waited = row.waited + world.clock.realDelta;
  if (pressed.includes('Escape')) stop(world, entity);
  else if (control) rebind(world, entity, control);
  else if (pressed.includes('GamepadB') && row.device === 'keyboard') stop(world, entity);
  else if (row.device === 'gamepad' && waited > PATIENCE) stop(world, entity);
  else if (row.device === 'gamepad') world.set(entity, GuiBinding, { waited });
  return true;
}

/** A tap, or a left click anywhere but on the row, calls it off. */
function capture(world: World, node: PlacedNode, input: RawInput, isFresh: boolean): void {
  const { entity } = node;
  const takesMouse = world.get(entity, GuiBinding).device === 'keyboard';
  if (input.kind === 'blur') stop(world, entity);
  else if (input.kind === 'wheel') {
    if (takesMouse && input.amount !== 0) rebind(world, entity, input.amount < 0 ? 'WheelUp' : 'WheelDown');
  } else if (input.kind === 'pointer' && isFresh && input.buttons !== 0) {
    const button = POINTER_BUTTONS.find((_, bit) => (input.buttons >> bit) & 1);
    const isMeant = input.id === 0 && (button !== 'MouseLeft' || shows(node, [input.x, input.y]));
    if (takesMouse && button && isMeant) rebind(world, entity, button);
    else stop(world, entity);
  }
}

export const bindingWidget: WholeWidget = {
  component: GuiBinding,
  hasWords: true,
  isControl: true,
  ...rowLook(GuiBinding),
  panels: { 'widget-binding': raised },
  describe(world, entity) {
    const row = world.get(entity, GuiBinding);
    return { role: 'button', description: wordsOf(world, row), disabled: row.disabled };
  },
  draw(world, node, brush) {
    const { entity, scale, alpha } = node;
    const row = world.get(entity, GuiBinding);
    const area = fieldOf(world, node, GuiBinding);
    const theme = getTheme(world);
    brush.panel(
      faceOf(world, row.panel, row.listening ? 'pressed' : stateOf(world, entity, row.disabled)),
      area,
      scale,
      alpha,
    );
    const color = row.listening ? accentOf(theme) : theme.color;
    const ink = { ...typeOf(world, entity), color, alpha: alpha * opacityOf(row.disabled), scale };
    drawLine(brush, wordsOf(world, row), textAreaOf(area, scale), ink, 0.5);
    return opacityOf(row.disabled);
  },
  click(world, { entity }) {
    if (world.resource(Input).actions.byName.has(world.get(entity, GuiBinding).action))
      world.set(entity, GuiBinding, { listening: true, waited: 0 });
  },
  isCapturing: (world, entity) => world.get(entity, GuiBinding).listening,
  capture,
  keys,
  usesKey: (world, { entity }) => world.get(entity, GuiBinding).listening,
  blur: stop,
  update: (world) => endStrandedWork(world, GuiBinding, 'listening'),
};
