import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber } from '../../src/errors.ts';
import type { Display } from '../../src/gui/display.ts';
import { hypot } from '../../src/math/trigonometry.ts';
import { Screen } from '../draw/screen.ts';

// No browser tells a display's real size. But makers choose how large a CSS pixel is by how far off the eye will be.
const ON_DESKTOP = 96;
const ON_TABLET = 132;
const ON_PHONE = 160;
/** In CSS pixels. It is where Android draws the line too. */
const LEAST_TABLET_SIDE = 600;

export const PageDisplay = defineLocal('PageDisplay', () => ({
  read: undefined as (() => Display | undefined) | undefined,
}));

/** How large a game is on the player's display, in inches. */
export interface ScreenInches {
  /** The canvas's width. */
  readonly width: number;
  /** The canvas's height. */
  readonly height: number;
  /** The canvas's size from corner to corner. */
  readonly diagonal: number;
  /** The whole display's size from corner to corner. With no page, it is the canvas's. */
  readonly displayDiagonal: number;
  /** How many CSS pixels were taken to make an inch. */
  readonly pixelsPerInch: number;
}

/** The screen's size in inches. Unless `Screen.pixelsPerInch` is set, it is an estimate from the kind of device. */
export function screenInches(world: World): ScreenInches {
  checkWorld('screenInches', world);
  const screen = world.resource(Screen);
  const display = world.resource(PageDisplay).read?.() ?? { ...screen, isHandheld: false };
  const isTablet = Math.min(display.width, display.height) >= LEAST_TABLET_SIDE;
  const usual = display.isHandheld ? (isTablet ? ON_TABLET : ON_PHONE) : ON_DESKTOP;
  const pixelsPerInch = checkNumber('Screen.pixelsPerInch', screen.pixelsPerInch ?? usual, 1);
  const [width, height] = [screen.width / pixelsPerInch, screen.height / pixelsPerInch];
  const displayDiagonal = hypot(display.width, display.height) / pixelsPerInch;
  return { width, height, diagonal: hypot(width, height), displayDiagonal, pixelsPerInch };
}
