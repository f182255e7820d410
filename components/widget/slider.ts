import { defineComponent, type Values } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import { inset } from '../../src/gui/constraint.ts';
import { clamp, type Vec2 } from '../../src/math/geometry.ts';
import { GuiNode } from '../gui/gui-nodes.ts';
import { statesOf, type PlacedNode } from '../gui/gui-state.ts';
import { checkPanel } from '../gui/gui-theme.ts';
import { localPoint } from '../gui/internal/placed-node.ts';
import { GuiChanged } from './gui-changed.ts';
import type { WholeWidget } from './internal/add-widget.ts';
import { fieldOf, fieldWidth, rowLook } from './internal/field-row.ts';
import { mayScroll } from './internal/gestures.ts';
import { repeatedOf } from './internal/keys.ts';
import { accentOf, BLACK, faceOf, mix, opacityOf, partOf, ring, stateOf, well } from './internal/panels.ts';

const PANEL = 'widget-slider';
/** Shares of the field's height: the knob's width and height, and the track's height. */
const KNOB: Vec2 = [0.5, 0.875];
const TRACK = 0.375;
/** With no `step`, this many presses of a key cross the whole range. */
const KEY_STEPS = 20;
const KEYS = ['gui-left', 'gui-right', 'Home', 'End'];

const fields = {
  /** Where it stands. It is shown within `min` and `max`. */
  value: 0,
  /** The value at its left end. */
  min: 0,
  /** The value at its right end. */
  max: 1,
  /** The player can choose only `min` plus whole numbers of this, and `max`. With 0, any value can be chosen. */
  step: field.number(0, { min: 0 }),
  /** How wide it is beside its label, in GUI pixels. With no label it fills its node, and this is that node's usual width. */
  fieldWidth,
  /** Whether it ignores input. */
  disabled: false,
  /** The name of the theme's panel for its track. The same name with `-fill`, `-knob` and `-focus` gives its other parts. */
  panel: PANEL,
};

/** Lets the player choose a number in a range. A `GuiText` on the node is its label. */
export const GuiSlider = defineComponent('GuiSlider', fields, {
  requires: [GuiNode],
  validate(world, entity, changes) {
    if (changes.min === undefined && changes.max === undefined) return;
    const before = entity !== undefined && world.has(entity, GuiSlider) ? sliderOf(world, entity) : fields;
    const { min = before.min, max = before.max } = changes;
    if (min >= max)
      throw new GloamError('invalid-field', `GuiSlider.max must be greater than its min of ${min}, but is ${max}.`);
  },
});

function sliderOf(world: World, entity: Entity): Values<typeof fields> {
  return world.get(entity, GuiSlider);
}

function choose(world: World, entity: Entity, wanted: number): void {
  const { value: before, min, max, step } = sliderOf(world, entity);
  const within = clamp(wanted, min, max);
  const stepped = step > 0 ? min + Math.round((within - min) / step) * step : within;
  const nearest = max - within < Math.abs(stepped - within) ? max : stepped;
  // Three steps of 0.1 are to be 0.3, and not 0.30000000000000004.
  const value = clamp(Number(nearest.toFixed(10)), min, max) + 0;
  if (value === before) return;
  world.set(entity, GuiSlider, { value });
  world.emit(GuiChanged, { entity, value });
}

/** Where the middle of the knob can go. */
function travelOf(world: World, node: PlacedNode): { from: number; length: number; knob: number } {
  const { x, width, height } = fieldOf(world, node, GuiSlider);
  const knob = Math.min(width, height * KNOB[0]);
  return { from: x + knob / 2, length: width - knob, knob };
}

function isOnTrack(world: World, node: PlacedNode, point: Vec2): boolean {
  const { from, knob } = travelOf(world, node);
  return localPoint(node, point)[0] >= from - knob;
}

function slideTo(world: World, node: PlacedNode, point: Vec2): void {
  const { from, length } = travelOf(world, node);
  const { min, max } = sliderOf(world, node.entity);
  if (length > 0) choose(world, node.entity, min + ((localPoint(node, point)[0] - from) / length) * (max - min));
}

export const sliderWidget: WholeWidget = {
  component: GuiSlider,
  isStill: true,
  isControl: true,
  ...rowLook(GuiSlider),
  panels: {
    [PANEL]: well,
    [`${PANEL}-focus`]: ring,
    [`${PANEL}-fill`]: (theme) =>
      checkPanel({ color: accentOf(theme), border: 1, borderColor: mix(accentOf(theme), BLACK, 0.35) }),
    [`${PANEL}-knob`]: (theme) => checkPanel({ color: theme.color, border: 1, borderColor: well(theme).color }),
  },
  describe(world, entity) {
    const { value, min, max, disabled } = sliderOf(world, entity);
    return { role: 'slider', value: clamp(value, min, max), min, max, disabled };
  },
  draw(world, node, brush) {
    const { entity, scale, alpha } = node;
    const { value, min, max, disabled, panel } = sliderOf(world, entity);
    const state = stateOf(world, entity, disabled);
    const area = fieldOf(world, node, GuiSlider);
    const { from, length, knob } = travelOf(world, node);
    const middle = from + length * clamp((value - min) / (max - min) || 0, 0, 1);
    const band = (share: number): { y: number; height: number } => ({
      y: area.y + (area.height * (1 - share)) / 2,
      height: area.height * share,
    });
    if (statesOf(world, entity).focused)
      brush.panel(
        faceOf(world, partOf(world, panel, PANEL, 'focus')),
        inset(area, [-2 * scale[0], -scale[1], -2 * scale[0], -scale[1]]),
        scale,
        alpha,
      );
    const track = { ...area, ...band(TRACK) };
    brush.panel(faceOf(world, panel, state), track, scale, alpha);
    const fill = faceOf(world, partOf(world, panel, PANEL, 'fill'), disabled ? state : undefined);
    brush.panel(fill, { ...track, width: middle - area.x }, scale, alpha);
    const handle = {
      x: middle - knob / 2,
      width: knob,
      ...band(KNOB[1]),
    };
    brush.panel(faceOf(world, partOf(world, panel, PANEL, 'knob'), state), handle, scale, alpha);
    return opacityOf(disabled);
  },
  drag(world, grip) {
    if (!grip.keeper && (mayScroll(grip) || !isOnTrack(world, grip.node, grip.start))) return false;
    slideTo(world, grip.node, grip.at);
    return true;
  },
  click(world, node, point) {
    if (point && isOnTrack(world, node, point)) slideTo(world, node, point);
  },
  usesKey: (_world, _node, code) => KEYS.includes(code),
  keys(world, { entity }) {
    const key = repeatedOf(world, entity, KEYS);
    if (!key) return false;
    const { value, min, max, step } = sliderOf(world, entity);
    const stride = step || (max - min) / KEY_STEPS;
    // From between two steps, as `max` may be, a key goes to the next one that way.
    const steps = (clamp(value, min, max) - min) / stride;
    const [down, up] = [Math.ceil(steps - 1e-6) - 1, Math.floor(steps + 1e-6) + 1];
    choose(world, entity, [min + down * stride, min + up * stride, min, max][KEYS.indexOf(key)]);
    return true;
  },
};
