import { CLEAR, Texture } from 'pixi.js';
import type { Drawing, Setting, Step } from '../draw/drawing.ts';
import { GloamError } from '../errors.ts';
import { copyFilter, defineFilter, type Filter } from '../filter/filter.ts';
import type { RenderTarget } from '../pass/target.ts';
import { NO_OWN_STATE } from './gl-state.ts';
import type { Gpu, Values } from './gpu.ts';
import { ListDrawer } from './list-drawer.ts';
import type { SceneGraph } from './scene-graph.ts';

const brokenFilter = defineFilter({
  name: 'broken',
  glsl: 'vec4 effect(vec2 uv) { return vec4(1.0, 0.0, 1.0, 1.0); }',
});

/** Carries out a frame's steps. */
export class StepRunner {
  readonly gpu: Gpu;
  private readonly lists: ListDrawer;
  private readonly sceneGraph: SceneGraph | undefined;

  constructor(gpu: Gpu, sceneGraph: SceneGraph | undefined) {
    this.sceneGraph = sceneGraph;
    this.gpu = gpu;
    this.lists = new ListDrawer(gpu);
  }

  run(drawing: Drawing): void {
    const { gpu } = this;
    const deliveries: (() => void)[] = [];
    gpu.beginFrame(drawing);
    this.lists.sweep();
    for (const picture of drawing.hosted) this.sceneGraphFor('A PixiContainer is not drawn')?.draw(gpu, picture);
    for (const step of drawing.steps) this.runStep(step, drawing, deliveries);
    gpu.endFrame();
    // A receiver may do anything, even destroy the game.
    for (const deliver of deliveries) deliver();
  }

  destroy(): void {
    this.lists.destroy();
    this.gpu.destroy();
  }

  private runStep(step: Step, drawing: Drawing, deliveries: (() => void)[]): void {
    const { gpu } = this;
    const { setting } = step;
    const target = setting.target as RenderTarget;
    gpu.builtIn.designScale = drawing.designScaleOf(target);
    if (step.kind === 'draw') this.lists.draw(step, setting, drawing);
    else if (step.kind === 'clear') this.clear(step);
    else if (step.kind === 'quad') this.drawQuad(step.filter, step.constants, setting);
    else if (step.kind === 'compute') this.compute(step, target);
    else if (step.kind === 'copy') this.copy(setting, step.into);
    else if (step.kind === 'pixi-filter') this.runPixiFilter(step, target);
    else if (step.kind === 'later') for (const planned of step.plan()) this.runStep(planned, drawing, deliveries);
    else {
      gpu.bindToRead(setting);
      deliveries.push(step.receive.bind(undefined, gpu.targets.read(target, step.attachment)));
    }
  }

  private sceneGraphFor(effect: string): SceneGraph | undefined {
    if (this.sceneGraph) return this.sceneGraph;
    const message = `${effect}. Add pixiPlugin, from gloam/pixi, to the game's plugins.`;
    this.gpu.warnOnce(this, new GloamError('invalid-state', message));
    return undefined;
  }

  private runPixiFilter(
    { filter, scene, setting }: Extract<Step, { kind: 'pixi-filter' }>,
    result: RenderTarget,
  ): void {
    const sceneGraph = this.sceneGraphFor('A filter of pixi.js is skipped');
    if (sceneGraph) sceneGraph.filter(this.gpu, filter, scene, result);
    else this.drawQuad(copyFilter(), { scene, upsideDown: true }, setting);
  }

  private clear({ color, depth, stencil, setting }: Extract<Step, { kind: 'clear' }>): void {
    const { gpu } = this;
    const { gl, renderTarget } = gpu.renderer;
    gpu.bind(setting);
    gpu.state.apply({ colorMask: setting.state.colorMask, depthWrite: true }, NO_OWN_STATE);
    gpu.clip(setting.viewport);
    if (color) renderTarget.clear(undefined, CLEAR.COLOR, [color.r, color.g, color.b, color.a]);
    if (depth === undefined && stencil === undefined) return;
    gl.clearDepth(depth ?? 1);
    gl.clearStencil(stencil ?? 0);
    gl.clear((depth === undefined ? 0 : gl.DEPTH_BUFFER_BIT) | (stencil === undefined ? 0 : gl.STENCIL_BUFFER_BIT));
    gl.clearDepth(1);
    gl.clearStencil(0);
  }

  /** A filter that does not compile passes its scene on, and shows magenta if it has none. */
  private drawQuad(filter: Filter, constants: Values, setting: Setting): void {
    const { gpu } = this;
    gpu.bind(setting);
    if (gpu.drawFilter(filter.definition, constants, setting.state)) return;
    gpu.drawFilter((constants.scene ? copyFilter : brokenFilter).definition, constants, setting.state);
  }

  private compute(
    { filter, constants, repeats, setting }: Extract<Step, { kind: 'compute' }>,
    grid: RenderTarget,
  ): void {
    const { targets, textures } = this.gpu;
    for (let i = 0; i < repeats; i++) {
      const scene = textures.bindingOf(grid, targets.swap(grid).colors[0], {
        filtering: 'nearest',
        ...filter.definition.samplers.scene,
      });
      this.drawQuad(filter, { ...constants, scene }, setting);
    }
  }

  private copy(setting: Setting, into: RenderTarget): void {
    const { gpu } = this;
    const { renderTarget, texture: textures } = gpu.renderer;
    const { viewport } = setting;
    const texture = new Texture({ source: gpu.targets.get(into).colors[0] });
    gpu.bindToRead(setting);
    // pixi copies into whichever unit is active, and skips activating one that has the texture already.
    textures.unbind(texture);
    const from = { x: viewport.x, y: gpu.bottomOf(viewport) };
    renderTarget.copyToTexture(renderTarget.renderTarget, texture, from, { ...viewport }, { x: 0, y: 0 });
    texture.destroy();
  }
}
