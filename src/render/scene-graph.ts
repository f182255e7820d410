import type { WebGLRenderer } from 'pixi.js';
import type { HostedPicture } from '../draw/drawing.ts';
import type { PixiFilter } from '../filter/filter.ts';
import type { RenderTarget } from '../pass/target.ts';
import type { Gpu } from './gpu.ts';

/** What the stage needs of pixi's scene graph. Only a game that asks for it carries its code. */
export interface SceneGraph {
  createRenderer(): WebGLRenderer;
  /** Draws a container into a target. */
  draw(gpu: Gpu, picture: HostedPicture): void;
  /** Fills `result` from `scene`. It comes out upside down. */
  filter(gpu: Gpu, filter: PixiFilter, scene: RenderTarget, result: RenderTarget): void;
  destroy(): void;
}
