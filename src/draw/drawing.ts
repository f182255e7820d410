import type { mat2d } from 'gl-matrix';
import type { Filter, PixiFilter } from '../filter/filter.ts';
import type { SamplingRules } from '../image/sampling.ts';
import type { ShadowMap } from '../lighting/shadow-map.ts';
import type { Constants } from '../material/constants.ts';
import type { Material } from '../material/material.ts';
import type { Color } from '../math/color.ts';
import type { Rectangle } from '../math/geometry.ts';
import { ALL_CAPABILITIES } from '../pass/capabilities.ts';
import type { RenderState } from '../pass/render-state.ts';
import { RenderTarget, type TargetOptions } from '../pass/target.ts';
import { DrawList } from './draw-list.ts';
import type { Layers } from './layers.ts';

/** Where and how a step draws. With no target, it is on the canvas. */
export interface Setting {
  readonly pass: string;
  readonly target: RenderTarget | undefined;
  readonly viewport: Rectangle;
  readonly state: RenderState;
}

export interface DrawStep {
  readonly kind: 'draw';
  readonly list: DrawList;
  readonly tags: readonly string[];
  readonly layers: Layers | undefined;
  readonly material: Material | undefined;
  readonly constants: Constants;
  readonly depthOnly: boolean;
  readonly ambient: Color | undefined;
  readonly direct: boolean;
}

export type Action =
  | DrawStep
  | { readonly kind: 'clear'; readonly color?: Color; readonly depth?: number; readonly stencil?: number }
  | { readonly kind: 'quad'; readonly filter: Filter; readonly constants: Constants }
  /** Draws a kernel into the target's twin, which then takes the target's place. */
  | { readonly kind: 'compute'; readonly filter: Filter; readonly constants: Constants; readonly repeats: number }
  /** Copies the viewport into a target of the same size. */
  | { readonly kind: 'copy'; readonly into: RenderTarget }
  /** Fills the target from another through a pixi filter. It comes out upside down. */
  | { readonly kind: 'pixi-filter'; readonly filter: PixiFilter; readonly scene: RenderTarget }
  /** Steps that depend on what the lists hold, and so are planned only once those are full. */
  | { readonly kind: 'later'; readonly plan: () => Step[] }
  | { readonly kind: 'read'; readonly attachment: number; readonly receive: (data: Float32Array) => void };

/** One thing for the stage to do. */
export type Step = Action & { setting: Setting };

/** A pixi container for the stage to draw into a target before any step, so that a quad can show it. */
export interface HostedPicture {
  readonly container: object;
  readonly target: RenderTarget;
  readonly transform: mat2d;
}

/** All that the draw phase makes and the stage reads: views of the world, and the steps that turn them into pixels. */
export class Drawing {
  /** One for each view of the world that the passes draw. */
  readonly lists: DrawList[] = [];
  /** In CSS pixels from the canvas's top left, with y up. It is drawn in the order that it is filled. */
  readonly overlay = new DrawList();
  readonly steps: Step[] = [];
  readonly hosted: HostedPicture[] = [];
  sampling: SamplingRules | undefined;
  shadowMap: ShadowMap | undefined;
  /** How many outlines were traced for shadows on this frame. */
  shadowsTraced = 0;
  /** The canvas's size in device pixels. */
  width = 1;
  height = 1;
  pixelRatio = 1;
  designWidth = 1;
  designHeight = 1;
  /** Game seconds, for shaders. */
  time = 0;
  capabilities = ALL_CAPABILITIES;
  isMounted = false;
  // Lists and targets are handed out in the same order on every frame, so each keeps its buffers and its caches.
  private readonly listPool: DrawList[] = [];
  private readonly targetPool: { key: string; target: RenderTarget }[] = [];
  /** A borrowed target may stand for only a part of the canvas, so its size does not tell its scale. */
  private readonly designScales = new WeakMap<RenderTarget, number>();
  private borrowed = 0;

  /** A target's pixels, or the canvas's, per pixel of the design size. */
  designScaleOf(target: RenderTarget | undefined): number {
    const { width, height } = target ?? this;
    return (target && this.designScales.get(target)) ?? Math.min(width / this.designWidth, height / this.designHeight);
  }

  clear(): void {
    while (this.targetPool.length > this.borrowed) this.targetPool.pop()?.target.destroy();
    this.lists.length = this.steps.length = this.hosted.length = this.borrowed = 0;
    this.overlay.clear();
  }

  /** Call it when frames have been changed in place. */
  forgetLooks(): void {
    for (const { quads } of [this.overlay, ...this.listPool]) quads.looks.epoch++;
  }

  addList(): DrawList {
    const list = (this.listPool[this.lists.length] ??= new DrawList());
    list.clear();
    this.lists.push(list);
    return list;
  }

  /** A target that is the caller's until the frame ends. */
  borrow(
    { width, height, ...options }: TargetOptions & { width: number; height: number },
    designScale?: number,
  ): RenderTarget {
    const key = JSON.stringify(options);
    let entry = this.targetPool[this.borrowed];
    if (entry?.key !== key) {
      const target = new RenderTarget(options);
      entry?.target.destroy();
      entry = this.targetPool[this.borrowed] = { key, target };
    }
    if (entry.target.width !== width || entry.target.height !== height || width * height === 1)
      entry.target.resize(width, height);
    if (designScale) this.designScales.set(entry.target, designScale);
    this.borrowed++;
    return entry.target;
  }
}
