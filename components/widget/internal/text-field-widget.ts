// How a text field is drawn and worked. In a page, a hidden input element edits the text and sends it whole.
import type { Values } from '../../../src/ecs/component.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import { defineLocal, defineResource } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { DeviceInput } from '../../../src/input/device-input.ts';
import { clamp, intersect, type Rectangle, type Vec2 } from '../../../src/math/geometry.ts';
import { graphemesOf } from '../../../src/text/graphemes.ts';
import type { TextLine } from '../../../src/text/text-line.ts';
import * as Edit from '../../../src/widget/text-edit.ts';
import { Gui, type Grip, type PlacedNode } from '../../gui/gui-state.ts';
import { checkPanel, getTheme } from '../../gui/gui-theme.ts';
import type { WidgetBrush } from '../../gui/gui-widgets.ts';
import { localPoint } from '../../gui/internal/placed-node.ts';
import { Input } from '../../input/input.ts';
import { GuiChanged } from '../gui-changed.ts';
import { GuiSubmitted, GuiTextField, type textFieldFields } from '../text-field.ts';
import type { WholeWidget } from './add-widget.ts';
import { endStrandedWork } from './at-work.ts';
import { fieldOf, rowLook, textAreaOf } from './field-row.ts';
import { hasMoved, mayScroll } from './gestures.ts';
import { controlsOf, isHeld, repeatedOf, takePress, wasPressed } from './keys.ts';
import { drawLayout, drawLine, lineHeightOf, lineOf, typeOf } from './lettering.ts';
import { faceOf, filled, opacityOf, partOf, stateOf, well } from './panels.ts';

type Field = Values<typeof textFieldFields>;

const PANEL = 'widget-text-field';
/** In real seconds: the longest gap within a double click, and how long the caret is on or off. */
const DOUBLE_CLICK = 0.4;
const BLINK = 0.53;
const CARET_KEYS = ['ArrowLeft', 'ArrowRight', 'Home', 'End', 'Delete'];
const WAYS = ['gui-up', 'gui-down', 'gui-left', 'gui-right'];

const Blink = defineLocal('TextFieldBlink', () => ({ sinceEdit: 0 }));

/** The last click on a text field. It is saved, since it decides what the next one selects. */
export const TextFieldClick = defineResource('GuiTextFieldClick', () => ({
  sinceClick: DOUBLE_CLICK,
  clickedAt: [0, 0] as Vec2,
  clicks: 0,
}));

const shownText = ({ text, secret }: Field): string => (secret ? '*'.repeat(graphemesOf(text).length) : text);

const shownLine = (world: World, entity: Entity): TextLine =>
  lineOf(shownText(world.get(entity, GuiTextField)), typeOf(world, entity));

const windowOf = (world: World, node: PlacedNode): Rectangle =>
  textAreaOf(fieldOf(world, node, GuiTextField), node.scale);

/** Makes a change of the player's. A word that is still being composed may be too long for now. */
function apply(world: World, entity: Entity, edit: Edit.TextEdit, composing: Vec2 = [0, 0]): void {
  const before = world.get(entity, GuiTextField);
  const isLimited = before.maxLength > 0 && composing[0] === composing[1];
  // What the game has put there may be longer, and is not cut by a move of the caret.
  const settled = graphemesOf(before.text).length - (before.composing[1] - before.composing[0]);
  const { text, anchor, caret } = isLimited ? Edit.limitLength(edit, Math.max(before.maxLength, settled)) : edit;
  if (
    text === before.text &&
    anchor === before.anchor &&
    caret === before.caret &&
    composing.join() === before.composing.join()
  )
    return;
  world.set(entity, GuiTextField, { text, anchor, caret, composing });
  world.resource(Blink).sinceEdit = 0;
  if (text !== before.text) world.emit(GuiChanged, { entity, value: text });
}

const editOf = (world: World, entity: Entity): Edit.TextEdit => Edit.withinText(world.get(entity, GuiTextField));

function selectAll(world: World, entity: Entity): void {
  const { text } = world.get(entity, GuiTextField);
  apply(world, entity, { text, anchor: 0, caret: graphemesOf(text).length });
}

function begin(world: World, entity: Entity): void {
  if (!world.get(entity, GuiTextField).editing)
    world.set(entity, GuiTextField, { editing: true, spelling: false, scroll: 0 });
}

function end(world: World, entity: Entity): void {
  if (!world.get(entity, GuiTextField).editing) return;
  // The last letters may have come in the same frame as the click that ends it.
  const [{ fromDevice }] = world.resource(Input).pending;
  const unseen = fromDevice.splice(0);
  takeTyping(world, entity, unseen);
  fromDevice.push(...unseen.filter(({ kind }) => kind === 'motion'));
  apply(world, entity, editOf(world, entity));
  world.set(entity, GuiTextField, { editing: false, spelling: false });
}

function submit(world: World, entity: Entity): void {
  end(world, entity);
  world.emit(GuiSubmitted, { entity, text: world.get(entity, GuiTextField).text });
}

