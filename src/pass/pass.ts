import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import { distanceToGround } from '../camera/focus.ts';
import { pointAlong, View } from '../camera/view.ts';
import type { DrawList } from '../draw/draw-list.ts';
import type { Action, Drawing, Setting, Step } from '../draw/drawing.ts';
import { LAYERS_FORM, parseLayers, type Layers } from '../draw/layers.ts';
import type { Entity, Row } from '../ecs/entity.ts';
import {
  checkChoice,
  checked,
  checkFunction,
  checkNumber,
  checkObject,
  checkOptions,
  GloamError,
  show,
} from '../errors.ts';
import {
  CHAIN_FORM,
  copyFilter,
  isFilter,
  parseChain,
  type Filter,
  type FilterChain,
  type FilterTools,
} from '../filter/filter.ts';
import { parseConstants, targetOf, type Constants } from '../material/constants.ts';
import { checkTags, isMaterial, type Material } from '../material/material.ts';
import { COLOR_FORMS, parseColor, type ColorInput } from '../math/color.ts';
import { intersect, parseRectangle, RECTANGLE_FORM, type Rectangle, type Vec2 } from '../math/geometry.ts';
import { checkTarget, hasFloats, lacking, type Capabilities } from './capabilities.ts';
import { drawUnder, takeApart } from './composite.ts';
import { parseState, type RenderState } from './render-state.ts';
import { RenderTarget, scaledWithin, type TargetOptions } from './target.ts';

/** What a pass needs to know of a camera. */
export interface CameraSetup {
  readonly entity: Entity | undefined;
  readonly view: View;
  readonly target: RenderTarget | undefined;
  /** In the pixels of its target, or of the canvas. */
  readonly viewport: Rectangle;
  readonly layers: Layers | undefined;
  /** The share of the viewport's width and height at which the world is drawn. */
  readonly resolution: number;
  readonly snaps: boolean;
}

/** What `pass.draw` takes. */
export interface DrawOptions {
  /** Only what has all of these tags is drawn. */
  readonly tags?: readonly string[];
  /** Only these layers are drawn. */
  readonly layers?: Layers;
  /** What is skipped without reaching the GPU: anything outside `'all'` six planes, the default, or only the `'sides'`. */
  readonly frustum?: 'all' | 'sides';
  /** Used in place of each thing's own material. */
  readonly material?: Material;
  /** Values for any uniforms and samplers of those names, in place of the materials' own. */
  readonly constants?: Constants;
  /** Writes only depth, wherever alpha is at least a half, with no lighting. */
  readonly depthOnly?: boolean;
  /** Used in place of the `Environment`'s ambient light. */
  readonly ambient?: ColorInput;
  /** If it is false, lamps, the sun and fog are left out. */
  readonly direct?: boolean;
}

/** What `pass.clear` takes. Only the buffers that are named are cleared. */
export interface ClearOptions {
  /** What the colour becomes. */
  readonly color?: ColorInput;
  /** From 0, the near plane, to 1. */
  readonly depth?: number;
  /** What the stencil becomes. */
  readonly stencil?: number;
}

const NO_STATE: RenderState = {};
const NO_CONSTANTS: Constants = {};

/**
 * What a pass draws with. Its calls are recorded, and the stage carries them out when the frame ends. Each pass starts
 * afresh: with no state, on its camera's target and viewport or else the whole canvas.
 */
export class PassContext {
  private readonly drawing: Drawing;
  private readonly resolveCamera: (camera: Entity | Row) => CameraSetup;
  /** The camera that the pass is run for, or the first one. */
  private owner!: CameraSetup;
  /** What it looks through: the overlay, if there is none. */
  private eye: CameraSetup | undefined;
  /** @internal */
  setting!: Setting;
  /** What stands in for the canvas. */
  private canvas: RenderTarget | undefined;
  private home!: Pick<Setting, 'target' | 'viewport'>;
  private output!: Pick<Setting, 'target' | 'viewport'>;
  private shared = NO_CONSTANTS;
  private readonly lists: { eye: CameraSetup; list: DrawList }[] = [];

  /** @internal */
  constructor(drawing: Drawing, resolveCamera: (camera: Entity | Row) => CameraSetup) {
    this.drawing = drawing;
    this.resolveCamera = resolveCamera;
  }

