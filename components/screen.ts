import { DrawList } from '../src/draw/draw-list.ts';
import { defineResource } from '../src/ecs/resource.ts';

/** How pictures are sampled when scaled: `'nearest'` keeps pixel art crisp, and `'linear'` blends. */
export type Filtering = 'linear' | 'nearest';

/** The game's design size, and the size of what it is shown on. */
export interface ScreenState {
  /** The area that is always visible at zoom 1, in world pixels: the game's `width` and `height` options. */
  readonly designWidth: number;
  readonly designHeight: number;
  /** The canvas's size in CSS pixels. It is the design size until the game is mounted. */
  width: number;
  height: number;
  /** What sprites and tilemaps use unless they say otherwise. */
  readonly filtering: Filtering;
}

export function createScreen(width = 640, height = 360, filtering: Filtering = 'linear'): ScreenState {
  return { designWidth: width, designHeight: height, width, height, filtering };
}

/** The game's design size and its canvas's size. */
export const Screen = defineResource('Screen', () => createScreen());

/** What the draw phase makes and the stage reads. */
export const FrameDrawList = defineResource('FrameDrawList', () => new DrawList());
