import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Inputs, Values } from '../../src/ecs/component.ts';
import { field, type Field } from '../../src/ecs/field.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkObject, GloamError, show, suggest } from '../../src/errors.ts';
import { FITS, type Fit } from '../../src/gui/fitting.ts';
import { Frame } from '../../src/image/frame.ts';
import { parseSides, SIDES_FORM, type Sides } from '../../src/math/geometry.ts';
import { Font } from '../../src/text/font.ts';

export const sidesField = (): Field<Sides, number | Sides, false> =>
  field.custom<Sides, number | Sides>(0, SIDES_FORM, parseSides);

/** The fields of a fitted picture. */
export const imageFields = {
  /** What is shown. */
  image: field.asset(Frame, 'a picture, such as atlas.frame(name) or a loaded image'),
  /** How it covers a size other than its own. */
  fit: field.enum(FITS),
  /** How far a repeated picture is moved, in its own pixels. */
  offset: field.vector([0, 0]),
  /**
   * Cuts the picture into nine parts, at these distances from its left, top, right and bottom. By default, the frame's
   * own borders are used.
   */
  slices: field.optional<Sides, number | Sides>(SIDES_FORM, parseSides),
  /** A fit for each of the nine parts, row by row. By default, corners keep their size and the others take `fit`. */
  sliceFits: field.optional<readonly Fit[]>('a list of nine fits', (input) =>
    Array.isArray(input) && input.length === 9 && input.every((fit) => FITS.includes(fit)) ? [...input] : undefined,
  ),
  /** `'nearest'` is crisp and `'linear'` smooth. `'inherit'` takes the game's `filtering` option. */
  filtering: field.enum(['inherit', 'linear', 'nearest']),
};

const panelFields = {
  color: field.color('#0000'),
  alpha: field.number(1, { min: 0, max: 1 }),
  /** The width of the border, which lies inside the panel's edge. */
  border: field.number(0, { min: 0 }),
  borderColor: field.color('#fff'),
  /** How far the content rectangle is from each edge. */
  padding: sidesField(),
  ...imageFields,
};
const cursorFields = {
  image: imageFields.image,
  hotSpot: field.vector([0, 0]),
  /** Whether it grows with the GUI. If not, each of its pixels is one CSS pixel, as in the system's own cursor. */
  scaled: true,
};
const themeFields = {
  /** Multiplies every length in the GUI, except in nodes whose `scaled` is false. */
  scale: field.number(1, { above: 0 }),
  /** The `adjust` of nodes that have no parent and leave theirs at `'inherit'`. */
  adjust: field.enum(['fit', 'zoom', 'stretch', 'none']),
  font: field.asset(Font, 'a font'),
  /** The size of text. 0 uses the font's own size. */
  size: field.number(0, { min: 0 }),
  color: field.color('#f4ead8'),
  linkColor: field.color('#7cc4ff'),
  hoveredLinkColor: field.color('#fff'),
  /** The side of the buttons at the ends of a list that scrolls. 0 leaves them out. */
  scrollButtonSize: field.number(12, { min: 0 }),
};
export const checkPanel = /* @__PURE__ */ defineOptions('panel', panelFields);
const checkCursor = /* @__PURE__ */ defineOptions('cursor', cursorFields);
const checkTheme = /* @__PURE__ */ defineOptions('theme', themeFields);

/** A background, with a rectangle for what is in it. */
export type Panel = Values<typeof panelFields>;

/** The look of the whole GUI. */
export type Theme = Values<typeof themeFields> & {
  readonly panels: Readonly<Record<string, Panel>>;
  readonly cursors: Readonly<Partial<Record<'default' | 'pointer', Values<typeof cursorFields>>>>;
};

/** Any part of a theme. */
export type ThemeOptions = Inputs<typeof themeFields> & {
  /**
   * Panels by name. The one called `'screen'` lies behind the whole GUI. The manual lists the others that Gloam uses.
   */
  readonly panels?: Readonly<Record<string, Inputs<typeof panelFields>>>;
  /** Pictures for the mouse cursor. `'pointer'` shows over buttons and links, and `'default'` everywhere else. */
  readonly cursors?: Readonly<Partial<Record<'default' | 'pointer', Inputs<typeof cursorFields>>>>;
};

