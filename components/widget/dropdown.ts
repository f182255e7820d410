import { defineComponent, type Component } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { contains, inset } from '../../src/gui/constraint.ts';
import type { RawInput } from '../../src/input/raw-input.ts';
import { clamp, type Rectangle, type Vec2 } from '../../src/math/geometry.ts';
import { GuiNode } from '../gui/gui-nodes.ts';
import { captorOf, Gui, type PlacedNode } from '../gui/gui-state.ts';
import { checkPanel, getTheme } from '../gui/gui-theme.ts';
import type { WidgetBrush } from '../gui/gui-widgets.ts';
import { screenBounds } from '../gui/internal/placed-node.ts';
import { GuiChanged } from './gui-changed.ts';
import type { WholeWidget } from './internal/add-widget.ts';
import { endStrandedWork, endWork, followFlag } from './internal/at-work.ts';
import { fieldHeight, fieldOf, fieldWidth, rowLook, textAreaOf } from './internal/field-row.ts';
import { textsField } from './internal/fields.ts';
import { hasMoved } from './internal/gestures.ts';
import { controlsOf, repeatedOf, takePress, wasPressed } from './internal/keys.ts';
import { drawLine, typeOf } from './internal/lettering.ts';
import { drawMark } from './internal/marks.ts';
import { accentOf, faceOf, floating, opacityOf, partOf, raised, stateOf } from './internal/panels.ts';
import { placePopup, roomAround } from './internal/popup.ts';

const PANEL = 'widget-dropdown';
const ARROW = ['#######', ' ##### ', '  ###  ', '   #   '];
const KEYS = ['gui-up', 'gui-down', 'PageUp', 'PageDown', 'Home', 'End'];
/** The list shows at most this many options at once. */
const MOST_ROWS = 8;

const fields = {
  /** What the player can choose from, as plain text. */
  options: textsField(),
  /** The index of the chosen option, or -1 for none. */
  selected: field.number(0, { min: -1, integer: true }),
  /** What it says while none is chosen. */
  placeholder: '',
  /** How wide it is beside its label, in GUI pixels. With no label it fills its node, and this is that node's usual width. */
  fieldWidth,
  /** Whether it ignores input. */
  disabled: false,
  /** The name of the theme's panel. The same name with `-mark`, `-list` and `-option` gives its other parts. */
  panel: PANEL,
  /** Whether its list is showing. */
  open: field.managed(field.boolean(false)),
  /** The index of the option that the mouse or the keys are on in the open list. */
  highlighted: field.number(0, { min: 0, integer: true }),
  /** How many options the open list has scrolled by. */
  scroll: field.number(0, { min: 0 }),
};

/** Lets the player choose one option from a list that opens. A `GuiText` on the node is its label. */
export const GuiDropdown: Component<typeof fields> = defineComponent('GuiDropdown', fields, {
  requires: [GuiNode],
  ...followFlag(() => GuiDropdown, 'open'),
});

/** The pointer that is down on the open list, and where the mouse was last seen. */
const Pointing = defineLocal('DropdownPointing', () => ({
  press: undefined as { id: number; start: Vec2; scroll: number; isDragging: boolean } | undefined,
  mouse: undefined as Vec2 | undefined,
}));

/** The open list on the screen. */
interface List {
  readonly frame: Rectangle;
  readonly window: Rectangle;
  readonly rowHeight: number;
  readonly rows: number;
  /** How far it has scrolled and how far it can, in rows. */
  readonly scroll: number;
  readonly range: number;
}

function listOf(world: World, node: PlacedNode): List {
  const { entity, scale, area } = node;
  const { options, scroll } = world.get(entity, GuiDropdown);
  const anchor = screenBounds({ ...node, rectangle: fieldOf(world, node, GuiDropdown) });
  const rowHeight = fieldHeight(world, entity) * scale[1];
  const { above, below } = roomAround(anchor, area, 0);
  const fitting = Math.floor((Math.max(above, below) - 2 * scale[1]) / rowHeight);
  const rows = Math.max(1, Math.min(options.length, MOST_ROWS, fitting));
  const frame = placePopup(anchor, [anchor.width, rows * rowHeight + 2 * scale[1]], area, 0, 'below');
  const range = Math.max(0, options.length - rows);
  const window = inset(frame, [scale[0], scale[1], scale[0], scale[1]]);
  return { frame, window, rowHeight, rows, range, scroll: Math.min(scroll, range) };
}