  /** The camera that the pass runs for. A pass of the whole frame has the first. The fallback camera is `undefined`. */
  get camera(): Entity | undefined {
    return this.owner.entity;
  }

  /** The share of the viewport's width and height at which that camera draws the world. */
  get resolution(): number {
    return this.owner.resolution;
  }

  /** The game's design size. */
  get designSize(): Vec2 {
    return [this.drawing.designWidth, this.drawing.designHeight];
  }

  /** The canvas's size in device pixels. */
  get canvasSize(): Vec2 {
    return [this.drawing.width, this.drawing.height];
  }

  /** What the device can do. */
  get capabilities(): Capabilities {
    return this.drawing.capabilities;
  }

  /** What is being drawn into: `undefined` for the canvas. */
  get target(): RenderTarget | undefined {
    return this.setting.target;
  }

  /** The part of the target that is being drawn into, in its pixels from the top left. */
  get viewport(): Rectangle {
    return this.setting.viewport;
  }

  /** The present view and projection. As a constant, it is the `mat4` from `surface.relative` to clip space. */
  get view(): View {
    return this.eye?.view ?? this.drawing.overlay.view;
  }

  /** Looks through a camera, active or not, or at the `'overlay'` that holds the GUI. The target stays as it is. */
  setCamera(camera: Entity | Row | 'overlay'): void {
    if (camera === 'overlay') this.eye = undefined;
    else this.eye = camera === this.owner.entity ? this.owner : this.resolveCamera(camera);
  }

  /** Looks through two matrices of 16 numbers: from the world to the eye, and from the eye to clip space. */
  setView(view: ArrayLike<number>, projection: ArrayLike<number>): void {
    const [toEye, toClip] = [checkMatrix('view', view), checkMatrix('projection', projection)];
    const absolute = new View().set(0, 0, 0, toEye, toClip);
    const ray = absolute.rayThrough([0, 0]);
    const [x, y, z] = pointAlong(ray, distanceToGround(ray.origin[2], -ray.direction[2]));
    absolute.set(x, y, z, mat4.translate([], toEye, [x, y, 0]), toClip);
    this.eye = { ...this.owner, view: absolute, viewport: this.viewport, resolution: 1, snaps: false };
  }

  /** Draws into all of a target. With none, it goes back to where the pass started. */
  setTarget(target?: RenderTarget): void {
    this.setting = { ...this.setting, ...(target === undefined ? this.home : this.wholeOf(target)) };
  }

  /** Draws into part of the target, in its pixels from the top left. */
  setViewport(viewport: Rectangle): void {
    const wanted = checked('A viewport', viewport, RECTANGLE_FORM, parseRectangle);
    const { width, height } = this.target ?? this.drawing;
    const kept = intersect(wanted, { x: 0, y: 0, width, height });
    if (kept.width !== wanted.width || kept.height !== wanted.height || !Object.values(wanted).every(Number.isInteger))
      throw new GloamError(
        'invalid-argument',
        `A viewport must be whole pixels within its ${width} x ${height} target.`,
      );
    this.setting = { ...this.setting, viewport: wanted };
  }

  /** Like `setTarget`, and the passes that follow for this camera start there too. With none, that is undone. */
  redirect(target?: RenderTarget): void {
    this.home = target === undefined ? this.output : this.wholeOf(target);
    this.setTarget();
  }

  /** In a pass of the whole frame: what would be drawn on the canvas goes to a target of its size. With none, that is undone. */
  redirectCanvas(target?: RenderTarget): void {
    const { width, height } = this.drawing;
    if (target !== undefined && (this.use(target).width !== width || target.height !== height))
      throw new GloamError('invalid-argument', `What stands in for the canvas must be as large: ${width} x ${height}.`);
    this.canvas = target;
    this.output = { target, viewport: { x: 0, y: 0, width, height } };
    this.redirect();
  }

  /** Changes some of the state, until the pass ends. `undefined` takes a setting back. */
  setState(state: RenderState): void {
    this.setting = { ...this.setting, state: { ...this.setting.state, ...parseState(state) } };
  }

  /** Gives constants to every draw that follows for this camera, in this pass and in later ones. */
  share(constants: Constants): void {
    this.shared = { ...this.shared, ...this.checkConstants(constants) };
  }