function merged(theme: Theme, options: ThemeOptions): Theme {
  const { panels = {}, cursors = {}, ...plain } = checkObject('A theme', options);
  const { panels: oldPanels, cursors: oldCursors, ...old } = theme;
  const mergeAll = <T>(
    before: Readonly<Record<string, T>>,
    changes: object,
    check: (inputs: object) => T,
    standIn?: (name: string) => T | undefined,
  ): Record<string, T> => ({
    ...before,
    ...Object.fromEntries(
      Object.entries(changes).map(([name, values]) => [
        name,
        check({ ...(before[name] ?? standIn?.(name)), ...values }),
      ]),
    ),
  });
  return {
    ...checkTheme({ ...old, ...plain }),
    panels: mergeAll(oldPanels, checkObject("A theme's panels", panels), checkPanel, (name) => findPanel(theme, name)),
    cursors: mergeAll(oldCursors, checkObject("A theme's cursors", cursors), checkCursor),
  };
}

function defaultTheme(): Theme {
  const button = { color: '#2c3050', border: 1, borderColor: '#5a608c', padding: [10, 4, 10, 4] } as const;
  const panels = {
    screen: {},
    panel: { color: '#14162ae6', border: 1, borderColor: '#5a608c', padding: 8 },
    button,
    'button-hovered': { ...button, color: '#3e4470' },
    'button-focused': { ...button, color: '#3e4470', borderColor: '#ffd45e' },
    'button-pressed': { ...button, color: '#1c1f38', borderColor: '#ffd45e' },
    'button-disabled': { ...button, alpha: 0.4 },
    'scroll-up': { color: '#2c3050' },
    'scroll-down': { color: '#2c3050' },
    'scroll-focused': { border: 1, borderColor: '#ffd45e' },
    'scroll-track': { color: '#0b0c1a99' },
    'scroll-thumb': { color: '#5a608c', border: 2, borderColor: '#0000' },
    'scroll-thumb-hovered': { color: '#8c93c8', border: 2, borderColor: '#0000' },
  };
  return merged({ ...checkTheme(), panels: {}, cursors: {} }, { panels });
}

const CurrentTheme = defineLocal('Theme', defaultTheme, (theme) => theme);

/** The theme as it is now. */
export function getTheme(world: World): Theme {
  checkWorld('getTheme', world);
  return world.resource(CurrentTheme);
}

/** Changes some parts of the theme, and keeps the rest, down to the fields of each panel. */
export function mergeTheme(world: World, changes: ThemeOptions): void {
  checkWorld('mergeTheme', world);
  world.setResource(CurrentTheme, merged(getTheme(world), changes));
}

/** Replaces the theme. What is not given is as in the default one. */
export function setTheme(world: World, theme: ThemeOptions = {}): void {
  checkWorld('setTheme', world);
  world.setResource(CurrentTheme, merged(defaultTheme(), theme));
}

/** Makers of the panels that widgets have until a theme gives its own. They follow the theme's other panels. */
export const standInPanels = new Map<string, (theme: Theme) => Panel>();
const standIns = new WeakMap<Theme, Map<string, Panel>>();

export function findPanel(theme: Theme, name: string): Panel | undefined {
  if (Object.hasOwn(theme.panels, name)) return theme.panels[name];
  const make = standInPanels.get(name);
  if (!make) return undefined;
  let made = standIns.get(theme);
  if (!made) standIns.set(theme, (made = new Map()));
  if (!made.has(name)) made.set(name, make(theme));
  return made.get(name);
}

export function panelOf(theme: Theme, name: string): Panel {
  const panel = findPanel(theme, name);
  if (panel) return panel;
  const hint = suggest(name, [...Object.keys(theme.panels), ...standInPanels.keys()]);
  throw new GloamError('unknown-name', `The theme has no panel ${show(name)}.${hint}`);
}