function optionAt(world: World, node: PlacedNode, point: Vec2): number | undefined {
  const { window, rowHeight, scroll } = listOf(world, node);
  const index = Math.floor((point[1] - window.y) / rowHeight + scroll);
  return contains(window, point) && index < world.get(node.entity, GuiDropdown).options.length ? index : undefined;
}

/** Puts the highlight on an option, and scrolls just far enough to show it. */
function highlight(world: World, node: PlacedNode, index: number): void {
  const { rows, scroll } = listOf(world, node);
  const highlighted = clamp(index, 0, Math.max(0, world.get(node.entity, GuiDropdown).options.length - 1));
  world.set(node.entity, GuiDropdown, { highlighted, scroll: clamp(scroll, highlighted + 1 - rows, highlighted) });
}

const close = (world: World, entity: Entity): void => endWork(world, entity, GuiDropdown, 'open');

function choose(world: World, entity: Entity, index: number): void {
  const { selected, options } = world.get(entity, GuiDropdown);
  close(world, entity);
  if (index === selected || index >= options.length) return;
  world.set(entity, GuiDropdown, { selected: index });
  world.emit(GuiChanged, { entity, value: index });
}

function capture(world: World, node: PlacedNode, input: RawInput, isFresh: boolean): void {
  const { entity } = node;
  const pointing = world.resource(Pointing);
  const { frame, rowHeight, scroll, range } = listOf(world, node);
  const scrollTo = (rows: number): void => world.set(entity, GuiDropdown, { scroll: clamp(rows, 0, range) });
  if (input.kind === 'wheel') {
    pointing.mouse = undefined;
    return scrollTo(scroll + input.amount * 2);
  }
  if (input.kind !== 'pointer') return void (pointing.press = undefined);
  const at: Vec2 = [input.x, input.y];
  if (isFresh && input.buttons !== 0) {
    if (!contains(frame, at)) return close(world, entity);
    pointing.press = { id: input.id, start: at, scroll, isDragging: false };
    const highlighted = optionAt(world, node, at);
    return world.set(entity, GuiDropdown, { highlighted });
  }
  const { press } = pointing;
  if (press?.id !== input.id) return;
  press.isDragging ||= range > 0 && hasMoved({ start: press.start, at });
  if (press.isDragging) scrollTo(press.scroll + (press.start[1] - at[1]) / rowHeight);
  if (input.buttons !== 0) return;
  pointing.press = undefined;
  const index = press.isDragging ? undefined : optionAt(world, node, at);
  if (index !== undefined) choose(world, entity, index);
}

function keys(world: World, node: PlacedNode): boolean {
  const { entity } = node;
  const { open, highlighted, options } = world.get(entity, GuiDropdown);
  if (!open || wasPressed(world, 'gui-next')) return false;
  const pointing = world.resource(Pointing);
  const { mouse } = world.resource(Gui);
  const under = mouse && mouse !== pointing.mouse && !pointing.press ? optionAt(world, node, mouse) : undefined;
  pointing.mouse = mouse;
  if (under !== undefined) world.set(entity, GuiDropdown, { highlighted: under });
  const key = repeatedOf(world, entity, KEYS);
  if (key) {
    takePress(world, key);
    const { rows } = listOf(world, node);
    highlight(world, node, highlighted + [-1, 1, -rows, rows, -options.length, options.length][KEYS.indexOf(key)]);
  } else if (takePress(world, 'gui-accept')) choose(world, entity, under ?? highlighted);
  else if (takePress(world, 'gui-cancel')) close(world, entity);
  return true;
}

