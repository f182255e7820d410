// Works a GUI as a player does: through the input, and a frame at a time.
import { Gui, type PlacedNode } from '../../components/gui/gui-state.ts';
import { widgetsOf } from '../../components/gui/gui-widgets.ts';
import { screenBounds } from '../../components/gui/internal/placed-node.ts';
import { fieldOf } from '../../components/widget/internal/field-row.ts';
import { tipShown } from '../../components/widget/tooltip.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { TICK } from '../../src/ecs/time.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkOptions, checkString, GloamError } from '../../src/errors.ts';
import { checkBoolean } from '../../src/input/device-input.ts';
import { checkVec2, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import { Device } from '../features/device.ts';
import { GuiNode } from '../features/gui.ts';
import { GuiTooltip } from '../features/widget-tooltip.ts';
import type { Game } from '../game.ts';
import { checkSubject } from './subject.ts';

/** How a test points at a node. */
export interface GuiPointOptions {
  /**
   * Where on it, from [0, 0] at the top left to [1, 1]. The default is the middle. On a widget that has a label and a
   * field, such as a slider, it is a place on the field.
   */
  readonly at?: Vec2Input;
  /** Whether a finger does it, and not the mouse. */
  readonly touch?: boolean;
}

function placedOf(game: Game, target: Entity | Row): PlacedNode {
  const { world } = game;
  const entity = world.entity(world.rowWith(target, GuiNode));
  const find = (): PlacedNode | undefined => world.resource(Gui).nodes.find((node) => node.entity === entity);
  // It may have been spawned or shown since the last frame.
  if (!find()) game.step(TICK);
  const node = find();
  if (node) return node;
  throw new GloamError('invalid-state', `Cannot point at ${world.describe(entity)}, since it is not shown.`);
}

function pointOn(game: Game, target: Entity | Row, at: Vec2Input = [0.5, 0.5]): Vec2 {
  const [across, down] = checkVec2('A place on a node', at);
  const node = placedOf(game, target);
  const row = widgetsOf(game.world, node.entity).find(({ component }) => 'fieldWidth' in component.fields);
  const { x, y, width, height } = screenBounds(
    row ? { ...node, rectangle: fieldOf(game.world, node, row.component) } : node,
  );
  // A rectangle's right and bottom edges are not part of it.
  return [x + Math.min(width * across, width - 1e-3), y + Math.min(height * down, height - 1e-3)];
}

function pointerOf(call: string, game: Game, options: GuiPointOptions): (point: Vec2, buttons: number) => void {
  checkOptions(call, options, ['at', 'touch']);
  const id = Number(checkBoolean(`The touch option of ${call}`, options.touch ?? false));
  return ([x, y], buttons) => {
    game.input.send({ kind: 'pointer', id, x, y, buttons });
    game.step(TICK);
  };
}

/** Clicks or taps a node, which takes two frames. As for a player, whatever lies over that place gets the click. */
export function clickGuiNode(subject: Game | World, target: Entity | Row, options: GuiPointOptions = {}): void {
  const game = checkSubject('clickGuiNode', subject);
  const send = pointerOf('clickGuiNode', game, options);
  const point = pointOn(game, target, options.at);
  for (const buttons of [1, 0]) send(point, buttons);
}

/** Presses on the middle of a node, and lets go on another or on the same. `at` is where it lets go. */
export function dragGuiNode(
  subject: Game | World,
  from: Entity | Row,
  to: Entity | Row,
  options: GuiPointOptions = {},
): void {
  const game = checkSubject('dragGuiNode', subject);
  const send = pointerOf('dragGuiNode', game, options);
  const [start, end] = [pointOn(game, from), pointOn(game, to, options.at)];
  send(start, 1);
  // Sideways first, or a finger would scroll the list that it is in.
  send([start[0] + 6, start[1]], 1);
  for (const buttons of [1, 0]) send(end, buttons);
}

/** Presses and releases some controls or actions one after another, a frame for each. Join a chord with `+`. */
export function pressKeys(subject: Game | World, ...names: string[]): void {
  const game = checkSubject('pressKeys', subject);
  const chords = names.map((name) => checkString('A key to press', name).split('+'));
  for (const name of chords.flat()) game.input.actions.get(name);
  for (const chord of chords) {
    for (const name of chord) game.input.press(name);
    game.step(TICK);
    for (const name of chord) game.input.release(name);
  }
}

/** Types or pastes some text, in one frame. `\b` is Backspace. */
export function typeText(subject: Game | World, text: string): void {
  const game = checkSubject('typeText', subject);
  game.world.resource(Device).send({ kind: 'text', text });
  game.step(TICK);
}

/** The text of the tooltip that is showing, if one is. */
export function readTooltip(subject: Game | World): string | undefined {
  const { world } = checkSubject('readTooltip', subject);
  const entity = tipShown(world);
  return entity === undefined ? entity : world.get(entity, GuiTooltip).text;
}