  /** A target that lasts until the frame ends, and holds anything until it is cleared. `scale` is of the viewport. */
  borrowTarget(options: TargetOptions = {}): RenderTarget {
    const { scale = 1, ...rest } = checkObject("A target's options", options);
    const [width, height] = this.fitting(this.viewport, checkNumber("A target's scale", scale, 0));
    const share = (rest.height ?? height) / this.viewport.height;
    return this.drawing.borrow({ width, height, ...rest }, this.drawing.designScaleOf(this.target) * share);
  }

  /** Clears the viewport, within the scissor and the colour mask. */
  clear(options: ClearOptions): void {
    checkOptions('clear', options, ['color', 'depth', 'stencil']);
    const { color, depth, stencil } = options;
    if (color !== undefined && depth !== undefined && stencil !== undefined) this.dropCoveredClear();
    this.record({
      kind: 'clear',
      color: color === undefined ? color : checked('A clear colour', color, COLOR_FORMS, parseColor),
      depth: depth === undefined ? depth : checkNumber('A clear depth', depth, 0),
      stencil: stencil === undefined ? stencil : checkNumber('A clear stencil', stencil, 0),
    });
  }

  /** Draws sprites, tiles, particles and models, in order. */
  draw(options: DrawOptions = {}): void {
    checkOptions('draw', options, [
      'tags',
      'layers',
      'frustum',
      'material',
      'constants',
      'depthOnly',
      'ambient',
      'direct',
    ]);
    const {
      tags = [],
      layers,
      frustum = 'all',
      material,
      constants,
      depthOnly = false,
      ambient,
      direct = true,
    } = options;
    if (material !== undefined && !isMaterial(material))
      throw new GloamError('invalid-argument', `A draw's material must be a material, but is ${show(material)}.`);
    this.checkBlending(!depthOnly && this.setting.state.blend !== 'none');
    this.record({
      kind: 'draw',
      tags: checkTags('A draw', tags),
      layers: layers && checked("A draw's layers", layers, LAYERS_FORM, parseLayers),
      material,
      constants: this.withShared(constants),
      depthOnly,
      ambient: ambient === undefined ? ambient : checked("A draw's ambient", ambient, COLOR_FORMS, parseColor),
      direct,
      list: this.listFor(
        checkChoice("A draw's frustum", frustum, ['all', 'sides']) === 'all',
        !depthOnly,
        layers !== undefined,
      ),
    });
  }

  /** Covers the viewport with a filter. It replaces what is there, unless the state has a `blend`. */
  drawQuad(filter: Filter, constants: Constants = NO_CONSTANTS): void {
    const all = { ...this.checkFilter(filter).constants, ...this.withShared(constants) } as Constants;
    const scene = targetOf(all.scene);
    const prepared = scene && filter.definition.prepare?.(this.toolsFor(scene), scene, all as never);
    this.checkBlending((this.setting.state.blend ?? 'none') !== 'none');
    this.record({ kind: 'quad', filter, constants: prepared ? { ...all, ...this.checkConstants(prepared) } : all });
  }

  /** Runs filters over what is in the viewport. */
  applyFilters(filters: FilterChain): void {
    if (filters?.length === 0) return;
    const chain = checked('A chain', filters, CHAIN_FORM, parseChain);
    const scene = this.borrowTarget({ name: 'scene', format: this.target?.options.format[0] ?? 'rgba8' });
    this.record({ kind: 'copy', into: scene });
    this.runChain(scene, chain, NO_STATE, true);
  }

  /**
   * Lays a target that has been cleared and drawn into on this frame over the viewport, through any filters. All that is
   * in it blends with the viewport as if it had been drawn there. With the state `blend: 'none'`, it replaces the viewport.
   */
  composite(picture: RenderTarget, filters: FilterChain = []): void {
    const chain = checked('A chain', filters, CHAIN_FORM, parseChain);
    const { state } = this.setting;
    this.use(picture).attachment(0);
    const steps = state.blend ? [] : takeApart(this.drawing.steps, picture);
    if (steps.length > 0) this.later(() => drawUnder(this, steps, picture, chain));
    this.runChain(picture, chain.length > 0 ? chain : [copyFilter()], { ...state, blend: state.blend ?? 'alpha' });
  }