function drawList(world: World, node: PlacedNode, brush: WidgetBrush): void {
  const { entity, scale } = node;
  const { options, selected, highlighted, panel } = world.get(entity, GuiDropdown);
  const { frame, window, rowHeight, rows, scroll, range } = listOf(world, node);
  const theme = getTheme(world);
  const part = (name: string): string => partOf(world, panel, PANEL, name);
  brush.panel(faceOf(world, part('list')), frame, scale, 1);
  brush.painter.clipTo(window);
  for (let index = Math.floor(scroll); index < Math.min(options.length, scroll + rows); index++) {
    const row = { ...window, y: window.y + (index - scroll) * rowHeight, height: rowHeight };
    if (index === highlighted) brush.panel(faceOf(world, part('option')), row, scale, 1);
    const color = index === selected ? accentOf(theme) : theme.color;
    drawLine(brush, options[index], textAreaOf(row, scale, -2), { ...typeOf(world, entity), color, alpha: 1, scale });
  }
  brush.painter.clipTo(undefined);
  if (range === 0) return;
  const [width, height] = [2 * scale[0], Math.max((window.height * rows) / options.length, 4 * scale[1])];
  const y = window.y + ((window.height - height) * scroll) / range;
  brush.painter.fill({ x: window.x + window.width - width, y, width, height }, theme.color, 0.5);
}

export const dropdownWidget: WholeWidget = {
  component: GuiDropdown,
  hasWords: true,
  isStill: true,
  isControl: true,
  ...rowLook(GuiDropdown),
  panels: {
    [PANEL]: raised,
    [`${PANEL}-mark`]: ({ color }) => checkPanel({ color }),
    [`${PANEL}-list`]: floating,
    [`${PANEL}-option`]: ({ panels }) => ({ ...panels['button-hovered'], border: 0 }),
  },
  describe(world, entity) {
    const { options, selected, highlighted, open, placeholder, disabled } = world.get(entity, GuiDropdown);
    const valueText = options[open ? highlighted : selected] ?? placeholder;
    return { role: 'combobox', valueText, expanded: open, disabled };
  },
  draw(world, node, brush) {
    const { entity, scale } = node;
    const { options, selected, placeholder, disabled, panel } = world.get(entity, GuiDropdown);
    const area = fieldOf(world, node, GuiDropdown);
    const alpha = node.alpha * opacityOf(disabled);
    brush.panel(faceOf(world, panel, stateOf(world, entity, disabled)), area, scale, node.alpha);
    const unit = fieldHeight(world, entity) / 16;
    const words = textAreaOf(area, scale, 9 * unit);
    const ink = { ...typeOf(world, entity), color: getTheme(world).color, scale };
    drawLine(brush, options[selected] ?? placeholder, words, {
      ...ink,
      alpha: alpha * (selected in options ? 1 : 0.5),
    });
    const [width, height] = [7 * unit * scale[0], 4 * unit * scale[1]];
    const arrow = {
      x: words.x + words.width + 2 * unit * scale[0],
      y: area.y + (area.height - height) / 2,
      width,
      height,
    };
    drawMark(brush, faceOf(world, partOf(world, panel, PANEL, 'mark')), ARROW, arrow, scale, alpha);
    return opacityOf(disabled);
  },
  drawOver(world, brush) {
    const captor = captorOf(world);
    if (captor?.widget === dropdownWidget) drawList(world, captor.node, brush);
  },
  click(world, node) {
    const { options, selected, open } = world.get(node.entity, GuiDropdown);
    if (open || options.length === 0) return close(world, node.entity);
    Object.assign(world.resource(Pointing), { press: undefined, mouse: world.resource(Gui).mouse });
    world.set(node.entity, GuiDropdown, { open: true, scroll: 0 });
    highlight(world, node, selected);
  },
  isCapturing: (world, entity) => world.get(entity, GuiDropdown).open,
  capture,
  keys,
  usesKey: (world, { entity }, code) =>
    world.get(entity, GuiDropdown).open && [...KEYS, ...controlsOf(world, 'gui-cancel')].includes(code),
  blur: close,
  update: (world) => endStrandedWork(world, GuiDropdown, 'open'),
};
