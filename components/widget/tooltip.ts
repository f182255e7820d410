import { defineComponent } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { inset } from '../../src/gui/constraint.ts';
import { clamp, type Vec2 } from '../../src/math/geometry.ts';
import { layoutText } from '../../src/text/layout.ts';
import { GuiNode } from '../gui/gui-nodes.ts';
import { captorOf, Gui, hitAt, isLive, liveNode } from '../gui/gui-state.ts';
import { getTheme } from '../gui/gui-theme.ts';
import { screenBounds, shows } from '../gui/internal/placed-node.ts';
import type { WholeWidget } from './internal/add-widget.ts';
import { around } from './internal/family.ts';
import { hasMoved } from './internal/gestures.ts';
import { wasPressed } from './internal/keys.ts';
import { drawLayout, typeOf } from './internal/lettering.ts';
import { faceOf, floating } from './internal/panels.ts';
import { placePopup } from './internal/popup.ts';

/** A finger must rest at least this many seconds, or a tap would show a tip and click nothing. */
const LONG_PRESS = 0.5;

/** Words that appear beside a node when the mouse, a finger or the focus rests on it. */
export const GuiTooltip = defineComponent(
  'GuiTooltip',
  {
    /** What it says, as plain text. With none, nothing appears. */
    text: '',
    /** The real seconds before it appears. */
    delay: field.number(0.5, { min: 0 }),
    /** The width at which its text wraps, in GUI pixels. */
    maxWidth: field.number(160, { above: 0 }),
    /** The name of the theme's panel. */
    panel: 'widget-tooltip',
  },
  { requires: [GuiNode] },
);

/** What is being rested on. It changes nothing in the game, so it is not saved. */
const Resting = defineLocal('TooltipResting', () => ({
  entity: undefined as Entity | undefined,
  seconds: 0,
  isByTouch: false,
  /** Escape or a click puts it away until something else is rested on. */
  isPutAway: false,
  /** The focus counts until the mouse moves, and the mouse until the focus does. */
  isByFocus: false,
  mouse: undefined as Vec2 | undefined,
  focused: undefined as Entity | undefined,
}));

/** The topmost node with a tip at a point. What stops clicks hides the tips under it. */
function tipAt(world: World, point: Vec2): Entity | undefined {
  const solid = hitAt(world, point)?.node.entity;
  const top = world
    .resource(Gui)
    .nodes.findLast(
      (node) =>
        node.entity === solid || (shows(node, point) && world.has(node.entity, GuiTooltip) && isLive(world, node)),
    );
  return top && shows(top, point) ? around(world, top.entity, GuiTooltip) : undefined;
}

/** The node whose tip is showing. */
export function tipShown(world: World): Entity | undefined {
  const { entity, seconds, isByTouch, isPutAway } = world.resource(Resting);
  if (entity === undefined || isPutAway || !world.has(entity, GuiTooltip)) return undefined;
  const { delay, text } = world.get(entity, GuiTooltip);
  const isDue = seconds + 1e-9 >= Math.max(delay, isByTouch ? LONG_PRESS : 0);
  return isDue && text !== '' && liveNode(world, entity) ? entity : undefined;
}

function update(world: World): void {
  const resting = world.resource(Resting);
  if (world.query(GuiTooltip).length === 0) return void (resting.entity = undefined);
  const { mouse, focused, grips } = world.resource(Gui);
  const [grip] = grips.values();
  if (focused !== resting.focused) resting.isByFocus = true;
  if (grip || mouse?.[0] !== resting.mouse?.[0] || mouse?.[1] !== resting.mouse?.[1]) resting.isByFocus = false;
  const isByTouch = grip?.isTouch ?? false;
  const point = isByTouch ? grip.at : mouse;
  const onFocus = resting.isByFocus && focused !== undefined && world.alive(focused);
  let entity = onFocus ? around(world, focused, GuiTooltip) : point && tipAt(world, point);
  if (captorOf(world)) entity = undefined;
  const isSame = entity === resting.entity && isByTouch === resting.isByTouch;
  const isBusy = grip !== undefined && (!isByTouch || grip.keeper !== undefined || hasMoved(grip));
  Object.assign(resting, {
    ...{ entity, isByTouch, mouse, focused },
    seconds: isSame ? resting.seconds + world.clock.realDelta : 0,
    isPutAway: (isSame && resting.isPutAway) || isBusy || wasPressed(world, 'gui-cancel'),
  });
  // A finger that has asked what something is has not chosen it.
  if (isByTouch && tipShown(world) !== undefined) grip.isSpent = true;
}

export const tooltipWidget: WholeWidget = {
  component: GuiTooltip,
  hasWords: true,
  panels: { 'widget-tooltip': (theme) => ({ ...floating(theme), padding: [5, 3, 5, 3] }) },
  describe: (world, entity) => ({ description: world.get(entity, GuiTooltip).text }),
  update,
  drawOver(world, brush) {
    const node = liveNode(world, tipShown(world));
    if (!node) return;
    const { entity, scale, area } = node;
    const { text, maxWidth, panel } = world.get(entity, GuiTooltip);
    const face = faceOf(world, panel);
    const [left, top, right, bottom] = face.padding.map((side, i) => side * scale[i % 2]);
    const type = typeOf(world);
    const wrap = clamp((area.width - left - right) / scale[0], 1, maxWidth);
    const layout = layoutText({ ...type, text, wrap, align: 'left', lineHeight: 1, links: false });
    const width = layout.runs.reduce((widest, run) => Math.max(widest, run.x + run.width), 0) * scale[0];
    const size: Vec2 = [width + left + right, layout.height * scale[1] + top + bottom];
    // Above, where neither a finger nor the mouse's arrow covers it.
    const place = placePopup(screenBounds(node), size, area, 3 * scale[1], 'above');
    brush.panel(face, place, scale, 1);
    const { x, y } = inset(place, [left, top, right, bottom]);
    drawLayout(brush, layout, [x, y], { ...type, color: getTheme(world).color, alpha: 1, scale });
  },
};