  /** Replaces a grid with what a kernel makes of it, `repeats` times. The kernel is a filter that reads it as `scene`. */
  compute(grid: RenderTarget, kernel: Filter, options: { repeats?: number; constants?: Constants } = {}): void {
    checkOptions('compute', options, ['repeats', 'constants']);
    const repeats = Math.floor(checkNumber("A kernel's repeats", options.repeats ?? 1, 0));
    const constants = { ...this.checkFilter(kernel).constants, ...this.withShared(options.constants), scene: grid };
    this.recordOn(grid, { kind: 'compute', filter: kernel, constants: constants as Constants, repeats });
  }

  /** Once the frame is drawn, hands over what a colour attachment holds now: row by row, from the bottom. It waits for the GPU. */
  read(target: RenderTarget, receive: (data: Float32Array) => void, attachment = 0): void {
    this.use(target).attachment(checkNumber('An attachment', attachment, 0));
    this.recordOn(target, { kind: 'read', attachment, receive: checkFunction('What receives a read', receive) });
  }

  /** @internal */
  beginFrame(): void {
    this.lists.length = 0;
    this.canvas = undefined;
  }

  /** @internal Starts the passes of one camera, or of the whole frame. */
  beginGroup(camera: CameraSetup, isWholeFrame: boolean): void {
    const { width, height } = this.drawing;
    this.owner = camera;
    this.shared = NO_CONSTANTS;
    if (camera.target) this.use(camera.target);
    this.home = this.output = isWholeFrame
      ? { target: this.canvas, viewport: { x: 0, y: 0, width, height } }
      : { target: camera.target ?? this.canvas, viewport: camera.viewport };
  }

  /** @internal */
  beginPass(pass: string): void {
    this.eye = this.owner;
    this.setting = { pass, target: this.home.target, viewport: this.home.viewport, state: NO_STATE };
  }

  /** @internal */
  within(setting: Setting, draw: () => void): void {
    const before = this.setting;
    this.setting = setting;
    draw();
    this.setting = before;
  }

  /** @internal */
  replay(step: Step, setting: Setting): void {
    this.drawing.steps.push({ ...step, setting });
  }

  /** @internal Draws a scene through a chain. The last filter covers the viewport, with some state. */
  runChain(scene: RenderTarget, chain: FilterChain, state: RenderState, isSceneSpare = false): void {
    const spares = [undefined, isSceneSpare ? scene : undefined];
    const like = { name: 'scene', format: scene.options.format[0] };
    chain.forEach((filter, index) => {
      const into = index < chain.length - 1 ? (spares[index % 2] ??= this.borrowTarget(like)) : undefined;
      this.within({ ...this.setting, ...(into && this.wholeOf(into)), state: into ? NO_STATE : state }, () =>
        isFilter(filter) ? this.drawQuad(filter, { scene }) : this.drawPixiFilter(filter, scene),
      );
      scene = into ?? scene;
    });
  }

  /** Has the stage record some steps in this place, once the lists are full. */
  private later(record: () => void): void {
    const { shared, drawing } = this;
    let planned: Step[] | undefined;
    const plan = (): Step[] => {
      const { length } = drawing.steps;
      this.shared = shared;
      this.within(step.setting, record);
      return drawing.steps.splice(length);
    };
    const step: Step = { kind: 'later', plan: () => (planned ??= plan()), setting: this.setting };
    drawing.steps.push(step);
  }

  private record(action: Action): void {
    this.drawing.steps.push(Object.assign(action, { setting: this.setting }));
  }

  /** A camera that fills the canvas clears what the bars have just cleared. */
  private dropCoveredClear(): void {
    const { steps } = this.drawing;
    const last = steps.at(-1);
    const { target, viewport, state } = this.setting;
    if (last?.kind !== 'clear' || last.setting.target !== target || state !== NO_STATE) return;
    const { width, height } = intersect(last.setting.viewport, viewport);
    if (width === last.setting.viewport.width && height === last.setting.viewport.height) steps.pop();
  }

  private recordOn(target: RenderTarget, action: Action): void {
    this.drawing.steps.push(
      Object.assign(action, { setting: { ...this.setting, ...this.wholeOf(target), state: NO_STATE } }),
    );
  }

  private use(target: RenderTarget): RenderTarget {
    if (!(target instanceof RenderTarget))
      throw new GloamError('invalid-argument', `Expected a target from createTarget, but got ${show(target)}.`);
    target.followCanvas(this.drawing.width, this.drawing.height, this.capabilities.maxTextureSize);
    checkTarget(target, this.capabilities);
    return target;
  }