function caretUnder(world: World, node: PlacedNode, point: Vec2): number {
  const { scroll } = world.get(node.entity, GuiTextField);
  const x = (localPoint(node, point)[0] - windowOf(world, node).x) / node.scale[0] + scroll;
  return shownLine(world, node.entity).caretAt(x);
}

/** One click puts the caret, two select a word, and three select all. */
function press(world: World, node: PlacedNode, point: Vec2): void {
  const { entity } = node;
  const timing = world.resource(TextFieldClick);
  const isAgain = timing.sinceClick < DOUBLE_CLICK && !hasMoved({ start: timing.clickedAt, at: point });
  Object.assign(timing, { sinceClick: 0, clickedAt: [...point], clicks: isAgain ? timing.clicks + 1 : 1 });
  const { editing, secret, text } = world.get(entity, GuiTextField);
  begin(world, entity);
  world.set(entity, GuiTextField, { spelling: false });
  const caret = caretUnder(world, node, point);
  const isOnLabel = localPoint(node, point)[0] < fieldOf(world, node, GuiTextField).x;
  if (isOnLabel || timing.clicks > (secret ? 1 : 2)) selectAll(world, entity);
  else if (timing.clicks === 2) apply(world, entity, Edit.selectWord(text, caret));
  else
    apply(
      world,
      entity,
      Edit.moveCaret(editOf(world, entity), caret, editing && isHeld(world, 'ShiftLeft', 'ShiftRight')),
    );
}

function drag(world: World, grip: Grip): boolean {
  const { node, keeper, start, at } = grip;
  if (!keeper && mayScroll(grip)) return false;
  if (!keeper) press(world, node, start);
  if (hasMoved(grip) && world.get(node.entity, GuiTextField).editing)
    apply(world, node.entity, Edit.moveCaret(editOf(world, node.entity), caretUnder(world, node, at), true));
  return true;
}

function takeTyping(world: World, entity: Entity, inputs: readonly DeviceInput[]): void {
  for (const input of inputs) {
    if (input.kind === 'text') apply(world, entity, Edit.typeInto(editOf(world, entity), input.text));
    if (input.kind !== 'edit') continue;
    const { text, composing = [0, 0] } = input;
    const [anchor, caret, from, to] = [input.anchor, input.caret, ...composing].map((at) =>
      Edit.caretAtIndex(text, at),
    );
    apply(world, entity, { text, anchor, caret }, [from, to]);
  }
}

/** With no page, or before its input element has the focus, these keys come as controls. */
function takeCaretKeys(world: World, entity: Entity): boolean {
  const key = repeatedOf(world, entity, CARET_KEYS);
  if (!key) return false;
  takePress(world, key);
  const edit = editOf(world, entity);
  const { anchor, caret } = edit;
  const isExtending = isHeld(world, 'ShiftLeft', 'ShiftRight');
  const collapses = anchor !== caret && !isExtending;
  const [left, right] = collapses ? [Math.min(anchor, caret), Math.max(anchor, caret)] : [caret - 1, caret + 1];
  const to = [left, right, 0, Infinity][CARET_KEYS.indexOf(key)];
  apply(world, entity, key === 'Delete' ? Edit.erase(edit, 1) : Edit.moveCaret(edit, to, isExtending));
  return true;
}

const wasPressedOnPad = (world: World, action: string): boolean =>
  controlsOf(world, action).some((control) => control.startsWith('Gamepad') && wasPressed(world, control));

const holdsNumber = ({ keyboard }: Field): boolean => keyboard === 'numeric' || keyboard === 'decimal';

function selectLetter(world: World, entity: Entity, index: number): void {
  const field = world.get(entity, GuiTextField);
  const last = field.maxLength > 0 ? field.maxLength - 1 : Infinity;
  apply(world, entity, Edit.selectLetter(field.text, Math.min(index, last), holdsNumber(field)));
}

/** Up and down turn a letter, left and right choose one, and X erases it. */
function spell(world: World, entity: Entity): void {
  const edit = editOf(world, entity);
  const key = repeatedOf(world, entity, WAYS);
  if (key) takePress(world, key);
  if (key === 'gui-left' || key === 'gui-right')
    selectLetter(world, entity, edit.anchor + (key === 'gui-left' ? -1 : 1));
  else if (key)
    apply(
      world,
      entity,
      Edit.turnLetter(edit, key === 'gui-up' ? 1 : -1, holdsNumber(world.get(entity, GuiTextField))),
    );
  else if (takePress(world, 'GamepadX')) {
    apply(world, entity, Edit.erase(edit, -1));
    if (world.get(entity, GuiTextField).text !== '') selectLetter(world, entity, edit.anchor - 1);
  } else if (takePress(world, 'gui-accept')) submit(world, entity);
  else if (takePress(world, 'gui-cancel')) end(world, entity);
}

