import { viewOf } from '../../src/camera/shot.ts';
import { Drawing } from '../../src/draw/drawing.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { Sides, Vec2 } from '../../src/math/geometry.ts';

/** How pictures are sampled when scaled: `'nearest'` keeps pixel art crisp, and `'linear'` blends. */
export type Filtering = 'linear' | 'nearest';

/** The game's design size, and the size of what it is shown on. */
export interface ScreenState {
  /** The area that a camera shows at zoom 1, in world pixels: the game's `width` and `height` options. */
  readonly designWidth: number;
  /** That area's height. */
  readonly designHeight: number;
  /** The canvas's size in CSS pixels. It is the design size until the game is mounted. */
  width: number;
  /** The canvas's height. */
  height: number;
  /** Device pixels per CSS pixel. */
  pixelRatio: number;
  /**
   * How far notches and system bars reach into the canvas, in CSS pixels from the left, top, right and bottom. The GUI
   * plugin measures it, and it is `undefined` where they do not.
   */
  safeArea?: Sides;
  /** How many CSS pixels make an inch of the player's display. A game that knows may set it. `screenInches` has a guess. */
  pixelsPerInch?: number;
  /** @internal While it is true, the frames of a mounted game take no time. */
  isAway?: boolean;
  /** What sprites and tilemaps use unless they say otherwise. */
  readonly filtering: Filtering;
}

export function createScreen(width = 640, height = 360, filtering: Filtering = 'linear'): ScreenState {
  return { designWidth: width, designHeight: height, width, height, pixelRatio: 1, filtering };
}

/** The canvas's size in device pixels. */
export function canvasSize({ width, height, pixelRatio }: ScreenState): Vec2 {
  return [Math.max(1, Math.round(width * pixelRatio)), Math.max(1, Math.round(height * pixelRatio))];
}

/** The game's design size and its canvas's size. */
export const Screen = defineLocal('Screen', () => createScreen());

/** What the draw phase makes and the stage reads. It starts with a view of the origin, so a draw system can run alone. */
export const FrameDrawing = defineLocal('FrameDrawing', (world) => {
  const drawing = new Drawing();
  const { designWidth, designHeight } = world.resource(Screen);
  const lens = { base: designHeight / 2, spread: 0, aspect: designWidth / designHeight, near: -1e5, far: 1e5 };
  viewOf({ x: 0, y: 0, z: 0, orientation: [0, 0, 0, 1], distance: 0, ...lens }, drawing.addList().view);
  return drawing;
});