  private fitting({ width, height }: Pick<Rectangle, 'width' | 'height'>, scale: number): [number, number] {
    return scaledWithin(width, height, scale, this.capabilities.maxTextureSize);
  }

  /** @internal */
  wholeOf(target: RenderTarget): Pick<Setting, 'target' | 'viewport'> {
    const { width, height } = this.use(target);
    return { target, viewport: { x: 0, y: 0, width, height } };
  }

  private checkBlending(blends: boolean): void {
    if (blends && !this.capabilities.floatBlending && hasFloats(this.target, 32))
      throw lacking('floatBlending', `Blending into "${this.target?.options.name}"`);
  }

  private checkFilter(filter: Filter): Filter {
    if (isFilter(filter)) return filter;
    throw new GloamError('invalid-argument', `Expected a filter, such as vignette(), but got ${show(filter)}.`);
  }

  private checkConstants(constants: Constants): Constants {
    const parsed = parseConstants(constants);
    for (const value of Object.values(parsed)) {
      const target = targetOf(value);
      if (target) this.use(target);
    }
    return parsed;
  }

  private withShared(constants: Constants | undefined): Constants {
    return constants ? { ...this.shared, ...this.checkConstants(constants) } : this.shared;
  }

  private toolsFor(scene: RenderTarget): FilterTools {
    const designScale = this.drawing.designScaleOf(scene);
    return {
      designScale,
      render: (filter, constants, width, height) => {
        if (Math.max(width, height) > this.capabilities.maxTextureSize)
          [width, height] = this.fitting({ width, height }, 1);
        const options = { name: filter.definition.name, format: scene.options.format[0], width, height };
        const target = this.drawing.borrow(options, (designScale * height) / scene.height);
        this.within({ ...this.setting, ...this.wholeOf(target), state: NO_STATE }, () =>
          this.drawQuad(filter, constants),
        );
        return target;
      },
    };
  }

  private drawPixiFilter(filter: Exclude<FilterChain[number], Filter>, scene: RenderTarget): void {
    const result = this.borrowTarget({ name: 'pixi filter' });
    this.recordOn(result, { kind: 'pixi-filter', filter, scene });
    this.drawQuad(copyFilter({ upsideDown: true }), { scene: result });
  }

  private listFor(cullsDepth: boolean, isSeen: boolean, isByLayer: boolean): DrawList {
    const list = this.eye ? this.worldList(this.eye, cullsDepth) : this.drawing.overlay;
    list.isSeen ||= isSeen;
    list.isDrawnByLayer ||= isByLayer;
    return list;
  }

  private worldList(eye: CameraSetup, cullsDepth: boolean): DrawList {
    const found = this.lists.find((entry) => entry.eye === eye && entry.list.view.cullsDepth === cullsDepth);
    if (found) return found.list;
    const list = this.drawing.addList();
    this.lists.push({ eye, list });
    aimList(list, eye, this.drawing.pixelRatio);
    list.view.cullsDepth = cullsDepth;
    list.isSeen = false;
    return list;
  }
}

/** Sets a draw list up to hold what a camera sees. */
export function aimList(list: DrawList, camera: CameraSetup, pixelRatio: number): void {
  const { view, viewport, resolution } = camera;
  const height = view.heightAt(0, 0, view.z) || view.heightAt(0, 0, 0);
  list.view.copy(view);
  list.camera = camera.entity;
  list.layers = camera.layers;
  list.pixelSize = (height / viewport.height) * (camera.target ? 1 : pixelRatio);
  list.texelSize = height / scaledSide(viewport.height, resolution);
  list.snaps = camera.snaps;
}

/** How many pixels a side of a viewport has at some resolution. */
export function scaledSide(side: number, resolution: number): number {
  return Math.max(1, Math.round(side * resolution));
}

function checkMatrix(name: string, input: ArrayLike<number>): ReadonlyMat4 {
  const numbers = Array.from(input ?? []);
  if (numbers.length === 16 && numbers.every(Number.isFinite) && mat4.determinant(numbers) !== 0) return numbers;
  throw new GloamError(
    'invalid-argument',
    `A ${name} must be an invertible matrix of 16 numbers, but is ${show(input)}.`,
  );
}