function takeKeys(world: World, entity: Entity): boolean {
  const { editing, spelling, text } = world.get(entity, GuiTextField);
  if (editing) takeTyping(world, entity, world.resource(Input).current.fromDevice);
  if (editing && spelling && !wasPressed(world, 'gui-next')) spell(world, entity);
  else if (wasPressedOnPad(world, 'gui-accept')) {
    takePress(world, 'gui-accept');
    world.set(entity, GuiTextField, { editing: true, spelling: true });
    selectLetter(world, entity, graphemesOf(text).length - 1);
  } else if (!editing) return false;
  else if (takePress(world, 'Enter') || takePress(world, 'NumpadEnter')) submit(world, entity);
  else if (takePress(world, 'Escape')) end(world, entity);
  else return takeCaretKeys(world, entity) || takePress(world, 'Space');
  return true;
}

function keepCaretInSight(world: World, node: PlacedNode): void {
  const { scroll: before, caret, editing } = world.get(node.entity, GuiTextField);
  if (!editing) return;
  const line = shownLine(world, node.entity);
  const room = windowOf(world, node).width / node.scale[0];
  const x = line.xOf(caret);
  const scroll = clamp(clamp(before, x - room, x), 0, Math.max(0, line.width - room));
  if (scroll !== before && Number.isFinite(scroll)) world.set(node.entity, GuiTextField, { scroll });
}

function draw(world: World, node: PlacedNode, brush: WidgetBrush): number {
  const { entity, scale, clip } = node;
  const field = world.get(entity, GuiTextField);
  const { panel, editing, disabled, anchor, caret, composing } = field;
  const area = fieldOf(world, node, GuiTextField);
  const window = windowOf(world, node);
  const alpha = node.alpha * opacityOf(disabled);
  const ink = { ...typeOf(world, entity), color: getTheme(world).color, alpha, scale };
  brush.panel(faceOf(world, panel, editing ? 'focused' : stateOf(world, entity, disabled)), area, scale, node.alpha);
  if (field.text === '') drawLine(brush, field.placeholder, window, { ...ink, alpha: alpha * 0.45 });

  const line = shownLine(world, entity);
  const height = lineHeightOf(ink) * scale[1];
  const [x, y] = [window.x - (editing ? field.scroll : 0) * scale[0], window.y + (window.height - height) / 2];
  const span = ([left, right]: Vec2): Rectangle => ({
    x: x + left * scale[0],
    y,
    width: (right - left) * scale[0],
    height,
  });
  const paint = (part: string, where: Rectangle): void =>
    brush.panel(faceOf(world, partOf(world, panel, PANEL, part)), where, scale, alpha);
  const seen = { ...window, x: window.x - scale[0], width: window.width + 2 * scale[0] };
  brush.painter.clipTo(intersect(seen, clip ?? seen));
  if (editing) for (const selected of line.spansOf(anchor, caret)) paint('selection', span(selected));
  drawLayout(brush, line.layout, [x, y], ink);
  if (editing) {
    for (const composed of line.spansOf(...composing))
      paint('caret', { ...span(composed), y: y + height - scale[1], height: scale[1] });
    const isLit = Math.floor(world.resource(Blink).sinceEdit / BLINK) % 2 === 0;
    if (isLit && anchor === caret) paint('caret', span([line.xOf(caret) - 1, line.xOf(caret)]));
  }
  brush.painter.clipTo(clip);
  return opacityOf(disabled);
}

export const textFieldWidget: WholeWidget = {
  component: GuiTextField,
  isStill: true,
  hasWords: true,
  isControl: true,
  ...rowLook(GuiTextField),
  panels: {
    [PANEL]: well,
    [`${PANEL}-selection`]: ({ linkColor }) => checkPanel({ color: { ...linkColor, a: 0.45 } }),
    [`${PANEL}-caret`]: filled,
  },
  describe(world, entity) {
    const field = world.get(entity, GuiTextField);
    return {
      role: 'textbox',
      valueText: shownText(field),
      description: field.placeholder || undefined,
      disabled: field.disabled,
    };
  },
  draw,
  drag,
  click(world, node, point) {
    if (point) press(world, node, point);
    else textFieldWidget.focus?.(world, node.entity);
  },
  focus(world, entity) {
    begin(world, entity);
    selectAll(world, entity);
  },
  blur: end,
  keys(world, node) {
    const isUsed = takeKeys(world, node.entity);
    keepCaretInSight(world, node);
    return isUsed;
  },
  update(world) {
    if (world.query(GuiTextField).length > 0) {
      const click = world.resource(TextFieldClick);
      click.sinceClick = Math.min(DOUBLE_CLICK, click.sinceClick + world.clock.realDelta);
      world.resource(Blink).sinceEdit += world.clock.realDelta;
    }
    const { focused } = world.resource(Gui);
    // The GUI does not hear of a press on the world.
    if (focused !== undefined && world.has(focused, GuiTextField) && wasPressed(world, 'MouseLeft'))
      end(world, focused);
    endStrandedWork(world, GuiTextField, 'editing');
  },
};
