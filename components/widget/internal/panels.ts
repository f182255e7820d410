// The widgets' default panels. They are made from the theme's `button` and `panel`, so a theme of those suits them all.
import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Color } from '../../../src/math/color.ts';
import { statesOf } from '../../gui/gui-state.ts';
import {
  checkPanel,
  findPanel,
  getTheme,
  panelOf,
  standInPanels,
  type Panel,
  type Theme,
} from '../../gui/gui-theme.ts';

const STATES = ['disabled', 'pressed', 'focused', 'hovered'] as const;
export type State = (typeof STATES)[number];

export function mix(from: Color, to: Color, share: number): Color {
  const part = (channel: 'r' | 'g' | 'b'): number => from[channel] + (to[channel] - from[channel]) * share;
  return { r: part('r'), g: part('g'), b: part('b'), a: from.a };
}

export const BLACK: Color = { r: 0, g: 0, b: 0, a: 1 };

/** The colour of what is on, filled or focused. */
export const accentOf = ({ panels }: Theme): Color => panels['button-focused'].borderColor;

/** Something to press. */
export const raised = ({ panels }: Theme): Panel => panels.button;

/** Something that is sunk into its panel. */
export function well({ panels: { button, panel } }: Theme): Panel {
  return checkPanel({ color: { ...mix(panel.color, BLACK, 0.3), a: 1 }, border: 1, borderColor: button.borderColor });
}

export const filled = (theme: Theme): Panel => checkPanel({ color: accentOf(theme) });

export const ring = (theme: Theme): Panel => checkPanel({ border: 1, borderColor: accentOf(theme) });

/** Something that floats over the rest, and so must hide it. */
export function floating({ panels: { panel } }: Theme): Panel {
  return { ...panel, color: panel.image ? panel.color : { ...panel.color, a: 1 } };
}

function inState(theme: Theme, panel: Panel, state: State): Panel {
  if (state === 'disabled') return { ...panel, alpha: panel.alpha * 0.4 };
  const color = mix(panel.color, theme.color, state === 'pressed' ? 0.2 : 0.1);
  if (state === 'hovered') return { ...panel, color, borderColor: mix(panel.borderColor, theme.color, 0.35) };
  return { ...panel, color, border: Math.max(1, panel.border), borderColor: accentOf(theme) };
}

/** Gives widgets' panels their defaults, in each state too. */
export function addPanels(makers: Readonly<Record<string, (theme: Theme) => Panel>>): void {
  for (const [name, make] of Object.entries(makers)) {
    standInPanels.set(name, make);
    for (const state of STATES)
      standInPanels.set(`${name}-${state}`, (theme) => inState(theme, panelOf(theme, name), state));
  }
}

export function stateOf(world: World, entity: Entity, isDisabled: boolean): State | undefined {
  const states = { disabled: isDisabled, ...statesOf(world, entity) };
  return STATES.find((state) => states[state]);
}

/** A panel as it looks in a state: the theme's with that ending, or else one that is made from the plain one. */
export function faceOf(world: World, name: string, state?: State): Panel {
  const theme = getTheme(world);
  if (!state) return panelOf(theme, name);
  return findPanel(theme, `${name}-${state}`) ?? inState(theme, panelOf(theme, name), state);
}

/** The name of a part of a widget's panel, such as its `-fill`. A panel of the game's own need not have every part. */
export function partOf(world: World, panel: string, usual: string, part: string): string {
  return `${findPanel(getTheme(world), `${panel}-${part}`) ? panel : usual}-${part}`;
}

/** What a disabled widget's text and marks are dimmed by. */
export const opacityOf = (isDisabled: boolean): number => (isDisabled ? 0.4 : 1);
